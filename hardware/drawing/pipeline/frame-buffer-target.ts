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
    frameBuffer.keepPagesIn(memory.pages);
    this.page = frameBuffer.drawn;
    this.sourceLine = sourceLine;
    this.operation = operation;
    this.replaces = operation === 'COPY' && frameBuffer.writablePlanes === frameBuffer.allPlanes;
    this.pixelValues = table.planes === 24 ? null : pixelValuesFor(table, dithers);
  }

  convert(pixels: Int32Array, colours: Int32Array, count: number): void {
    this.pixelValues?.convert(pixels, colours, count);
  }

  /** `pixels` and `values` must be arrays of the memory's block. */
  write(pixels: Int32Array, values: Int32Array, first: number, end: number): void {
    if (end === first) return;
    const { frameBuffer, page } = this;
    const { kernels, arrays } = this.memory.block;
    const addresses = arrays.addresses.subarray(first, end);
    if (kernels && this.replaces) {
      const at = first * Int32Array.BYTES_PER_ELEMENT;
      kernels.replacePixels(
        pixels.byteOffset + at,
        values.byteOffset + at,
        addresses.byteOffset,
        end - first,
        page.byteOffset,
        frameBuffer.width,
      );
    } else this.combine(pixels, values, first, end);
    frameBuffer.recordPixels(addresses, this.sourceLine);
  }

  /** Writes under any operation and plane mask. For a plain copy, it is the twin of the kernel `replacePixels`. */
  private combine(pixels: Int32Array, values: Int32Array, first: number, end: number): void {
    const { frameBuffer, page, replaces } = this;
    const { addresses } = this.memory.block.arrays;
    for (let at = first; at < end; at++) {
      const address = addressOf(pixels[at], frameBuffer.width);
      addresses[at] = address;
      if (replaces) page[address] = values[at];
      else {
        const { keep, flip } = frameBuffer.rasterOp(values[at], this.operation);
        page[address] = (page[address] & keep) ^ flip;
      }
    }
  }
}
