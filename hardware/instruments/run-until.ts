/** Ways of running a machine until there is something to see. Each gives false if `isTooLong` stopped it first. */

import { SECOND } from '../common/units.ts';
import type { Machine } from '../machine.ts';

/** A list that has not ended by now is taken never to. */
const LONGEST_PASS_NS = 600 * SECOND;

function runUntil(machine: Machine, isDone: () => boolean, isTooLong: () => boolean): boolean {
  if (!isDone()) machine.advanceTo(machine.nowNs + LONGEST_PASS_NS, { isEnough: () => isDone() || isTooLong() });
  return isDone();
}

/** Until the list has ended, first waits or jumps back to its start, and not an instruction further. */
export function runFirstPass(machine: Machine, isTooLong: () => boolean): boolean {
  const { processor } = machine;
  return runUntil(machine, () => processor.firstPassNs !== null || processor.isStopped, isTooLong);
}

/** Until the end of a refresh that has come `count` times. A vector display that has stopped has no more to come. */
export function runRefreshes(machine: Machine, count: number, isTooLong: () => boolean): boolean {
  const { processor } = machine;
  const last = machine.display.refreshes + count;
  const hasStopped = (): boolean =>
    machine.display.kind === 'vector' && processor.isStopped && !machine.display.isDrawing;
  // A frame at a time, so that a machine at rest does not skip past the end.
  const isDone = (): boolean => machine.display.refreshes >= last || hasStopped();
  const limitNs = machine.nowNs + LONGEST_PASS_NS;
  while (!isDone() && !isTooLong() && machine.nowNs < limitNs) {
    machine.advanceTo(machine.nowNs + SECOND / machine.display.refreshHz, { isEnough: () => isDone() || isTooLong() });
  }
  return isDone();
}

/** Until the tube has shown the whole of what the list draws. */
export function runToSteadyPicture(machine: Machine, isTooLong: () => boolean): boolean {
  return runFirstPass(machine, isTooLong) && runRefreshes(machine, machine.display.refreshesToShow, isTooLong);
}
