import type { Rgb } from './units.ts';

/** A picture holds sRGB pixels as RGBA bytes, top row first. Alpha is always 255. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
  /** A picture from an indexed source also has one index for each pixel, in the order of `rgba`. */
  readonly indexed?: { readonly palette: readonly Rgb[]; readonly indices: Uint8Array };
}

export function blankPicture(width: number, height: number): Picture {
  return { width, height, rgba: new Uint8ClampedArray(width * height * 4) };
}

/** Returns a view of the same bytes with one word for each pixel. On a little-endian computer a word is 0xAABBGGRR. */
export function wordsOf(picture: Picture): Int32Array {
  return new Int32Array(picture.rgba.buffer, picture.rgba.byteOffset, picture.width * picture.height);
}

export const OPAQUE = 255 << 24;

export function wordOf(colour: Rgb): number {
  return OPAQUE | ((colour & 255) << 16) | (colour & 0xff00) | (colour >> 16);
}
