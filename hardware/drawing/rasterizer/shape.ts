import { firstWhere } from '../../common/search.ts';
import type { RasterOp } from '../../memory/frame-buffer.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A figure, clipped to a frame buffer, that can be painted a few steps at a time so that it races the beam. */
export interface Shape {
  readonly steps: number;
  /** Paints the steps from `from` up to `to`, and gives the number of pixels written. */
  paint(pixels: Int32Array, rasterOp: RasterOp, from: number, to: number): number;
}

/** Below this length a loop beats the call to `fill`. */
const SHORT_RUN = 16;

/** Runs of neighbouring addresses, a pixel a step. */
export class Runs implements Shape {
  steps = 0;
  private readonly addresses: number[] = [];
  /** The step at which each run ends. */
  private readonly ends: number[] = [];

  constructor(private readonly size: Size) {}

  /** Adds what is on the screen of row `y` from `left` up to `right`. */
  addSpan(y: number, left: number, right: number): this {
    const { width, height } = this.size;
    const start = Math.max(0, left);
    const length = Math.min(width, right) - start;
    return y >= 0 && y < height && length > 0 ? this.add(y * width + start, length) : this;
  }

  add(address: number, length: number): this {
    this.steps += length;
    this.addresses.push(address);
    this.ends.push(this.steps);
    return this;
  }

  paint(pixels: Int32Array, { keep, flip }: RasterOp, from: number, to: number): number {
    const { addresses, ends } = this;
    let run = from === 0 ? 0 : firstWhere(0, ends.length, (index) => ends[index] > from);
    for (let step = from; step < to; run++) {
      const start = addresses[run] + step - (run > 0 ? ends[run - 1] : 0);
      const length = Math.min(to, ends[run]) - step;
      if (keep === 0 && length > SHORT_RUN) pixels.fill(flip, start, start + length);
      else for (let at = start; at < start + length; at++) pixels[at] = (pixels[at] & keep) ^ flip;
      step += length;
    }
    return to - from;
  }
}

/** Shapes painted one after another. */
export class Sequence implements Shape {
  readonly steps: number = 0;
  private readonly starts: number[] = [];

  constructor(private readonly shapes: readonly Shape[]) {
    for (const shape of shapes) {
      this.starts.push(this.steps);
      this.steps += shape.steps;
    }
  }

  paint(pixels: Int32Array, rasterOp: RasterOp, from: number, to: number): number {
    const { shapes, starts } = this;
    let written = 0;
    const first = Math.max(0, firstWhere(0, starts.length, (index) => starts[index] > from) - 1);
    for (let index = first; index < shapes.length && starts[index] < to; index++) {
      const start = starts[index];
      written += shapes[index].paint(
        pixels,
        rasterOp,
        Math.max(0, from - start),
        Math.min(shapes[index].steps, to - start),
      );
    }
    return written;
  }
}
