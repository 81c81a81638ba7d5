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

  write(pixels: Int32Array, colours: Int32Array, count: number): void {
    this.pixelValues?.convert(pixels, colours, count);
    // A plain copy need not read the old pixel, which saves a wait for memory.
    if (this.operation === 'COPY' && this.planes === this.frameBuffer.allPlanes) this.replace(pixels, colours, count);
    else this.combine(pixels, colours, count);
    this.frameBuffer.writes += count;
  }

  private replace(pixels: Int32Array, values: Int32Array, count: number): void {
    const { page, sourceLines, sourceLine } = this;
    const { width } = this.frameBuffer;
    for (let at = 0; at < count; at++) {
      const pixel = pixels[at];
      const address = (Math.imul(yOf(pixel), width) + xOf(pixel)) | 0;
      page[address] = values[at];
      if (sourceLines !== null) sourceLines[address] = sourceLine;
    }
  }

  private combine(pixels: Int32Array, values: Int32Array, count: number): void {
    const { frameBuffer, page, sourceLines } = this;
    for (let at = 0; at < count; at++) {
      const address = yOf(pixels[at]) * frameBuffer.width + xOf(pixels[at]);
      const { keep, flip } = frameBuffer.rasterOp(values[at], this.operation);
      page[address] = (page[address] & keep) ^ flip;
      if (sourceLines !== null) sourceLines[address] = this.sourceLine;
    }
  }
}
