/** The OBJ, STL and PLY readers all build a `MeshModel`, which this file turns into a mesh for the pipeline. */
import earcut from 'earcut';
import { vec3 } from 'gl-matrix';
import { MAX_MESH_LINES, MAX_MESH_VERTICES, type Mesh } from '../../../hardware/bus/mesh.ts';
import { packRgb } from '../../../hardware/common/colour.ts';
import { clamp, type Rgb } from '../../../hardware/common/units.ts';
import { ALL_EDGES, MeshBuilder } from '../../../software/models/mesh-builder.ts';
import { isCoordinate, type MeshFormat, pastLimit } from './mesh-limits.ts';

export type Vector = number[];

/** A corner has indices into the model's lists. A `uv` or a `normal` that is out of range counts as missing. */
export interface Corner {
  readonly position: number;
  readonly uv: number;
  readonly normal: number;
}

/** A model holds a file's lists as they are written. */
export interface MeshModel {
  readonly format: MeshFormat;
  readonly positions: Vector[];
  /** There is one colour for each position, with levels from 0 to 1 or from 0 to 255. */
  readonly colours: (Vector | undefined)[];
  readonly uvs: Vector[];
  readonly normals: Vector[];
  readonly faces: { readonly corners: Corner[]; readonly material: Rgb }[];
  readonly lines: { readonly from: number; readonly to: number; readonly material: Rgb }[];
}

/** Where the file gives no normals, faces that meet at less than 40° are shaded as one surface. */
const CREASE_COSINE = Math.cos((40 * Math.PI) / 180);
/** No material is darker than this level, so that one called "black" can still be seen on the black tube. */
const DARKEST_LEVEL = 56;
const UNLIT = [0, 0, 0];
export const PLAIN_MATERIAL: Rgb = 0xffffff;

export function emptyModel(format: MeshFormat): MeshModel {
  return { format, positions: [], colours: [], uvs: [], normals: [], faces: [], lines: [] };
}

/**
 * Exporters write "nan" for what they could not calculate. Such a vector becomes zero, so that a normal is
 * recalculated.
 */
export const usableOrZero = (vector: Vector): Vector => (vector.every(isCoordinate) ? vector : vector.map(() => 0));

/** Returns the positions, moved and scaled so that those in use just fit a sphere of radius 1 about the origin. */
function fitted({ positions, faces, lines }: MeshModel): Vector[] {
  const used = new Set<Vector>();
  for (const { corners } of faces) for (const { position } of corners) used.add(positions[position]);
  for (const { from, to } of lines) used.add(positions[from]).add(positions[to]);
  const least = [Infinity, Infinity, Infinity];
  const most = [-Infinity, -Infinity, -Infinity];
  for (const position of used) {
    vec3.min(least, least, position);
    vec3.max(most, most, position);
  }
  const centre = vec3.lerp([], least, most, 0.5);
  let radius = 0;
  for (const position of used) radius = Math.max(radius, vec3.distance(position, centre));
  return positions.map((position) => position.map((value, axis) => (value - centre[axis]) / (radius || 1)));
}

/**
 * Returns a normal whose length is twice the face's area. It uses Newell's method, which suits a concave or warped
 * face.
 */
export function areaNormal(points: Vector[]): Vector {
  const normal = [0, 0, 0];
  points.forEach((here, at) => {
    const next = points[(at + 1) % points.length];
    normal[0] += (here[1] - next[1]) * (here[2] + next[2]);
    normal[1] += (here[2] - next[2]) * (here[0] + next[0]);
    normal[2] += (here[0] - next[0]) * (here[1] + next[1]);
  });
  return normal;
}

/** Returns three corner indices for each triangle, wound the same way as the face. */
function triangulate(points: Vector[]): number[][] {
  if (points.length === 3) return [[0, 1, 2]];
  const normal = areaNormal(points);
  const sizes = normal.map(Math.abs);
  const facing = sizes.indexOf(Math.max(...sizes));
  const cuts = earcut(points.flatMap((point) => [point[(facing + 1) % 3], point[(facing + 2) % 3]]));
  return Array.from({ length: cuts.length / 3 }, (_, at) => {
    const triangle = cuts.slice(3 * at, 3 * at + 3);
    return areaNormal(triangle.map((corner) => points[corner]))[facing] * normal[facing] < 0
      ? triangle.reverse()
      : triangle;
  });
}

/** A side is an edge of its face unless another of the face's triangles runs back along it. */
function edgeFlagsOf(triangles: number[][], corners: Corner[]): number[] {
  if (triangles.length === 1) return [ALL_EDGES];
  const key = (from: number, to: number): number => corners[from].position * MAX_MESH_VERTICES + corners[to].position;
  const sides = new Set(triangles.flatMap(([a, b, c]) => [key(a, b), key(b, c), key(c, a)]));
  const flag = (from: number, to: number): number => (sides.has(key(to, from)) ? 0 : 1);
  return triangles.map(([a, b, c]) => flag(a, b) | (flag(b, c) << 1) | (flag(c, a) << 2));
}

/** Makes a face's colour from three levels of 0 to 255, each raised to at least `DARKEST_LEVEL`. */
export function visibleColour(levels: Vector): Rgb {
  const [red, green, blue] = levels.map((level) => Math.round(clamp(level, DARKEST_LEVEL, 255)));
  return packRgb(red, green, blue);
}

/** This is a vertex that is still being built. Its normal may be a sum, to which later faces add. */
interface PendingVertex {
  readonly position: number;
  readonly normal: Vector;
  readonly uv: Vector | undefined;
  readonly colour: Rgb;
}

class PendingVertices {
  readonly list: PendingVertex[] = [];
  private readonly numbers = new Map<string, number>();
  /** Each position has the summed normal of every smooth surface that meets there. */
  private readonly surfaces: Vector[][];
  /** Each position has the index of the vertex that was last asked for, which is usually the next one too. */
  private readonly latest: Int32Array;
  private readonly colours: (Rgb | undefined)[];

  constructor(private readonly model: MeshModel) {
    this.surfaces = model.positions.map(() => []);
    this.latest = new Int32Array(model.positions.length);
    const fullScale = model.colours.some((colour) => colour?.some((value) => value >= 2)) ? 255 : 1;
    const level = (value: number): number => Math.round(255 * clamp(value / fullScale, 0, 1));
    this.colours = model.colours.map((own) => own && packRgb(level(own[0]), level(own[1]), level(own[2])));
  }

  forCorner({ position, uv, normal }: Corner, faceNormal: Vector, material: Rgb): number {
    const given = this.model.normals[normal];
    if (given && vec3.length(given) > 0) return this.find(normal, position, given, uv, material);
    const surfaces = this.surfaces[position];
    let surface = surfaces.findIndex(
      (sum) => vec3.dot(sum, faceNormal) >= CREASE_COSINE * vec3.length(sum) * vec3.length(faceNormal),
    );
    if (surface < 0) surface = surfaces.push([0, 0, 0]) - 1;
    vec3.add(surfaces[surface], surfaces[surface], faceNormal);
    return this.find(-2 - surface, position, surfaces[surface], uv, material);
  }

  forLineEnd(position: number, material: Rgb): number {
    return this.find(-1, position, UNLIT, -1, material);
  }

  /** `normalKey` distinguishes the different normals at one position. */
  private find(normalKey: number, position: number, normal: Vector, uvIndex: number, material: Rgb): number {
    const vertex = { position, normal, uv: this.model.uvs[uvIndex], colour: this.colours[position] ?? material };
    const last: PendingVertex | undefined = this.list[this.latest[position]];
    const isSame =
      last?.position === position && last.normal === normal && last.uv === vertex.uv && last.colour === vertex.colour;
    if (!isSame) {
      const key = `${position} ${normalKey} ${vertex.uv && uvIndex} ${vertex.colour}`;
      this.latest[position] = this.numbers.get(key) ?? this.add(key, vertex);
    }
    return this.latest[position];
  }

  private add(key: string, vertex: PendingVertex): number {
    if (this.list.length === MAX_MESH_VERTICES) throw pastLimit(this.model.format, MAX_MESH_VERTICES, 'vertices');
    this.numbers.set(key, this.list.length);
    return this.list.push(vertex) - 1;
  }
}

/** A file of vertices alone, such as a scanner's, is shown as points. */
function asPoints(model: MeshModel, material: Rgb): MeshModel {
  if (model.positions.length > MAX_MESH_LINES) throw pastLimit(model.format, MAX_MESH_LINES, 'points');
  return { ...model, lines: model.positions.map((_, at) => ({ from: at, to: at, material })) };
}

/** Returns a mesh of radius 1 about the origin. `pointMaterial` colours a model that has no faces and no lines. */
export function meshOf(given: MeshModel, pointMaterial = PLAIN_MATERIAL): Mesh {
  const model = given.faces.length + given.lines.length > 0 ? given : asPoints(given, pointMaterial);
  const positions = fitted(model);
  const pointsOf = (corners: Corner[]): Vector[] => corners.map(({ position }) => positions[position]);
  const builder = new MeshBuilder();
  const pending = new PendingVertices(model);
  for (const { corners: written, material } of model.faces) {
    // Where the winding and the normals disagree about which side is the front, the normals win.
    const wound = areaNormal(pointsOf(written));
    const agreement = written.reduce((sum, { normal }) => sum + vec3.dot(model.normals[normal] ?? UNLIT, wound), 0);
    const corners = agreement < 0 ? written.toReversed() : written;
    const vertices = corners.map((corner) => pending.forCorner(corner, wound, material));
    const triangles = triangulate(pointsOf(corners));
    const edgeFlags = edgeFlagsOf(triangles, corners);
    for (const [at, [a, b, c]] of triangles.entries()) {
      builder.triangle(vertices[a], vertices[b], vertices[c], edgeFlags[at]);
    }
  }
  for (const { from, to, material } of model.lines) {
    builder.line(pending.forLineEnd(from, material), pending.forLineEnd(to, material));
  }
  for (const { position, normal, uv, colour } of pending.list) {
    builder.vertex(positions[position], vec3.normalize([], normal), uv?.[0], uv?.[1], colour);
  }
  return builder.finish();
}
