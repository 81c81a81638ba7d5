// What each algorithm costs, counted from its pseudocode. Constants are worked out once, before the loop.
// The loop's own test and the writing of pixels are the same for all, and are left out.
import type { LineAlgorithmName } from '../../bus/commands.ts';

export const OPERATIONS = [
  'floatMultiplications',
  'floatAdditions',
  'roundings',
  'floatComparisons',
  'integerAdditions',
  'shifts',
  'integerComparisons',
] as const;

/**
 * A division counts as a multiplication and a subtraction as an addition. Whole numbers are only ever multiplied
 * by 2 or 4, which is a shift.
 */
export type Operations = Record<(typeof OPERATIONS)[number], number>;
type Some = Partial<Operations>;

export interface OperationCosts {
  readonly setup: Some;
  /** Of one step of each kind. */
  readonly straight: Some;
  readonly diagonal: Some;
}

const eachStep = (step: Some): Omit<OperationCosts, 'setup'> => ({ straight: step, diagonal: step });

const WHOLE_NUMBER_LINE: OperationCosts = {
  setup: { integerAdditions: 4, shifts: 2 },
  straight: { integerComparisons: 1, integerAdditions: 2 },
  diagonal: { integerComparisons: 1, integerAdditions: 3 },
};

const LINE_COSTS: Record<LineAlgorithmName, OperationCosts> = {
  bresenham: WHOLE_NUMBER_LINE,
  midpoint: WHOLE_NUMBER_LINE,
  dda: {
    setup: { integerAdditions: 2, floatMultiplications: 1 },
    ...eachStep({ integerAdditions: 1, floatAdditions: 1, roundings: 1 }),
  },
  direct: {
    setup: { integerAdditions: 2, floatMultiplications: 2, floatAdditions: 1 },
    ...eachStep({ integerAdditions: 1, floatMultiplications: 1, floatAdditions: 1, roundings: 1 }),
  },
  wu: {
    setup: { integerAdditions: 2, floatMultiplications: 1 },
    ...eachStep({ integerAdditions: 2, floatAdditions: 3, roundings: 1 }),
  },
};

export function sumOperations(...terms: [times: number, each: Some][]): Operations {
  const sum = (name: keyof Operations): number =>
    terms.reduce((all, [times, each]) => all + times * (each[name] ?? 0), 0);
  return Object.fromEntries(OPERATIONS.map((name) => [name, sum(name)])) as Operations;
}

export function walkOperations(
  { setup, straight, diagonal }: OperationCosts,
  steps: number,
  diagonals: number,
): Operations {
  return sumOperations([1, setup], [steps - diagonals, straight], [diagonals, diagonal]);
}

/** For a line of `steps` steps, of which `diagonals` move along both axes. */
export function lineOperations(algorithm: LineAlgorithmName, steps: number, diagonals: number): Operations {
  return walkOperations(LINE_COSTS[algorithm], steps, diagonals);
}
