import { firstWhere } from '../../common/search.ts';
import type { RasterOp } from '../../memory/frame-buffer.ts';
import type { Shape, Size } from './shape.ts';

/** Keeps a line's error term within 32 bits. */
export const MAX_COORDINATE = 1e9;
/** Up to this many steps, setting up the quick loop costs more than it saves. */
const SHORT_LINE = 16;
/** Up to this length, the quick loop's rounding stays under a hundredth of the margin that it has. */
const LONGEST_QUICK_LINE = 1e6;

/**
 * Bresenham's line from its left end, with ties stepping diagonally. Step i lies ⌊(i·minor + ⌊major/2⌋) / major⌋ along
 * the minor axis, so the loop can begin at any step: clipping moves no pixel, and costs nothing for what it cuts.
 */
export class Line implements Shape {
  steps: number;
  readonly storedNumbers = 10;
  private readonly major: number;
  private readonly minor: number;
  /** The change of address for one pixel along each axis. */
  private readonly majorStride: number;
  private readonly minorStride: number;
  /** The address of the first step that is on the screen, and the closed form's remainder there. */
  private firstAddress: number;
  private firstRemainder: number;

  /** Coordinates are whole numbers. */
  constructor(size: Size, x0: number, y0: number, x1: number, y1: number) {
    const left = Math.min(x0, x1);
    const startY = x0 <= x1 ? y0 : y1;
    const rise = x0 <= x1 ? y1 - y0 : y0 - y1;
    const run = Math.abs(x1 - x0);
    const upward = rise < 0 ? -1 : 1;
    const steep = Math.abs(rise) > run;
    this.major = Math.max(run, Math.abs(rise)) | 0;
    this.minor = Math.min(run, Math.abs(rise)) | 0;
    this.majorStride = steep ? upward * size.width : 1;
    this.minorStride = steep ? 1 : upward * size.width;

    const inside = left >= 0 && left + run < size.width && Math.min(y0, y1) >= 0 && Math.max(y0, y1) < size.height;
    this.steps = (this.major + 1) | 0;
    this.firstAddress = (startY * size.width + left) | 0;
    this.firstRemainder = this.major >> 1;
    if (!inside) this.clip(size, left, startY, steep, upward);
  }

  private clip(size: Size, left: number, startY: number, steep: boolean, upward: number): void {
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
    return (this.firstAddress + step * this.majorStride + this.diagonalsBefore(step) * this.minorStride) | 0;
  }

  paint(pixels: Int32Array, rasterOp: RasterOp, from: number, to: number): number {
    const isQuick = rasterOp.keep === 0 && to - from > SHORT_LINE && this.major < LONGEST_QUICK_LINE;
    const quarter = isQuick ? (to - from) >> 2 : 0;
    if (isQuick) this.copyQuarters(pixels, rasterOp.flip, from, quarter);
    if (from + 4 * quarter < to) this.paintSteps(pixels, rasterOp, from + 4 * quarter, to);
    return to - from;
  }

  private paintSteps(pixels: Int32Array, { keep, flip }: RasterOp, from: number, to: number): void {
    const { major, minor, majorStride, minorStride } = this;
    let address = this.addressAt(from);
    let error = this.errorAt(from);
    for (let step = from; step < to; step++) {
      pixels[address] = (pixels[address] & keep) ^ flip;
      error = (error + minor) | 0;
      // This is all ones for a diagonal step. A branch in its place would be mispredicted on most slopes.
      const diagonal = ~(error >> 31);
      address = (address + majorStride + (minorStride & diagonal)) | 0;
      error = (error - (major & diagonal)) | 0;
    }
  }

  /**
   * Gives the same pixels by the closed form, from the line's four quarters at once. The pixels of a steep line miss
   * the cache, and misses in four places can be served together.
   */
  private copyQuarters(pixels: Int32Array, value: number, from: number, quarter: number): void {
    const { majorStride, minorStride } = this;
    const slope = this.minor / this.major;
    const climb = quarter * slope;
    const gap = Math.imul(quarter, majorStride);
    // Adding a half keeps the quotient away from whole numbers, where a rounding error could change its floor.
    let rise = (from * this.minor + this.firstRemainder + 0.5) / this.major;
    let address = (this.firstAddress + Math.imul(from, majorStride)) | 0;
    for (const end = (address + gap) | 0; address !== end; address = (address + majorStride) | 0, rise += slope) {
      const halfway = (address + gap + gap) | 0;
      pixels[(address + Math.imul(rise, minorStride)) | 0] = value;
      pixels[(address + gap + Math.imul(rise + climb, minorStride)) | 0] = value;
      pixels[(halfway + Math.imul(rise + 2 * climb, minorStride)) | 0] = value;
      pixels[(halfway + gap + Math.imul(rise + 3 * climb, minorStride)) | 0] = value;
    }
  }

  /** From −major up to 0: a diagonal step is due when adding `minor` makes it 0 or more. */
  private errorAt(step: number): number {
    return (step * this.minor + this.firstRemainder - (this.diagonalsBefore(step) + 1) * this.major) | 0;
  }

  private diagonalsBefore(step: number): number {
    return step === 0 ? 0 : ((step * this.minor + this.firstRemainder) / this.major) | 0;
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
