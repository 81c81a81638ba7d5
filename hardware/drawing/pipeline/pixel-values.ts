import { blueOf, greenOf, redOf } from '../../common/colour.ts';
import type { Rgb } from '../../common/units.ts';
import { type ColourMapper, DirectMapper, TableMapper } from '../../memory/colour-mappers.ts';
import type { LookupTable } from '../../memory/lookup-table.ts';
import { xOf, yOf } from './fragment-memory.ts';

/** A shaded surface has a few thousand colours, each met at the sixteen places of the dither matrix. */
const SLOT_BITS = 12;
const PLACES = 16;
const UNKNOWN = -1;
/** 2³² over the golden ratio, as a signed integer. Multiplying by it sends similar colours to distant slots. */
const GOLDEN_HASH = 0x9e3779b1 | 0;

/** Turns colours into a table's pixel values, and remembers the answers. It is frozen, so snapshots share it. */
class PixelValues {
  readonly tableWrites: number;
  private readonly mapper: ColourMapper;
  private readonly colourInSlot = new Int32Array(1 << SLOT_BITS).fill(UNKNOWN);
  private readonly values = new Int32Array(PLACES << SLOT_BITS);

  constructor(
    table: LookupTable,
    private readonly dithers: boolean,
  ) {
    this.tableWrites = table.writes;
    this.mapper = table.isDirect ? new DirectMapper(table.planes) : new TableMapper(table.colours);
    Object.freeze(this);
  }

  /** Replaces the colour of each of a batch's fragments from `first` up to `end` by its value. */
  convert(pixels: Int32Array, colours: Int32Array, first: number, end: number): void {
    const { colourInSlot, values } = this;
    const placeMask = this.dithers ? 3 : 0;
    for (let at = first; at < end; at++) {
      const colour = colours[at];
      const x = xOf(pixels[at]) & placeMask;
      const y = yOf(pixels[at]) & placeMask;
      const slot = Math.imul(colour, GOLDEN_HASH) >>> (32 - SLOT_BITS);
      if (colourInSlot[slot] !== colour) this.giveSlot(slot, colour);
      const place = slot * PLACES + 4 * y + x;
      if (values[place] === UNKNOWN) values[place] = this.workOut(colour, x, y);
      colours[at] = values[place];
    }
  }

  private giveSlot(slot: number, colour: Rgb): void {
    this.colourInSlot[slot] = colour;
    for (let place = 0; place < PLACES; place++) this.values[slot * PLACES + place] = UNKNOWN;
  }

  private workOut(colour: Rgb, x: number, y: number): number {
    return this.dithers
      ? this.mapper.ordered(redOf(colour), greenOf(colour), blueOf(colour), x, y)
      : this.mapper.nearest(redOf(colour), greenOf(colour), blueOf(colour));
  }
}

export type { PixelValues };

const known = new WeakMap<LookupTable, PixelValues>();

/** For the table as it is now. Whether a machine dithers is built into it, and so the same for each call on a table. */
export function pixelValuesFor(table: LookupTable, dithers: boolean): PixelValues {
  let values = known.get(table);
  if (values?.tableWrites !== table.writes) {
    values = new PixelValues(table, dithers);
    known.set(table, values);
  }
  return values;
}
