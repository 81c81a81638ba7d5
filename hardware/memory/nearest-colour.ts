import { blueOf, greenOf, redOf } from '../colour.ts';
import type { Rgb } from '../units.ts';

/** The colour cube is cut into cells 4 levels wide, each inside one 16 wide, inside one 64 wide. */
const FINEST_SHIFT = 2;
const COARSEST_SHIFT = 6;
const SHIFT_STEP = 2;

/**
 * Finds the entry nearest to a colour, by straight-line distance between gun levels; the lowest index wins a tie.
 * The answer is exact. It is quick because each cell of the colour cube, when first met, lists the few entries that
 * can be nearest to anything in it (Heckbert's locally sorted search, 1982).
 */
export class NearestColour {
  readonly reds: Int32Array;
  readonly greens: Int32Array;
  readonly blues: Int32Array;
  /** Lists of entries, end to end, each led by its length. Position 0 is unused, so that it can mean "not made yet". */
  private readonly lists: number[] = [0];
  private readonly everyEntry: number;
  /** For each width of cell, where each cell's list starts. */
  private readonly listOfCell: Int32Array[] = [];

  constructor(colours: ArrayLike<Rgb>) {
    this.reds = Int32Array.from(colours, redOf);
    this.greens = Int32Array.from(colours, greenOf);
    this.blues = Int32Array.from(colours, blueOf);
    const firstOfEach = new Map<Rgb, number>();
    for (let entry = 0; entry < colours.length; entry++) {
      if (!firstOfEach.has(colours[entry])) firstOfEach.set(colours[entry], entry);
    }
    this.everyEntry = this.lists.length;
    this.lists.push(firstOfEach.size, ...firstOfEach.values());
    for (let shift = FINEST_SHIFT; shift <= COARSEST_SHIFT; shift += SHIFT_STEP) {
      this.listOfCell.push(new Int32Array((256 >> shift) ** 3));
    }
  }

  /** Guns are whole numbers from 0 to 255. */
  indexOf(red: number, green: number, blue: number): number {
    const { lists, reds, greens, blues } = this;
    const start = this.listOfCell[0][cellOf(red, green, blue, FINEST_SHIFT)] || this.listFor(red, green, blue, 0);
    const end = start + lists[start];
    let nearest = lists[end];
    if (end === start + 1) return nearest;
    let least = 1 << 20;
    for (let at = start + 1; at <= end; at++) {
      const entry = lists[at];
      const distance = square(reds[entry] - red) + square(greens[entry] - green) + square(blues[entry] - blue);
      if (distance < least) {
        least = distance;
        nearest = entry;
      }
    }
    return nearest;
  }

  private listFor(red: number, green: number, blue: number, depth: number): number {
    const cells = this.listOfCell[depth];
    if (!cells) return this.everyEntry;
    const shift = FINEST_SHIFT + depth * SHIFT_STEP;
    const cell = cellOf(red, green, blue, shift);
    cells[cell] ||= this.narrow(this.listFor(red, green, blue, depth + 1), red, green, blue, shift);
    return cells[cell];
  }

  /** Keeps the entries that come as near to the cell as the best entry is from the cell's farthest corner. */
  private narrow(wider: number, red: number, green: number, blue: number, shift: number): number {
    const { lists, reds, greens, blues } = this;
    if (lists[wider] === 1) return wider;
    const span = (1 << shift) - 1;
    const lowRed = red & ~span;
    const lowGreen = green & ~span;
    const lowBlue = blue & ~span;
    const end = wider + lists[wider];
    let bound = 1 << 20;
    for (let at = wider + 1; at <= end; at++) {
      const entry = lists[at];
      const farthest =
        farSquared(reds[entry] - lowRed, span) +
        farSquared(greens[entry] - lowGreen, span) +
        farSquared(blues[entry] - lowBlue, span);
      bound = Math.min(bound, farthest);
    }
    const start = lists.push(0) - 1;
    for (let at = wider + 1; at <= end; at++) {
      const entry = lists[at];
      const closest =
        nearSquared(reds[entry] - lowRed, span) +
        nearSquared(greens[entry] - lowGreen, span) +
        nearSquared(blues[entry] - lowBlue, span);
      if (closest <= bound) lists.push(entry);
    }
    lists[start] = lists.length - start - 1;
    return start;
  }
}

function cellOf(red: number, green: number, blue: number, shift: number): number {
  const bits = 8 - shift;
  return ((((red >> shift) << bits) | (green >> shift)) << bits) | (blue >> shift);
}

const square = (value: number): number => value * value;

/** Squared distances from `offset` to the near and far ends of the range from 0 to `span`. */
const nearSquared = (offset: number, span: number): number => square(Math.max(0, -offset, offset - span));
const farSquared = (offset: number, span: number): number => square(Math.max(offset, span - offset));
