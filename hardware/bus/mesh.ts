import { InputError } from '../common/input-error.ts';

export const MAX_MESH_TRIANGLES = 500_000;
export const MAX_MESH_LINES = 500_000;
export const MAX_MESH_VERTICES = 3 * MAX_MESH_TRIANGLES;

/** A model as the pipeline takes it. Every field is a typed array, and none is changed once made. */
export interface Mesh {
  /** x, y, z of each vertex. A corner with two normals, as on a cube, is two vertices in one place. */
  readonly positions: Float32Array;
  /** x, y, z of each vertex's unit normal; zero for a vertex that is not to be lit. */
  readonly normals: Float32Array;
  /** u, v of each vertex. A texture runs from 0 to 1, with v upward, and repeats. */
  readonly uvs: Float32Array;
  /** Red, green and blue of each vertex, as gun levels. */
  readonly colours: Uint8Array;
  /** Three vertices a triangle, anticlockwise seen from its front. */
  readonly triangles: Uint32Array;
  /** One a triangle. Bit k is set where the side from corner k to the next is a face's edge, not a cut across it. */
  readonly edgeFlags: Uint8Array;
  /** Two vertices for each line that belongs to no face. A point names one vertex twice. */
  readonly lines: Uint32Array;
}

function damaged(why: string): InputError {
  return new InputError(`A mesh is damaged: ${why}.`);
}

/** The field `name` of a saved mesh, if it lists `group` numbers for each of at most `limit` things. */
function numbersOf(saved: object, name: keyof Mesh, group: number, limit: number): number[] {
  const field: unknown = Reflect.get(saved, name);
  const isList = Array.isArray(field) || (ArrayBuffer.isView(field) && 'length' in field);
  if (!isList) throw damaged(`its ${name} are not a list of numbers`);
  const list = field as number[];
  if (list.length > group * limit) throw damaged(`its ${name} pass the limit of ${limit.toLocaleString('en')}`);
  if (list.length % group !== 0) throw damaged(`its ${name} do not come in groups of ${group}`);
  for (const value of list) {
    if (typeof value !== 'number' || !Number.isFinite(Math.fround(value))) {
      throw damaged(`its ${name} hold something that is not a finite number`);
    }
  }
  return list;
}

/** Checks a mesh from a saved project, whose fields may be typed arrays or plain lists, and gives a copy. */
export function validateMesh(saved: unknown): Mesh {
  if (typeof saved !== 'object' || saved === null) throw damaged('it is not an object');

  const oneEach = (name: keyof Mesh, group: number, count: number): number[] => {
    const list = numbersOf(saved, name, group, MAX_MESH_VERTICES);
    if (list.length !== group * count) throw damaged(`its ${name} hold ${list.length} numbers, not ${group * count}`);
    return list;
  };
  const below = (end: number, name: keyof Mesh, list: number[]): number[] => {
    const wrong = list.find((value) => !Number.isInteger(value) || value < 0 || value >= end);
    if (wrong !== undefined) throw damaged(`its ${name} hold ${wrong}, not a whole number below ${end}`);
    return list;
  };

  const positions = Float32Array.from(numbersOf(saved, 'positions', 3, MAX_MESH_VERTICES));
  const vertexCount = positions.length / 3;
  const triangles = below(vertexCount, 'triangles', numbersOf(saved, 'triangles', 3, MAX_MESH_TRIANGLES));
  return {
    positions,
    normals: Float32Array.from(oneEach('normals', 3, vertexCount)),
    uvs: Float32Array.from(oneEach('uvs', 2, vertexCount)),
    colours: Uint8Array.from(below(256, 'colours', oneEach('colours', 3, vertexCount))),
    triangles: Uint32Array.from(triangles),
    edgeFlags: Uint8Array.from(below(8, 'edgeFlags', oneEach('edgeFlags', 1, triangles.length / 3))),
    lines: Uint32Array.from(below(vertexCount, 'lines', numbersOf(saved, 'lines', 2, MAX_MESH_LINES))),
  };
}
