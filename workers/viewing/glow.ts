/** The glow is the light that scatters in the faceplate. It is made as a small, blurred copy of the picture. */
import { Kernels } from '../../hardware/common/kernel-block.ts';
import { blankPicture, OPAQUE, type Picture, wordsOf } from '../../hardware/common/picture.ts';
import type { Size } from '../../software/imaging/shrink.ts';
import code from './glow.as.ts?wasm';

interface GlowKernels {
  sumColumns(band: number, width: number, rowCount: number, sums: number): void;
  averageCells(sums: number, rowCount: number, lefts: number, columns: number, means: number): void;
  blur(means: number, columns: number, rows: number): void;
  writeLevels(means: number, count: number, gain: number, ceiling: number, words: number): void;
}

const KERNELS = new Kernels<GlowKernels>(code);

/** The number of cells across the screen. Light scatters over about two of them. */
const COLUMNS = 96;
/** A cell has four means: red, green, blue, and alpha, which is not used. */
const ROW_LENGTH = 4 * COLUMNS;

/** Makes the glow of pictures of one size. */
export class Glow {
  private readonly rows: number;
  private readonly block;

  constructor(readonly size: Size) {
    const { width, height } = size;
    this.rows = Math.max(1, Math.min(2 * COLUMNS, Math.round((COLUMNS * height) / width)));
    this.block = KERNELS.block({
      /** The picture's rows under one row of cells. */
      band: [Int32Array, width * Math.ceil(height / this.rows)],
      sums: [Uint16Array, 4 * width],
      lefts: [Int32Array, COLUMNS + 1],
      means: [Float32Array, ROW_LENGTH * this.rows],
      words: [Int32Array, COLUMNS * this.rows],
    });
    for (let column = 0; column <= COLUMNS; column++) this.block.arrays.lefts[column] = (column * width) / COLUMNS;
  }

  /** The blurred levels are multiplied by `gain`, and then compressed so that they stay under `ceiling`. */
  of(picture: Picture, gain: number, ceiling: number): Picture {
    const { rows } = this;
    const { kernels, arrays } = this.block;
    const { means, words } = arrays;
    for (let row = 0; row < rows; row++) this.averageRow(picture, row);
    if (kernels) {
      kernels.blur(means.byteOffset, COLUMNS, rows);
      kernels.writeLevels(means.byteOffset, words.length, gain, ceiling, words.byteOffset);
    } else {
      for (let row = 0; row < rows; row++) blur(means, ROW_LENGTH * row, ROW_LENGTH, 4);
      blur(means, 0, means.length, ROW_LENGTH);
      writeLevels(means, gain, ceiling, words);
    }
    const glow = blankPicture(COLUMNS, rows);
    wordsOf(glow).set(words);
    return glow;
  }

  private averageRow(picture: Picture, row: number): void {
    const { width, height } = picture;
    const { kernels, arrays } = this.block;
    const { band, sums, lefts, means } = arrays;
    const top = Math.floor((row * height) / this.rows);
    const rowCount = Math.max(1, Math.floor(((row + 1) * height) / this.rows) - top);
    const words = wordsOf(picture).subarray(top * width, (top + rowCount) * width);
    const rowMeans = means.subarray(ROW_LENGTH * row);
    if (kernels) {
      band.set(words);
      kernels.sumColumns(band.byteOffset, width, rowCount, sums.byteOffset);
      kernels.averageCells(sums.byteOffset, rowCount, lefts.byteOffset, COLUMNS, rowMeans.byteOffset);
    } else {
      averageCells(words, width, lefts, rowMeans);
    }
  }
}

/** Finds the mean levels of one row of cells. `lefts` gives each cell's first column. */
function averageCells(band: Int32Array, width: number, lefts: Int32Array, means: Float32Array): void {
  for (let column = 0; column < COLUMNS; column++) {
    const left = lefts[column];
    const right = Math.max(left + 1, lefts[column + 1]);
    let red = 0;
    let green = 0;
    let blue = 0;
    for (let start = 0; start < band.length; start += width) {
      for (let at = start + left; at < start + right; at++) {
        red += band[at] & 255;
        green += (band[at] >> 8) & 255;
        blue += (band[at] >> 16) & 255;
      }
    }
    const count = (right - left) * (band.length / width);
    means[4 * column] = red / count;
    means[4 * column + 1] = green / count;
    means[4 * column + 2] = blue / count;
  }
}

/** Takes a running average of values `step` apart, forward and then backward. It falls off exponentially, as halation does. */
function blur(means: Float32Array, start: number, length: number, step: number): void {
  const end = start + length;
  for (let at = start + step; at < end; at++) means[at] = (means[at] + means[at - step]) / 2;
  for (let at = end - step - 1; at >= start; at--) means[at] = (means[at] + means[at + step]) / 2;
}

function writeLevels(means: Float32Array, gain: number, ceiling: number, words: Int32Array): void {
  const levelAt = (at: number): number => Math.round((ceiling * gain * means[at]) / (ceiling + gain * means[at]));
  for (let cell = 0, at = 0; cell < words.length; cell++, at += 4) {
    words[cell] = OPAQUE | levelAt(at) | (levelAt(at + 1) << 8) | (levelAt(at + 2) << 16);
  }
}
