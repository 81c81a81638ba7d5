// The time that a line algorithm takes, from the operations that it counts.

import type { LineAlgorithmName } from '../../bus/commands.ts';
import { LINE_ALGORITHM_NAMES } from '../../bus/commands.ts';
import type { Operations } from './operation-counts.ts';
import { lineOperations, OPERATIONS } from './operation-counts.ts';

/** Ticks for each operation. The ratios are our own choice, for a processor with a slow floating-point unit. */
const TICKS: Operations = {
  floatMultiplications: 16,
  floatAdditions: 8,
  roundings: 8,
  floatComparisons: 8,
  integerAdditions: 1,
  shifts: 1,
  integerComparisons: 1,
};

/** In pixel-write times. */
interface LineCost {
  readonly setUp: number;
  readonly step: number;
}

function ticks(algorithm: LineAlgorithmName, steps: number): number {
  // The loop is clocked at its longest step, the diagonal one.
  const operations = lineOperations(algorithm, steps, steps);
  return OPERATIONS.reduce((sum, name) => sum + operations[name] * TICKS[name], 0);
}

/** Bresenham sets the scale: its step fills one pixel-write time, and its set-up fits in the instruction's own time. */
export function lineCost(algorithm: LineAlgorithmName): LineCost {
  const stepTicks = (of: LineAlgorithmName): number => ticks(of, 1) - ticks(of, 0);
  const ticksPerWrite = stepTicks('bresenham');
  return {
    setUp: (ticks(algorithm, 0) - ticks('bresenham', 0)) / ticksPerWrite,
    step: stepTicks(algorithm) / ticksPerWrite,
  };
}

export const LINE_COSTS = Object.fromEntries(LINE_ALGORITHM_NAMES.map((name) => [name, lineCost(name)]));
