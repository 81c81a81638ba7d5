import { describe, expect, test } from 'vitest';
import { randomAt } from '../../../../hardware/common/random.ts';
import { assemble, CUT } from '../../../../hardware/drawing/pipeline/assembly.ts';
import { processVertices } from '../../../../hardware/drawing/pipeline/vertices.ts';
import { builtInMesh } from '../../../../software/models/built-in-meshes.ts';
import { BUILT_IN_TEXTURES } from '../../../../software/models/built-in-textures.ts';
import { rayCaster } from './ray-cast.ts';
import { drawOf, render, SCREEN, soup } from './scene.ts';

/** Corners snap to 1/256 of a pixel, so the pipeline may see what a ray sees this far from the pixel's centre. */
const SLACK = 1 / 128;
const AROUND = [-SLACK, SLACK].flatMap((x) => [-SLACK, SLACK].map((y) => [x, y]));

/** Calls `check` with the hits of four rays round each pixel's centre, unless an edge runs between them. */
function forClearPixels(draw, check) {
  const cast = rayCaster(draw);
  let clear = 0;
  for (let at = 0; at < SCREEN.width * SCREEN.height; at++) {
    const rays = AROUND.map(([x, y]) => cast((at % SCREEN.width) + x, Math.floor(at / SCREEN.width) + y));
    if (new Set(rays.map((hits) => hits.map((hit) => hit.triangle).join())).size > 1) continue;
    clear++;
    check(at, rays);
  }
  expect(clear).toBeGreaterThan(0.9 * SCREEN.width * SCREEN.height);
}

const between = (value, samples, slack) =>
  value >= Math.min(...samples) - slack && value <= Math.max(...samples) + slack;

/** Gives the number of covered pixels compared. */
function expectAgreement(draw, { colours = false } = {}) {
  const target = render(draw);
  const layers = render({ ...draw, options: { ...draw.options, depthTest: false } }).writes;
  const faults = [];
  let covered = 0;
  forClearPixels(draw, (at, rays) => {
    if (layers[at] !== rays[0].length) faults.push(`coverage at ${at}`);
    if (rays[0].length === 0) return;
    covered++;
    const nearest = rays.map(([hit]) => hit);
    const depths = nearest.map((hit) => hit.depth);
    if (!between(target.depths[at], depths, 1e-6)) faults.push(`depth at ${at}`);
    for (const gun of colours ? [0, 1, 2] : []) {
      const levels = nearest.map((hit) => 255 * hit.weights[gun]);
      if (!between((target.colours[at] >> (16 - 8 * gun)) & 255, levels, 0.51)) faults.push(`colour at ${at}`);
    }
  });
  expect(faults).toEqual([]);
  return covered;
}

const perspective = { kind: 'perspective', fieldDegrees: 60, near: 0.7, far: 4 };
const orthographic = { kind: 'orthographic', height: 2.5, near: 0.7, far: 4 };

describe.each([perspective, orthographic])('through a lens that is $kind, a ray cast agrees', (lens) => {
  test.each([
    ['torus', 4, [1, 1.2, 1.5], true],
    ['torus', 4, [0.5, 0.4, 1], false],
    ['sphere', 4, [0.1, 0.2, 0.1], false],
    ['cube', 1, [0.5, 0.8, 0.9], false],
  ])('on a %s of detail %i from %j', (name, detail, eye, culling) => {
    const draw = drawOf(builtInMesh(name, detail), { lens, camera: { eye, target: [0, 0.1, 0] } }, { culling });
    expect(expectAgreement(draw)).toBeGreaterThan(250);
  });

  test('on coverage, depth and colour of random triangles all round the eye', () => {
    let counter = 0;
    let covered = 0;
    let cut = 0;
    const point = (reach) => [0, 1, 2].map(() => reach * (2 * randomAt(counter++) - 1));
    for (let scene = 0; scene < 12; scene++) {
      const mesh = soup(Array.from({ length: 24 }, () => point(4)));
      const draw = drawOf(mesh, { lens, camera: { eye: point(1), target: point(1) } }, { culling: scene % 2 === 0 });
      covered += expectAgreement(draw, { colours: true });
      cut += assemble(draw, processVertices(draw)).fates.filter((fate) => fate === CUT).length;
    }
    expect(covered).toBeGreaterThan(8000);
    expect(cut).toBeGreaterThan(15);
  });
});

describe('behind the eye', () => {
  const camera = { eye: [0, 0, 0], target: [0, 0, -1] };
  const behind = soup([
    [-1, -1, 2],
    [1, -1, 2],
    [0, 1, 2],
  ]);

  test('a triangle draws nothing, but without clipping it is folded in front, upside down', () => {
    expect(render(drawOf(behind, { camera, lens: perspective }, { culling: false })).writes).not.toContain(1);
    const { writes } = render(drawOf(behind, { camera, lens: perspective }, { culling: false, clipping: false }));
    const widthOf = (row) => writes.subarray(row * 64, row * 64 + 64).filter(Boolean).length;
    expect(widthOf(40)).toBeGreaterThan(widthOf(10) + 20);
  });

  test.each([0, 1])('a corner at z = %i, level with the eye or past it, is cut off', (z) => {
    const mesh = soup([
      [0, -0.5, z],
      [2, -0.5, -3],
      [-2, -0.5, -3],
    ]);
    expect(expectAgreement(drawOf(mesh, { camera, lens: perspective }), { colours: true })).toBeGreaterThan(400);
  });
});

test('a checkered floor has the squares that the rays meet, and loses them when interpolated affinely', () => {
  const setup = {
    camera: { eye: [0.1, 0.7, 1.5], target: [0, 0, 0.2] },
    lens: { ...perspective, near: 0.1 },
    texture: BUILT_IN_TEXTURES.get('checker'),
  };
  const wrongSquares = (perspectiveCorrection) => {
    const draw = drawOf(builtInMesh('floor'), setup, { lighting: false, perspectiveCorrection });
    const { colours } = render(draw);
    const { triangles, uvs } = draw.mesh;
    const square = ({ triangle, weights }, axis) =>
      Math.floor(8 * weights.reduce((sum, weight, k) => sum + weight * uvs[2 * triangles[3 * triangle + k] + axis], 0));
    let wrong = 0;
    forClearPixels(draw, (at, rays) => {
      const white = rays.flatMap((hits) => hits.map((hit) => (square(hit, 0) + square(hit, 1)) % 2 === 1));
      if (white.length > 0 && !white.includes(colours[at] === 0xffffff)) wrong++;
    });
    return wrong;
  };
  expect(wrongSquares(true)).toBe(0);
  expect(wrongSquares(false)).toBeGreaterThan(300);
});
