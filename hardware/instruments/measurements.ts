/**
 * A camera and a photodiode. Each runs the machine on while it measures, so give it a snapshot to leave one as it is.
 * A watch can end a measurement only by throwing.
 */
import { levelOfLight } from '../common/colour.ts';
import { InputError } from '../common/input-error.ts';
import { blankPicture, type Picture, wordOf, wordsOf } from '../common/picture.ts';
import { type Nanoseconds, SECOND } from '../common/units.ts';
import { ONE_REFRESH } from '../crt/shutters.ts';
import { onGlass } from '../crt/strokes.ts';
import type { VectorTube } from '../crt/vector-tube.ts';
import type { Machine, Watch } from '../machine.ts';
import type { RasterController } from '../video/raster-controller.ts';
import { filmFor, observe, pictureFor, VECTOR_EXPOSURE } from './observer.ts';
import { exposeRaster } from './raster-exposure.ts';
import { exposeVectorWindow, probeVectors, type RunningTube } from './vector-exposure.ts';

export const MAX_PROBE_SAMPLES = 1_000_000;
const VECTOR_PHOTO_WIDTH = 1280;

/** A page of the frame buffer through the lookup table, top row first. */
export function memoryPicture({ frameBuffer, table, settings }: Machine, page = frameBuffer.shownPage): Picture {
  const { width, height } = frameBuffer;
  const pixels = frameBuffer.page(page);
  const picture = blankPicture(width, height);
  const words = wordsOf(picture);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      words[(height - 1 - y) * width + x] = wordOf(table.shownColourOf(pixels[y * width + x] & ~settings.hiddenPlanes));
    }
  }
  return picture;
}

function photoOf(machine: Machine): Picture {
  return pictureFor(machine, Math.round(VECTOR_PHOTO_WIDTH * Math.min(1, machine.mode.aspect)));
}

/** The picture that the latest refresh would settle to. */
export function steadyPicture(machine: Machine): Picture {
  const { display } = machine;
  const picture = photoOf(machine);
  if (display.tube.kind !== 'storage') display.tube.settle();
  observe(machine, ONE_REFRESH, [1, 1], picture);
  return picture;
}

/**
 * The light from now for a duration. Steady white comes out white; in a window shorter than a refresh the lens is
 * stopped down until the brightest spot is no more than white, so that the band behind the beam can be seen.
 */
export function photograph(machine: Machine, durationNs: Nanoseconds, watch?: Watch): Picture {
  const { display } = machine;
  const picture = photoOf(machine);
  if (display.kind === 'raster') {
    photographRaster(machine, display, durationNs, picture, watch);
  } else if (display.tube.kind === 'storage') {
    machine.advanceTo(machine.nowNs + durationNs / 2, watch);
    observe(machine, ONE_REFRESH, [1, 1], picture);
  } else {
    const film = filmFor(picture);
    const stop = Math.min(1, Math.sqrt((durationNs * display.fastestRefreshHz) / SECOND));
    exposeVectorWindow(
      running(machine, display.tube, display.fastestRefreshHz, watch),
      durationNs,
      stop * VECTOR_EXPOSURE,
      film,
    );
    film.develop(picture);
  }
  return picture;
}

function photographRaster(
  machine: Machine,
  display: RasterController,
  durationNs: Nanoseconds,
  picture: Picture,
  watch?: Watch,
): void {
  const scanLines = Array.from({ length: picture.height }, (_, line) => line);
  const film = exposeRaster(display, { left: 0, width: picture.width, scanLines }, durationNs, (ns) =>
    machine.advanceTo(machine.nowNs + ns, watch),
  );
  const { layers } = display.tube.phosphor;
  const light = new Float32Array(picture.rgba.length);
  for (const [layer, { colour }] of layers.entries()) {
    for (let at = 0; at < light.length; at++) light[at] += film[layer][at >> 2] * (colour[at & 3] ?? 0);
  }
  const isShort = durationNs < 0.99 * display.pattern.frameNs;
  const gain = isShort ? 1 / light.reduce((brightest, value) => Math.max(brightest, value), 1) : 1;
  for (let at = 0; at < light.length; at++) picture.rgba[at] = (at & 3) === 3 ? 255 : levelOfLight(gain * light[at]);
}

export function checkProbe({ frameBuffer, mode }: Machine, x: number, y: number, count: number): void {
  if (!frameBuffer.contains(Math.round(x), Math.round(y))) {
    throw new InputError(
      `The point (${x}, ${y}) is off the screen, which runs from (0, 0) to (${mode.width - 1}, ${mode.height - 1}).`,
    );
  }
  if (count > MAX_PROBE_SAMPLES) {
    const [asked, most] = [count, MAX_PROBE_SAMPLES].map((number) => number.toLocaleString('en'));
    throw new InputError(`That is ${asked} samples, and a probe takes ${most} at most. Use a longer step.`);
  }
}

/** The mean luminance of a pixel in each of `count` steps from now. A steady white pixel averages 1. */
export function probe(
  machine: Machine,
  x: number,
  y: number,
  stepNs: Nanoseconds,
  count: number,
  watch?: Watch,
): Float64Array {
  const { display, mode } = machine;
  checkProbe(machine, x, y, count);
  if (display.kind === 'raster') {
    const patch = { left: Math.round(x), width: 1, scanLines: display.pattern.scanLinesOf(Math.round(y)) };
    const { layers } = display.tube.phosphor;
    return Float64Array.from({ length: count }, () => {
      const film = exposeRaster(display, patch, stepNs, (ns) => machine.advanceTo(machine.nowNs + ns, watch));
      const layerLight = film.map(
        (spots, layer) => layers[layer].luminanceShare * spots.reduce((sum, light) => sum + light),
      );
      return Math.max(0, layerLight.reduce((sum, light) => sum + light) / patch.scanLines.length);
    });
  }
  const { tube } = display;
  const [across, down] = onGlass(mode, x, y);
  if (tube.kind === 'refreshed')
    return probeVectors(running(machine, tube, display.fastestRefreshHz, watch), across, down, stepNs, count);
  return Float64Array.from({ length: count }, () => {
    machine.advanceTo(machine.nowNs + stepNs, watch);
    return Math.max(tube.storedAt(across, down), tube.flashAt(machine.nowNs));
  });
}

function running(machine: Machine, tube: VectorTube, fastestRefreshHz: number, watch?: Watch): RunningTube {
  return { tube, nowNs: machine.nowNs, fastestRefreshHz, advanceTo: (timeNs) => machine.advanceTo(timeNs, watch) };
}
