import { MAX_MODE_SIDE } from '../../hardware/bus/video-mode.ts';
import { LIGHT_OF_LEVEL, levelOfLight } from '../../hardware/common/colour.ts';
import { Kernels } from '../../hardware/common/kernel-block.ts';
import { OPAQUE, type Picture, wordsOf } from '../../hardware/common/picture.ts';
import code from './twitter.as.ts?wasm';
import { workBlock } from './work-block.ts';

/** A line is dimmed from itself and its two neighbours, as they were before any of them was dimmed. */
const KEPT_LINES = 3;

const twitterBlock = workBlock(new Kernels<{ dimLine(...parameters: number[]): void }>(code), {
  lights: [Float32Array, LIGHT_OF_LEVEL.length],
  kept: [Int32Array, KEPT_LINES * MAX_MODE_SIDE],
  dimmed: [Int32Array, MAX_MODE_SIDE],
});

/**
 * One instant of the stand-in for interlace twitter. The eye adds neighbouring lines together, so light that both fields
 * share comes at the field rate, and only what a line has over its neighbours comes at half of it. That part is dimmed.
 * @param dips from 0 to 1, for the even and for the odd lines
 */
export function addTwitter(picture: Picture, dips: readonly [number, number]): void {
  const { width, height } = picture;
  if (height < 2) return;
  const words = wordsOf(picture);
  const block = twitterBlock();
  block?.arrays.lights.set(LIGHT_OF_LEVEL);
  const room = block?.arrays.kept ?? new Int32Array(KEPT_LINES * width);
  const dimmed = block?.arrays.dimmed.subarray(0, width) ?? new Int32Array(width);
  const kept = Array.from({ length: KEPT_LINES }, (_, slot) => room.subarray(slot * width, (slot + 1) * width));
  kept[0].set(words.subarray(0, width));
  for (let y = 0; y < height; y++) {
    const isLast = y === height - 1;
    if (!isLast) kept[(y + 1) % KEPT_LINES].set(words.subarray((y + 1) * width, (y + 2) * width));
    // Each edge line takes its one neighbour twice.
    const above = kept[(y === 0 ? 1 : y - 1) % KEPT_LINES];
    const line = kept[y % KEPT_LINES];
    const below = kept[(isLast ? y - 1 : y + 1) % KEPT_LINES];
    const dip = dips[y & 1];
    if (block) {
      const lights = block.arrays.lights.byteOffset;
      block.kernels.dimLine(lights, above.byteOffset, line.byteOffset, below.byteOffset, dip, dimmed.byteOffset, width);
    } else dimLine(above, line, below, dip, dimmed);
    words.set(dimmed, y * width);
  }
}

function dimLine(above: Int32Array, line: Int32Array, below: Int32Array, dip: number, dimmed: Int32Array): void {
  for (let x = 0; x < line.length; x++) {
    const word = line[x];
    dimmed[x] = word === above[x] && word === below[x] ? word : dimDetail(word, above[x], below[x], dip);
  }
}

function dimDetail(word: number, above: number, below: number, dip: number): number {
  let dimmed = OPAQUE;
  for (let shift = 0; shift < 24; shift += 8) {
    const light = LIGHT_OF_LEVEL[(word >> shift) & 255];
    const around = (LIGHT_OF_LEVEL[(above >> shift) & 255] + LIGHT_OF_LEVEL[(below >> shift) & 255]) / 2;
    dimmed |= levelOfLight(light - dip * Math.max(0, light - around)) << shift;
  }
  return dimmed;
}
