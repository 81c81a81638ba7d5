/** A session whose second machine is at the far end of a message port, as it is in the page. */
import { afterEach, describe, expect, test } from 'vitest';
import { snapshot } from '../../hardware/common/snapshot.ts';
import { memoryPicture } from '../../hardware/instruments/measurements.ts';
import { connectFollower, serveFollower } from '../../workers/follower.ts';
import { inspect } from '../../workers/inspectors/inspection.ts';
import { Session } from '../../workers/session/session.ts';
import { filmClip } from '../../workers/viewing/clips/clip.ts';
import { worstFlashingShare } from './viewing/wcag.ts';

const VIEW = { observer: 'eye', ghost: false, isLimited: true, shownWidthPx: 682, vectorWidth: 32, loupe: null };
const SMALL = { mode: '32x24' };
const FRAME_NS = 1e9 / 60;
const [VECTOR, RASTER] = [{ display: 'vector' }, { display: 'raster' }];
const MOVING = 'top: CLEAR\nLINE FRAME % 32, 0, 31 * DIAL, 23\nWAIT\nJMP top';
const BUSY = 'top: x = x + 1\nIF x % 20000 = 0 THEN WAIT\nJMP top';

const ports = [];
afterEach(() => {
  for (const port of ports.splice(0)) port.close();
});

/** A clock on which each reading takes `readingMs`, so that work uses up its time without any real waiting. */
function clockOf(readingMs) {
  let nowMs = 0;
  return () => (nowMs += readingMs);
}

function followerBehindPort(readingMs) {
  const { port1, port2 } = new MessageChannel();
  ports.push(port1);
  serveFollower(port1, clockOf(readingMs));
  return connectFollower(port2);
}

async function start(program, { displays = [VECTOR, RASTER], isRemote = true, readingsMs = [0, 0], ...view } = {}) {
  const session = new Session(clockOf(readingsMs[0]));
  const follower = isRemote ? followerBehindPort(readingsMs[1]) : undefined;
  const loaded = await session.load({ program, settings: SMALL, displays, isNew: true }, [], follower);
  expect([loaded.programErrors, loaded.refusal]).toEqual([[], null]);
  expect(session.machines).toHaveLength(isRemote ? 1 : displays.length);
  const frames = [];
  async function look(count = 1) {
    for (let left = count; left > 0; left--) {
      const wallMs = (frames.length * 1000) / 60;
      const frame = await session.frame({ wallMs, monitorHz: 60, view: { ...VIEW, ...view }, recycled: [] });
      frames.push({ ...frame, wallMs });
    }
    return frames.at(-1);
  }
  return { session, follower, look, frames, ask: (group, name, ...rest) => inspect(session, group, name, rest) };
}

const instantsOf = ({ tubes }) => tubes.map(({ status }) => status.nowNs);
const gapOf = (frame) => Math.abs(instantsOf(frame)[0] - instantsOf(frame)[1]);
const hex = (_key, value) => (ArrayBuffer.isView(value) ? Buffer.from(value).toString('hex') : value);
const textOf = (value) => JSON.stringify(value, hex);

test('every command gives the same frames as with both machines in one thread', async () => {
  const commands = [
    (session) => session.play(),
    (session) => session.input({ device: 'valuator', value: 0.9 }),
    (session) => session.load({ settings: { ...SMALL, refresh: 25, phosphor: 'P39' } }),
    (session) => session.setSpeed(0.02),
    (session) => session.pause(),
    (session) => session.goTo({ step: 'frame' }),
    (session) => session.goTo({ step: 'line', backward: true }),
    (session) => session.goTo({ pixel: { x: 20, y: 5 }, machine: 1 }),
    (session) => session.goTo({ step: 'instruction' }),
    (session) => session.load({ settings: { mode: '16x12' } }),
    (session) => session.goTo({ timeNs: 1000 }),
    (session) => session.repaint(),
    (session) => session.load({ program: 'LIME 1, 2' }),
    (session) => [session.setSpeed(1), session.setBreakpoints([2]), session.play()],
    (session) => [session.setBreakpoints([]), session.restart(), session.play()],
    (session) => session.load({ program: 'FOR i = 1 TO 6\nWAIT\nNEXT\nPOINT 1 / 0, 0' }),
  ];
  const [remote, local] = await Promise.all(
    [true, false].map(async (isRemote) => {
      const { session, look, frames } = await start(MOVING, { isRemote, loupe: 'follow' });
      for (const command of commands) {
        // The page does not wait for one answer before it sends the next command.
        command(session);
        await look(8);
      }
      return frames;
    }),
  );
  expect(remote.findIndex((frame, index) => textOf(frame) !== textOf(local[index]))).toBe(-1);
  expect(new Set(remote.map(({ state }) => state))).toEqual(new Set(['running', 'paused', 'faulted']));
});

test('each tube shows what its machine shows alone', async () => {
  const [both, ...alone] = await Promise.all(
    [[VECTOR, RASTER], [VECTOR], [RASTER]].map(async (displays) => {
      const { session, look } = await start(MOVING, { displays, isRemote: displays.length > 1 });
      session.goTo({ timeNs: 0.3e9 });
      session.play();
      return (await look(20)).tubes;
    }),
  );
  expect(both.every(({ picture }) => picture.rgba.some((level, at) => at % 4 < 3 && level > 0))).toBe(true);
  expect(textOf(both)).toBe(textOf(alone.flat()));
});

test('the follower is told to run and take its picture before the leader starts', async () => {
  const { session, follower, look } = await start(MOVING);
  session.play();
  const [beforeNs] = instantsOf(await look(5));
  const { photograph } = follower;
  const orders = [];
  follower.photograph = (order) => {
    orders.push({ leaderNs: session.machines[0].nowNs, isRun: order.run.toNs > beforeNs - FRAME_NS });
    return photograph(order);
  };
  expect(instantsOf(await look())[0]).toBeGreaterThan(beforeNs);
  expect(orders).toEqual([{ leaderNs: beforeNs, isRun: true }]);
});

test('steps in both directions and a breakpoint leave both machines at one instant', async () => {
  const { session, look } = await start(MOVING);
  session.setSpeed(0.05);
  session.setBreakpoints([2]);
  session.play();
  const stop = await look(40);
  expect([stop.state, gapOf(stop)]).toEqual(['paused', 0]);
  for (const backward of [false, true]) {
    session.goTo({ step: 'frame', backward });
    expect(gapOf(await look())).toBe(0);
  }
  expect((await look()).nowNs).toBe(stop.nowNs);
  session.goTo({ pixel: { x: 20, y: 5 }, machine: 1 });
  const { tubes } = await look();
  expect([tubes[1].status.beam.x, tubes[1].status.beam.y, gapOf({ tubes })]).toEqual([20, 5, 0]);
});

describe.each([
  ['leader', [12, 0]],
  ['follower', [0, 12]],
])('when the %s cannot keep up', (_name, readingsMs) => {
  const options = { displays: [RASTER, RASTER], readingsMs, observer: 'camera', isLimited: false };

  test('both slow down, and stay close together', async () => {
    const { session, look, frames } = await start(BUSY, options);
    session.play();
    const [first, last] = [await look(200), await look(60)];
    const speeds = instantsOf(last).map((nowNs, index) => (nowNs - instantsOf(first)[index]) / 1e9);
    expect(speeds[0]).toBeLessThan(0.5);
    for (const speed of speeds) expect(last.slowedTo / speed).toBeCloseTo(1, 1);
    expect(Math.max(...frames.slice(-60).map(gapOf))).toBeLessThan(FRAME_NS / 4);
  });

  test('a pause brings it up to the other', async () => {
    const { session, look } = await start(BUSY, options);
    session.play();
    let running = await look();
    for (let tries = 0; gapOf(running) === 0 && tries < 10; tries++) running = await look();
    expect(gapOf(running)).toBeGreaterThan(FRAME_NS / 2);
    session.pause();
    let paused = await look();
    for (let tries = 0; paused.nextInMs !== null && tries < 100; tries++) paused = await look();
    const aheadNs = Math.max(...instantsOf(running));
    expect([paused.state, paused.nextInMs, instantsOf(paused)]).toEqual(['paused', null, [aheadNs, aheadNs]]);
  });
});

test('a fault in the follower alone stops both', async () => {
  const program = 'FOR i = 1 TO 9\nWAIT\nNEXT\nPOINT 1 / (WIDTH - 16), 0';
  const { session, look } = await start(program, { displays: [RASTER, { mode: '16x12' }] });
  session.play();
  const stopped = await look(15);
  expect([stopped.state, ...stopped.tubes.map(({ status }) => status.diagnostics.length)]).toEqual(['faulted', 0, 1]);
  expect(instantsOf(await look(3))).toEqual(instantsOf(stopped));
});

test('the follower keeps the pictures of an experiment through an edit, and takes new ones', async () => {
  const { session, ask } = await start('');
  const assetsOf = (level) => ({
    pictures: { dot: { width: 1, height: 1, rgba: Uint8ClampedArray.of(level, level, level, 255) } },
    meshes: {},
  });
  const brightest = async () => Math.max(...(await ask('capture', 'memory', 1)).rgba.filter((_, at) => at % 4 === 0));
  session.load({ program: 'IMAGE "dot"', assets: assetsOf(200), settings: { ...SMALL, planes: 24 } });
  session.load({ program: 'CLEAR\nIMAGE "dot"' });
  expect(await brightest()).toBe(200);
  session.load({ assets: assetsOf(100) });
  expect(await brightest()).toBe(100);
});

test('with one tube again, the session lets go of the follower', async () => {
  const { session, look } = await start(MOVING);
  await session.load({ displays: [RASTER] });
  for (const port of ports) port.close();
  session.play();
  expect((await look(3)).tubes).toHaveLength(1);
});

describe('the flash limit', () => {
  const blinking = (shapes) => `COLOR 1\n${shapes}\ntop: on = 255 * (FRAME % 6 < 3)\nLUT 1, on, on, on\nWAIT\nJMP top`;
  /** A tube's pixel is 21.3 CSS pixels wide, and a loupe of 240 by 160 is within a tenth of 12 by 8 of those. */
  function worstInRow(frames, partsOf) {
    const latest = [];
    const pages = frames.map(({ tubes, wallMs }) => {
      for (const [index, tube] of tubes.entries()) latest[index] = tube.picture ? tube : latest[index];
      const parts = partsOf(latest).map(({ picture }) => picture);
      const rowOf = ({ width, height, rgba }, y) =>
        y < height ? [...rgba.subarray(4 * width * y, 4 * width * (y + 1))] : Array(4 * width).fill(0);
      const rgba = Array.from({ length: 24 }, (_, y) => parts.map((part) => rowOf(part, y))).flat(2);
      return { wallMs, picture: { width: rgba.length / 4 / 24, height: 24, rgba } };
    });
    return worstFlashingShare(pages, (pages[0].picture.width * VIEW.shownWidthPx) / 32, 50);
  }

  test.each([
    ['two tubes', 'FILLRECT 0, 0, 2, 23\nFILLRECT 29, 0, 31, 23', null, (tubes) => tubes],
    ['two loupes', 'FILLRECT 14, 10, 19, 14', { x: 16, y: 12 }, (tubes) => tubes.map(({ loupe }) => loupe)],
    ['a tube and the other’s loupe', 'FILLRECT 29, 0, 31, 23', { x: 31, y: 12 }, ([a, b]) => [a, b.loupe]],
  ])('adds up %s that begin to flash in the same frame', async (_name, shapes, loupe, partsOf) => {
    const [lifted, limited] = await Promise.all(
      [false, true].map(async (isLimited) => {
        const { session, look, frames } = await start(blinking(shapes), { displays: [{}, {}], isLimited, loupe });
        session.play();
        await look(150);
        return frames;
      }),
    );
    for (const part of [0, 1]) expect(worstInRow(lifted, (tubes) => [partsOf(tubes)[part]])).toBeLessThan(0.2);
    expect(worstInRow(lifted, partsOf)).toBeGreaterThan(0.25);
    expect(worstInRow(limited, partsOf)).toBeLessThanOrEqual(0.25);
  });
});

describe('inspectors', () => {
  const LINES = 'FOR i = 1 TO 1 + 10 * DIAL\nLINE 0, i, 31, i\nNEXT';

  test('read the machine that they name', async () => {
    const { ask } = await start('COLOR 4\nLINE 0, 3, 31, 3');
    const local = await start('COLOR 4\nLINE 0, 3, 31, 3', { isRemote: false });
    expect(textOf(await ask('capture', 'memory', 1))).toBe(textOf(memoryPicture(local.session.machines[1])));
    expect(await ask('program', 'sourceOfPixel', 1, { x: 9, y: 3 })).toEqual({ x: 9, y: 3, line: 2 });
    for (const [group, name, machine, ...rest] of [
      ['beam', 'lineVideo', 1, 3],
      ['beam', 'frameVideo', 1],
      ['colour', 'pixelPath', 1, { x: 9, y: 3 }],
      ['displayFile', 'listing', 0, 0, 4],
      ['beam', 'vectorSignals', 0, false, false],
    ]) {
      expect(await ask(group, name, machine, ...rest)).not.toBeNull();
      expect(await ask(group, name, 1 - machine, ...rest)).toBeNull();
    }
    expect(await ask('beam', 'darkMoves', 1)).toEqual([]);
    expect(await ask('beam', 'registers', 1, 'beam')).not.toEqual(await ask('beam', 'registers', 0, 'beam'));
  });

  test('read both machines', async () => {
    const { ask } = await start(LINES, { displays: [VECTOR, { ...RASTER, refresh: 30 }] });
    const facts = await ask('lesson', 'readFacts', ['strokes', 'refresh', 'rasterRefresh', 'no such fact']);
    expect(facts).toEqual({ strokes: 6, refresh: expect.closeTo(60, 3), rasterRefresh: expect.closeTo(30, 3) });
    expect(await ask('compare', 'measureLoad', 1)).toMatchObject({ strokes: 11, rasterHz: expect.closeTo(30, 3) });
    const flicker = await ask('compare', 'flickerOfEach');
    expect([flicker.length, flicker[1].verdict]).toEqual([2, 'flickers']);
  });

  test('one that throws in the follower leaves the session running', async () => {
    const { ask, look } = await start(LINES);
    await expect(ask('program', 'sourceOfPixel', 1, null)).rejects.toThrow();
    expect((await look()).tubes).toHaveLength(2);
  });

  test('a saved picture has the raster on the left and the vector tube on the right', async () => {
    const { ask } = await start('COLOR 4\nFILLRECT 0, 0, 31, 23', {
      displays: [{ ...VECTOR, phosphor: 'P1' }, RASTER],
    });
    const { width, rgba } = await ask('capture', 'screen', { observer: 'eye', ghost: false, speed: 1 });
    const total = (gun, isLeft) =>
      rgba.filter((_, at) => at % 4 === gun && (at >> 2) % width < width / 2 === isLeft).reduce((a, b) => a + b);
    expect([total(0, true) > total(1, true), total(1, false) > total(0, false)]).toEqual([true, true]);
  });

  test.each([
    ['as it is seen', MOVING, 0.02, 4e6, false],
    ['that must be smoothed', 'top: COLOR 15 * (FRAME % 6 < 3)\nFILLRECT 0, 0, 31, 23\nWAIT\nJMP top', 1, 0.4e9, true],
  ])('a clip %s is the one that a single thread makes', async (_name, program, speed, durationNs, isSmoothed) => {
    const look = { observer: 'eye', ghost: false, speed };
    const displays = [RASTER, { phosphor: 'P1' }];
    const { ask } = await start(program, { displays });
    await ask('capture', 'startClip', look, durationNs);
    let clip = await ask('capture', 'continueClip');
    while (!clip.gif) clip = await ask('capture', 'continueClip');

    const { session } = await start(program, { displays, isRemote: false });
    const filming = filmClip(snapshot(session.machines), look, durationNs);
    let next = filming.next();
    while (!next.done) next = filming.next();
    expect([Buffer.from(clip.gif).equals(next.value.gif), clip.notice !== null]).toEqual([true, isSmoothed]);
  });
});
