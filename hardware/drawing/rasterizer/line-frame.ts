export type Point = [x: number, y: number];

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

export function longerAxis(from: Point, to: Point): 'x' | 'y' {
  return Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 'x' : 'y';
}

/** The ends are whole numbers. */
export function frameAlong(axis: 'x' | 'y', from: Point, to: Point): LineFrame {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const [u0, v0, du, dv] = axis === 'x' ? [from[0], from[1], dx, dy] : [from[1], from[0], dy, dx];
  return { from, to, axis, u0, v0, du: Math.abs(du), dv: Math.abs(dv), su: du < 0 ? -1 : 1, sv: dv < 0 ? -1 : 1 };
}

/** For sorting the ends of a line: the left one first, or of an upright line the lower one. */
export const leftFirst = (a: Point, b: Point): number => a[0] - b[0] || a[1] - b[1];

/** The frame that the rasterizer uses, in which A to B and B to A are the same pixels. */
export function frameFromLeft(first: Point, second: Point): LineFrame {
  const [from, to] = [first, second].sort(leftFirst);
  return frameAlong(longerAxis(from, to), from, to);
}
