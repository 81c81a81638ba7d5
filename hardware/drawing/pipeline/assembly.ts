import type { Viewport } from '../../bus/scene.ts';
import { Clipper, MOST_CORNERS, outcodesOf } from './clipper.ts';
import type { DrawCall } from './draw-call.ts';
import { Lighting } from './lighting.ts';
import { ScratchArray } from './scratch-array.ts';
import { BACK_COLOUR, COLOUR, U, V, VERTEX_SIZE, W, X, Y, Z } from './vertices.ts';
import { snap, toWindow } from './viewport.ts';

/** A corner in window space is laid out as a vertex, without the back colour. Its w holds 1/w. */
export const CORNER_SIZE = 9;
export const PIECE_SIZE = 3 * CORNER_SIZE;

/** What became of a primitive. */
const WHOLE = 0;
export const CUT = 1;
export const OUTSIDE = 2;
export const CULLED = 3;

/** The rasterizer's reach, in pixels. Only with clipping off can a corner lie farther out, where its registers would overflow. */
const FARTHEST_CORNER = 1e9;
/** A line is brought this much nearer, so that a face that it lies in does not hide it. */
const LINE_DEPTH_BIAS = 2e-4;

/** A mesh's primitives (its triangles, then its lines), as the triangles in window space that are left of them. */
export interface Assembly {
  readonly pieces: Float32Array;
  /** Primitive p became the pieces from `firstPiece[p]` up to `firstPiece[p + 1]`. */
  readonly firstPiece: Uint32Array;
  readonly fates: Uint8Array;
}

/** The assembly stage: gathers vertices into primitives, clips them, maps them to the viewport and culls them. */
export function assemble(draw: DrawCall, vertices: Float64Array): Assembly {
  const triangleCount = draw.mesh.triangles.length / 3;
  const count = triangleCount + draw.mesh.lines.length / 2;
  const assembler = new Assembler(draw, vertices, count);
  const firstPiece = new Uint32Array(count + 1);
  const fates = new Uint8Array(count);
  for (let primitive = 0; primitive < count; primitive++) {
    primitive = assembler.addWholeTriangles(primitive, firstPiece, fates);
    if (primitive === count) break;
    fates[primitive] =
      primitive < triangleCount ? assembler.addTriangle(primitive) : assembler.addLine(primitive - triangleCount);
    firstPiece[primitive + 1] = assembler.end / PIECE_SIZE;
  }
  return Object.freeze({ pieces: assembler.pieces.slice(0, assembler.end), firstPiece, fates });
}

const MAPPED = new ScratchArray(Float64Array);
const PIECES = new ScratchArray(Float32Array);
const CLIPPER = new Clipper();

const isInReach = (corners: Float64Array, at: number): boolean =>
  Math.abs(corners[at + X]) + Math.abs(corners[at + Y]) < FARTHEST_CORNER;

/** Maps every vertex, in place. Gives true if all of them are in the rasterizer's reach. */
function mapToWindow(vertices: Float64Array, viewport: Viewport): boolean {
  let isAllInReach = true;
  for (let at = 0; at < vertices.length; at += VERTEX_SIZE) {
    toWindow(vertices, at, viewport);
    if (!isInReach(vertices, at)) isAllInReach = false;
  }
  return isAllInReach;
}

/** One term of the shoelace formula, for the side between two vertices. */
function cross(vertices: Float64Array, fromVertex: number, toVertex: number): number {
  const from = fromVertex * VERTEX_SIZE;
  const to = toVertex * VERTEX_SIZE;
  return vertices[from + X] * vertices[to + Y] - vertices[to + X] * vertices[from + Y];
}

/** `colour` says which of the vertex's two colours the corner takes. */
function copyCorner(source: Float64Array, from: number, colour: number, pieces: Float32Array, at: number): void {
  pieces[at + X] = source[from + X];
  pieces[at + Y] = source[from + Y];
  pieces[at + Z] = source[from + Z];
  pieces[at + W] = source[from + W];
  pieces[at + COLOUR] = source[from + colour];
  pieces[at + COLOUR + 1] = source[from + colour + 1];
  pieces[at + COLOUR + 2] = source[from + colour + 2];
  pieces[at + U] = source[from + U];
  pieces[at + V] = source[from + V];
}

class Assembler {
  pieces: Float32Array;
  end = 0;
  private readonly outcodes: Uint8Array;
  private readonly lighting: Lighting;
  /** Every vertex in window space, for the many primitives that need no cutting. */
  private readonly mapped: Float64Array;
  private readonly isAllInReach: boolean;
  /** The polygon or line in hand: its `count` corners stand in `source` at these `places`. */
  private source: Float64Array;
  private readonly places = new Int32Array(MOST_CORNERS);
  private count = 0;
  /** A flat-shaded triangle's colour. */
  private readonly flat = new Float64Array(3);

  constructor(
    private readonly draw: DrawCall,
    private readonly vertices: Float64Array,
    primitiveCount: number,
  ) {
    this.pieces = PIECES.take(primitiveCount * PIECE_SIZE);
    this.outcodes = draw.options.clipping ? outcodesOf(vertices) : new Uint8Array(vertices.length / VERTEX_SIZE);
    this.lighting = new Lighting(draw);
    this.mapped = MAPPED.take(vertices.length);
    this.mapped.set(vertices);
    this.source = this.mapped;
    this.isAllInReach = mapToWindow(this.mapped, draw.viewport);
  }

  /**
   * Does what `addTriangle` does, in one loop, for the usual case: Gouraud-shaded triangles that need no cutting.
   * It begins at `first`, and gives the first primitive that it has not done.
   */
  addWholeTriangles(first: number, firstPiece: Uint32Array, fates: Uint8Array): number {
    const { mesh, mirrored, options } = this.draw;
    if (options.shading === 'flat' || !this.isAllInReach) return first;
    const { outcodes, mapped, pieces } = this;
    const { triangles } = mesh;
    const { culling } = options;
    const room = (pieces.length / PIECE_SIZE) | 0;
    let piece = firstPiece[first] | 0;
    let triangle = first;
    for (let at = 3 * first; at < triangles.length && piece < room; at += 3) {
      const a = triangles[at] | 0;
      const b = triangles[at + 1] | 0;
      const c = triangles[at + 2] | 0;
      if (outcodes[a] | outcodes[b] | outcodes[c]) break;
      const twiceArea = cross(mapped, c, a) + cross(mapped, a, b) + cross(mapped, b, c);
      const facesFront = mirrored ? twiceArea < 0 : twiceArea > 0;
      if (facesFront || !culling) {
        const colour = facesFront ? COLOUR : BACK_COLOUR;
        for (let corner = 0; corner < 3; corner++) {
          const from = triangles[at + corner] * VERTEX_SIZE;
          copyCorner(mapped, from, colour, pieces, piece * PIECE_SIZE + corner * CORNER_SIZE);
        }
        piece++;
      } else fates[triangle] = CULLED;
      firstPiece[++triangle] = piece;
    }
    this.end = piece * PIECE_SIZE;
    return triangle;
  }

  addTriangle(triangle: number): number {
    const { mesh, mirrored, options } = this.draw;
    const fate = this.clipAndMap(mesh.triangles, 3 * triangle, 3);
    if (fate === OUTSIDE) return OUTSIDE;
    const area = this.signedArea();
    const facesFront = mirrored ? area < 0 : area > 0;
    if (options.culling && !facesFront) return CULLED;
    const colour = facesFront ? COLOUR : BACK_COLOUR;
    const first = this.end;
    for (let corner = 2; corner < this.count; corner++) {
      this.addCorner(0, colour);
      this.addCorner(corner - 1, colour);
      this.addCorner(corner, colour);
    }
    if (options.shading === 'flat') this.shadeFlat(triangle, facesFront, first);
    return fate;
  }

  /** A line becomes a parallelogram one pixel thick along its minor axis, so the triangle rasterizer can draw it. */
  addLine(line: number): number {
    const fate = this.clipAndMap(this.draw.mesh.lines, 2 * line, 2);
    if (fate === OUTSIDE) return OUTSIDE;
    const { source, places } = this;
    const extent = (axis: number): number => source[places[1] + axis] - source[places[0] + axis];
    const [major, minor] = Math.abs(extent(X)) >= Math.abs(extent(Y)) ? [X, Y] : [Y, X];
    const slope = extent(minor) / extent(major) || 0;
    const forward = extent(major) < 0 ? -0.5 : 0.5;
    for (const corner of [0, 1, 2, 2, 1, 3]) {
      const at = this.end;
      const beyondEnd = corner >> 1 ? forward : -forward;
      this.addCorner(corner >> 1, COLOUR);
      this.pieces[at + major] += beyondEnd;
      this.pieces[at + minor] += snap(beyondEnd * slope) + (corner & 1 ? 0.5 : -0.5);
      this.pieces[at + Z] -= LINE_DEPTH_BIAS;
    }
    return fate;
  }

  /** Makes the visible part of a primitive the polygon in hand, in window space. */
  private clipAndMap(indices: Uint32Array, first: number, count: number): number {
    const { outcodes, places } = this;
    const a = indices[first];
    const b = indices[first + 1];
    const c = indices[first + count - 1];
    const planes = outcodes[a] | outcodes[b] | outcodes[c];
    if (planes === 0) {
      this.source = this.mapped;
      this.count = count;
      places[0] = a * VERTEX_SIZE;
      places[1] = b * VERTEX_SIZE;
      places[2] = c * VERTEX_SIZE;
      return this.isAllInReach || this.isPolygonInReach() ? WHOLE : OUTSIDE;
    }
    if (outcodes[a] & outcodes[b] & outcodes[c]) return OUTSIDE;
    this.cut(indices, first, count, planes);
    return this.count >= count && this.isPolygonInReach() ? CUT : OUTSIDE;
  }

  private isPolygonInReach(): boolean {
    for (let corner = 0; corner < this.count; corner++) if (!isInReach(this.source, this.places[corner])) return false;
    return true;
  }

  private cut(indices: Uint32Array, first: number, count: number, planes: number): void {
    CLIPPER.load(this.vertices, indices, first, count);
    CLIPPER.clip(planes);
    this.source = CLIPPER.corners;
    this.count = CLIPPER.count;
    for (let corner = 0; corner < CLIPPER.count; corner++) {
      this.places[corner] = corner * VERTEX_SIZE;
      toWindow(CLIPPER.corners, corner * VERTEX_SIZE, this.draw.viewport);
    }
  }

  /** The shoelace formula: positive for corners that run anticlockwise. */
  private signedArea(): number {
    const { source, places, count } = this;
    let twice = 0;
    for (let corner = 0, before = places[count - 1]; corner < count; before = places[corner++]) {
      const here = places[corner];
      twice += source[before + X] * source[here + Y] - source[here + X] * source[before + Y];
    }
    return twice / 2;
  }

  /** Gives the corners added from `first` on the one colour of their triangle. */
  private shadeFlat(triangle: number, facesFront: boolean, first: number): void {
    const { lighting, flat } = this;
    lighting.placeTriangle(triangle);
    lighting.shine(facesFront ? 1 : -1);
    lighting.writeColour(this.draw.mesh.triangles[3 * triangle], flat, 0);
    for (let at = first; at < this.end; at += CORNER_SIZE) {
      for (let gun = 0; gun < 3; gun++) this.pieces[at + COLOUR + gun] = flat[gun];
    }
  }

  private addCorner(corner: number, colour: number): void {
    if (this.end === this.pieces.length) this.grow();
    copyCorner(this.source, this.places[corner], colour, this.pieces, this.end);
    this.end += CORNER_SIZE;
  }

  private grow(): void {
    const larger = PIECES.take(2 * this.pieces.length);
    larger.set(this.pieces);
    this.pieces = larger;
  }
}
