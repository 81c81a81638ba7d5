import type { Matrix } from '../../bus/scene.ts';
import type { DrawCall } from './draw-call.ts';
import { Lighting } from './lighting.ts';
import { ScratchArray } from './scratch-array.ts';

/** Where each number stands in a processed vertex. Colours are three gun levels each. */
export const X = 0;
export const Y = 1;
export const Z = 2;
export const W = 3;
export const COLOUR = 4;
export const U = 7;
export const V = 8;
export const BACK_COLOUR = 9;
export const VERTEX_SIZE = 12;

/** Fills in x, y, z and w of each vertex. */
function transformInto(vertices: Float64Array, positions: ArrayLike<number>, matrix: Matrix): Float64Array {
  // The matrix is held column by column. `yFromX` is what a position's x adds to the result's y.
  const [xFromX, yFromX, zFromX, wFromX, xFromY, yFromY, zFromY, wFromY] = matrix;
  const [xFromZ, yFromZ, zFromZ, wFromZ, xShift, yShift, zShift, wShift] = matrix.slice(8);
  for (let from = 0, at = 0; from < positions.length; from += 3, at += VERTEX_SIZE) {
    const x = positions[from];
    const y = positions[from + 1];
    const z = positions[from + 2];
    vertices[at + X] = xFromX * x + xFromY * y + xFromZ * z + xShift;
    vertices[at + Y] = yFromX * x + yFromY * y + yFromZ * z + yShift;
    vertices[at + Z] = zFromX * x + zFromY * y + zFromZ * z + zShift;
    vertices[at + W] = wFromX * x + wFromY * y + wFromZ * z + wShift;
  }
  return vertices;
}

/** Vertices of which only x, y, z and w are filled in. */
export function transformPositions(positions: ArrayLike<number>, matrix: Matrix): Float64Array {
  return transformInto(new Float64Array((positions.length / 3) * VERTEX_SIZE), positions, matrix);
}

const VERTICES = new ScratchArray(Float64Array);

/**
 * A mesh's vertices in clip space, of which only x, y, z and w are valid. The next call of this function or of
 * `processVertices` overwrites them.
 */
export function transformMesh({ mesh, combined }: DrawCall): Float64Array {
  return transformInto(VERTICES.take((mesh.positions.length / 3) * VERTEX_SIZE), mesh.positions, combined);
}

/**
 * The vertex stage: every vertex of the mesh, lit and in clip space. It lasts as long as `transformMesh` says.
 * With culling no back is ever seen, so the back colours are not filled in.
 */
export function processVertices(draw: DrawCall): Float64Array {
  const { mesh, options } = draw;
  const vertices = transformMesh(draw);
  const lighting = new Lighting(draw);
  for (let vertex = 0, at = 0; at < vertices.length; vertex++, at += VERTEX_SIZE) {
    vertices[at + U] = mesh.uvs[2 * vertex];
    vertices[at + V] = mesh.uvs[2 * vertex + 1];
    if (options.lighting) lighting.placeVertex(vertex);
    lighting.shine(1);
    lighting.writeColour(vertex, vertices, at + COLOUR);
    if (options.culling) continue;
    lighting.shine(-1);
    lighting.writeColour(vertex, vertices, at + BACK_COLOUR);
  }
  return vertices;
}
