import { expect, test } from 'vitest';
import { probe } from '../../hardware/instruments/measurements.ts';
import { FLICKER_EXAMPLES } from '../../src/examples/flicker.ts';
import { meter } from '../../workers/inspectors/flicker.ts';
import { Session } from '../../workers/session/session.ts';
import { showing } from '../support/machines.ts';

const VIEW = { observer: 'eye', ghost: true, isLimited: true, shownWidthPx: 640, vectorWidth: 160, loupe: null };
const exampleOf = (id) => FLICKER_EXAMPLES.find((example) => example.id === id);
const machineOf = (id, settings) => showing(exampleOf(id).program, { ...exampleOf(id).settings, ...settings });

test.each(FLICKER_EXAMPLES)('$id runs cleanly, with its photodiode in the light', ({ id, view: { photodiode } }) => {
  const machine = machineOf(id);
  expect(Math.max(...probe(machine, photodiode.x, photodiode.y, 1e7, id === 'radar' ? 200 : 80))).toBeGreaterThan(0.3);
  expect([machine.processor.fault, ...machine.processor.drawing.warnings.all]).toEqual([null]);
});

test('the examples open as their words say', () => {
  expect(meter([machineOf('flicker')]).verdict).toBe('steady');
  expect(meter([machineOf('flicker', { refresh: 50 })]).verdict).toBe('flickers');
  expect(meter([machineOf('flicker', { refresh: 50, phosphor: 'P39' })]).verdict).toBe('steady');
  expect(meter([machineOf('twitter')])).toMatchObject({ verdict: 'steady', twitterHz: expect.closeTo(29.97, 2) });
});

test.each([
  ['twitter', false],
  ['flashing', true],
])('whether the flash limit acts on %s: %s', (id, acts) => {
  const session = new Session(() => 0);
  session.load({ program: exampleOf(id).program, isNew: true });
  session.play();
  const frames = Array.from({ length: 30 }, (_, count) =>
    session.frame({ wallMs: (count * 1000) / 30, monitorHz: 30, view: VIEW, recycled: [] }),
  );
  expect(frames.at(-1).tubes[0].isLimiting).toBe(acts);
});
