import colourNames from 'color-name';
import { MAX_MESH_LINES, MAX_MESH_TRIANGLES, MAX_MESH_VERTICES, type Mesh } from '../../../hardware/bus/mesh.ts';
import { InputError } from '../../../hardware/common/input-error.ts';
import type { Rgb } from '../../../hardware/common/units.ts';
import { numberOf, quoted } from '../words.ts';
import {
  checkMeshFileSize,
  isCoordinate,
  MAX_COORDINATE,
  MAX_FACE_CORNERS,
  MAX_MESH_FILE_SIZE,
  pastLimit,
} from './mesh-limits.ts';
import { type Corner, emptyModel, meshOf, PLAIN_MATERIAL, usableOrZero, visibleColour } from './mesh-model.ts';

export { MAX_FACE_CORNERS, MAX_MESH_FILE_SIZE as MAX_OBJ_CHARACTERS };

/**
 * This matches the first word outside a comment, and any symbol after it that makes it a program's variable or label.
 */
const FIRST_STATEMENT = /^[^\S\n]*([^\s#;；/]+)[^\S\n]*([=:[]?)/m;
const THREE_VERTICES = /(^[^\S\n]*v([^\S\n]+[-+.\d]\S*){3}.*\n){3}/m;
/** Microsoft's C library writes NaN and infinity as 1.#IND, 1.#QNAN or 1.#INF. That # starts no comment. */
const MICROSOFT_NAN = /-?\b1[.,]#[A-Z]+\d*(e[-+]\d+)?/g;
const GEOMETRY = /^[^\S\n]*[vf][^\S\n]+[-−+.\d]/im;
const KEYWORDS = new Set(['v', 'vt', 'vn', 'vp', 'f', 'l', 'p', 'o', 'g', 's', 'mg', 'mtllib', 'usemtl']);

/**
 * A text is OBJ if it starts with an OBJ statement and has some geometry, or else if it has three vertices in a row.
 */
export function isObj(text: string): boolean {
  const [, keyword = '', mark] = FIRST_STATEMENT.exec(text) ?? [];
  return KEYWORDS.has(keyword.toLowerCase()) && !mark ? GEOMETRY.test(text) : THREE_VERTICES.test(text);
}

/**
 * Reads a Wavefront OBJ file as a mesh of radius 1 about the origin. It opens no other file, so it reads no materials.
 */
export function readObj(text: string): Mesh {
  checkMeshFileSize('OBJ', text.length);
  const reader = new ObjReader();
  const plain = text.replace(MICROSOFT_NAN, (word) => 'nan'.padEnd(word.length));
  for (const statement of statementsOf(plain)) reader.read(statement);
  return reader.finish();
}

interface Statement {
  /** The statement begins on this line. */
  readonly line: number;
  readonly text: string;
}

/** Yields the lines without their comments. A line that ends in a backslash is joined to the next. */
function* statementsOf(text: string): Generator<Statement> {
  let line = 0;
  let joined = '';
  let firstLine = 1;
  for (const [, content] of text.matchAll(/([^\r\n#]*)[^\r\n]*(?:\r\n?|\n|$)/g)) {
    line++;
    const trimmed = content.trimEnd();
    if (trimmed.endsWith('\\')) {
      joined += `${trimmed.slice(0, -1)} `;
      continue;
    }
    if (joined || trimmed) yield { line: firstLine, text: withoutSeparators(joined + trimmed) };
    joined = '';
    firstLine = line + 1;
  }
}

/** Makes an error that points at the statement's word number `word`. The keyword is word 0. */
function fault(message: string, { line, text }: Statement, word = 0): InputError {
  const words = text.matchAll(/\S+/g);
  for (let skipped = 0; skipped < word; skipped++) words.next();
  return new InputError(message, { line, column: (words.next().value?.index ?? text.length) + 1 });
}

/** These statements list numbers or indices, which people also write with commas between them. */
const LISTING = /^\s*(v[nt]?|fo?|l|p)\s/i;

/**
 * Turns commas between values, and a final semicolon, into spaces, so that each word keeps its column. A comma between
 * two digits is a decimal mark, unless the statement lists indices or has no other separator.
 */
function withoutSeparators(text: string): string {
  if (!/[,;]/.test(text) || !LISTING.test(text)) return text;
  const spaced = text.replace(/,(?!\d)|(?<![\d\s+-]),|;(?=\s|$)/g, ' ');
  const [keyword, ...values] = spaced.trim().split(/\s+/, 4);
  const startsEachValue = values.every((value, at) => value.startsWith(',') === at > 0);
  const hasDecimalCommas = !startsEachValue && /^v/i.test(keyword) && values.length >= (/t/i.test(keyword) ? 2 : 3);
  return hasDecimalCommas ? spaced : spaced.replaceAll(',', ' ');
}

/** The file's materials are not available, but one that is named after a colour gets that colour. */
function colourOfMaterial(material: string): Rgb {
  const name = material.toLowerCase();
  return Object.hasOwn(colourNames, name) ? visibleColour([...colourNames[name]]) : PLAIN_MATERIAL;
}

const LISTS = [
  { key: 'positions', one: 'vertex' },
  { key: 'uvs', one: 'texture coordinate' },
  { key: 'normals', one: 'normal' },
] as const;

class ObjReader {
  private readonly model = emptyModel('OBJ');
  private material = PLAIN_MATERIAL;
  private triangleCount = 0;
  private hasCurves = false;
  /** An index may name something further down the file, so these are checked at the end. */
  private readonly ahead: { list: number; index: number; statement: Statement; word: number }[] = [];

  read(statement: Statement): void {
    // Splitting stops once there are more words than any statement may have.
    const words = statement.text.trim().split(/\s+/, MAX_MESH_LINES + 3);
    const kind = words.shift()?.toLowerCase();
    if (kind === 'v') this.readVertex(words, statement);
    else if (kind === 'vn') this.model.normals.push(usableOrZero([0, 1, 2].map((axis) => numberOf(words[axis] ?? ''))));
    else if (kind === 'vt') this.model.uvs.push(usableOrZero([0, 1].map((axis) => numberOf(words[axis] ?? '0'))));
    else if (kind === 'f' || kind === 'fo') this.readFace(words, statement);
    else if (kind === 'l' || kind === 'p') this.readLines(words, statement, kind === 'p');
    else if (kind === 'usemtl') this.material = colourOfMaterial(words.join(' '));
    else if (kind === 'curv' || kind === 'surf') this.hasCurves = true;
    const { positions, uvs, normals } = this.model;
    refusePast(MAX_MESH_VERTICES, Math.max(positions.length, uvs.length, normals.length), 'vertices', statement);
  }

  finish(): Mesh {
    const { model } = this;
    for (const { list, index, statement, word } of this.ahead) {
      const { key, one } = LISTS[list];
      const count = model[key].length;
      // Some exporters name normals or texture coordinates and then write none at all.
      if (index <= count || (list > 0 && count === 0)) continue;
      throw fault(`There is no ${one} ${index}: the file has ${count}.`, statement, word);
    }
    if (model.faces.length + model.lines.length > 0) return meshOf(model);
    if (this.hasCurves)
      throw new InputError('This OBJ file has only free-form curves or surfaces. Export it as polygons.');
    if (model.positions.length === 0) throw new InputError('This OBJ file has no vertices.');
    return meshOf(model, this.material);
  }

  private readVertex(words: string[], statement: Statement): void {
    if (words.length < 3) throw fault('A vertex needs x, y and z.', statement, words.length + 1);
    const position = words.slice(0, 3).map(numberOf);
    const wrong = position.findIndex((value) => !isCoordinate(value));
    if (wrong >= 0) {
      throw fault(`${quoted(words[wrong])} is not a number within ±${MAX_COORDINATE}.`, statement, wrong + 1);
    }
    this.model.positions.push(position);
    const colour = words.slice(3, 6).map(numberOf);
    this.model.colours.push(colour.length === 3 && colour.every(isCoordinate) ? colour : undefined);
  }

  private readFace(words: string[], statement: Statement): void {
    if (words.length < 3) throw fault(`A face needs three vertices or more, not ${words.length}.`, statement);
    refusePast(MAX_FACE_CORNERS, words.length, 'corners in one face', statement);
    this.triangleCount += words.length - 2;
    refusePast(MAX_MESH_TRIANGLES, this.triangleCount, 'triangles', statement);
    const corners = words.map((word, at) => this.cornerOf(word, statement, at + 1));
    this.model.faces.push({ corners, material: this.material });
  }

  private readLines(words: string[], statement: Statement, arePoints: boolean): void {
    const { model, material } = this;
    refusePast(MAX_MESH_LINES, model.lines.length + words.length - 1, 'lines and points', statement);
    const ends = words.map((word, at) => this.cornerOf(word, statement, at + 1).position);
    ends.forEach((to, at) => {
      if (arePoints || ends.length === 1) model.lines.push({ from: to, to, material });
      else if (at > 0) model.lines.push({ from: ends[at - 1], to, material });
    });
    refusePast(MAX_MESH_LINES, model.lines.length, 'lines and points', statement);
  }

  /** A corner is written as `v`, `v/vt`, `v//vn` or `v/vt/vn`. */
  private cornerOf(text: string, statement: Statement, word: number): Corner {
    const parts = /^([-+]?\d+)(?:\/([-+]?\d+)?(?:\/([-+]?\d+)?)?)?$/.exec(text.replaceAll('−', '-'));
    if (!parts) throw fault(`${quoted(text)} is not an index such as 7, 7/2, 7//5 or 7/2/5.`, statement, word);
    const resolve = (list: number): number => this.resolve(list, Number(parts[list + 1] ?? 0), statement, word);
    return { position: resolve(0), uv: resolve(1), normal: resolve(2) };
  }

  /** Returns an index that counts from 0, or −1 for a normal or a texture coordinate that is left out. */
  private resolve(list: number, index: number, statement: Statement, word: number): number {
    const { key, one } = LISTS[list];
    const count = this.model[key].length;
    if (index === 0 && list === 0) throw fault('There is no vertex 0: OBJ counts from 1.', statement, word);
    if (index < -count) {
      throw fault(`There is no ${one} ${index}: the file has ${count} before this line.`, statement, word);
    }
    if (index > count) this.ahead.push({ list, index, statement, word });
    return index < 0 ? count + index : index - 1;
  }
}

function refusePast(limit: number, count: number, things: string, statement: Statement): void {
  if (count > limit) throw fault(pastLimit('OBJ', limit, things).message, statement);
}
