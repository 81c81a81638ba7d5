/** The kernels against their plain twins, and the batches against fragments that land one by one. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blueOf, greenOf, redOf } from '../../../../hardware/common/colour.ts';
import { blankPicture, wordsOf } from '../../../../hardware/common/picture.ts';
import { randomAt } from '../../../../hardware/common/random.ts';
import { snapshot } from '../../../../hardware/common/snapshot.ts';
import { BATCH_SIZE, pixelAt, xOf, yOf } from '../../../../hardware/drawing/pipeline/fragment-memory.ts';
import { FragmentUnit } from '../../../../hardware/drawing/pipeline/fragments.ts';
import { pixelValuesFor } from '../../../../hardware/drawing/pipeline/pixel-values.ts';
import { planOf } from '../../../../hardware/drawing/pipeline/plan.ts';
import { DirectMapper, TableMapper } from '../../../../hardware/memory/colour-mappers.ts';
import { builtInMesh } from '../../../../software/models/built-in-meshes.ts';
import { withPlainTwins } from '../../../support/kernels.ts';
import { machineFor } from '../../../support/machines.ts';
import { drawOf, IN_PIXELS, render, SCREEN, soup, targetFor } from './scene.ts';

const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);
const areEqual = (a, b) => bytesOf(a).equals(bytesOf(b));
const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((hundredths) => hundredths / 100);

function noise(width, height) {
  const picture = blankPicture(width, height);
  wordsOf(picture).set(Array.from({ length: width * height }, (_, at) => 2 ** 32 * randomAt(at)));
  return picture;
}

const side = fc.integer({ min: 1, max: 40 });
const draws = fc
  .record({
    mesh: fc.constantFrom(['torus', 14], ['sphere', 5], ['cube', 1], ['floor', 2]),
    eye: fc.tuple(between(-2, 2), between(0.1, 2), between(-2, 2)),
    texture: fc.option(fc.tuple(side, side), { freq: 2 }),
    viewport: fc.option(
      fc.record({ left: fc.integer({ min: -9, max: 30 }), bottom: side, width: side, height: side }),
      { freq: 2 },
    ),
    screen: fc.record({ width: fc.integer({ min: 30, max: 130 }), height: fc.integer({ min: 30, max: 90 }) }),
    options: fc.record({
      clipping: fc.boolean(),
      culling: fc.boolean(),
      depthTest: fc.boolean(),
      perspectiveCorrection: fc.boolean(),
      shading: fc.constantFrom('flat', 'gouraud'),
    }),
  })
  .map(({ mesh, eye, texture, viewport, screen, options }) => {
    const setup = { camera: { eye, target: [0, 0, 0] }, texture: texture && noise(...texture), viewport };
    return drawOf(builtInMesh(...mesh), setup, options, { ...screen, aspect: 4 / 3 });
  });

test('the kernels and their twins count, test and colour fragments alike, to the last bit', () => {
  let written = 0;
  const property = fc.property(draws, (draw) => {
    const targets = [targetFor(draw.screen), withPlainTwins(() => targetFor(draw.screen))];
    expect(targets.map(({ memory }) => memory.block.kernels !== null)).toEqual([true, false]);
    expect(areEqual(...targets.map(({ memory }) => planOf(draw, memory).firstFragment))).toBe(true);
    const [fast, plain] = targets.map((target) => render(draw, target));
    written += fast.writes.reduce((total, count) => total + count, 0);
    return ['colours', 'writes', 'depths'].every((name) => areEqual(fast[name], plain[name]));
  });
  fc.assert(property, { seed: 11, numRuns: 200 });
  expect(written).toBeGreaterThan(200 * BATCH_SIZE);
});

test.each([
  ['kernels', (make) => make()],
  ['twins', withPlainTwins],
])('with the %s, each fragment lands in its own turn, and a hidden one uses up its turn', (_, build) => {
  const square = (left, right, z) =>
    [
      [left, 0],
      [right, 0],
      [right, 40],
      [left, 0],
      [right, 40],
      [left, 40],
    ].map((xy) => [...xy, z]);
  const mesh = soup([...square(10, 31, 1), ...square(0, 60, 0)]);
  /** The pixels that are written in each turn. */
  const turnsOf = (depthTest) => {
    const draw = drawOf(mesh, IN_PIXELS, { depthTest });
    const turns = [];
    const write = (pixels, _colours, first, end) => turns.at(-1).push(...pixels.subarray(first, end));
    const { memory } = build(() => targetFor(SCREEN));
    const unit = new FragmentUnit(draw, planOf(draw, memory).assembly, { memory, write });
    while (turns.length < 21 * 40 + 60 * 40) unit.takeUpTo(turns.push([]));
    return turns;
  };
  const untested = turnsOf(false);
  expect(untested.every((pixels) => pixels.length === 1)).toBe(true);
  const isHidden = ([pixel], turn) => turn >= 21 * 40 && xOf(pixel) >= 10 && xOf(pixel) < 31;
  expect(turnsOf(true)).toEqual(untested.map((pixels, turn) => (isHidden(pixels, turn) ? [] : pixels)));
});

test('the kernel and its twin write the same pixels, over what both pages held before the first mesh', () => {
  const program = 'FILLRECT 0, 0, 20, 9\nSWAP\nFILLRECT 0, 0, 9, 9\nMESH "torus", 12';
  const [fast, plain] = [(make) => make(), withPlainTwins].map((build) =>
    build(() => {
      const machine = machineFor(program, { mode: '160x120', planes: 24 });
      machine.advanceTo(40e6);
      return machine.frameBuffer;
    }),
  );
  const litPixels = (page) => page.filter((value) => value !== 0).length;
  expect(litPixels(fast.shown)).toBe(210);
  expect(litPixels(fast.drawn.subarray(0, 10 * 160))).toBe(100);
  expect(litPixels(fast.drawn)).toBeGreaterThan(BATCH_SIZE);
  expect(areEqual(fast.drawn, plain.drawn)).toBe(true);
});

test('a snapshot taken in the middle of a batch finishes the same picture, apart from its original', () => {
  const program = 'CAMERA 0, 1, 2\nTEXTURE "bricks"\nMESH "torus", 12';
  const machine = machineFor(program, { mode: '160x120', planes: 8, dither: 'ordered' });
  machine.advanceTo(600_000);
  const { writes } = machine.frameBuffer;
  const copy = snapshot(machine);
  machine.advanceTo(20e6);
  expect(writes).toBeGreaterThan(0);
  expect(copy.frameBuffer.writes).toBe(writes);
  expect(machine.frameBuffer.writes).toBeGreaterThan(writes + BATCH_SIZE);
  copy.advanceTo(20e6);
  expect(areEqual(copy.frameBuffer.drawn, machine.frameBuffer.drawn)).toBe(true);
});

test.each([
  [8, true],
  [3, false],
  [16, true],
])('at %i planes, the cache gives the pixel values that the mapper gives', (planes, dithers) => {
  // There are more colours than slots, and each is met several times.
  const random = (at, end) => Math.floor(end * randomAt(at));
  const colours = Int32Array.from({ length: 30_000 }, (_, at) => random(random(at, 6000), 1 << 24));
  const pixels = colours.map((_, at) => pixelAt(random(-at, 2000), random(at + 1e6, 2000)));
  for (const build of [(make) => make(), withPlainTwins]) {
    const { table } = machineFor('', { planes });
    const mapper = table.isDirect ? new DirectMapper(planes) : new TableMapper(table.colours);
    const expected = colours.map((colour, at) =>
      mapper[dithers ? 'ordered' : 'nearest'](
        redOf(colour),
        greenOf(colour),
        blueOf(colour),
        xOf(pixels[at]),
        yOf(pixels[at]),
      ),
    );
    const values = colours.slice();
    build(() => pixelValuesFor(table, dithers)).convert(pixels, values, values.length);
    expect(areEqual(values, expected)).toBe(true);
  }
});
