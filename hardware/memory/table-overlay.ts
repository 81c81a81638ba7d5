/**
 * What the user does to the lookup table from outside the program: edited entries, and a cycling range. The guns get
 * the result, but drawing goes by the table that the program knows, so neither can ever change a pixel in memory.
 */
import { type Nanoseconds, type Rgb, SECOND } from '../common/units.ts';

export type TableEdit = readonly [entry: number, colour: Rgb];
/** A negative rate turns the range downward. */
export type TableCycle = readonly [first: number, last: number, stepsASecond: number];

const wrapped = (value: number, count: number): number => ((value % count) + count) % count;

/** Moves each element up by `steps`, round the end. */
export function rotate(range: Int32Array, steps: number): void {
  const before = range.slice();
  for (let offset = 0; offset < range.length; offset++) range[wrapped(offset + steps, range.length)] = before[offset];
}

export class TableOverlay {
  /** What each pixel value gives the guns. */
  readonly shown: Int32Array;
  /** Where each entry was before the program cycled it. An edit names that place, and so travels with its colour. */
  readonly homes: Int32Array;
  private edits = new Map<number, Rgb>();
  private cycle: TableCycle | null = null;
  /** The steps that the range has turned, with their fraction, up to the instant `turnedAtNs`. */
  private steps = 0;
  private turnedAtNs: Nanoseconds = 0;

  constructor(private readonly written: Int32Array) {
    this.shown = written.slice();
    this.homes = written.map((_, entry) => entry);
  }

  /** The entry that a `TableEdit` must name to change what this one shows now. */
  homeOf(entry: number): number {
    return this.homes[this.turned(entry, -1)];
  }

  /** Gives the number of entries that changed, as `turnUntil` does. */
  lay(edits: readonly TableEdit[], cycle: TableCycle | null, nowNs: Nanoseconds): number {
    this.edits = new Map(edits);
    if (!cycle || !this.cycle) [this.steps, this.turnedAtNs] = [0, nowNs];
    this.cycle = cycle;
    return this.follow(0, this.written.length - 1);
  }

  turnUntil(nowNs: Nanoseconds): number {
    if (!this.cycle) return 0;
    const [first, last, stepsASecond] = this.cycle;
    this.steps += (stepsASecond * (nowNs - this.turnedAtNs)) / SECOND;
    this.turnedAtNs = nowNs;
    return this.follow(first, last);
  }

  /** Takes up what is written in a range of entries. */
  follow(first: number, last: number): number {
    const { written, shown, edits, homes } = this;
    let changes = 0;
    for (let entry = first; entry <= last && entry < written.length; entry++) {
      const colour = edits.get(homes[entry]) ?? written[entry];
      const place = this.turned(entry, 1);
      if (shown[place] !== colour) changes++;
      shown[place] = colour;
    }
    return changes;
  }

  private turned(entry: number, direction: number): number {
    if (!this.cycle) return entry;
    const first = this.cycle[0];
    const last = Math.min(this.cycle[1], this.written.length - 1);
    if (entry < first || entry > last) return entry;
    return first + wrapped(entry - first + direction * Math.trunc(this.steps), last - first + 1);
  }
}
