import { expect, test } from 'vitest';
import { compareAlgorithms } from '../../../src/exercises/steps/compare.ts';
import { walk } from '../../../src/exercises/steps/trace.ts';
import { exercise, worked } from './worked.ts';

test.each([{ algorithm: 'bresenham' }, { algorithm: 'midpoint' }, { algorithm: 'midpoint', decision: 'fractional' }])(
  'circles to r = 1000 equal round(√(r² − x²)): %o',
  (options) => {
    const wrong = [];
    for (let r = 1; r <= 1000; r++) {
      const pixels = [[0, r], ...Array.from(walk(exercise('circle', [0, 0, r], options)), (step) => step.pixel)];
      // A last step across the diagonal lands on the mirror image of a pixel of the octant.
      const inOctant = pixels.map(([x, y]) => (x <= y ? [x, y] : [y, x]));
      const isRight = inOctant.every(([x, y]) => y === Math.round(Math.sqrt(r * r - x * x)));
      if (!isRight || pixels.at(-1)[0] < pixels.at(-1)[1]) wrong.push(r);
    }
    expect(wrong).toEqual([]);
  },
);

test('the whole circle is in place, each pixel once', () => {
  const { pixels } = worked('circle', [5, -3, 10]);
  expect(new Set(pixels.map(String)).size).toBe(56);
  expect(pixels).toHaveLength(56);
  expect(pixels).toEqual(
    expect.arrayContaining([
      [15, -3],
      [5, -13],
      [-2, 4],
    ]),
  );
  expect(worked('circle', [2, 2, 0]).pixels).toEqual([[2, 2]]);
});

test("the midpoint circle's 0 is marked, and follows the tie rule", () => {
  const second = (tie) => worked('circle', [0, 0, 4], { algorithm: 'midpoint', tie }).steps[1];
  expect(second('usual')).toMatchObject({ decision: 0, pixel: [2, 3], mark: 'tie' });
  expect(second('straight')).toMatchObject({ decision: 0, pixel: [2, 4], mark: 'tie' });
});

test('a radius must be in range', () => {
  expect(() => worked('circle', [0, 0, -1])).toThrow('cannot be negative');
  expect(() => worked('ellipse', [0, 0, 5, 32768])).toThrow('the limit is 32,767');
});

test("an ellipse's error is the distance to the nearest of many points on it", () => {
  const curve = Array.from({ length: 20001 }, (_, k) => (k / 20000) * (Math.PI / 2)).map((t) => [
    8 * Math.cos(t),
    6 * Math.sin(t),
  ]);
  const distance = ([x, y]) => Math.min(...curve.map(([a, b]) => Math.hypot(a - x, b - y)));
  const largest = Math.max(...worked('ellipse', [0, 0, 8, 6]).steps.map((step) => distance(step.pixel)));
  expect(compareAlgorithms(exercise('ellipse', [0, 0, 8, 6]))[0].error.largest).toBeCloseTo(largest, 5);
});
