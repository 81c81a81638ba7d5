import { InputError } from '../../hardware/input-error.ts';
import { MAX_MESH_LINES, MAX_MESH_TRIANGLES, MAX_MESH_VERTICES, type Mesh } from '../../hardware/pipeline/mesh.ts';
import { type Corner, colourOfMaterial, meshOf, type ObjModel } from './obj-mesh.ts';

export const MAX_OBJ_CHARACTERS = 64 * 2 ** 20;
/** Cutting a tangled face into triangles costs the square of its corners, or worse. */
export const MAX_FACE_CORNERS = 2000;
/** Far beyond any model, and small enough that its square is still a number. */
const MAX_COORDINATE = 1e30;

const FIRST_STATEMENT = /^[^\S\n]*([^\s#]+)/m;
const GEOMETRY = /^[^\S\n]*[vf][^\S\n]+[-−+.\d]/im;
const KEYWORDS = new Set(['v', 'vt', 'vn', 'vp', 'f', 'l', 'p', 'o', 'g', 's', 'mg', 'mtllib', 'usemtl']);

/** It starts with a statement of Wavefront's, and has some geometry. */
export function isObj(text: string): boolean {
  return KEYWORDS.has(FIRST_STATEMENT.exec(text)?.[1].toLowerCase() ?? '') && GEOMETRY.test(text);
}

/** Reads a Wavefront OBJ file as a mesh of radius 1 about the origin. It opens no other file, so no materials. */
export function readObj(text: string): Mesh {
  if (text.length > MAX_OBJ_CHARACTERS) {
    throw new InputError(`This OBJ file is larger than the limit of ${MAX_OBJ_CHARACTERS / 2 ** 20} MB.`);
  }
  const reader = new ObjReader();
  for (const statement of statementsOf(text)) reader.read(statement);
  return meshOf(reader.finish());
}

interface Statement {
  /** The first of its lines. */
  readonly line: number;
  readonly text: string;
}

/** Lines without their comments, joined where one ends in a backslash. */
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
    if (joined || trimmed) yield { line: firstLine, text: joined + trimmed };
    joined = '';
    firstLine = line + 1;
  }
}

/** Points at the statement's word number `word`; the keyword is word 0. */
function fault(message: string, { line, text }: Statement, word = 0): InputError {
  const words = text.matchAll(/\S+/g);
  for (let skipped = 0; skipped < word; skipped++) words.next();
  return new InputError(message, { line, column: (words.next().value?.index ?? text.length) + 1 });
}

const quoted = (word: string): string => `"${word.length > 24 ? `${word.slice(0, 24)}…` : word}"`;

/** Spaces part the numbers, so a comma inside one can only be an exporter's decimal mark. */
const numberOf = (word: string): number => Number(word) || Number(word.replace(/,(?=\d)/, '.').replaceAll('−', '-'));

const LISTS = [
  { key: 'positions', one: 'vertex' },
  { key: 'uvs', one: 'texture coordinate' },
  { key: 'normals', one: 'normal' },
] as const;

class ObjReader {
  private readonly model: ObjModel = { positions: [], colours: [], uvs: [], normals: [], faces: [], lines: [] };
  private material = colourOfMaterial('');
  private triangleCount = 0;
  private hasCurves = false;
  /** An index may name something further down the file, so these are checked at the end. */
  private readonly ahead: { list: number; index: number; statement: Statement; word: number }[] = [];

  read(statement: Statement): void {
    // Splitting stops once there are more words than any statement may have.
    const words = statement.text.trim().split(/\s+/, MAX_MESH_LINES + 3);
    const kind = words.shift()?.toLowerCase();
    if (kind === 'v') this.readVertex(words, statement);
    // Exporters write "nan" for what they could not work out. Such a normal is made afresh.
    else if (kind === 'vn') this.model.normals.push([0, 1, 2].map((axis) => finiteOrZero(words[axis])));
    else if (kind === 'vt') this.model.uvs.push([0, 1].map((axis) => finiteOrZero(words[axis])));
    else if (kind === 'f' || kind === 'fo') this.readFace(words, statement);
    else if (kind === 'l' || kind === 'p') this.readLines(words, statement, kind === 'p');
    else if (kind === 'usemtl') this.material = colourOfMaterial(words.join(' '));
    else if (kind === 'curv' || kind === 'surf') this.hasCurves = true;
    const { positions, uvs, normals } = this.model;
    refusePast(MAX_MESH_VERTICES, Math.max(positions.length, uvs.length, normals.length), 'vertices', statement);
  }

  finish(): ObjModel {
    const { model } = this;
    for (const { list, index, statement, word } of this.ahead) {
      const { key, one } = LISTS[list];
      const count = model[key].length;
      // Some exporters name normals or texture coordinates and then write none at all.
      if (index <= count || (list > 0 && count === 0)) continue;
      throw fault(`There is no ${one} ${index}: the file has ${count}.`, statement, word);
    }
    if (model.faces.length + model.lines.length > 0) return model;
    if (this.hasCurves)
      throw new InputError('This OBJ file has only free-form curves or surfaces. Export it as polygons.');
    if (model.positions.length === 0) throw new InputError('This OBJ file has no vertices.');
    refusePast(MAX_MESH_LINES, model.positions.length, 'points');
    return { ...model, lines: model.positions.map((_, at) => ({ from: at, to: at, material: this.material })) };
  }

  private readVertex(words: string[], statement: Statement): void {
    if (words.length < 3) throw fault('A vertex needs x, y and z.', statement, words.length + 1);
    const position = words.slice(0, 3).map(numberOf);
    const wrong = position.findIndex((value) => !(Math.abs(value) <= MAX_COORDINATE));
    if (wrong >= 0) {
      throw fault(`${quoted(words[wrong])} is not a number within ±${MAX_COORDINATE}.`, statement, wrong + 1);
    }
    this.model.positions.push(position);
    this.model.colours.push(words.length >= 6 ? words.slice(3, 6).map(finiteOrZero) : undefined);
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

  /** `v`, `v/vt`, `v//vn` or `v/vt/vn`. */
  private cornerOf(text: string, statement: Statement, word: number): Corner {
    const parts = /^([-+]?\d+)(?:\/([-+]?\d+)?(?:\/([-+]?\d+)?)?)?$/.exec(text.replaceAll('−', '-'));
    if (!parts) throw fault(`${quoted(text)} is not an index such as 7, 7/2, 7//5 or 7/2/5.`, statement, word);
    const resolve = (list: number): number => this.resolve(list, Number(parts[list + 1] ?? 0), statement, word);
    return { position: resolve(0), uv: resolve(1), normal: resolve(2) };
  }

  /** Counts from 0, and gives −1 for a normal or a texture coordinate that is left out. */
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

function finiteOrZero(word = ''): number {
  const value = numberOf(word);
  return Math.abs(value) <= MAX_COORDINATE ? value : 0;
}

function refusePast(limit: number, count: number, things: string, statement?: Statement): void {
  if (count <= limit) return;
  const message = `This OBJ file passes the limit of ${limit.toLocaleString('en')} ${things}.`;
  throw statement ? fault(message, statement) : new InputError(message);
}
