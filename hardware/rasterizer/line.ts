import type { Pen } from '../memory/frame-buffer.ts';
import { firstWhere, type Shape, type Size } from './shape.ts';

/** Keeps a line's error term within 32 bits. */
export const MAX_COORDINATE = 1e9;

/**
 * Bresenham's line from its left end, with ties stepping diagonally. Step i lies ⌊(i·minor + ⌊major/2⌋) / major⌋ along
 * the minor axis, so the loop can begin at any step: clipping moves no pixel, and costs nothing for what it cuts.
 */
export class Line implements Shape {
  readonly steps: number;
  private readonly major: number;
  private readonly minor: number;
  /** Address steps along each axis. */
  private readonly majorStride: number;
  private readonly minorStride: number;
  /** Of the first step that is on the screen. */
  private readonly firstAddress: number;
  private readonly firstRemainder: number;

  /** Coordinates are whole numbers. */
  constructor(size: Size, x0: number, y0: number, x1: number, y1: number) {
    const left = Math.min(x0, x1);
    const startY = x0 <= x1 ? y0 : y1;
    const rise = x0 <= x1 ? y1 - y0 : y0 - y1;
    const run = Math.abs(x1 - x0);
    const upward = rise < 0 ? -1 : 1;
    const steep = Math.abs(rise) > run;
    this.major = Math.max(run, Math.abs(rise));
    this.minor = Math.min(run, Math.abs(rise));
    this.majorStride = steep ? upward * size.width : 1;
    this.minorStride = steep ? 1 : upward * size.width;

    const inside = left >= 0 && left + run < size.width && Math.min(y0, y1) >= 0 && Math.max(y0, y1) < size.height;
    if (inside) {
      this.steps = this.major + 1;
      this.firstAddress = startY * size.width + left;
      this.firstRemainder = this.major >> 1;
      return;
    }
    const xAt = (step: number): number => left + (steep ? this.divide(step)[0] : step);
    const yAt = (step: number): number => startY + upward * (steep ? step : this.divide(step)[0]);
    const beforeRows = (y: number): boolean => (upward > 0 ? y < 0 : y >= size.height);
    const pastRows = (y: number): boolean => (upward > 0 ? y >= size.height : y < 0);
    const first = firstWhere(0, this.major + 1, (step) => xAt(step) >= 0 && !beforeRows(yAt(step)));
    const end = firstWhere(first, this.major + 1, (step) => xAt(step) >= size.width || pastRows(yAt(step)));
    this.steps = (end - first) | 0;
    this.firstAddress = (yAt(first) * size.width + xAt(first)) | 0;
    this.firstRemainder = this.divide(first)[1] | 0;
  }

  /** The address of one of the visible steps. */
  addressAt(step: number): number {
    const diagonals = Math.floor((step * this.minor + this.firstRemainder) / (this.major || 1));
    return this.firstAddress + step * this.majorStride + diagonals * this.minorStride;
  }

  paint(pixels: Int32Array, { keep, flip }: Pen, from: number, to: number): number {
    const { major, minor, majorStride, minorStride } = this;
    let address = this.addressAt(from) | 0;
    let error = (((from * minor + this.firstRemainder) % (major || 1)) - major) | 0;
    for (let step = from; step < to; step++) {
      pixels[address] = keep === 0 ? flip : (pixels[address] & keep) ^ flip;
      error = (error + minor) | 0;
      // All ones for a diagonal step. A mask, because a branch here is mispredicted on most slopes.
      const diagonal = ~(error >> 31);
      address = (address + majorStride + (minorStride & diagonal)) | 0;
      error = (error - (major & diagonal)) | 0;
    }
    return to - from;
  }

  /** The quotient and remainder of the closed form, exact even where the product outgrows a double. */
  private divide(step: number): [number, number] {
    const major = this.major || 1;
    const total = step * this.minor + Math.floor(this.major / 2);
    if (total < 2 ** 52) return [Math.floor(total / major), total % major];
    const exact = BigInt(step) * BigInt(this.minor) + BigInt(major) / 2n;
    return [Number(exact / BigInt(major)), Number(exact % BigInt(major))];
  }
}
