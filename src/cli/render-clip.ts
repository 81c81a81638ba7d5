import { InputError } from '../../hardware/common/input-error.ts';
import { snapshot } from '../../hardware/common/snapshot.ts';
import { type Nanoseconds, SECOND } from '../../hardware/common/units.ts';
import type { Machine } from '../../hardware/machine.ts';
import { filmClip } from '../../workers/viewing/clips/clip.ts';
import { checkFault, runToMoment } from '../library/measure.ts';

export interface ClipFlags {
  readonly at?: Nanoseconds;
  readonly duration?: Nanoseconds;
  readonly speed?: number;
  readonly ghost?: boolean;
}

const USUAL_PLAY_NS = 4 * SECOND;
const LOGGED_STEP_PERCENT = 25;

export function parseSpeed(text: string): number {
  const [, above, below = '1'] = /^([\d.e-]+)(?:\/([\d.,e]+))?[x×]?$/i.exec(text.trim()) ?? [];
  const speed = Number(above) / Number(below.replaceAll(',', ''));
  if (speed > 0 && speed <= 1) return speed;
  throw new InputError(`--speed needs a ratio above 0 and up to 1, such as 1/200 or 0.005, not ${text}.`);
}

export function renderClip(machine: Machine, { at, duration, speed, ghost = false }: ClipFlags): Uint8Array {
  // A storage tube is written only once, so its clip starts at power-on. A copy of the machine measures the writing
  // time.
  const measured = machine.display.isRefreshed ? machine : snapshot(machine);
  runToMoment(measured, measured === machine ? at : undefined);
  if (measured !== machine) runToMoment(machine, at ?? 0);
  const durationNs = duration ?? measured.display.frameNs;
  if (durationNs === 0) throw new InputError('--duration must be more than 0.');
  const look = { observer: 'eye', ghost, speed: speed ?? Math.min(1, durationNs / USUAL_PLAY_NS) } as const;
  const filming = filmClip([machine], look, durationNs);
  const showProgress = progressMeter();
  for (let next = filming.next(); ; next = filming.next()) {
    checkFault(machine);
    if (next.done) {
      if (next.value.notice) process.stderr.write(`${next.value.notice}\n`);
      return next.value.gif;
    }
    showProgress(next.value);
  }
}

/** Shows progress on standard error, as one changing line in a terminal, or as a few lines in a log. */
function progressMeter(): (share: number) => void {
  const { isTTY } = process.stderr;
  const step = isTTY ? 1 : LOGGED_STEP_PERCENT;
  let shown = 0;
  return (share) => {
    const percent = step * Math.floor((100 * share) / step);
    if (percent > shown) process.stderr.write(`Filming: ${percent} %${isTTY && percent < 100 ? '\r' : '\n'}`);
    shown = percent;
  };
}
