import fc from 'fast-check';
import { expect, it } from 'vitest';
import { snapshot } from '../../../hardware/common/snapshot.ts';
import { Circle } from '../../../hardware/drawing/rasterizer/circle.ts';
import { Line } from '../../../hardware/drawing/rasterizer/line.ts';
import { Rectangle } from '../../../hardware/drawing/rasterizer/rectangle.ts';
import { FrameBuffer } from '../../../hardware/memory/frame-buffer.ts';
import { seeded } from '../../support/machines.ts';

const SIZE = { width: 24, height: 16 };
const WHOLE_SCREEN = new Rectangle(SIZE, 0, 0, 23, 15);
const newFrameBuffer = () => new FrameBuffer(SIZE.width, SIZE.height, 24, true);

/** Each shape's colour is its source line, so the pixels, which are painted at once, are what the map must hold. */
const paint = (frameBuffer, shape, line, from = 0, to = shape.steps) =>
  frameBuffer.paint(shape, { keep: 0, flip: line }, line, from, to);

const place = fc.integer({ min: -4, max: 28 });
const ends = fc.tuple(place, place, place, place);
const shape = fc.oneof(
  ends.map((at) => new Line(SIZE, ...at)),
  ends.map((at) => new Rectangle(SIZE, ...at)),
  fc.tuple(place, place, fc.nat(9)).map((at) => new Circle(SIZE, ...at)),
  fc.constant(WHOLE_SCREEN),
);
const interruption = fc.constantFrom('none', 'none', 'read', 'snapshot');

it('holds the last writer of each pixel, however the drawing is cut up, read and copied', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(shape, fc.nat(100), interruption, fc.nat(1))), (writes) => {
      let frameBuffer = newFrameBuffer();
      const checked = [];
      for (const [index, [first, percent, between, page]] of writes.entries()) {
        let shape = first;
        const cut = Math.floor((shape.steps * percent) / 100);
        frameBuffer.drawPage = page;
        if (cut > 0) paint(frameBuffer, shape, index + 1, 0, cut);
        if (between === 'read') expect(frameBuffer.sourceLines()).toEqual(frameBuffer.drawn);
        if (between === 'snapshot') {
          checked.push(frameBuffer);
          [frameBuffer, shape] = snapshot([frameBuffer, shape]);
        }
        if (cut < shape.steps) paint(frameBuffer, shape, index + 1, cut);
      }
      for (const each of [...checked, frameBuffer]) {
        for (const page of [0, 1]) expect(each.sourceLines(page)).toEqual(each.page(page));
      }
    }),
    seeded(100),
  );
});

/** A dot that counts how often it is painted. */
function countingDot(address, counter) {
  return {
    steps: 1,
    storedNumbers: 1,
    paint(pixels, { flip }) {
      counter.paints++;
      pixels[address] = flip;
      return 1;
    },
  };
}

it('never paints a shape that was cleared before anyone asked', () => {
  const [frameBuffer, counter] = [newFrameBuffer(), { paints: 0 }];
  paint(frameBuffer, countingDot(5, counter), 1);
  paint(frameBuffer, WHOLE_SCREEN, 2);
  expect(new Set(frameBuffer.sourceLines())).toEqual(new Set([2]));
  expect(counter.paints).toBe(1);
});

it('keeps its queue short, and loses nothing, on a screen that is never cleared', () => {
  const [frameBuffer, counter] = [newFrameBuffer(), { paints: 0 }];
  const count = 200_000;
  paint(frameBuffer, WHOLE_SCREEN, 1);
  for (let line = 2; line < 2 + count; line++) paint(frameBuffer, countingDot(line % 300, counter), line);
  expect(2 * count - counter.paints).toBeLessThan(60_000);
  expect(frameBuffer.sourceLines()).toEqual(frameBuffer.drawn);
});

it('keeps listed pixels in order with shapes, through reads, copies and a list that overflows', () => {
  let frameBuffer = newFrameBuffer();
  for (let line = 1; line <= 900; line++) {
    const addresses = Int32Array.from({ length: 1000 }, (_, at) => (7 * line + (at % 5)) % 384);
    for (const address of addresses) frameBuffer.drawn[address] = line;
    frameBuffer.recordPixels(addresses.subarray(0, 3), line);
    if (line % 100 === 0) frameBuffer = snapshot(frameBuffer);
    frameBuffer.recordPixels(addresses.subarray(3), line);
    if (line % 3 === 0)
      paint(frameBuffer, line === 30 ? WHOLE_SCREEN : new Line(SIZE, line % 24, 0, 5, 9), 1000 + line);
    if (line % 10 === 1) expect(snapshot(frameBuffer).sourceLines()).toEqual(frameBuffer.drawn);
    if (line === 60) expect(frameBuffer.sourceLines()).toEqual(frameBuffer.drawn);
  }
});
