import type { Command } from 'commander';
import { InputError } from '../../hardware/common/input-error.ts';
import type { Machine } from '../../hardware/machine.ts';
import { mergeSettings, type Settings, settingFromText } from '../../hardware/settings.ts';
import { resolveMode } from '../../hardware/video/modes.ts';
import { VECTOR_PRESET_NAMES } from '../../hardware/video/vector-speeds.ts';
import { type Experiment, powerOn } from '../../software/experiment.ts';
import { readPalette } from '../formats/palette-files.ts';
import { located, nameOf, readBytes } from './files.ts';
import { experimentFromFile } from './open-file.ts';

/** Each flag is named after the setting that it gives. */
const FLAGS = {
  '--display <kind>': 'raster or vector',
  '--architecture <name>': 'host, display-processor or pipeline',
  '--mode <name>': 'such as 640x480@60 or 1024x768i@87; a bare WxH gets CVT timing',
  '--modeline <text>': 'an X11 modeline',
  '--refresh <hz>': '1 to 240; on a vector display, the fastest that it may refresh',
  '--planes <n>': '1 to 12, 15, 16 or 24',
  '--lut-bits <n>': 'bits a gun, 1 to 8',
  '--dither <kind>': 'none, ordered or floyd-steinberg',
  '--phosphor <name>': 'such as P22, P31, P39 or P7',
  '--luminance <cd_m2>': 'of white',
  '--vector-preset <name>': VECTOR_PRESET_NAMES.join(', '),
};

export function addMachineFlags(command: Command): Command {
  command.optionsGroup('Machine:');
  for (const [flag, help] of Object.entries(FLAGS)) command.option(flag, help);
  return command
    .option('--palette <file>', 'fills the lookup table from entry 0')
    .option('--set <setting=value>', 'any other setting, as a MACHINE line takes it', (pair, all: string[] = []) => [
      ...all,
      pair,
    ])
    .optionsGroup('Options:');
}

async function settingsOf(command: Command): Promise<Partial<Settings>> {
  const given = command.opts<Record<string, string> & { set?: string[] }>();
  const names = command.options.filter((option) => option.flags in FLAGS).map((option) => option.attributeName());
  const pairs = [
    ...(given.set ?? []).map((pair) => /^([^=]*)=?(.*)$/s.exec(pair)?.slice(1) ?? []),
    ...names.filter((name) => given[name] !== undefined).map((name) => [name, given[name]]),
  ];
  const settings: Partial<Settings> = Object.assign({}, ...pairs.map(([name, value]) => settingFromText(name, value)));
  if (settings.mode && settings.modeline) throw new InputError('Give --mode or --modeline, not both.');
  resolveMode(mergeSettings({}, settings));
  if (given.palette === undefined) return settings;
  const bytes = await readBytes(given.palette);
  try {
    return { ...settings, palette: readPalette(bytes) };
  } catch (error) {
    throw located(given.palette, error);
  }
}

async function openExperiment(file: string, flags: Partial<Settings>): Promise<Partial<Experiment>> {
  const bytes = await readBytes(file);
  try {
    return await experimentFromFile(bytes, nameOf(file), flags);
  } catch (error) {
    throw located(file, error);
  }
}

/** Builds the machine that a file and the flags describe, passes it to `use`, and prints the program's warnings. */
export async function withMachine<Result>(
  command: Command,
  file: string | undefined,
  use: (machine: Machine) => Result | Promise<Result>,
): Promise<Result> {
  const flags = await settingsOf(command);
  const experiment = file === undefined ? {} : await openExperiment(file, flags);
  const settings = { ...experiment.settings, ...(flags.mode && { modeline: null }), ...flags };
  try {
    const machine = powerOn({ ...experiment, settings });
    const result = await use(machine);
    for (const { line, column, message } of machine.drawing.warnings.all) {
      process.stderr.write(`warning: ${nameOf(file ?? '-')}:${line}:${column}: ${message}\n`);
    }
    return result;
  } catch (error) {
    throw error instanceof InputError && error.place ? located(file ?? '-', error) : error;
  }
}
