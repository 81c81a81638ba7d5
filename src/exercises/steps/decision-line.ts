// These two line algorithms need only whole numbers. They differ in their derivation and in their usual tie rule.

import type { LineFrame } from '../../../hardware/drawing/rasterizer/line-frame.ts';
import { stepsDiagonally, type Tie } from './conventions.ts';
import { pointAt } from './line-frame.ts';
import type { DecisionStep } from './step.ts';

/**
 * Along a forced short axis, v moves a whole `stride` at every step and the decision is about the `rest` of dv.
 * Otherwise the stride is 0 and the rest is dv, as in the textbook.
 */
export function splitSlope({ du, dv }: LineFrame): { stride: number; rest: number } {
  return dv > du ? { stride: Math.floor(dv / du), rest: dv % du } : { stride: 0, rest: dv };
}

/** p is du times the difference between the two candidates' distances from the line. */
export function* bresenhamSteps(frame: LineFrame, tie: Tie): Generator<DecisionStep> {
  const { du, su, sv } = frame;
  const { stride, rest: dv } = splitSlope(frame);
  let { u0: u, v0: v } = frame;
  let p = 2 * dv - du;
  for (let step = 0; step < du; step++) {
    const decision = p;
    const diagonal = stepsDiagonally(p, tie);
    u += su;
    v += sv * (diagonal ? stride + 1 : stride);
    p += diagonal ? 2 * dv - 2 * du : 2 * dv;
    yield { pixel: pointAt(frame, u, v), decision, nextDecision: p, diagonal };
  }
}

/** d is the line's implicit function at the midpoint between the candidates, times `scale`; 2 keeps it whole. */
export function* midpointLineSteps(frame: LineFrame, tie: Tie, scale: 1 | 2): Generator<DecisionStep> {
  const { du, su, sv } = frame;
  const { stride, rest: dv } = splitSlope(frame);
  const straightIncrement = scale * dv;
  const diagonalIncrement = scale * (dv - du);
  let { u0: u, v0: v } = frame;
  let d = scale * (dv - du / 2);
  for (let step = 0; step < du; step++) {
    const decision = d;
    const diagonal = stepsDiagonally(d, tie);
    u += su;
    v += sv * (diagonal ? stride + 1 : stride);
    d += diagonal ? diagonalIncrement : straightIncrement;
    yield { pixel: pointAt(frame, u, v), decision, nextDecision: d, diagonal };
  }
}
