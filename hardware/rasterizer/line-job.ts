import type { Machine } from '../machine.ts';
import type { Job } from '../processor/work.ts';
import { Line } from './line.ts';
import { ShapeJob } from './shape-job.ts';

export const LINE_ALGORITHM_NAMES = ['bresenham'] as const;
export type LineAlgorithmName = (typeof LINE_ALGORITHM_NAMES)[number];

/** A line between whole-number ends, by the processor's current algorithm and at that algorithm's cost. */
export function lineJob(machine: Machine, x0: number, y0: number, x1: number, y1: number): Job {
  const { frameBuffer, processor } = machine;
  const pen = frameBuffer.pen(processor.registers.colour, processor.registers.operation);
  return new ShapeJob(new Line(frameBuffer, x0, y0, x1, y1), frameBuffer, pen, processor.line, machine.pixelWriteNs);
}
