// A camera stores its pixels as the sensor read them, and notes in EXIF which way up it was held.

import { blankPicture, type Picture, wordsOf } from '../../../hardware/common/picture.ts';
import type { Size } from '../../../software/imaging/shrink.ts';
import { sourceSize, viewOf } from './picture-header.ts';

const UPRIGHT = 1;
const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;

/** Returns EXIF's orientation, from 1 to 8. Damaged EXIF gives 1, since it is no reason to refuse a picture. */
export function exifOrientation(tiff: Uint8Array): number {
  if (tiff.length < 8) return UPRIGHT;
  const view = viewOf(tiff);
  const isLittleEndian = tiff[0] === 0x49;
  const directory = view.getUint32(4, isLittleEndian);
  if (directory + 2 > tiff.length) return UPRIGHT;
  const end = Math.min(tiff.length, directory + 2 + ENTRY_BYTES * view.getUint16(directory, isLittleEndian));
  for (let entry = directory + 2; entry + ENTRY_BYTES <= end; entry += ENTRY_BYTES) {
    if (view.getUint16(entry, isLittleEndian) !== ORIENTATION_TAG) continue;
    const orientation = view.getUint16(entry + 8, isLittleEndian);
    return orientation >= 1 && orientation <= 8 ? orientation : UPRIGHT;
  }
  return UPRIGHT;
}

function turned({ width, height }: Size, orientation: number): Size {
  return orientation >= 5 ? { width: height, height: width } : { width, height };
}

/** Returns the size to keep a picture at, before it is turned upright. */
export function sizeToKeep(stored: Size, orientation: number, screen?: Size): Size {
  return turned(sourceSize(turned(stored, orientation), screen), orientation);
}

export function upright(stored: Picture, orientation: number): Picture {
  if (orientation === UPRIGHT) return stored;
  const { width, height } = turned(stored, orientation);
  const picture = blankPicture(width, height);
  turn(wordsOf(stored), wordsOf(picture), stored, orientation);
  if (!stored.indexed) return picture;
  const indices = new Uint8Array(width * height);
  turn(stored.indexed.indices, indices, stored, orientation);
  return { ...picture, indexed: { palette: stored.indexed.palette, indices } };
}

function turn<Pixels extends Int32Array | Uint8Array>(
  from: Pixels,
  to: Pixels,
  stored: Size,
  orientation: number,
): void {
  const { width, height } = stored;
  const mirrorsColumns = [2, 3, 7, 8].includes(orientation);
  const mirrorsRows = [3, 4, 6, 7].includes(orientation);
  for (let y = 0; y < height; y++) {
    const row = mirrorsRows ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const column = mirrorsColumns ? width - 1 - x : x;
      to[orientation >= 5 ? column * height + row : row * width + column] = from[y * width + x];
    }
  }
}
