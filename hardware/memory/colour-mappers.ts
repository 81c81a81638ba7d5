// From true colours to pixel values. As in the textbooks, errors are measured in gun levels and not in light.

import { blueOf, greenOf, luminanceOf, packRgb, redOf, snapLevel } from '../common/colour.ts';
import { clamp, type Rgb } from '../common/units.ts';
import { DIRECT_BITS } from './lookup-table.ts';
import { cellOf, distanceSquared, NearestColour } from './nearest-colour.ts';

export const DITHERS = ['none', 'ordered', 'floyd-steinberg'] as const;
export type Dither = (typeof DITHERS)[number];

/** The colours that pixels can take. Guns are whole numbers from 0 to 255. */
export interface ColourMapper {
  /** The pixel value that comes nearest. */
  nearest(red: number, green: number, blue: number): number;
  /** The value for the pixel at (x, y), such that a 4 × 4 block of one colour averages to that colour. */
  ordered(red: number, green: number, blue: number, x: number, y: number): number;
  colourOf(value: number): Rgb;
  /** How far a dither may stray from the true colour, in gun levels. */
  readonly reach: number;
}

// biome-ignore format: a matrix
const BAYER = Uint8Array.of(
   0,  8,  2, 10,
  12,  4, 14,  6,
   3, 11,  1,  9,
  15,  7, 13,  5,
);

function bayerRank(x: number, y: number): number {
  return BAYER[((y & 3) << 2) | (x & 3)];
}

/** The level that a pixel of that rank takes, of `top` + 1 even levels. */
function ditheredStep(level: number, top: number, rank: number): number {
  return ((level * top) / 255 + (rank + 0.5) / BAYER.length) | 0;
}

/** A gun's level with the error that it is to make up for. Error that no colour can pay off must not pile up. */
export function levelWithError(level: number, error: number, reach: number): number {
  return clamp(level + clamp(error, -reach, reach), 0, 255);
}

/** Direct colour of 15 (5-5-5), 16 (5-6-5) or 24 planes, with red in the high bits. */
export class DirectMapper implements ColourMapper {
  readonly reach = 255;
  private readonly sideBits: number;
  private readonly greenBits: number;
  private readonly sideLevels: Uint8Array;
  private readonly greenLevels: Uint8Array;

  constructor(planes: number) {
    [this.sideBits, this.greenBits] = DIRECT_BITS[planes];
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

/** Colours share a mixture within cells 4 levels wide. One that is this near to an entry gets a finer, shorter one. */
const MIXTURE_SHIFT = 2;
const NEAR_SQUARED = 16;
const SHORT_MIXTURE = 4;

/** A lookup table, as it was when this was made. Make another when the table changes. */
export class TableMapper implements ColourMapper {
  private readonly colours: Int32Array;
  private readonly search: NearestColour;
  private readonly brightness: Float64Array;
  /** Where each cell's mixture starts. Position 0 is scratch space for short ones, and so means "not made yet". */
  private readonly mixtureOfCell = new Int32Array((256 >> MIXTURE_SHIFT) ** 3);
  private readonly mixtures: number[] = new Array(SHORT_MIXTURE).fill(0);

  constructor(
    colours: ArrayLike<Rgb>,
    readonly reach = 255,
  ) {
    this.colours = Int32Array.from(colours);
    this.search = new NearestColour(colours);
    this.brightness = Float64Array.from(colours, luminanceOf);
  }

  nearest(red: number, green: number, blue: number): number {
    return this.search.indexOf(red, green, blue);
  }

  ordered(red: number, green: number, blue: number, x: number, y: number): number {
    const nearest = this.search.indexOf(red, green, blue);
    const miss = distanceSquared(this.colours[nearest], red, green, blue);
    if (miss === 0) return nearest;
    if (miss < NEAR_SQUARED) {
      this.mix(red, green, blue, 0, SHORT_MIXTURE);
      return this.mixtures[bayerRank(x, y) >> 2];
    }
    const cell = cellOf(red, green, blue, MIXTURE_SHIFT);
    if (this.mixtureOfCell[cell] === 0) {
      this.mixtureOfCell[cell] = this.mixtures.length;
      this.mix(cellLevel(red), cellLevel(green), cellLevel(blue), this.mixtures.length, BAYER.length);
    }
    return this.mixtures[this.mixtureOfCell[cell] + bayerRank(x, y)];
  }

  colourOf(value: number): Rgb {
    return this.colours[value];
  }

  /**
   * A table's colours are unevenly spaced, so no one threshold suits them. Knoll's pattern dither picks `count`
   * entries, each making up for the error of those before, and lays them on the matrix from dark to light.
   */
  private mix(red: number, green: number, blue: number, start: number, count: number): void {
    const { search, colours, mixtures, brightness, reach } = this;
    let redError = 0;
    let greenError = 0;
    let blueError = 0;
    for (let end = start; end < start + count; end++) {
      const entry = search.indexOf(
        levelWithError(red, redError, reach),
        levelWithError(green, greenError, reach),
        levelWithError(blue, blueError, reach),
      );
      redError += red - redOf(colours[entry]);
      greenError += green - greenOf(colours[entry]);
      blueError += blue - blueOf(colours[entry]);
      let at = end;
      for (; at > start && brightness[mixtures[at - 1]] > brightness[entry]; at--) mixtures[at] = mixtures[at - 1];
      mixtures[at] = entry;
    }
  }
}

/** The level that stands for a cell. It runs from the first cell's bottom to the last one's top, so 0 and 255 stay. */
function cellLevel(level: number): number {
  return ((level >> MIXTURE_SHIFT) << MIXTURE_SHIFT) | (level >> (8 - MIXTURE_SHIFT));
}
