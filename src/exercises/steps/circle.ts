// Circles are stepped over the octant from (0, r), while x < y. The other seven octants are its mirror images.
import { stepsDiagonally, type Tie } from './conventions.ts';
import type { DecisionStep, Point } from './step.ts';

/** d is always odd, so it is never a tie. It is updated from the pixel before the step. */
export function* bresenhamCircleSteps(r: number): Generator<DecisionStep> {
  let x = 0;
  let y = r;
  let d = 3 - 2 * r;
  while (x < y) {
    const decision = d;
    const diagonal = d >= 0;
    d += diagonal ? 4 * (x - y) + 10 : 4 * x + 6;
    x += 1;
    if (diagonal) y -= 1;
    yield { pixel: [x, y], decision, nextDecision: d, diagonal };
  }
}

/**
 * p is x² + y² − r² at the midpoint, updated from the pixel after the step. It starts at 5/4 − r, or with the
 * quarter dropped at 1 − r. Then a p of 0 stands for 1/4, so only a diagonal tie gives the nearest pixel.
 */
export function* midpointCircleSteps(r: number, tie: Tie, start: 1 | 1.25): Generator<DecisionStep> {
  let x = 0;
  let y = r;
  let p = start - r;
  while (x < y) {
    const decision = p;
    const diagonal = stepsDiagonally(p, tie);
    x += 1;
    if (diagonal) y -= 1;
    p += diagonal ? 2 * x + 1 - 2 * y : 2 * x + 1;
    yield { pixel: [x, y], decision, nextDecision: p, diagonal, ...(decision === 0 && { mark: 'tie' }) };
  }
}

/** Returns a pixel's mirror images in the axes. For a pixel on an axis, some of them coincide. */
export function fourWays([x, y]: Point): Point[] {
  return [
    [x, y],
    [x, 0 - y],
    [0 - x, 0 - y],
    [0 - x, y],
  ];
}

/** Returns a pixel's mirror images in the axes and the diagonals. */
export function eightWays([x, y]: Point): Point[] {
  return [...fourWays([x, y]), ...fourWays([y, x])];
}
