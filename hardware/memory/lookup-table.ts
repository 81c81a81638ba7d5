/**
 * The lookup table and the converters behind it. With 15 planes or more there is no table: a pixel's bits drive the
 * guns directly. Not emulated: the snow that early tables made when written during a line.
 */
import { blueOf, greenOf, packRgb, redOf, snapLevel } from '../common/colour.ts';
import { COPY, type Copier } from '../common/snapshot.ts';
import type { Nanoseconds, Rgb } from '../common/units.ts';
import { defaultPalette } from './palettes.ts';
import { rotate, type TableCycle, type TableEdit, TableOverlay } from './table-overlay.ts';

/** Bits of red, green and blue in a direct-colour pixel, from its high end. */
export const DIRECT_BITS: Readonly<Record<number, readonly [number, number, number]>> = {
  15: [5, 5, 5],
  16: [5, 6, 5],
  24: [8, 8, 8],
};

export class LookupTable {
  /** The colour of each pixel value, as the program knows it. Empty at 24 planes, where the value is the colour. */
  readonly colours: Int32Array;
  readonly isDirect: boolean;
  /** Null for direct colour. */
  readonly overlay: TableOverlay | null;
  /** Entries written since power-on. */
  writes = 0;
  /** The bit of a plane that bypasses the table to show as white on black, or 0. */
  soloBit = 0;
  private readonly nearestEntries = new Map<Rgb, number>();

  constructor(
    readonly planes: number,
    readonly bitsPerGun: number,
    palette: readonly Rgb[] | null,
  ) {
    this.isDirect = planes in DIRECT_BITS;
    this.colours = new Int32Array(planes === 24 ? 0 : 2 ** planes);
    const defaults = this.isDirect ? [] : defaultPalette(planes);
    for (let value = 0; value < this.colours.length; value++) {
      this.colours[value] = this.isDirect ? this.expand(value) : this.snap(palette?.[value] ?? defaults[value]);
    }
    this.overlay = this.isDirect ? null : new TableOverlay(this.colours);
  }

  /** The remembered answers of `nearest` are quicker to find again than to copy. */
  [COPY](copier: Copier): this {
    return copier.copyFields(this, { nearestEntries: new Map() });
  }

  /** What each pixel value gives the guns, unless a plane is shown alone. Null where a value is its own colour. */
  get shownColours(): Int32Array | null {
    return this.planes === 24 ? null : (this.overlay?.shown ?? this.colours);
  }

  colourOf(value: number): Rgb {
    return this.planes === 24 ? value : this.colours[value];
  }

  /** What a pixel value gives the guns, with the user's edits and cycling. */
  shownColourOf(value: number): Rgb {
    if (this.soloBit) return value & this.soloBit ? 0xffffff : 0;
    return this.overlay ? this.overlay.shown[value] : this.colourOf(value);
  }

  /** Replaces the user's edits and cycling. The table that the program knows stays as it is. */
  layOver(edits: readonly TableEdit[], cycle: TableCycle | null, nowNs: Nanoseconds): void {
    const held = edits.map(([entry, colour]): TableEdit => [entry, this.snap(colour)]);
    this.writes += this.overlay?.lay(held, cycle, nowNs) ?? 0;
  }

  /** The user's cycling moves on between refreshes only, so that it never tears. */
  endRefresh(nowNs: Nanoseconds): void {
    this.writes += this.overlay?.turnUntil(nowNs) ?? 0;
  }

  /** Stores what the table's width can hold of a colour. */
  set(index: number, colour: Rgb): void {
    this.colours[index] = this.snap(colour);
    this.changed(index, index);
  }

  /** Moves each entry from `first` to `last` up by `steps`, round the end. */
  cycle(first: number, last: number, steps: number): void {
    const end = Math.min(last + 1, this.colours.length);
    if (first >= end || !this.overlay) return;
    rotate(this.colours.subarray(first, end), steps);
    rotate(this.overlay.homes.subarray(first, end), steps);
    this.changed(first, end - 1);
  }

  /** The pixel value nearest a colour. It is never the background's unless the colour is, so ink always shows. */
  nearest(colour: Rgb): number {
    if (colour === this.colourOf(0)) return 0;
    if (this.isDirect) return this.pack(colour) || this.dimmest(colour);
    let entry = this.nearestEntries.get(colour);
    if (entry === undefined) {
      entry = this.search(colour);
      if (this.nearestEntries.size < 65_536) this.nearestEntries.set(colour, entry);
    }
    return entry;
  }

  /** Turns pixel values into gun levels, from `from` up to `to`. */
  translate(values: Int32Array, visiblePlanes: number, video: Int32Array, from: number, to: number): void {
    const colours = this.shownColours;
    if (this.soloBit) for (let x = from; x < to; x++) video[x] = this.shownColourOf(values[x] & visiblePlanes);
    else if (!colours) for (let x = from; x < to; x++) video[x] = values[x] & visiblePlanes;
    else lookUp(colours, values, visiblePlanes, video, from, to);
  }

  private changed(first: number, last: number): void {
    this.writes += last - first + 1;
    this.overlay?.follow(first, last);
    if (this.nearestEntries.size > 0) this.nearestEntries.clear();
  }

  private search(colour: Rgb): number {
    let best = 1;
    let bestDistance = Infinity;
    for (let index = 1; index < this.colours.length && bestDistance > 0; index++) {
      const entry = this.colours[index];
      if (entry === this.colours[0]) continue;
      const distance =
        (redOf(entry) - redOf(colour)) ** 2 +
        (greenOf(entry) - greenOf(colour)) ** 2 +
        (blueOf(entry) - blueOf(colour)) ** 2;
      if (distance < bestDistance) [best, bestDistance] = [index, distance];
    }
    return best;
  }

  private snap(colour: Rgb): Rgb {
    const bits = this.bitsPerGun;
    return packRgb(snapLevel(redOf(colour), bits), snapLevel(greenOf(colour), bits), snapLevel(blueOf(colour), bits));
  }

  private pack(colour: Rgb): number {
    const [redBits, greenBits, blueBits] = DIRECT_BITS[this.planes];
    const code = (level: number, bits: number): number => Math.round((level * (2 ** bits - 1)) / 255);
    const red = code(redOf(colour), redBits) << (greenBits + blueBits);
    return red | (code(greenOf(colour), greenBits) << blueBits) | code(blueOf(colour), blueBits);
  }

  /** One step of the strongest gun, for a colour so dark that it would round to black. */
  private dimmest(colour: Rgb): number {
    const [, greenBits, blueBits] = DIRECT_BITS[this.planes];
    const strongest = Math.max(redOf(colour), greenOf(colour), blueOf(colour));
    if (greenOf(colour) === strongest) return 1 << blueBits;
    return redOf(colour) === strongest ? 1 << (greenBits + blueBits) : 1;
  }

  private expand(value: number): Rgb {
    const [redBits, greenBits, blueBits] = DIRECT_BITS[this.planes];
    const level = (code: number, bits: number): number =>
      Math.round(((code & (2 ** bits - 1)) * 255) / (2 ** bits - 1));
    const red = level(value >> (greenBits + blueBits), redBits);
    return packRgb(red, level(value >> blueBits, greenBits), level(value, blueBits));
  }
}

/** It takes four pixels in each turn, because counting and testing cost more than a lookup does. */
function lookUp(
  colours: Int32Array,
  values: Int32Array,
  planes: number,
  video: Int32Array,
  from: number,
  to: number,
): void {
  let x = from;
  for (; x + 3 < to; x += 4) {
    video[x] = colours[values[x] & planes];
    video[x + 1] = colours[values[x + 1] & planes];
    video[x + 2] = colours[values[x + 2] & planes];
    video[x + 3] = colours[values[x + 3] & planes];
  }
  for (; x < to; x++) video[x] = colours[values[x] & planes];
}
