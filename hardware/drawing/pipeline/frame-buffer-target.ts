import type { WriteOperation } from '../../bus/commands.ts';
import type { FrameBuffer } from '../../memory/frame-buffer.ts';
import type { LookupTable } from '../../memory/lookup-table.ts';
import { type FragmentMemory, xOf, yOf } from './fragment-memory.ts';
import type { FragmentTarget } from './fragments.ts';
import { type PixelValues, pixelValuesFor } from './pixel-values.ts';

interface Writing {
  readonly operation: WriteOperation;
  readonly sourceLine: number;
  readonly dithers: boolean;
}

const addressOf = (pixel: number, width: number): number => (Math.imul(yOf(pixel), width) + xOf(pixel)) | 0;

/** Turns a fragment's colour into a pixel value, banded or dithered, and writes it as the drawing state says. */
export class FrameBufferTarget implements FragmentTarget {
  private readonly frameBuffer: FrameBuffer;
  private readonly page: Int32Array;
  private readonly sourceLines: Int32Array | null;
  private readonly sourceLine: number;
  private readonly operation: WriteOperation;
  private readonly planes: number;
  /** Null at 24 planes, where the colour is the value. */
  private readonly pixelValues: PixelValues | null;

  constructor(
    frameBuffer: FrameBuffer,
    table: LookupTable,
    { operation, sourceLine, dithers }: Writing,
    readonly memory: FragmentMemory,
  ) {
    this.frameBuffer = frameBuffer;
    this.page = frameBuffer.drawn;
    this.sourceLines = frameBuffer.sourceLines();
    this.sourceLine = sourceLine;
    this.operation = operation;
    this.planes = frameBuffer.writablePlanes;
    this.pixelValues = table.planes === 24 ? null : pixelValuesFor(table, dithers);
  }

  write(pixels: Int32Array, colours: Int32Array, first: number, end: number): void {
    this.pixelValues?.convert(pixels, colours, first, end);
    // A plain copy need not read the old pixel, which saves a wait for memory.
    if (this.operation === 'COPY' && this.planes === this.frameBuffer.allPlanes) this.replace(pixels, colours, first, end);
    else this.combine(pixels, colours, first, end);
    this.frameBuffer.writes += end - first;
  }

  private replace(pixels: Int32Array, values: Int32Array, first: number, end: number): void {
    const { page, sourceLines, sourceLine } = this;
    const { width } = this.frameBuffer;
    if (sourceLines === null) {
      for (let at = first; at < end; at++) page[addressOf(pixels[at], width)] = values[at];
      return;
    }
    for (let at = first; at < end; at++) {
      const address = addressOf(pixels[at], width);
      page[address] = values[at];
      sourceLines[address] = sourceLine;
    }
  }

  private combine(pixels: Int32Array, values: Int32Array, first: number, end: number): void {
    const { frameBuffer, page, sourceLines } = this;
    for (let at = first; at < end; at++) {
      const address = addressOf(pixels[at], frameBuffer.width);
      const { keep, flip } = frameBuffer.rasterOp(values[at], this.operation);
      page[address] = (page[address] & keep) ^ flip;
      if (sourceLines !== null) sourceLines[address] = this.sourceLine;
    }
  }
}
