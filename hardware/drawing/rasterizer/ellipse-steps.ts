// The midpoint ellipse, over the quadrant from (0, ry) to (rx, 0). Radii are whole, from 0 to 32767.
import type { Point } from './line-frame.ts';

export interface EllipseStep {
  readonly pixel: Point;
  /** The value that chose this pixel, and the value after this step's update. */
  readonly decision: number;
  readonly nextDecision: number;
  readonly diagonal: boolean;
  /** Set on the steps that lie past the end of the textbook's loop. */
  readonly mark?: 'tip';
  /** Region 1 is flatter than 45° and steps along x; region 2 steps down y. */
  readonly region: 1 | 2;
}

/**
 * ry²x² + rx²y² − rx²ry² for x and y in halves: negative inside the ellipse. Its terms reach 2⁶⁰, so they are
 * summed as big integers. Near the curve the sum stays under 2⁴⁸, where a double holds every quarter.
 */
function ellipseFunction(rx: number, ry: number, x: number, y: number): number {
  const squared = (value: number): bigint => BigInt(value) ** 2n;
  return Number(squared(ry * 2 * x) + squared(rx * 2 * y) - squared(2 * rx * ry)) / 4;
}

/** No decision is ever a tie: no midpoint lies on an ellipse with whole, positive radii. */
export function* ellipseSteps(rx: number, ry: number): Generator<EllipseStep> {
  const rx2 = rx * rx;
  const ry2 = ry * ry;
  let x = 0;
  let y = ry;

  let p = ry2 - rx2 * ry + rx2 / 4;
  while (ry2 * x < rx2 * y) {
    const decision = p;
    const diagonal = p >= 0;
    x += 1;
    if (diagonal) y -= 1;
    p += diagonal ? 2 * ry2 * x - 2 * rx2 * y + ry2 : 2 * ry2 * x + ry2;
    yield { pixel: [x, y], decision, nextDecision: p, diagonal, region: 1 };
  }

  p = ellipseFunction(rx, ry, x + 0.5, y - 1);
  while (y > 0) {
    const decision = p;
    const diagonal = p <= 0;
    y -= 1;
    if (diagonal) x += 1;
    p += diagonal ? 2 * ry2 * x - 2 * rx2 * y + rx2 : rx2 - 2 * rx2 * y;
    yield { pixel: [x, y], decision, nextDecision: p, diagonal, region: 2 };
  }

  // The textbook stops on reaching y = 0, which a thin ellipse does short of its tip.
  p = ellipseFunction(rx, ry, x + 0.5, 0);
  while (x < rx) {
    const decision = p;
    x += 1;
    p += 2 * ry2 * x;
    yield { pixel: [x, 0], decision, nextDecision: p, diagonal: false, region: 2, mark: 'tip' };
  }
}

/** The pixels from (0, ry) to (rx, 0), unbroken and each once. */
export function ellipseQuadrant(rx: number, ry: number): Point[] {
  const pixels: Point[] = [[0, ry]];
  for (const step of ellipseSteps(rx, ry)) pixels.push(step.pixel);
  return pixels;
}
