import type { Matrix } from '../../bus/scene.ts';
import type { DrawCall } from './draw-call.ts';
import { Lighting } from './lighting.ts';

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

/** Vertices of which only x, y, z and w are filled in. */
export function transformPositions(positions: ArrayLike<number>, matrix: Matrix): Float64Array {
  const vertices = new Float64Array((positions.length / 3) * VERTEX_SIZE);
  for (let from = 0, at = 0; from < positions.length; from += 3, at += VERTEX_SIZE) {
    const x = positions[from];
    const y = positions[from + 1];
    const z = positions[from + 2];
    for (let row = X; row <= W; row++) {
      vertices[at + row] = matrix[row] * x + matrix[4 + row] * y + matrix[8 + row] * z + matrix[12 + row];
    }
  }
  return vertices;
}

/** The vertex stage: every vertex of the mesh, lit and in clip space. */
export function processVertices(draw: DrawCall): Float64Array {
  const { mesh, options } = draw;
  const vertices = transformPositions(mesh.positions, draw.combined);
  const lighting = new Lighting(draw);
  for (let vertex = 0, at = 0; at < vertices.length; vertex++, at += VERTEX_SIZE) {
    vertices[at + U] = mesh.uvs[2 * vertex];
    vertices[at + V] = mesh.uvs[2 * vertex + 1];
    lighting.placeVertex(vertex);
    lighting.shine(1);
    lighting.writeColour(vertex, vertices, at + COLOUR);
    if (options.culling) continue;
    lighting.shine(-1);
    lighting.writeColour(vertex, vertices, at + BACK_COLOUR);
  }
  return vertices;
}
