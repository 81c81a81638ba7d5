import { createMachine } from 'xstate';
import { send, tabulate } from '../common/chart-table.ts';

/** The processor's cycle. What it does next, and what its time is spent on, follow from the state that it enters. */
export const processorChart = createMachine({
  id: 'display processor',
  initial: 'fetching',
  states: {
    fetching: { on: { NEXT: 'fetching', DRAW: 'drawing', SLEEP: 'waiting', END: 'halted', FAULT: 'faulted' } },
    drawing: { on: { NEXT: 'fetching', SLEEP: 'waiting' } },
    waiting: { on: { WAKE: 'fetching' } },
    halted: {},
    faulted: {},
  },
});

export type ProcessorEvent = 'NEXT' | 'DRAW' | 'SLEEP' | 'WAKE' | 'END' | 'FAULT';

export const FETCHING = tabulate<'fetching' | 'drawing' | 'waiting' | 'halted' | 'faulted', ProcessorEvent>(
  processorChart,
);

/** The same as `send`. It names the events of every instruction, because a lookup by a variable name is slower. */
export function stateAfter(state: typeof FETCHING, event: ProcessorEvent): typeof FETCHING {
  const { next } = state;
  if (event === 'NEXT' && next.NEXT) return next.NEXT;
  if (event === 'DRAW' && next.DRAW) return next.DRAW;
  if (event === 'SLEEP' && next.SLEEP) return next.SLEEP;
  if (event === 'WAKE' && next.WAKE) return next.WAKE;
  return send(state, event);
}

/**
 * What happens at the end of the list. A raster runs the list once. A refreshed vector display runs it again, after
 * waiting for its next refresh, unless the list has just waited by itself and has drawn nothing since.
 */
export const listEndChart = createMachine({
  id: 'end of the list',
  initial: 'runsOnce',
  states: {
    runsOnce: { on: { REPEAT: 'mustWait' } },
    mustWait: { on: { WAIT: 'hasWaited' } },
    hasWaited: { on: { DRAW: 'mustWait', CLOSE: 'mustWait' } },
  },
});

export const RUNS_ONCE = tabulate<'runsOnce' | 'mustWait' | 'hasWaited', 'REPEAT' | 'WAIT' | 'DRAW' | 'CLOSE'>(
  listEndChart,
);
