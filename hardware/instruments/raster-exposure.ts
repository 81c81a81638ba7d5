import type { Nanoseconds } from '../common/units.ts';
import { ONE_REFRESH, type Shutter, UNTIL_NEXT_VISIT } from '../crt/shutters.ts';
import type { Machine } from '../machine.ts';
import type { RasterDisplay } from '../video-system.ts';
import type { Advance } from './tube-light.ts';

/** Some columns of some scan lines. */
interface Patch {
  readonly left: number;
  readonly width: number;
  readonly scanLines: readonly number[];
}

/**
 * The exact mean light of a patch over a window of time, as one array for each layer:
 * the light that was due from the last visits, plus that of each new visit, minus what is still due at the end.
 */
export function exposeRaster(
  machine: Machine,
  display: RasterDisplay,
  patch: Patch,
  durationNs: Nanoseconds,
  advance: Advance,
): Float64Array[] {
  const { tube, pattern } = display;
  const layerLight = tube.decays.map(() => new Float64Array(patch.width * patch.scanLines.length));
  const weights = tube.newWeights();
  const gain = pattern.frameNs / durationNs;

  /** Adds the light of the spots visited within the last `withinDots`. */
  function add(shutter: Shutter, scale: number, withinDots = Infinity): void {
    const { position } = display;
    tube.weigh(shutter, 0, scale, weights);
    for (const [row, scanLine] of patch.scanLines.entries()) {
      const isSettled = tube.isSettled(scanLine);
      for (let column = 0; column < patch.width; column++) {
        const spot = scanLine * tube.width + patch.left + column;
        if (isSettled && tube.levels[spot] === 0) continue;
        const dots = tube.dotsSinceVisit(scanLine, patch.left + column, position);
        if (dots >= withinDots) continue;
        if (shutter.followsBeam) tube.weigh(shutter, dots * pattern.dotNs, scale, weights);
        for (let layer = 0; layer < layerLight.length; layer++) {
          layerLight[layer][row * patch.width + column] += tube.lightOf(spot, layer, weights);
        }
      }
    }
  }

  const dotNow = (): number => display.frameStart + Math.floor(display.position);
  add(UNTIL_NEXT_VISIT, gain);
  for (let leftNs = durationNs; leftNs > 0; ) {
    // A step is half a frame, so that it holds at most one visit to each spot. Once the picture is final, all frames
    // give the same light, so many are counted at once.
    const frames = machine.isPictureFinal ? Math.max(0, Math.floor(leftNs / pattern.frameNs) - 1) : 0;
    const stepNs = Math.min(leftNs, Math.ceil((frames + 0.5) * pattern.frameNs));
    const dotBefore = dotNow();
    advance(machine.nowNs + stepNs);
    leftNs -= stepNs;
    if (frames > 0) add(ONE_REFRESH, frames * gain);
    add(ONE_REFRESH, gain, dotNow() - dotBefore - frames * pattern.frameDots);
  }
  add(UNTIL_NEXT_VISIT, -gain);
  return layerLight;
}
