import { afterEach, expect, it, vi } from 'vitest';
import { listTimeLimit, runTimeLimit } from '../../src/library/time-limits.ts';
import { machineFor } from '../support/machines.ts';

afterEach(() => vi.restoreAllMocks());

/** Runs on a computer that takes `secondsFor(simulated seconds)` to get that far. */
function runTo(program, endSeconds, secondsFor) {
  const machine = machineFor(program, { mode: '160x120' });
  vi.spyOn(performance, 'now').mockImplementation(() => 1000 * secondsFor(machine.nowNs / 1e9));
  try {
    machine.advanceTo(endSeconds * 1e9, runTimeLimit(machine, endSeconds * 1e9, ''));
    return 'arrived';
  } catch {
    return `refused after ${Math.round(secondsFor(machine.nowNs / 1e9))} s`;
  }
}

const ANIMATION = 'top: POINT FRAME % 16, 1\nWAIT\nJMP top';

it('lets a run through that fits the limit, and refuses early one that does not', () => {
  expect([1.1, 1.3].map((end) => runTo(ANIMATION, end, (simulated) => 100 * simulated))).toEqual([
    'arrived',
    expect.stringMatching(/^refused after [2-6] s/),
  ]);
});

it('does not take a costly first pass for the pace of the rest', () => {
  const program = `FOR i = 1 TO 20000\nNEXT\n${ANIMATION}`;
  expect(runTo(program, 5, (simulated) => 900 * Math.min(simulated, 0.01) + simulated)).toBe('arrived');
});

it('refuses a first pass that never ends', () => {
  expect(runTo('FOR i = 1 TO 1e15\nNEXT', 100, (simulated) => 100 * simulated)).toBe('refused after 17 s');
});

it('does not count the time for which the process was stopped', () => {
  const stoppedForAnHourAt = (instants) => (simulated) =>
    20 * simulated + 3600 * instants.filter((instant) => simulated > instant).length;
  expect(runTo(ANIMATION, 5.5, stoppedForAnHourAt([0.01, 0.5, 1, 2, 3]))).toBe('arrived');
});

/** How many seconds of work pass before a list is given up, if its events take these times, over and over. */
function secondsAllowed(eventsMs, frozenAtEvent = -1) {
  let [clockMs, workMs] = [0, 0];
  vi.spyOn(performance, 'now').mockImplementation(() => clockMs);
  const isOverdue = listTimeLimit();
  for (let event = 0; !isOverdue() && workMs < 1e6; event++) {
    const tookMs = eventsMs[event % eventsMs.length];
    workMs += tookMs;
    clockMs += tookMs + (event === frozenAtEvent ? 3600e3 : 0);
  }
  return workMs / 1000;
}

it('gives a list its whole 15 s, wherever it is frozen', () => {
  for (const frozenAtEvent of [-1, 0, 500, 14_000]) expect(secondsAllowed([1], frozenAtEvent)).toBeCloseTo(15, 1);
});

it('does not take slow instructions for freezes', () => {
  // Only the first of them is left out: 15 s, and one more of 3 s.
  expect(secondsAllowed([3000, ...Array(63).fill(0)])).toBeLessThanOrEqual(21);
});

it('counts little of a freeze that comes among slow instructions', () => {
  expect(secondsAllowed([2100, ...Array(15).fill(0)], 20)).toBeGreaterThan(8);
});
