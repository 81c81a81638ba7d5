/** Reads STL, as text or binary. Its facets share no vertices, so corners in the same place are joined. */
import { vec3 } from 'gl-matrix';
import { MAX_MESH_TRIANGLES, type Mesh } from '../../../hardware/bus/mesh.ts';
import { InputError } from '../../../hardware/common/input-error.ts';
import type { Rgb } from '../../../hardware/common/units.ts';
import { viewOf } from '../pictures/picture-header.ts';
import { latin1Of } from '../text.ts';
import { numberOf, quoted, Words } from '../words.ts';
import { checkMeshFileSize, isCoordinate, MAX_COORDINATE, MAX_FACE_CORNERS, pastLimit } from './mesh-limits.ts';
import { areaNormal, emptyModel, meshOf, PLAIN_MATERIAL, type Vector, visibleColour } from './mesh-model.ts';

/** A binary file has 80 free bytes, a count, and for each facet a normal, three corners and 2 spare bytes. */
const HEADER_BYTES = 80;
const FIRST_FACET = 84;
const FACET_BYTES = 50;
/** Four bytes of text, read as a count, would be far larger than this. */
const LARGEST_LIKELY_COUNT = 50_000_000;

const facetCountOf = (bytes: Uint8Array): number => viewOf(bytes).getUint32(HEADER_BYTES, true);

/** A binary STL has no signature, and may even begin with "solid". It is recognised by a count that fits its length. */
export function isWholeBinaryStl(bytes: Uint8Array): boolean {
  return bytes.length >= FIRST_FACET && bytes.length === FIRST_FACET + FACET_BYTES * facetCountOf(bytes);
}

/**
 * A file of the wrong length is still an STL if its first facet has a normal of length 1 or 0, and plausible corners.
 */
export function startsAsBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length < FIRST_FACET + FACET_BYTES || facetCountOf(bytes) > LARGEST_LIKELY_COUNT) return false;
  const [normal, ...corners] = vectorsAt(viewOf(bytes), FIRST_FACET);
  const length = vec3.length(normal);
  const sizes = corners.map((corner) => vec3.length(corner)).filter((size) => size !== 0);
  const isSensible = sizes.length >= 2 && sizes.every((size) => size > 1e-9 && size < 1e9);
  return isSensible && (length === 0 || Math.abs(length - 1) < 0.01);
}

/** `lines` are the first lines of the text, trimmed. */
export function isTextStl(lines: readonly string[]): boolean {
  const startsRight = /^(solid\b(?!\s*[=:[])|facet\s+normal\s)/i.test(lines[0] ?? '');
  return startsRight && lines.some((line) => /\bfacet\s+normal\b|^(outer\s+loop|endsolid)\b/i.test(line));
}

class Facets {
  private readonly model = emptyModel('STL');
  private readonly numbers = new Map<string, number>();
  private triangleCount = 0;

  /**
   * The facet's normal only decides which side is its front. Shading comes from the faces, as for an OBJ without
   * normals.
   */
  add(normal: Vector, points: Vector[], material: Rgb): void {
    this.triangleCount += points.length - 2;
    if (this.triangleCount > MAX_MESH_TRIANGLES) throw pastLimit('STL', MAX_MESH_TRIANGLES, 'triangles');
    const wound = vec3.dot(normal, areaNormal(points)) < 0 ? points.toReversed() : points;
    const corners = wound.map((point) => ({ position: this.numberOf(point), uv: -1, normal: -1 }));
    this.model.faces.push({ corners, material });
  }

  finish(): Mesh {
    if (this.triangleCount === 0) throw new InputError('This STL file has no facets.');
    return meshOf(this.model);
  }

  private numberOf(point: Vector): number {
    const key = point.join(' ');
    if (!this.numbers.has(key)) this.numbers.set(key, this.model.positions.push(point) - 1);
    return this.numbers.get(key) as number;
  }
}

function vectorsAt(view: DataView, start: number): Vector[] {
  return [0, 12, 24, 36].map((vector) => [0, 4, 8].map((axis) => view.getFloat32(start + vector + axis, true)));
}

export function readBinaryStl(bytes: Uint8Array): Mesh {
  const held = Math.floor((bytes.length - FIRST_FACET) / FACET_BYTES);
  // A program that writes to a pipe cannot go back to fill the count in.
  const count = facetCountOf(bytes) || held;
  if (count > held) throw new InputError(`This STL file is cut short: it promises ${count} facets and has ${held}.`);
  if (count > MAX_MESH_TRIANGLES) throw pastLimit('STL', MAX_MESH_TRIANGLES, 'triangles');
  const view = viewOf(bytes);
  const colourOf = colourCodingOf(bytes);
  const facets = new Facets();
  for (let facet = 0, at = FIRST_FACET; facet < count; facet++, at += FACET_BYTES) {
    const [normal, ...points] = vectorsAt(view, at);
    if (!points.every((point) => point.every(isCoordinate))) {
      throw new InputError(
        `Facet ${facet + 1} of this STL file has a value that is not a number within ±${MAX_COORDINATE}.`,
      );
    }
    facets.add(normal, points, colourOf(view.getUint16(at + FACET_BYTES - 2, true)));
  }
  return facets.finish();
}

/**
 * A facet's spare bytes may hold a colour of five bits a gun. Magics puts COLOR= and the whole part's colour in the
 * header, has red in the low bits, and clears the top bit for a facet's own colour. VisCAM has blue there, and sets it.
 */
function colourCodingOf(bytes: Uint8Array): (spare: number) => Rgb {
  const levelsOf = (spare: number): number[] =>
    [0, 5, 10].map((shift) => Math.round((((spare >> shift) & 31) * 255) / 31));
  const mark = latin1Of(bytes, HEADER_BYTES - 3).indexOf('COLOR=');
  if (mark < 0) return (spare) => (spare >> 15 ? visibleColour(levelsOf(spare).reverse()) : PLAIN_MATERIAL);
  const ofPart = visibleColour([...bytes.subarray(mark + 6, mark + 9)]);
  // Many programs copy the header of Magics, and leave the spare bytes at 0.
  return (spare) => (spare >> 15 || spare === 0 ? ofPart : visibleColour(levelsOf(spare)));
}

/** A file may hold several solids, which become one mesh. */
export function readTextStl(text: string): Mesh {
  checkMeshFileSize('STL', text.length);
  const words = new Words(text);
  const facets = new Facets();
  let isInName = false;
  for (let word = words.take(); word !== ''; word = words.take()) {
    const keyword = word.toLowerCase();
    const normal = keyword === 'facet' ? readNormal(words) : undefined;
    if (normal) facets.add(normal, readCorners(words), PLAIN_MATERIAL);
    else if (!isInName && !/^(end)?solid/.test(keyword)) throw unexpected(words, 'facet normal, or endsolid', word);
    else if (keyword === 'endloop') throw words.fault('This facet does not begin with "facet normal".');
    isInName = !normal;
  }
  if (!isInName) throw new InputError('This STL file is cut short: it has no endsolid.');
  return facets.finish();
}

function unexpected(words: Words, expected: string, word: string): InputError {
  if (word === '') return words.fault('This STL file is cut short in the middle of a facet.');
  return words.fault(`Expected ${expected} in this STL file, but found ${quoted(word)}.`);
}

/** Returns undefined if "facet" was only a word in a solid's name. A normal that is not a number is ignored later. */
function readNormal(words: Words): Vector | undefined {
  const { offset } = words;
  if (words.take().toLowerCase() === 'normal') return [0, 1, 2].map(() => numberOf(words.take()));
  words.offset = offset;
  return undefined;
}

function readCorners(words: Words): Vector[] {
  const points: Vector[] = [];
  for (let word = words.take(); word.toLowerCase() !== 'endfacet'; word = words.take()) {
    if (word.toLowerCase() === 'vertex') points.push([0, 1, 2].map(() => readCoordinate(words)));
    else if (!/^(outer|loop|outerloop|endloop)$/i.test(word))
      throw unexpected(words, 'vertex, endloop or endfacet', word);
    if (points.length > MAX_FACE_CORNERS) throw pastLimit('STL', MAX_FACE_CORNERS, 'corners in one face', words.place);
  }
  if (points.length < 3) throw words.fault(`A facet needs three vertices, not ${points.length}.`);
  return points;
}

function readCoordinate(words: Words): number {
  const word = words.take();
  const value = numberOf(word);
  if (isCoordinate(value)) return value;
  throw unexpected(words, `a number within ±${MAX_COORDINATE}`, word);
}
