// This file reads a picture's first bytes. It is small, so that a file's kind is known before any decoder is loaded.

import { InputError, type Place } from '../../../hardware/common/input-error.ts';
import { type Size, scaledSize, sizeWithin } from '../../../software/imaging/shrink.ts';
import { latin1Of, startsWith } from '../text.ts';

export const MAX_PICTURE_BYTES = 64 * 2 ** 20;
export const MAX_PICTURE_PIXELS = 52_000_000;
export const MAX_PICTURE_SIDE = 20_000;

/** A larger picture is reduced to `REDUCED_PIXELS`, which still fills a 1920 × 1080 screen. */
const MOST_PIXELS_KEPT_WHOLE = 2048 * 2048;
const REDUCED_PIXELS = 1920 * 1080;

const SIGNATURES = {
  // The last four bytes are left to the reader, which can say how they were damaged.
  PNG: /^\x89PNG/,
  JPEG: /^\xff\xd8\xff/,
  GIF: /^GIF8[79]a/,
  WebP: /^RIFF.{4}WEBP/s,
  BMP: /^BM(.{4}\0{4}|.{10}\0\0[\f(l|]\0{3})/s,
  AVIF: /^\0.{3}ftypavi[fs]/s,
  HEIC: /^\0.{3}ftyp(hei[cxms]|mif1|msf1)/s,
  'JPEG XL': /^(\xff\n|\0\0\0\fJXL )/,
  TIFF: /^(II\*\0|MM\0\*)/,
  ICO: /^\0\0[^\0]\0[^\0]\0.{3}\0.\0.\0.{3}\0.\0\0\0/s,
};

/** A line end, a comment or the width follows the two letters, so a program's variable P1 is not taken for them. */
const NETPBM_SIGNATURES = {
  PBM: /^\s*P[14]([^\S\r\n]*[\r\n#]|\s+\d)/,
  PGM: /^\s*P[25]([^\S\r\n]*[\r\n#]|\s+\d)/,
  PPM: /^\s*P[36]([^\S\r\n]*[\r\n#]|\s+\d)/,
  PAM: /^P7\r?\n/,
};

export type NetpbmType = keyof typeof NETPBM_SIGNATURES;
export type PictureType = keyof typeof SIGNATURES | NetpbmType;

export const isNetpbm = (type: PictureType): type is NetpbmType => type in NETPBM_SIGNATURES;

export function pictureTypeOf(bytes: Uint8Array): PictureType | undefined {
  const start = latin1Of(bytes, 22);
  const found =
    Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ??
    Object.entries(NETPBM_SIGNATURES).find(([, signature]) => startsWith(bytes, signature));
  return found?.[0] as PictureType | undefined;
}

/** This is also true of the types that only a browser decodes, so that the command can say so. */
export function isPicture(bytes: Uint8Array): boolean {
  return pictureTypeOf(bytes) !== undefined;
}

export function checkFileSize(byteCount: number): void {
  if (byteCount <= MAX_PICTURE_BYTES) return;
  const mebibytes = Math.ceil(byteCount / 2 ** 20);
  throw new InputError(
    `The picture's file is too large: ${mebibytes} MiB, and the limit is ${MAX_PICTURE_BYTES / 2 ** 20} MiB.`,
  );
}

export function checkPictureSize({ width, height }: Size): void {
  const size = `${width} × ${height} pixels`;
  if (width === 0 || height === 0) throw new InputError(`The picture is empty: its header says ${size}.`);
  if (Math.max(width, height) > MAX_PICTURE_SIDE || width * height > MAX_PICTURE_PIXELS) {
    const limit = `${MAX_PICTURE_PIXELS / 1e6} megapixels and ${MAX_PICTURE_SIDE} pixels a side`;
    throw new InputError(`The picture is too large: ${size}, and the limit is ${limit}. Save a smaller copy.`);
  }
}

export interface PictureOptions {
  /** The picture must stay sharp on a screen of this size. It matters only above 1920 × 1080. */
  readonly screen?: Size;
  /** This is called with the share of the work done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

/** Returns the size at which an opened picture is stored. */
export function sourceSize(size: Size, screen?: Size): Size {
  const pixels = size.width * size.height;
  if (pixels <= MOST_PIXELS_KEPT_WHOLE) return size;
  const reduced = scaledSize(size, Math.sqrt(REDUCED_PIXELS / pixels));
  const onScreen = screen && sizeWithin(size, screen);
  return onScreen && onScreen.width > reduced.width ? onScreen : reduced;
}

export function damaged(type: PictureType, cause: string, place?: Place): InputError {
  return new InputError(`The ${type} file is damaged: ${cause}.`, place);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
