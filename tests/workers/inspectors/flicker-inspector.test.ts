import { describe, expect, test } from 'vitest';
import { sampleMachine } from '../../../src/library/measure.ts';
import { beginCapture, continueCapture, meter } from '../../../workers/inspectors/flicker.ts';
import { Session } from '../../../workers/session/session.ts';
import { machineFor, showing, sum } from '../../support/machines.ts';

const WHITE = 'FILLRECT 0, 0, WIDTH, HEIGHT';
const BLINKING = `top: CLEAR\nIF FRAME % 3 = 0 THEN ${WHITE}\nWAIT\nJMP top`;
const INTERLACED = { modeline: '0.06 32 34 38 40 24 26 28 31 Interlace', refresh: 87 };
const small = (settings) => ({ mode: '32x24', ...settings });

function photodiode(machines, point, refreshes) {
  let sweep = beginCapture(machines, point, refreshes);
  while (!sweep.isComplete) sweep = continueCapture();
  return sweep;
}

describe('the meter', () => {
  test('judges the picture that is shown', () => {
    const fusionOf = (program) => meter([showing(program, small({ phosphor: 'P4', planes: 24 }))]).fusionHz;
    expect(fusionOf(WHITE)).toBeCloseTo(71, 0);
    // Level 89 is a tenth of white's light.
    expect(fusionOf(`COLOR 89, 89, 89\n${WHITE}`)).toBeCloseTo(57, 0);
    expect(fusionOf('')).toBe(0);
  });

  test('reports twitter only for thin lines, interlaced, on a short phosphor', () => {
    const twitterOf = (program, settings) => meter([showing(program, settings)]).twitterHz;
    const lines = 'LINE 0, 5, 31, 5\nLINE 0, 10, 31, 10';
    expect(twitterOf(lines, INTERLACED)).toBeCloseTo(43.5, 6);
    expect(twitterOf(WHITE, INTERLACED)).toBeNull();
    expect(twitterOf(lines, { ...INTERLACED, phosphor: 'P39' })).toBeNull();
    expect(twitterOf(lines, small({ refresh: 87 }))).toBeNull();
  });

  test('has nothing to say of a storage tube', () => {
    expect(meter([showing('LINE 0, 0, 9, 9', { display: 'vector', vectorPreset: 'tek4014' })])).toBeNull();
  });
});

describe('the photodiode', () => {
  test.each([
    ['a still picture on a long phosphor', WHITE, { phosphor: 'P7' }, 0.1],
    ['an animation', BLINKING, { phosphor: 'P1' }, 0.5],
    ['an interlaced picture', WHITE, INTERLACED, 0.5],
    ['a vector display', 'LINE 0, 9, 31, 9', { display: 'vector' }, 0.5],
  ])('gives the samples of flyback probe for %s', (_name, program, chosen, seconds) => {
    const settings = small({ refresh: 50, ...chosen });
    const session = new Session(() => 0);
    session.load({ program, settings: { ...settings, ...(chosen.display ? {} : { refresh: 77 }) }, isNew: true });
    session.load({ settings });
    session.goTo({ timeNs: session.machines[0].nowNs + seconds * 1e9 });
    const { nowNs } = session.machines[0];

    const { samples, probeFromNs: fromNs, stepNs } = photodiode(session.machines, { x: 9, y: 9 }, 4);
    const toNs = fromNs + stepNs * samples.length;
    const probed = sampleMachine(machineFor(program, settings), { x: 9, y: 9, fromNs, toNs, stepNs });
    const peak = Math.max(...samples);
    expect(peak).toBeGreaterThan(0.5);
    expect(probed).toHaveLength(samples.length);
    expect(Math.max(...probed.map(({ light }, index) => Math.abs(light - samples[index]))) / peak).toBeLessThan(1e-4);
    expect(session.machines[0].nowNs).toBe(nowNs);
  });

  test('white averages 1, and peaks later lower down the screen', () => {
    const machines = [showing(WHITE, small({ phosphor: 'P4' }))];
    machines[0].advance(0.2e9);
    const [top, bottom] = [23, 0].map((y) => photodiode(machines, { x: 0, y }, 1));
    const peakNs = ({ samples, stepNs }) => samples.indexOf(Math.max(...samples)) * stepNs;
    expect(sum(top.samples) / top.samples.length).toBeCloseTo(1, 3);
    // 23 of the frame's 32 lines.
    expect((peakNs(bottom) - peakNs(top)) / top.periodNs).toBeCloseTo(23 / 32, 2);
  });

  test('stays on the screen when the mode shrinks', () => {
    expect(photodiode([showing(WHITE, small())], { x: 600, y: -4 }, 1).point).toEqual({ x: 31, y: 0 });
  });
});
