import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtInMesh } from '../../../../software/models/built-in-meshes.ts';
import { MeshBuilder } from '../../../../software/models/mesh-builder.ts';
import { drawOf, IN_PIXELS, render, SCREEN, soup } from './scene.ts';

const EVERY_LAYER = { depthTest: false, culling: false };
const SEEDED = { seed: 7, numRuns: 100 };

const writesOf = (...corners) =>
  render(drawOf(soup(corners.map(([x, y]) => [x, y, 0])), IN_PIXELS, EVERY_LAYER)).writes;

const pixelsIn = (writes) =>
  [...writes.keys()].filter((at) => writes[at]).flatMap((at) => Array(writes[at]).fill([at % 64, at >> 6]));

/** By whole numbers: a centre on an edge is in if a nudge to the right, and a far smaller one up, takes it in. */
function covers(corners, x, y) {
  const sides = corners.map(([fromX, fromY], at) => {
    const [toX, toY] = corners[(at + 1) % 3];
    return Math.sign((toX - fromX) * (y - fromY) - (toY - fromY) * (x - fromX) || fromY - toY || toX - fromX);
  });
  return Math.abs(sides[0] + sides[1] + sides[2]) === 3;
}

test('left and bottom edges are in, right and top edges out', () => {
  const pixels = pixelsIn(writesOf([2, 2], [4, 2], [4, 4], [2, 2], [4, 4], [2, 4]));
  expect(pixels.join(' ')).toBe('2,2 3,2 2,3 3,3');
});

test('a triangle covers the pixels that its edge functions give', () => {
  const corner = fc.tuple(fc.integer({ min: 0, max: 63 }), fc.integer({ min: 0, max: 47 }));
  const property = fc.property(corner, corner, corner, (...corners) => {
    const writes = writesOf(...corners);
    return writes.every((count, at) => count === Number(covers(corners, at % 64, at >> 6)));
  });
  fc.assert(property, SEEDED);
});

test('triangles that share edges leave no crack and no doubled pixel, though the clipper cuts them', () => {
  const within = (limit) => fc.integer({ min: 0, max: 4 * limit }).map((quarters) => quarters / 4);
  const beyond = fc.integer({ min: 1, max: 90 });
  const property = fc.property(within(63), within(47), beyond, beyond, (x, y, wide, tall) => {
    const rim = [
      [-wide, -tall],
      [63 + tall, -wide],
      [63 + wide, 47 + tall],
      [-tall, 47 + wide],
    ];
    return writesOf(...rim.flatMap((corner, at) => [[x, y], corner, rim[(at + 1) % 4]])).every((count) => count === 1);
  });
  fc.assert(property, SEEDED);
});

test('from inside a sphere, every pixel is written exactly once', () => {
  const near = fc.integer({ min: -40, max: 40 }).map((hundredths) => hundredths / 100);
  const lens = { kind: 'perspective', fieldDegrees: 100, near: 0.01, far: 3 };
  const property = fc.property(fc.tuple(near, near, near), fc.integer({ min: 4, max: 30 }), (eye, detail) => {
    const draw = drawOf(builtInMesh('sphere', detail), { lens, camera: { eye, target: [1, 0.5, 0] } }, EVERY_LAYER);
    return render(draw).writes.every((count) => count === 1);
  });
  fc.assert(property, { ...SEEDED, numRuns: 60 });
});

test('a viewport is filled to its edges and no further', () => {
  const viewport = { left: 5, bottom: 7, width: 20, height: 10 };
  const camera = { eye: [0, 0, 1.2], target: [0, 0, 0] };
  const lens = { kind: 'orthographic', height: 0.1, near: 0.1, far: 3 };
  const pixels = pixelsIn(render(drawOf(builtInMesh('cube'), { viewport, camera, lens })).writes);
  expect([pixels.length, pixels[0], pixels.at(-1)]).toEqual([200, [5, 7], [24, 16]]);
});

test('a line has one pixel for each step of its major axis, the nearest, and both its ends', () => {
  const end = fc.tuple(fc.integer({ min: 1, max: SCREEN.width - 2 }), fc.integer({ min: 1, max: SCREEN.height - 2 }));
  const property = fc.property(end, end, ([x0, y0], [x1, y1]) => {
    const builder = new MeshBuilder();
    builder.line(builder.vertex([x0, y0, 0], [0, 0, 0]), builder.vertex([x1, y1, 0], [0, 0, 0]));
    const pixels = pixelsIn(render(drawOf(builder.finish(), IN_PIXELS, EVERY_LAYER)).writes);
    const steps = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
    expect(pixels).toHaveLength(steps + 1);
    expect(pixels).toContainEqual([x0, y0]);
    expect(pixels).toContainEqual([x1, y1]);
    return pixels.every(([x, y]) => Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) <= steps * (1 / 2 + 1 / 512));
  });
  fc.assert(property, SEEDED);
});
