/**
 * The rasterizer: turns figures into timed frame-buffer writes.
 * Not emulated: wide or dashed lines, pattern fills and block copies.
 */

import type { Job } from '../bus/work.ts';
import { roundHalfUp as round } from '../common/units.ts';
import type { Machine } from '../machine.ts';
import type { RasterOp } from '../memory/frame-buffer.ts';
import type { Path } from './geometry/paths.ts';
import type { Plotter } from './plotter.ts';
import { Circle, ellipse, filledCircle } from './rasterizer/circle.ts';
import { filledPolygon, filledRectangle, floodedRegion } from './rasterizer/fills.ts';
import { lineJob } from './rasterizer/line-job.ts';
import { outline, outlineOnce } from './rasterizer/outline.ts';
import { Runs, type Shape } from './rasterizer/shape.ts';
import { ShapeJob } from './rasterizer/shape-job.ts';

/** Memory cycles that one step takes. A word holds four pixels of a span, and a block write clears sixteen. */
const CYCLES = { pixel: 1, octantStep: 8, spanPixel: 1 / 4, floodPixel: 2, clearedPixel: 1 / 16 };

const rounded = (paths: readonly Path[]): Path[] => paths.map((points) => points.map(round));
const pointsIn = (paths: readonly Path[]): number => paths.reduce((sum, points) => sum + points.length / 2, 0);

export class Rasterizer implements Plotter {
  constructor(private readonly machine: Machine) {}

  point(x: number, y: number): Job {
    return this.job(new Runs(this.machine.frameBuffer).addSpan(round(y), round(x), round(x) + 1), CYCLES.pixel);
  }

  line(x0: number, y0: number, x1: number, y1: number): Job {
    return lineJob(this.machine, round(x0), round(y0), round(x1), round(y1));
  }

  paths(paths: readonly Path[]): Job {
    const trace = this.machine.processor.registers.operation === 'XOR' ? outlineOnce : outline;
    return this.job(trace(this.machine.frameBuffer, rounded(paths)), CYCLES.pixel, pointsIn(paths));
  }

  circle(x: number, y: number, radius: number): Job {
    return this.job(new Circle(this.machine.frameBuffer, round(x), round(y), round(radius)), CYCLES.octantStep);
  }

  ellipse(x: number, y: number, radiusX: number, radiusY: number): Job {
    const shape = ellipse(this.machine.frameBuffer, round(x), round(y), round(radiusX), round(radiusY));
    return this.job(shape, CYCLES.pixel, round(radiusX) + round(radiusY));
  }

  fillRectangle(x0: number, y0: number, x1: number, y1: number): Job {
    const shape = filledRectangle(this.machine.frameBuffer, round(x0), round(y0), round(x1), round(y1));
    return this.job(shape, CYCLES.spanPixel);
  }

  fillCircle(x: number, y: number, radius: number): Job {
    return this.job(filledCircle(this.machine.frameBuffer, round(x), round(y), round(radius)), CYCLES.spanPixel);
  }

  fillPolygon(contours: readonly Path[]): Job {
    return this.job(filledPolygon(this.machine.frameBuffer, rounded(contours)), CYCLES.spanPixel, pointsIn(contours));
  }

  flood(x: number, y: number): Job {
    const { frameBuffer } = this.machine;
    return this.job(floodedRegion(frameBuffer, frameBuffer.drawn, round(x), round(y)), CYCLES.floodPixel);
  }

  clear(): Job {
    const { frameBuffer } = this.machine;
    const everything = filledRectangle(frameBuffer, 0, 0, frameBuffer.width, frameBuffer.height);
    return this.job(everything, CYCLES.clearedPixel, 0, frameBuffer.rasterOp(0, 'COPY'));
  }

  private job(shape: Shape, cyclesPerStep: number, setUpCycles = 0, rasterOp?: RasterOp): Job {
    const { frameBuffer, processor, pixelWriteNs } = this.machine;
    const ink = rasterOp ?? frameBuffer.rasterOp(processor.registers.colour, processor.registers.operation);
    const stepNs = cyclesPerStep * pixelWriteNs;
    return new ShapeJob(shape, frameBuffer, ink, processor.line, stepNs, setUpCycles * pixelWriteNs);
  }
}
