import type { Rgb } from './units.ts';

/** sRGB pixels as RGBA bytes, top row first. Alpha is always 255. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
  /** Present where the source was indexed: one index a pixel, in the order of `rgba`. */
  readonly indexed?: { readonly palette: readonly Rgb[]; readonly indices: Uint8Array };
}

export function blankPicture(width: number, height: number): Picture {
  return { width, height, rgba: new Uint8ClampedArray(width * height * 4) };
}

/** One word a pixel over the same bytes. On the little-endian machines that we run on, a word is 0xAABBGGRR. */
export function wordsOf(picture: Picture): Int32Array {
  return new Int32Array(picture.rgba.buffer, picture.rgba.byteOffset, picture.width * picture.height);
}

export const OPAQUE = 255 << 24;

export function wordOf(colour: Rgb): number {
  return OPAQUE | ((colour & 255) << 16) | (colour & 0xff00) | (colour >> 16);
}
