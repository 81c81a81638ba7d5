/** These functions run a machine until there is something to see. Each returns false if it gave up first. */

import { SECOND } from '../common/units.ts';
import type { Machine } from '../machine.ts';

/** A list that has not ended after this much simulated time is assumed never to end. */
const LONGEST_PASS_NS = 600 * SECOND;

function runUntil(machine: Machine, isDone: () => boolean, isTooLong: () => boolean): boolean {
  if (!isDone()) machine.advanceTo(machine.nowNs + LONGEST_PASS_NS, { isEnough: () => isDone() || isTooLong() });
  return isDone();
}

/** Runs until the list ends, first waits or jumps back to its start, and no further. */
export function runFirstPass(machine: Machine, isTooLong: () => boolean): boolean {
  const { processor } = machine;
  return runUntil(machine, () => processor.firstPassNs !== null || processor.isStopped, isTooLong);
}

/** Runs until `count` more refreshes have ended, or until a vector display has stopped and so has no more. */
export function runRefreshes(machine: Machine, count: number, isTooLong: () => boolean): boolean {
  const { processor } = machine;
  const last = machine.display.refreshes + count;
  const hasStopped = (): boolean =>
    machine.display.kind === 'vector' && processor.isStopped && !machine.display.isDrawing;
  // The machine advances one frame at a time, since an idle machine would otherwise skip past the last refresh.
  const isDone = (): boolean => machine.display.refreshes >= last || hasStopped();
  const limitNs = machine.nowNs + LONGEST_PASS_NS;
  while (!isDone() && !isTooLong() && machine.nowNs < limitNs) {
    machine.advanceTo(machine.nowNs + SECOND / machine.display.refreshHz, { isEnough: () => isDone() || isTooLong() });
  }
  return isDone();
}

/** Runs until the tube has shown the whole of what the list draws. */
export function runToSteadyPicture(machine: Machine, isTooLong: () => boolean): boolean {
  return runFirstPass(machine, isTooLong) && runRefreshes(machine, machine.display.refreshesToShow, isTooLong);
}
