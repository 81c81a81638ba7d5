/** This schema describes a machine. Flags, controls, MACHINE lines, links and saved files are all checked by it. */
import * as v from 'valibot';
import { LINE_ALGORITHM_NAMES } from './bus/commands.ts';
import { InputError } from './common/input-error.ts';
import { didYouMean } from './common/suggest.ts';
import { DEFAULT_VIEWING } from './common/viewing-conditions.ts';
import { PHOSPHOR_NAMES } from './crt/phosphors.ts';
import { DEFAULT_PIPELINE_OPTIONS, pipelineOptionEntries } from './drawing/pipeline/options.ts';
import { PRESET_NAMES } from './memory/palettes.ts';
import { MAX_MODELINE_LENGTH } from './video/modeline.ts';
import { modelineIn } from './video/modeline-text.ts';
import { MAX_REFRESH_HZ, MIN_REFRESH_HZ } from './video/modes.ts';
import { VECTOR_PRESET_NAMES } from './video/vector-speeds.ts';

export const PLANE_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 15, 16, 24] as const;

function oneOf<const Options extends readonly string[]>(
  what: string,
  options: Options,
): v.GenericSchema<Options[number]> {
  return v.picklist(options, ({ input }) => {
    const advice = didYouMean(String(input), options);
    return `${what} must be one of ${options.join(', ')}, not ${String(input).slice(0, 40)}.${advice}`;
  });
}

function within(what: string, lowest: number, highest: number, unit = '', whole = false): v.GenericSchema<number> {
  return v.custom<number>(
    (input) => typeof input === 'number' && input >= lowest && input <= highest && (!whole || Number.isInteger(input)),
    ({ input }) =>
      `${what} must be a ${whole ? 'whole ' : ''}number from ${lowest} to ${highest}${unit}, not ${String(input).slice(0, 40)}.`,
  );
}

const text = (what: string): v.GenericSchema<string> =>
  v.pipe(v.string(`${what} must be text.`), v.maxLength(1000, `${what} is too long.`));
const planeMask = (what: string): v.GenericSchema<number> => within(what, 0, 2 ** 24 - 1, '', true);
const colourList = v.pipe(
  v.array(within('A palette’s colour', 0, 0xffffff, '', true), 'A palette must be a list of colours.'),
  v.maxLength(4096, 'A palette may have 4096 colours at most.'),
);
const cycledEntry = within('A cycled entry', 0, 4095, '', true);

const ADVICE_FOR_32_BITS =
  ' A 32-bit pixel has 24 bits of colour, so use 24. For the timing calculations, give report --bits-per-pixel 32.';

const ENTRIES = {
  display: oneOf('The display', ['raster', 'vector']),
  architecture: oneOf('The architecture', ['host', 'display-processor', 'pipeline']),
  /** On a vector display the mode gives only the coordinates and the screen's shape. */
  mode: text('A mode such as 640x480@60'),
  modeline: v.nullable(text('A modeline')),
  /** Null stands for the mode's own rate. On a vector display this is the fastest that it may refresh. */
  refresh: v.nullable(within('The refresh rate', MIN_REFRESH_HZ, MAX_REFRESH_HZ, ' Hz')),
  planes: v.picklist(
    PLANE_COUNTS,
    ({ input }) =>
      `Planes must be 1 to 12, 15, 16 or 24, not ${String(input).slice(0, 40)}.${input === 32 ? ADVICE_FOR_32_BITS : ''}`,
  ),
  lutBits: within('The table’s bits a gun', 1, 8, '', true),
  /** A list of colours, or the preset of this name, fills the table from entry 0. */
  palette: v.nullable(
    v.lazy((input) => (typeof input === 'string' ? oneOf('A palette’s name', PRESET_NAMES) : colourList)),
  ),
  /** The user's own entries, each an index and a colour, override the table while the machine runs. */
  tableEdits: v.pipe(
    v.array(
      v.strictTuple(
        [within('An edited entry', 0, 4095, '', true), within('An edited colour', 0, 0xffffff, '', true)],
        'A table edit must be an index and a colour.',
      ),
      'The table’s edits must be a list.',
    ),
    v.maxLength(4096, 'The table may have 4096 edits at most.'),
  ),
  /** The user's colour cycling is given as the first entry, the last entry, and the steps a second. */
  tableCycle: v.nullable(
    v.pipe(
      v.strictTuple(
        [cycledEntry, cycledEntry, within('The cycling rate', -1000, 1000, ' steps a second')],
        'The table’s cycle must be a first entry, a last entry and a rate.',
      ),
      v.check(([first, last]) => first <= last, 'The table’s cycle must go from a lower entry to a higher.'),
    ),
  ),
  dither: oneOf('The dither', ['none', 'ordered', 'floyd-steinberg']),
  /** The beam reads hidden planes as 0, and no drawing can change protected planes. Both are bit masks. */
  hiddenPlanes: planeMask('The mask of hidden planes'),
  protectedPlanes: planeMask('The mask of protected planes'),
  /** This plane drives all three guns by itself, and bypasses the table. */
  soloPlane: v.nullable(within('The plane shown alone', 0, 23, '', true)),
  phosphor: oneOf('The phosphor', PHOSPHOR_NAMES),
  luminance: within('The luminance of white', 0.1, 10_000, ' cd/m²'),
  screenInches: within('The screen’s diagonal', 1, 300, ' inches'),
  viewingDistanceCm: within('The viewing distance', 10, 2000, ' cm'),
  lookAsideDegrees: within('The angle of looking aside', 0, 90, ' degrees'),
  instructionNs: within('An instruction’s time', 50, 1e9, ' ns', true),
  pixelWriteNs: within('A pixel write’s time', 1, 1e9, ' ns', true),
  lineAlgorithm: oneOf('The line algorithm', LINE_ALGORITHM_NAMES),
  /** The application needs this much of the host's time for each refresh. */
  hostLoadMs: within('The application’s load', 0, 1000, ' ms'),
  vectorPreset: oneOf('The vector preset', VECTOR_PRESET_NAMES),
  /** Null stands for the preset's value. The first two times are for a whole screen width. */
  vectorWriteUs: v.nullable(within('The writing time', 1, 100_000, ' µs')),
  vectorMoveUs: v.nullable(within('The dark move’s time', 0, 100_000, ' µs')),
  vectorSettleUs: v.nullable(within('The settling time', 0, 1000, ' µs')),
  vectorDwellUs: v.nullable(within('The dwell', 0.001, 1000, ' µs')),
  vectorFill: oneOf('The vector fill', ['hatch', 'outline']),
  sortStrokes: v.boolean('Sorting strokes must be true or false.'),
  ...pipelineOptionEntries,
};

export type Settings = { [Key in keyof typeof ENTRIES]: v.InferOutput<(typeof ENTRIES)[Key]> };

export const DEFAULT_SETTINGS: Readonly<Settings> = Object.freeze({
  display: 'raster',
  architecture: 'display-processor',
  mode: '640x480@60',
  modeline: null,
  refresh: null,
  planes: 8,
  lutBits: 8,
  palette: null,
  tableEdits: [],
  tableCycle: null,
  dither: 'none',
  hiddenPlanes: 0,
  protectedPlanes: 0,
  soloPlane: null,
  phosphor: 'P22',
  ...DEFAULT_VIEWING,
  instructionNs: 500,
  pixelWriteNs: 20,
  lineAlgorithm: 'bresenham',
  hostLoadMs: 0,
  vectorPreset: 'gt40',
  vectorWriteUs: null,
  vectorMoveUs: null,
  vectorSettleUs: null,
  vectorDwellUs: null,
  vectorFill: 'hatch',
  sortStrokes: false,
  ...DEFAULT_PIPELINE_OPTIONS,
});

const KEYS = Object.keys(ENTRIES) as (keyof Settings)[];

/** Checks settings from outside, and throws an InputError for the first that is wrong. */
export function validateSettings(given: unknown): Partial<Settings> {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new InputError('The machine’s settings must be an object.');
  }
  const chosen = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [key, value] of chosen) {
    if (!Object.hasOwn(ENTRIES, key)) throw unknownSetting(key);
    const { issues } = v.safeParse(ENTRIES[key as keyof Settings], value, { abortEarly: true });
    if (issues) throw new InputError(issues[0].message);
  }
  return Object.fromEntries(chosen);
}

/** Reads one setting as a flag or a MACHINE line gives it. Letter case and hyphens in its name do not matter. */
export function settingFromText(name: string, written: string): Partial<Settings> {
  const key = KEYS.find((known) => known.toLowerCase() === name.replaceAll('-', '').toLowerCase());
  if (!key) throw unknownSetting(name);
  if (written === '') throw new InputError(`${key} needs a value, as in planes=4.`);
  const value = written.trim().toLowerCase();
  if (key === 'modeline') {
    // A whole configuration file is too long to keep as a setting, so only its mode is kept.
    return validateSettings({ modeline: written.length > MAX_MODELINE_LENGTH ? modelineIn(written) : written });
  }
  if (key === 'mode') return validateSettings({ mode: value });
  if (key === 'phosphor') return validateSettings({ phosphor: value.toUpperCase() });
  if (value === 'true' || value === 'false') return validateSettings({ [key]: value === 'true' });
  return validateSettings({ [key]: value !== '' && Number.isFinite(Number(value)) ? Number(value) : value });
}

function unknownSetting(name: string): InputError {
  return new InputError(`A machine has no setting ${name.slice(0, 40)}.${didYouMean(name, KEYS)}`);
}

/** The user's settings override the program's, which override the defaults. */
export function mergeSettings(program: Partial<Settings>, user: Partial<Settings>): Settings {
  const usersMode = user.mode === undefined ? {} : { modeline: null };
  return Object.freeze({ ...DEFAULT_SETTINGS, ...program, ...usersMode, ...user });
}
