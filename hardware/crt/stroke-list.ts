import { firstWhere } from '../common/search.ts';
import type { Nanoseconds, Rgb } from '../common/units.ts';
import { SPOT_SIGMA } from './spot.ts';
import type { Stroke } from './strokes.ts';

const FIELDS = 8;

/** A stroke object that is reused, so that reading a list allocates nothing. */
type StrokeBuffer = { -readonly [Field in keyof Stroke]: Stroke[Field] };

export const newStrokeBuffer = (): StrokeBuffer => ({
  x0: 0,
  y0: 0,
  x1: 0,
  y1: 0,
  offsetNs: 0,
  durationNs: 0,
  colour: 0,
  charge: 0,
});

/** The strokes of one pass, in one array. As objects, the thousands in every refresh would keep the collector busy. */
export class StrokeList {
  length = 0;
  /** The length of them all together, in screen widths, each taken along its longer axis. */
  extent = 0;
  /** Roughly the most light that any of them leaves, where a line at full speed leaves 1. */
  brightest = 0;
  /** The colour that all of them have, apart from the black ones. It is null if there are several. */
  onlyColour: Rgb | null = 0;
  /** The charge of all that are not black. */
  private litCharge = 0;
  /** Whether a snapshot of the tube reads this same list. */
  isShared = false;
  private numbers: Float64Array;

  /** @param unused a list that nothing will read again. Taking over its array is much faster than using new memory. */
  constructor(expected = 0, unused?: StrokeList) {
    const room = FIELDS * (expected + 16);
    const fits = unused && unused.numbers.length >= FIELDS * expected && unused.numbers.length <= 4 * room;
    this.numbers = fits ? unused.numbers : new Float64Array(room);
  }

  /** The offset at which the last stroke ends. */
  get endNs(): Nanoseconds {
    const at = FIELDS * (this.length - 1);
    return at < 0 ? 0 : this.numbers[at + 4] + this.numbers[at + 5];
  }

  push({ x0, y0, x1, y1, offsetNs, durationNs, colour, charge }: Stroke): void {
    const at = FIELDS * this.length++;
    if (at === this.numbers.length) this.grow();
    const { numbers } = this;
    numbers[at] = x0;
    numbers[at + 1] = y0;
    numbers[at + 2] = x1;
    numbers[at + 3] = y1;
    numbers[at + 4] = offsetNs;
    numbers[at + 5] = durationNs;
    numbers[at + 6] = colour;
    numbers[at + 7] = charge;
    const extent = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
    this.extent += extent;
    if (charge > this.brightest * (extent + SPOT_SIGMA)) this.brightest = charge / (extent + SPOT_SIGMA);
    if (colour === 0) return;
    this.litCharge += charge;
    if (colour !== this.onlyColour) this.onlyColour = this.onlyColour === 0 ? colour : null;
  }

  /** The total charge, with each stroke's weighted by its colour. Black must have no weight. */
  weightedCharge(weightOf: (colour: Rgb) => number): number {
    if (this.onlyColour !== null) return this.litCharge * weightOf(this.onlyColour);
    const { numbers } = this;
    let total = 0;
    for (let at = 0; at < FIELDS * this.length; at += FIELDS) total += numbers[at + 7] * weightOf(numbers[at + 6] | 0);
    return total;
  }

  read(index: number, stroke: StrokeBuffer): Stroke {
    const { numbers } = this;
    const at = FIELDS * index;
    stroke.x0 = numbers[at];
    stroke.y0 = numbers[at + 1];
    stroke.x1 = numbers[at + 2];
    stroke.y1 = numbers[at + 3];
    stroke.offsetNs = numbers[at + 4];
    stroke.durationNs = numbers[at + 5];
    stroke.colour = numbers[at + 6] | 0;
    stroke.charge = numbers[at + 7];
    return stroke;
  }

  /** As in an array, index −1 is the last. */
  at(index: number): Stroke | undefined {
    const place = index < 0 ? index + this.length : index;
    return place >= 0 && place < this.length ? this.read(place, newStrokeBuffer()) : undefined;
  }

  /** The stroke is a buffer that is reused, so it must be copied to be kept. */
  forEach(take: (stroke: Stroke) => void): void {
    const buffer = newStrokeBuffer();
    for (let index = 0; index < this.length; index++) take(this.read(index, buffer));
  }

  toArray(): Stroke[] {
    return Array.from({ length: this.length }, (_, index) => this.read(index, newStrokeBuffer()));
  }

  /** The index of the first stroke that begins at or after an offset. */
  indexFrom(offsetNs: Nanoseconds): number {
    return firstWhere(0, this.length, (index) => this.numbers[FIELDS * index + 4] >= offsetNs);
  }

  /** Whether another list has this one's last stroke, in the same place. */
  lastIsIn(other: StrokeList): boolean {
    if (other.length < this.length) return false;
    for (let at = FIELDS * (this.length - 1); at < FIELDS * this.length; at++) {
      if (this.numbers[at] !== other.numbers[at]) return false;
    }
    return true;
  }

  private grow(): void {
    const larger = new Float64Array(2 * this.numbers.length);
    larger.set(this.numbers);
    this.numbers = larger;
  }
}
