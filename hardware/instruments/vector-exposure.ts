/** The exact light of a vector tube over windows of time. In its unit a full-speed white line averages 1 at its centre. */
import { type Nanoseconds, type Rgb, SECOND } from '../common/units.ts';
import { driveOf } from '../crt/guns.ts';
import { StrokePainter } from '../crt/stroke-painter.ts';
import { doseAt, type Stroke } from '../crt/strokes.ts';
import type { VectorFilm } from '../crt/vector-film.ts';
import { SHORTEST_MEMORY_NS, type VectorTube } from '../crt/vector-tube.ts';

/** A tube at an instant, with a function that advances its machine. */
export interface RunningTube {
  readonly tube: VectorTube;
  readonly nowNs: Nanoseconds;
  /** The rate that fixes the unit of light. A list that cannot reach it is dimmer. */
  readonly fastestRefreshHz: number;
  advanceTo(timeNs: Nanoseconds): void;
}

/** Runs the machine on to an instant, and calls back with every stroke that glows between now and then. */
function eachGlowingStroke(
  running: RunningTube,
  endNs: Nanoseconds,
  take: (stroke: Stroke, startNs: Nanoseconds) => void,
): void {
  let fromNs = running.nowNs - running.tube.glowNs;
  for (let toNs = running.nowNs; fromNs < endNs; toNs = Math.min(endNs, toNs + SHORTEST_MEMORY_NS)) {
    running.advanceTo(toNs);
    running.tube.eachStroke(fromNs, toNs, take);
    fromNs = toNs;
  }
}

/** Near the window's ends, strokes are cut into pieces this short: a fifth of the fastest phosphor's time constant. */
const PIECE_NS = 4000;

export function exposeVectorWindow(
  running: RunningTube,
  durationNs: Nanoseconds,
  gain: number,
  film: VectorFilm,
): void {
  const { phosphor } = running.tube;
  const [openNs, closeNs] = [running.nowNs, running.nowNs + durationNs];
  const painter = new StrokePainter(phosphor, film.light);
  const scale = (gain * SECOND) / running.fastestRefreshHz / durationNs;
  /** The light that is given while the shutter is open, by a visit this long before it closes. */
  const lightOf = (layer: number, ageNs: Nanoseconds): number => {
    let emitted = 0;
    for (const { share, tauNs } of phosphor.layers[layer].terms) {
      emitted += share * (Math.exp(-Math.max(0, ageNs - durationNs) / tauNs) - Math.exp(-ageNs / tauNs));
    }
    return scale * emitted;
  };
  eachGlowingStroke(running, closeNs, (stroke, startNs) => {
    const litNs = Math.min(stroke.durationNs, closeNs - startNs);
    const isNearShutter = [openNs, closeNs].some((edgeNs) => edgeNs >= startNs && edgeNs - startNs - litNs < 2e6);
    const pieces = isNearShutter ? Math.ceil(litNs / PIECE_NS) : 1;
    for (let piece = 0; piece < pieces; piece++) {
      const visitNs = startNs + ((piece + 0.5) * litNs) / pieces;
      painter.weigh(lightOf, closeNs - visitNs);
      const share = litNs / stroke.durationNs / pieces;
      painter.paint(stroke, piece * share, (piece + 1) * share);
    }
  });
}

/** The mean luminance at a point of the glass in each of `count` steps from now. */
export function probeVectors(
  running: RunningTube,
  x: number,
  y: number,
  stepNs: Nanoseconds,
  count: number,
): Float64Array {
  const { phosphor } = running.tube;
  const fromNs = running.nowNs;
  const visits: { timeNs: Nanoseconds; dose: number; colour: Rgb }[] = [];
  eachGlowingStroke(running, fromNs + stepNs * count, (stroke, startNs) => {
    const { dose, afterNs } = doseAt(stroke, x, y);
    if (dose > 0) visits.push({ timeNs: startNs + afterNs, dose, colour: stroke.colour });
  });
  visits.sort((first, second) => first.timeNs - second.timeNs);

  const samples = new Float64Array(count);
  const scale = SECOND / running.fastestRefreshHz / stepNs;
  for (const [layer, { terms, luminanceShare }] of phosphor.layers.entries()) {
    for (const { share, tauNs } of terms) {
      let stored = 0;
      // Step −1 gathers all that came before the first sample.
      for (let step = -1, next = 0; step < count; step++) {
        const endNs = fromNs + (step + 1) * stepNs;
        let light = -stored * Math.expm1(-stepNs / tauNs);
        stored -= light;
        for (; next < visits.length && visits[next].timeNs < endNs; next++) {
          const { timeNs, dose, colour } = visits[next];
          const energy = dose * driveOf(phosphor, colour, layer);
          const left = energy * Math.exp((timeNs - endNs) / tauNs);
          stored += left;
          light += energy - left;
        }
        if (step >= 0) samples[step] += scale * luminanceShare * share * light;
      }
    }
  }
  return samples;
}
