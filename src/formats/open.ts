/** The page and the command both open files here. A file's kind is detected from its content. */

import type { Mesh } from '../../hardware/bus/mesh.ts';
import { InputError } from '../../hardware/common/input-error.ts';
import type { Picture } from '../../hardware/common/picture.ts';
import type { Rgb } from '../../hardware/common/units.ts';
import { parseModeline } from '../../hardware/video/modeline.ts';
import { holdsModeline, modelineIn } from '../../hardware/video/modeline-text.ts';
import { EMPTY_EXPERIMENT, type Experiment } from '../../software/experiment.ts';
import { refuseBySignature, refuseForeignJson, refuseForeignMarkup, refuseForeignText } from './foreign.ts';
import { readLink } from './link.ts';
import { programForMesh } from './meshes/mesh-program.ts';
import { isObj, readObj } from './meshes/obj.ts';
import { readPly } from './meshes/ply.ts';
import { isPly } from './meshes/ply-file.ts';
import { isTextStl, isWholeBinaryStl, readBinaryStl, readTextStl, startsAsBinaryStl } from './meshes/stl.ts';
import { hasStatement, openingLines } from './opening-lines.ts';
import { Unpacker } from './packing.ts';
import { isRiffPalette, isTextPalette, mayBeRawPalette, readPalette } from './palette-files.ts';
import { isPicture } from './pictures/picture-header.ts';
import { isProject, readProject } from './project.ts';
import type { Project } from './project-schema.ts';
import { decodeText } from './text.ts';

export type Opened =
  | { readonly kind: 'project'; readonly project: Project }
  | {
      /** A palette or a modeline is a setting for the current machine. Its program only demonstrates it. */
      readonly kind: 'program' | 'drawing' | 'picture' | 'mesh' | 'palette' | 'modeline';
      readonly experiment: Experiment;
      /** The drawing has these features, which its program does not draw. */
      readonly leftOut?: readonly string[];
    };

export interface OpenOptions {
  /** A drawing is fitted to this size, in pixels. */
  readonly screen: { readonly width: number; readonly height: number };
  /** A browser and Node decode pictures differently. */
  readonly readPicture: (bytes: Uint8Array) => Picture | Promise<Picture>;
}

/** This limits the unpacked size of a gzipped file, such as an .svgz. */
const MAX_UNZIPPED_BYTES = 64 * 2 ** 20;

/** `fileName` names a picture or a mesh, or the kind of a file that cannot be read. It never decides how one is read. */
export async function openFile(given: Uint8Array, fileName: string, options: OpenOptions): Promise<Opened> {
  const isGzip = given[0] === 0x1f && given[1] === 0x8b;
  const bytes = isGzip ? await new Unpacker('file', MAX_UNZIPPED_BYTES).unzip(given.slice()) : given;
  return (await openBinary(bytes, assetNameOf(fileName), options)) ?? openText(bytes, fileName, options);
}

/** Opens the kinds of file that can be recognised from their bytes, before any is decoded as text. */
async function openBinary(bytes: Uint8Array, name: string, { readPicture }: OpenOptions): Promise<Opened | undefined> {
  // An STL's header is free text, which may look like the signature of any other kind.
  if (isWholeBinaryStl(bytes)) return openedMesh(name, readBinaryStl(bytes));
  if (isPicture(bytes)) {
    return opened('picture', { program: `IMAGE "${name}"\n`, pictures: { [name]: await readPicture(bytes) } });
  }
  if (isPly(bytes)) return openedMesh(name, readPly(bytes));
  if (isRiffPalette(bytes)) return openedPalette(bytes);
  // The first colours of a raw palette can look like a short signature.
  if (mayBeRawPalette(bytes)) return undefined;
  refuseBySignature(bytes);
  return startsAsBinaryStl(bytes) ? openedMesh(name, readBinaryStl(bytes)) : undefined;
}

async function openText(bytes: Uint8Array, fileName: string, options: OpenOptions): Promise<Opened> {
  const text = decodeText(bytes);
  const lines = openingLines(text);
  const name = assetNameOf(fileName);
  if (isTextPalette(lines.join('\n')) || (mayBeRawPalette(bytes) && !isProgram(text, lines)))
    return openedPalette(bytes);
  // An empty program is a program, but an empty file of any other kind is an export that failed.
  if (!/\S/.test(text) && /\.(?!dl$|txt$)\w+$/i.test(fileName)) throw new InputError('This file is empty.');
  if (isProject(text)) return openProject(text);
  if (LINK.test(text)) return { kind: 'project', project: await readLink(text) };
  if (/^\s*</.test(text)) return openDrawing(text, options);
  if (isTextStl(lines)) return openedMesh(name, readTextStl(text));
  if (isObj(text)) return openedMesh(name, readObj(text));
  if (holdsModeline(lines)) return openedModeline(modelineIn(lines.join('\n')));
  refuseForeignText(text, lines, fileName);
  return opened('program', { program: text });
}

/** A program with comments in a script such as Chinese has little ASCII, and could be taken for a raw palette. */
function isProgram(text: string, lines: readonly string[]): boolean {
  return lines.length === 0 ? !/[^\P{Cc}\s]/u.test(text) : lines.some(hasStatement);
}

const LINK = /^\s*<?((https?|file):[^\s#]*)?#link=/;

async function openProject(text: string): Promise<Opened> {
  refuseForeignJson(text);
  return { kind: 'project', project: await readProject(text) };
}

async function openDrawing(text: string, { screen }: OpenOptions): Promise<Opened> {
  refuseForeignMarkup(text);
  const { readSvg } = await import('./svg/read-svg.ts');
  const { program, leftOut } = readSvg(text, screen);
  return { kind: 'drawing', experiment: { ...EMPTY_EXPERIMENT, program }, leftOut };
}

function opened(kind: Exclude<Opened['kind'], 'project'>, parts: Partial<Experiment>): Opened {
  return { kind, experiment: { ...EMPTY_EXPERIMENT, ...parts } };
}

function openedMesh(name: string, mesh: Mesh): Opened {
  return opened('mesh', { program: programForMesh(name, mesh), meshes: { [name]: mesh } });
}

function openedPalette(bytes: Uint8Array): Opened {
  const palette = readPalette(bytes);
  return opened('palette', { program: swatchesOf(palette), settings: { palette } });
}

function openedModeline(modeline: string): Opened {
  parseModeline(modeline);
  return opened('modeline', { program: BORDER, settings: { modeline } });
}

const BORDER = 'RECT 0, 0, WIDTH - 1, HEIGHT - 1\nCIRCLE WIDTH / 2, HEIGHT / 2, HEIGHT / 3\n';

function swatchesOf(palette: readonly Rgb[]): string {
  return [
    `count = MIN(${palette.length}, 2 ^ PLANES)`,
    'FOR entry = 0 TO count - 1',
    '  COLOR entry',
    '  FILLRECT entry * WIDTH / count, 0, (entry + 1) * WIDTH / count, HEIGHT',
    'NEXT\n',
  ].join('\n');
}

/** Returns a name that a program can quote and a project can hold as a key. */
function assetNameOf(fileName: string): string {
  const stem = (fileName.split(/[/\\]/).at(-1) ?? '').replace(/\.\w+$/, '');
  const name = stem.replace(/[^\p{L}\d]+/gu, '-').replace(/^-|-$/g, '');
  return /^(|constructor|prototype)$/.test(name) ? 'opened' : name.slice(0, 40);
}
