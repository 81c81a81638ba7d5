import { Clipper, outcodesOf } from './clipper.ts';
import type { DrawCall } from './draw-call.ts';
import { edgesOf } from './edges.ts';
import { transformMesh, VERTEX_SIZE, W, X, Y } from './vertices.ts';
import { toWindow } from './viewport.ts';

/** Takes a line in window coordinates, and the vertex of the mesh at which it starts. */
export type LineSink = (x0: number, y0: number, x1: number, y1: number, vertex: number) => void;

/** The determinant of three corners' x, y and w. Its sign gives the facing even with a corner behind the eye. */
function orientation(vertices: Float64Array, a: number, b: number, c: number): number {
  return (
    vertices[a + X] * (vertices[b + Y] * vertices[c + W] - vertices[c + Y] * vertices[b + W]) +
    vertices[b + X] * (vertices[c + Y] * vertices[a + W] - vertices[a + Y] * vertices[c + W]) +
    vertices[c + X] * (vertices[a + Y] * vertices[b + W] - vertices[b + Y] * vertices[a + W])
  );
}

/** The ends of the edges that touch at least one front face. */
function frontEdges({ mesh, mirrored }: DrawCall, vertices: Float64Array): Uint32Array {
  const { ends, edgeOfSide } = edgesOf(mesh);
  const { triangles } = mesh;
  const shown = new Uint8Array(ends.length / 2);
  for (let first = 0; first < triangles.length; first += 3) {
    const a = triangles[first] * VERTEX_SIZE;
    const b = triangles[first + 1] * VERTEX_SIZE;
    const c = triangles[first + 2] * VERTEX_SIZE;
    if (orientation(vertices, a, b, c) * (mirrored ? -1 : 1) <= 0) continue;
    for (let side = first; side < first + 3; side++) if (edgeOfSide[side] >= 0) shown[edgeOfSide[side]] = 1;
  }
  const kept = new Uint32Array(ends.length);
  let count = 0;
  for (let end = 0; end < ends.length; end++) if (shown[end >> 1]) kept[count++] = ends[end];
  return kept.subarray(0, count);
}

/** The ends of what a vector display is sent: each edge once, and the lines. Nothing hides a front face's edge. */
export function wiresOf(draw: DrawCall, vertices: Float64Array): Uint32Array {
  const { mesh, options } = draw;
  const edges = options.culling ? frontEdges(draw, vertices) : edgesOf(mesh).ends;
  if (mesh.lines.length === 0) return edges;
  const ends = new Uint32Array(edges.length + mesh.lines.length);
  ends.set(edges);
  ends.set(mesh.lines, edges.length);
  return ends;
}

/** Hands on what is left of each line between a pair of clip-space vertices, as two vertices that `take` may change. */
export function clipLines(
  vertices: Float64Array,
  ends: Uint32Array,
  clipping: boolean,
  take: (corners: Float64Array, vertex: number, isCut: boolean) => void,
): void {
  const clipper = new Clipper();
  const outcodes = clipping ? outcodesOf(vertices) : new Uint8Array(vertices.length / VERTEX_SIZE);
  for (let end = 0; end < ends.length; end += 2) {
    const planes = outcodes[ends[end]] | outcodes[ends[end + 1]];
    clipper.load(vertices, ends, end, 2);
    clipper.clip(planes);
    if (clipper.count === 2) take(clipper.corners, ends[end], planes !== 0);
  }
}

/** Clips and maps the lines between pairs of clip-space vertices. */
export function traceLines(
  vertices: Float64Array,
  ends: Uint32Array,
  { viewport, options }: Pick<DrawCall, 'viewport' | 'options'>,
  addLine: LineSink,
): void {
  clipLines(vertices, ends, options.clipping, (corners, vertex) => {
    toWindow(corners, 0, viewport);
    toWindow(corners, VERTEX_SIZE, viewport);
    const x1 = corners[VERTEX_SIZE + X];
    const y1 = corners[VERTEX_SIZE + Y];
    if (Number.isFinite(corners[X] + corners[Y] + x1 + y1)) addLine(corners[X], corners[Y], x1, y1, vertex);
  });
}

/** A mesh as a vector display draws it. */
export function traceWireframe(draw: DrawCall, addLine: LineSink): void {
  const vertices = transformMesh(draw);
  traceLines(vertices, wiresOf(draw, vertices), draw, addLine);
}
