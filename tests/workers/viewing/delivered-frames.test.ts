/** What the viewer really gets: the frames of a whole session, paced by a simulated monitor. */
import { describe, expect, test } from 'vitest';
import { luminanceOf, packRgb } from '../../../hardware/common/colour.ts';
import { randomAt } from '../../../hardware/common/random.ts';
import { snapshot } from '../../../hardware/common/snapshot.ts';
import { assessFlicker } from '../../../hardware/instruments/flicker.ts';
import { probe } from '../../../hardware/instruments/measurements.ts';
import { flickerSceneOf } from '../../../hardware/instruments/observer.ts';
import { Session } from '../../../workers/session/session.ts';
import { worstFlashingShare } from './wcag.ts';

const SHOWN_PX = 682;
const WHITE = 'FILLRECT 0, 0, WIDTH, HEIGHT';
const INTERLACED = '0.06 32 34 38 40 24 26 28 31 Interlace';
const flashing = (colour) => `top: COLOR ${colour}\n${WHITE}\nWAIT\nWAIT\nWAIT\nCLEAR\nWAIT\nWAIT\nWAIT\nJMP top`;

function start(program, settings = {}, { speed = 1, monitorHz = 60, jitter = 0, ...view } = {}) {
  const session = new Session(() => 0);
  const loaded = session.load({ program, settings: { mode: '32x24', ...settings }, isNew: true });
  expect([loaded.programErrors, loaded.refusal]).toEqual([[], null]);
  session.setSpeed(speed);
  session.play();
  const wholeView = {
    observer: 'eye',
    ghost: false,
    isLimited: true,
    shownWidthPx: SHOWN_PX,
    vectorWidth: 48,
    loupe: null,
    ...view,
  };
  let [count, picture] = [0, null];
  const next = () => {
    const wallMs = ((count + jitter * (randomAt(count++) - 0.5)) * 1000) / monitorHz;
    const [tube] = session.frame({ wallMs, monitorHz, view: wholeView, recycled: [] }).tubes;
    picture = tube.picture ?? picture;
    return { ...tube, wallMs, picture };
  };
  return {
    session,
    watch: (seconds) => Array.from({ length: Math.round(seconds * monitorHz) }, next),
    stall(seconds) {
      count += Math.round(seconds * monitorHz);
    },
  };
}

function lightAt({ picture: { width, height, rgba } }, x, y) {
  const at = 4 * ((height - 1 - y) * width + x);
  return luminanceOf(packRgb(rgba[at], rgba[at + 1], rgba[at + 2]));
}

const swing = (values) => (Math.max(...values) - Math.min(...values)) / Math.max(...values);
const swingAt = (frames, x, y) => swing(frames.map((frame) => lightAt(frame, x, y)));
const isBlack = ({ picture }) => picture.rgba.every((level, index) => index % 4 === 3 || level === 0);
const verdictOf = ({ machines }) => assessFlicker(flickerSceneOf(machines[0])).verdict;

describe.each([30, 60, 75, 144])('on a jittering %i Hz monitor', (monitorHz) => {
  test.each([
    [50, 'P19'],
    [59.94, 'P39'],
    [75, 'P1'],
    [85, 'P22'],
    [120, 'P4'],
  ])('%f Hz on %s is called steady, and is, from top to bottom', (refresh, phosphor) => {
    const { session, watch } = start(WHITE, { refresh, phosphor }, { monitorHz, jitter: 0.6, isLimited: false });
    const frames = watch(1);
    expect(verdictOf(session)).toBe('steady');
    expect(swing(frames.flatMap((frame) => [0, 7, 15, 23].map((y) => lightAt(frame, 9, y))))).toBeLessThan(0.01);
    expect(frames.every(({ standInHz, isLimiting }) => standInHz === null && !isLimiting)).toBe(true);
  });

  test.each([50, 59.94, 75])('%f Hz on a short phosphor has no rolling bar', (refresh) => {
    const frames = start(WHITE, { refresh }, { monitorHz, jitter: 0.6, isLimited: false }).watch(1);
    for (const frame of frames) expect(swing([0, 7, 15, 23].map((y) => lightAt(frame, 9, y)))).toBe(0);
  });

  test('what is said to flicker does, more deeply as the rate falls, and is labelled', () => {
    const swings = [58, 50, 43].map((refresh) => {
      const { session, watch } = start(WHITE, { refresh }, { monitorHz, jitter: 0.6, isLimited: false });
      const frames = watch(1);
      expect([verdictOf(session), frames[9].standInHz]).toEqual(['flickers', monitorHz / 4]);
      return swingAt(frames, 9, 9);
    });
    expect(swings[0]).toBeGreaterThan(0.04);
    expect(swings[1]).toBeGreaterThan(swings[0]);
    expect(swings[2]).toBeGreaterThan(swings[1]);
  });
});

describe('the tube', () => {
  test('a second gives the same refreshes and the same light at any pace', () => {
    const outcomes = [30, 60, 144].map((monitorHz) => {
      const { watch } = start(`${WHITE}\nFOR n = 1 TO 50\nWAIT\nNEXT\nCLEAR`, { phosphor: 'P7' }, { monitorHz });
      return watch(1 + 1 / monitorHz).at(-1);
    });
    expect(outcomes[0].status.refreshes).toBeGreaterThanOrEqual(60);
    for (const { status, picture } of outcomes) {
      expect([status.refreshes, picture]).toEqual([outcomes[0].status.refreshes, outcomes[0].picture]);
    }
    expect(isBlack(outcomes[0])).toBe(false);
  });

  test('a stall makes no jump in brightness', () => {
    const { watch, stall } = start(WHITE, { refresh: 60, phosphor: 'P39' }, { isLimited: false });
    const before = watch(0.3);
    stall(0.1);
    expect(swingAt([...before, ...watch(0.3)], 9, 9)).toBe(0);
  });

  const MOVING = 'top: CLEAR\nx = x + 1\nIF x < 30 THEN LINE x, 0, x, 23\nWAIT\nJMP top';
  /** The columns with more than a tenth of the brightest one's light. */
  function litAcross(frame) {
    const lights = Array.from({ length: 32 }, (_, x) => lightAt(frame, x, 9));
    return lights.filter((light) => light > Math.max(...lights) / 10).length;
  }

  test('a moving line smears on P39 and not on P4', () => {
    const width = (phosphor) => litAcross(start(MOVING, { phosphor }).watch(0.3).at(-1));
    expect(width('P4')).toBe(1);
    // 150 ms to a tenth is nine refreshes.
    expect([9, 10]).toContain(width('P39'));
  });

  test('the trail ends in exact black', () => {
    const frames = start(MOVING, { phosphor: 'P7' }).watch(3);
    expect([isBlack(frames[40]), isBlack(frames.at(-1))]).toEqual([false, true]);
  });

  test('P7 is blue under the beam and yellow behind it', () => {
    const { picture } = start(MOVING, { phosphor: 'P7' }).watch(0.3).at(-1);
    const pixels = Array.from({ length: 32 }, (_, x) => picture.rgba.subarray(4 * x, 4 * x + 3));
    const head = pixels.findLastIndex(([, green]) => green > 0);
    const [[, headGreen, headBlue], [red, green, blue]] = [pixels[head], pixels[head - 2]];
    expect(headBlue).toBeGreaterThan(2 * headGreen);
    expect(Math.min(red, green)).toBeGreaterThan(2 * blue);
  });

  test('a one-colour tube shows a colour by its luminance', () => {
    const light = (colour) =>
      lightAt(start(`COLOR ${colour}\n${WHITE}`, { phosphor: 'P39', planes: 24 }).watch(0.1).at(-1), 9, 9);
    expect(light('255, 0, 0') / light('255, 255, 255')).toBeCloseTo(0.2126, 2);
    expect(light('0, 0, 255') / light('255, 255, 255')).toBeCloseTo(0.0722, 2);
  });

  test.each([
    ['phosphor', [{ settings: { mode: '32x24', phosphor: 'P4' } }, { settings: { mode: '32x24', phosphor: 'P7' } }]],
    ['mode', [{ settings: { mode: '16x12', phosphor: 'P7' } }, { settings: { mode: '32x24', phosphor: 'P7' } }]],
    ['program', [{ program: '' }]],
  ])('no earlier picture comes back after a change of %s', (what, changes) => {
    const program = what === 'mode' ? `IF WIDTH = 32 THEN POINT 0, 0\n${MOVING}` : MOVING;
    const { session, watch } = start(program, { phosphor: 'P7' });
    expect(lightAt(watch(0.45).at(-1), 24, 9)).toBeGreaterThan(0.01);
    for (const change of changes) session.load(change);
    for (const frame of watch(0.1)) expect(lightAt(frame, 24, 9)).toBe(0);
  });

  test('an impossible timing is refused with the reason, and the machine goes on', () => {
    const { session, watch } = start(WHITE, { refresh: 100 });
    const before = watch(0.2).at(-1);
    expect(session.load({ settings: { modeline: '25 640 600 752 800 480 490 492 525' } }).refusal).toMatch(
      /hsyncstart/,
    );
    const after = watch(0.2).at(-1);
    expect(after.status.refreshes - before.status.refreshes).toBe(20);
    expect(after.picture).toEqual(before.picture);
  });
});

describe('interlace', () => {
  const PROGRAM = 'LINE 0, 20, 31, 20\nLINE 0, 15, 31, 15\nFILLRECT 0, 0, 31, 10';

  test('a one-pixel line is lit at half the field rate, and its neighbour a field later', () => {
    const [machine] = start(PROGRAM, { modeline: INTERLACED, refresh: 50, phosphor: 'P4' }).session.machines;
    const peaks = (y) =>
      [...probe(snapshot(machine), 9, y, 20e6, 6).entries()].filter(([, light]) => light > 1).map(([field]) => field);
    expect([peaks(20), peaks(15)].sort()).toEqual([
      [0, 2, 4],
      [1, 3, 5],
    ]);
  });

  test('thin lines twitter, in turn, and an area stays steady', () => {
    const frames = start(PROGRAM, { modeline: INTERLACED, refresh: 87 }, { isLimited: false }).watch(0.5);
    expect(swingAt(frames, 9, 20)).toBeGreaterThan(0.2);
    expect(swingAt(frames, 9, 5)).toBe(0);
    expect(swing(frames.map((frame) => lightAt(frame, 9, 20) + lightAt(frame, 9, 15)))).toBeLessThan(0.02);
    expect(frames[9].standInHz).toBe(15);
  });
});

describe('the flash limit', () => {
  test.each([
    ['a program that flashes', flashing('WHITE'), {}, {}],
    ['a program that flashes red', flashing('RED'), {}, {}],
    ['a flashing table', `COLOR 1\n${WHITE}\ntop: LUT 1, 255 * (FRAME % 4 < 2), 0, 0\nWAIT\nJMP top`, {}, {}],
    ['a flashing vector display', flashing('WHITE'), { display: 'vector' }, {}],
    ['the stand-in at 25 Hz', WHITE, { refresh: 25 }, {}],
    ['a refresh of 8 Hz', WHITE, { refresh: 8 }, {}],
    ['a tenth of the speed, with the ghost', WHITE, {}, { speed: 0.1, ghost: true }],
    ['the camera', WHITE, { refresh: 50 }, { observer: 'camera' }],
    ['the camera on a fast monitor', WHITE, { refresh: 10 }, { observer: 'camera', monitorHz: 144 }],
  ])('holds %s, and says so', (_name, program, settings, view) => {
    const full = start(program, settings, { ...view, isLimited: false });
    const limited = start(program, settings, view);
    const [fullFrames, frames] = [full.watch(2.5), limited.watch(2.5)];
    expect(worstFlashingShare(fullFrames, SHOWN_PX, 50)).toBeGreaterThan(0.25);
    expect(worstFlashingShare(frames, SHOWN_PX, 50)).toBeLessThanOrEqual(0.25);
    expect([fullFrames.at(-1).isLimiting, frames.at(-1).isLimiting]).toEqual([false, true]);

    const lightOf = ({ session }) => probe(snapshot(session.machines[0]), 9, 9, 5e6, 20);
    expect(lightOf(limited)).toEqual(lightOf(full));
  });

  test('adds up the flashes of two tubes side by side', () => {
    // Each tube flashes under a fifth of a field at each edge.
    const edges = 'FILLRECT 0, 0, 2, 23\nFILLRECT 29, 0, 31, 23';
    const program = flashing('WHITE').replace(WHITE, edges);
    const record = (displays, isLimited) => {
      const { session } = start(program);
      session.load({ displays });
      const view = { observer: 'eye', ghost: false, isLimited, shownWidthPx: SHOWN_PX, vectorWidth: 32, loupe: null };
      const latest = [];
      return Array.from({ length: 150 }, (_, count) => {
        const wallMs = (count * 1000) / 60;
        const { tubes } = session.frame({ wallMs, monitorHz: 60, view, recycled: [] });
        for (const [index, { picture }] of tubes.entries()) latest[index] = picture ?? latest[index];
        const rows = Array.from({ length: 24 }, (_, y) =>
          latest.map(({ rgba }) => [...rgba.slice(128 * y, 128 * y + 128)]),
        );
        const picture = { width: 32 * tubes.length, height: 24, rgba: rows.flat(2) };
        return { wallMs, picture, isLimiting: tubes.some((tube) => tube.isLimiting) };
      });
    };
    expect(record([{}], true).some((frame) => frame.isLimiting)).toBe(false);
    expect(worstFlashingShare(record([{}, {}], false), 2 * SHOWN_PX, 50)).toBeGreaterThan(0.25);
    expect(worstFlashingShare(record([{}, {}], true), 2 * SHOWN_PX, 50)).toBeLessThanOrEqual(0.25);
  });

  test('leaves a low refresh rate flickering faintly where there is no window', () => {
    const swings = [45, 25].map((refresh) => swingAt(start(WHITE, { refresh }).watch(1), 9, 9));
    expect(swings[0]).toBeGreaterThan(0.02);
    expect(swings[1]).toBeGreaterThan(swings[0]);
  });

  test('gives one steady account of a flashing program', () => {
    const frames = start(flashing('WHITE')).watch(1.5).slice(-30);
    expect(frames.filter(({ isLimiting, standInHz }) => isLimiting && standInHz === null)).toHaveLength(30);
  });

  test('lets go of a paused picture', () => {
    const { session, watch } = start(flashing('WHITE'));
    watch(1.5);
    session.pause();
    expect(watch(2).at(-1).isLimiting).toBe(false);
  });
});
