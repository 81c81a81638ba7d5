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
  /** Whether a value takes the place of all of the old pixel. */
  private readonly replaces: boolean;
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
    this.replaces = operation === 'COPY' && frameBuffer.writablePlanes === frameBuffer.allPlanes;
    this.pixelValues = table.planes === 24 ? null : pixelValuesFor(table, dithers);
  }

  convert(pixels: Int32Array, colours: Int32Array, count: number): void {
    this.pixelValues?.convert(pixels, colours, count);
  }

  write(pixels: Int32Array, values: Int32Array, first: number, end: number): void {
    // A plain copy need not read the old pixel, which saves a wait for memory.
    if (this.replaces) this.replace(pixels, values, first, end);
    else this.combine(pixels, values, first, end);
    this.frameBuffer.writes += end - first;
  }

  /** It takes four fragments in each turn of its loop, because the engine checks every array again in each turn. */
  private replace(pixels: Int32Array, values: Int32Array, first: number, end: number): void {
    const { page, sourceLines, sourceLine } = this;
    const { width } = this.frameBuffer;
    let at = first;
    for (; at + 4 <= end; at += 4) {
      const a = addressOf(pixels[at], width);
      const b = addressOf(pixels[at + 1], width);
      const c = addressOf(pixels[at + 2], width);
      const d = addressOf(pixels[at + 3], width);
      page[a] = values[at];
      page[b] = values[at + 1];
      page[c] = values[at + 2];
      page[d] = values[at + 3];
      if (sourceLines === null) continue;
      sourceLines[a] = sourceLine;
      sourceLines[b] = sourceLine;
      sourceLines[c] = sourceLine;
      sourceLines[d] = sourceLine;
    }
    for (; at < end; at++) {
      const address = addressOf(pixels[at], width);
      page[address] = values[at];
      if (sourceLines !== null) sourceLines[address] = sourceLine;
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
