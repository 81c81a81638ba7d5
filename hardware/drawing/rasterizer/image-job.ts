import type { FittedPicture, WriteOperation } from '../../bus/commands.ts';
import type { Job } from '../../bus/work.ts';
import type { Nanoseconds } from '../../common/units.ts';
import type { FrameBuffer } from '../../memory/frame-buffer.ts';

/** As in a filled span, one memory cycle writes a word of four pixels. */
const PIXELS_A_CYCLE = 4;

/** Copies a picture into the page being drawn, from the top row down, under the write operation and the plane mask. */
export class ImageJob implements Job {
  readonly durationNs: Nanoseconds;
  private copied = 0;

  constructor(
    private readonly picture: FittedPicture,
    private readonly frameBuffer: FrameBuffer,
    private readonly operation: WriteOperation,
    private readonly sourceLine: number,
    private readonly cycleNs: Nanoseconds,
  ) {
    this.durationNs = Math.ceil(picture.values.length / PIXELS_A_CYCLE) * cycleNs;
  }

  workUntil(elapsedNs: Nanoseconds): void {
    const { width } = this.frameBuffer;
    const due = Math.min(this.picture.values.length, Math.floor(elapsedNs / this.cycleNs) * PIXELS_A_CYCLE);
    while (this.copied < due) this.copyRun(Math.min(due - this.copied, width - (this.copied % width)));
  }

  /** Copies the next `count` pixels, which lie in one row. */
  private copyRun(count: number): void {
    const { frameBuffer, copied } = this;
    const { width, height, drawn } = frameBuffer;
    const { values } = this.picture;
    const start = (height - 1 - Math.floor(copied / width)) * width + (copied % width);
    // Each plane is written on its own, so the operations for all zeros and all ones give that for any value.
    const zeros = frameBuffer.rasterOp(0, this.operation);
    const ones = frameBuffer.rasterOp(frameBuffer.allPlanes, this.operation);
    for (let i = 0; i < count; i++) {
      const value = values[copied + i];
      const old = drawn[start + i];
      drawn[start + i] = (((old & ones.keep) ^ ones.flip) & value) | (((old & zeros.keep) ^ zeros.flip) & ~value);
    }
    frameBuffer.sourceLines()?.fill(this.sourceLine, start, start + count);
    frameBuffer.writes += count;
    this.copied += count;
  }
}
