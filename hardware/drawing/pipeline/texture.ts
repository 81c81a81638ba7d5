import { packRgb } from '../../common/colour.ts';
import type { Picture } from '../../common/picture.ts';
import type { Rgb } from '../../common/units.ts';

/** The nearest texel, of a picture that repeats in both directions. */
export function texelAt({ width, height, rgba }: Picture, u: number, v: number): Rgb {
  // A fraction just under 0 can round up to 1.
  const column = Math.min(width - 1, (u - Math.floor(u)) * width) | 0;
  const row = Math.min(height - 1, (v - Math.floor(v)) * height) | 0;
  const at = 4 * ((height - 1 - row) * width + column);
  return packRgb(rgba[at], rgba[at + 1], rgba[at + 2]);
}
