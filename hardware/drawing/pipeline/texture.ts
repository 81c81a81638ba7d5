import { packRgb } from '../../common/colour.ts';
import { blankPicture, type Picture, wordOf, wordsOf } from '../../common/picture.ts';
import type { Rgb } from '../../common/units.ts';

/** The nearest texel, of a picture that repeats in both directions. */
export function texelAt({ width, height, rgba }: Picture, u: number, v: number): Rgb {
  // A fraction just under 0 can round up to 1.
  const column = Math.min(width - 1, (u - Math.floor(u)) * width) | 0;
  const row = Math.min(height - 1, (v - Math.floor(v)) * height) | 0;
  const at = 4 * ((height - 1 - row) * width + column);
  return packRgb(rgba[at], rgba[at + 1], rgba[at + 2]);
}

function generated(size: number, colourAt: (column: number, row: number) => Rgb): Picture {
  const picture = blankPicture(size, size);
  const words = wordsOf(picture);
  for (let at = 0; at < words.length; at++) words[at] = wordOf(colourAt(at % size, Math.floor(at / size)));
  return Object.freeze(picture);
}

function brickAt(column: number, row: number): Rgb {
  const course = row >> 3;
  const along = (column + 8 * (course & 1)) & 63;
  if (row % 8 === 0 || along % 16 === 0) return 0xd8d0c0;
  return [0xb5533c, 0xc4654a, 0xa04632][(course * course + (along >> 4)) % 3];
}

export const BUILT_IN_TEXTURES: ReadonlyMap<string, Picture> = new Map([
  ['checker', generated(8, (column, row) => ((column + row) & 1 ? 0x50586a : 0xffffff))],
  ['bricks', generated(64, brickAt)],
]);
