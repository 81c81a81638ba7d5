// A trace is an exercise's solution, step by step. This file runs the algorithm, and marks the steps that a convention
// decided.
import { InputError } from '../../../hardware/common/input-error.ts';
import { type EllipseStep, ellipseSteps } from '../../../hardware/drawing/rasterizer/ellipse-steps.ts';
import type { LineFrame } from '../../../hardware/drawing/rasterizer/line-frame.ts';
import { arithmeticFor } from './arithmetic.ts';
import { bresenhamCircleSteps, eightWays, fourWays, midpointCircleSteps } from './circle.ts';
import { cohenSutherlandSteps, liangBarskySteps, type OutcodeStep, type ParameterStep, type Segment } from './clip.ts';
import { DEFAULT_CONVENTIONS, roundBy } from './conventions.ts';
import { bresenhamSteps, midpointLineSteps } from './decision-line.ts';
import { type Exercise, MAX_FILL_AREA, MAX_STEPS, tieOf, validateExercise } from './exercise.ts';
import { type FloodStep, floodSteps } from './flood.ts';
import { frameLine, inFrame } from './line-frame.ts';
import { type ScanLineStep, scanLineSteps, spanPixels } from './polygon.ts';
import { ddaSteps, directSteps, type RealStep, wuSteps } from './real-line.ts';
import { type Box, boxAround, type DecisionStep, distinctPixels, type Mark, type Point, toPoints } from './step.ts';

interface Worked<Kind, Step> {
  readonly kind: Kind;
  readonly exercise: Exercise;
  readonly steps: readonly Step[];
  /** These are the whole figure's pixels in screen coordinates, each listed once. A clip has none. */
  readonly pixels: readonly Point[];
}
type Line = { readonly frame: LineFrame };
type Round = { readonly centre: Point; readonly radii: Point };
type Fill = { readonly vertices: readonly Point[] };
type Clip = { readonly line: Segment; readonly window: Box; readonly clipped: Segment | null };

export type DecisionLineTrace = Worked<'decision-line', DecisionStep> & Line;
export type RealLineTrace = Worked<'real-line', RealStep> & Line;
export type CircleTrace = Worked<'circle', DecisionStep> & Round;
export type EllipseTrace = Worked<'ellipse', EllipseStep> & Round;
export type PolygonTrace = Worked<'polygon', ScanLineStep> & Fill;
export type FloodTrace = Worked<'flood', FloodStep> &
  Fill & { readonly seed: Point; readonly outline: readonly Point[]; readonly screen: Box };
export type OutcodeTrace = Worked<'cohen-sutherland', OutcodeStep> & Clip;
export type ParameterTrace = Worked<'liang-barsky', ParameterStep> & Clip;

export type LineTrace = DecisionLineTrace | RealLineTrace;
export type RoundTrace = CircleTrace | EllipseTrace;
/** These traces start from a first pixel, and add one pixel at each step. */
export type WalkTrace = LineTrace | RoundTrace;
export type ClipTrace = OutcodeTrace | ParameterTrace;
export type Trace = WalkTrace | PolygonTrace | FloodTrace | ClipTrace;

/** Throws an InputError for an exercise that is malformed or past a limit. */
export function trace(exercise: Exercise): Trace {
  validateExercise(exercise);
  const tracers = {
    line: traceLine,
    circle: traceCircle,
    ellipse: traceEllipse,
    polygon: tracePolygon,
    flood: traceFlood,
    clip: traceClip,
  };
  return tracers[exercise.figure](exercise);
}

export function isWalk(worked: Trace): worked is WalkTrace {
  return 'frame' in worked || 'centre' in worked;
}

/**
 * Returns the pixel after `step` steps, as the table gives it. A circle's or an ellipse's is relative to the centre.
 */
export function pixelAfter(worked: WalkTrace, step: number): Point {
  if (step > 0) return worked.steps[step - 1].pixel;
  return 'frame' in worked ? worked.frame.from : [0, worked.radii[1]];
}

/** Converts a pixel of the table to screen coordinates. */
export function inPlace(worked: WalkTrace, [x, y]: Point): Point {
  return 'centre' in worked ? [worked.centre[0] + x, worked.centre[1] + y] : [x, y];
}

/** Returns the exercise's numbers, rounded to pixels. */
export function wholeNumbers({ numbers, conventions }: Exercise): number[] {
  return numbers.map((value) => roundBy(conventions.rounding, value));
}

export function frameOf({ numbers, conventions }: Exercise): LineFrame {
  const [from, to] = toPoints(numbers);
  return frameLine(from, to, conventions);
}

/** Yields a line's or a circle's steps one at a time, for a caller that may not need them all. */
export function walk(exercise: Exercise): Iterable<DecisionStep | RealStep> {
  const { figure, algorithm, conventions } = exercise;
  const whole = conventions.decision === 'whole';
  if (figure === 'circle') {
    const radius = wholeNumbers(exercise)[2];
    if (algorithm === 'bresenham') return bresenhamCircleSteps(radius);
    return midpointCircleSteps(radius, tieOf(exercise), whole ? 1 : 1.25);
  }
  const frame = frameOf(exercise);
  if (algorithm === 'bresenham') return bresenhamSteps(frame, tieOf(exercise));
  if (algorithm === 'midpoint') return midpointLineSteps(frame, tieOf(exercise), whole ? 2 : 1);
  const real = arithmeticFor(conventions.precision);
  if (algorithm === 'wu') return wuSteps(frame, real);
  return (algorithm === 'dda' ? ddaSteps : directSteps)(frame, real, conventions.rounding);
}

function traceLine(exercise: Exercise): LineTrace {
  const frame = frameOf(exercise);
  if (frame.du > MAX_STEPS) {
    const [count, limit] = [frame.du, MAX_STEPS].map((steps) => steps.toLocaleString('en'));
    throw new InputError(`This line takes ${count} steps, which is too long: the limit is ${limit}.`);
  }
  const unmarked = [...walk(exercise)];
  const pixels = [frame.from, ...unmarked.map((step) => step.pixel)];
  const steps = unmarked.map((step, index) => {
    const mark = markOf(exercise, frame, step, index + 1, pixels[index]);
    return mark ? { ...step, mark } : step;
  });
  const decides = exercise.algorithm === 'bresenham' || exercise.algorithm === 'midpoint';
  return { kind: decides ? 'decision-line' : 'real-line', exercise, frame, steps, pixels } as LineTrace;
}

function markOf(
  { conventions }: Exercise,
  frame: LineFrame,
  step: DecisionStep | RealStep,
  count: number,
  previous: Point,
): Mark | undefined {
  const v = inFrame(frame, step.pixel)[1];
  const gap = Math.abs(v - inFrame(frame, previous)[1]) > 1 && frame.dv > frame.du ? 'gap' : undefined;
  if ('decision' in step) return step.decision === 0 ? 'tie' : gap;
  // This uses one division of whole numbers, so that a half is exactly a half.
  const trueV = frame.v0 + (count * frame.sv * frame.dv) / frame.du;
  if (v !== roundBy(step.shades ? 'half-up' : conventions.rounding, trueV)) return 'precision';
  if (step.shades) return gap;
  const isHalf = Math.abs(trueV % 1) === 0.5;
  return isHalf || v !== roundBy('half-up', trueV) ? 'rounding' : gap;
}

function mirrored(centre: Point, part: readonly Point[], images: (pixel: Point) => Point[]): Point[] {
  return distinctPixels(part.flatMap(images)).map(([x, y]) => [centre[0] + x, centre[1] + y]);
}

function traceCircle(exercise: Exercise): CircleTrace {
  const [x, y, r] = wholeNumbers(exercise);
  const steps = [...walk(exercise)] as DecisionStep[];
  const pixels = mirrored([x, y], [[0, r], ...steps.map((step) => step.pixel)], eightWays);
  return { kind: 'circle', exercise, centre: [x, y], radii: [r, r], steps, pixels };
}

function traceEllipse(exercise: Exercise): EllipseTrace {
  const [centre, radii] = toPoints(wholeNumbers(exercise));
  const steps = [...ellipseSteps(...radii)];
  const pixels = mirrored(centre, [[0, radii[1]], ...steps.map((step) => step.pixel)], fourWays);
  return { kind: 'ellipse', exercise, centre, radii, steps, pixels };
}

function refuseLargeFill({ left, bottom, right, top }: Box): void {
  const [width, height] = [right - left + 1, top - bottom + 1];
  if (width * height <= MAX_FILL_AREA) return;
  const limit = MAX_FILL_AREA.toLocaleString('en');
  throw new InputError(`This fill covers ${width} × ${height} pixels, which is too large: the limit is ${limit}.`);
}

function tracePolygon(exercise: Exercise): PolygonTrace {
  const vertices = toPoints(wholeNumbers(exercise));
  refuseLargeFill(boxAround(vertices));
  const steps = [...scanLineSteps(vertices)];
  return { kind: 'polygon', exercise, vertices, steps, pixels: steps.flatMap(spanPixels) };
}

/** Returns the pixels that POLY draws. */
function outlineOf(vertices: readonly Point[]): Point[] {
  const edges = vertices.flatMap((from, index) => {
    const to = vertices[(index + 1) % vertices.length];
    const frame = frameLine(from, to, { ...DEFAULT_CONVENTIONS, start: 'left' });
    return [frame.from, ...Array.from(bresenhamSteps(frame, 'diagonal'), (step) => step.pixel)];
  });
  return distinctPixels(edges);
}

function traceFlood(exercise: Exercise): FloodTrace {
  const [seed, ...vertices] = toPoints(wholeNumbers(exercise));
  // A fill that leaks needs a screen to stop at.
  const screen = boxAround([seed, ...vertices], 1);
  refuseLargeFill(screen);
  const outline = outlineOf(vertices);
  const steps = [...floodSteps(seed, outline, screen, exercise.algorithm === 'four-connected' ? 4 : 8)];
  return { kind: 'flood', exercise, seed, vertices, outline, screen, steps, pixels: steps.map((step) => step.pixel) };
}

function traceClip(exercise: Exercise): ClipTrace {
  const [from, to, [left, bottom], [right, top]] = toPoints(exercise.numbers);
  const line: Segment = [from, to];
  const given = { exercise, line, window: { left, bottom, right, top }, pixels: [] };
  if (exercise.algorithm === 'liang-barsky') {
    const steps = [...liangBarskySteps(line, given.window)];
    return { kind: 'liang-barsky', ...given, steps, clipped: steps[steps.length - 1].remains };
  }
  const steps = [...cohenSutherlandSteps(line, given.window, exercise.conventions.edges)];
  const last = steps[steps.length - 1];
  return { kind: 'cohen-sutherland', ...given, steps, clipped: last.action === 'accept' ? last.ends : null };
}
