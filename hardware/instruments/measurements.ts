/**
 * This file has the camera and the photodiode. Each advances the machine while it measures, so pass a snapshot to leave
 * a machine unchanged. A `Watch` can end a measurement only by throwing.
 */
import { InputError } from '../common/input-error.ts';
import { blankPicture, type Picture, wordOf, wordsOf } from '../common/picture.ts';
import { MICROSECOND, type Nanoseconds } from '../common/units.ts';
import { ONE_REFRESH } from '../crt/shutters.ts';
import type { Machine, Watch } from '../machine.ts';
import { lightOf, pictureFor, TubeCamera } from './observer.ts';
import type { Advance } from './tube-light.ts';

export const MAX_PROBE_SAMPLES = 1_000_000;
const VECTOR_PHOTO_WIDTH = 1280;

/** Returns a page of the frame buffer in the colours of the lookup table, top row first. */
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

/** Returns the picture that the latest refresh would settle to. */
export function steadyPicture(machine: Machine): Picture {
  machine.display.tube.settle();
  return new TubeCamera().take(machine, { shutter: ONE_REFRESH }, photoOf(machine));
}

/** Collects the light from now for a duration, exposed so that steady white comes out white. */
export function photograph(machine: Machine, durationNs: Nanoseconds, watch?: Watch): Picture {
  const picture = photoOf(machine);
  lightOf(machine).photograph(durationNs, picture, advanceInOneMode(machine, watch));
  return picture;
}

export function checkSampleCount(count: number): void {
  if (count <= MAX_PROBE_SAMPLES) return;
  const [asked, most] = [count, MAX_PROBE_SAMPLES].map((number) => number.toLocaleString('en'));
  throw new InputError(`That is ${asked} samples, and a probe takes ${most} at most. Use a longer step.`);
}

/** Returns the mean luminance of a pixel in each of `count` steps from now. A steady white pixel averages 1. */
export function probe(
  machine: Machine,
  x: number,
  y: number,
  stepNs: Nanoseconds,
  count: number,
  watch?: Watch,
): Float64Array {
  const { frameBuffer, mode } = machine;
  if (!frameBuffer.contains(Math.round(x), Math.round(y))) {
    throw new InputError(
      `The point (${x}, ${y}) is off the screen, which runs from (0, 0) to (${mode.width - 1}, ${mode.height - 1}).`,
    );
  }
  checkSampleCount(count);
  return lightOf(machine).probe(x, y, stepNs, count, advanceInOneMode(machine, watch));
}

/** Another mode has other pixels, so no measurement can go on across a change of mode. */
function advanceInOneMode(machine: Machine, watch?: Watch): Advance {
  const { display } = machine;
  return (timeNs) => {
    machine.advanceTo(timeNs, { isEnough: () => machine.display !== display || watch?.isEnough?.() === true });
    if (machine.display === display) return;
    const when = `${Math.ceil(machine.nowNs / MICROSECOND)}us`;
    throw new InputError(`The program changes the video mode during the measurement. Begin at ${when} or later.`);
  };
}
