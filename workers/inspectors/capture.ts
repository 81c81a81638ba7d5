/** Pictures and clips to take away. Each tube is photographed in its own worker, and the pictures are joined here. */

import { InputError } from '../../hardware/common/input-error.ts';
import type { Picture } from '../../hardware/common/picture.ts';
import { snapshot } from '../../hardware/common/snapshot.ts';
import type { Nanoseconds } from '../../hardware/common/units.ts';
import { memoryPicture } from '../../hardware/instruments/measurements.ts';
import type { Machine } from '../../hardware/machine.ts';
import { type Clip, type Filming, filmFootage } from '../viewing/clips/clip.ts';
import { type Take, TubeFilm } from '../viewing/clips/tube-film.ts';
import { FrameCapture, joinTiles, type Look, type Tile } from '../viewing/frame-capture.ts';
import type { AskEach } from './ask-each.ts';

const LARGEST_STILL = { width: 1280, height: 1280 };

export async function screen(askEach: AskEach, look: Look): Promise<Picture> {
  return joinTiles(await askEach<typeof stillOfTube>('stillOfTube', look));
}

export function stillOfTube(machines: readonly Machine[], index: number, look: Look): Tile {
  const capture = new FrameCapture(look, { largest: LARGEST_STILL, rateHz: null, isLimited: false });
  return capture.shoot(snapshot(machines[index]), 0);
}

export const memory = (machines: readonly Machine[], index: number): Picture => memoryPicture(machines[index]);

interface ClipUnderWay {
  readonly filming: Filming;
  readonly tubeCount: number;
  /** The take for which the filming waits, and then its pictures. */
  wanted?: Take;
  tiles?: readonly Tile[];
}

/** It is kept in the session's worker. */
let clip: ClipUnderWay | null = null;
/** By machine. Each is kept in its own machine's worker. */
const films = new Map<number, TubeFilm>();

export async function startClip(askEach: AskEach, look: Look, durationNs: Nanoseconds): Promise<void> {
  const tubeCount = (await askEach<typeof startFilm>('startFilm')).length;
  const tilesOf = (take: Take): readonly Tile[] | null => {
    const { tiles = null } = started;
    started.wanted = tiles ? undefined : take;
    started.tiles = undefined;
    return tiles;
  };
  const started: ClipUnderWay = { filming: filmFootage({ tubeCount, tilesOf }, look, durationNs), tubeCount };
  clip = started;
}

/** Takes one more picture. */
export async function continueClip(askEach: AskEach): Promise<({ share: number } & Partial<Clip>) | undefined> {
  const current = clip;
  if (!current) return undefined;
  let next = current.filming.next();
  if (current.wanted) {
    const answers = await askEach<typeof takeOfTube>('takeOfTube', current.wanted);
    current.tiles = answers.filter((tile) => tile !== undefined);
    if (current.tiles.length < current.tubeCount)
      throw new InputError('A tube was closed before the clip was finished.');
    next = current.filming.next();
  }
  if (!next.done) return { share: next.value };
  await abandonClip(askEach);
  return { share: 1, ...next.value };
}

export async function abandonClip(askEach: AskEach): Promise<void> {
  clip = null;
  await askEach<typeof dropFilm>('dropFilm');
}

export function startFilm(machines: readonly Machine[], index: number): void {
  films.set(index, new TubeFilm(snapshot(machines[index])));
}

export function takeOfTube(_machines: readonly Machine[], index: number, take: Take): Tile | undefined {
  return films.get(index)?.shoot(take);
}

export function dropFilm(_machines: readonly Machine[], index: number): void {
  films.delete(index);
}
