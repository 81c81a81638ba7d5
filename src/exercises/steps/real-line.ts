// These three line algorithms calculate the line's real position, so their pixels depend on the precision.

import type { LineFrame } from '../../../hardware/drawing/rasterizer/line-frame.ts';
import type { Arithmetic } from './arithmetic.ts';
import type { Rounding } from './conventions.ts';
import { pointAt } from './line-frame.ts';
import type { Mark, Point } from './step.ts';

export interface WeightedPixel {
  readonly pixel: Point;
  /** The intensity runs from 0 to 1. */
  readonly intensity: number;
}

export interface RealStep {
  /** For Wu's line this is the brighter of the two pixels. */
  readonly pixel: Point;
  /** This is the point before rounding, at the algorithm's precision. */
  readonly exact: Point;
  /** Only Wu's line has this pair of pixels. The one with the lower coordinate comes first. */
  readonly shades?: readonly [WeightedPixel, WeightedPixel];
  readonly mark?: Mark;
}

/** Returns how far v moves in one step. */
export function increment<Real>({ du, dv, sv }: LineFrame, real: Arithmetic<Real>): Real {
  return du === 0 ? real.of(0) : real.divide(real.of(sv * dv), real.of(du));
}

/** Returns the m and b of v = m·u + b. */
export function slopeAndIntercept<Real>(frame: LineFrame, real: Arithmetic<Real>): [m: Real, b: Real] {
  const { u0, v0, du, dv, su, sv } = frame;
  const m = du === 0 ? real.of(0) : real.divide(real.of(sv * dv), real.of(su * du));
  return [m, real.subtract(real.of(v0), real.multiply(m, real.of(u0)))];
}

export function* directSteps<Real>(frame: LineFrame, real: Arithmetic<Real>, rounding: Rounding): Generator<RealStep> {
  const [m, b] = slopeAndIntercept(frame, real);
  let u = frame.u0;
  for (let step = 0; step < frame.du; step++) {
    u += frame.su;
    const v = real.add(real.multiply(m, real.of(u)), b);
    yield { pixel: pointAt(frame, u, real.round(v, rounding)), exact: pointAt(frame, u, real.toNumber(v)) };
  }
}

export function* ddaSteps<Real>(frame: LineFrame, real: Arithmetic<Real>, rounding: Rounding): Generator<RealStep> {
  const m = increment(frame, real);
  let u = frame.u0;
  let v = real.of(frame.v0);
  for (let step = 0; step < frame.du; step++) {
    u += frame.su;
    v = real.add(v, m);
    yield { pixel: pointAt(frame, u, real.round(v, rounding)), exact: pointAt(frame, u, real.toNumber(v)) };
  }
}

/** The two pixels that straddle the line share one pixel's worth of light, each by how near it is. */
export function* wuSteps<Real>(frame: LineFrame, real: Arithmetic<Real>): Generator<RealStep> {
  const m = increment(frame, real);
  let u = frame.u0;
  let v = real.of(frame.v0);
  for (let step = 0; step < frame.du; step++) {
    u += frame.su;
    v = real.add(v, m);
    const below = real.floor(v);
    const f = real.subtract(v, real.of(below));
    const lower = { pixel: pointAt(frame, u, below), intensity: real.toNumber(real.subtract(real.of(1), f)) };
    const upper = { pixel: pointAt(frame, u, below + 1), intensity: real.toNumber(f) };
    const brighter = lower.intensity > upper.intensity ? lower : upper;
    yield { pixel: brighter.pixel, exact: pointAt(frame, u, real.toNumber(v)), shades: [lower, upper] };
  }
}
