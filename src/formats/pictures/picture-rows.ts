import { blankPicture, type Picture } from '../../../hardware/common/picture.ts';
import { Shrinker, type Size } from '../../../software/imaging/shrink.ts';
import { type PictureOptions, sourceSize } from './picture-header.ts';

/** Fills `rgba` with row `y`. It is called for each row in turn, from the top. */
export type RowPainter = (y: number, rgba: Uint8ClampedArray) => void;

/** Builds a picture a row at a time. A very large one is reduced as it is read, and never held whole. */
export function pictureFromRows(size: Size, paint: RowPainter, { screen, onProgress }: PictureOptions): Picture {
  const kept = sourceSize(size, screen);
  const isWhole = kept.width === size.width && kept.height === size.height;
  const shrinker = isWhole ? undefined : new Shrinker(size, kept);
  const picture = shrinker?.picture ?? blankPicture(size.width, size.height);
  // A `RowPainter` does not write the alpha, so it is filled here.
  const row = new Uint8ClampedArray(4 * size.width).fill(255);
  for (let y = 0; y < size.height; y++) {
    onProgress?.(y / size.height);
    paint(y, row);
    if (shrinker) shrinker.addRow(row);
    else picture.rgba.set(row, y * row.length);
  }
  return picture;
}
