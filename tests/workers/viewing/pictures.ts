/** Made-up pictures for holding a kernel to its twin. */
import { blankPicture, wordOf, wordsOf } from '../../../hardware/common/picture.ts';
import { randomAt } from '../../../hardware/common/random.ts';

/** Any colour, nearly black, reddish, and a few levels of each gun. */
export const COLOUR_MASKS = [0xffffff, 0x0f0707, 0xff3f1f, 0x808080];

/** Runs of random colours, from one pixel to `longestRun` pixels long. */
export function randomPicture(width, height, seed, { longestRun = 1, mask = 0xffffff } = {}) {
  const picture = blankPicture(width, height);
  const words = wordsOf(picture);
  for (let start = 0; start < words.length; ) {
    const end = start + 1 + Math.floor(longestRun * randomAt(seed + 2 * start));
    words.fill(wordOf((2 ** 24 * randomAt(seed + 2 * start + 1)) & mask), start, end);
    start = end;
  }
  return picture;
}

/** In levels. */
export const largestDifference = (one, other) =>
  one.rgba.reduce((most, level, at) => Math.max(most, Math.abs(level - other.rgba[at])), 0);
