import { packRgb, snapLevel } from '../common/colour.ts';
import type { Rgb } from '../common/units.ts';

/** These are the colour names of graphics.h, in index order. */
export const COLOUR_NAMES = [
  'BLACK',
  'BLUE',
  'GREEN',
  'CYAN',
  'RED',
  'MAGENTA',
  'BROWN',
  'LIGHTGRAY',
  'DARKGRAY',
  'LIGHTBLUE',
  'LIGHTGREEN',
  'LIGHTCYAN',
  'LIGHTRED',
  'LIGHTMAGENTA',
  'YELLOW',
  'WHITE',
] as const;

/** These are the colours of `COLOUR_NAMES`, as IBM's colour monitor showed them. */
export const NAMED_COLOURS: readonly Rgb[] = [
  0x000000, 0x0000aa, 0x00aa00, 0x00aaaa, 0xaa0000, 0xaa00aa, 0xaa5500, 0xaaaaaa, 0x555555, 0x5555ff, 0x55ff55,
  0x55ffff, 0xff5555, 0xff55ff, 0xffff55, 0xffffff,
];

const BLACK_AND_WHITE = [0x000000, 0xffffff];
const CGA_FOUR_COLOURS = [0x000000, 0x55ffff, 0xff55ff, 0xffffff];

/**
 * Returns the table that a machine starts with. It has 2^planes different colours, with black first and white among
 * them.
 */
export function defaultPalette(planes: number): Rgb[] {
  if (planes === 1) return [...BLACK_AND_WHITE];
  if (planes === 2) return [...CGA_FOUR_COLOURS];
  if (planes === 3) return colourCube(2, 2, 2);
  const size = 2 ** planes;
  const colours = new Set([...NAMED_COLOURS, ...largestCube(size - NAMED_COLOURS.length)]);
  const unusedGreys = greyRamp(256).filter((grey) => !colours.has(grey));
  const missing = size - colours.size;
  const greys = Array.from(
    { length: missing },
    (_, i) => unusedGreys[Math.floor(((i + 0.5) * unusedGreys.length) / missing)],
  );
  return [...colours, ...greys];
}

export const PRESET_NAMES = ['grey', 'cga', 'ega', 'vga', '3-3-2'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

/**
 * Returns a well-known table, in the form that suits `planes`. It never has more than 2^planes entries, and may have
 * fewer.
 */
export function presetPalette(name: PresetName, planes: number): Rgb[] {
  const size = 2 ** planes;
  if (name === 'grey') return greyRamp(Math.min(size, 256));
  if (name === '3-3-2') return planes < 3 ? defaultPalette(planes) : bitsSharedAmongGuns(Math.min(planes, 8));
  if (planes <= 4) return defaultPalette(planes);
  if (name === 'cga') return [...NAMED_COLOURS];
  if (name === 'ega') return planes < 6 ? [...NAMED_COLOURS] : egaColours();
  return vgaColours().slice(0, size);
}

interface PaletteSettings {
  readonly palette: PresetName | readonly Rgb[] | null;
  readonly planes: number;
}

/**
 * Returns the colours that the settings give the table, or null if they leave the choice to the machine and the
 * picture.
 */
export function givenPalette({ palette, planes }: PaletteSettings): readonly Rgb[] | null {
  if (typeof palette === 'string') return presetPalette(palette, planes);
  return palette?.length ? palette : null;
}

function evenLevels(count: number): number[] {
  return Array.from({ length: count }, (_, step) => Math.round((step * 255) / (count - 1)));
}

function greyRamp(count: number): Rgb[] {
  return evenLevels(count).map((level) => packRgb(level, level, level));
}

/** Returns every mixture of so many levels of each gun. Blue changes fastest, so it has the low bits of the index. */
function colourCube(reds: number, greens: number, blues: number): Rgb[] {
  return evenLevels(reds).flatMap((red) =>
    evenLevels(greens).flatMap((green) => evenLevels(blues).map((blue) => packRgb(red, green, blue))),
  );
}

/** Spare levels go to green and then to red, because the eye is most sensitive to their steps. */
function largestCube(room: number): Rgb[] {
  const blues = Math.floor(Math.cbrt(room));
  if (blues < 2) return [];
  const greens = (blues + 1) * blues * blues <= room ? blues + 1 : blues;
  const reds = (blues + 1) * greens * blues <= room ? blues + 1 : blues;
  return colourCube(reds, greens, blues);
}

function bitsSharedAmongGuns(bits: number): Rgb[] {
  const levels = (spare: number): number => 2 ** Math.floor((bits + spare) / 3);
  return colourCube(levels(1), levels(2), levels(0));
}

/** An EGA colour number is rgbRGB: a capital gives two thirds of a gun, and a small letter one third. */
function egaColours(): Rgb[] {
  return Array.from({ length: 64 }, (_, number) => {
    const gun = (bit: number): number => 170 * ((number >> bit) & 1) + 85 * ((number >> (bit + 3)) & 1);
    return packRgb(gun(2), gun(1), gun(0));
  });
}

/** These are the six-bit levels of the table that the VGA BIOS loads for mode 13h. */
const VGA_GREYS = [0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63];
const VGA_HUE_RINGS = [
  [0, 16, 31, 47, 63],
  [31, 39, 47, 55, 63],
  [45, 49, 54, 58, 63],
  [0, 7, 14, 21, 28],
  [14, 17, 21, 24, 28],
  [20, 22, 24, 26, 28],
  [0, 4, 8, 12, 16],
  [8, 10, 12, 14, 16],
  [11, 12, 13, 15, 16],
];

function vgaColours(): Rgb[] {
  const widen = (level: number): number => snapLevel((level * 255) / 63, 6);
  const greys = VGA_GREYS.map(widen).map((level) => packRgb(level, level, level));
  const hues = VGA_HUE_RINGS.flatMap((ring) => hueRing(ring.map(widen)));
  return [...NAMED_COLOURS, ...greys, ...hues, ...new Array<Rgb>(8).fill(0)];
}

/**
 * Returns 24 hues, from blue through red and green. Each gun rises, holds, falls and rests, a third of a turn apart.
 */
function hueRing(levels: readonly number[]): Rgb[] {
  const gun = (step: number): number => levels[Math.max(0, Math.min(step % 24, 4, 16 - (step % 24)))];
  return Array.from({ length: 24 }, (_, step) => packRgb(gun(step), gun(step + 16), gun(step + 8)));
}
