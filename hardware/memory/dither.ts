// From true colours to pixel values. As in the textbooks, errors are measured in gun levels and not in light.

import { blueOf, greenOf, luminanceOf, packRgb, redOf, snapLevel } from '../colour.ts';
import type { Picture } from '../picture.ts';
import type { Rgb } from '../units.ts';
import { NearestColour } from './nearest-colour.ts';

export const DITHERS = ['none', 'ordered', 'floyd-steinberg'] as const;
export type Dither = (typeof DITHERS)[number];

/** The colours that pixels can take. Guns are whole numbers from 0 to 255. */
export interface ColourMapper {
  /** The pixel value that comes nearest. */
  nearest(red: number, green: number, blue: number): number;
  /** The value for the pixel at (x, y), such that a 4 × 4 block of one colour averages to that colour. */
  ordered(red: number, green: number, blue: number, x: number, y: number): number;
  colourOf(value: number): Rgb;
}

// biome-ignore format: a matrix
const BAYER = Uint8Array.of(
   0,  8,  2, 10,
  12,  4, 14,  6,
   3, 11,  1,  9,
  15,  7, 13,  5,
);

export function bayerRank(x: number, y: number): number {
  return BAYER[((y & 3) << 2) | (x & 3)];
}

/** The level that a pixel of that rank takes, of `top` + 1 even levels. */
export function ditheredStep(level: number, top: number, rank: number): number {
  return ((level * top) / 255 + (rank + 0.5) / BAYER.length) | 0;
}

const clampLevel = (level: number): number => Math.min(255, Math.max(0, level));

/** Direct colour of 15 (5-5-5), 16 (5-6-5) or 24 planes, with red in the high bits. */
export class DirectMapper implements ColourMapper {
  private readonly sideBits: number;
  private readonly greenBits: number;
  private readonly sideLevels: Uint8Array;
  private readonly greenLevels: Uint8Array;

  constructor(planes: number) {
    this.sideBits = Math.floor(planes / 3);
    this.greenBits = planes - 2 * this.sideBits;
    this.sideLevels = levelsOf(this.sideBits);
    this.greenLevels = levelsOf(this.greenBits);
  }

  nearest(red: number, green: number, blue: number): number {
    return this.valueAt(red, green, blue, (BAYER.length - 1) / 2);
  }

  ordered(red: number, green: number, blue: number, x: number, y: number): number {
    return this.valueAt(red, green, blue, bayerRank(x, y));
  }

  colourOf(value: number): Rgb {
    const { sideBits, greenBits, sideLevels, greenLevels } = this;
    return packRgb(
      sideLevels[value >> (sideBits + greenBits)],
      greenLevels[(value >> sideBits) & (greenLevels.length - 1)],
      sideLevels[value & (sideLevels.length - 1)],
    );
  }

  private valueAt(red: number, green: number, blue: number, rank: number): number {
    const sideTop = this.sideLevels.length - 1;
    return (
      (ditheredStep(red, sideTop, rank) << (this.sideBits + this.greenBits)) |
      (ditheredStep(green, this.greenLevels.length - 1, rank) << this.sideBits) |
      ditheredStep(blue, sideTop, rank)
    );
  }
}

function levelsOf(bits: number): Uint8Array {
  return Uint8Array.from({ length: 2 ** bits }, (_, step) => snapLevel((step * 255) / (2 ** bits - 1), bits));
}

const REMEMBERED_BITS = 15;

/** A lookup table, as it was when this was made. Make another when the table changes. */
export class TableMapper implements ColourMapper {
  private readonly colours: Int32Array;
  private readonly search: NearestColour;
  private readonly brightness: Float64Array;
  /** Recent colours, by hash, and the sixteen entries that mix to each. */
  private readonly remembered = new Int32Array(1 << REMEMBERED_BITS).fill(-1);
  private readonly mixtures = new Uint16Array(BAYER.length << REMEMBERED_BITS);

  constructor(colours: ArrayLike<Rgb>) {
    this.colours = Int32Array.from(colours);
    this.search = new NearestColour(colours);
    this.brightness = Float64Array.from(colours, luminanceOf);
  }

  nearest(red: number, green: number, blue: number): number {
    return this.search.indexOf(red, green, blue);
  }

  ordered(red: number, green: number, blue: number, x: number, y: number): number {
    const colour = packRgb(red, green, blue);
    const slot = Math.imul(colour, 0x9e3779b1) >>> (32 - REMEMBERED_BITS);
    if (this.remembered[slot] !== colour) {
      this.remembered[slot] = colour;
      this.mix(red, green, blue, slot * BAYER.length);
    }
    return this.mixtures[slot * BAYER.length + bayerRank(x, y)];
  }

  colourOf(value: number): Rgb {
    return this.colours[value];
  }

  /**
   * A table's colours are unevenly spaced, so no one threshold suits them. Knoll's pattern dither picks sixteen
   * entries, each making up for the error of those before, and lays them on the matrix from dark to light.
   */
  private mix(red: number, green: number, blue: number, start: number): void {
    const { search, mixtures, brightness } = this;
    let wantedRed = red;
    let wantedGreen = green;
    let wantedBlue = blue;
    for (let count = 0; count < BAYER.length; count++) {
      const entry = search.indexOf(clampLevel(wantedRed), clampLevel(wantedGreen), clampLevel(wantedBlue));
      wantedRed += red - search.reds[entry];
      wantedGreen += green - search.greens[entry];
      wantedBlue += blue - search.blues[entry];
      let at = start + count;
      for (; at > start && brightness[mixtures[at - 1]] > brightness[entry]; at--) mixtures[at] = mixtures[at - 1];
      mixtures[at] = entry;
    }
  }
}

/** One pixel value for each pixel of the picture, top row first. */
export function ditherPicture(picture: Picture, mapper: ColourMapper, dither: Dither): Uint32Array {
  if (dither === 'floyd-steinberg') return floydSteinberg(picture, mapper);
  const { width, height, rgba } = picture;
  const values = new Uint32Array(width * height);
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      const red = rgba[4 * pixel];
      const green = rgba[4 * pixel + 1];
      const blue = rgba[4 * pixel + 2];
      values[pixel] = dither === 'ordered' ? mapper.ordered(red, green, blue, x, y) : mapper.nearest(red, green, blue);
    }
  }
  return values;
}

/** Each pixel's error goes 7/16 to the right, and 3/16, 5/16 and 1/16 to the three pixels below. */
function floydSteinberg({ width, height, rgba }: Picture, mapper: ColourMapper): Uint32Array {
  const values = new Uint32Array(width * height);
  // Three guns a pixel, with a spare pixel at each end to take what falls off the picture.
  let thisRow = new Float32Array(3 * (width + 2));
  let nextRow = new Float32Array(3 * (width + 2));
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0, at = 3; x < width; x++, pixel++, at += 3) {
      const red = clampLevel(rgba[4 * pixel] + thisRow[at]);
      const green = clampLevel(rgba[4 * pixel + 1] + thisRow[at + 1]);
      const blue = clampLevel(rgba[4 * pixel + 2] + thisRow[at + 2]);
      const value = mapper.nearest((red + 0.5) | 0, (green + 0.5) | 0, (blue + 0.5) | 0);
      const shown = mapper.colourOf(value);
      values[pixel] = value;
      spread(red - redOf(shown), thisRow, nextRow, at);
      spread(green - greenOf(shown), thisRow, nextRow, at + 1);
      spread(blue - blueOf(shown), thisRow, nextRow, at + 2);
    }
    [thisRow, nextRow] = [nextRow, thisRow.fill(0)];
  }
  return values;
}

function spread(error: number, thisRow: Float32Array, nextRow: Float32Array, at: number): void {
  thisRow[at + 3] += (error * 7) / 16;
  nextRow[at - 3] += (error * 3) / 16;
  nextRow[at] += (error * 5) / 16;
  nextRow[at + 3] += error / 16;
}
