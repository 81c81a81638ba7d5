/** How much of a ten-degree field is flashing, from a grid of samples over the glass. */

import type { Region } from '../../protocol/region.ts';
import type { Shown } from './flash-rules.ts';
import { COLUMNS as GRID_COLUMNS, ROWS as GRID_ROWS, SAMPLES } from './flash-samples.ts';

/** WCAG's estimate of ten degrees of the field of view, in CSS pixels. */
export const FIELD = { width: 341, height: 256 };

/** An import is looked up at each use, which the loops here cannot afford. */
const [COLUMNS, ROWS] = [GRID_COLUMNS, GRID_ROWS];

/** The field in samples. It may be larger than the grid. */
function fieldOn(shown: Shown): { columns: number; rows: number } {
  return {
    columns: Math.max(1, Math.round((FIELD.width / shown.width) * COLUMNS)),
    rows: Math.max(1, Math.round((FIELD.height / shown.height) * ROWS)),
  };
}

/** The cells of the grid that are nearest to a region. */
function cellsOf({ left, top, width, height }: Region): [left: number, top: number, columns: number, rows: number] {
  const [column, row] = [Math.round(left * COLUMNS), Math.round(top * ROWS)];
  return [column, row, Math.round((left + width) * COLUMNS) - column, Math.round((top + height) * ROWS) - row];
}

export class FlashArea {
  /** When each sample last flashed too fast. */
  readonly flashedAtMs = new Float64Array(SAMPLES).fill(-Infinity);
  /** How many flashing samples lie above and left of each corner of the grid. */
  private readonly sums = new Int32Array((COLUMNS + 1) * (ROWS + 1));

  clear(): void {
    this.flashedAtMs.fill(-Infinity);
  }

  markRegion(region: Region, wallMs: number): void {
    const [left, top, columns, rows] = cellsOf(region);
    for (let row = top; row < top + rows; row++) {
      this.flashedAtMs.fill(wallMs, row * COLUMNS + left, row * COLUMNS + left + columns);
    }
  }

  /** Marks at `wallMs` every sample that has flashed in another area since an instant. */
  markFrom(other: FlashArea, sinceMs: number, wallMs: number): void {
    const { flashedAtMs } = other;
    for (let sample = 0; sample < flashedAtMs.length; sample++) {
      if (flashedAtMs[sample] >= sinceMs) this.flashedAtMs[sample] = wallMs;
    }
  }

  /** A new area, with the samples that have flashed since an instant marked at `wallMs`. */
  markedSince(sinceMs: number, wallMs: number): FlashArea {
    const area = new FlashArea();
    area.markFrom(this, sinceMs, wallMs);
    return area;
  }

  /** Gives a function that counts a region's samples that have flashed since an instant, until this area is next asked. */
  counter(sinceMs: number): (region: Region) => number {
    this.sum(sinceMs);
    return (region) => this.count(...cellsOf(region));
  }

  /** The largest share of any field on this tube that has flashed since an instant. */
  worstShare(sinceMs: number, shown: Shown): number {
    this.sum(sinceMs);
    const { columns, rows } = fieldOn(shown);
    let most = 0;
    for (let top = 0; top <= Math.max(0, ROWS - rows); top++) {
      for (let left = 0; left <= Math.max(0, COLUMNS - columns); left++) {
        most = Math.max(most, this.count(left, top, columns, rows));
      }
    }
    return most / (columns * rows);
  }

  /** The same for a field that lies across this tube and another of its size, touching it on any side. */
  worstShareWith(other: FlashArea, sinceMs: number, shown: Shown): number {
    this.sum(sinceMs);
    other.sum(sinceMs);
    const { columns, rows } = fieldOn(shown);
    let most = 0;
    for (const [first, second] of [
      [this, other],
      [other, this],
    ]) {
      const look = (left: number, top: number, secondLeft: number, secondTop: number): void => {
        const count = first.count(left, top, columns, rows) + second.count(secondLeft, secondTop, columns, rows);
        most = Math.max(most, count);
      };
      for (let top = 0; top <= Math.max(0, ROWS - rows); top++) {
        for (let left = COLUMNS - columns; left < COLUMNS; left++) look(left, top, left - COLUMNS, top);
      }
      for (let left = 0; left <= Math.max(0, COLUMNS - columns); left++) {
        for (let top = ROWS - rows; top < ROWS; top++) look(left, top, left, top - ROWS);
      }
    }
    return most / (columns * rows);
  }

  /** Of the part of a rectangle that lies on the grid. */
  private count(left: number, top: number, columns: number, rows: number): number {
    const [from, to] = [Math.max(0, left), Math.min(COLUMNS, left + columns)];
    const above = Math.max(0, top) * (COLUMNS + 1);
    const below = Math.min(ROWS, top + rows) * (COLUMNS + 1);
    return this.sums[below + to] - this.sums[below + from] - this.sums[above + to] + this.sums[above + from];
  }

  private sum(sinceMs: number): void {
    const { sums, flashedAtMs } = this;
    for (let row = 0; row < ROWS; row++) {
      let inRow = 0;
      for (let column = 0; column < COLUMNS; column++) {
        if (flashedAtMs[row * COLUMNS + column] >= sinceMs) inRow++;
        const above = row * (COLUMNS + 1) + column + 1;
        sums[above + COLUMNS + 1] = sums[above] + inRow;
      }
    }
  }
}
