// Both algorithms clip a line to a window, edges included. They use exact fractions, so a line through a corner is
// handled exactly.
import type { Conventions } from './conventions.ts';
import { Fraction } from './fraction.ts';
import type { Box, Point } from './step.ts';

export type Segment = [from: Point, to: Point];
export type Side = keyof Box;
type ExactPoint = [x: Fraction, y: Fraction];

/** These are an outcode's bits, from the lowest. Written in binary, it reads top, bottom, right, left. */
const SIDES: readonly Side[] = ['left', 'right', 'bottom', 'top'];
const ZERO = Fraction.of(0);

const toExact = ([x, y]: Point): ExactPoint => [Fraction.of(x), Fraction.of(y)];
const toPoint = ([x, y]: ExactPoint): Point => [x.toNumber(), y.toNumber()];

export function isUpright(side: Side): boolean {
  return side === 'left' || side === 'right';
}

/** Returns how far inside one side of the window a point is. The distance is negative outside. */
function depthInside([x, y]: ExactPoint, window: Box, side: Side): Fraction {
  const [value, limit] = [isUpright(side) ? x : y, Fraction.of(window[side])];
  return side === 'left' || side === 'bottom' ? value.minus(limit) : limit.minus(value);
}

function outcode(point: ExactPoint, window: Box): number {
  return SIDES.reduce((code, side, bit) => code | (depthInside(point, window, side).isBelow(ZERO) ? 1 << bit : 0), 0);
}

function crossing([x0, y0]: ExactPoint, [x1, y1]: ExactPoint, window: Box, side: Side): ExactPoint {
  const limit = Fraction.of(window[side]);
  const [dx, dy] = [x1.minus(x0), y1.minus(y0)];
  if (isUpright(side)) return [limit, y0.plus(dy.times(limit.minus(x0)).over(dx))];
  return [x0.plus(dx.times(limit.minus(y0)).over(dy)), limit];
}

export type OutcodeStep = { readonly ends: Segment; readonly codes: readonly [number, number] } & (
  | { readonly action: 'accept' | 'reject' }
  | { readonly action: 'cut'; readonly end: 0 | 1; readonly side: Side; readonly point: Point }
);

/** The last step accepts or rejects what is left. */
export function* cohenSutherlandSteps(line: Segment, window: Box, order: Conventions['edges']): Generator<OutcodeStep> {
  const points = line.map(toExact);
  while (true) {
    const ends = points.map(toPoint) as Segment;
    const codes = [outcode(points[0], window), outcode(points[1], window)] as const;
    if ((codes[0] | codes[1]) === 0) return yield { ends, codes, action: 'accept' };
    if ((codes[0] & codes[1]) !== 0) return yield { ends, codes, action: 'reject' };
    const end = codes[0] !== 0 ? 0 : 1;
    const crossed = SIDES.filter((_, bit) => codes[end] & (1 << bit));
    const side = crossed[order === 'left-first' ? 0 : crossed.length - 1];
    points[end] = crossing(points[0], points[1], window, side);
    yield { ends, codes, action: 'cut', end, side, point: toPoint(points[end]) };
  }
}

export interface ParameterStep {
  readonly side: Side;
  readonly p: number;
  readonly q: number;
  /** The line meets this side at t = q / p. A parallel line has no t. */
  readonly t?: number;
  /** `inside` and `outside` are for a line parallel to the side. */
  readonly action: 'enters' | 'leaves' | 'inside' | 'outside';
  /** This part of the line is left after the step. `range` gives it as parameters, and `remains` as points. */
  readonly range: readonly [enter: number, leave: number];
  readonly remains: Segment | null;
}

/** There is one step for each side, as in an exam answer. Only a line parallel to a side and outside it stops early. */
export function* liangBarskySteps(line: Segment, window: Box): Generator<ParameterStep> {
  const [[x0, y0], [x1, y1]] = line.map(toExact);
  const [dx, dy] = [x1.minus(x0), y1.minus(y0)];
  const towardsSide = { left: ZERO.minus(dx), right: dx, bottom: ZERO.minus(dy), top: dy };
  const pointAt = (t: Fraction): Point => toPoint([x0.plus(t.times(dx)), y0.plus(t.times(dy))]);
  let [enter, leave] = [ZERO, Fraction.of(1)];
  for (const side of SIDES) {
    const [p, q] = [towardsSide[side], depthInside([x0, y0], window, side)];
    const action = meeting(p, q);
    const t = p.numerator === 0n ? undefined : q.over(p);
    if (t && action === 'enters' && enter.isBelow(t)) enter = t;
    if (t && action === 'leaves' && t.isBelow(leave)) leave = t;
    const remains: Segment | null =
      action === 'outside' || leave.isBelow(enter) ? null : [pointAt(enter), pointAt(leave)];
    const range = [enter.toNumber(), leave.toNumber()] as const;
    yield { side, p: p.toNumber(), q: q.toNumber(), t: t?.toNumber(), action, range, remains };
    if (action === 'outside') return;
  }
}

function meeting(p: Fraction, q: Fraction): ParameterStep['action'] {
  if (p.numerator === 0n) return q.isBelow(ZERO) ? 'outside' : 'inside';
  return p.isBelow(ZERO) ? 'enters' : 'leaves';
}
