import { InputError } from '../../../hardware/common/input-error.ts';
import type { LineFrame } from '../../../hardware/drawing/rasterizer/line-frame.ts';
import { frameAlong, leftFirst, longerAxis } from '../../../hardware/drawing/rasterizer/line-frame.ts';
import { type Conventions, roundBy } from './conventions.ts';
import type { Point } from './step.ts';

/** Rounds the ends to pixels, and picks the end to start from and the axis to step along. */
export function frameLine(first: Point, second: Point, conventions: Conventions): LineFrame {
  const ends = [first, second].map((end) => end.map((value) => roundBy(conventions.rounding, value)) as Point);
  if (conventions.start === 'left') ends.sort(leftFirst);
  const [from, to] = ends;
  const longer = longerAxis(from, to);
  const axis = conventions.axis === 'auto' ? longer : conventions.axis;
  const frame = frameAlong(axis, from, to);
  if (frame.du === 0 && frame.dv !== 0) {
    throw new InputError(
      `This line cannot be stepped along ${axis}: Δ${axis} is 0, so its slope divides by zero. Use axis ${longer} or auto.`,
    );
  }
  return frame;
}

export function pointAt(frame: LineFrame, u: number, v: number): Point {
  return frame.axis === 'x' ? [u, v] : [v, u];
}

/** This is the inverse of `pointAt`. */
export function inFrame(frame: LineFrame, [x, y]: Point): [u: number, v: number] {
  return pointAt(frame, x, y);
}
