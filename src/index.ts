/** The library. Every function takes a display list's text and the settings that differ from the default machine's. */
import { powerOn } from '../hardware/experiment.ts';
import type { Picture } from '../hardware/picture.ts';
import type { Report } from '../hardware/report.ts';
import type { Settings } from '../hardware/settings.ts';
import {
  type ProbeOptions,
  type RenderOptions,
  renderMachine,
  reportMachine,
  type Sample,
  sampleMachine,
} from './measure.ts';

export { InputError } from '../hardware/input-error.ts';
export type { Picture, ProbeOptions, RenderOptions, Report, Sample, Settings };

export function render(program: string, settings: Partial<Settings> = {}, options: RenderOptions = {}): Picture {
  return renderMachine(powerOn({ program, settings }), options);
}

export function probe(program: string, settings: Partial<Settings>, options: ProbeOptions): Sample[] {
  return sampleMachine(powerOn({ program, settings }), options);
}

export function report(program: string, settings: Partial<Settings> = {}): Report {
  return reportMachine(powerOn({ program, settings }));
}
