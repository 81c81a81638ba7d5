import { decode } from 'jpeg-js';
import { InputError } from '../../hardware/input-error.ts';
import { shrink } from '../../hardware/memory/shrink.ts';
import type { Picture } from '../../hardware/picture.ts';
import { parseJpegHeader } from './jpeg-header.ts';
import { sizeToKeep, upright } from './orientation.ts';
import { checkFileSize, damaged, MAX_PICTURE_PIXELS, type PictureOptions, pictureTypeOf } from './picture-header.ts';
import { readPng } from './png-reader.ts';

/** What jpeg-js counts for a picture of the largest size with four full components. */
const JPEG_MEMORY_MB = 1500;

/** Reads a PNG or a JPEG: upright, over black, and reduced if it is very large. The page uses `openPicture`. */
export function readPicture(bytes: Uint8Array, options: PictureOptions = {}): Picture {
  checkFileSize(bytes.length);
  const type = pictureTypeOf(bytes);
  if (type === 'PNG') return readPng(bytes, options);
  if (type === 'JPEG') return readJpeg(bytes, options);
  if (!type) throw new InputError('The file is not a PNG or a JPEG.');
  throw new InputError(`The command reads PNG and JPEG pictures, not ${type}. Convert it, or open it in the page.`);
}

function readJpeg(bytes: Uint8Array, { screen }: PictureOptions): Picture {
  const { orientation } = parseJpegHeader(bytes);
  const stored = decoded(bytes);
  return upright(shrink(stored, sizeToKeep(stored, orientation, screen)), orientation);
}

function decoded(bytes: Uint8Array): Picture {
  try {
    const limits = { maxResolutionInMP: MAX_PICTURE_PIXELS / 1e6, maxMemoryUsageInMB: JPEG_MEMORY_MB };
    const { width, height, data } = decode(bytes, { useTArray: true, ...limits });
    return { width, height, rgba: new Uint8ClampedArray(data.buffer as ArrayBuffer) };
  } catch {
    throw damaged('JPEG', 'its pixel data cannot be decoded');
  }
}
