/** Turns a whole picture into pixel values, with or without a dither. */

import { blueOf, greenOf, redOf } from '../../hardware/common/colour.ts';
import type { Picture } from '../../hardware/common/picture.ts';
import type { ColourMapper, Dither } from '../../hardware/memory/colour-mappers.ts';
import { levelWithError } from '../../hardware/memory/colour-mappers.ts';

/** One pixel value for each pixel of the picture, top row first. */
export function ditherPicture(picture: Picture, mapper: ColourMapper, dither: Dither): Uint32Array {
  if (dither === 'floyd-steinberg') return floydSteinberg(picture, mapper);
  const { width, height, rgba } = picture;
  const values = new Uint32Array(width * height);
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      const red = rgba[4 * pixel];
      const green = rgba[4 * pixel + 1];
      const blue = rgba[4 * pixel + 2];
      values[pixel] = dither === 'ordered' ? mapper.ordered(red, green, blue, x, y) : mapper.nearest(red, green, blue);
    }
  }
  return values;
}

/** Each pixel's error goes 7/16 to the right, and 3/16, 5/16 and 1/16 to the three pixels below. */
function floydSteinberg({ width, height, rgba }: Picture, mapper: ColourMapper): Uint32Array {
  const values = new Uint32Array(width * height);
  // Errors in sixteenths, three guns a pixel, with a spare pixel at each end to take what falls off the picture.
  let thisRow = new Int32Array(3 * (width + 2));
  let nextRow = new Int32Array(3 * (width + 2));
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0, at = 3; x < width; x++, pixel++, at += 3) {
      const red = levelWithError(rgba[4 * pixel], (thisRow[at] + 8) >> 4, mapper.reach);
      const green = levelWithError(rgba[4 * pixel + 1], (thisRow[at + 1] + 8) >> 4, mapper.reach);
      const blue = levelWithError(rgba[4 * pixel + 2], (thisRow[at + 2] + 8) >> 4, mapper.reach);
      const value = mapper.nearest(red, green, blue);
      const shown = mapper.colourOf(value);
      values[pixel] = value;
      spread(red - redOf(shown), thisRow, nextRow, at);
      spread(green - greenOf(shown), thisRow, nextRow, at + 1);
      spread(blue - blueOf(shown), thisRow, nextRow, at + 2);
    }
    [thisRow, nextRow] = [nextRow, thisRow.fill(0)];
  }
  return values;
}

function spread(error: number, thisRow: Int32Array, nextRow: Int32Array, at: number): void {
  thisRow[at + 3] += 7 * error;
  nextRow[at - 3] += 3 * error;
  nextRow[at] += 5 * error;
  nextRow[at + 3] += error;
}
