/** The command and the library make these measurements, each on a machine that has just been powered on. */
import { InputError } from '../../hardware/common/input-error.ts';
import type { Picture } from '../../hardware/common/picture.ts';
import { MICROSECOND, type Nanoseconds, SECOND } from '../../hardware/common/units.ts';
import {
  checkSampleCount,
  memoryPicture,
  photograph,
  probe,
  steadyPicture,
} from '../../hardware/instruments/measurements.ts';
import { reportOn } from '../../hardware/instruments/report.ts';
import type { Report } from '../../hardware/instruments/report-fields.ts';
import { runFirstPass, runToSteadyPicture } from '../../hardware/instruments/run-until.ts';
import type { Machine } from '../../hardware/machine.ts';
import { inProportion } from '../../workers/viewing/proportion.ts';
import { LONGEST_LIST_SECONDS, listTimeLimit, runTimeLimit } from './time-limits.ts';
import type { ProbeOptions, RenderOptions, Sample } from './types.ts';

export const MAX_TIME_NS = 100 * 86_400 * SECOND;
export const MAX_WINDOW_NS = 60 * SECOND;

export function checkFault({ processor: { fault } }: Machine): void {
  if (fault) throw new InputError(fault.message, { line: fault.line, column: fault.column });
}

function finish(machine: Machine, run: typeof runFirstPass): void {
  const hasFinished = run(machine, listTimeLimit());
  checkFault(machine);
  if (hasFinished) return;
  const { line, firstPassNs } = machine.processor;
  const reached = `${Number((machine.nowNs / SECOND).toPrecision(2))} s of simulated time`;
  const message =
    firstPassNs === null
      ? `The list has not ended, waited or jumped to its start after ${reached}.`
      : `This list is too much work to reach a steady picture within ${LONGEST_LIST_SECONDS} s.`;
  throw new InputError(`${message} Render it with --at to see it part way.`, { line: Math.max(1, line), column: 1 });
}

function runTo(machine: Machine, timeNs: Nanoseconds): void {
  if (!(timeNs >= 0 && timeNs <= MAX_TIME_NS)) throw new InputError('A time must be from 0 to 100 days.');
  machine.advanceTo(timeNs, runTimeLimit(machine, timeNs, 'Ask for an earlier time.'));
  checkFault(machine);
}

function checkWindow(what: string, durationNs: Nanoseconds): void {
  if (!(durationNs >= 1 && durationNs <= MAX_WINDOW_NS)) {
    throw new InputError(`${what} must last from 1 ns to ${MAX_WINDOW_NS / SECOND} s.`);
  }
}

/** Runs to the instant `atNs`, or, if there is none, until the picture is steady. */
export function runToMoment(machine: Machine, atNs: Nanoseconds | undefined): void {
  if (atNs === undefined) finish(machine, runToSteadyPicture);
  else runTo(machine, atNs);
}

export function renderMachine(machine: Machine, { view = 'screen', atNs, exposureNs }: RenderOptions): Picture {
  if (view === 'framebuffer') return renderMemory(machine, atNs);
  if (exposureNs !== undefined) checkWindow('An exposure', exposureNs);
  runToMoment(machine, atNs);
  const { display, mode } = machine;
  const frameNs = display.kind === 'raster' ? display.frameNs : display.periodNs;
  const isSteady = atNs === undefined && exposureNs === undefined;
  const durationNs = Math.round(exposureNs ?? frameNs);
  const watch = runTimeLimit(machine, machine.nowNs + durationNs, 'Ask for a shorter exposure.');
  const picture = isSteady ? steadyPicture(machine) : photograph(machine, durationNs, watch);
  checkFault(machine);
  return display.kind === 'raster' ? inProportion(picture, mode.aspect) : picture;
}

function renderMemory(machine: Machine, atNs: Nanoseconds | undefined): Picture {
  if (!machine.drawing.hasPixels) throw new InputError('A vector display has no frame buffer. Use --view screen.');
  if (atNs === undefined) finish(machine, runFirstPass);
  else runTo(machine, atNs);
  const { display, frameBuffer } = machine;
  const isAboutToSwap = atNs === undefined && display.kind === 'raster' && display.port.state.value.swap === 'pending';
  return memoryPicture(machine, isAboutToSwap ? frameBuffer.drawPage : frameBuffer.shownPage);
}

export function sampleMachine(machine: Machine, { x, y, fromNs, toNs, stepNs }: ProbeOptions): Sample[] {
  if (!(toNs > fromNs)) throw new InputError('A probe must end (--to) later than it begins (--from).');
  checkWindow('A step', stepNs);
  if (!Number.isInteger(stepNs)) throw new InputError('A step must be a whole number of nanoseconds.');
  const count = Math.ceil((toNs - fromNs) / stepNs - 1e-9);
  checkSampleCount(count);
  checkWindow('A probe', toNs - fromNs);
  runTo(machine, fromNs);
  const lights = probe(machine, x, y, stepNs, count, runTimeLimit(machine, toNs, 'Ask for a shorter probe.'));
  checkFault(machine);
  return Array.from(lights, (light, index) => ({ timeUs: (fromNs + index * stepNs) / MICROSECOND, light }));
}

export function reportMachine(machine: Machine): Report {
  finish(machine, runToSteadyPicture);
  const report = reportOn(machine, listTimeLimit());
  checkFault(machine);
  return report;
}
