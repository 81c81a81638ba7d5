import { blueOf, greenOf, redOf } from '../colour.ts';
import type { Machine } from '../machine.ts';
import { type ColourMapper, DirectMapper, TableMapper } from '../memory/dither.ts';
import type { FrameBuffer, WriteOperation } from '../memory/frame-buffer.ts';
import type { LookupTable } from '../memory/lookup-table.ts';
import type { Rgb } from '../units.ts';
import type { FragmentTarget } from './fragments.ts';

/** Frozen, so that snapshots share the mapper's caches and do not copy them. */
interface Mapping {
  readonly tableWrites: number;
  readonly mapper: ColourMapper;
}

const mappings = new WeakMap<LookupTable, Mapping>();

function mappingFor(table: LookupTable): Mapping {
  const known = mappings.get(table);
  if (known?.tableWrites === table.writes) return known;
  const mapper = table.isDirect ? new DirectMapper(table.planes) : new TableMapper(table.colours);
  const mapping = Object.freeze({ tableWrites: table.writes, mapper });
  mappings.set(table, mapping);
  return mapping;
}

/** Turns a fragment's colour into a pixel value, banded or dithered, and writes it as the processor's registers say. */
export class FrameBufferTarget implements FragmentTarget {
  private readonly frameBuffer: FrameBuffer;
  private readonly pixels: Int32Array;
  private readonly authors: Int32Array | null;
  private readonly sourceLine: number;
  private readonly operation: WriteOperation;
  private readonly planes: number;
  /** Null at 24 planes, where the colour is the value. */
  private readonly mapping: Mapping | null;
  /** Fragments come in no order that an error could be passed along, so every dither is the ordered one. */
  private readonly dithers: boolean;

  constructor(
    { frameBuffer, processor, table, settings }: Machine,
    readonly depths: Float32Array,
  ) {
    this.frameBuffer = frameBuffer;
    this.pixels = frameBuffer.drawn;
    this.authors = frameBuffer.authors();
    this.sourceLine = processor.line;
    this.operation = processor.registers.operation;
    this.planes = frameBuffer.writablePlanes;
    this.mapping = table.planes === 24 ? null : mappingFor(table);
    this.dithers = settings.dither !== 'none';
  }

  write(x: number, y: number, colour: Rgb): void {
    const { frameBuffer, pixels, planes } = this;
    const at = y * frameBuffer.width + x;
    const value = this.mapping ? this.pixelValue(this.mapping.mapper, colour, x, y) : colour;
    if (this.operation === 'COPY') {
      pixels[at] = (pixels[at] & ~planes) | (value & planes);
    } else {
      const { keep, flip } = frameBuffer.pen(value, this.operation);
      pixels[at] = (pixels[at] & keep) ^ flip;
    }
    if (this.authors) this.authors[at] = this.sourceLine;
    frameBuffer.writes++;
  }

  private pixelValue(mapper: ColourMapper, colour: Rgb, x: number, y: number): number {
    return this.dithers
      ? mapper.ordered(redOf(colour), greenOf(colour), blueOf(colour), x, y)
      : mapper.nearest(redOf(colour), greenOf(colour), blueOf(colour));
  }
}
