import { InputError } from '../common/input-error.ts';

export const MAX_MESH_TRIANGLES = 500_000;
export const MAX_MESH_LINES = 500_000;
export const MAX_MESH_VERTICES = 3 * MAX_MESH_TRIANGLES;

/**
 * A mesh is a 3D model in the form that the pipeline takes. Every field is a typed array, and none is changed once
 * made.
 */
export interface Mesh {
  /** Each vertex has an x, a y and a z. A corner with two normals, as on a cube, is two vertices in one place. */
  readonly positions: Float32Array;
  /** Each vertex has the x, y and z of a unit normal, or three zeros if it is not to be lit. */
  readonly normals: Float32Array;
  /** Each vertex has a u and a v. A texture runs from 0 to 1, with v upward, and repeats. */
  readonly uvs: Float32Array;
  /** Each vertex has a red, a green and a blue level, from 0 to 255. */
  readonly colours: Uint8Array;
  /** Each triangle has three vertex indices, anticlockwise as seen from its front. */
  readonly triangles: Uint32Array;
  /** Each triangle has one byte. Bit k is set if the side from corner k to the next is an edge of the original face. */
  readonly edgeFlags: Uint8Array;
  /** Each line that belongs to no face has two vertex indices. A point names one vertex twice. */
  readonly lines: Uint32Array;
}

function damaged(why: string): InputError {
  return new InputError(`A mesh is damaged: ${why}.`);
}

/** Returns the field `name` of a saved mesh. Throws unless it has `group` numbers for each of at most `limit` items. */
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
