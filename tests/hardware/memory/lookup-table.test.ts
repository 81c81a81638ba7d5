import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { snapshot } from '../../../hardware/common/snapshot.ts';
import { loadingCalculation, memoryCalculations } from '../../../hardware/instruments/memory-calculations.ts';
import { runRefreshes } from '../../../hardware/instruments/run-until.ts';
import { PLANE_COUNTS, validateSettings } from '../../../hardware/settings.ts';
import { drawn, pixelAt, seeded, showing } from '../../support/machines.ts';

const SMALL = { mode: '32x24', planes: 4 };
const STRIPES = 'FOR i = 0 TO 15\nCOLOR i\nLINE i, 0, i, 23\nNEXT';
const refresh = (machine, count = 2) => runRefreshes(machine, count, () => false);
const topRow = ({ display }, count) => [...display.tube.levels.subarray(0, count)];

function retune(machine, change) {
  const settings = { ...machine.settings, ...change };
  expect(machine.canRetuneTo(settings)).toBe(true);
  machine.retune(settings);
}

describe('an edited entry', () => {
  test('recolours the tube without a write to memory, and can be taken back', () => {
    const machine = showing(STRIPES, SMALL);
    const { writes } = machine.frameBuffer;
    machine.advance(1e9);
    retune(machine, { tableEdits: [[1, 0x123456]] });
    refresh(machine);
    expect(topRow(machine, 3)).toEqual([0, 0x123456, 0x00aa00]);
    retune(machine, { tableEdits: [] });
    refresh(machine);
    expect(topRow(machine, 3)).toEqual([0, 0x0000aa, 0x00aa00]);
    expect([machine.frameBuffer.writes, machine.table.writes]).toEqual([writes, 2]);
  });

  test('outlasts the program’s writes, in the table’s width', () => {
    const machine = showing(`LUT 1, 0, 255, 0\n${STRIPES}`, { ...SMALL, lutBits: 2, tableEdits: [[1, 0x64c8ff]] });
    expect(topRow(machine, 2)).toEqual([0, 0x55aaff]);
  });

  test('travels with its colour when the program cycles the table', () => {
    const machine = showing(`${STRIPES}\nCYCLE 1, 3`, { ...SMALL, tableEdits: [[1, 0x123456]] });
    expect(topRow(machine, 4)).toEqual([0, 0x00aaaa, 0x123456, 0x00aa00]);
    expect(machine.table.overlay.homeOf(2)).toBe(1);
  });

  test('never changes what is drawn', () => {
    const program = 'IMAGE "spheres"\nCOLOR RED\nCIRCLE 9, 9, 7\nALGORITHM WU\nLINE 0, 0, 31, 9';
    const plain = drawn(program, SMALL).frameBuffer.drawn;
    const edits = fc.array(fc.tuple(fc.nat(20), fc.nat(0xffffff)));
    const isHarmless = (tableEdits) => {
      expect(drawn(program, { ...SMALL, tableEdits }).frameBuffer.drawn).toEqual(plain);
    };
    fc.assert(fc.property(edits, isHarmless), seeded(20));
  });

  test('colours a vector display’s strokes', () => {
    const machine = showing('COLOR 1\nLINE 0, 0, 9, 9', { ...SMALL, display: 'vector', tableEdits: [[1, 0x123456]] });
    expect(machine.display.tube.strokes.at(-1).colour).toBe(0x123456);
  });
});

describe('the user’s cycling', () => {
  test.each([
    [2, [0, 0x00aaaa, 0x0000aa, 0x00aa00, 0xaa0000]],
    [-2, [0, 0x00aa00, 0x00aaaa, 0x0000aa, 0xaa0000]],
  ])('at %i steps a second has made one step after 0.7 s, and stops where it began', (rate, expected) => {
    const machine = showing(STRIPES, SMALL);
    const [before, { writes }] = [topRow(machine, 16), machine.frameBuffer];
    retune(machine, { tableCycle: [1, 3, rate] });
    machine.advance(0.7e9);
    expect(topRow(machine, 5)).toEqual(expected);
    expect([machine.frameBuffer.writes, machine.table.writes]).toEqual([writes, 3]);
    retune(machine, { tableCycle: null });
    refresh(machine);
    expect(topRow(machine, 16)).toEqual(before);
  });

  test('ends at the table’s end, and is the same however time is cut up', () => {
    const whole = showing(STRIPES, { ...SMALL, tableCycle: [2, 4095, 37] });
    const pieces = snapshot(whole);
    whole.advance(1e9);
    for (let piece = 0; piece < 100; piece++) pieces.advance(1e7);
    expect(topRow(pieces, 16)).toEqual(topRow(whole, 16));
    expect(new Set(topRow(whole, 16)).size).toBe(16);
  });
});

test('a hidden plane reads as 0 and keeps its bits', () => {
  const machine = showing(STRIPES, SMALL);
  retune(machine, { hiddenPlanes: 0b0001 });
  expect(topRow(machine, 4)).toEqual([0, 0, 0x00aa00, 0x00aa00]);
  expect(pixelAt(machine, 3, 0)).toBe(3);
});

test.each([4, 16, 24])('of %i planes, one shown alone is white where its bit is set', (planes) => {
  const machine = showing(STRIPES, { ...SMALL, planes });
  const before = topRow(machine, 5);
  retune(machine, { soloPlane: 1 });
  refresh(machine);
  expect(topRow(machine, 5)).toEqual([0, 0, 0xffffff, 0xffffff, 0]);
  retune(machine, { soloPlane: null });
  expect(topRow(machine, 5)).toEqual(before);
});

test.each([
  'CLEAR',
  'COLOR 0\nFILLRECT 0, 0, 31, 23',
  'OP XOR\nLINE 0, 0, 31, 0',
  'COLOR 0\nFLOOD 0, 0',
  'IMAGE "ramps"',
])('a protected plane survives %j', (statements) => {
  const machine = drawn(`FILLRECT 0, 0, 31, 23\nWAIT\n${statements}`, SMALL);
  retune(machine, { protectedPlanes: 0b0101 });
  refresh(machine, 3);
  const values = [...machine.frameBuffer.drawn];
  expect(values.every((value) => (value & 0b0101) === 0b0101)).toBe(true);
  expect(values).toContain(0b0101);
});

test('a preset is named as the palette, suits the planes, and has the picture mapped to it', () => {
  const machine = showing('MACHINE palette=GREY\nIMAGE "dusk"', { mode: '32x24', planes: 2 });
  expect([...machine.table.colours]).toEqual([0, 0x555555, 0xaaaaaa, 0xffffff]);
  expect(showing('POINT 0, 0', { ...SMALL, planes: 24, palette: 'vga' }).table.isDirect).toBe(true);
});

test.each([
  [{ palette: 'gray' }, /Did you mean grey/],
  [{ palette: 7 }, /list of colours/],
  [{ tableCycle: [5, 2, 1] }, /lower entry to a higher/],
  [{ tableCycle: [0, 2] }, /cycl/],
])('%j is refused', (settings, message) => {
  expect(() => validateSettings(settings)).toThrow(message);
});

describe('the sums', () => {
  test('of 640 × 480 × 12 with a table of 4 bits a gun, at 100,000 bits a second', () => {
    const question = { width: 640, height: 480, planes: 12, lutBits: 4 };
    const sums = [...Object.values(memoryCalculations(question)), loadingCalculation(question, 1e5)];
    expect(sums.map(({ working, answer }) => `${working} = ${answer}`)).toEqual([
      '2¹² = 4,096',
      '2⁴ × 2⁴ × 2⁴ = 4,096',
      '640 × 480 × 12 / 8 = 460,800 bytes',
      '2¹² entries × 3 guns × 4 / 8 = 6,144 bytes',
      '640 × 480 × 12 bits / 100,000 bits a second = 36.864 s',
    ]);
  });

  test.each(PLANE_COUNTS)('bound the colours that %i planes really show', (planes) => {
    for (const lutBits of [1, 2, 8]) {
      const { simultaneousColors } = memoryCalculations({ width: 64, height: 48, planes, lutBits });
      const shown = new Set(showing('IMAGE "ramps"', { mode: '64x48', planes, lutBits }).display.tube.levels).size;
      expect(shown).toBeLessThanOrEqual(simultaneousColors.value);
      if (lutBits === 1 && planes <= 12) expect(shown).toBe(simultaneousColors.value);
    }
  });
});
