import { DEFAULT_CONVENTIONS } from '../../../src/exercises/steps/conventions.ts';
import { frameLine, type LineFrame } from '../../../src/exercises/steps/line-frame.ts';
import type { Job } from '../../bus/work.ts';
import type { Machine } from '../../machine.ts';
import type { RasterOp } from '../../memory/frame-buffer.ts';
import { Line } from './line.ts';
import { lineCost } from './line-cost.ts';
import { NearestLine, ShadedLine } from './other-lines.ts';
import type { Shape } from './shape.ts';
import { ShapeJob } from './shape-job.ts';

export const LINE_ALGORITHM_NAMES = ['bresenham', 'midpoint', 'dda', 'direct', 'wu'] as const;
export type LineAlgorithmName = (typeof LINE_ALGORITHM_NAMES)[number];

const COSTS = Object.fromEntries(LINE_ALGORITHM_NAMES.map((name) => [name, lineCost(name)]));
const FROM_THE_LEFT = { ...DEFAULT_CONVENTIONS, start: 'left' } as const;

/** A line between whole-number ends, by the processor's current algorithm and at that algorithm's cost. */
export function lineJob(machine: Machine, x0: number, y0: number, x1: number, y1: number): Job {
  const { frameBuffer, processor, pixelWriteNs } = machine;
  const { colour, operation, lineAlgorithm } = processor.registers;
  const rasterOp = frameBuffer.rasterOp(colour, operation);
  if (lineAlgorithm === 'bresenham') {
    return new ShapeJob(new Line(frameBuffer, x0, y0, x1, y1), frameBuffer, rasterOp, processor.line, pixelWriteNs);
  }
  const shape = otherLine(machine, frameLine([x0, y0], [x1, y1], FROM_THE_LEFT), rasterOp);
  const { step, setUp } = COSTS[lineAlgorithm];
  return new ShapeJob(shape, frameBuffer, rasterOp, processor.line, step * pixelWriteNs, setUp * pixelWriteNs);
}

function otherLine({ frameBuffer, processor, table }: Machine, frame: LineFrame, rasterOp: RasterOp): Shape {
  const { colour, operation, lineAlgorithm } = processor.registers;
  if (lineAlgorithm === 'wu') {
    if (operation === 'COPY') return new ShadedLine(frameBuffer, frame, table, colour, rasterOp);
    processor.warn(`Wu's line cannot blend under OP ${operation}: only the brighter pixel of each pair is written.`);
  }
  return new NearestLine(frameBuffer, frame, lineAlgorithm === 'midpoint' ? 'straight' : 'up');
}
