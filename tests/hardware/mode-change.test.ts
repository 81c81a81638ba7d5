import { describe, expect, it } from 'vitest';
import { snapshot } from '../../hardware/common/snapshot.ts';
import { probe, render, report } from '../../src/library/index.ts';
import { drawn, litPixels, machineFor, showing } from '../support/machines.ts';

const PICTURE = 'COLOR RED\nFILLRECT 3, 3, WIDTH / 2, HEIGHT / 2\nCOLOR WHITE\nTEXT 9, 30, "Mode"';
const BEFORE = 'OP XOR\nLUT 0, 9, 9, 9\nMASK 1\nLINE 0, 0, 60, 40\nWAIT\nWAIT';

describe.each([
  { display: 'raster' },
  { display: 'raster', architecture: 'host', hostLoadMs: 3 },
  { display: 'vector' },
  { display: 'vector', vectorPreset: 'tek4014' },
])('with %j', (settings) => {
  it('a program that changes the mode shows what a machine built in that mode does', () => {
    const built = render(PICTURE, { ...settings, mode: '320x200@70', planes: 2 });
    const changed = render(`MODE "320x200@70", 2\n${PICTURE}`, { ...settings, mode: '64x48' });
    expect([changed.width, changed.height]).toEqual([built.width, built.height]);
    expect(Buffer.from(changed.rgba).equals(Buffer.from(built.rgba))).toBe(true);
  });
});

it('starts the memory, the table and the drawing state afresh, and keeps the clock and the variables', () => {
  const machine = machineFor(`n = 7\n${BEFORE}\nMODE "32x24", 4\nPOINT n, FRAME\nPOINT n, FRAME`, { mode: '64x48' });
  machine.advance(50e6);
  expect(litPixels(machine)).toEqual(['7,2']);
  expect(machine.frameBuffer.drawn[2 * 32 + 7]).toBe(15);
  expect([machine.table.colours.length, machine.table.colourOf(0)]).toEqual([16, 0]);
  expect([machine.nowNs, machine.settings.mode, machine.settings.planes]).toEqual([50e6, '32x24', 4]);
});

it('starts the beam at the top-left pixel at the instant of the change, with the new timing', () => {
  const machine = machineFor('n = 1\nMODE "800x600@60"');
  const [changeNs, dotNs, lineDots] = [2 * 500, 25, 1056];
  machine.advanceTo(changeNs + (3 * lineDots + 10) * dotNs);
  expect(machine.display.spot).toEqual({ x: 10, y: 599 - 3 });
  expect(report('MODE "800x600@60", 4')).toMatchObject({ pixelClockHz: 40e6, frameBufferBytes: 240_000 });
});

it('changes nothing when asked for the mode in use, so that a vector list can name it on every pass', () => {
  expect(litPixels(drawn('POINT 1, 1\nMODE "64x48", 8\nPOINT 2, 2', { mode: '64x48' }))).toEqual(['1,1', '2,2']);
  expect(report('MODE "64x48"\nLINE 0, 0, 9, 9', { display: 'vector' }).refreshHz).toBe(60);
});

it('keeps the program’s mode when another setting is changed, and in a snapshot', () => {
  const machine = showing('MODE "32x24", 2\nPOINT 1, 1', { mode: '64x48' });
  const faster = { ...machine.givenSettings, refresh: 90 };
  expect(machine.canRetuneTo(faster)).toBe(true);
  machine.retune(faster);
  const copy = snapshot(machine);
  copy.advance(1e8);
  expect([copy.mode.width, copy.settings.planes, litPixels(copy)]).toEqual([32, 2, ['1,1']]);
  expect(copy.display.refreshHz).toBeCloseTo(90, 9);
});

it.each([
  ['MODE "640x48O"', /is not a video mode/],
  ['MODE "9000x9000"', /too large/],
  ['MODE "64x48", 13', /Planes must be 1 to 12, 15, 16 or 24, not 13/],
])('%s is a fault at its line, and the picture stays', (statement, message) => {
  const machine = drawn(`POINT 1, 1\n${statement}`);
  expect(machine.processor.fault).toMatchObject({ line: 2, message: expect.stringMatching(message) });
  expect(litPixels(machine)).toEqual(['1,1']);
});

it('leaves mode free as the name of a variable or a label', () => {
  expect(litPixels(drawn('mode = 3\nJMP mode\nmode: POINT mode, mode'))).toEqual(['3,3']);
});

it('refuses to measure across a change, and says where to begin', () => {
  const program = 'MODE "800x600@60"\nFILLRECT 690, 0, 710, 20';
  const window = { x: 10, y: 10, fromNs: 0, toNs: 1e6, stepNs: 1e5 };
  expect(() => probe(program, {}, window)).toThrow(/changes the video mode.*Begin at 1us or later/);
  const frameNs = 1056 * 628 * 25;
  const [{ light }] = probe(program, {}, { x: 700, y: 10, fromNs: 2e8, toNs: 2e8 + frameNs, stepNs: frameNs });
  expect(light).toBeCloseTo(1, 3);
});
