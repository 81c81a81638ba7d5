// The worksheets of all five line algorithms share these functions.
import type { LineFrame } from '../../../hardware/drawing/rasterizer/line-frame.ts';
import { samePoint, toPoints } from '../steps/step.ts';
import type { LineTrace } from '../steps/trace.ts';
import { factor, number, point } from './notation.ts';
import { algorithmName } from './worksheet.ts';

/** Returns the letters of the stepped coordinate and of the other one. */
export function axisNames({ axis }: LineFrame): [u: string, v: string] {
  return axis === 'x' ? ['x', 'y'] : ['y', 'x'];
}

export function lineTitle({ exercise }: LineTrace): string {
  const [first, second] = toPoints(exercise.numbers);
  return `${algorithmName(exercise.algorithm)} line from ${point(first)} to ${point(second)}`;
}

/** Describes the ends, Δx, Δy and the axis. The whole-number algorithms take the distances without their signs. */
export function lineConstants({ exercise, frame }: LineTrace, distances: 'signed' | 'absolute'): string[] {
  const { from, to } = frame;
  const [first, second] = toPoints(exercise.numbers);
  const asGiven = samePoint(first, from) && samePoint(second, to);
  const deltas = ['x', 'y'].map((name, at) => {
    const [difference, value] = [`${number(to[at])} − ${factor(from[at])}`, to[at] - from[at]];
    if (distances === 'absolute' && value < 0) return `Δ${name} = |${difference}| = ${-value}`;
    return `Δ${name} = ${difference} = ${number(value)}`;
  });
  const [u, v] = axisNames(frame);
  const reason =
    exercise.conventions.axis === 'auto' ? `|Δ${u}| ${u === 'x' ? '≥' : '>'} |Δ${v}|` : 'The axis is forced';
  return [...(asGiven ? [] : [`Step from ${point(from)} to ${point(to)}`]), ...deltas, `${reason}, so step along ${u}`];
}

export function gapNote(frame: LineFrame): string {
  const [u, v] = axisNames(frame);
  return `A gap: ${v} moves by more than one pixel, because ${u} is the shorter axis.`;
}
