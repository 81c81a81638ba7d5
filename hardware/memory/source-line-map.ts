/**
 * Which line of the program last wrote each pixel of one page.
 *
 * It is read only when a user clicks a pixel, and painting every shape into it would double the cost of drawing. So
 * shapes wait in a queue, and are painted when the map is read or the queue is full. A shape that covers the whole
 * screen empties the queue, so an animation that clears each picture never paints the map at all.
 */
import { COPY, type Copier } from '../common/snapshot.ts';
import type { RasterOp } from './frame-buffer.ts';

/** Pixels that are written in numbered steps. It never changes, so it can be painted again at any time. */
export interface Shape {
  readonly steps: number;
  /** Roughly how many numbers it holds. */
  readonly storedNumbers: number;
  /** Whether its steps together write every pixel of the screen. */
  readonly coversScreen?: boolean;
  /** Paints the steps from `from` up to `to`, and gives the number of pixels written. */
  paint(pixels: Int32Array, rasterOp: RasterOp, from: number, to: number): number;
}

interface Write {
  readonly shape: Shape;
  readonly sourceLine: number;
  readonly from: number;
  to: number;
}

/** These bound the queue to some tens of milliseconds of painting, and to a few megabytes. */
const MOST_QUEUED_STEPS = 2 ** 24;
const MOST_QUEUED_NUMBERS = 2 ** 19;
const NUMBERS_IN_A_WRITE = 8;

export class SourceLineMap {
  private lines: Int32Array | null = null;
  /** Oldest first. Those before `painted` are already in `lines`. */
  private queue: Write[] = [];
  private painted = 0;
  private queuedSteps = 0;
  private queuedNumbers = 0;

  constructor(private readonly pixelCount: number) {}

  /** Only the newest write can still change, so the copy shares the others. */
  [COPY](copier: Copier): this {
    const queue = this.queue.slice(this.painted);
    if (queue.length > 0) queue[queue.length - 1] = copier.copy(queue[queue.length - 1]);
    return copier.copyFields(this, { queue, painted: 0 });
  }

  /** Records that a source line has written a shape's steps from `from` up to `to`. */
  record(shape: Shape, sourceLine: number, from: number, to: number): void {
    let write = from > 0 ? this.queue.at(-1) : undefined;
    if (write?.shape === shape) write.to = to;
    else {
      write = { shape, sourceLine, from, to };
      this.enqueue(write);
    }
    if (to === shape.steps && write.from === 0 && shape.coversScreen) {
      this.emptyQueue();
      this.enqueue(write);
    }
  }

  /** The map as it is now. A caller may write into it, but must ask for it again after any call of `record`. */
  read(): Int32Array {
    this.lines ??= new Int32Array(this.pixelCount);
    while (this.painted < this.queue.length) this.paintOldest();
    if (this.painted > 0) this.emptyQueue();
    return this.lines;
  }

  private enqueue(write: Write): void {
    while (this.queuedSteps > MOST_QUEUED_STEPS || this.queuedNumbers > MOST_QUEUED_NUMBERS) this.paintOldest();
    // Painted writes are dropped in batches, because dropping one moves all the others.
    if (4 * this.painted > this.queue.length) {
      this.queue = this.queue.slice(this.painted);
      this.painted = 0;
    }
    this.queue.push(write);
    this.queuedSteps += write.shape.steps;
    this.queuedNumbers += write.shape.storedNumbers + NUMBERS_IN_A_WRITE;
  }

  private paintOldest(): void {
    const { shape, sourceLine, from, to } = this.queue[this.painted++];
    this.lines ??= new Int32Array(this.pixelCount);
    shape.paint(this.lines, { keep: 0, flip: sourceLine }, from, to);
    this.queuedSteps -= shape.steps;
    this.queuedNumbers -= shape.storedNumbers + NUMBERS_IN_A_WRITE;
  }

  private emptyQueue(): void {
    this.queue = [];
    this.painted = this.queuedSteps = this.queuedNumbers = 0;
  }
}
