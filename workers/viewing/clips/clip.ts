/** A slow-motion clip. Each picture is taken at its own simulated instant, however long that takes, so none is dropped. */
import { InputError } from '../../../hardware/common/input-error.ts';
import type { Picture } from '../../../hardware/common/picture.ts';
import { snapshot } from '../../../hardware/common/snapshot.ts';
import { type Nanoseconds, SECOND } from '../../../hardware/common/units.ts';
import type { Machine, Watch } from '../../../hardware/machine.ts';
import { startStopwatch } from '../../common/stopwatch.ts';
import { FrameCapture, type Look, SHOWN_WIDTH_PX } from '../frame-capture.ts';
import { GifWriter } from './gif-writer.ts';
import { LoopCheck } from './loop-check.ts';
import { SMOOTHINGS, type Smoothing, smoothLoop } from './loop-smoother.ts';

/** A GIF counts in hundredths of a second, and slide programs keep up with this. */
const PICTURES_A_SECOND = 25;
const LONGEST_CLIP_SECONDS = 60;
const LONGEST_TAKE_SECONDS = 12;
const PALETTE_SAMPLES = 8;
const LARGEST = { width: 800, height: 600 };
const PICTURE_MS = 1000 / PICTURES_A_SECOND;
/** Smoothed for more of its length than this, a clip is smoothed all through, or it would flash at the start of each loop. */
const MOST_SHARE_SMOOTHED = 0.5;
/** Of the work that is left, each attempt is reported as this much. Most clips need only the first. */
const SHARE_OF_ATTEMPT = 0.8;

export interface Clip {
  readonly gif: Uint8Array<ArrayBuffer>;
  /** Says what the flash limit did to it, if anything. */
  readonly notice: string | null;
}

/** Yields the share that is done after each picture, and returns the clip. */
export type Filming = Generator<number, Clip>;

interface Shoot {
  readonly look: Look;
  readonly durationNs: Nanoseconds;
  readonly count: number;
}

interface Attempt {
  readonly gif: Uint8Array<ArrayBuffer>;
  /** Whether it breaks the flash limit when it is played round and round. */
  readonly flashes: boolean;
  readonly smoothedShare: number;
}

/** Films `durationNs` of simulated time from where the machines stand, and runs them on by that much. */
export function* filmClip(machines: readonly Machine[], look: Look, durationNs: Nanoseconds): Filming {
  const shoot = { look, durationNs, count: pictureCountOf(durationNs, look.speed) };
  const start = snapshot(machines);
  let attempt = yield* reported(filmAsSeen(machines, shoot), 0);
  for (const [index, smoothing] of SMOOTHINGS.entries()) {
    if (!attempt.flashes && (index > 0 || attempt.smoothedShare <= MOST_SHARE_SMOOTHED)) break;
    attempt = yield* reported(filmSmoothed(start, shoot, smoothing), index + 1);
  }
  yield 1;
  return { gif: attempt.gif, notice: attempt.smoothedShare > 0 ? SMOOTHED_NOTICE : null };
}

const SMOOTHED_NOTICE =
  'This clip would flash more than three times a second as it loops, so it was smoothed. To avoid that, film whole refreshes slowly, with half a second or more for each.';

/** Turns an attempt's own progress into that of the whole clip. */
function* reported(attempt: Generator<number, Attempt>, earlierAttempts: number): Generator<number, Attempt> {
  const left = (1 - SHARE_OF_ATTEMPT) ** earlierAttempts;
  for (let next = attempt.next(); ; next = attempt.next()) {
    if (next.done) return next.value;
    yield 1 - left + left * SHARE_OF_ATTEMPT * next.value;
  }
}

/** As the page would show it, through the same flash limit. That limit knows nothing of the loop's seam. */
function* filmAsSeen(machines: readonly Machine[], shoot: Shoot): Generator<number, Attempt> {
  const sampleCount = Math.min(PALETTE_SAMPLES, shoot.count);
  const total = sampleCount + shoot.count;
  const samples: Picture[] = [];
  for (const sample of takes(snapshot(machines), { ...shoot, count: sampleCount }, cameramanFor(shoot, true))) {
    yield samples.push(sample) / total;
  }
  const gif = new GifWriter(samples, PICTURE_MS);
  const check = new LoopCheck(PICTURE_MS, machines.length * SHOWN_WIDTH_PX);
  const capture = cameramanFor(shoot, true);
  let [done, smoothed] = [sampleCount, 0];
  for (const picture of takes(machines, shoot, capture)) {
    check.add(gif.add(picture));
    if (capture.isSmoothing) smoothed++;
    yield ++done / total;
  }
  return { gif: gif.finish(), flashes: check.flashes(), smoothedShare: smoothed / shoot.count };
}

/** Smoothed all the way round the loop. It is filmed twice, as the palette must come from the smoothed pictures. */
function* filmSmoothed(start: readonly Machine[], shoot: Shoot, smoothing: Smoothing): Generator<number, Attempt> {
  const { count } = shoot;
  const pictures = (): Generator<Picture | null> =>
    smoothLoop(takes(snapshot(start), shoot, cameramanFor(shoot, false)), count, smoothing);
  const samples: Picture[] = [];
  let done = 0;
  for (const picture of pictures()) {
    if (picture && done++ % Math.ceil(count / PALETTE_SAMPLES) === 0) samples.push(picture);
    yield done / (2 * count);
  }
  const gif = new GifWriter(samples, PICTURE_MS);
  const check = new LoopCheck(PICTURE_MS, start.length * SHOWN_WIDTH_PX);
  for (const picture of pictures()) {
    if (picture) check.add(gif.add(picture));
    yield (picture ? ++done : done) / (2 * count);
  }
  return { gif: gif.finish(), flashes: check.flashes(), smoothedShare: 1 };
}

const cameramanFor = ({ look }: Shoot, isLimited: boolean): FrameCapture =>
  new FrameCapture(look, { largest: LARGEST, rateHz: PICTURES_A_SECOND, isLimited });

/** One picture's share of the work is done in one go, and the page takes a long silence for a crash. */
function timeLimit(): Watch {
  const workedMs = startStopwatch();
  let events = 0;
  const isEnough = (): false => {
    if (++events % 64 !== 0 || workedMs() < 1000 * LONGEST_TAKE_SECONDS) return false;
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
function* takes(machines: readonly Machine[], shoot: Shoot, capture: FrameCapture): Generator<Picture> {
  const { look, durationNs, count } = shoot;
  const startsNs = machines.map(({ nowNs }) => nowNs);
  for (let index = 0; index < count; index++) {
    const sinceNs = (index * durationNs) / count;
    for (const [which, machine] of machines.entries()) machine.advanceTo(startsNs[which] + sinceNs, timeLimit());
    yield capture.shoot(machines, (1000 * sinceNs) / SECOND / look.speed);
  }
}
