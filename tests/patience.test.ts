import { afterEach, expect, it, vi } from 'vitest';
import { patienceUntil } from '../src/patience.ts';
import { machineFor } from './support/machines.ts';

afterEach(() => vi.restoreAllMocks());

/** Runs on a computer that takes `secondsFor(simulated seconds)` to get that far. */
function runTo(program, endSeconds, secondsFor) {
  const machine = machineFor(program, { mode: '160x120' });
  vi.spyOn(performance, 'now').mockImplementation(() => 1000 * secondsFor(machine.nowNs / 1e9));
  try {
    machine.advanceTo(endSeconds * 1e9, patienceUntil(machine, endSeconds * 1e9, ''));
    return 'arrived';
  } catch {
    return `refused after ${Math.round(secondsFor(machine.nowNs / 1e9))} s`;
  }
}

const ANIMATION = 'top: POINT FRAME % 16, 1\nWAIT\nJMP top';

it('lets a run through that fits the limit, and refuses early one that does not', () => {
  expect([1.1, 1.3].map((end) => runTo(ANIMATION, end, (simulated) => 100 * simulated))).toEqual([
    'arrived',
    expect.stringMatching(/^refused after [2-4] s/),
  ]);
});

it('does not take a costly first pass for the pace of the rest', () => {
  const program = `FOR i = 1 TO 20000\nNEXT\n${ANIMATION}`;
  expect(runTo(program, 5, (simulated) => 900 * Math.min(simulated, 0.01) + simulated)).toBe('arrived');
});

it('refuses a first pass that never ends', () => {
  expect(runTo('FOR i = 1 TO 1e15\nNEXT', 100, (simulated) => 100 * simulated)).toBe('refused after 17 s');
});
