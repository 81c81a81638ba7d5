// Flyback has its own BMP reader, because browsers and the libraries drop a picture's indices. Colour profiles are
// ignored.

import { blueOf, greenOf, redOf } from '../../../hardware/common/colour.ts';
import type { Picture } from '../../../hardware/common/picture.ts';
import { type BmpHeader, parseBmpHeader } from './bmp-header.ts';
import { damaged, type PictureOptions } from './picture-header.ts';
import { pictureFromRows, type RowPainter } from './picture-rows.ts';

/** In run-length data, these follow a count of 0. Any larger number counts the plain pixels that follow it. */
const END_OF_LINE = 0;
const END_OF_PICTURE = 1;
const JUMP = 2;

export function readBmp(bytes: Uint8Array, options: PictureOptions = {}): Picture {
  const header = parseBmpHeader(bytes);
  if (!header.isRunLength) checkLength(header);
  return header.depth <= 8 ? readIndexed(header, options) : pictureFromRows(header, maskedRows(header), options);
}

/** Each row is padded to a multiple of four bytes. */
const rowBytesOf = ({ width, depth }: BmpHeader): number => 4 * Math.ceil((width * depth) / 32);

/** Turns a row's place in the file into its place from the top, and the other way round. */
const flipped = ({ height, isTopDown }: BmpHeader, row: number): number => (isTopDown ? row : height - 1 - row);

const rowOf = (header: BmpHeader, y: number): Uint8Array =>
  header.data.subarray(flipped(header, y) * rowBytesOf(header));

/** The last row may lack its padding. */
function checkLength(header: BmpHeader): void {
  const { width, height, depth, data } = header;
  const unpadded = Math.ceil((width * depth) / 8);
  if (data.length >= (height - 1) * rowBytesOf(header) + unpadded) return;
  if (data.length === height * unpadded) throw damaged('BMP', 'its rows are not padded to a multiple of 4 bytes');
  throw damaged('BMP', `it is cut short, with ${Math.floor(data.length / rowBytesOf(header))} of its ${height} rows`);
}

function readIndexed(header: BmpHeader, options: PictureOptions): Picture {
  const { width, height } = header;
  const indices = header.isRunLength ? expandRuns(header) : unpackIndices(header);
  // An index past the palette's end is black, as in a browser.
  const largest = indices.reduce((most, index) => Math.max(most, index), header.palette.length - 1);
  const palette = Array.from({ length: largest + 1 }, (_, entry) => header.palette[entry] ?? 0);
  const paint: RowPainter = (y, rgba) => {
    for (let x = 0; x < width; x++) {
      const colour = palette[indices[y * width + x]];
      rgba[4 * x] = redOf(colour);
      rgba[4 * x + 1] = greenOf(colour);
      rgba[4 * x + 2] = blueOf(colour);
    }
  };
  const picture = pictureFromRows(header, paint, options);
  return picture.width === width && picture.height === height ? { ...picture, indexed: { palette, indices } } : picture;
}

/** Returns the nth index in a run of bytes, whose high bits come first. */
function indexAt(bytes: Uint8Array, start: number, n: number, depth: number): number {
  const bit = n * depth;
  return (bytes[start + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

function unpackIndices(header: BmpHeader): Uint8Array {
  const { width, height, depth } = header;
  const indices = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = rowOf(header, y);
    for (let x = 0; x < width; x++) indices[y * width + x] = indexAt(row, 0, x, depth);
  }
  return indices;
}

/** A pixel that the runs pass over keeps index 0, and one beyond the end of its row is dropped. */
function expandRuns(header: BmpHeader): Uint8Array {
  const { width, height, depth, data } = header;
  const indices = new Uint8Array(width * height);
  let [x, row, at] = [0, 0, 0];
  const put = (count: number, start: number, period: number): void => {
    const first = flipped(header, row) * width + x;
    for (let n = 0; n < Math.min(count, width - x); n++) indices[first + n] = indexAt(data, start, n % period, depth);
    x += count;
  };
  // Some encoders stop at the last pixel, and write no end-of-picture code.
  while (row < height && !(row === height - 1 && x >= width && at <= data.length)) {
    if (at + 2 > data.length) throw damaged('BMP', `it is cut short, with ${row} of its ${height} rows`);
    const [count, code] = [data[at], data[at + 1]];
    at += 2;
    if (count > 0) put(count, at - 1, 8 / depth);
    else if (code === END_OF_PICTURE) break;
    else if (code === END_OF_LINE) [x, row] = [0, row + 1];
    else if (code === JUMP) [x, row, at] = [x + (data[at] ?? 0), row + (data[at + 1] ?? 0), at + 2];
    else {
      put(code, at, code);
      at += 2 * Math.ceil((code * depth) / 16);
    }
  }
  return indices;
}

function pixelAt(row: Uint8Array, x: number, bytesAPixel: number): number {
  let pixel = 0;
  for (let byte = 0; byte < bytesAPixel; byte++) pixel |= row[x * bytesAPixel + byte] << (8 * byte);
  return pixel;
}

/** Many programs name an alpha channel and leave it all 0. Browsers show such a picture as opaque. */
function usesAlpha(header: BmpHeader): boolean {
  const { width, height, depth, masks } = header;
  for (let y = 0; y < height && masks[3] !== 0; y++) {
    const row = rowOf(header, y);
    for (let x = 0; x < width; x++) if (pixelAt(row, x, depth / 8) & masks[3]) return true;
  }
  return false;
}

function maskedRows(header: BmpHeader): RowPainter {
  const { width, depth, masks } = header;
  const share = (pixel: number, channel: number): number => ((pixel & masks[channel]) >>> 0) / (masks[channel] || 1);
  const hasAlpha = usesAlpha(header);
  return (y, rgba) => {
    const row = rowOf(header, y);
    for (let x = 0; x < width; x++) {
      const pixel = pixelAt(row, x, depth / 8);
      const full = hasAlpha ? 255 * share(pixel, 3) : 255;
      for (let gun = 0; gun < 3; gun++) rgba[4 * x + gun] = full * share(pixel, gun);
    }
  };
}
