import { blueOf, greenOf, packRgb, redOf } from '../../common/colour.ts';
import type { Picture } from '../../common/picture.ts';
import type { Rgb } from '../../common/units.ts';
import type { Interpolator } from './interpolator.ts';

/** The column or the row of the nearest texel, along a side of `size` texels that repeats. */
function wrapped(coordinate: number, size: number): number {
  // The fraction of a coordinate just under 0 can round up to 1.
  return Math.min(size - 1, (coordinate - Math.floor(coordinate)) * size) | 0;
}

/** Which of a picture's words is the nearest texel for a pixel. The picture has its top row first, but v runs upward. */
export function texelIndexAt({ width, height }: Picture, { overW, u, v }: Interpolator, x: number, y: number): number {
  const w = 1 / overW.at(x, y);
  return (height - 1 - wrapped(v.at(x, y) * w, height)) * width + wrapped(u.at(x, y) * w, width);
}

/** a × b / 255, rounded, without a division. */
const times = (a: number, b: number): number => ((a * b + 128) * 257) >> 16;

/** A colour multiplied by a texel. The texel is a word of a picture, which has red in its low byte. */
export function modulated(shade: Rgb, texel: number): Rgb {
  return packRgb(
    times(redOf(shade), texel & 255),
    times(greenOf(shade), (texel >> 8) & 255),
    times(blueOf(shade), (texel >> 16) & 255),
  );
}
