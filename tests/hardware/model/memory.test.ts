import { describe, expect, test } from 'vitest';
import { render, report } from '../../../src/library/index.ts';
import {
  BLANKING_BEGINS_NS,
  colourAt,
  FRAME_NS,
  firstLightNs,
  LINE_NS,
  lightOfLevel,
  litCount,
  MS,
  meanLightAt,
  ROUND_MODE,
  US,
  visitNs,
} from './measures.ts';
import { switchOn } from './observe.ts';

const FROM_MEMORY = { view: 'framebuffer' };
const shownColour = (program, settings) => colourAt(render(program, { ...ROUND_MODE, ...settings }, FROM_MEMORY), 5, 5);

describe('the frame buffer', () => {
  test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])('of %i planes is behind a table', (planes) => {
    const last = 2 ** planes - 1;
    expect(shownColour(`COLOR ${last}\nPOINT 5, 5\nLUT ${last}, 1, 2, 3`, { planes })).toBe(0x010203);
  });

  test.each([
    [15, 0b11111_00000_00000, 0b00000_11111_00000],
    [16, 0b11111_000000_00000, 0b00000_111111_00000],
    [24, 0xff0000, 0x00ff00],
  ])('of %i planes drives the guns directly', (planes, red, green) => {
    const values = [red, green, 2 ** planes - 1 - red - green];
    const colours = values.map((value) => shownColour(`COLOR ${value}\nPOINT 5, 5`, { planes }));
    expect(colours).toEqual([0xff0000, 0x00ff00, 0x0000ff]);
    expect(report('', { ...ROUND_MODE, planes }).lutBytes).toBe(0);
  });

  test.each([0, 13, 14, 17, 32])('cannot have %i planes', (planes) => {
    expect(() => render('', { planes })).toThrow(/planes/i);
  });

  test('is drawn in the other page after SWAP', () => {
    const { memory } = switchOn('PAGE 1\nPOINT 5, 5\nSWAP\nPOINT 6, 6', ROUND_MODE).runTo(2 * FRAME_NS);
    expect([colourAt(memory, 5, 5), colourAt(memory, 6, 6)]).toEqual([0xffffff, 0]);
  });

  test.each([8, 16, 24])('of %i planes gives no light from those that are hidden', (planes) => {
    const lightWith = (hiddenPlanes) =>
      meanLightAt('COLOR 15\nPOINT 5, 5', { ...ROUND_MODE, planes, hiddenPlanes }, [5, 5], 0, FRAME_NS);
    expect([lightWith(0xf0) > 0, lightWith(0x0f) > 0]).toEqual([true, false]);
  });

  test('has two pages, of which one is on show', () => {
    expect(shownColour('PAGE 1\nPOINT 5, 5')).toBe(0);
    expect(shownColour('POINT 5, 5\nPAGE 1\nCLEAR')).toBe(0xffffff);
    expect(() => shownColour('PAGE 2')).toThrow('no page 2');
  });
});

test('a colour takes the nearest entry of the table as it is now', () => {
  const program = 'COLOR 9, 99, 199\nLUT 200, 9, 99, 199\nCOLOR 9, 99, 199\nPOINT 5, 5';
  expect(shownColour(program)).toBe(0x0963c7);
});

test.each([5, 10, 11, 64, 128, 200, 255])('gun level %i gives the light of the sRGB curve', (level) => {
  const program = `COLOR ${level}, ${level}, ${level}\nPOINT 5, 5`;
  const light = meanLightAt(program, { ...ROUND_MODE, planes: 24 }, [5, 5], 100 * FRAME_NS, 101 * FRAME_NS);
  expect(light / lightOfLevel(level)).toBeCloseTo(1, 4);
});

describe('the memory port', () => {
  /** One pixel lands in each microsecond for which the drawing has the memory. */
  const FILLING = ['FILLRECT 0, 0, 63, 47', { ...ROUND_MODE, instructionNs: 1000, pixelWriteNs: 4000 }];

  function pixelsBetween(machine, fromNs, toNs) {
    const before = litCount(machine.runTo(fromNs).memory);
    return litCount(machine.runTo(toNs).memory) - before;
  }

  test('drawing goes on through a line, its front porch and its sync, and waits in its back porch', () => {
    const machine = switchOn(...FILLING);
    const edgesUs = [300, 364, 372, 388, 400];
    const drawn = edgesUs.slice(1).map((toUs, at) => pixelsBetween(machine, edgesUs[at] * US, toUs * US));
    expect(drawn).toEqual([64, 8, 16, 0]);
  });

  test('drawing waits only before a line that is lit', () => {
    const machine = switchOn(`WAITLINE 3\n${FILLING[0]}`, FILLING[1]);
    const lines = Array.from({ length: 15 }, (_, index) => 46 + index);
    const drawn = lines.map((line) => pixelsBetween(machine, line * LINE_NS, (line + 1) * LINE_NS));
    // Line 47 is the last that is lit, and line 59 comes before the first of the next frame.
    expect(drawn).toEqual([88, ...Array(12).fill(100), 88, 88]);
  });

  test('a long fill takes a back porch longer for each line that it spans', () => {
    const workUs = 1 + 64 * 48;
    expect(report(...FILLING).passTimeUs).toBe(workUs + 12 * Math.floor(workUs / 88) + 1);
  });

  test('instructions that draw nothing do not wait', () => {
    expect(report('FOR i = 1 TO 1998\nNEXT', ROUND_MODE).passTimeUs).toBe(2000 * 0.5);
  });
});

describe('a change shows', () => {
  /** WAITLINE wakes 36 µs before row 20 begins. The statement that follows takes effect `delayUs` later. */
  const before = (delayUs) => `WAITLINE 20\n${'IDENTITY\n'.repeat(2 * delayUs - 1)}`;

  test('to a pixel, in this frame if it comes before the row is copied', () => {
    expect(firstLightNs(`${before(23)}POINT 60, 20`, ROUND_MODE, [60, 20])).toBe(visitNs(60, 20));
  });

  test.each([25, 37])(
    'to a pixel, a frame later if it comes after that (%i µs), though ahead of the beam',
    (delayUs) => {
      expect(firstLightNs(`${before(delayUs)}POINT 60, 20`, ROUND_MODE, [60, 20])).toBe(visitNs(60, 20) + FRAME_NS);
    },
  );

  test.each(['LUT 0, 255, 255, 255', 'CYCLE 0, 15'])(
    'to the table by %s, from the next pixel, in mid-line',
    (change) => {
      const program = `${before(36 + 30.5)}${change}`;
      expect(firstLightNs(program, ROUND_MODE, [31, 20])).toBe(visitNs(31, 20));
      // One long step, because short ones would themselves bring the beam up to date before the change.
      expect(meanLightAt(program, ROUND_MODE, [30, 20], 0, FRAME_NS)).toBe(0);
    },
  );

  test('to the page on show, from the next vertical blanking', () => {
    const program = 'PAGE 1\nPOINT 5, 5\nSWAP';
    const machine = switchOn(program, ROUND_MODE);
    expect(litCount(machine.runTo(BLANKING_BEGINS_NS - 1).memory)).toBe(0);
    expect(litCount(machine.runTo(BLANKING_BEGINS_NS).memory)).toBe(1);
    expect(firstLightNs(program, ROUND_MODE, [5, 5])).toBe(visitNs(5, 5) + FRAME_NS);
  });

  test('to the page on show, a whole frame later if SWAP just misses the blanking', () => {
    const machine = switchOn('PAGE 1\nPOINT 5, 5\nWAIT\nSWAP', ROUND_MODE);
    expect(litCount(machine.runTo(FRAME_NS + BLANKING_BEGINS_NS - 1).memory)).toBe(0);
    expect(litCount(machine.runTo(FRAME_NS + BLANKING_BEGINS_NS).memory)).toBe(1);
  });

  test('in part, where the beam overtakes a figure that is half drawn', () => {
    // Drawn upward at a pixel for every 88 µs of memory, the line meets the falling beam in the middle of the screen.
    const firstFrame = { atNs: 0, exposureNs: 6 * MS };
    const picture = render('LINE 9, 0, 9, 47', { ...ROUND_MODE, pixelWriteNs: 88 * US }, firstFrame);
    const litRows = Array.from({ length: 48 }, (_, y) => y).filter((y) => colourAt(picture, 9, y) !== 0);
    expect(litRows).toEqual(Array.from({ length: 23 }, (_, y) => y));
  });
});
