import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createActor, createMachine, fromPromise } from 'xstate';
import { offer, send, tabulate } from '../../../hardware/common/chart-table.ts';
import { HARDWARE_CHARTS } from '../../support/charts.ts';
import { seeded } from '../../support/machines.ts';

it.each(HARDWARE_CHARTS.map(([chart]) => chart))('the table of $id follows a live actor', (chart) => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...chart.events), { maxLength: 60, size: 'max' }), (events) => {
      const actor = createActor(chart).start();
      let state = tabulate(chart);
      for (const type of events) {
        expect(state.next[type] !== undefined).toBe(actor.getSnapshot().can({ type }));
        actor.send({ type });
        state = offer(state, type);
        expect(state.value).toEqual(actor.getSnapshot().value);
      }
    }),
    seeded(20),
  );
});

const chartWith = (inner, top = {}) =>
  createMachine({ id: 'lamp', initial: 'off', ...top, states: { off: { on: { GO: 'on' } }, on: inner } });
const act = () => {};

it.each([
  ['a guard', chartWith({ on: { GO: { target: 'off', guard: () => true } } })],
  ['an action', chartWith({ on: { GO: { target: 'off', actions: act } } })],
  ['an action', chartWith({ entry: act })],
  ['an action', chartWith({ initial: 'dim', states: { dim: { exit: act } } })],
  ['a delay', chartWith({ after: { 10: 'off' } })],
  ['an actor', chartWith({ invoke: { src: fromPromise(async () => 0) } })],
  ['a transition with no event', chartWith({ always: 'off' })],
  ['a history or final state', chartWith({ type: 'final' })],
  ['a wildcard event', chartWith({ on: { '*': 'off' } })],
  ['the context', chartWith({}, { context: { count: 0 } })],
])('refuses a chart with %s', (feature, chart) => {
  expect(() => tabulate(chart)).toThrow(`A table cannot hold ${feature}`);
});

it('faults on an event that is sent and not taken', () => {
  const on = send(tabulate(chartWith({})), 'GO');
  expect(() => send(on, 'GO')).toThrow('The chart takes no GO in state "on"');
});
