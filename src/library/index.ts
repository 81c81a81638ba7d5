/**
 * This is the library's public interface. Every function takes a display list's text and the settings that differ from
 * the default machine's.
 */

import { InputError } from '../../hardware/common/input-error.ts';
import type { Picture } from '../../hardware/common/picture.ts';
import type { Report } from '../../hardware/instruments/report-fields.ts';
import type { Machine } from '../../hardware/machine.ts';
import { validateSettings } from '../../hardware/settings.ts';
import { powerOn } from '../../software/experiment.ts';
import { renderMachine, reportMachine, sampleMachine } from './measure.ts';
import type { ProbeOptions, RenderOptions, Sample, Settings } from './types.ts';

export type { Picture, ProbeOptions, RenderOptions, Report, Sample, Settings };
export { InputError };

export function render(program: string, settings: Settings = {}, options: RenderOptions = {}): Picture {
  checkOptions(options, ['view', 'atNs', 'exposureNs'], false);
  return renderMachine(machineFor(program, settings), options);
}

export function probe(program: string, settings: Settings, options: ProbeOptions): Sample[] {
  checkOptions(options, ['x', 'y', 'fromNs', 'toNs', 'stepNs'], true);
  return sampleMachine(machineFor(program, settings), options);
}

export function report(program: string, settings: Settings = {}): Report {
  return reportMachine(machineFor(program, settings));
}

function machineFor(program: string, settings: Settings): Machine {
  if (typeof program !== 'string') throw new InputError('The program must be text. Read a file with an encoding.');
  return powerOn({ program, settings: validateSettings(settings) });
}

/** Without this check, a caller in plain JavaScript would get no error for a misspelt option. */
function checkOptions(options: object, names: readonly string[], areRequired: boolean): void {
  const given: Record<string, unknown> = { ...options };
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown) throw new InputError(`There is no option ${unknown}. The options are ${names.join(', ')}.`);
  for (const name of names.filter((each) => areRequired || given[each] !== undefined)) {
    const isRight =
      name === 'view' ? given.view === 'screen' || given.view === 'framebuffer' : Number.isFinite(given[name]);
    if (!isRight) throw new InputError(`${name} must be ${name === 'view' ? 'screen or framebuffer' : 'a number'}.`);
  }
}
