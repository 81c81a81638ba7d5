import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Circle } from '../../../../hardware/drawing/rasterizer/circle.ts';
import { Rectangle } from '../../../../hardware/drawing/rasterizer/rectangle.ts';
import { seeded } from '../../../support/machines.ts';

const SET = { keep: 0, flip: 1 };
/** An operation that reads the old pixel takes the stepping loop. */
const TOGGLE = { keep: 1, flip: 1 };

it('gives a circle the same pixels and the same count by the closed form as by Bresenham’s steps', () => {
  const size = { width: 401, height: 401 };
  const pixels = new Int32Array(size.width * size.height);
  for (let radius = 0; radius <= 200; radius++) {
    const circle = new Circle(size, 200, 200, radius);
    const cut = (7 * radius) % circle.steps;
    for (const [from, to] of [
      [0, cut],
      [cut, circle.steps],
    ]) {
      expect(circle.paint(pixels, SET, from, to)).toBe(circle.paint(pixels, TOGGLE, from, to));
      expect(pixels.indexOf(1)).toBe(-1);
    }
  }
});

it('paints the first steps of a rectangle from the top row down, clipped to the screen', () => {
  const size = { width: 9, height: 7 };
  const place = fc.integer({ min: -3, max: 11 });
  const isBetween = (value, one, other) => value >= Math.min(one, other) && value <= Math.max(one, other);
  fc.assert(
    fc.property(place, place, place, place, fc.nat(80), fc.nat(80), (x0, y0, x1, y1, first, more) => {
      const addresses = [];
      for (let y = size.height - 1; y >= 0; y--) {
        for (let x = 0; x < size.width; x++)
          if (isBetween(x, x0, x1) && isBetween(y, y0, y1)) addresses.push(9 * y + x);
      }
      const rectangle = new Rectangle(size, x0, y0, x1, y1);
      expect(rectangle.steps).toBe(addresses.length);
      const from = first % 2 === 0 ? 0 : Math.min(first, addresses.length);
      const to = Math.min(from + more, addresses.length);
      const pixels = new Int32Array(size.width * size.height);
      rectangle.paint(pixels, SET, from, to);
      expect([...pixels]).toEqual(
        Array.from(pixels, (_, address) => Number(addresses.slice(from, to).includes(address))),
      );
    }),
    seeded(500),
  );
});
