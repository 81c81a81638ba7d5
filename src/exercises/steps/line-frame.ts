import { InputError } from '../../../hardware/common/input-error.ts';
import { type Conventions, roundBy } from './conventions.ts';
import type { Point } from './step.ts';

/**
 * A line seen as the textbooks draw it: u is the coordinate that is stepped and v the one that follows.
 * For a flat line they are x and y, for a steep one y and x. So one loop serves all eight octants.
 */
export interface LineFrame {
  readonly from: Point;
  readonly to: Point;
  /** Which coordinate u is. */
  readonly axis: 'x' | 'y';
  readonly u0: number;
  readonly v0: number;
  /** The distances, never negative. There are `du` steps. */
  readonly du: number;
  readonly dv: number;
  /** The directions, 1 or −1. */
  readonly su: number;
  readonly sv: number;
}

/** Rounds the ends to pixels, and picks the end to start from and the axis to step along. */
export function frameLine(first: Point, second: Point, conventions: Conventions): LineFrame {
  const ends = [first, second].map((end) => end.map((value) => roundBy(conventions.rounding, value)) as Point);
  if (conventions.start === 'left') ends.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const [from, to] = ends;
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const longerAxis = Math.abs(dx) >= Math.abs(dy) ? 'x' : 'y';
  const axis = conventions.axis === 'auto' ? longerAxis : conventions.axis;
  const [u0, v0, du, dv] = axis === 'x' ? [from[0], from[1], dx, dy] : [from[1], from[0], dy, dx];
  if (du === 0 && dv !== 0) {
    throw new InputError(
      `This line cannot be stepped along ${axis}: Δ${axis} is 0, so its slope divides by zero. Use axis ${longerAxis} or auto.`,
    );
  }
  return { from, to, axis, u0, v0, du: Math.abs(du), dv: Math.abs(dv), su: du < 0 ? -1 : 1, sv: dv < 0 ? -1 : 1 };
}

export function pointAt(frame: LineFrame, u: number, v: number): Point {
  return frame.axis === 'x' ? [u, v] : [v, u];
}

/** The inverse of `pointAt`. */
export function inFrame(frame: LineFrame, [x, y]: Point): [u: number, v: number] {
  return pointAt(frame, x, y);
}
