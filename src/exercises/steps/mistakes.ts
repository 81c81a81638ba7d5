// This file has the mistakes that students often make, each with the steps that it leads to.

import { ellipseSteps } from '../../../hardware/drawing/rasterizer/ellipse-steps.ts';
import type { LineFrame } from '../../../hardware/drawing/rasterizer/line-frame.ts';
import { arithmeticFor } from './arithmetic.ts';
import { roundBy } from './conventions.ts';
import { type Exercise, tieOf } from './exercise.ts';
import { pointAt } from './line-frame.ts';
import { ddaSteps, increment } from './real-line.ts';
import type { Point } from './step.ts';
import { frameOf, walk, wholeNumbers } from './trace.ts';

export interface MethodStep {
  readonly pixel: Point;
  readonly decision?: number;
  readonly nextDecision?: number;
  readonly exact?: Point;
}

interface Mistake {
  readonly name: string;
  /** This finishes the sentence "This is what comes of …". */
  readonly cause: string;
  steps(): Iterable<MethodStep>;
}

/** Steps a circle whose decision starts at `first`, and grows by `update` of the pixel just reached. */
function* circleWith(
  r: number,
  first: number,
  update: (x: number, y: number, diagonal: boolean) => number,
): Generator<MethodStep> {
  let [x, y, p] = [0, r, first];
  while (x < y) {
    const decision = p;
    x += 1;
    if (decision >= 0) y -= 1;
    p += update(x, y, decision >= 0);
    yield { pixel: [x, y], decision, nextDecision: p };
  }
}

function circleMistakes(exercise: Exercise): Mistake[] {
  const r = wholeNumbers(exercise)[2];
  if (exercise.algorithm === 'bresenham') {
    const cause = 'updating the decision after the step. 4x + 6 and 4(x − y) + 10 take x and y from before it';
    const steps = () => circleWith(r, 3 - 2 * r, (x, y, diagonal) => (diagonal ? 4 * (x - y) + 10 : 4 * x + 6));
    return [{ name: 'late-update', cause, steps }];
  }
  const first = (exercise.conventions.decision === 'whole' ? 1 : 1.25) - r;
  return [
    {
      name: 'late-update',
      cause: 'updating the decision after the step. 2x + 3 and 2(x − y) + 5 take x and y from before it',
      steps: () => circleWith(r, first, (x, y, diagonal) => (diagonal ? 2 * (x - y) + 5 : 2 * x + 3)),
    },
    {
      name: 'early-update',
      cause: 'updating the decision before the step. 2x + 1 and 2x + 1 − 2y take x and y from after it',
      steps: () =>
        circleWith(r, first, (x, y, diagonal) => (diagonal ? 2 * (x - 1) + 1 - 2 * (y + 1) : 2 * (x - 1) + 1)),
    },
  ];
}

/** Runs the first octant's loop, whatever the slope. */
function* alwaysAlongX({ from, to }: LineFrame, isTieDiagonal: boolean): Generator<MethodStep> {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  let [x, y] = from;
  let p = 2 * Math.abs(dy) - Math.abs(dx);
  while (x !== to[0]) {
    const decision = p;
    const diagonal = isTieDiagonal ? p >= 0 : p > 0;
    x += Math.sign(dx);
    if (diagonal) y += Math.sign(dy);
    p += 2 * Math.abs(dy) - (diagonal ? 2 * Math.abs(dx) : 0);
    yield { pixel: [x, y], decision, nextDecision: p };
  }
}

function* roundedWith(frame: LineFrame, round: (value: number) => number): Generator<MethodStep> {
  for (const { exact } of ddaSteps(frame, arithmeticFor('exact'), 'half-up')) {
    yield { pixel: [round(exact[0]) + 0, round(exact[1]) + 0], exact };
  }
}

function* addingToRounded(frame: LineFrame): Generator<MethodStep> {
  const real = arithmeticFor('float64');
  const m = real.toNumber(increment(frame, real));
  for (let [step, v] = [1, frame.v0]; step <= frame.du; step++) {
    const u = frame.u0 + step * frame.su;
    const exact = pointAt(frame, u, v + m);
    v = roundBy('half-up', v + m);
    yield { pixel: pointAt(frame, u, v), exact };
  }
}

function* swapped(exercise: Exercise): Generator<MethodStep> {
  const [x0, y0] = frameOf(exercise).from;
  for (const step of walk(exercise)) yield { ...step, pixel: [x0 + step.pixel[1] - y0, y0 + step.pixel[0] - x0] };
}

function lineMistakes(exercise: Exercise): Mistake[] {
  const frame = frameOf(exercise);
  const halfToEven = (value: number): number =>
    Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
  const mistakes: Mistake[] = [
    {
      name: 'wrong-axis',
      cause: 'stepping along the wrong axis. A steep line steps along y, with the roles of x and y swapped',
      steps: () => alwaysAlongX(frame, tieOf(exercise) === 'diagonal'),
    },
    {
      name: 'swapped',
      cause: 'swapping x and y for the loop, and not swapping them back',
      steps: () => swapped(exercise),
    },
  ];
  if (exercise.algorithm === 'bresenham' || exercise.algorithm === 'midpoint') return mistakes;
  return [
    {
      name: 'half-down',
      cause: 'rounding halves down',
      steps: () => roundedWith(frame, (value) => -Math.round(-value)),
    },
    {
      name: 'half-even',
      cause: 'rounding halves to the even number, as Python does',
      steps: () => roundedWith(frame, halfToEven),
    },
    {
      name: 'floor',
      cause: 'always rounding down, in place of to the nearest pixel',
      steps: () => roundedWith(frame, Math.floor),
    },
    {
      name: 'ceiling',
      cause: 'always rounding up, in place of to the nearest pixel',
      steps: () => roundedWith(frame, Math.ceil),
    },
    {
      name: 'rounded-sum',
      cause: 'adding the increment to the rounded value. Keep the unrounded one, and round only to plot',
      steps: () => addingToRounded(frame),
    },
    {
      name: 'unrounded',
      cause: 'not rounding. These points are on the line, but a pixel has whole coordinates',
      steps: () => roundedWith(frame, (value) => value),
    },
    ...mistakes,
  ];
}

function* unsquaredRegionTwo(rx: number, ry: number): Generator<MethodStep> {
  const [rx2, ry2] = [rx * rx, ry * ry];
  let [x, y] = [0, ry];
  for (const step of ellipseSteps(rx, ry)) {
    if (step.region === 2) break;
    [x, y] = step.pixel;
    yield step;
  }
  let p = ry2 * (x + 0.5) ** 2 + rx2 * (y - 1) - rx2 * ry2;
  while (y > 0) {
    const decision = p;
    y -= 1;
    if (decision <= 0) x += 1;
    p += (decision <= 0 ? 2 * ry2 * x : 0) - 2 * rx2 * y + rx2;
    yield { pixel: [x, y], decision, nextDecision: p };
  }
  while (x < rx) yield { pixel: [++x, 0] };
}

function ellipseMistakes(exercise: Exercise): Mistake[] {
  const [, , rx, ry] = wholeNumbers(exercise);
  const cause = 'not squaring y − 1 in the first decision of region 2';
  return [{ name: 'unsquared', cause, steps: () => unsquaredRegionTwo(rx, ry) }];
}

export function mistakesFor(exercise: Exercise): Mistake[] {
  if (exercise.figure === 'ellipse') return ellipseMistakes(exercise);
  if (exercise.figure === 'circle') return circleMistakes(exercise);
  return exercise.figure === 'line' ? lineMistakes(exercise) : [];
}
