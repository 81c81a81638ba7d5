import { expect, test } from 'vitest';
import { ellipseQuadrant, ellipseSteps } from '../../../hardware/drawing/rasterizer/ellipse-steps.ts';

const small = Array.from({ length: 61 * 61 }, (_, index) => [index % 61, Math.floor(index / 61)]);
const large = [
  [80, 2],
  [32767, 32767],
  [32767, 20011],
  [32767, 1],
  [3, 32767],
];

test('a quadrant runs unbroken from (0, ry) to (rx, 0)', () => {
  for (const [rx, ry] of [...small, ...large]) {
    const pixels = ellipseQuadrant(rx, ry);
    const moves = pixels.slice(1).map(([x, y], index) => `${x - pixels[index][0]},${y - pixels[index][1]}`);
    expect([pixels[0], pixels.at(-1)]).toEqual([
      [0, ry],
      [rx, 0],
    ]);
    expect(moves.filter((move) => !['1,0', '1,-1', '0,-1'].includes(move))).toEqual([]);
  }
});

test('every decision is exactly the ellipse function at its midpoint', () => {
  for (const [rx, ry] of [...small, ...large]) {
    const [a, b] = [BigInt(rx), BigInt(ry)];
    let [x, y] = [0n, b];
    let wrong = 0;
    for (const { pixel, decision, region, mark } of ellipseSteps(rx, ry)) {
      const inRegion = region === 1 ? [2n * x + 2n, 2n * y - 1n] : [2n * x + 1n, 2n * y - 2n];
      const [twiceX, twiceY] = mark === 'tip' ? [2n * x + 1n, 0n] : inRegion;
      if (BigInt(4 * decision) !== (b * twiceX) ** 2n + (a * twiceY) ** 2n - (2n * a * b) ** 2n) wrong++;
      [x, y] = pixel.map(BigInt);
    }
    expect(wrong, `radii ${rx}, ${ry}`).toBe(0);
  }
});

test('the steps that finish a thin tip are marked', () => {
  const tip = (rx, ry) => [...ellipseSteps(rx, ry)].filter((step) => step.mark).map((step) => step.pixel.join());
  expect(tip(8, 1)).toEqual(['8,0']);
  expect(tip(80, 2)).toEqual(['79,0', '80,0']);
  expect(tip(8, 6)).toEqual([]);
});
