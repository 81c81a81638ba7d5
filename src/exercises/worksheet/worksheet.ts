import type { Convention } from '../steps/conventions.ts';
import { conventionsInPlay, type Exercise, tieOf } from '../steps/exercise.ts';
import type { Mark } from '../steps/step.ts';
import type { Trace } from '../steps/trace.ts';

export type Cell = string | number;

export interface Column {
  readonly heading: string;
  /** CSV uses this in place of the heading. */
  readonly name?: string;
  readonly isText?: boolean;
}

export interface Explanation {
  /** These lines of the pseudocode ran. They count from 0. */
  readonly code: readonly number[];
  /** These are the formulas, with this step's numbers put in. */
  readonly working: readonly string[];
  /** A note says what is special about this step. */
  readonly note?: string;
}

/**
 * A worksheet is a trace written out as an exam answer. Rows are made on demand, so only visible ones cost anything.
 */
export interface Worksheet {
  readonly title: string;
  readonly constants: readonly string[];
  readonly pseudocode: readonly string[];
  readonly columns: readonly Column[];
  /** This is 0 if the starting pixel has a row. */
  readonly firstRow: 0 | 1;
  row(step: number): Cell[];
  /** Step 0 explains the starting values. */
  explain(step: number): Explanation;
  readonly conclusion?: string;
}

export const STEP: Column = { heading: 'step' };
export const MOVE: Column = { heading: 'move', isText: true };
export const NOTE: Column = { heading: 'note', isText: true };
export const PIXEL: readonly Column[] = [{ heading: 'x' }, { heading: 'y' }];

export const MARK_WORDS: Record<Mark, string> = {
  tie: 'tie',
  rounding: 'rounding',
  precision: 'drift',
  gap: 'gap',
  tip: 'tip',
};

/** Lists the kinds of mark that a figure shows in colour, or returns an empty string. Wu's line shows none. */
export function markWordsOf({ steps, exercise }: Trace): string {
  if (exercise.algorithm === 'wu') return '';
  const words = steps.flatMap((step) => ('mark' in step && step.mark ? [MARK_WORDS[step.mark]] : []));
  return [...new Set(words)].join(', ');
}

const ALGORITHM_NAMES: Record<string, string> = {
  bresenham: 'Bresenham',
  midpoint: 'Midpoint',
  dda: 'DDA',
  direct: 'Direct',
  wu: 'Wu',
  'scan-line': 'Scan-line',
  'four-connected': 'Four-connected',
  'eight-connected': 'Eight-connected',
  'cohen-sutherland': 'Cohen–Sutherland',
  'liang-barsky': 'Liang–Barsky',
};

export function algorithmName(algorithm: string): string {
  return ALGORITHM_NAMES[algorithm];
}

export function describeConvention(exercise: Exercise, name: Convention): string {
  const { axis, rounding, precision, start, decision, edges } = exercise.conventions;
  const roundings = {
    'half-up': 'halves round up',
    'half-away': 'halves round away from zero',
    truncate: 'values are truncated',
  };
  const places = `the slope is kept to ${precision} decimal ${precision === 1 ? 'place' : 'places'}`;
  return {
    tie: `a tie steps ${tieOf(exercise) === 'diagonal' ? 'diagonally' : 'straight'}`,
    axis: axis === 'auto' ? 'steps go along the longer axis' : `steps go along ${axis}`,
    rounding: roundings[rounding],
    precision: typeof precision === 'number' ? places : `arithmetic is ${precision}`,
    start: `stepping starts from the ${start} end`,
    decision: decision === 'whole' ? 'decisions are whole numbers' : 'decisions keep their fraction',
    edges: `sides are tried ${edges === 'left-first' ? 'left, right, bottom, top' : 'top, bottom, right, left'}`,
  }[name];
}

/** Returns one sentence, or none if no convention affects the exercise. */
export function describeConventions(exercise: Exercise): string[] {
  const parts = conventionsInPlay(exercise).map((name) => describeConvention(exercise, name));
  return parts.length > 0 ? [`Conventions: ${parts.join('; ')}.`] : [];
}
