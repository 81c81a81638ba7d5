import { describe, expect, test } from 'vitest';
import { render, report } from '../../../src/library/index.ts';
import { lightsAt, MS, meanLightAt, US } from './measures.ts';
import { switchOn } from './observe.ts';

const VECTOR = { display: 'vector' };

/** What the beam does in the list's first pass, each with its time in µs. The beam begins at (0, 0). */
function firstPass(program, settings = {}) {
  const machine = switchOn(program, { ...VECTOR, refresh: 1, ...settings });
  const changes = machine.changesUntil(900 * MS, ({ vectorBeam }) => vectorBeam.activity);
  return changes.slice(1, -1).map(([activity, fromNs], at) => [activity, (changes[at + 2][1] - fromNs) / US]);
}

const dwellsIn = (program) => firstPass(program).filter(([activity]) => activity === 'dwelling').length;

/** The activities that take any time, to the nearest nanosecond. */
const lasting = (times) =>
  Object.entries(times).flatMap(([activity, us]) => (us > 0 ? [[activity, Math.round(us * US) / US]] : []));

const steadyLight = (program, point, settings = {}) =>
  meanLightAt(program, { ...VECTOR, refresh: 50, ...settings }, point, 1000 * MS, 1100 * MS);

describe.each([
  { vectorPreset: 'gt40', write: 200, move: 17, settle: 1 },
  { vectorPreset: 'dec338', write: 1.2 * 1024, move: 0.3 * 1024, settle: 0, jump: 35 },
  { vectorPreset: 'type30', write: 51_200, move: 0, settle: 0, dwell: 50 },
  { vectorPreset: 'atari', write: 677, move: 677, settle: 0 },
  { vectorPreset: 'tek4014', write: 3000, move: 3000, settle: 0 },
  { vectorPreset: 'fast', write: 20, move: 4, settle: 0.2 },
])('$vectorPreset', ({ vectorPreset, write, move, settle, jump = Infinity, dwell = write / 400 }) => {
  test.each([0.1, 0.4])('moves %f of the screen, settles, writes half of it and dwells, at its speeds', (share) => {
    const moving = Math.min(jump, share * move);
    expect(firstPass(`LINE ${640 * share}, 0, ${640 * share + 320}, 0`, { vectorPreset })).toEqual(
      lasting({ moving, settling: settle, drawing: write / 2, dwelling: dwell }),
    );
  });

  test('writes no stroke for a point, and only dwells', () => {
    expect(firstPass('POINT 0, 0', { vectorPreset })).toEqual(lasting({ dwelling: dwell }));
  });
});

describe('the beam', () => {
  test('is the GT40’s unless another is chosen', () => {
    expect(firstPass('LINE 0, 0, 320, 0')[0]).toEqual(['drawing', 100]);
  });

  test('takes the speeds that are set in place of its preset’s', () => {
    const speeds = { vectorWriteUs: 90, vectorMoveUs: 400, vectorSettleUs: 7, vectorDwellUs: 3 };
    expect(firstPass('LINE 320, 0, 0, 0', { vectorPreset: 'dec338', ...speeds })).toEqual(
      lasting({ moving: 200, settling: 7, drawing: 45, dwelling: 3 }),
    );
  });

  test('draws at a constant speed, whatever the direction', () => {
    // The line is 400 pixels long, which is 125 µs.
    const machine = switchOn('LINE 0, 0, 320, 240', VECTOR);
    for (const share of [0.2, 0.5, 0.9]) {
      const beam = machine.runTo(500 + share * 125 * US).vectorBeam;
      expect(beam).toEqual({ activity: 'drawing', x: expect.closeTo(320 * share), y: expect.closeTo(240 * share) });
    }
  });

  test('measures lengths on the glass, where pixels are not square', () => {
    expect(firstPass('LINE 0, 0, 0, 100', { mode: '320x200@70' })[0]).toEqual(['drawing', 200 * (3 / 4) * (1 / 2)]);
  });

  test('is dark while it moves and settles', () => {
    const program = 'LINE 100, 240, 200, 240\nLINE 400, 240, 500, 240';
    expect(steadyLight(program, [300, 240])).toBe(0);
    expect(steadyLight(program, [400, 240], { vectorSettleUs: 100 })).toBeCloseTo(0.5, 2);
  });

  test('is dark between the place where a path leaves the screen and the place where it returns', () => {
    const program = 'POLYLINE 600, 100, 700, 100, 700, 300, 600, 300';
    const strokes = firstPass(program).filter(([activity]) => activity === 'drawing');
    expect(strokes.map(([, us]) => us)).toEqual(Array(2).fill(expect.closeTo((200 * 39.5) / 640, 2)));
  });

  test('draws a sorted line from its nearer end', () => {
    const program = 'LINE 0, 0, 100, 0\nLINE 500, 300, 100, 0';
    const movesWith = (sortStrokes) =>
      firstPass(program, { sortStrokes }).filter(([activity]) => activity === 'moving');
    expect([movesWith(false).length, movesWith(true).length]).toEqual([1, 0]);
  });

  test('neither moves nor settles before a line that begins where the last ended', () => {
    const activities = firstPass('LINE 0, 0, 100, 0\nLINE 100, 0, 100, 100').map(([activity]) => activity);
    expect(activities).toEqual(['drawing', 'dwelling', 'drawing', 'dwelling']);
  });

  test.each([
    [0, 0],
    [29.5, 0],
    [-29.5, 0],
    [30.5, 1],
    [-30.5, 1],
    [90, 1],
    [180, 1],
  ])('at a turn of %f° dwells %i times, and once at the end', (degrees, dwells) => {
    const turned = `300 + 100 * COS(RAD(${degrees})), 240 + 100 * SIN(RAD(${degrees}))`;
    expect(dwellsIn(`POLYLINE 100, 240, 300, 240, ${turned}`)).toBe(dwells + 1);
  });

  test('dwells on each corner of a rectangle, and nowhere on a circle', () => {
    expect([dwellsIn('RECT 100, 100, 300, 200'), dwellsIn('CIRCLE 320, 240, 100')]).toEqual([4, 0]);
  });
});

describe('light is proportional to the time spent', () => {
  /** A dwell has the energy of 1/400 of the screen's width of line, gathered into a Gaussian spot. */
  const DWELL_LIGHT = 2200 / 400 / Math.sqrt(2 * Math.PI);

  test.each([
    ['on a point', 'POINT 300, 240', DWELL_LIGHT],
    ['at the end of a line', 'LINE 100, 240, 300, 240', 0.5 + DWELL_LIGHT],
    ['on a corner', 'POLYLINE 100, 240, 300, 240, 300, 400', 0.5 + DWELL_LIGHT + 0.5],
    ['on a slow stroke', 'SPEED 0.25\nLINE 100, 240, 500, 240', 4],
    ['on a slow point', 'SPEED 0.5\nPOINT 300, 240', 2 * DWELL_LIGHT],
    ['where two strokes cross', 'LINE 100, 240, 500, 240\nLINE 300, 100, 300, 400', 2],
  ])('%s', (_, program, light) => {
    expect(steadyLight(program, [300, 240]) / light).toBeCloseTo(1, 2);
  });

  test('and a Type 30’s line is unbroken', () => {
    for (const x of [50, 50.2, 50.4, 50.6]) {
      expect(steadyLight('LINE 0, 9, 100, 9', [x, 9], { vectorPreset: 'type30' })).toBeCloseTo(1, 3);
    }
  });
});

test('a stroke has the colour that the user has given its entry of the table', () => {
  const light = steadyLight('COLOR 1\nLINE 100, 240, 500, 240', [300, 240], { tableEdits: [[1, 0xffffff]] });
  expect(light).toBeCloseTo(1, 3);
});

test('the processor fetches the next figure while the beam draws', () => {
  const withCalculations = (count) => `LINE 0, 0, 320, 0\n${'a = 1\n'.repeat(count)}LINE 320, 0, 0, 0`;
  const idleUs = (count) => firstPass(withCalculations(count)).find(([activity]) => activity === 'idle')?.[1] ?? 0;
  // The first line and its dwell take 100.5 µs, which is 201 instructions.
  expect([idleUs(190), idleUs(210)]).toEqual([0, 5]);
});

describe('the list runs again', () => {
  function periodsNs(program, settings) {
    const machine = switchOn(program, { ...VECTOR, ...settings });
    const changes = machine.changesUntil(200 * MS, ({ vectorBeam }) => vectorBeam.activity);
    const startsNs = changes.flatMap(([activity, fromNs]) => (activity === 'drawing' ? fromNs : []));
    return [...new Set(startsNs.slice(2).map((startNs, at) => startNs - startsNs[at + 1]))];
  }

  test.each([
    [{}, 60],
    [{ mode: '640x480@75' }, 60],
    [{ refresh: 25 }, 25],
    [{ refresh: 200 }, 200],
  ])('with %j, %i times a second', (settings, hertz) => {
    expect(periodsNs('LINE 0, 0, 320, 0', settings)).toEqual([Math.round(1e9 / hertz)]);
    expect(report('LINE 0, 0, 320, 0', { ...VECTOR, ...settings }).refreshHz).toBe(hertz);
  });

  test.each(['WAIT', 'SWAP', 'WAIT\nJMP again', 'JMP again'])('at the full rate, if it ends in %j', (ending) => {
    expect(periodsNs(`again:\nLINE 0, 0, 320, 0\n${ending}`, { refresh: 50 })).toEqual([20 * MS]);
  });

  test('with its variables and arrays back at 0', () => {
    const machine = switchOn('a = a + 1\nb[3] = b[3] + 1\nseen = b[3]\nPOINT 0, 0\nWAIT', VECTOR).runTo(90 * MS);
    expect([machine.refreshes, machine.variable('a'), machine.variable('seen')]).toEqual([6, 1, 1]);
  });

  test('with its registers as they were at first', () => {
    expect(switchOn('LDXRP 10', VECTOR).runTo(90 * MS).vectorBeam.x).toBe(10);
  });

  test('with no calls left over, though it ended in a subroutine', () => {
    const machine = switchOn('CALL dot\ndot:\nPOINT 0, 0', { ...VECTOR, refresh: 200 });
    expect(machine.runTo(6000 * MS).refreshes).toBe(1200);
  });

  test('as soon as it ends, if it is longer than that', () => {
    const periodNs = 500 + (51_200 / 2 + 50) * US;
    expect(periodsNs('LINE 0, 0, 320, 0', { vectorPreset: 'type30' })).toEqual([periodNs]);
    expect(report('LINE 0, 0, 320, 0', { ...VECTOR, vectorPreset: 'type30' }).refreshHz).toBeCloseTo(1e9 / periodNs, 6);
  });
});

describe('a fill', () => {
  const FILL = 'FILLRECT 100, 99, 500, 299';
  const strokesIn = (program, settings) => firstPass(program, settings).filter(([activity]) => activity === 'drawing');

  test.each([
    ['640x480@60', 480],
    ['800x600@60', 600],
  ])('is an outline with hatching, 120 lines to the height of %s', (mode, height) => {
    expect(strokesIn(FILL, { mode })).toHaveLength(4 + (120 * 200) / height);
  });

  test('is hatched to and fro, so that each dark move is one gap between lines', () => {
    const moves = firstPass(FILL).filter(([activity]) => activity === 'moving');
    expect(moves.slice(2).map(([, us]) => us)).toEqual(Array(49).fill(expect.closeTo((17 * 4) / 640, 2)));
  });

  test('is its outline alone, if that is chosen', () => {
    expect(firstPass(FILL, { vectorFill: 'outline' })).toEqual(firstPass('RECT 100, 99, 500, 299'));
  });

  test('by FLOOD draws nothing', () => {
    expect(firstPass('RECT 100, 99, 500, 299\nFLOOD 200, 200')).toEqual(firstPass('RECT 100, 99, 500, 299'));
  });
});

describe('the storage tube', () => {
  const STORAGE = { ...VECTOR, vectorPreset: 'tek4014', planes: 24 };
  const LINE = 'LINE 100, 240, 500, 240';
  const lightAfter = (seconds, program, point = [300, 240]) =>
    meanLightAt(program, STORAGE, point, seconds * 1e9, seconds * 1e9 + MS);

  test.each([
    ['255, 255, 255', 1],
    ['0, 0, 1', 1],
    ['0, 0, 0', 0],
  ])('gives colour %s a light of %i', (colour, light) => {
    expect(lightAfter(1, `COLOR ${colour}\n${LINE}`)).toBe(light);
  });

  test('keeps its picture with no refresh, and black does not rub it out', () => {
    const machine = switchOn(`${LINE}\nCOLOR 0\n${LINE}`, STORAGE).runTo(10 * MS);
    expect(machine.changesUntil(3600e9, ({ vectorBeam }) => vectorBeam.activity)).toEqual([['idle', 10 * MS]]);
    expect(machine.probe(300, 240, MS, 1)).toEqual([1]);
    expect(report(LINE, STORAGE)).not.toHaveProperty('refreshHz');
  });

  test('is erased whole by CLEAR, in a flash of 0.5 s', () => {
    const program = `${LINE}\nPOINT 9, 9\nCLEAR`;
    expect(firstPass(program, STORAGE).at(-1)).toEqual(['erasing', 500_000]);
    const flash = lightsAt(program, STORAGE, [600, 400], { toNs: 600 * MS, stepNs: 10 * MS });
    expect(flash[0]).toBeGreaterThan(0.9);
    expect(flash.findLastIndex((light) => light > 0) + 1).toBe(50);
    const { rgba } = render(program, STORAGE, { atNs: 600 * MS });
    expect(rgba.some((level, at) => at % 4 < 3 && level > 0)).toBe(false);
  });

  test('loses to CLEAR the strokes that were waiting to be sorted', () => {
    expect(lightAfter(1, `MACHINE sortStrokes=true\n${LINE}\nCLEAR`)).toBe(0);
  });

  test('needs no flash if it is blank', () => {
    expect(firstPass(`CLEAR\n${LINE}`, STORAGE)).toEqual(firstPass(LINE, STORAGE));
  });
});
