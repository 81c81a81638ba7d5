// What each algorithm costs, counted from its pseudocode. Constants are worked out once, before the loop.
// The loop's own test and the writing of pixels are the same for all, and are left out.
import type { LineAlgorithm } from './exercise.ts';
import type { Trace } from './trace.ts';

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

interface Costs {
  readonly setup: Some;
  /** Of one step of each kind. */
  readonly straight: Some;
  readonly diagonal: Some;
}

const eachStep = (step: Some): Omit<Costs, 'setup'> => ({ straight: step, diagonal: step });

const WHOLE_NUMBER_LINE: Costs = {
  setup: { integerAdditions: 4, shifts: 2 },
  straight: { integerComparisons: 1, integerAdditions: 2 },
  diagonal: { integerComparisons: 1, integerAdditions: 3 },
};

const LINE_COSTS: Record<LineAlgorithm, Costs> = {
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

const CIRCLE_COSTS: Record<string, Costs> = {
  bresenham: {
    setup: { integerAdditions: 1, shifts: 1 },
    straight: { integerComparisons: 1, integerAdditions: 3, shifts: 1 },
    diagonal: { integerComparisons: 1, integerAdditions: 5, shifts: 1 },
  },
  midpoint: {
    setup: { integerAdditions: 1 },
    straight: { integerComparisons: 1, integerAdditions: 3, shifts: 1 },
    diagonal: { integerComparisons: 1, integerAdditions: 5, shifts: 2 },
  },
};

function total(...terms: [times: number, each: Some][]): Operations {
  const sum = (name: keyof Operations): number =>
    terms.reduce((all, [times, each]) => all + times * (each[name] ?? 0), 0);
  return Object.fromEntries(OPERATIONS.map((name) => [name, sum(name)])) as Operations;
}

function walkOperations({ setup, straight, diagonal }: Costs, steps: number, diagonals: number): Operations {
  return total([1, setup], [steps - diagonals, straight], [diagonals, diagonal]);
}

/** For a line of `steps` steps, of which `diagonals` move along both axes. */
export function lineOperations(algorithm: LineAlgorithm, steps: number, diagonals: number): Operations {
  return walkOperations(LINE_COSTS[algorithm], steps, diagonals);
}

/** For the figures whose algorithms differ in their arithmetic: lines, circles and clips. */
export function operationsOf(worked: Trace): Operations | undefined {
  const { algorithm } = worked.exercise;
  const steps = worked.steps.length;
  const diagonals = worked.steps.filter((step) => 'diagonal' in step && step.diagonal).length;
  switch (worked.kind) {
    case 'decision-line':
    case 'real-line':
      return lineOperations(algorithm as LineAlgorithm, steps, diagonals);
    case 'circle':
      return walkOperations(CIRCLE_COSTS[algorithm], steps, diagonals);
    case 'cohen-sutherland': {
      const outcode = { floatComparisons: 4 };
      const cuts = steps - 1;
      // The last round needs only its first test where that accepts.
      const tests = 2 * steps - (worked.clipped ? 1 : 0);
      const cut = { floatMultiplications: 2, floatAdditions: 4 };
      return total([2 + cuts, outcode], [cuts, cut], [tests, { integerComparisons: 1 }]);
    }
    case 'liang-barsky': {
      const meetings = worked.steps.filter((step) => step.t !== undefined).length;
      return total(
        [1, { floatAdditions: 2, floatComparisons: 1 }],
        [steps, { floatAdditions: 1, floatComparisons: 2 }],
        [meetings, { floatMultiplications: 1, floatComparisons: 1 }],
        [worked.clipped ? 2 : 0, { floatMultiplications: 2, floatAdditions: 2 }],
      );
    }
    default:
      return undefined;
  }
}
