import { CORNER_SIZE, PIECE_SIZE } from './assembly.ts';
import { X, Y } from './vertices.ts';
import type { Scissor } from './viewport.ts';

/** The first pixel centre at or after `edge`, held between two bounds. */
function firstCentre(edge: number, lowest: number, highest: number): number {
  return edge <= lowest ? lowest : edge >= highest ? highest : Math.ceil(edge) | 0;
}

/**
 * The rasterizer: finds the pixels whose centres a triangle covers, a row at a time from the bottom. Left and bottom
 * edges are in, right and top edges out, so triangles that share an edge share no pixel and leave none out.
 */
export class TriangleScan {
  /** The current span: row `y`, from `left` up to but not including `right`. It may be empty. */
  y = 0;
  left = 0;
  right = 0;
  private endY = 0;
  /** Where the corners are in `pieces`, by height. */
  private low = 0;
  private middle = 0;
  private high = 0;

  constructor(
    private readonly pieces: Float32Array,
    private readonly scissor: Scissor,
  ) {}

  /** Moves to just below the first row of a piece, or below `lowestRow` if that is higher. */
  start(piece: number, lowestRow = 0): void {
    const { pieces, scissor } = this;
    const a = piece * PIECE_SIZE;
    const b = a + CORNER_SIZE;
    const c = b + CORNER_SIZE;
    const lower = pieces[a + Y] <= pieces[b + Y] ? a : b;
    const upper = a + b - lower;
    this.low = pieces[c + Y] < pieces[lower + Y] ? c : lower;
    this.high = pieces[c + Y] >= pieces[upper + Y] ? c : upper;
    this.middle = a + b + c - this.low - this.high;
    this.y = Math.max(lowestRow, firstCentre(pieces[this.low + Y], scissor.bottom, scissor.top)) - 1;
    this.endY = firstCentre(pieces[this.high + Y], scissor.bottom, scissor.top);
    this.left = 0;
    this.right = 0;
  }

  /** Moves up a row, or gives false at the top. */
  nextRow(): boolean {
    if (this.y + 1 >= this.endY) return false;
    this.y++;
    const { low, middle, high, scissor } = this;
    const long = this.crossing(low, high);
    const short = this.y < this.pieces[middle + Y] ? this.crossing(low, middle) : this.crossing(middle, high);
    const pastLong = firstCentre(long, scissor.left, scissor.right);
    const pastShort = firstCentre(short, scissor.left, scissor.right);
    this.left = Math.min(pastLong, pastShort);
    this.right = Math.max(pastLong, pastShort);
    return true;
  }

  /** Where an edge crosses this row. It multiplies before it divides, so a crossing on a pixel's centre is exact. */
  private crossing(from: number, to: number): number {
    const { pieces } = this;
    const run = pieces[to + X] - pieces[from + X];
    return pieces[from + X] + ((this.y - pieces[from + Y]) * run) / (pieces[to + Y] - pieces[from + Y]);
  }
}

/** Fills `counts` with the number of fragments in each piece, and gives the number of rows that the pieces cross. */
export function countFragments(scissor: Scissor, pieces: Float32Array, counts: Int32Array): number {
  const scan = new TriangleScan(pieces, scissor);
  let rows = 0;
  for (let piece = 0; piece < counts.length; piece++) {
    counts[piece] = 0;
    for (scan.start(piece); scan.nextRow(); rows++) counts[piece] += scan.right - scan.left;
  }
  return rows;
}
