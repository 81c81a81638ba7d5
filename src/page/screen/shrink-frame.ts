/** What `shrink` does, quickly enough for every frame. Down to half size, a new pixel covers three old ones at most each way. */

import { MAX_MODE_SIDE } from '../../../hardware/bus/video-mode.ts';
import { LEVEL_OF_LIGHT, LIGHT_OF_LEVEL, LIGHT_STEPS } from '../../../hardware/common/colour.ts';
import { blankPicture, OPAQUE, type Picture, wordsOf } from '../../../hardware/common/picture.ts';
import { type Size, shrink } from '../../../software/imaging/shrink.ts';

/** Shares are whole numbers of this many bits. Two of them and a step of light fit in 31. */
const SHARE_BITS = 9;
const STEPS = Int32Array.from(LIGHT_OF_LEVEL, (light) => Math.round(light * LIGHT_STEPS));
const LEVEL = LEVEL_OF_LIGHT;
const BLACK = OPAQUE;
/** No pixel has this word, as all are opaque. */
const MIXED = 0;

/** For each old column under a new row: its word if the old rows agree, and its red, green and blue light. */
const columns = new Int32Array(4 * MAX_MODE_SIDE);
let shrunk = blankPicture(1, 1);

/** For each new pixel along one axis: three old ones, and their shares. One that it does not reach repeats the last. */
function coverOf(from: number, to: number): Int32Array {
  const cover = new Int32Array(6 * to);
  for (let index = 0; index < to; index++) {
    const start = (index * from) / to;
    const last = Math.ceil(((index + 1) * from) / to) - 1;
    for (let tap = 0, given = 0; tap < 3; tap++) {
      const old = Math.floor(start) + tap;
      const upToItsEnd = Math.round(Math.min(1, ((old + 1 - start) * to) / from) * 2 ** SHARE_BITS);
      cover[6 * index + tap] = Math.min(old, last);
      cover[6 * index + 3 + tap] = upToItsEnd - given;
      given = upToItsEnd;
    }
  }
  return cover;
}

/** The picture that it gives may be reused by the next call. */
export function shrinkFrame(picture: Picture, { width, height }: Size): Picture {
  if (picture.width > 2 * width || picture.height > 2 * height) return shrink(picture, { width, height });
  if (shrunk.width !== width || shrunk.height !== height) shrunk = blankPicture(width, height);
  const [across, down] = [coverOf(picture.width, width), coverOf(picture.height, height)];
  const [source, words] = [wordsOf(picture), wordsOf(shrunk)];
  for (let y = 0; y < height; y++) {
    blendDown(source, picture.width, down, 6 * y);
    blendAcross(across, words, y * width, width);
  }
  return shrunk;
}

function blendDown(source: Int32Array, width: number, cover: Int32Array, at: number): void {
  const topRow = Math.imul(cover[at], width);
  const middleRow = Math.imul(cover[at + 1], width);
  const bottomRow = Math.imul(cover[at + 2], width);
  const topShare = cover[at + 3];
  const middleShare = cover[at + 4];
  const bottomShare = cover[at + 5];
  const blend = (top: number, middle: number, bottom: number): number =>
    STEPS[top & 255] * topShare + STEPS[middle & 255] * middleShare + STEPS[bottom & 255] * bottomShare;
  for (let x = 0, to = 0; x < width; x++, to += 4) {
    const top = source[topRow + x];
    const middle = source[middleRow + x];
    const bottom = source[bottomRow + x];
    const word = top === middle && top === bottom ? top : MIXED;
    // Most of a row is as the row above was, and that one's light is still here.
    if (word !== MIXED && word === columns[to]) continue;
    columns[to] = word;
    columns[to + 1] = blend(top, middle, bottom);
    columns[to + 2] = blend(top >> 8, middle >> 8, bottom >> 8);
    columns[to + 3] = blend(top >> 16, middle >> 16, bottom >> 16);
  }
}

function blendAcross(cover: Int32Array, words: Int32Array, start: number, width: number): void {
  for (let x = 0, at = 0; x < width; x++, at += 6) {
    const left = cover[at] << 2;
    const middle = cover[at + 1] << 2;
    const right = cover[at + 2] << 2;
    const word = columns[left];
    if (word !== MIXED && word === columns[middle] && word === columns[right]) {
      words[start + x] = word;
      continue;
    }
    const leftShare = cover[at + 3];
    const middleShare = cover[at + 4];
    const rightShare = cover[at + 5];
    const red = columns[left + 1] * leftShare + columns[middle + 1] * middleShare + columns[right + 1] * rightShare;
    const green = columns[left + 2] * leftShare + columns[middle + 2] * middleShare + columns[right + 2] * rightShare;
    const blue = columns[left + 3] * leftShare + columns[middle + 3] * middleShare + columns[right + 3] * rightShare;
    words[start + x] = BLACK | levelOf(red) | (levelOf(green) << 8) | (levelOf(blue) << 16);
  }
}

const levelOf = (sum: number): number => LEVEL[(sum + (1 << (2 * SHARE_BITS - 1))) >> (2 * SHARE_BITS)];
