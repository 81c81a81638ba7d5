/** Turns strokes into segments, the records that the spot's kernel and its plain twin paint in batches. */
import type { FilmGrid } from './film-grid.ts';
import { SPOT_REACH } from './spot.ts';
import type { Stroke } from './strokes.ts';

/**
 * A segment is one straight movement of the spot over a film. Lengths are in texels, whose centres are whole numbers.
 *
 *    0, 1   x, y                      where it starts, or the centre of a dot
 *    2, 3   dx, dy                    how far it moves
 *    4      length                    0 for a dot
 *    5      reach                     how far to each side its light is worth painting
 *    6-9    left, right, top, bottom  the first and last columns and rows that it can light, all on the film
 *   10-12   peaks                     for each plane, the light at the centre of a dot, or of an endless line
 */
export const SEGMENT_FIELDS = 13;

/** Light below this share of white is left out at the edge of a stroke. It is under one level of sRGB. */
const FAINTEST = 2e-4;
/** A movement shorter than this many deviations is painted as a dot, whose peak is then at most 1 % too high. */
const LONGEST_DOT = 0.5;
const FULL_REACH = SPOT_REACH;
/** A stroke that is brighter than this is painted out to the spot's full reach. */
const FULLY_BRIGHT = FAINTEST * Math.exp(FULL_REACH ** 2 / 2);
const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

/** The first texel above a place, and the last one up to a place among `count`. Truncating is quicker than rounding. */
const firstAbove = (low: number): number => (low < 0 ? 0 : (low | 0) + 1);
const lastUpTo = (high: number, count: number): number => (high < 0 ? -1 : high >= count ? count - 1 : high | 0);

export class SegmentBatch {
  length = 0;
  /** The light that a unit of dose gives each plane, for the strokes that are added next. */
  readonly lightPerDose = new Float64Array(3);

  constructor(readonly fields: Float64Array) {}

  get isFull(): boolean {
    return SEGMENT_FIELDS * (this.length + 1) > this.fields.length;
  }

  /** Adds the piece of a stroke between two shares of its length, unless it is too faint or off the film. */
  add(grid: FilmGrid, stroke: Stroke, from: number, to: number): void {
    const { fields, lightPerDose } = this;
    const { scale, sigma, viewport } = grid;
    const wholeDx = (stroke.x1 - stroke.x0) * scale;
    const wholeDy = (stroke.y1 - stroke.y0) * scale;
    const dx = wholeDx * (to - from);
    const dy = wholeDy * (to - from);
    const length = Math.sqrt(dx * dx + dy * dy);
    const isDot = length < LONGEST_DOT * sigma;

    const dose = stroke.charge * (to - from) * scale * grid.sharpness;
    const peak = dose / (isDot ? ROOT_TWO_PI * sigma : length);
    const strongest = Math.max(lightPerDose[0], lightPerDose[1], lightPerDose[2]);
    const brightest = strongest * (length < ROOT_TWO_PI * sigma ? dose / (ROOT_TWO_PI * sigma) : peak);
    if (brightest < FAINTEST) return;

    const at = SEGMENT_FIELDS * this.length;
    fields[at] = (stroke.x0 - viewport.left) * scale + wholeDx * from - 0.5 + (isDot ? dx / 2 : 0);
    fields[at + 1] = (stroke.y0 - viewport.top) * scale + wholeDy * from - 0.5 + (isDot ? dy / 2 : 0);
    fields[at + 2] = isDot ? 0 : dx;
    fields[at + 3] = isDot ? 0 : dy;
    fields[at + 4] = isDot ? 0 : length;
    fields[at + 5] = sigma * (brightest > FULLY_BRIGHT ? FULL_REACH : Math.sqrt(2 * Math.log(brightest / FAINTEST)));
    fields[at + 10] = peak * lightPerDose[0];
    fields[at + 11] = peak * lightPerDose[1];
    fields[at + 12] = peak * lightPerDose[2];
    if (writeBox(grid, fields, at)) this.length++;
  }
}

/** Writes the box of texels that a segment can light, and gives false if the film has none of them. */
function writeBox({ width, height, sigma }: FilmGrid, fields: Float64Array, at: number): boolean {
  const x = fields[at];
  const y = fields[at + 1];
  const dx = fields[at + 2];
  const dy = fields[at + 3];
  const length = fields[at + 4];
  const reach = fields[at + 5];
  // Along the longer axis the light ends at its reach. Along the other, the corners of a slanted line stick out further.
  const isSteep = Math.abs(dy) > Math.abs(dx);
  const longer = Math.abs(isSteep ? dy : dx);
  const shorter = Math.abs(isSteep ? dx : dy);
  const corner = length === 0 ? reach : (reach * longer + FULL_REACH * sigma * shorter) / length;
  const marginX = isSteep ? corner : reach;
  const marginY = isSteep ? reach : corner;
  // These are the middle of the segment, and half of its box's size. They need no branch on the line's direction.
  const middleX = x + dx / 2;
  const middleY = y + dy / 2;
  const halfWidth = Math.abs(dx) / 2 + marginX;
  const halfHeight = Math.abs(dy) / 2 + marginY;
  fields[at + 6] = firstAbove(middleX - halfWidth);
  fields[at + 7] = lastUpTo(middleX + halfWidth, width);
  fields[at + 8] = firstAbove(middleY - halfHeight);
  fields[at + 9] = lastUpTo(middleY + halfHeight, height);
  return fields[at + 6] <= fields[at + 7] && fields[at + 8] <= fields[at + 9];
}
