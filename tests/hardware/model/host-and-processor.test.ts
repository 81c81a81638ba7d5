import { describe, expect, test } from 'vitest';
import { report } from '../../../src/library/index.ts';
import { BLANKING_BEGINS_NS, costNs, FRAME_NS, litCount, MS, ROUND_MODE, US } from './measures.ts';
import { switchOn } from './observe.ts';

/** An assignment whose right side has this many terms. A number, an operator and a sign are each a term. */
const withTerms = (count) => `a = ${count % 2 === 0 ? '-' : ''}1${' + 1'.repeat((count - 1) >> 1)}`;

/** A statement, the instructions' times that it takes, and its writes. */
const COSTS = [
  ['IDENTITY', 1, 0],
  [withTerms(16), 1, 0],
  [withTerms(17), 2, 0],
  [withTerms(32), 2, 0],
  [withTerms(33), 3, 0],
  ['POINT 5, 5', 1, 1],
  ['LINE 0, 0, 39, 17', 1, 40],
  ['LINE 9, 40, 2, 11', 1, 30],
  // The octant of a circle of radius 10 runs from (0, 10) to (7, 7).
  ['CIRCLE 30, 20, 10', 1, 8 * 8],
  ['FILLRECT 0, 0, 39, 9', 1, 400 / 4],
  // A disc of radius 2 has rows of 3, 5, 5, 5 and 3 pixels.
  ['FILLCIRCLE 9, 9, 2', 1, 21 / 4],
  ['CLEAR', 1, (64 * 48) / 16],
  ['FLOOD 0, 0', 1, 64 * 48 * 2],
  ['POLYLINE 0, 0, 9, 0, 9, 19', 1, 3 + 10 + 20],
  ['FILLPOLY 0, 0, 20, 0, 20, 10, 0, 10', 1, 4 + 200 / 4],
  // An ellipse with radii of 2 and 1 has rows of 3, 2 and 3 pixels.
  ['ELLIPSE 9, 9, 2, 1', 1, 2 + 1 + 8],
];

describe.each([
  ['a display processor', {}, 500, 20],
  ['a pipeline', { architecture: 'pipeline' }, 500, 20],
  ['a machine with other settings', { instructionNs: 700, pixelWriteNs: 48 }, 700, 48],
  ['the host, 8 times slower,', { architecture: 'host' }, 8 * 500, 8 * 20],
])('%s takes the documented time', (_, settings, instructionNs, writeNs) => {
  test.each(COSTS)('for %s', (statement, instructions, writes) => {
    expect(costNs(statement, settings)).toBe(instructions * instructionNs + writes * writeNs);
  });

  test('to find the end of the list', () => {
    expect(report('', { ...ROUND_MODE, ...settings }).passTimeUs * US).toBe(instructionNs);
  });
});

test.each([
  ['LINE 0, 0, 39, 17', 1000],
  ['FILLRECT 0, 0, 19, 1', 250],
])('the pixels of %s land one by one over its time', (statement, pixelNs) => {
  const machine = switchOn(statement, { ...ROUND_MODE, pixelWriteNs: 1000 });
  for (let count = 1; count <= 40; count++) {
    expect(litCount(machine.runTo(500 + count * pixelNs - 1).memory)).toBe(count - 1);
    expect(litCount(machine.runTo(500 + count * pixelNs).memory)).toBe(count);
  }
});

// Ticks as docs/algorithms.md counts them. Bresenham's set-up of 6 fits in the instruction's own time.
test.each([
  ['MIDPOINT', 6, 4],
  ['DDA', 2 + 16, 17],
  ['DIRECT', 2 + 2 * 16 + 8, 33],
  ['WU', 2 + 16, 34],
])('a %s line takes %i ticks to set up and %i a step, at four ticks a write', (algorithm, setUp, step) => {
  expect(costNs('LINE 0, 0, 39, 17', {}, `ALGORITHM ${algorithm}`)).toBe(500 + ((setUp - 6 + 40 * step) / 4) * 20);
});

test('a host that runs the list uses the bus for as long as it writes pixels', () => {
  const machine = switchOn('a = 1\nLINE 0, 0, 39, 17', { ...ROUND_MODE, architecture: 'host' }).runTo(50 * US);
  expect(machine.busBusyNs).toBeCloseTo(40 * 8 * 20, 1);
});

describe('the list', () => {
  test.each([
    ['CLEAR', 2],
    ['LINE 1, 2, 3, 4', 2 + 2 * 4],
    ['POINT 1 + 2, SIN(3)', 2 + 2 * 5],
    ['TEXT 1, 2, "seven c"', 2 + 2 * 2 + 7],
    ['; a comment\nlabel:\nCLEAR\nPOINT 1, 2', 2 + 6],
  ])('%j counts %i bytes', (program, bytes) => {
    expect(report(program, ROUND_MODE).displayListBytes).toBe(bytes);
  });

  const LINES = 'LINE 0, 0, 9, 0\n'.repeat(100);

  test.each(['raster', 'vector'])('crosses the bus once, at 50 ns a byte, for a %s display', (display) => {
    const changes = switchOn(LINES, { ...ROUND_MODE, display }).changesUntil(50 * MS, ({ hostState }) => hostState);
    expect(changes).toEqual([
      ['sending', 0],
      ['idle', 100 * 10 * 50],
    ]);
  });

  test('is drawn while it is still on the bus', () => {
    const machine = switchOn(LINES, ROUND_MODE).runTo(500 + 10 * 20);
    expect([machine.hostState, litCount(machine.memory)]).toEqual(['sending', 10]);
  });
});

test.each([
  ['POINT 50, 9', 1],
  ['LINE 50, 9, 70, 9', 2],
  ['POLYLINE 50, 9, 70, 9, 70, 30, 90, 30', 4],
])('the host takes 5 µs for each end point of %s before a vector beam moves', (program, points) => {
  const machine = switchOn(program, { display: 'vector', architecture: 'host' });
  const changes = machine.changesUntil(MS, ({ vectorBeam }) => vectorBeam.activity);
  expect(changes[1]).toEqual(['moving', 8 * 500 + points * 5 * US]);
});

describe('the application', () => {
  const busyShare = (program, settings) => report(program, { ...ROUND_MODE, ...settings }).hostBusyFraction;
  const AFTER_A_REFRESH = 'WAIT\nwoken = TIME';

  test('is all that keeps the host busy beside a display processor', () => {
    const animation = 'again:\nCLEAR\nWAIT\nJMP again';
    expect(busyShare(animation, {})).toBe(0);
    expect(busyShare(animation, { hostLoadMs: 1.5 })).toBeCloseTo((1.5 * MS) / FRAME_NS, 6);
  });

  test('goes on for each refresh long after the list has ended', () => {
    const machine = switchOn('', { ...ROUND_MODE, hostLoadMs: 1 }).runTo(200 * FRAME_NS + BLANKING_BEGINS_NS + MS - 1);
    expect(machine.hostState).toBe('application');
    expect(machine.runTo(machine.nowNs + 1).hostState).toBe('idle');
  });

  test('shares the host with the list, where the host runs that too', () => {
    const listNs = 8 * (3 * 500 + ((64 * 48) / 16) * 20);
    const share = busyShare('again:\nCLEAR\nWAIT\nJMP again', { architecture: 'host', hostLoadMs: 0.5 });
    expect(share).toBeCloseTo((listNs + 0.5 * MS) / FRAME_NS, 6);
  });

  test.each([
    ['does not delay a display processor', 'display-processor', 500],
    ['keeps the host from the list until it is done', 'host', 0.7 * MS + 8 * 500],
  ])('%s', (_, architecture, delayNs) => {
    const machine = switchOn(AFTER_A_REFRESH, { ...ROUND_MODE, architecture, hostLoadMs: 0.7 }).runTo(FRAME_NS);
    expect(machine.variable('woken') * 1e9).toBeCloseTo(BLANKING_BEGINS_NS + delayNs, 3);
  });

  test('does not interrupt a list that the host is running', () => {
    const program = 'FOR i = 1 TO 4000\nNEXT\nended = TIME';
    const machine = switchOn(program, { ...ROUND_MODE, architecture: 'host', hostLoadMs: 3 }).runTo(30 * MS);
    expect(machine.variable('ended') * 1e9).toBeCloseTo(4002 * 8 * 500, 3);
  });

  test('slows a vector display’s refresh only where the host runs the list', () => {
    const rateOn = (architecture) =>
      report('POINT 0, 0', { display: 'vector', architecture, hostLoadMs: 40 }).refreshHz;
    expect(rateOn('display-processor')).toBe(60);
    // The host sends one end point, and takes an instruction's time for the point and for the list's end.
    expect(1e9 / rateOn('host')).toBeCloseTo(40 * MS + 5 * US + 2 * 8 * 500, 0);
  });
});
