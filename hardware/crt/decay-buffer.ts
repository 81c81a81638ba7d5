/** The memory of an exponential that outlasts a frame, and the loops that keep it up. */
import { LIGHT_OF_LEVEL, luminanceOf } from '../common/colour.ts';
import type { Decay } from './shutters.ts';

export interface DecayBuffer {
  readonly layer: number;
  readonly decay: Decay;
  /** For each spot, the mean drive of all its visits, each weighed by how much of it survives. */
  readonly meanDrive: Int32Array;
}

/** Full drive, in a mean. A float would fade into the subnormal numbers, which many processors are very slow with. */
export const FULL_MEAN = 2 ** 30;

const LIGHT = LIGHT_OF_LEVEL;

/** P22 at the usual rates: only the tails of green and blue outlast a frame. */
export const areGreenAndBlue = (decayBuffers: readonly DecayBuffer[]): boolean =>
  decayBuffers.length === 2 && decayBuffers[0].layer === 1 && decayBuffers[1].layer === 2;

/**
 * The beam visits the spots from `from` up to `to`, which already have their new gun levels.
 * @param recall 1, or 0 to forget all the visits before this one
 */
export function visit(
  decayBuffers: readonly DecayBuffer[],
  guns: number,
  levels: Int32Array,
  from: number,
  to: number,
  recall: number,
): void {
  if (areGreenAndBlue(decayBuffers)) followGreenAndBlue(decayBuffers, levels, from, to, recall);
  else for (const buffer of decayBuffers) (guns === 3 ? followGun : followLuminance)(buffer, levels, from, to, recall);
}

function followGun(
  { meanDrive, decay, layer }: DecayBuffer,
  levels: Int32Array,
  from: number,
  to: number,
  recall: number,
): void {
  const kept = recall * decay.survival;
  const fresh = (1 - kept) * FULL_MEAN;
  const shift = 16 - 8 * layer;
  for (let spot = from; spot < to; spot++) {
    meanDrive[spot] = meanDrive[spot] * kept + LIGHT[(levels[spot] >> shift) & 255] * fresh + 0.5;
  }
}

function followGreenAndBlue(
  decayBuffers: readonly DecayBuffer[],
  levels: Int32Array,
  from: number,
  to: number,
  recall: number,
): void {
  const greenMeans = decayBuffers[0].meanDrive;
  const blueMeans = decayBuffers[1].meanDrive;
  const greenKept = recall * decayBuffers[0].decay.survival;
  const blueKept = recall * decayBuffers[1].decay.survival;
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

function followLuminance(
  { meanDrive, decay }: DecayBuffer,
  levels: Int32Array,
  from: number,
  to: number,
  recall: number,
): void {
  const kept = recall * decay.survival;
  const fresh = (1 - kept) * FULL_MEAN;
  let previous = 0;
  let added = 0.5;
  for (let spot = from; spot < to; spot++) {
    if (levels[spot] !== previous) {
      previous = levels[spot];
      added = luminanceOf(previous) * fresh + 0.5;
    }
    meanDrive[spot] = meanDrive[spot] * kept + added;
  }
}
