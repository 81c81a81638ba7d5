/** The measurements that the command and the library make, each on a machine fresh from power-on. */
import { InputError } from '../hardware/input-error.ts';
import { checkProbe, memoryPicture, photograph, probe, steadyPicture } from '../hardware/instruments.ts';
import type { Machine } from '../hardware/machine.ts';
import type { Picture } from '../hardware/picture.ts';
import { type Report, reportOn } from '../hardware/report.ts';
import { MICROSECOND, type Nanoseconds, SECOND } from '../hardware/units.ts';
import { runFirstPass, runToSteadyPicture } from '../hardware/warm-up.ts';
import { inProportion } from '../workers/proportion.ts';

export interface RenderOptions {
  readonly view?: 'screen' | 'framebuffer';
  readonly atNs?: Nanoseconds;
  readonly exposureNs?: Nanoseconds;
}

export interface ProbeOptions {
  readonly x: number;
  readonly y: number;
  readonly fromNs: Nanoseconds;
  readonly toNs: Nanoseconds;
  readonly stepNs: Nanoseconds;
}

export interface Sample {
  readonly timeUs: number;
  readonly light: number;
}

/** The computer's time that a list may take to end, and that running to a given instant may take. */
export const LONGEST_LIST_SECONDS = 15;
export const LONGEST_RUN_SECONDS = 120;
export const MAX_TIME_NS = 100 * 86_400 * SECOND;
export const MAX_WINDOW_NS = 60 * SECOND;

function deadline(seconds: number): () => boolean {
  const endMs = performance.now() + 1000 * seconds;
  let asked = 0;
  let isPast = false;
  return () => {
    if (++asked % 64 === 0) isPast = performance.now() > endMs;
    return isPast;
  };
}

export function checkFault({ processor: { fault } }: Machine): void {
  if (fault) throw new InputError(fault.message, fault);
}

function finish(machine: Machine, run: typeof runFirstPass): void {
  const hasFinished = run(machine, deadline(LONGEST_LIST_SECONDS));
  checkFault(machine);
  if (hasFinished) return;
  const reached = `${(machine.nowNs / SECOND).toPrecision(2)} s of simulated time`;
  const place = { line: Math.max(1, machine.processor.line), column: 1 };
  throw new InputError(
    `The list has not ended, waited or jumped to its start after ${reached}. Use --at to see it part way.`,
    place,
  );
}

/** Runs to an instant. It measures its pace first, so that a hopeless run is refused in seconds. */
export function runTo(machine: Machine, timeNs: Nanoseconds): void {
  if (!(timeNs >= 0 && timeNs <= MAX_TIME_NS)) throw new InputError('A time must be from 0 to 100 days.');
  const [trialSeconds, startNs] = [2, machine.nowNs];
  if (!machine.advanceTo(timeNs, { isEnough: deadline(trialSeconds) })) {
    const seconds = (trialSeconds * (timeNs - startNs)) / (machine.nowNs - startNs);
    const willSettle = machine.display.kind === 'raster' && machine.processor.isStopped;
    if (
      (seconds > LONGEST_RUN_SECONDS && !willSettle) ||
      !machine.advanceTo(timeNs, { isEnough: deadline(LONGEST_RUN_SECONDS) })
    ) {
      throw new InputError(
        `Running this program that far would take about ${Math.round(seconds)} s, and the limit is ${LONGEST_RUN_SECONDS} s. Ask for an earlier time.`,
      );
    }
  }
  checkFault(machine);
}

function checkWindow(what: string, durationNs: Nanoseconds): void {
  if (!(durationNs >= 1 && durationNs <= MAX_WINDOW_NS)) {
    throw new InputError(`${what} must last from 1 ns to ${MAX_WINDOW_NS / SECOND} s.`);
  }
}

/** Runs to an instant; without one, until the picture is steady. */
export function runToMoment(machine: Machine, atNs: Nanoseconds | undefined): void {
  if (atNs === undefined) finish(machine, runToSteadyPicture);
  else runTo(machine, atNs);
}

export function renderMachine(machine: Machine, { view = 'screen', atNs, exposureNs }: RenderOptions): Picture {
  if (view === 'framebuffer') return renderMemory(machine, atNs);
  if (exposureNs !== undefined) checkWindow('An exposure', exposureNs);
  runToMoment(machine, atNs);
  const { display, mode } = machine;
  const frameNs = display.kind === 'raster' ? display.pattern.frameNs : display.periodNs;
  const isSteady = atNs === undefined && exposureNs === undefined;
  const picture = isSteady ? steadyPicture(machine) : photograph(machine, Math.round(exposureNs ?? frameNs));
  checkFault(machine);
  return display.kind === 'raster' ? inProportion(picture, mode.aspect) : picture;
}

function renderMemory(machine: Machine, atNs: Nanoseconds | undefined): Picture {
  const { display, frameBuffer } = machine;
  if (display.kind === 'vector') throw new InputError('A vector display has no frame buffer. Use --view screen.');
  if (atNs === undefined) finish(machine, runFirstPass);
  else runTo(machine, atNs);
  const isAboutToSwap = atNs === undefined && display.port.state.value.swap === 'pending';
  return memoryPicture(machine, isAboutToSwap ? frameBuffer.drawPage : frameBuffer.shownPage);
}

export function sampleMachine(machine: Machine, { x, y, fromNs, toNs, stepNs }: ProbeOptions): Sample[] {
  if (!(toNs > fromNs)) throw new InputError('A probe must end (--to) later than it begins (--from).');
  checkWindow('A step', stepNs);
  const count = Math.ceil((toNs - fromNs) / stepNs - 1e-9);
  checkProbe(machine, x, y, count);
  checkWindow('A probe', toNs - fromNs);
  runTo(machine, fromNs);
  const lights = probe(machine, x, y, stepNs, count);
  checkFault(machine);
  return Array.from(lights, (light, index) => ({ timeUs: (fromNs + index * stepNs) / MICROSECOND, light }));
}

export function reportMachine(machine: Machine): Report {
  finish(machine, runToSteadyPicture);
  const report = reportOn(machine, deadline(LONGEST_LIST_SECONDS));
  checkFault(machine);
  return report;
}
