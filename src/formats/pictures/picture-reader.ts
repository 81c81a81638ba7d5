import { InputError } from '../../../hardware/common/input-error.ts';
import type { Picture } from '../../../hardware/common/picture.ts';
import { readBmp } from './bmp-reader.ts';
import { readJpeg } from './jpeg-reader.ts';
import { readNetpbm } from './netpbm-reader.ts';
import { checkFileSize, isNetpbm, type PictureOptions, pictureTypeOf } from './picture-header.ts';
import { readPng } from './png-reader.ts';

/** Reads a picture for the command: upright, over black, and reduced if it is very large. The page uses `openPicture`. */
export function readPicture(bytes: Uint8Array, options: PictureOptions = {}): Picture {
  checkFileSize(bytes.length);
  const type = pictureTypeOf(bytes);
  if (type === 'PNG') return readPng(bytes, options);
  if (type === 'JPEG') return readJpeg(bytes, options);
  if (type === 'BMP') return readBmp(bytes, options);
  if (!type) throw new InputError('The file is not a PNG or a JPEG, nor a BMP, PBM, PGM or PPM.');
  if (isNetpbm(type)) return readNetpbm(bytes, type, options);
  throw new InputError(
    `The command reads PNG, JPEG, BMP, PBM, PGM and PPM pictures, not ${type}. Save it as a PNG, or try it in the page.`,
  );
}
