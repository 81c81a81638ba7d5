import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { memoryPicture } from '../../../hardware/instruments/measurements.ts';
import { Session } from '../../../workers/session/session.ts';
import { pixelAt, seeded } from '../../support/machines.ts';

const VIEW = { observer: 'eye', ghost: false, isLimited: false, shownWidthPx: 640, vectorWidth: 64, loupe: null };
const MONITOR_HZ = 50;
/** 32x24 has lines of 42 dots and frames of 32 lines, at exactly 60 Hz. */
const [LINE_DOTS, FRAME_DOTS, FRAME_NS] = [42, 42 * 32, 1e9 / 60];
const WHITE = 'FILLRECT 0, 0, WIDTH, HEIGHT';
const MOVING = 'top: CLEAR\nLINE FRAME % 32, 0, FRAME % 32, 23\nWAIT\nJMP top';
const TRIANGLE = 'LINE 2, 2, 30, 2\nLINE 30, 2, 16, 20\nLINE 16, 20, 2, 2';

/** Each look at the computer's clock takes `lookMs`, so that work uses up the time allowed without any real waiting. */
function start(program, { settings = {}, speed = 1, lookMs = 0, displays = [{}] } = {}) {
  const clock = { ms: 0 };
  const session = new Session(() => (clock.ms += lookMs));
  session.setSpeed(speed);
  const loaded = session.load({ program, settings: { mode: '32x24', ...settings }, displays, isNew: true });
  expect([loaded.programErrors, loaded.refusal]).toEqual([[], null]);
  let [wallMs, picture] = [0, null];
  function look(count = 1) {
    wallMs += 1000 / MONITOR_HZ;
    const frame = session.frame({ wallMs, monitorHz: MONITOR_HZ, view: VIEW, recycled: [] });
    picture = frame.tubes[0].picture ?? picture;
    return count > 1 ? look(count - 1) : { ...frame, ...frame.tubes[0].status, picture };
  }
  function go(goal) {
    session.goTo(goal);
    let frame = look();
    for (let tries = 0; frame.state === 'stepping' && tries < 500; tries++) frame = look();
    expect(frame.state).toBe('paused');
    return frame;
  }
  return { session, look, go, clock, stall: (ms) => (wallMs += ms) };
}

const dotOf = ({ beam }) => Math.floor(beam.position);
const largestDifference = (first, second) =>
  first.rgba.reduce((most, level, index) => Math.max(most, Math.abs(level - second.rgba[index])), 0);

describe('play and pause', () => {
  test('it opens paused, and asks for no more frames', () => {
    const { look } = start(MOVING);
    const [first, later] = [look(), look(5)];
    expect(later).toMatchObject({ state: 'paused', nowNs: first.nowNs, nextInMs: null });
  });

  test.each([1, 0.1, 1e-3, 1e-6, 1e-9])('a second at speed %f is that many simulated seconds', (speed) => {
    const { session, look } = start(MOVING, { speed });
    session.play();
    const [first, last] = [look(), look(MONITOR_HZ)];
    expect(Math.abs(last.nowNs - first.nowNs - speed * 1e9)).toBeLessThanOrEqual(speed === 1 ? FRAME_NS : 1);
    expect(last).toMatchObject({ state: 'running', slowedTo: null });
  });

  test('pause holds the instant, and play goes on from it without making up the time', () => {
    const { session, look } = start(MOVING, { speed: 0.01 });
    session.play();
    const { nowNs } = look(10);
    session.pause();
    expect(look(20)).toMatchObject({ state: 'paused', nowNs });
    session.play();
    expect(look(2).nowNs - nowNs).toBe(0.2e6);
  });

  test('a stall is dropped, not caught up', () => {
    const { session, look, stall } = start(MOVING, { speed: 0.01 });
    session.play();
    const { nowNs } = look(3);
    stall(60_000);
    expect(look().nowNs - nowNs).toBeLessThan(1e6);
  });

  test('a slow computer slows simulated time, and says by how much', () => {
    const { session, look } = start('top: x = x + 1\nIF x % 20000 = 0 THEN WAIT\nJMP top', { lookMs: 8 });
    session.play();
    const [first, last] = [look(200), look(50)];
    const reached = (last.nowNs - first.nowNs) / 1e9;
    expect(reached).toBeLessThan(0.8);
    expect(last.slowedTo / reached).toBeCloseTo(1, 1);
  });

  test('a still picture rests without losing time', () => {
    const { session, look, stall } = start(WHITE, { settings: { refresh: 100 } });
    session.play();
    const resting = look(60);
    expect(resting.nextInMs).toBeGreaterThan(100);
    stall(resting.nextInMs);
    expect(Math.abs((look().nowNs - resting.nowNs) / 1e6 - resting.nextInMs - 20)).toBeLessThanOrEqual(10);
  });
});

describe('stepping a raster', () => {
  test.each([
    ['pixel', 1],
    ['line', LINE_DOTS],
    ['frame', FRAME_DOTS],
  ])('a %s is %i dots, both ways', (step, dots) => {
    const { go } = start(MOVING, { speed: 0.01 });
    const before = go({ shareOfFrame: 0.3 });
    const after = go({ step });
    expect(dotOf(after)).toBe((dotOf(before) + dots) % FRAME_DOTS);
    expect(Math.abs(after.nowNs - before.nowNs - (dots * FRAME_NS) / FRAME_DOTS)).toBeLessThan(2);
    expect(go({ step, backward: true })).toMatchObject({ nowNs: before.nowNs, picture: before.picture });
  });

  test('steps back over the start of a frame', () => {
    const { go } = start(MOVING);
    go({ step: 'frame' });
    const before = go({ shareOfFrame: 0 });
    const after = go({ step: 'pixel', backward: true });
    expect([dotOf(after), after.nowNs < before.nowNs]).toEqual([FRAME_DOTS - 1, true]);
  });

  test.each([1, 0.01])('a step back after playing at speed %f lands a pixel back', (speed) => {
    const { session, look, go } = start(WHITE, { speed });
    session.play();
    const before = look(17);
    expect(dotOf(go({ step: 'pixel', backward: true }))).toBe((dotOf(before) + FRAME_DOTS - 1) % FRAME_DOTS);
  });

  test('steps back at power-on go nowhere', () => {
    const { session, go } = start(WHITE);
    session.restart();
    for (const step of ['pixel', 'line', 'frame']) expect(go({ step, backward: true }).nowNs).toBe(0);
  });

  test('goes to a pixel, which is then the brightest', () => {
    const { beam, picture } = start(WHITE, { settings: { phosphor: 'P4' } }).go({ pixel: { x: 20, y: 5 } });
    expect(beam).toMatchObject({ x: 20, y: 5 });
    const greenAt = (x) => picture.rgba[4 * (18 * 32 + x) + 1];
    expect(greenAt(20)).toBeGreaterThan(greenAt(21) + 50);
  });

  test('goes to an instant, earlier or later', () => {
    const { go } = start(MOVING);
    const first = go({ timeNs: 0.4e9 });
    expect(go({ timeNs: 3e9 })).toMatchObject({ nowNs: 3e9, refreshes: 180 });
    expect(go({ timeNs: 1000 }).nowNs).toBe(1000);
    expect(go({ timeNs: 0.4e9 })).toMatchObject({ nowNs: 0.4e9, pixelWrites: first.pixelWrites });
  });

  test('an instruction is one statement, through a loop and a wait, up to the end', () => {
    const { session, go } = start('FOR i = 1 TO 2\nPOINT i, 0\nNEXT\nWAIT\nPOINT 9, 9');
    session.restart();
    const lines = Array.from({ length: 7 }, () => go({ step: 'instruction' }).line);
    expect(lines).toEqual([2, 3, 2, 3, 4, 5, 0]);
    const ended = go({ step: 'instruction' });
    expect(ended.processor).toBe('halted');
    expect(ended.nowNs).toBeLessThan(2 * FRAME_NS);
    expect(go({ step: 'instruction' }).nowNs).toBe(ended.nowNs);
  });

  test('a breakpoint stops play before its line, each time round', () => {
    const { session, look } = start(MOVING);
    session.setBreakpoints([2]);
    const stops = [1, 2, 3].map(() => {
      session.play();
      return look(5);
    });
    for (const stop of stops) expect(stop).toMatchObject({ state: 'paused', line: 2 });
    expect(stops.map(({ refreshes }) => refreshes - stops[0].refreshes)).toEqual([0, 1, 2]);
  });
});

describe.each(['raster', 'vector'])('scrubbing a %s display', (display) => {
  test.each([1, 0.01])('stays in one frame and repeats its pictures, after play at speed %f', (speed) => {
    const shares = fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { minLength: 4, maxLength: 8 });
    const property = fc.property(shares, fc.integer({ min: 2, max: 60 }), (visits, looks) => {
      const { session, look, go } = start(MOVING, { speed, settings: { display, phosphor: 'P39' } });
      session.play();
      look(looks);
      // Play at full speed keeps no past, so the first move backward goes round to the next frame.
      go({ shareOfFrame: 0 });
      const there = visits.map((shareOfFrame) => go({ shareOfFrame }));
      const back = visits.toReversed().map((shareOfFrame) => go({ shareOfFrame }));
      for (const [index, { nowNs, picture, shareOfFrame }] of back.toReversed().entries()) {
        expect(shareOfFrame).toBeCloseTo(visits[index], 2);
        expect(Math.abs(nowNs - there[index].nowNs)).toBeLessThanOrEqual(1);
        expect(largestDifference(picture, there[index].picture)).toBeLessThanOrEqual(1);
      }
    });
    fc.assert(property, { ...seeded(6), endOnFailure: true });
  });
});

describe('stepping a vector display', () => {
  const settings = { display: 'vector' };
  const spotOf = ({ beam }) => [Math.round(beam.x), Math.round(beam.y)];

  test('a line is a stroke, round the list and back', () => {
    const { go } = start(TRIANGLE, { settings });
    go({ shareOfFrame: 0 });
    const [a, b, c] = [
      [30, 2],
      [16, 20],
      [2, 2],
    ];
    expect([1, 2, 3, 4].map(() => spotOf(go({ step: 'line' })))).toEqual([a, b, c, a]);
    expect([1, 2, 3].map(() => spotOf(go({ step: 'line', backward: true })))).toEqual([c, b, a]);
  });

  test('goes to a pixel, on by a pixel, and round by a frame', () => {
    const { go } = start(TRIANGLE, { settings });
    expect(spotOf(go({ pixel: { x: 10, y: 0 } }))).toEqual([10, 2]);
    const before = go({ step: 'pixel' });
    const after = go({ step: 'frame' });
    expect([spotOf(before), spotOf(after), after.refreshes - before.refreshes]).toEqual([[11, 2], [11, 2], 1]);
  });

  test('a storage tube is stepped through as it writes', () => {
    const { session, go } = start(TRIANGLE, { settings: { ...settings, vectorPreset: 'tek4014' } });
    session.restart();
    const spots = Array.from({ length: 12 }, () => String(spotOf(go({ step: 'line' }))));
    expect([...new Set(spots)].slice(-2)).toEqual(['30,2', '16,20']);
  });

  test('two machines are stepped to the same instant', () => {
    const { session, look, go } = start(TRIANGLE, { displays: [settings, { display: 'raster' }] });
    session.play();
    look(7);
    for (const goal of [{ step: 'line' }, { shareOfFrame: 0.5 }, { shareOfFrame: 0.01 }, { step: 'instruction' }]) {
      const { tubes } = go(goal);
      expect(tubes[1].status.nowNs).toBe(tubes[0].status.nowNs);
    }
  });
});

describe('changes', () => {
  test('a wrong program leaves the last good one running', () => {
    const { session, look } = start(MOVING);
    session.play();
    const before = look(10);
    expect(session.load({ program: 'CLEAR\nLIME 1, 2, 3, 4' }).programErrors).toMatchObject([{ line: 2 }]);
    const after = look(10);
    expect([after.state, after.refreshes - before.refreshes]).toEqual(['running', 12]);
    expect(after.pixelWrites).toBeGreaterThan(before.pixelWrites);
    expect(session.load({ program: 'POINT 1, 1' }).programErrors).toEqual([]);
    expect(pixelAt(session.machines[0], 1, 1)).toBe(15);
  });

  test('a program that fails stops the session, and mending it starts it again', () => {
    const { session, look } = start('FOR i = 1 TO 20\nWAIT\nNEXT\nPOINT 1 / 0, 0');
    session.play();
    expect(look(30)).toMatchObject({ state: 'faulted', diagnostics: [{ line: 4 }] });
    session.load({ program: WHITE });
    expect(look(2)).toMatchObject({ state: 'running', diagnostics: [] });
  });

  test('an edit in slow motion shows at once, with the beam where it was', () => {
    const { session, look, go } = start('POINT 1, 1', { speed: 0.001 });
    const before = go({ shareOfFrame: 0.6 });
    session.load({ program: WHITE });
    expect(dotOf(look())).toBe(dotOf(before));
    expect(memoryPicture(session.machines[0]).rgba.every((level) => level === 255)).toBe(true);
  });

  test('going back never undoes a change of settings or a turn of the dial', () => {
    const { session, go } = start(MOVING, { speed: 0.01 });
    go({ shareOfFrame: 0.7 });
    session.load({ settings: { mode: '32x24', refresh: 30 } });
    session.input({ device: 'valuator', value: 0.9 });
    const after = go({ shareOfFrame: 0.2 });
    expect([after.refreshHz, session.machines[0].input.dial]).toEqual([30, 0.9]);
    expect(after.shareOfFrame).toBeCloseTo(0.2, 2);
  });
});

describe.each(['raster', 'vector'])('on a %s display', (display) => {
  test.each([
    ['computes', 'x = 0\nspin: x = x + 1\nIF x > 0 THEN JMP spin\nPOINT 0, 0'],
    ['draws', 'FOR i = 0 TO 1e15\nLINE 0, 0, i % 32, 23\nNEXT'],
  ])('a list that %s for ever blocks neither loading, playing, stepping nor pausing', (_name, program) => {
    const { session, look, clock } = start(program, { settings: { display }, lookMs: 4 });
    expect(clock.ms).toBeLessThan(1600);
    function took(action) {
      const beforeMs = clock.ms;
      action();
      return clock.ms - beforeMs;
    }
    expect(took(() => session.load({ program: `${program}\n` }))).toBeLessThan(500);
    session.play();
    for (let count = 0; count < 5; count++) expect(took(look)).toBeLessThan(100);
    expect(took(() => session.goTo({ timeNs: 3600e9 }))).toBeLessThan(100);
    const stepping = look();
    expect(stepping.state).toBe('stepping');
    expect(stepping.progress).toBeGreaterThan(0);
    session.pause();
    expect(look(3)).toMatchObject({ state: 'paused', nowNs: stepping.nowNs });
  });
});
