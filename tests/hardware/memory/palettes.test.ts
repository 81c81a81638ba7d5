import { expect, test } from 'vitest';
import { defaultPalette, NAMED_COLOURS, PRESET_NAMES, presetPalette } from '../../../hardware/memory/palettes.ts';

const PLANES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

test.each(PLANES)(
  'the default table for %i planes is full of different colours, with black first and white',
  (planes) => {
    const palette = defaultPalette(planes);
    expect(palette).toHaveLength(2 ** planes);
    expect(new Set(palette.filter(Number.isInteger)).size).toBe(2 ** planes);
    expect(palette[0]).toBe(0);
    expect(palette).toContain(0xffffff);
    if (planes >= 4) expect(palette.slice(0, 16)).toEqual(NAMED_COLOURS);
  },
);

test.each(PRESET_NAMES)('the %s preset fits every table', (name) => {
  for (const planes of PLANES) expect(presetPalette(name, planes).length).toBeLessThanOrEqual(2 ** planes);
});

test("EGA's start-up colour numbers give the sixteen named colours", () => {
  const ega = presetPalette('ega', 6);
  expect([0, 1, 2, 3, 4, 5, 20, 7, 56, 57, 58, 59, 60, 61, 62, 63].map((number) => ega[number])).toEqual(NAMED_COLOURS);
});

test('VGA has blue, red, yellow and green where mode 13h has them', () => {
  const vga = presetPalette('vga', 8);
  expect(vga).toHaveLength(256);
  expect([31, 32, 33, 40, 44, 48, 52].map((index) => vga[index])).toEqual([
    0xffffff, 0x0000ff, 0x4100ff, 0xff0000, 0xffff00, 0x00ff00, 0x00ffff,
  ]);
});

test('3-3-2 reads the index as RRRGGGBB', () => {
  const palette = presetPalette('3-3-2', 8);
  expect([0b11100000, 0b00011100, 0b00000011].map((index) => palette[index])).toEqual([0xff0000, 0x00ff00, 0x0000ff]);
});
