import { VERTEX_SIZE, W, X, Y, Z } from './vertices.ts';

/** In the order of an outcode's bits, lowest first. */
export const CLIP_PLANES = ['left', 'right', 'bottom', 'top', 'near', 'far'] as const;

/** Each plane can add one corner to a triangle. The rest is room for a sliver that rounding has made concave. */
export const MOST_CORNERS = 36;

/** Gives w + x, w − x, w + y and so on, which is negative outside the plane. */
function distanceInside(plane: number, vertices: Float64Array, at: number): number {
  const coordinate = vertices[at + (plane >> 1)];
  return plane & 1 ? vertices[at + W] - coordinate : vertices[at + W] + coordinate;
}

/** A bit for each plane that the vertex is outside. */
export function outcodeOf(vertices: Float64Array, at: number): number {
  const w = vertices[at + W];
  const outsideOf = (coordinate: number): number => Number(w + coordinate < 0) | (Number(w - coordinate < 0) << 1);
  return outsideOf(vertices[at + X]) | (outsideOf(vertices[at + Y]) << 2) | (outsideOf(vertices[at + Z]) << 4);
}

export function outcodesOf(vertices: Float64Array): Uint8Array {
  const outcodes = new Uint8Array(vertices.length / VERTEX_SIZE);
  for (let vertex = 0; vertex < outcodes.length; vertex++) outcodes[vertex] = outcodeOf(vertices, vertex * VERTEX_SIZE);
  return outcodes;
}

/**
 * Sutherland and Hodgman's clipper, for a polygon or a line. It works before the division by w, where every
 * attribute is still linear and what is behind the eye has not yet been folded in front of it.
 */
export class Clipper {
  corners = new Float64Array(MOST_CORNERS * VERTEX_SIZE);
  count = 0;
  private previous = new Float64Array(MOST_CORNERS * VERTEX_SIZE);

  /** Starts again with the `count` vertices that `indices` lists from `first` on. */
  load(vertices: Float64Array, indices: Uint32Array, first: number, count: number): void {
    this.count = 0;
    for (let corner = 0; corner < count; corner++) this.keep(vertices, indices[first + corner] * VERTEX_SIZE);
  }

  /** Cuts away what is outside the planes whose bits are set. */
  clip(planes: number): void {
    const isLine = this.count === 2;
    for (let plane = 0; planes >> plane !== 0; plane++) {
      if (planes & (1 << plane)) this.clipAgainst(plane, isLine);
    }
  }

  private clipAgainst(plane: number, isLine: boolean): void {
    const source = this.corners;
    const end = this.count * VERTEX_SIZE;
    this.corners = this.previous;
    this.previous = source;
    this.count = 0;
    for (let here = 0; here < end; here += VERTEX_SIZE) {
      const next = (here + VERTEX_SIZE) % end;
      const hereIsIn = distanceInside(plane, source, here) >= 0;
      const nextIsIn = distanceInside(plane, source, next) >= 0;
      if (hereIsIn) this.keep(source, here);
      if (hereIsIn === nextIsIn || (isLine && next === 0)) continue;
      if (hereIsIn) this.keepCrossing(plane, here, next);
      else this.keepCrossing(plane, next, here);
    }
  }

  private keep(source: Float64Array, from: number): void {
    const at = this.count++ * VERTEX_SIZE;
    for (let field = 0; field < VERTEX_SIZE; field++) this.corners[at + field] = source[from + field];
  }

  /** Always measured from the inside end, so that two triangles get the very same point on an edge they share. */
  private keepCrossing(plane: number, inside: number, outside: number): void {
    const source = this.previous;
    const depthInside = distanceInside(plane, source, inside);
    const share = depthInside / (depthInside - distanceInside(plane, source, outside));
    const at = this.count++ * VERTEX_SIZE;
    for (let field = 0; field < VERTEX_SIZE; field++) {
      this.corners[at + field] = source[inside + field] + share * (source[outside + field] - source[inside + field]);
    }
  }
}
