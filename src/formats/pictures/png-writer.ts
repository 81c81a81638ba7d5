import { zlibSync } from 'fflate';
import { blueOf, greenOf, redOf } from '../../../hardware/common/colour.ts';
import type { Picture } from '../../../hardware/common/picture.ts';
import { CHUNK_OVERHEAD_BYTES, crc32, PNG_SIGNATURE } from './png-chunks.ts';

const TRUE_COLOUR = 2;
const INDEXED = 3;
const FILTER_LEFT = 1;

/** Writes an 8-bit PNG without alpha. An indexed picture stays indexed. */
export function writePng(picture: Picture): Uint8Array<ArrayBuffer> {
  const { indexed } = picture;
  const palette = indexed?.palette.flatMap((colour) => [redOf(colour), greenOf(colour), blueOf(colour)]);
  const rows = indexed ? indexedRows(picture, indexed.indices) : trueColourRows(picture);
  return joined([
    Uint8Array.from(PNG_SIGNATURE),
    chunk('IHDR', header(picture)),
    ...(palette ? [chunk('PLTE', Uint8Array.from(palette))] : []),
    chunk('IDAT', zlibSync(rows)),
    chunk('IEND', new Uint8Array()),
  ]);
}

function header({ width, height, indexed }: Picture): Uint8Array {
  const bytes = new Uint8Array(13);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, width);
  view.setUint32(4, height);
  bytes.set([8, indexed ? INDEXED : TRUE_COLOUR], 8);
  return bytes;
}

function indexedRows({ width, height }: Picture, indices: Uint8Array): Uint8Array {
  const rows = new Uint8Array((width + 1) * height);
  for (let y = 0; y < height; y++) rows.set(indices.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  return rows;
}

/** Each byte is stored as its difference from the pixel to the left, which suits both flat areas and ramps. */
function trueColourRows({ width, height, rgba }: Picture): Uint8Array {
  const rows = new Uint8Array((3 * width + 1) * height);
  let to = 0;
  for (let y = 0, from = 0; y < height; y++) {
    rows[to++] = FILTER_LEFT;
    for (let x = 0; x < width; x++, from += 4) {
      for (let gun = 0; gun < 3; gun++) rows[to++] = rgba[from + gun] - (x > 0 ? rgba[from + gun - 4] : 0);
    }
  }
  return rows;
}

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(data.length + CHUNK_OVERHEAD_BYTES);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  view.setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)));
  return bytes;
}

function joined(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}
