/** A rectangle of a picture, and what the flash limit does to one. */
import { LIGHT_OF_LEVEL, levelOfLight } from '../../../hardware/common/colour.ts';
import { OPAQUE, type Picture, wordsOf } from '../../../hardware/common/picture.ts';
import type { Region } from '../../protocol/region.ts';

export const WHOLE_PICTURE: Region = Object.freeze({ left: 0, top: 0, width: 1, height: 1 });

const BLACK = OPAQUE;

/** The region's part of each row that it covers, over the picture's own bytes. */
function rowsOf(picture: Picture, region: Region): Int32Array[] {
  const words = wordsOf(picture);
  const [left, width] = [region.left, region.width].map((share) => Math.round(share * picture.width));
  const [top, height] = [region.top, region.height].map((share) => Math.round(share * picture.height));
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

/** What each gun level becomes when its light is multiplied by `gain`. */
export const levelsAtGain = (gain: number): Uint8Array =>
  Uint8Array.from(LIGHT_OF_LEVEL, (light) => levelOfLight(light * gain));

export const mapLevels = (word: number, levels: Uint8Array): number =>
  BLACK | levels[word & 255] | (levels[(word >> 8) & 255] << 8) | (levels[(word >> 16) & 255] << 16);

/** Multiplies the light of a region by `gain`. */
export function dimRegion(picture: Picture, region: Region, gain: number): void {
  const levels = levelsAtGain(gain);
  for (const row of rowsOf(picture, region)) {
    for (let x = 0; x < row.length; x++) {
      if (row[x] !== BLACK) row[x] = mapLevels(row[x], levels);
    }
  }
}
