import { vec3 } from 'gl-matrix';
import type { Mesh } from '../../hardware/bus/mesh.ts';
import type { Point3 } from '../../hardware/bus/scene.ts';
import { MeshBuilder } from './mesh-builder.ts';

/** A cube of this detail has 120,000 triangles. */
export const MAX_MODEL_DETAIL = 100;

/** A point and its normal for each u and v from 0 to 1. From the front, v runs a quarter turn anticlockwise of u. */
type Surface = (u: number, v: number) => { position: Point3; normal: Point3 };

/** Cuts a surface into quads. One that has shrunk to a point along a side, as at a pole, becomes a triangle. */
function addSurface(builder: MeshBuilder, surface: Surface, columns: number, rows: number): void {
  const grid = Array.from({ length: rows + 1 }, (_, row) =>
    Array.from({ length: columns + 1 }, (_, column) => {
      const { position, normal } = surface(column / columns, row / rows);
      return { position, vertex: builder.vertex(position, normal, column / columns, row / rows) };
    }),
  );
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const [a, b, c, d] = [grid[row][column], grid[row][column + 1], grid[row + 1][column + 1], grid[row + 1][column]];
      if (vec3.exactEquals(a.position, b.position)) builder.triangle(a.vertex, c.vertex, d.vertex);
      else if (vec3.exactEquals(c.position, d.position)) builder.triangle(a.vertex, b.vertex, c.vertex);
      else builder.quad(a.vertex, b.vertex, c.vertex, d.vertex);
    }
  }
}

/** Exactly 0 at each half turn, so that seams and poles close. */
const sine = (turns: number): number => (turns % 0.5 === 0 ? 0 : Math.sin(2 * Math.PI * turns));
const cosine = (turns: number): number => sine((turns % 1) + 0.25);

const sphere: Surface = (u, v) => {
  const radius = sine(v / 2);
  const position: Point3 = [radius * sine(u), -cosine(v / 2), radius * cosine(u)];
  return { position, normal: position };
};

const RING_RADIUS = 0.7;
const TUBE_RADIUS = 0.3;

const torus: Surface = (u, v) => {
  const radius = RING_RADIUS + TUBE_RADIUS * cosine(v);
  return {
    position: [radius * sine(u), TUBE_RADIUS * sine(v), radius * cosine(u)],
    normal: [cosine(v) * sine(u), sine(v), cosine(v) * cosine(u)],
  };
};

const floor: Surface = (u, v) => ({ position: [2 * u - 1, 0, 1 - 2 * v], normal: [0, 1, 0] });

/** The face of a cube of side 1 that lies toward `sign` on an axis. */
function cubeFace(axis: number, sign: number): Surface {
  const turned = (out: number, across: number, up: number): Point3 => {
    if (axis === 0) return [sign * out, up, -sign * across];
    return axis === 1 ? [across, sign * out, -sign * up] : [sign * across, up, sign * out];
  };
  // Rounded, so that neighbours agree on the points of an edge that they run along in opposite directions.
  const centred = (share: number): number => Math.round((share - 0.5) * 2 ** 20) / 2 ** 20;
  return (u, v) => ({ position: turned(0.5, centred(u), centred(v)), normal: turned(1, 0, 0) });
}

interface Model {
  readonly surfaces: readonly Surface[];
  /** Detail is the number of rows of quads. */
  readonly leastDetail: number;
  readonly usualDetail: number;
  readonly columnsPerRow: number;
}

const cube = [0, 1, 2].flatMap((axis) => [cubeFace(axis, 1), cubeFace(axis, -1)]);

export const BUILT_IN_MODELS: ReadonlyMap<string, Model> = new Map([
  ['cube', { surfaces: cube, leastDetail: 1, usualDetail: 1, columnsPerRow: 1 }],
  ['sphere', { surfaces: [sphere], leastDetail: 2, usualDetail: 12, columnsPerRow: 2 }],
  ['torus', { surfaces: [torus], leastDetail: 3, usualDetail: 12, columnsPerRow: 2 }],
  ['floor', { surfaces: [floor], leastDetail: 1, usualDetail: 1, columnsPerRow: 1 }],
]);

const MODELS_KEPT = 16;
const recent = new Map<string, Mesh>();

/** `name` is a key of `BUILT_IN_MODELS`. A program asks for the same few every frame, so the latest are kept. */
export function builtInMesh(name: string, detail?: number): Mesh {
  const { surfaces, usualDetail, columnsPerRow } = BUILT_IN_MODELS.get(name) as Model;
  const rows = detail ?? usualDetail;
  const key = `${name} ${rows}`;
  let mesh = recent.get(key);
  if (!mesh) {
    const builder = new MeshBuilder();
    for (const surface of surfaces) addSurface(builder, surface, columnsPerRow * rows, rows);
    mesh = builder.finish();
  }
  recent.delete(key);
  recent.set(key, mesh);
  if (recent.size > MODELS_KEPT) recent.delete(recent.keys().next().value as string);
  return mesh;
}

/** One white triangle, whose texture has its origin at the first corner. */
export function triangleMesh(a: Point3, b: Point3, c: Point3): Mesh {
  const normal = vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a));
  vec3.normalize(normal, normal);
  const builder = new MeshBuilder();
  builder.triangle(builder.vertex(a, normal, 0, 0), builder.vertex(b, normal, 1, 0), builder.vertex(c, normal, 0, 1));
  return builder.finish();
}
