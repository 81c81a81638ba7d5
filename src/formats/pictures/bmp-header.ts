/** This file reads the headers of a BMP file. OS/2's have 12 to 64 bytes, and Windows's have 40 to 124. */
import { packRgb } from '../../../hardware/common/colour.ts';
import { InputError } from '../../../hardware/common/input-error.ts';
import type { Rgb } from '../../../hardware/common/units.ts';
import type { Size } from '../../../software/imaging/shrink.ts';
import { checkPictureSize, damaged, viewOf } from './picture-header.ts';

const FILE_HEADER_BYTES = 14;
const CORE_HEADER_BYTES = 12;
const INFO_HEADER_BYTES = 40;
const OS2_HEADER_BYTES = 64;
const LARGEST_HEADER_BYTES = 124;
/** From this size on, the header itself has room for the alpha mask. */
const ALPHA_HEADER_BYTES = 56;

const CODINGS = { plain: 0, rle8: 1, rle4: 2, bitFields: 3, jpeg: 4, png: 5, alphaBitFields: 6 };
const DEPTHS_BY_CODING: Readonly<Record<number, readonly number[]>> = {
  [CODINGS.plain]: [1, 2, 4, 8, 16, 24, 32],
  [CODINGS.rle8]: [8],
  [CODINGS.rle4]: [4],
  [CODINGS.bitFields]: [16, 24, 32],
  [CODINGS.alphaBitFields]: [16, 32],
};

export interface BmpHeader extends Size {
  readonly isTopDown: boolean;
  readonly isRunLength: boolean;
  /** The depth is the number of bits in a pixel. */
  readonly depth: number;
  /** At depths over 8, these masks select a pixel's red, green, blue and alpha. */
  readonly masks: readonly number[];
  /** Only depths up to 8 have a palette. */
  readonly palette: readonly Rgb[];
  readonly data: Uint8Array;
}

/** Every version has these fields. One that a short header leaves out is 0. */
interface Fields extends Size {
  readonly headerBytes: number;
  readonly depth: number;
  readonly coding: number;
  readonly coloursUsed: number;
}

function fieldsOf(bytes: Uint8Array): Fields {
  const headerBytes = bytes.length >= FILE_HEADER_BYTES + 4 ? viewOf(bytes).getUint32(FILE_HEADER_BYTES, true) : 0;
  if (
    bytes.length < FILE_HEADER_BYTES + Math.max(headerBytes, CORE_HEADER_BYTES) &&
    headerBytes <= LARGEST_HEADER_BYTES
  ) {
    throw damaged('BMP', 'it is cut short in its header');
  }
  if (headerBytes < CORE_HEADER_BYTES || headerBytes > LARGEST_HEADER_BYTES) {
    throw damaged('BMP', `no version has a header of ${headerBytes} bytes`);
  }
  const view = new DataView(new ArrayBuffer(LARGEST_HEADER_BYTES));
  new Uint8Array(view.buffer).set(bytes.subarray(FILE_HEADER_BYTES, FILE_HEADER_BYTES + headerBytes));
  const isCore = headerBytes === CORE_HEADER_BYTES;
  return {
    headerBytes,
    width: isCore ? view.getUint16(4, true) : view.getInt32(4, true),
    height: isCore ? view.getUint16(6, true) : view.getInt32(8, true),
    depth: view.getUint16(isCore ? 10 : 14, true),
    coding: view.getUint32(16, true),
    coloursUsed: view.getUint32(32, true),
  };
}

/** Returns the name of the file's coding, if it is a valid one that Flyback's reader does not support. */
export function rareBmpCoding(bytes: Uint8Array): string | undefined {
  const { headerBytes, depth, coding } = fieldsOf(bytes);
  // OS/2 gave its own meanings to two of the numbers.
  if (coding === CODINGS.bitFields && depth === 1) return 'Huffman coding';
  if (coding === CODINGS.jpeg) return headerBytes === OS2_HEADER_BYTES ? '24-bit run lengths' : 'a JPEG inside it';
  if (coding === CODINGS.png) return 'a PNG inside it';
  return depth === 64 ? '64 bits a pixel' : undefined;
}

export function parseBmpHeader(bytes: Uint8Array): BmpHeader {
  const rare = rareBmpCoding(bytes);
  if (rare) throw new InputError(`The BMP file has ${rare}, which Flyback does not read. Save it as a PNG.`);
  const fields = fieldsOf(bytes);
  const { width, height, depth, coding } = fields;
  if (width < 0) throw damaged('BMP', `its width is ${width}`);
  checkPictureSize({ width, height: Math.abs(height) });
  if (!DEPTHS_BY_CODING[coding]?.includes(depth)) {
    throw damaged('BMP', `there is no compression ${coding} with ${depth} bits a pixel`);
  }
  const { masks, headerEnd } = masksOf(bytes, fields);
  const dataStart = viewOf(bytes).getUint32(10, true);
  if (dataStart < headerEnd) throw damaged('BMP', `it says that its pixels start at byte ${dataStart}, in its header`);
  return {
    width,
    height: Math.abs(height),
    isTopDown: height < 0,
    isRunLength: coding === CODINGS.rle8 || coding === CODINGS.rle4,
    depth,
    masks,
    palette: depth <= 8 ? paletteOf(bytes.subarray(headerEnd, dataStart), fields) : [],
    data: bytes.subarray(dataStart),
  };
}

/** The masks lie after the first 40 bytes of the header, whether or not its size counts them. */
function masksOf(bytes: Uint8Array, { headerBytes, depth, coding }: Fields): { masks: number[]; headerEnd: number } {
  const headerEnd = FILE_HEADER_BYTES + headerBytes;
  if (coding !== CODINGS.bitFields && coding !== CODINGS.alphaBitFields) {
    return { masks: depth === 16 ? [0x7c00, 0x03e0, 0x001f, 0] : [0xff0000, 0xff00, 0xff, 0], headerEnd };
  }
  const start = FILE_HEADER_BYTES + INFO_HEADER_BYTES;
  const count = coding === CODINGS.alphaBitFields || headerBytes >= ALPHA_HEADER_BYTES ? 4 : 3;
  if (bytes.length < start + 4 * count) throw damaged('BMP', 'it is cut short in its header');
  const masks = [0, 1, 2, 3].map((at) => (at < count ? viewOf(bytes).getUint32(start + 4 * at, true) : 0));
  return { masks, headerEnd: Math.max(headerEnd, start + 4 * count) };
}

function paletteOf(table: Uint8Array, { headerBytes, depth, coloursUsed }: Fields): Rgb[] {
  const entryBytes = headerBytes === CORE_HEADER_BYTES ? 3 : 4;
  const length = Math.min(coloursUsed || 2 ** depth, 2 ** depth, Math.floor(table.length / entryBytes));
  if (length === 0) throw damaged('BMP', 'it has no palette');
  return Array.from({ length }, (_, entry) => {
    const [blue, green, red] = table.subarray(entry * entryBytes);
    return packRgb(red, green, blue);
  });
}
