/**
 * The frame buffer: two pages of bit planes, the bottom row first.
 * Not emulated: the packing of pixels into bytes (each has a word of its own here) and DRAM refresh.
 */
import type { WriteOperation } from '../bus/commands.ts';
import { type Shape, SourceLineMap } from './source-line-map.ts';

/** Every write operation, under any plane mask, is `pixel = (pixel & keep) ^ flip`. */
export interface RasterOp {
  readonly keep: number;
  readonly flip: number;
}

export class FrameBuffer {
  /** A page is allocated when it is first used, as most programs need one and a vector display none. */
  private readonly pages: Int32Array[] = [];
  /** One for each page, or none if source lines are not tracked. */
  private readonly sourceLineMaps: SourceLineMap[];
  readonly allPlanes: number;
  drawPage = 0;
  shownPage = 0;
  /** The planes that the program lets itself write, and those that the user has locked. */
  writeMask: number;
  protectedPlanes = 0;
  /** Pixels written since power-on. */
  writes = 0;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly planes: number,
    /** Whether to remember which line of the program last wrote each pixel. */
    tracksSourceLines = false,
  ) {
    this.allPlanes = 2 ** planes - 1;
    this.writeMask = this.allPlanes;
    this.sourceLineMaps = tracksSourceLines ? [0, 1].map(() => new SourceLineMap(width * height)) : [];
  }

  page(index: number): Int32Array {
    this.pages[index] ??= new Int32Array(this.width * this.height);
    return this.pages[index];
  }

  /**
   * Moves the pages into zeroed arrays that a kernel can reach, unless they are there already.
   * So the array of a page must not be held from one drawing command to the next.
   */
  keepPagesIn(arrays: readonly Int32Array[]): void {
    for (const [index, array] of arrays.entries()) {
      if (this.pages[index] && this.pages[index] !== array) array.set(this.pages[index]);
      this.pages[index] = array;
    }
  }

  get drawn(): Int32Array {
    return this.page(this.drawPage);
  }

  get shown(): Int32Array {
    return this.page(this.shownPage);
  }

  /**
   * The source line that last wrote each pixel of a page, 0 for none. Null unless source lines are tracked.
   * The array is up to date until the next `paint` or `recordPixels`, so ask for it again in each drawing command.
   */
  sourceLines(page: number = this.drawPage): Int32Array | null {
    return this.sourceLineMaps[page]?.read() ?? null;
  }

  /** Writes a shape's steps from `from` up to `to` into the page being drawn. */
  paint(shape: Shape, rasterOp: RasterOp, sourceLine: number, from: number, to: number): void {
    this.writes += shape.paint(this.drawn, rasterOp, from, to);
    if (this.sourceLineMaps.length > 0) this.sourceLineMaps[this.drawPage].record(shape, sourceLine, from, to);
  }

  /** Takes note of pixels that the caller has written into the page being drawn. */
  recordPixels(addresses: Int32Array, sourceLine: number): void {
    this.writes += addresses.length;
    if (this.sourceLineMaps.length > 0) this.sourceLineMaps[this.drawPage].recordPixels(addresses, sourceLine);
  }

  get writablePlanes(): number {
    return this.writeMask & ~this.protectedPlanes & this.allPlanes;
  }

  contains(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }

  rasterOp(value: number, operation: WriteOperation): RasterOp {
    const set = value & this.writablePlanes;
    const locked = this.allPlanes & ~this.writablePlanes;
    switch (operation) {
      case 'COPY':
        return { keep: locked, flip: set };
      case 'XOR':
        return { keep: this.allPlanes, flip: set };
      case 'OR':
        return { keep: this.allPlanes & ~set, flip: set };
      case 'AND':
        return { keep: set | locked, flip: 0 };
    }
  }
}
