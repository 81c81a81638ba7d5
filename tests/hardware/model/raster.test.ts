import { describe, expect, test } from 'vitest';
import { report } from '../../../src/library/index.ts';
import { FRAME_NS, firstLightNs, LINE_NS, lightsAt, ROUND_MODE, US, visitNs } from './measures.ts';
import { switchOn } from './observe.ts';

const DOUBLE_SCAN = { modeline: '1 64 72 88 100 24 25 27 30 DoubleScan' };

const beamAt = (timeNs, settings = ROUND_MODE) => switchOn('', settings).runTo(timeNs).rasterBeam;

/** The phases of one counter, each with the microsecond in which it begins. */
function phasesOf(counter, untilUs, settings = ROUND_MODE) {
  const machine = switchOn('', settings);
  const phases = Array.from({ length: untilUs + 1 }, (_, us) => [machine.runTo(us * US).rasterBeam[counter], us]);
  return phases.filter(([phase], us) => phase !== phases[us - 1]?.[0]);
}

describe('the counters go through active, front porch, sync and back porch', () => {
  const PHASES = ['active', 'frontPorch', 'sync', 'backPorch', 'active'];
  const beginningAt = (...timesUs) => timesUs.map((us, at) => [PHASES[at], us]);

  test('in dots', () => expect(phasesOf('horizontal', 100)).toEqual(beginningAt(0, 64, 72, 88, 100)));
  test('in lines', () => expect(phasesOf('vertical', 6000)).toEqual(beginningAt(0, 4800, 5000, 5300, 6000)));
});

test.each([
  [0, 46],
  [63, 46],
  [31, 20],
  [63, 0],
])('pixel (%i, %i) is lit at its own dot, left to right and top to bottom', (x, y) => {
  expect(firstLightNs(`POINT ${x}, ${y}`, ROUND_MODE, [x, y])).toBe(visitNs(x, y));
});

describe('the beam', () => {
  test.each([
    ['crosses the picture', 30, 30],
    ['sweeps on through the front porch', 68, 68],
    ['is farthest out as the sync begins', 72, 72],
    ['is half way back in the middle of the sync', 80, (72 - 12) / 2],
    ['is a back porch short of the picture as the sync ends', 88, -12],
    ['sweeps on through the back porch', 95, -5],
  ])('%s', (_, dot, across) => {
    expect(beamAt(7 * LINE_NS + dot * US).across).toBeCloseTo(across, 6);
  });

  test('is level along a line and its porches, and drops to the next during the sync', () => {
    const heights = [0, 40, 64, 72, 80, 88, 99].map((dot) => beamAt(7 * LINE_NS + dot * US).down);
    expect(heights).toEqual([7.5, 7.5, 7.5, 7.5, 8, 8.5, 8.5]);
  });

  test('goes on down through the vertical porches, and flies back during the vertical sync', () => {
    const heights = [47, 49, 50, 51.5, 53, 59].map((line) => beamAt(line * LINE_NS).down - 0.5);
    expect(heights).toEqual([47, 49, 50, (50 - 7) / 2, -7, -1]);
  });

  test('lights nothing while it flies back', () => {
    const lights = lightsAt('FILLRECT 0, 0, 63, 47', ROUND_MODE, [30, 20], {
      fromNs: FRAME_NS,
      toNs: 2 * FRAME_NS,
      stepNs: 4 * US,
    });
    const rises = lights.flatMap((light, step) => (light > lights[step - 1] ? [step * 4 * US] : []));
    expect(rises.every((timeNs) => Math.abs(timeNs - visitNs(30, 20)) <= 4 * US)).toBe(true);
    expect(rises).not.toEqual([]);
  });
});

describe('interlace', () => {
  const INTERLACED = { modeline: '1 64 72 88 100 48 52 58 101 Interlace' };
  const FIELD_US = 5050;

  test('a field lasts a whole number of lines and a half', () => {
    expect(1e6 / report('', INTERLACED).refreshHz).toBeCloseTo(FIELD_US, 6);
  });

  test('each field counts as a refresh, however long the picture has been still', () => {
    expect(switchOn('', INTERLACED).runTo(100_000 * FIELD_US * US).refreshes).toBe(100_000);
  });

  test('vertical syncs come evenly, and every other one falls in mid-line', () => {
    const syncsUs = phasesOf('vertical', 4 * FIELD_US, INTERLACED).flatMap(([phase, us]) =>
      phase === 'sync' ? us : [],
    );
    expect(syncsUs.map((us) => us - syncsUs[0])).toEqual([0, FIELD_US, 2 * FIELD_US, 3 * FIELD_US]);
    expect(syncsUs.map((us) => us % 100)).toEqual([50, 0, 50, 0]);
  });

  test('the second field lies between the lines of the first', () => {
    const linesLit = [45, 44, 43, 42].map((y) => firstLightNs('LINE 0, 42, 0, 45', INTERLACED, [0, y]) / LINE_NS);
    expect(linesLit).toEqual([1, 51 + 1, 2, 51 + 2]);
    expect(linesLit.map((line) => beamAt(line * LINE_NS, INTERLACED).down)).toEqual([2.5, 3.5, 4.5, 5.5]);
  });
});

test('double scan shows each row on two lines, one after the other', () => {
  const settings = { ...DOUBLE_SCAN, phosphor: 'P39' };
  const lights = lightsAt('POINT 0, 20', settings, [0, 20], { toNs: FRAME_NS, stepNs: LINE_NS });
  const rises = lights.flatMap((light, line) => (light > lights[line - 1] + 0.01 ? line : []));
  expect(rises).toEqual([2 * 3, 2 * 3 + 1]);
});

test.each([
  ['single', ROUND_MODE, 47 - 20],
  ['double', DOUBLE_SCAN, 2 * (23 - 20)],
])('with %s scan, WAITLINE wakes in the blanking before the row is first scanned', (_, settings, line) => {
  const wokenNs = switchOn('WAITLINE 20\nwoken = TIME', settings).runTo(FRAME_NS).variable('woken') * 1e9;
  expect(wokenNs).toBeCloseTo(line * LINE_NS - 36 * US + 500, 3);
});
