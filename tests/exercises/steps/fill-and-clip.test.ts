import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sorted, worked } from './worked.ts';

const seeded = { seed: 6, numRuns: 300 };
const whole = fc.integer({ min: -8, max: 8 });

/** Even-odd, for a point nudged right and very slightly up: left and bottom edges are in. */
function isInside(vertices, x, y) {
  const [px, py] = [x + 1e-4, y + 1e-8];
  const crossed = vertices.filter(([ax, ay], index) => {
    const [bx, by] = vertices[(index + 1) % vertices.length];
    return ay > py !== by > py && px < ax + ((py - ay) * (bx - ax)) / (by - ay);
  });
  return crossed.length % 2 === 1;
}

test('a scan-line fill lights the pixels that a point-in-polygon test finds', () => {
  const grid = Array.from({ length: 17 * 17 }, (_, index) => [(index % 17) - 8, Math.floor(index / 17) - 8]);
  const property = fc.property(fc.array(fc.tuple(whole, whole), { minLength: 3, maxLength: 8 }), (vertices) => {
    expect(sorted(worked('polygon', vertices.flat()).pixels)).toEqual(
      sorted(grid.filter(([x, y]) => isInside(vertices, x, y))),
    );
  });
  fc.assert(property, seeded);
});

test('a four-connected flood stays inside a diamond, and an eight-connected one leaks', () => {
  const diamond = [0, 0, 3, 0, 0, 3, -3, 0, 0, -3];
  expect(worked('flood', diamond).pixels).toHaveLength(13);
  expect(worked('flood', diamond, { algorithm: 'eight-connected' }).pixels).toHaveLength(9 * 9 - 12);
  expect(worked('flood', [3, 0, ...diamond.slice(2)]).pixels).toEqual([]);
});

test('a flood goes in the order of the recursion, to any depth', () => {
  const order = [];
  const fill = (x, y) => {
    if (x < 1 || x > 5 || y < 1 || y > 3 || order.includes(`${x},${y}`)) return;
    order.push(`${x},${y}`);
    for (const [dx, dy] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ])
      fill(x + dx, y + dy);
  };
  fill(3, 2);
  expect(worked('flood', [3, 2, 0, 0, 6, 0, 6, 4, 0, 4]).pixels.map(String)).toEqual(order);
  expect(worked('flood', [1, 1, 0, 0, 300, 0, 300, 300, 0, 300]).steps.at(-1).depth).toBe(299 * 299);
  expect(() => worked('flood', [1, 1, 0, 0, 400, 0, 400, 400])).toThrow('too large');
});

test('both clippers, in either order of sides, leave exactly the part of the line inside the window', () => {
  const tenths = fc.integer({ min: -80, max: 80 }).map((value) => value / 10);
  const property = fc.property(fc.array(fc.oneof(whole, tenths), { minLength: 4, maxLength: 4 }), (line) => {
    const numbers = [...line, -3, -2, 4, 5];
    const { clipped } = worked('clip', numbers);
    expect(worked('clip', numbers, { edges: 'top-first' }).clipped).toEqual(clipped);
    expect(worked('clip', numbers, { algorithm: 'liang-barsky' }).clipped).toEqual(clipped);
    const within = (value, a, b, slack) => value >= Math.min(a, b) - slack && value <= Math.max(a, b) + slack;
    for (let t = 0; t <= 1; t += 1 / 32) {
      const [x, y] = [line[0] + t * (line[2] - line[0]), line[1] + t * (line[3] - line[1])];
      const isKept =
        clipped !== null &&
        within(x, clipped[0][0], clipped[1][0], 1e-9) &&
        within(y, clipped[0][1], clipped[1][1], 1e-9);
      expect(isKept).toBe(within(x, -3, 4, 1e-9) && within(y, -2, 5, 1e-9));
    }
  });
  fc.assert(property, seeded);
});

test.each(['cohen-sutherland', 'liang-barsky'])('%s keeps a corner that the line only touches', (algorithm) => {
  expect(worked('clip', [-0.1, 0.2, 0.2, -0.4, 0, 0, 1, 1], { algorithm }).clipped).toEqual([
    [0, 0],
    [0, 0],
  ]);
  expect(worked('clip', [-1, 1e-320, 2, 0.5, 0, 0, 1, 1], { algorithm }).clipped[0][1]).toBeCloseTo(1 / 6, 15);
  expect(() => worked('clip', [0, 0, 1, 1, 5, 0, 1, 1], { algorithm })).toThrow('inside out');
});
