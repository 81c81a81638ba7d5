/** A slow-motion clip. Each picture is taken at its own simulated instant, however long that takes, so none is dropped. */
import { InputError } from '../../../hardware/common/input-error.ts';
import type { Picture } from '../../../hardware/common/picture.ts';
import { type Nanoseconds, SECOND } from '../../../hardware/common/units.ts';
import type { Machine } from '../../../hardware/machine.ts';
import { joinTiles, type Look, SHOWN_WIDTH_PX, type Tile } from '../frame-capture.ts';
import { GifWriter } from './gif-writer.ts';
import { LoopCheck } from './loop-check.ts';
import { SMOOTHINGS, type Smoothing, smoothLoop } from './loop-smoother.ts';
import { type Pass, PICTURES_A_SECOND, type Take, TubeFilm } from './tube-film.ts';

const LONGEST_CLIP_SECONDS = 60;
const PALETTE_SAMPLES = 8;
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

/** Where a clip's pictures come from. */
interface Footage {
  readonly tubeCount: number;
  /** Null while they are on their way from another worker. The filming then yields, and asks again when it is resumed. */
  tilesOf(take: Take): readonly Tile[] | null;
}

interface ClipPlan {
  readonly footage: Footage;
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
export function filmClip(machines: readonly Machine[], look: Look, durationNs: Nanoseconds): Filming {
  const films = machines.map((machine) => new TubeFilm(machine));
  const tilesOf = (take: Take): Tile[] => films.map((film) => film.shoot(take));
  return filmFootage({ tubeCount: films.length, tilesOf }, look, durationNs);
}

export function* filmFootage(footage: Footage, look: Look, durationNs: Nanoseconds): Filming {
  const plan = { footage, look, durationNs, count: pictureCountOf(durationNs, look.speed) };
  let attempt = yield* reported(filmAsSeen(plan), 0);
  for (const [index, smoothing] of SMOOTHINGS.entries()) {
    if (!attempt.flashes && (index > 0 || attempt.smoothedShare <= MOST_SHARE_SMOOTHED)) break;
    attempt = yield* reported(filmSmoothed(plan, smoothing), index + 1);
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
function* filmAsSeen(plan: ClipPlan): Generator<number, Attempt> {
  const sampleCount = Math.min(PALETTE_SAMPLES, plan.count);
  const total = sampleCount + plan.count;
  const samples: Picture[] = [];
  for (const tiles of tilesOfPass({ ...plan, count: sampleCount }, 'palette')) {
    if (tiles) samples.push(joinTiles(tiles));
    yield samples.length / total;
  }
  const gif = new GifWriter(samples, PICTURE_MS);
  const check = new LoopCheck(PICTURE_MS, plan.footage.tubeCount * SHOWN_WIDTH_PX);
  let [done, smoothed] = [sampleCount, 0];
  for (const tiles of tilesOfPass(plan, 'as seen')) {
    if (tiles) check.add(gif.add(joinTiles(tiles)));
    if (tiles?.some(({ isSmoothed }) => isSmoothed)) smoothed++;
    yield (tiles ? ++done : done) / total;
  }
  return { gif: gif.finish(), flashes: check.flashes(), smoothedShare: smoothed / plan.count };
}

/** Smoothed all the way round the loop. It is filmed twice, as the palette must come from the smoothed pictures. */
function* filmSmoothed(plan: ClipPlan, smoothing: Smoothing): Generator<number, Attempt> {
  const { count } = plan;
  const pictures = (): Generator<Picture | null> => smoothLoop(unlimitedPictures(plan), count, smoothing);
  const samples: Picture[] = [];
  let done = 0;
  for (const picture of pictures()) {
    if (picture && done++ % Math.ceil(count / PALETTE_SAMPLES) === 0) samples.push(picture);
    yield done / (2 * count);
  }
  const gif = new GifWriter(samples, PICTURE_MS);
  const check = new LoopCheck(PICTURE_MS, plan.footage.tubeCount * SHOWN_WIDTH_PX);
  for (const picture of pictures()) {
    if (picture) check.add(gif.add(picture));
    yield (picture ? ++done : done) / (2 * count);
  }
  return { gif: gif.finish(), flashes: check.flashes(), smoothedShare: 1 };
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
function* tilesOfPass({ footage, look, durationNs, count }: ClipPlan, pass: Pass): Generator<readonly Tile[] | null> {
  for (let index = 0; index < count; ) {
    const tiles = footage.tilesOf({ pass, look, sinceNs: (index * durationNs) / count });
    if (tiles) index++;
    yield tiles;
  }
}

function* unlimitedPictures(plan: ClipPlan): Generator<Picture | null> {
  for (const tiles of tilesOfPass(plan, 'unlimited')) yield tiles && joinTiles(tiles);
}
