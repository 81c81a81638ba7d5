// The frame buffer's loops for the lines other than Bresenham's. Each gives the pixels of its stepping form from the
// left end in exact arithmetic: the machine's registers are taken to be wide enough never to drift.

import { blueOf, greenOf, LIGHT_OF_LEVEL, levelOfLight, packRgb, redOf } from '../../common/colour.ts';
import { firstWhere } from '../../common/search.ts';
import type { Rgb } from '../../common/units.ts';
import type { RasterOp } from '../../memory/frame-buffer.ts';
import type { LookupTable } from '../../memory/lookup-table.ts';
import type { LineFrame } from './line-frame.ts';
import type { Shape, Size } from './shape.ts';

/** The steps of a line that may touch the screen, found without walking the rest. */
abstract class ClippedLine implements Shape {
  readonly steps: number;
  readonly storedNumbers = 32;
  private readonly first: number;
  private readonly uStride: number;
  private readonly vStride: number;
  private readonly vLimit: number;

  constructor(
    size: Size,
    protected readonly frame: LineFrame,
    /** Added to v before it is rounded down, in units of 1 / (2·du). */
    private readonly bias: number,
  ) {
    const { axis, u0, su, sv, du } = frame;
    const uLimit = axis === 'x' ? size.width : size.height;
    this.vLimit = axis === 'x' ? size.height : size.width;
    [this.uStride, this.vStride] = axis === 'x' ? [1, size.width] : [size.width, 1];
    /** −1 before the screen, 0 on it and 1 past it, in the direction of travel. */
    const side = (value: number, lowest: number, limit: number, direction: number): number =>
      direction * (value < lowest ? -1 : value >= limit ? 1 : 0);
    const sides = (step: number): number[] => [
      side(u0 + su * step, 0, uLimit, su),
      // From v = −1, Wu's upper pixel is on the screen.
      side(this.positionAt(step)[0], -1, this.vLimit, sv),
    ];
    this.first = firstWhere(0, du + 1, (step) => Math.min(...sides(step)) >= 0);
    this.steps = firstWhere(this.first, du + 1, (step) => Math.max(...sides(step)) > 0) - this.first;
  }

  paint(pixels: Int32Array, rasterOp: RasterOp, from: number, to: number): number {
    const { u0, su, sv, du, dv } = this.frame;
    const whole = 2 * du || 1;
    let [v, remainder] = this.positionAt(this.first + from);
    let written = 0;
    for (let step = this.first + from; step < this.first + to; step++) {
      written += this.paintStep(pixels, rasterOp, u0 + su * step, v, remainder / whole);
      remainder += 2 * sv * dv;
      const carry = Math.floor(remainder / whole);
      v += carry;
      remainder -= carry * whole;
    }
    return written;
  }

  /** Gives the number of pixels written. */
  protected abstract paintStep(pixels: Int32Array, rasterOp: RasterOp, u: number, v: number, fraction: number): number;

  /** −1 off the screen. */
  protected addressOf(u: number, v: number): number {
    return v >= 0 && v < this.vLimit ? u * this.uStride + v * this.vStride : -1;
  }

  /** v, and what is left over. Exact even where the product outgrows a double. */
  private positionAt(step: number): [v: number, remainder: number] {
    const { v0, sv, du, dv } = this.frame;
    const whole = 2 * du || 1;
    const total = 2 * step * sv * dv + this.bias;
    if (Math.abs(total) < 2 ** 52) {
      const moved = Math.floor(total / whole);
      return [v0 + moved, total - moved * whole];
    }
    const exact = BigInt(2 * step) * BigInt(sv * dv) + BigInt(this.bias);
    const remainder = ((exact % BigInt(whole)) + BigInt(whole)) % BigInt(whole);
    return [v0 + Number((exact - remainder) / BigInt(whole)), Number(remainder)];
  }
}

/** The nearest pixel at each step. DDA and the direct equation round a half up; midpoint steps straight. */
export class NearestLine extends ClippedLine {
  constructor(size: Size, frame: LineFrame, half: 'up' | 'straight') {
    super(size, frame, half === 'straight' && frame.sv > 0 ? Math.max(0, frame.du - 1) : frame.du);
  }

  protected paintStep(pixels: Int32Array, { keep, flip }: RasterOp, u: number, v: number): number {
    const address = this.addressOf(u, v);
    if (address < 0) return 0;
    pixels[address] = (pixels[address] & keep) ^ flip;
    return 1;
  }
}

function mixedLight(under: Rgb, over: Rgb, share: number): Rgb {
  const mix = (gun: (colour: Rgb) => number): number =>
    levelOfLight(LIGHT_OF_LEVEL[gun(under)] * (1 - share) + LIGHT_OF_LEVEL[gun(over)] * share);
  return packRgb(mix(redOf), mix(greenOf), mix(blueOf));
}

function distance(a: Rgb, b: Rgb): number {
  return (redOf(a) - redOf(b)) ** 2 + (greenOf(a) - greenOf(b)) ** 2 + (blueOf(a) - blueOf(b)) ** 2;
}

/** Wu's line: each of a pair of pixels takes its share of the drawing colour's light, as nearly as the lookup table can show. */
export class ShadedLine extends ClippedLine {
  constructor(
    size: Size,
    frame: LineFrame,
    private readonly table: LookupTable,
    private readonly colour: number,
    /** The operation that draws the line. Any other only records which pixels are touched, and does not blend. */
    private readonly drawingOp: RasterOp,
  ) {
    super(size, frame, 0);
  }

  protected paintStep(pixels: Int32Array, rasterOp: RasterOp, u: number, v: number, fraction: number): number {
    return (
      this.shade(pixels, rasterOp, this.addressOf(u, v), 1 - fraction) +
      this.shade(pixels, rasterOp, this.addressOf(u, v + 1), fraction)
    );
  }

  private shade(pixels: Int32Array, rasterOp: RasterOp, address: number, share: number): number {
    if (address < 0 || share === 0) return 0;
    const value =
      rasterOp === this.drawingOp && share < 1 ? this.blend(pixels[address], share) & ~rasterOp.keep : rasterOp.flip;
    pixels[address] = (pixels[address] & rasterOp.keep) ^ value;
    return 1;
  }

  private blend(old: number, share: number): number {
    const { table } = this;
    const colour = mixedLight(table.colourOf(old), table.colourOf(this.colour), share);
    const nearest = table.nearest(colour);
    // The table never offers the background, but a faint share may well be nearest to what is there.
    return distance(colour, table.colourOf(old)) <= distance(colour, table.colourOf(nearest)) ? old : nearest;
  }
}
