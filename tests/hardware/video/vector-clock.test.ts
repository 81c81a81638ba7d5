import fc from 'fast-check';
import { expect, it } from 'vitest';
import { machineFor, seeded } from '../../support/machines.ts';

const STATEMENTS = [
  'LINE 10, 10, 600, 400',
  'LINE 320, 240, 321 + FRAME, 240',
  'LINE -9, -9, -5, -5',
  'POINT 320, 240',
  'CIRCLE 300, 240, 20',
  'TEXT 20, 20, "Ab"',
  'FOR i = 1 TO 150\nNEXT',
  'POINT 1e5 * TIME % 600, 9',
  'CLEAR',
  'WAIT',
];

function stateOf(machine) {
  const { display, processor, host, activity, input, nowNs } = machine;
  const { beam, tube } = display;
  return {
    clock: [nowNs, display.refreshes, display.frameStartNs, processor.firstPassNs],
    states: [processor.state.value, processor.counter, host.state.value, display.pass.value, beam.state.value],
    beam: [beam.movement, beam.totals, display.lastTotals, [...beam.lineCostsNs], [...processor.lineCostsNs]],
    strokes: tube.kind === 'storage' ? tube.version : tube.strokes.toArray(),
    lanes: ['display', 'application', 'bus'].map((lane) => [...activity.shares(lane, nowNs, nowNs, 16)]),
    hit: input.pen.hit,
  };
}

it('a clock that passes over the movements of a figure reaches the state of one that stops for each', () => {
  const settings = fc.record({
    display: fc.constant('vector'),
    vectorPreset: fc.constantFrom('gt40', 'fast', 'atari', 'tek4014'),
    instructionNs: fc.constantFrom(50, 500, 20_000),
    hostLoadMs: fc.constantFrom(0, 0.3),
    sortStrokes: fc.boolean(),
    refresh: fc.constant(200),
  });
  const program = fc.array(fc.constantFrom(...STATEMENTS), { minLength: 1, maxLength: 7 });
  const steps = fc.array(fc.integer({ min: 1, max: 6e6 }), { minLength: 3, maxLength: 6 });
  const turns = [0, 0];
  fc.assert(
    fc.property(program, settings, steps, (lines, chosen, stepsNs) => {
      const machines = turns.map(() => machineFor(lines.join('\n'), chosen));
      for (const { input } of machines) input.apply({ device: 'pick', tip: { x: 320, y: 240 } });
      for (const stepNs of stepsNs) {
        for (const [side, machine] of machines.entries()) {
          machine.advanceTo(machine.nowNs + stepNs, {
            seesEachMovement: side === 1,
            isEnough: () => ++turns[side] < 0,
          });
        }
        expect(stateOf(machines[0])).toEqual(stateOf(machines[1]));
      }
    }),
    seeded(80),
  );
  expect(turns[0]).toBeLessThan(turns[1] / 2);
});
