import { Unzlib } from 'fflate';
import { damaged } from './picture-header.ts';
import type { PngFile } from './png-file.ts';

/**
 * This says where a row's pixels go. An interlaced file holds seven passes, each of some of the columns of some of the
 * rows.
 */
export interface RowPlace {
  readonly y: number;
  readonly firstX: number;
  readonly stepX: number;
  readonly count: number;
}

/** Each pass has a first column, a first row, a column step and a row step. */
const WHOLE_PASS = [[0, 0, 1, 1]];
const ADAM7_PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** Deflated data grows about 1,000 times at most, so one piece never unpacks to much more than 32 MB. */
const PIECE_BYTES = 32 * 1024;

/** Unpacks and unfilters the rows one by one, and stops at the last, whatever follows. A row's bytes are reused. */
export function* rowsOf(file: PngFile, onProgress?: (share: number) => void): Generator<[Uint8Array, RowPlace]> {
  const fill = unpacker(file.packed, onProgress);
  const pixelBits = file.depth * file.samples;
  const filter = new Uint8Array(1);
  for (const [firstX, firstY, stepX, stepY] of file.isInterlaced ? ADAM7_PASSES : WHOLE_PASS) {
    const count = Math.ceil((file.width - firstX) / stepX);
    if (count <= 0) continue;
    let row = new Uint8Array(Math.ceil((count * pixelBits) / 8));
    let above = new Uint8Array(row.length);
    for (let y = firstY; y < file.height; y += stepY) {
      fill(filter);
      fill(row);
      unfilter(filter[0], row, above, Math.ceil(pixelBits / 8));
      yield [row, { y, firstX, stepX, count }];
      [row, above] = [above, row];
    }
  }
}

/** Gives a function that fills an array with the next unpacked bytes. */
function unpacker(packed: Uint8Array, onProgress?: (share: number) => void): (into: Uint8Array) => void {
  const ready: Uint8Array[] = [];
  const stream = new Unzlib((bytes) => ready.push(bytes));
  let taken = 0;

  function unpackPiece(): void {
    if (taken >= packed.length) throw damaged('PNG', 'its pixel data ends before its last row');
    try {
      stream.push(packed.subarray(taken, taken + PIECE_BYTES));
    } catch {
      throw damaged('PNG', 'its pixel data cannot be unpacked');
    }
    taken += PIECE_BYTES;
    onProgress?.(Math.min(1, taken / packed.length));
  }

  return (into) => {
    for (let filled = 0; filled < into.length; ) {
      while (ready.length === 0) unpackPiece();
      const part = ready[0].subarray(0, into.length - filled);
      into.set(part, filled);
      filled += part.length;
      if (part.length === ready[0].length) ready.shift();
      else ready[0] = ready[0].subarray(part.length);
    }
  };
}

/** A filter stores each byte as its difference from a prediction. `back` is the bytes back to the pixel on the left. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, back: number): void {
  switch (filter) {
    case 0:
      return;
    case 1:
      for (let i = back; i < row.length; i++) row[i] += row[i - back];
      return;
    case 2:
      for (let i = 0; i < row.length; i++) row[i] += above[i];
      return;
    case 3:
      for (let i = 0; i < back; i++) row[i] += above[i] >> 1;
      for (let i = back; i < row.length; i++) row[i] += (row[i - back] + above[i]) >> 1;
      return;
    case 4:
      for (let i = 0; i < back; i++) row[i] += above[i];
      for (let i = back; i < row.length; i++) row[i] += paeth(row[i - back], above[i], above[i - back]);
      return;
    default:
      throw damaged('PNG', `a row has the unknown filter ${filter}`);
  }
}

function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}
