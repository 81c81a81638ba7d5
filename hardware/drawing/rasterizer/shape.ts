import { firstWhere } from '../../common/search.ts';
import type { RasterOp } from '../../memory/frame-buffer.ts';
import type { Shape } from '../../memory/source-line-map.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A figure is clipped to the frame buffer, and painted a few steps at a time so that the beam can see it half drawn. */
export type { Shape };

/** Below this length a loop beats the call to `fill`. */
const SHORT_RUN = 24;

/** Writes `length` pixels at neighbouring addresses. `keep` and `flip` are those of a `RasterOp`. */
export function paintRun(pixels: Int32Array, keep: number, flip: number, start: number, length: number): void {
  const end = start + length;
  if (keep !== 0) for (let at = start; at < end; at++) pixels[at] = (pixels[at] & keep) ^ flip;
  else if (length > SHORT_RUN) pixels.fill(flip, start, end);
  else for (let at = start; at < end; at++) pixels[at] = flip;
}

/** Runs of neighbouring addresses, a pixel a step. */
export class Runs implements Shape {
  steps = 0;
  private readonly addresses: number[] = [];
  /** The step at which each run ends. */
  private readonly ends: number[] = [];

  constructor(private readonly size: Size) {}

  get storedNumbers(): number {
    return 2 * this.ends.length;
  }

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
      paintRun(pixels, keep, flip, start, length);
      step += length;
    }
    return to - from;
  }
}

/** Shapes painted one after another. */
export class Sequence implements Shape {
  readonly steps: number = 0;
  readonly storedNumbers: number = 0;
  private readonly starts: number[] = [];

  constructor(private readonly shapes: readonly Shape[]) {
    for (const shape of shapes) {
      this.starts.push(this.steps);
      this.steps += shape.steps;
      this.storedNumbers += shape.storedNumbers + 2;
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
