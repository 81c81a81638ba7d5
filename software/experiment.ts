import { InputError } from '../hardware/common/input-error.ts';
import { Machine } from '../hardware/machine.ts';
import type { Assets } from '../hardware/processor/display-list.ts';
import { mergeSettings, type Settings, validateSettings } from '../hardware/settings.ts';
import { assemble } from './display-list/assembler.ts';

/** An experiment holds everything that a machine is built from. */
export interface Experiment extends Assets {
  /** This is the text of the display list. */
  readonly program: string;
  /** These are only the settings that the user chose. They override the program's MACHINE lines. */
  readonly settings: Partial<Settings>;
}

export const EMPTY_EXPERIMENT: Experiment = Object.freeze({ program: '', settings: {}, pictures: {}, meshes: {} });

/** Builds a machine at time 0. Throws an InputError for the first mistake in the program or the settings. */
export function powerOn(given: Partial<Experiment>): Machine {
  const { program: source, settings, pictures, meshes } = { ...EMPTY_EXPERIMENT, ...given };
  const { program, errors } = assemble(source);
  if (!program) throw new InputError(errors[0].message, { line: errors[0].line, column: errors[0].column });
  return new Machine(program, mergeSettings(program.settings, validateSettings(settings)), { pictures, meshes });
}
