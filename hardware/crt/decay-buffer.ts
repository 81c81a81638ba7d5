/** The memory of an exponential that outlasts a frame, and the loops that keep it up. */
import { LIGHT_OF_LEVEL, luminanceOf } from '../common/colour.ts';
import type { Decay } from './shutters.ts';

export interface Store {
  readonly layer: number;
  readonly decay: Decay;
  /** For each spot, the mean drive of all its visits, each weighed by how much of it survives. */
  readonly means: Int32Array;
}

/** Full drive, in a mean. A float would fade into the subnormal numbers, which many processors are very slow with. */
export const FULL_MEAN = 2 ** 30;

const LIGHT = LIGHT_OF_LEVEL;

/** P22 at the usual rates: only the tails of green and blue outlast a frame. */
export const areGreenAndBlue = (stores: readonly Store[]): boolean =>
  stores.length === 2 && stores[0].layer === 1 && stores[1].layer === 2;

/**
 * The beam visits the spots from `from` up to `to`, which already have their new gun levels.
 * @param recall 1, or 0 to forget all the visits before this one
 */
export function visit(
  stores: readonly Store[],
  guns: number,
  levels: Int32Array,
  from: number,
  to: number,
  recall: number,
): void {
  if (areGreenAndBlue(stores)) followGreenAndBlue(stores, levels, from, to, recall);
  else for (const store of stores) (guns === 3 ? followGun : followLuminance)(store, levels, from, to, recall);
}

function followGun({ means, decay, layer }: Store, levels: Int32Array, from: number, to: number, recall: number): void {
  const kept = recall * decay.survival;
  const fresh = (1 - kept) * FULL_MEAN;
  const shift = 16 - 8 * layer;
  for (let spot = from; spot < to; spot++) {
    means[spot] = means[spot] * kept + LIGHT[(levels[spot] >> shift) & 255] * fresh + 0.5;
  }
}

function followGreenAndBlue(
  stores: readonly Store[],
  levels: Int32Array,
  from: number,
  to: number,
  recall: number,
): void {
  const greenMeans = stores[0].means;
  const blueMeans = stores[1].means;
  const greenKept = recall * stores[0].decay.survival;
  const blueKept = recall * stores[1].decay.survival;
  const greenFresh = (1 - greenKept) * FULL_MEAN;
  const blueFresh = (1 - blueKept) * FULL_MEAN;
  for (let spot = from; spot < to; spot++) {
    const level = levels[spot];
    const green = greenMeans[spot] * greenKept + LIGHT[(level >> 8) & 255] * greenFresh;
    const blue = blueMeans[spot] * blueKept + LIGHT[level & 255] * blueFresh;
    greenMeans[spot] = green + 0.5;
    blueMeans[spot] = blue + 0.5;
  }
}

function followLuminance({ means, decay }: Store, levels: Int32Array, from: number, to: number, recall: number): void {
  const kept = recall * decay.survival;
  const fresh = (1 - kept) * FULL_MEAN;
  let previous = 0;
  let added = 0.5;
  for (let spot = from; spot < to; spot++) {
    if (levels[spot] !== previous) {
      previous = levels[spot];
      added = luminanceOf(previous) * fresh + 0.5;
    }
    means[spot] = means[spot] * kept + added;
  }
}
