import type { Picture } from '../../hardware/common/picture.ts';
import { blankPicture, wordOf, wordsOf } from '../../hardware/common/picture.ts';
import type { Rgb } from '../../hardware/common/units.ts';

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
