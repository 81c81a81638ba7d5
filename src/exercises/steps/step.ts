import type { Point } from '../../../hardware/drawing/rasterizer/line-frame.ts';

export type { Point };

/** A mark says why a step is special: a convention decided it, or it lies past the end of the textbook's loop. */
export type Mark = 'tie' | 'rounding' | 'precision' | 'gap' | 'tip';

/** This step chooses between two candidate pixels by the sign of a decision value. */
export interface DecisionStep {
  readonly pixel: Point;
  /** This value chose the pixel. */
  readonly decision: number;
  /** This is the value after the step's update. */
  readonly nextDecision: number;
  readonly diagonal: boolean;
  readonly mark?: Mark;
}

export function samePoint(a: Point, b: Point): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

/** Returns one number for a pixel, for use in sets and maps. The coordinates must be whole and within ±2²⁵. */
export function pixelKey([x, y]: Point): number {
  return x * 2 ** 26 + y;
}

export function distinctPixels(pixels: readonly Point[]): Point[] {
  return [...new Map(pixels.map((pixel) => [pixelKey(pixel), pixel])).values()];
}

/** Turns x0, y0, x1, y1 and so on into points. */
export function toPoints(numbers: readonly number[]): Point[] {
  return Array.from({ length: Math.floor(numbers.length / 2) }, (_, at) => [numbers[2 * at], numbers[2 * at + 1]]);
}

/** A box is an axis-aligned rectangle that includes its edges. */
export interface Box {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

export function boxAround(points: readonly Point[], margin = 0): Box {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { left: left - margin, bottom: bottom - margin, right: right + margin, top: top + margin };
}

export function boxHolds({ left, bottom, right, top }: Box, [x, y]: Point): boolean {
  return x >= left && x <= right && y >= bottom && y <= top;
}
