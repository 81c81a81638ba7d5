import type { WriteOperation } from '../../bus/commands.ts';
import type { FrameBuffer } from '../../memory/frame-buffer.ts';
import type { LookupTable } from '../../memory/lookup-table.ts';
import { type FragmentTarget, REJECTED } from './fragments.ts';
import { type PixelValues, pixelValuesFor } from './pixel-values.ts';

interface Writing {
  readonly operation: WriteOperation;
  readonly sourceLine: number;
  readonly dithers: boolean;
}

/** Turns a fragment's colour into a pixel value, banded or dithered, and writes it as the drawing state says. */
export class FrameBufferTarget implements FragmentTarget {
  private readonly frameBuffer: FrameBuffer;
  private readonly pixels: Int32Array;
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
    readonly depths: Float32Array,
  ) {
    this.frameBuffer = frameBuffer;
    this.pixels = frameBuffer.drawn;
    this.sourceLines = frameBuffer.sourceLines();
    this.sourceLine = sourceLine;
    this.operation = operation;
    this.planes = frameBuffer.writablePlanes;
    this.pixelValues = table.planes === 24 ? null : pixelValuesFor(table, dithers);
  }

  writeSpan(colours: Int32Array, from: number, to: number, y: number): void {
    const { frameBuffer, pixels, planes, sourceLines } = this;
    const row = y * frameBuffer.width;
    // Not reading the old pixel saves a wait for memory on every span.
    const replaces = this.operation === 'COPY' && planes === frameBuffer.allPlanes;
    let writes = 0;
    this.pixelValues?.convert(colours, from, to, y);
    for (let x = from; x < to; x++) {
      const value = colours[x];
      if (value === REJECTED) continue;
      if (replaces) pixels[row + x] = value;
      else this.combine(row + x, value);
      if (sourceLines) sourceLines[row + x] = this.sourceLine;
      writes++;
    }
    frameBuffer.writes += writes;
  }

  private combine(address: number, value: number): void {
    const { keep, flip } = this.frameBuffer.rasterOp(value, this.operation);
    this.pixels[address] = (this.pixels[address] & keep) ^ flip;
  }
}
