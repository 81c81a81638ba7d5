import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { validateMesh } from '../../../hardware/bus/mesh.ts';
import { edgesOf } from '../../../hardware/drawing/pipeline/edges.ts';
import { traceWireframe } from '../../../hardware/drawing/pipeline/wireframe.ts';
import { builtInMesh } from '../../../software/models/built-in-meshes.ts';
import { drawOf, soup } from '../../hardware/drawing/pipeline/scene.ts';

const triple = (list, at) => [...list.subarray(3 * at, 3 * at + 3)];

describe.each([
  ['cube', 3, 1, 108],
  ['sphere', 30, (4 / 3) * Math.PI, 60 * 29 + 60 * 30],
  ['torus', 30, 2 * Math.PI ** 2 * 0.7 * 0.3 ** 2, 2 * 60 * 30],
])('a %s', (name, detail, volume, edgeCount) => {
  const mesh = builtInMesh(name, detail);

  test('is closed, faces outward and holds the volume that it should', () => {
    let sum = 0;
    for (let at = 0; at < mesh.edgeFlags.length; at++) {
      const corners = triple(mesh.triangles, at);
      const [a, b, c] = corners.map((vertex) => triple(mesh.positions, vertex));
      sum += vec3.dot(a, vec3.cross([], b, c)) / 6;
      const normal = vec3.cross([], vec3.sub([], b, a), vec3.sub([], c, a));
      expect(vec3.angle(normal, triple(mesh.normals, corners[0]))).toBeLessThan(0.15);
    }
    expect(sum / volume).toBeCloseTo(1, 1.6);
    expect(edgesOf(mesh).closed).toBe(true);
  });

  test('has each edge once', () => {
    expect(edgesOf(mesh).ends.length / 2).toBe(edgeCount);
  });
});

describe('a wireframe', () => {
  const strokesOf = (draw) => {
    const strokes = [];
    traceWireframe(draw, (...stroke) => strokes.push(stroke.slice(0, 4)));
    return strokes;
  };

  test.each([
    [[2, 2, 3], false, 12],
    [[2, 2, 3], true, 9],
    [[0, 0, 3], true, 4],
  ])('of a cube from %j, with culling %s, has %i strokes', (eye, culling, count) => {
    expect(strokesOf(drawOf(builtInMesh('cube'), { camera: { eye, target: [0, 0, 0] } }, { culling }))).toHaveLength(
      count,
    );
  });

  test('of a torus seldom lifts the pen', () => {
    const strokes = strokesOf(drawOf(builtInMesh('torus'), {}, { culling: false }));
    const jumps = strokes.filter(([x, y], at) => at > 0 && (x !== strokes[at - 1][2] || y !== strokes[at - 1][3]));
    expect(jumps.length).toBeLessThan(strokes.length / 10);
  });

  test('that passes under the eye leaves by the bottom of the screen', () => {
    const mesh = soup([
      [0, -0.5, 9],
      [0.3, -0.5, 0],
      [-0.3, -0.5, 0],
    ]);
    const heights = strokesOf(drawOf(mesh)).flatMap(([, y0, , y1]) => [y0, y1]);
    const farEdge = 23.5 - (24 * 0.5) / (3.2 * Math.tan(Math.PI / 9));
    expect(heights.sort((a, b) => a - b)).toEqual([-0.5, -0.5, ...Array(4).fill(expect.closeTo(farEdge, 2))]);
  });
});

describe('a saved mesh', () => {
  const mesh = builtInMesh('cube');
  const saved = Object.fromEntries(Object.entries(mesh).map(([name, list]) => [name, [...list]]));

  test('comes back from plain lists', () => {
    expect(validateMesh(saved)).toEqual(mesh);
  });

  test.each([
    [{ triangles: [0, 1, 24] }, 'triangles hold 24, not a whole number below 24'],
    [{ lines: [0, 0.5] }, 'lines hold 0.5'],
    [{ positions: [0, 0] }, 'groups of 3'],
    [{ positions: [0, 0, 1e39] }, 'not a finite number'],
    [{ normals: [] }, 'normals hold 0 numbers, not 72'],
    [{ uvs: 'none' }, 'uvs are not a list'],
  ])('is refused with %j', (damage, message) => {
    expect(() => validateMesh({ ...saved, ...damage })).toThrow(message);
  });
});
