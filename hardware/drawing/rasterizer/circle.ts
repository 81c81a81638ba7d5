import type { RasterOp } from '../../memory/frame-buffer.ts';
import { ellipseQuadrant } from './ellipse-steps.ts';
import { Runs, type Shape, type Size } from './shape.ts';

export const MAX_RADIUS = 32_767;

/** The row that Bresenham's circle reaches in column x of its octant. */
const heightAt = (radius: number, x: number): number => (Math.sqrt(radius * radius - x * x) + 0.5) | 0;

/** Bresenham's circle (3 − 2r). A step is one pixel of the octant and its mirror images, each written once. */
export class Circle implements Shape {
  readonly steps: number;
  readonly storedNumbers = 8;

  constructor(
    private readonly size: Size,
    private readonly centreX: number,
    private readonly centreY: number,
    private readonly radius: number,
  ) {
    const diagonal = Math.floor(radius * Math.SQRT1_2);
    this.steps = diagonal + (diagonal < radius && heightAt(radius, diagonal + 1) > diagonal ? 2 : 1);
  }

  paint(pixels: Int32Array, rasterOp: RasterOp, from: number, to: number): number {
    const { centreX, centreY, radius, size } = this;
    const isInside =
      centreX >= radius && centreY >= radius && centreX + radius < size.width && centreY + radius < size.height;
    if (!isInside || rasterOp.keep !== 0 || radius === 0 || from >= to)
      return this.paintSteps(pixels, rasterOp, from, to);
    this.copyOctants(pixels, rasterOp.flip, from, to);
    // On an axis and on a diagonal the mirror images coincide in pairs, and a pair counts as one write.
    const isFromAxis = from === 0;
    const isToDiagonal = heightAt(radius, to - 1) === to - 1;
    return 8 * (to - from) - (isFromAxis ? 4 : 0) - (isToDiagonal ? 4 : 0);
  }

  private paintSteps(pixels: Int32Array, rasterOp: RasterOp, from: number, to: number): number {
    const { radius } = this;
    let y = heightAt(radius, from);
    let decision = (2 * (from + 1) * (from + 1) + y * y + (y - 1) * (y - 1) - 2 * radius * radius) | 0;
    let written = 0;
    for (let x = from; x < to; x++) {
      written += this.paintMirrors(pixels, rasterOp, x, y);
      if (x !== y) written += this.paintMirrors(pixels, rasterOp, y, x);
      decision += decision < 0 ? 4 * x + 6 : 4 * (x - y--) + 10;
    }
    return written;
  }

  /**
   * Gives the same pixels by the closed form, from three parts of the octant in turn. Pixels above one another compete
   * for the same few lines of the cache, so taking them in order would make each write wait for the last.
   */
  private copyOctants(pixels: Int32Array, value: number, from: number, to: number): void {
    const { radius } = this;
    const { width } = this.size;
    const centre = (this.centreY * width + this.centreX) | 0;
    const part = ((to - from + 2) / 3) | 0;
    for (let first = from; first < from + part; first++) {
      for (let x = first; x < to; x += part) {
        const y = heightAt(radius, x);
        const xRows = Math.imul(x, width);
        const yRows = Math.imul(y, width);
        pixels[(centre + yRows + x) | 0] = value;
        pixels[(centre + xRows + y) | 0] = value;
        pixels[(centre + yRows - x) | 0] = value;
        pixels[(centre + xRows - y) | 0] = value;
        pixels[(centre - yRows + x) | 0] = value;
        pixels[(centre - xRows + y) | 0] = value;
        pixels[(centre - yRows - x) | 0] = value;
        pixels[(centre - xRows - y) | 0] = value;
      }
    }
  }

  /** Paints the distinct, visible pixels among (±x, ±y). */
  private paintMirrors(pixels: Int32Array, { keep, flip }: RasterOp, x: number, y: number): number {
    const { width, height } = this.size;
    let written = 0;
    for (let row = this.centreY - y; row <= this.centreY + y; row += 2 * y || 1) {
      for (let column = this.centreX - x; column <= this.centreX + x; column += 2 * x || 1) {
        if (column < 0 || row < 0 || column >= width || row >= height) continue;
        pixels[row * width + column] = (pixels[row * width + column] & keep) ^ flip;
        written++;
      }
    }
    return written;
  }
}

/** The circle's own pixels and everything inside them. */
export function filledCircle(size: Size, centreX: number, centreY: number, radius: number): Shape {
  const runs = new Runs(size);
  const top = Math.min(size.height - 1, centreY + radius);
  for (let y = top; y >= Math.max(0, centreY - radius); y--) {
    const rise = Math.abs(y - centreY);
    // In the steep octants a row has one pixel; in the shallow ones it runs out to where the circle leaves the row.
    const shallowReach = rise === 0 ? 0 : Math.floor(Math.sqrt(radius * radius - (rise - 0.5) ** 2));
    const reach = Math.max(heightAt(radius, rise), Math.min(rise, shallowReach));
    runs.addSpan(y, centreX - reach, centreX + reach + 1);
  }
  return runs;
}

/** The midpoint ellipse, each pixel once. */
export function ellipse(size: Size, centreX: number, centreY: number, radiusX: number, radiusY: number): Shape {
  const runs = new Runs(size);
  for (const [x, y] of ellipseQuadrant(radiusX, radiusY)) {
    for (let row = centreY - y; row <= centreY + y; row += 2 * y || 1) {
      runs.addSpan(row, centreX + x, centreX + x + 1);
      if (x > 0) runs.addSpan(row, centreX - x, centreX - x + 1);
    }
  }
  return runs;
}
