/** The one Open, for the page and the command: tells a file's kind by its content, and reads it. */
import { EMPTY_EXPERIMENT, type Experiment } from '../../hardware/experiment.ts';
import { InputError } from '../../hardware/input-error.ts';
import type { Picture } from '../../hardware/picture.ts';
import type { Settings } from '../../hardware/settings.ts';
import type { Rgb } from '../../hardware/units.ts';
import { parseModeline } from '../../hardware/video/modeline.ts';
import type { Desk } from './desk.ts';
import { readLink } from './link.ts';
import { programForMesh } from './mesh-program.ts';
import { isObj, readObj } from './obj.ts';
import { hasStatement, openingLines } from './opening-lines.ts';
import { Unpacker } from './packing.ts';
import { isRiffPalette, isTextPalette, mayBeRawPalette, readPalette } from './palette-files.ts';
import { isPicture } from './picture-header.ts';
import { isProject, readProject } from './project.ts';
import { decodeText } from './text.ts';

export type Opened =
  | { readonly kind: 'project'; readonly desk: Desk }
  | {
      /** A palette or a modeline is a setting for the machine in hand; its program only shows it off. */
      readonly kind: 'program' | 'drawing' | 'picture' | 'mesh' | 'palette' | 'modeline';
      readonly experiment: Experiment;
      /** What a drawing holds that its program does not draw. */
      readonly leftOut?: readonly string[];
    };

export interface OpenOptions {
  /** The size in pixels that a drawing is fitted to. */
  readonly screen: { readonly width: number; readonly height: number };
  /** A browser and Node decode pictures differently. */
  readonly readPicture: (bytes: Uint8Array) => Picture | Promise<Picture>;
}

/** Of a gzipped file, such as an .svgz, once unpacked. */
const MAX_UNZIPPED_BYTES = 64 * 2 ** 20;

/** `fileName` serves to name a picture or a mesh, and never decides how a file is read. */
export async function openFile(given: Uint8Array, fileName: string, options: OpenOptions): Promise<Opened> {
  const isGzip = given[0] === 0x1f && given[1] === 0x8b;
  const bytes = isGzip ? await new Unpacker('file', MAX_UNZIPPED_BYTES).unzip(given.slice()) : given;
  const name = assetNameOf(fileName);
  if (isPicture(bytes)) {
    return opened('picture', { program: `IMAGE "${name}"\n`, pictures: { [name]: await options.readPicture(bytes) } });
  }
  const text = decodeText(bytes);
  const lines = openingLines(text);
  if (isRiffPalette(bytes) || isTextPalette(lines.join('\n')) || (mayBeRawPalette(bytes) && !isProgram(text, lines))) {
    const palette = readPalette(bytes);
    return opened('palette', { program: swatchesOf(palette), settings: { palette } });
  }
  refuseForeign(text, lines);
  // An empty program is a program, but an empty file of any other kind is an export that failed.
  if (!/\S/.test(text) && /\.(?!dl$|txt$)\w+$/i.test(fileName)) throw new InputError('This file is empty.');
  return openText(text, lines, name, options);
}

/** Comments in a script such as Chinese make a program look no more like text than a raw palette does. */
function isProgram(text: string, lines: readonly string[]): boolean {
  return lines.length === 0 ? !/[^\P{Cc}\s]/u.test(text) : lines.some(hasStatement);
}

const LINK = /^\s*<?((https?|file):[^\s#]*)?#link=/;
const MODELINE = /^[^\S\n]*modeline[^\S\n]+["“\w].*/im;

async function openText(text: string, lines: string[], name: string, { screen }: OpenOptions): Promise<Opened> {
  if (isProject(text)) return { kind: 'project', desk: await readProject(text) };
  if (LINK.test(text)) return { kind: 'project', desk: await readLink(text) };
  if (/^\s*</.test(text)) {
    const { readSvg } = await import('./svg/read-svg.ts');
    const { program, leftOut } = readSvg(text, screen);
    return { kind: 'drawing', experiment: { ...EMPTY_EXPERIMENT, program }, leftOut };
  }
  if (isObj(text)) {
    const mesh = readObj(text);
    return opened('mesh', { program: programForMesh(name, mesh), meshes: { [name]: mesh } });
  }
  const modeline = MODELINE.exec(lines.join('\n'))?.[0].trim();
  if (modeline && !modeline.includes('='))
    return opened('modeline', { program: BORDER, settings: checkedModeline(modeline) });
  return opened('program', { program: text });
}

function opened(kind: Exclude<Opened['kind'], 'project'>, parts: Partial<Experiment>): Opened {
  return { kind, experiment: { ...EMPTY_EXPERIMENT, ...parts } };
}

function checkedModeline(modeline: string): Partial<Settings> {
  parseModeline(modeline);
  return { modeline };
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

/** A name that a program can quote and a project can hold as a key. */
function assetNameOf(fileName: string): string {
  const stem = (fileName.split(/[/\\]/).at(-1) ?? '').replace(/\.\w+$/, '');
  const name = stem.replace(/[^\p{L}\d]+/gu, '-').replace(/^-|-$/g, '');
  return /^(|constructor|prototype)$/.test(name) ? 'opened' : name.slice(0, 40);
}

const FOREIGN_FILES: readonly [start: string, description: string][] = [
  ['%PDF', 'a PDF. Export the drawing as SVG, or copy the program out of it'],
  ['%!PS', 'PostScript. Export the drawing as SVG'],
  ['{\\rtf', 'rich text. Save it as plain text'],
  ['PK\x03\x04', 'a zip archive or an office document. Unpack it, or copy the program out of it'],
];

function refuseForeign(text: string, lines: string[]): void {
  const description = FOREIGN_FILES.find(([start]) => text.startsWith(start))?.[1];
  if (description) throw new InputError(`This file is ${description}.`);
  const start = lines.join('\n').slice(0, 4096);
  if (/^\s*newmtl\s/m.test(start))
    throw new InputError('This file lists an OBJ’s materials, which are not used. Open the .obj.');
  const controlCharacters = start.replace(/[\P{Cc}\s]/gu, '').length;
  if (controlCharacters <= start.length / 32) return;
  throw new InputError(
    'This is not a kind of file that Flyback opens: a program, a project, an SVG drawing, a picture, a palette or an OBJ mesh.',
  );
}
