import * as v from 'valibot';
import { type Mesh, validateMesh } from '../../hardware/bus/mesh.ts';
import { InputError } from '../../hardware/common/input-error.ts';
import { blankPicture, type Picture, wordOf, wordsOf } from '../../hardware/common/picture.ts';
import { pack, Unpacker } from './packing.ts';
import {
  checkShape,
  checkVersion,
  damaged,
  type Experiment,
  FORMAT_VERSION,
  type Project,
  reviveExperiment,
  WORKSPACES,
} from './project-schema.ts';

export const PROJECT_EXTENSION = '.flyback';

/** This limits the file, and separately its unpacked pictures and meshes. */
export const MAX_PROJECT_BYTES = 256 * 2 ** 20;
/** One experiment may have this many pictures, and this many meshes. */
const MAX_ASSETS = 256;

/** No program, palette or model starts with a brace, so even a project that is cut short is recognised. */
export function isProject(text: string): boolean {
  return /^\s*\{\s*"/.test(text);
}

export async function writeProject(project: Project): Promise<string> {
  return `${JSON.stringify({ format: 'flyback', version: FORMAT_VERSION, ...(await projectToJson(project)) }, null, 2)}\n`;
}

export async function readProject(text: string): Promise<Project> {
  const saved = parseJson(text, 'project');
  if (!v.is(v.looseObject({ format: v.literal('flyback') }), saved)) {
    throw new InputError('This JSON file is not a Flyback project: it does not say "format": "flyback".');
  }
  return projectFromJson(saved, checkVersion(saved.version, 'project'), 'project', MAX_PROJECT_BYTES);
}

export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw damaged(
      what,
      `it is cut short or is not JSON (${(error as Error).message.replace(/\s+/g, ' ').slice(0, 120)})`,
    );
  }
}

export async function projectToJson({ workspace, experiments }: Project): Promise<object> {
  const packed = await mapValues(experiments, async ({ program, settings, pictures, meshes, view, pausedAtNs }) => ({
    program,
    settings,
    view,
    pausedAtNs,
    ...(await packAssets({ pictures, meshes })),
  }));
  return { workspace, experiments: packed };
}

export async function packAssets({ pictures, meshes }: Pick<Experiment, 'pictures' | 'meshes'>): Promise<object> {
  return { pictures: await mapValues(pictures, packPicture), meshes: await mapValues(meshes, packMesh) };
}

const SavedProject = v.object({
  workspace: v.picklist(WORKSPACES),
  experiments: v.record(v.picklist(WORKSPACES), v.unknown()),
});

export async function projectFromJson(
  saved: unknown,
  version: number,
  what: string,
  mostBytes: number,
): Promise<Project> {
  const { workspace, experiments } = checkShape(SavedProject, saved, what);
  if (!(workspace in experiments)) throw damaged(what, `it holds nothing for its workspace, ${workspace}`);
  const unpacker = new Unpacker(what, mostBytes);
  const revive = async (savedExperiment: unknown): Promise<Experiment> => {
    const { pictures, meshes, ...rest } = reviveExperiment(savedExperiment, version, what);
    if (Math.max(Object.keys(pictures).length, Object.keys(meshes).length) > MAX_ASSETS) {
      throw new InputError(`This ${what} holds more than ${MAX_ASSETS} pictures or meshes.`);
    }
    return {
      ...rest,
      pictures: await mapValues(pictures, (picture) => unpackPicture(picture, unpacker, what)),
      meshes: await mapValues(meshes, (mesh) => unpackMesh(mesh, unpacker, what)),
    };
  };
  return { workspace, experiments: await mapValues(experiments, revive) };
}

async function mapValues<From, To>(
  table: Readonly<Record<string, From | undefined>>,
  change: (value: From) => Promise<To>,
): Promise<Record<string, To>> {
  const entries: [string, To][] = [];
  for (const [name, value] of Object.entries(table)) if (value !== undefined) entries.push([name, await change(value)]);
  return Object.fromEntries(entries);
}

/**
 * `pixels` holds an index for each pixel if there is a palette, and otherwise red, green and blue. The top row is
 * first.
 */
async function packPicture({ width, height, rgba, indexed }: Picture): Promise<object> {
  if (indexed) return { width, height, palette: indexed.palette, pixels: await pack(indexed.indices.slice()) };
  const rgb = new Uint8Array(3 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let gun = 0; gun < 3; gun++) rgb[3 * pixel + gun] = rgba[4 * pixel + gun];
  }
  return { width, height, pixels: await pack(rgb) };
}

const side = v.pipe(v.number(), v.integer(), v.minValue(1));
const colour = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(0xffffff));
const SavedPicture = v.object({
  width: side,
  height: side,
  palette: v.optional(v.pipe(v.array(colour), v.maxLength(256))),
  pixels: v.string(),
});

async function unpackPicture(saved: unknown, unpacker: Unpacker, what: string): Promise<Picture> {
  const { width, height, palette, pixels } = checkShape(SavedPicture, saved, `${what}'s picture`);
  const bytes = await unpacker.unpack(pixels);
  if (bytes.length !== width * height * (palette ? 1 : 3)) {
    throw damaged(what, `a picture's pixels do not make ${width} × ${height}`);
  }
  if (palette && bytes.some((index) => index >= palette.length))
    throw damaged(what, "a picture's palette is too short");
  const picture = blankPicture(width, height);
  const words = wordsOf(picture);
  for (let pixel = 0; pixel < words.length; pixel++) {
    const at = 3 * pixel;
    words[pixel] = wordOf(palette ? palette[bytes[pixel]] : (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]);
  }
  return palette ? { ...picture, indexed: { palette, indices: bytes } } : picture;
}

/** A file stores each field as the little-endian bytes of this kind of array. */
const MESH_FIELDS = {
  positions: Float32Array,
  normals: Float32Array,
  uvs: Float32Array,
  colours: Uint8Array,
  triangles: Uint32Array,
  edgeFlags: Uint8Array,
  lines: Uint32Array,
} satisfies Record<keyof Mesh, unknown>;

async function packMesh(mesh: Mesh): Promise<object> {
  const fields: Record<string, string> = {};
  for (const [name, Layout] of Object.entries(MESH_FIELDS)) {
    fields[name] = await pack(new Uint8Array(new Layout(mesh[name as keyof Mesh]).buffer));
  }
  return fields;
}

const SavedMesh = v.object(v.entriesFromList(Object.keys(MESH_FIELDS), v.string()));

async function unpackMesh(saved: unknown, unpacker: Unpacker, what: string): Promise<Mesh> {
  const packed = checkShape(SavedMesh, saved, `${what}'s mesh`);
  const fields: Record<string, unknown> = {};
  for (const [name, Layout] of Object.entries(MESH_FIELDS)) {
    const bytes = await unpacker.unpack(packed[name]);
    if (bytes.length % Layout.BYTES_PER_ELEMENT !== 0) throw damaged(what, `a mesh's ${name} are cut short`);
    fields[name] = new Layout(bytes.buffer);
  }
  return validateMesh(fields);
}
