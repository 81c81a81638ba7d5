import { blueOf, greenOf, redOf } from '../../common/colour.ts';
import { Kernels } from '../../common/kernel-block.ts';
import type { Rgb } from '../../common/units.ts';
import { type ColourMapper, DirectMapper, TableMapper } from '../../memory/colour-mappers.ts';
import type { LookupTable } from '../../memory/lookup-table.ts';
import { xOf, yOf } from './fragment-memory.ts';
import code from './kernels/pixel-values.as.ts?wasm';

/** A shaded surface has a few thousand colours, each met at the sixteen places of the dither matrix. */
const SLOT_BITS = 12;
const PLACES = 16;
const UNKNOWN = -1;
/** 2³² over the golden ratio, as a signed integer. Multiplying by it sends similar colours to distant slots. */
const GOLDEN_HASH = 0x9e3779b1 | 0;

/** The most fragments that are copied into the kernel's block at a time. */
const GROUP_SIZE = 2048;

/** Arrays are given by their addresses, in the order of the parameters in kernels/pixel-values.as.ts. */
const KERNELS = new Kernels<{ lookUp(...addressesAndCounts: number[]): number }>(code);

const LAYOUT = {
  colourInSlot: [Int32Array, 1 << SLOT_BITS],
  values: [Int32Array, PLACES << SLOT_BITS],
  pixels: [Int32Array, GROUP_SIZE],
  colours: [Int32Array, GROUP_SIZE],
  misses: [Int32Array, GROUP_SIZE],
} as const;

/** Turns colours into a table's pixel values, and keeps the answers in a cache. It is frozen, so snapshots share it. */
class PixelValues {
  readonly tableWrites: number;
  private readonly mapper: ColourMapper;
  private readonly block = KERNELS.block(LAYOUT);
  /** Without a dither, every pixel counts as the first place of the matrix. */
  private readonly placeMask: number;

  constructor(
    table: LookupTable,
    private readonly dithers: boolean,
  ) {
    this.tableWrites = table.writes;
    this.mapper = table.isDirect ? new DirectMapper(table.planes) : new TableMapper(table.colours);
    this.placeMask = dithers ? 3 : 0;
    this.block.arrays.colourInSlot.fill(UNKNOWN);
    Object.freeze(this);
  }

  /** Replaces the colour of each of the first `count` fragments of a batch by its value. */
  convert(pixels: Int32Array, colours: Int32Array, count: number): void {
    for (let first = 0; first < count; first += GROUP_SIZE) {
      const end = Math.min(count, first + GROUP_SIZE);
      this.convertGroup(pixels.subarray(first, end), colours.subarray(first, end));
    }
  }

  /** The kernel converts the colours that are in the cache, and leaves the few others to `valueFor`. */
  private convertGroup(pixels: Int32Array, colours: Int32Array): void {
    const { kernels, arrays } = this.block;
    if (!kernels) {
      for (let at = 0; at < colours.length; at++) colours[at] = this.valueFor(colours[at], pixels[at]);
      return;
    }
    arrays.pixels.set(pixels);
    arrays.colours.set(colours);
    const missCount = kernels.lookUp(
      arrays.pixels.byteOffset,
      arrays.colours.byteOffset,
      colours.length,
      this.placeMask,
      arrays.colourInSlot.byteOffset,
      arrays.values.byteOffset,
      arrays.misses.byteOffset,
    );
    colours.set(arrays.colours.subarray(0, colours.length));
    for (let miss = 0; miss < missCount; miss++) {
      const at = arrays.misses[miss];
      colours[at] = this.valueFor(colours[at], pixels[at]);
    }
  }

  private valueFor(colour: Rgb, pixel: number): number {
    const { colourInSlot, values } = this.block.arrays;
    const x = xOf(pixel) & this.placeMask;
    const y = yOf(pixel) & this.placeMask;
    const slot = Math.imul(colour, GOLDEN_HASH) >>> (32 - SLOT_BITS);
    if (colourInSlot[slot] !== colour) this.giveSlot(slot, colour);
    const place = slot * PLACES + 4 * y + x;
    if (values[place] === UNKNOWN) values[place] = this.workOut(colour, x, y);
    return values[place];
  }

  private giveSlot(slot: number, colour: Rgb): void {
    const { colourInSlot, values } = this.block.arrays;
    colourInSlot[slot] = colour;
    for (let place = 0; place < PLACES; place++) values[slot * PLACES + place] = UNKNOWN;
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
