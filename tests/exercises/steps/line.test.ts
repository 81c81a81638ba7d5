import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lineOperations } from '../../../hardware/drawing/rasterizer/operation-counts.ts';
import { arithmeticFor } from '../../../src/exercises/steps/arithmetic.ts';
import { compareAlgorithms } from '../../../src/exercises/steps/compare.ts';
import { MAX_STEPS } from '../../../src/exercises/steps/exercise.ts';
import { ddaSteps, directSteps, wuSteps } from '../../../src/exercises/steps/real-line.ts';
import { frameOf, walk } from '../../../src/exercises/steps/trace.ts';
import { exercise, sorted, worked } from './worked.ts';

const ends = fc.array(fc.integer({ min: -60, max: 60 }), { minLength: 4, maxLength: 4 });
const seeded = { seed: 6, numRuns: 300 };
const ys = (line) => line.pixels.map(([, y]) => y);
const marks = (line) => line.steps.flatMap((step, index) => (step.mark ? [`${index + 1} ${step.mark}`] : []));

/** After k of n steps a line has moved k·d/n, rounded to the nearest, with halves onward or back. */
function closedForm([x0, y0, x1, y1], tie, steps = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0))) {
  const moved = (k, d) =>
    Math.sign(d) * Math.floor((2 * k * Math.abs(d) + steps - (tie === 'straight' ? 1 : 0)) / (2 * steps));
  return Array.from({ length: steps }, (_, k) => [x0 + moved(k + 1, x1 - x0) + 0, y0 + moved(k + 1, y1 - y0) + 0]);
}

describe.each(['bresenham', 'midpoint'])('%s', (algorithm) => {
  test.each(['diagonal', 'straight'])('every line on a 17 × 17 grid equals the closed form, with %s ties', (tie) => {
    const wrong = [];
    for (let index = 0; index < 17 ** 4; index++) {
      const numbers = [1, 17, 17 ** 2, 17 ** 3].map((place) => (Math.floor(index / place) % 17) - 8);
      const steps = [...walk(exercise('line', numbers, { algorithm, tie }))];
      const due = closedForm(numbers, tie);
      const isRight = steps.every(({ pixel }, k) => pixel[0] === due[k][0] && pixel[1] === due[k][1]);
      if (!isRight || steps.length !== due.length) wrong.push(numbers);
    }
    expect(wrong).toEqual([]);
  });

  test('a forced axis gives one pixel for each step along it, the nearest', () => {
    const property = fc.property(ends, (numbers) => {
      fc.pre(numbers[1] !== numbers[3]);
      const line = worked('line', numbers, { algorithm, axis: 'y', tie: 'diagonal' });
      expect(line.pixels.slice(1)).toEqual(closedForm(numbers, 'diagonal', Math.abs(numbers[3] - numbers[1])));
    });
    fc.assert(property, seeded);
  });
});

test.each(['dda', 'direct', 'wu'])('%s in exact arithmetic rounds the true line, halves upward', (algorithm) => {
  const property = fc.property(ends, ([x0, y0, x1, y1]) => {
    const steps = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0), 1);
    const at = (from, to, k) => from + Math.floor((2 * k * (to - from) + steps) / (2 * steps));
    const { pixels } = worked('line', [x0, y0, x1, y1], { algorithm });
    expect(pixels).toEqual(pixels.map((_, k) => [at(x0, x1, k), at(y0, y1, k)]));
    expect(pixels.at(-1)).toEqual([x1, y1]);
  });
  fc.assert(property, seeded);
});

test("Wu's pair shares one pixel's light, centred on the true line", () => {
  const property = fc.property(ends, (numbers) => {
    for (const { shades, exact } of worked('line', numbers, { algorithm: 'wu' }).steps) {
      const [a, b] = shades;
      expect(a.intensity + b.intensity).toBeCloseTo(1, 12);
      for (const axis of [0, 1])
        expect(a.intensity * a.pixel[axis] + b.intensity * b.pixel[axis]).toBeCloseTo(exact[axis], 9);
    }
  });
  fc.assert(property, { ...seeded, numRuns: 40 });
});

describe('conventions', () => {
  test('each algorithm has its own tie rule, and a tie is marked', () => {
    expect(ys(worked('line', [0, 0, 2, 1]))).toEqual([0, 1, 1]);
    expect(ys(worked('line', [0, 0, 2, 1], { algorithm: 'midpoint' }))).toEqual([0, 0, 1]);
    expect(marks(worked('line', [35, 40, 43, 45]))).toEqual(['4 tie']);
  });

  test('from the left end, both directions give the same pixels', () => {
    expect(sorted(worked('line', [8, 3, 0, 0]).pixels)).not.toEqual(sorted(worked('line', [0, 0, 8, 3]).pixels));
    expect(worked('line', [8, 3, 0, 0], { start: 'left' }).pixels).toEqual(worked('line', [0, 0, 8, 3]).pixels);
  });

  test('the three roundings part on negative values', () => {
    const rounded = (rounding, numbers) => ys(worked('line', numbers, { algorithm: 'dda', rounding }));
    expect(rounded('half-up', [0, 0, 5, -2])).toEqual([0, 0, -1, -1, -2, -2]);
    expect(rounded('truncate', [0, 0, 5, -2])).toEqual([0, 0, 0, -1, -1, -2]);
    expect(rounded('half-up', [0, 0, 4, -2])).toEqual([0, 0, -1, -1, -2]);
    expect(rounded('half-away', [0, 0, 4, -2])).toEqual([0, -1, -1, -2, -2]);
  });

  test('real ends are rounded first', () => {
    expect(worked('line', [-1.5, 20.51, -0.4, 21.49]).pixels).toEqual([
      [-1, 21],
      [0, 21],
    ]);
  });

  test('float drift decides a half that exact arithmetic gets right', () => {
    const ninth = (precision) => worked('line', [0, 0, 12, 10], { algorithm: 'dda', precision }).steps[8];
    expect(ninth('exact')).toEqual({ pixel: [9, 8], exact: [9, 7.5], mark: 'rounding' });
    expect(ninth('float64')).toMatchObject({ pixel: [9, 7], mark: 'precision' });
  });

  test('a slope kept to two places drifts off a long line', () => {
    expect(worked('line', [0, 0, 600, 200], { algorithm: 'dda', precision: 2 }).pixels.at(-1)).toEqual([600, 198]);
  });

  test('float32 adds as a Float32Array does', () => {
    const [sum, slope] = [new Float32Array(1), Math.fround(7001 / 30000)];
    for (let step = 0; step < 30000; step++) sum[0] += slope;
    const { steps } = worked('line', [0, 0, 30000, 7001], { algorithm: 'dda', precision: 'float32' });
    expect(steps.at(-1).exact).toEqual([30000, sum[0]]);
    expect(sum[0]).not.toBe(7001);
  });

  test('a forced axis marks its gaps, and is refused where it cannot move', () => {
    expect(marks(worked('line', [2, 2, 7, 5], { algorithm: 'direct', axis: 'y' }))).toEqual(['1 gap', '3 gap']);
    expect(() => worked('line', [3, 0, 3, 5], { axis: 'x' })).toThrow('Δx is 0');
  });

  test('fractional midpoint decisions are half the whole ones', () => {
    const { steps } = worked('line', [0, 0, 5, 3], { algorithm: 'midpoint', decision: 'fractional' });
    expect(steps.map((step) => step.decision)).toEqual([0.5, -1.5, 1.5, -0.5, 2.5]);
  });
});

test('a line at the limit is worked, and one past it is refused', () => {
  expect(worked('line', [0, 0, MAX_STEPS, 7]).steps).toHaveLength(MAX_STEPS);
  expect(() => worked('line', [0, 0, MAX_STEPS + 1, 7])).toThrow('the limit is 100,000');
  expect(() => worked('line', [0, 0, Number.NaN, 7])).toThrow('out of range');
});

describe('comparison', () => {
  test.each([
    ['direct', directSteps],
    ['dda', ddaSteps],
    ['wu', wuSteps],
  ])('the counts for %s are the operations it performs', (algorithm, steps) => {
    const counts = { floatMultiplications: 0, floatAdditions: 0, roundings: 0 };
    const kinds = {
      add: 'floatAdditions',
      subtract: 'floatAdditions',
      multiply: 'floatMultiplications',
      divide: 'floatMultiplications',
      round: 'roundings',
      floor: 'roundings',
    };
    const real = arithmeticFor('float64');
    const counting = { ...real };
    for (const [name, kind] of Object.entries(kinds)) {
      counting[name] = (...operands) => {
        counts[kind]++;
        return real[name](...operands);
      };
    }
    Array.from(steps(frameOf(exercise('line', [1, 2, 38, 13])), counting, 'half-up'));
    expect(lineOperations(algorithm, 37, 11)).toMatchObject(counts);
  });

  test('names the pixels that differ, and measures the error', () => {
    const [bresenham, midpoint, , , wu] = compareAlgorithms(exercise('line', [0, 0, 4, 1]));
    expect(bresenham).toMatchObject({ extra: [], error: { largest: 0.5, mean: (0.25 + 0.5 + 0.25) / 5 } });
    expect(bresenham.operations).toMatchObject({ floatAdditions: 0, integerAdditions: 4 + 4 * 2 + 1 });
    expect(midpoint).toMatchObject({ extra: [[2, 0]], missing: [[2, 1]] });
    expect(wu).toMatchObject({
      extra: [
        [1, 1],
        [2, 0],
        [3, 0],
      ],
      missing: [],
      error: { largest: 0 },
    });
  });
});
