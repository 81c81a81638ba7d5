/** Textbooks differ on these choices. The first value of each is the default. */
export const CONVENTION_CHOICES = {
  /**
   * This says which way a decision of 0 steps. `usual` is straight for the midpoint line, and diagonal for the others.
   */
  tie: ['usual', 'diagonal', 'straight'],
  axis: ['auto', 'x', 'y'],
  rounding: ['half-up', 'half-away', 'truncate'],
  /** A precision may also be a number of decimal places. */
  precision: ['exact', 'float64', 'float32'],
  /** Stepping starts from this end of a line. */
  start: ['first', 'left'],
  /** A midpoint decision is either scaled to a whole number, or keeps its Δx/2 or its 5/4. */
  decision: ['whole', 'fractional'],
  /** Cohen–Sutherland tries the sides in the order left, right, bottom, top, or in the reverse order. */
  edges: ['left-first', 'top-first'],
} as const;

export const MAX_DECIMAL_PLACES = 15;

export type Convention = keyof typeof CONVENTION_CHOICES;
type Choice<Name extends Convention> = (typeof CONVENTION_CHOICES)[Name][number];

export type Tie = Exclude<Choice<'tie'>, 'usual'>;
export type Rounding = Choice<'rounding'>;
export type Precision = Choice<'precision'> | number;
export type Conventions = {
  readonly [Name in Convention]: Name extends 'precision' ? Precision : Choice<Name>;
};

export const DEFAULT_CONVENTIONS: Conventions = {
  tie: 'usual',
  axis: 'auto',
  rounding: 'half-up',
  precision: 'exact',
  start: 'first',
  decision: 'whole',
  edges: 'left-first',
};

/** The result is never −0. */
export function roundBy(rounding: Rounding, value: number): number {
  if (rounding === 'truncate') return Math.trunc(value) + 0;
  if (rounding === 'half-away') return Math.sign(value) * Math.round(Math.abs(value)) + 0;
  return Math.round(value) + 0;
}

export function stepsDiagonally(decision: number, tie: Tie): boolean {
  return decision > 0 || (decision === 0 && tie === 'diagonal');
}
