// This file counts the operations of the exercises' algorithms, in the same way as for the rasterizer's lines.

import type { OperationCosts, Operations } from '../../../hardware/drawing/rasterizer/operation-counts.ts';
import {
  lineOperations,
  sumOperations,
  walkOperations,
} from '../../../hardware/drawing/rasterizer/operation-counts.ts';
import type { LineAlgorithm } from './exercise.ts';
import type { Trace } from './trace.ts';

const CIRCLE_COSTS: Record<string, OperationCosts> = {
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

/** Only lines, circles and clips have counts, since only their algorithms differ in their arithmetic. */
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
      // If the last round accepts the line, it needs only its first test.
      const tests = 2 * steps - (worked.clipped ? 1 : 0);
      const cut = { floatMultiplications: 2, floatAdditions: 4 };
      return sumOperations([2 + cuts, outcode], [cuts, cut], [tests, { integerComparisons: 1 }]);
    }
    case 'liang-barsky': {
      const meetings = worked.steps.filter((step) => step.t !== undefined).length;
      return sumOperations(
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
