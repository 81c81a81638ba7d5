import { InputError } from '../../../hardware/common/input-error.ts';
import type { Picture } from '../../../hardware/common/picture.ts';
import type { Size } from '../../../software/imaging/shrink.ts';
import { Shrinker } from '../../../software/imaging/shrink.ts';
import { rareBmpCoding } from './bmp-header.ts';
import { readBmp } from './bmp-reader.ts';
import { parseJpegHeader } from './jpeg-header.ts';
import { readNetpbm } from './netpbm-reader.ts';
import {
  checkFileSize,
  checkPictureSize,
  damaged,
  isNetpbm,
  type PictureOptions,
  type PictureType,
  pictureTypeOf,
  sourceSize,
  viewOf,
} from './picture-header.ts';
import { readPng } from './png-reader.ts';

/** The browser's decoder reports nothing as it goes. It takes about this share of the time. */
const DECODING_SHARE = 0.4;
const STRIP_ROWS = 128;

/** This is `readPicture` with the browser's decoder for JPEG and the rarer kinds. It blocks, so call it in a worker. */
export async function readPictureInBrowser(bytes: Uint8Array, options: PictureOptions = {}): Promise<Picture> {
  checkFileSize(bytes.length);
  const type = pictureTypeOf(bytes);
  if (!type) throw new InputError('The file is not a picture of a kind that Flyback knows.');
  if (type === 'PNG') return readPng(bytes, options);
  if (isNetpbm(type)) return readNetpbm(bytes, type, options);
  if (type === 'BMP' && !rareBmpCoding(bytes)) return readBmp(bytes, options);
  const declared = declaredSize(type, bytes);
  if (declared) checkPictureSize(declared);
  const bitmap = await createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>])).catch(() => {
    if (type === 'JPEG') throw damaged(type, 'its pixel data cannot be decoded');
    throw new InputError(
      `This browser cannot decode the ${type} file. If it is not damaged, save it as a PNG or a JPEG.`,
    );
  });
  try {
    checkPictureSize(bitmap);
    return pixelsOf(bitmap, options);
  } finally {
    bitmap.close();
  }
}

/** Returns the size in the header, so that a small file of a huge picture is refused before it is decoded. */
function declaredSize(type: PictureType, bytes: Uint8Array): Size | undefined {
  if (type === 'JPEG') return parseJpegHeader(bytes);
  if (bytes.length < 30) return undefined;
  const view = viewOf(bytes);
  if (type === 'GIF') return { width: view.getUint16(6, true), height: view.getUint16(8, true) };
  if (type === 'BMP' && view.getUint32(14, true) >= 40) {
    return { width: Math.abs(view.getInt32(18, true)), height: Math.abs(view.getInt32(22, true)) };
  }
  if (type === 'WebP') return webpSize(view);
  if (type !== 'AVIF' && type !== 'HEIC') return undefined;
  const box = String.fromCharCode(...bytes.subarray(0, Math.min(4096, bytes.length - 12))).indexOf('ispe');
  return box < 0 ? undefined : { width: view.getUint32(box + 8), height: view.getUint32(box + 12) };
}

function webpSize(view: DataView): Size {
  const kind = String.fromCharCode(view.getUint8(15));
  if (kind === 'X')
    return { width: (view.getUint32(23, true) >>> 8) + 1, height: (view.getUint32(26, true) >>> 8) + 1 };
  if (kind !== 'L') return { width: view.getUint16(26, true) & 0x3fff, height: view.getUint16(28, true) & 0x3fff };
  const bits = view.getUint32(21, true);
  return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
}

/**
 * Reads one strip at a time through a canvas. The canvas is filled with black first, to show through transparent
 * pixels.
 */
function pixelsOf(bitmap: ImageBitmap, { screen, onProgress }: PictureOptions): Picture {
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, STRIP_ROWS).getContext('2d', { willReadFrequently: true });
  if (!context) throw new InputError('This browser has no memory left for the picture.');
  const shrinker = new Shrinker({ width, height }, sourceSize({ width, height }, screen));
  for (let top = 0; top < height; top += STRIP_ROWS) {
    onProgress?.(DECODING_SHARE + ((1 - DECODING_SHARE) * top) / height);
    context.fillRect(0, 0, width, STRIP_ROWS);
    context.drawImage(bitmap, 0, -top);
    const rows = Math.min(STRIP_ROWS, height - top);
    const { data } = context.getImageData(0, 0, width, rows);
    for (let y = 0; y < rows; y++) shrinker.addRow(data.subarray(4 * width * y, 4 * width * (y + 1)));
  }
  return shrinker.picture;
}
