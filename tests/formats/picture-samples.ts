import { zlibSync } from 'fflate';
import { encode } from 'jpeg-js';
import { blankPicture, wordOf, wordsOf } from '../../hardware/common/picture.ts';
import { crc32, PNG_SIGNATURE } from '../../src/formats/pictures/png-chunks.ts';

export function pictureOf(width, height, colourAt) {
  const picture = blankPicture(width, height);
  const words = wordsOf(picture);
  for (let i = 0; i < words.length; i++) words[i] = wordOf(colourAt(i % width, Math.floor(i / width)));
  return picture;
}

export function colourAt({ width, rgba }, x, y) {
  const at = 4 * (y * width + x);
  return (rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2];
}

const bigEndian = (value) => [value >>> 24, (value >> 16) & 255, (value >> 8) & 255, value & 255];

function pngChunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return Buffer.concat([Buffer.from(bigEndian(data.length)), body, Buffer.from(bigEndian(crc32(body)))]);
}

/** A PNG of whatever header and rows it is given, with true checksums. */
export function rawPng({ width, height, depth = 8, colourType = 0, interlace = 0, rows, packed, extras = {} }) {
  return Buffer.concat([
    Buffer.from(PNG_SIGNATURE),
    pngChunk('IHDR', [...bigEndian(width), ...bigEndian(height), depth, colourType, 0, 0, interlace]),
    ...Object.entries(extras).map(([type, data]) => pngChunk(type, data)),
    pngChunk('IDAT', packed ?? zlibSync(Uint8Array.from(rows))),
    pngChunk('IEND', []),
  ]);
}

export function exifOf(orientation, byteOrder = 'MM') {
  const short = (value) => (byteOrder === 'MM' ? [value >> 8, value & 255] : [value & 255, value >> 8]);
  const long = (value) => (byteOrder === 'MM' ? bigEndian(value) : bigEndian(value).reverse());
  const entry = [...short(0x0112), ...short(3), ...long(1), ...short(orientation), 0, 0];
  return [...Buffer.from(byteOrder), ...short(42), ...long(8), ...short(1), ...entry, ...long(0)];
}

export function jpegOf({ width, height, rgba }, exif = exifOf(1), quality = 90) {
  const { data } = encode({ width, height, data: rgba }, quality);
  const segment = [0xff, 0xe1, 0, exif.length + 8, ...Buffer.from('Exif\0\0'), ...exif];
  return Buffer.concat([data.subarray(0, 2), Buffer.from(segment), data.subarray(2)]);
}
