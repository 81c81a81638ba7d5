import type { RasterOp } from '../../memory/frame-buffer.ts';
import { paintRun, type Shape, type Size } from './shape.ts';

/** A filled rectangle, a pixel a step. Its rows go from the top down, as the beam does. */
export class Rectangle implements Shape {
  readonly steps: number;
  readonly storedNumbers = 6;
  readonly coversScreen: boolean;
  private readonly screenWidth: number;
  /** The width and the top left pixel's address of the part that is on the screen. */
  private readonly width: number;
  private readonly firstAddress: number;

  /** The corners are whole numbers, and are included. */
  constructor(size: Size, x0: number, y0: number, x1: number, y1: number) {
    const left = Math.max(0, Math.min(x0, x1));
    const top = Math.min(size.height - 1, Math.max(y0, y1));
    const height = Math.max(0, top + 1 - Math.max(0, Math.min(y0, y1)));
    this.screenWidth = size.width;
    this.width = Math.max(0, Math.min(size.width, Math.max(x0, x1) + 1) - left) | 0;
    this.firstAddress = (top * size.width + left) | 0;
    this.steps = (this.width * height) | 0;
    this.coversScreen = this.steps === size.width * size.height;
  }

  paint(pixels: Int32Array, { keep, flip }: RasterOp, from: number, to: number): number {
    const { width, screenWidth } = this;
    if (width === screenWidth && from === 0 && to === this.steps) {
      // Whole rows lie next to one another in memory.
      paintRun(pixels, keep, flip, this.firstAddress + width - to, to);
      return to;
    }
    let column = from % width;
    let rowStart = this.firstAddress - ((from / width) | 0) * screenWidth;
    for (let step = from; step < to; column = 0, rowStart -= screenWidth) {
      const length = Math.min(to - step, width - column);
      paintRun(pixels, keep, flip, rowStart + column, length);
      step += length;
    }
    return to - from;
  }
}
