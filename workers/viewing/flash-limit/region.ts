/** A rectangle of a picture, and what the flash limit does to one. */
import { type Picture, wordsOf } from '../../../hardware/common/picture.ts';
import type { Region } from '../../protocol/region.ts';
import { LevelMapper, levelsAtGain } from './level-mapper.ts';

export const WHOLE_PICTURE: Region = Object.freeze({ left: 0, top: 0, width: 1, height: 1 });

/** It is made at its first use, and serves every picture. */
let mapper: LevelMapper | undefined;

/** Gives the region's part of each row, as views of the picture's own bytes. Whole rows come as one view. */
function rowsOf(picture: Picture, region: Region): Int32Array[] {
  const words = wordsOf(picture);
  const [left, width] = [region.left, region.width].map((share) => Math.round(share * picture.width));
  const [top, height] = [region.top, region.height].map((share) => Math.round(share * picture.height));
  if (width === picture.width) return [words.subarray(top * width, (top + height) * width)];
  return Array.from({ length: height }, (_, row) => {
    const start = (top + row) * picture.width + left;
    return words.subarray(start, start + width);
  });
}

/** Copies a region, and gives the function that puts it back. */
export function copyRegion(picture: Picture, region: Region): () => void {
  const rows = rowsOf(picture, region);
  const copies = rows.map((row) => row.slice());
  return () => {
    for (const [index, row] of rows.entries()) row.set(copies[index]);
  };
}

/** Multiplies the light of a region by `gain`. */
export function dimRegion(picture: Picture, region: Region, gain: number): void {
  mapper ??= new LevelMapper();
  mapper.map(rowsOf(picture, region), levelsAtGain(gain));
}
