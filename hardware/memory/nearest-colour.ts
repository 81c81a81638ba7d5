import { blueOf, greenOf, redOf } from '../common/colour.ts';
import type { Rgb } from '../common/units.ts';

/** The colour cube is cut into cells 4 levels wide, each inside one 8 wide, and so on up to the whole cube. */
const FINEST_SHIFT = 2;
const WHOLE_CUBE_SHIFT = 8;

/**
 * Finds the entry nearest to a colour, by straight-line distance between gun levels; the lowest index wins a tie.
 * The answer is exact. It is quick because each cell of the colour cube, when first met, lists the few entries that
 * can be nearest to anything in it (after Heckbert's locally sorted search).
 */
export class NearestColour {
  private readonly colours: Int32Array;
  /** Lists of entries, end to end, each led by its length. Position 0 is unused, so that it can mean "not made yet". */
  private lists = new Uint16Array(1 << 16);
  private used = 1;
  /** Where each cell's list starts, by the shift that gives the cell's width. */
  private readonly listOfCell = Array.from(
    { length: WHOLE_CUBE_SHIFT + 1 },
    (_, shift) => new Int32Array(shift < FINEST_SHIFT ? 0 : (256 >> shift) ** 3),
  );
  private readonly finest = this.listOfCell[FINEST_SHIFT];

  constructor(colours: ArrayLike<Rgb>) {
    this.colours = Int32Array.from(colours);
    const firstOfEach = new Map<Rgb, number>();
    for (const [entry, colour] of this.colours.entries()) if (!firstOfEach.has(colour)) firstOfEach.set(colour, entry);
    this.listOfCell[WHOLE_CUBE_SHIFT][0] = this.used;
    this.lists.set([firstOfEach.size, ...firstOfEach.values()], this.used);
    this.used += firstOfEach.size + 1;
  }

  /** Guns are whole numbers from 0 to 255. */
  indexOf(red: number, green: number, blue: number): number {
    const list = this.finest[cellOf(red, green, blue, FINEST_SHIFT)] || this.listFor(red, green, blue, FINEST_SHIFT);
    return this.lists[list] === 1 ? this.lists[list + 1] : this.nearestIn(list, red, green, blue);
  }

  private nearestIn(list: number, red: number, green: number, blue: number): number {
    const { lists, colours } = this;
    let nearest = 0;
    let least = 1 << 20;
    for (let at = list + 1, end = list + lists[list]; at <= end; at++) {
      const distance = distanceSquared(colours[lists[at]], red, green, blue);
      if (distance < least) {
        least = distance;
        nearest = at;
      }
    }
    return lists[nearest];
  }

  private listFor(red: number, green: number, blue: number, shift: number): number {
    const cells = this.listOfCell[shift];
    const cell = cellOf(red, green, blue, shift);
    if (cells[cell] === 0) {
      const span = (1 << shift) - 1;
      const wider = this.listFor(red, green, blue, shift + 1);
      cells[cell] =
        this.lists[wider] === 1 ? wider : this.narrow(wider, red & ~span, green & ~span, blue & ~span, span);
    }
    return cells[cell];
  }

  /** Drops each entry that the cell's middle entry beats even at the corner that suits that entry best. */
  private narrow(wider: number, red: number, green: number, blue: number, span: number): number {
    this.makeRoom(this.lists[wider] + 1);
    const { lists, colours } = this;
    const half = span >> 1;
    const middle = colours[this.nearestIn(wider, red + half, green + half, blue + half)];
    const list = this.used++;
    for (let at = wider + 1, end = wider + lists[wider]; at <= end; at++) {
      const colour = colours[lists[at]];
      const lead =
        bestLead(redOf(colour), redOf(middle), red, span) +
        bestLead(greenOf(colour), greenOf(middle), green, span) +
        bestLead(blueOf(colour), blueOf(middle), blue, span);
      if (lead >= 0) lists[this.used++] = lists[at];
    }
    lists[list] = this.used - list - 1;
    return list;
  }

  private makeRoom(count: number): void {
    if (this.used + count <= this.lists.length) return;
    const larger = new Uint16Array(2 * this.lists.length);
    larger.set(this.lists);
    this.lists = larger;
  }
}

/** The number of the cell that holds a colour, where cells are 2^shift levels wide. */
export function cellOf(red: number, green: number, blue: number, shift: number): number {
  const bits = 8 - shift;
  return ((((red >> shift) << bits) | (green >> shift)) << bits) | (blue >> shift);
}

export function distanceSquared(colour: Rgb, red: number, green: number, blue: number): number {
  const redGap = redOf(colour) - red;
  const greenGap = greenOf(colour) - green;
  const blueGap = blueOf(colour) - blue;
  return redGap * redGap + greenGap * greenGap + blueGap * blueGap;
}

/** The most by which `level` is nearer than `rival`, in squared distance, to any level from `low` to `low + span`. */
function bestLead(level: number, rival: number, low: number, span: number): number {
  const end = level > rival ? low + span : low;
  return Math.imul(level - rival, 2 * end - level - rival);
}
