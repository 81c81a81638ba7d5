import type { Rgb } from './units.ts';

export const packRgb = (red: number, green: number, blue: number): Rgb => (red << 16) | (green << 8) | blue;
export const redOf = (colour: Rgb): number => (colour >> 16) & 255;
export const greenOf = (colour: Rgb): number => (colour >> 8) & 255;
export const blueOf = (colour: Rgb): number => colour & 255;

/** The shares of red, green and blue in the luminance of white (ITU-R BT.709). */
export const LUMINANCE_SHARES = [0.2126, 0.7152, 0.0722] as const;

/** The linear light, 0 to 1, of each gun level, by the sRGB curve. */
export const LIGHT_OF_LEVEL = Float64Array.from({ length: 256 }, (_, level) => {
  const encoded = level / 255;
  return encoded <= 0.04045 ? encoded / 12.92 : ((encoded + 0.055) / 1.055) ** 2.4;
});

/** Fine enough that every gun level comes back from its light unchanged. */
export const LIGHT_STEPS = 8191;

/** The sRGB level of linear light `index / LIGHT_STEPS`. */
export const LEVEL_OF_LIGHT = Uint8Array.from({ length: LIGHT_STEPS + 1 }, (_, index) => {
  const light = index / LIGHT_STEPS;
  return Math.round(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055));
});

/** Linear light as an sRGB level, clipped to 0 and 255. */
export function levelOfLight(light: number): number {
  return light >= 1 ? 255 : light > 0 ? LEVEL_OF_LIGHT[(light * LIGHT_STEPS + 0.5) | 0] : 0;
}

/** Relative luminance, 0 to 1. */
export function luminanceOf(colour: Rgb): number {
  return (
    LUMINANCE_SHARES[0] * LIGHT_OF_LEVEL[redOf(colour)] +
    LUMINANCE_SHARES[1] * LIGHT_OF_LEVEL[greenOf(colour)] +
    LUMINANCE_SHARES[2] * LIGHT_OF_LEVEL[blueOf(colour)]
  );
}

/** The level, 0 to 255, that a converter of `bits` bits comes nearest to `level` with. */
export function snapLevel(level: number, bits: number): number {
  const top = (1 << bits) - 1;
  return Math.round((Math.round((level * top) / 255) * 255) / top);
}
