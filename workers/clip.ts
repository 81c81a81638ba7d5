/** A slow-motion clip. Each picture is taken at its own simulated instant, however long that takes, so none is dropped. */
import { InputError } from '../hardware/input-error.ts';
import type { Machine, Watch } from '../hardware/machine.ts';
import type { Picture } from '../hardware/picture.ts';
import { snapshot } from '../hardware/snapshot.ts';
import { type Nanoseconds, SECOND } from '../hardware/units.ts';
import { Cameraman, type Look } from './cameraman.ts';
import { GifWriter } from './gif-writer.ts';

/** A GIF counts in hundredths of a second, and slide programs keep up with this. */
const PICTURES_A_SECOND = 25;
const LONGEST_CLIP_SECONDS = 60;
const LONGEST_TAKE_SECONDS = 12;
const PALETTE_SAMPLES = 8;
const LARGEST = { width: 800, height: 600 };

/** Yields the share that is done after each picture, and returns the GIF. */
export type Filming = Generator<number, Uint8Array<ArrayBuffer>>;

/** Films `durationNs` of simulated time from where the machines stand, and runs them on by that much. */
export function* filmClip(machines: readonly Machine[], look: Look, durationNs: Nanoseconds): Filming {
  const count = pictureCountOf(durationNs, look.speed);
  const sampleCount = Math.min(PALETTE_SAMPLES, count);
  const samples: Picture[] = [];
  let done = 0;
  for (const sample of takes(snapshot(machines), look, durationNs, sampleCount)) {
    samples.push(sample);
    yield ++done / (sampleCount + count);
  }
  const gif = new GifWriter(samples, 1000 / PICTURES_A_SECOND);
  for (const picture of takes(machines, look, durationNs, count)) {
    gif.add(picture);
    yield ++done / (sampleCount + count);
  }
  return gif.finish();
}

/** One picture's share of the work is done in one go, and the page takes a long silence for a crash. */
function patience(): Watch {
  const endMs = performance.now() + 1000 * LONGEST_TAKE_SECONDS;
  let events = 0;
  const isEnough = (): false => {
    if (++events % 64 !== 0 || performance.now() < endMs) return false;
    throw new InputError('This program takes too long to run that far. Film less of it.');
  };
  return { isEnough };
}

function pictureCountOf(durationNs: Nanoseconds, speed: number): number {
  const seconds = durationNs / SECOND / speed;
  const count = Math.round(seconds * PICTURES_A_SECOND);
  if (count >= 2 && count <= LONGEST_CLIP_SECONDS * PICTURES_A_SECOND) return count;
  throw new InputError(
    `That clip would play for ${Number(seconds.toPrecision(3))} s, and it must be from ${2 / PICTURES_A_SECOND} to ${LONGEST_CLIP_SECONDS} s. Change its duration or its speed.`,
  );
}

/** The end of the duration is left out, so that a clip of whole frames loops without a stutter. */
function* takes(machines: readonly Machine[], look: Look, durationNs: Nanoseconds, count: number): Generator<Picture> {
  const cameraman = new Cameraman(look, { largest: LARGEST, rateHz: PICTURES_A_SECOND });
  const startsNs = machines.map(({ nowNs }) => nowNs);
  for (let index = 0; index < count; index++) {
    const sinceNs = (index * durationNs) / count;
    for (const [which, machine] of machines.entries()) machine.advanceTo(startsNs[which] + sinceNs, patience());
    yield cameraman.shoot(machines, (1000 * sinceNs) / SECOND / look.speed);
  }
}
