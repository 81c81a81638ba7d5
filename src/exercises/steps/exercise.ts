import { InputError } from '../../../hardware/common/input-error.ts';
import { didYouMean } from '../../../hardware/common/suggest.ts';
import type { Convention, Conventions, Tie } from './conventions.ts';

export const MAX_STEPS = 100_000;
export const MAX_COORDINATE = 1_000_000;
export const MAX_RADIUS = 32_767;
const MAX_VERTICES = 100;
/** This limits the area of a filled figure's bounding box, in pixels. */
export const MAX_FILL_AREA = 100_000;

/** This lists each figure's algorithms, the default first, with the conventions that affect each. */
const ALGORITHMS = {
  line: {
    bresenham: ['tie', 'start', 'axis'],
    midpoint: ['tie', 'decision', 'start', 'axis'],
    dda: ['rounding', 'precision', 'start', 'axis'],
    direct: ['rounding', 'precision', 'start', 'axis'],
    wu: ['precision', 'start', 'axis'],
  },
  circle: { bresenham: [], midpoint: ['tie', 'decision'] },
  ellipse: { midpoint: [] },
  polygon: { 'scan-line': [] },
  flood: { 'four-connected': [], 'eight-connected': [] },
  clip: { 'cohen-sutherland': ['edges'], 'liang-barsky': [] },
} as const satisfies Record<string, Record<string, readonly Convention[]>>;

export type Figure = keyof typeof ALGORITHMS;
export type LineAlgorithm = keyof typeof ALGORITHMS.line;
export const FIGURES = Object.keys(ALGORITHMS) as Figure[];

/** Each figure begins with these numbers. A polygon and a flood continue with any number of vertices. */
const OPERANDS: Record<Figure, readonly string[]> = {
  line: ['X0', 'Y0', 'X1', 'Y1'],
  circle: ['X', 'Y', 'R'],
  ellipse: ['X', 'Y', 'RX', 'RY'],
  polygon: [],
  flood: ['SEED_X', 'SEED_Y'],
  clip: ['X0', 'Y0', 'X1', 'Y1', 'XMIN', 'YMIN', 'XMAX', 'YMAX'],
};

/** An exercise is a question as a textbook sets it. It is plain JSON. */
export interface Exercise {
  readonly figure: Figure;
  /** The numbers are in the order of `OPERANDS`. */
  readonly numbers: readonly number[];
  readonly algorithm: string;
  readonly conventions: Conventions;
}

export function algorithmsOf(figure: Figure): string[] {
  return Object.keys(ALGORITHMS[figure]);
}

export function hasVertices(figure: Figure): boolean {
  return figure === 'polygon' || figure === 'flood';
}

/** Returns the conventions that can change this exercise's table. Real coordinates add rounding, except in a clip. */
export function conventionsInPlay({ figure, algorithm, numbers }: Exercise): Convention[] {
  const own = (ALGORITHMS[figure] as Record<string, readonly Convention[]>)[algorithm];
  const roundsInput = figure !== 'clip' && !numbers.every(Number.isInteger);
  return roundsInput && !own.includes('rounding') ? [...own, 'rounding'] : [...own];
}

export function tieOf({ figure, algorithm, conventions }: Exercise): Tie {
  if (conventions.tie !== 'usual') return conventions.tie;
  return figure === 'line' && algorithm === 'midpoint' ? 'straight' : 'diagonal';
}

export function validateExercise({ figure, numbers, algorithm }: Exercise): void {
  const known = algorithmsOf(figure);
  if (!known.includes(algorithm)) {
    const hint = didYouMean(algorithm, known);
    throw new InputError(`There is no ${figure} algorithm "${algorithm}".${hint} Choose from ${known.join(', ')}.`);
  }
  validateNumbers(figure, numbers);
  const radii = figure === 'circle' || figure === 'ellipse' ? numbers.slice(2) : [];
  for (const radius of radii) {
    if (radius < 0) throw new InputError(`A radius cannot be negative, and this one is ${radius}.`);
    if (radius > MAX_RADIUS) {
      throw new InputError(`A radius of ${radius} is too large: the limit is ${MAX_RADIUS.toLocaleString('en')}.`);
    }
  }
  if (figure === 'clip' && (numbers[4] > numbers[6] || numbers[5] > numbers[7])) {
    throw new InputError(`The window ${numbers.slice(4).join(',')} is inside out. Its order is XMIN,YMIN,XMAX,YMAX.`);
  }
}

/** Checks only the count of the numbers, and that each is in range. */
export function validateNumbers(figure: Figure, numbers: readonly number[]): void {
  validateCount(figure, numbers.length);
  const outOfRange = numbers.find((value) => !(Math.abs(value) <= MAX_COORDINATE));
  if (outOfRange !== undefined) {
    throw new InputError(`${outOfRange} is out of range: the limit is ±${MAX_COORDINATE.toLocaleString('en')}.`);
  }
}

function validateCount(figure: Figure, count: number): void {
  const operands = OPERANDS[figure];
  if (!hasVertices(figure)) {
    if (count === operands.length) return;
    throw new InputError(`The ${figure} takes ${operands.length} numbers, ${operands.join(' ')}, and has ${count}.`);
  }
  const vertices = (count - operands.length) / 2;
  if (!Number.isInteger(vertices) || vertices < 3) {
    const seed = figure === 'flood' ? 'the seed and of ' : '';
    throw new InputError(`The ${figure} takes the X and Y of ${seed}3 or more vertices, and has ${count} numbers.`);
  }
  if (vertices > MAX_VERTICES) throw new InputError(`${vertices} vertices are too many: the limit is ${MAX_VERTICES}.`);
}
