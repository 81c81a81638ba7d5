/** These limits on the computer's time ensure that no program can freeze the command. */
import { InputError } from '../../hardware/common/input-error.ts';
import type { Nanoseconds } from '../../hardware/common/units.ts';
import type { Machine, Watch } from '../../hardware/machine.ts';
import { startStopwatch } from '../../workers/common/stopwatch.ts';

/** A list has the first of these times to end. A run to an instant, or through an exposure, has the second. */
export const LONGEST_LIST_SECONDS = 15;
export const LONGEST_RUN_SECONDS = 120;
/** A run's speed is measured for this long, so that one which cannot finish in time is refused early. */
const TRIAL_SECONDS = 2;
/** Reading the clock costs about as much as one of the machine's events. */
const EVENTS_PER_READING = 16;

/** Returns a function that gives the seconds of work so far. It reads the clock only once in every few calls. */
function stopwatch(): () => number {
  const workedMs = startStopwatch();
  let asked = 0;
  let seconds = 0;
  return () => {
    if (++asked % EVENTS_PER_READING === 0) seconds = workedMs() / 1000;
    return seconds;
  };
}

export function listTimeLimit(): () => boolean {
  const elapsed = stopwatch();
  return () => elapsed() > LONGEST_LIST_SECONDS;
}

/** Watches a run from now to an instant, and throws once it is clear that it would take too long. */
export function runTimeLimit(machine: Machine, endNs: Nanoseconds, advice: string): Watch {
  const elapsed = stopwatch();
  let trial: { seconds: number; nowNs: Nanoseconds } | null = null;
  function isEnough(): false {
    const seconds = elapsed();
    const { nowNs, processor } = machine;
    // The first pass may draw a large mesh or picture, so its speed does not predict the rest of the run.
    if (seconds === 0 || (processor.firstPassNs === null && seconds < LONGEST_LIST_SECONDS)) return false;
    trial ??= { seconds, nowNs };
    if (seconds < trial.seconds + TRIAL_SECONDS) return false;
    const expected = seconds + ((seconds - trial.seconds) * (endNs - nowNs)) / (nowNs - trial.nowNs);
    if ((willComeToRest(machine) ? seconds : expected) <= LONGEST_RUN_SECONDS) return false;
    const about = expected.toLocaleString('en', { maximumSignificantDigits: 2 });
    throw new InputError(
      `This would take about ${about} s to run, and the limit is ${LONGEST_RUN_SECONDS} s. ${advice}`,
    );
  }
  return { isEnough };
}

/** Once the afterglow of a finished list has faded, a raster skips whole frames. */
function willComeToRest({ display, processor, settings }: Machine): boolean {
  return display.kind === 'raster' && processor.isStopped && settings.hostLoadMs === 0 && settings.tableCycle === null;
}
