/**
 * Which line of the program last wrote each pixel of one page.
 *
 * It is read only when a user clicks a pixel, and painting every shape into it would double the cost of drawing. So
 * shapes wait in a queue, and are painted when the map is read or the queue is full. A shape that covers the whole
 * screen empties the queue, so an animation that clears each picture never paints the map at all.
 * Pixels that belong to no shape, such as a mesh's fragments, wait in the same queue as a list of their addresses.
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
  /** It is null for listed pixels, and then `from` and `to` are places in the list of addresses. */
  readonly shape: Shape | null;
  readonly sourceLine: number;
  readonly from: number;
  to: number;
}

/** These bound the queue to some tens of milliseconds of painting, and to a few megabytes. */
const MOST_QUEUED_STEPS = 2 ** 24;
const MOST_QUEUED_NUMBERS = 2 ** 19;
const NUMBERS_IN_A_WRITE = 8;
const MOST_LISTED_ADDRESSES = 2 ** 19;
/** A full queue is painted in batches, so that the map and the page do not keep pushing each other out of the cache. */
const FULLNESS_AFTER_OVERFLOW = 15 / 16;

export class SourceLineMap {
  private lines: Int32Array | null = null;
  /** The writes that are not yet in `lines`, oldest first. */
  private queue: Write[] = [];
  private queuedSteps = 0;
  private queuedNumbers = 0;
  /** The first `listed` entries are in use. The array is kept for the next picture, because fresh memory is slow. */
  private addresses = new Int32Array(0);
  private listed = 0;

  constructor(private readonly pixelCount: number) {}

  /** Only the newest write can still change, so the copy shares the others. */
  [COPY](copier: Copier): this {
    const queue = this.queue.slice();
    if (queue.length > 0) queue[queue.length - 1] = copier.copy(queue[queue.length - 1]);
    return copier.copyFields(this, { queue });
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

  /** Records that a source line has written the pixels at these addresses. */
  recordPixels(addresses: Int32Array, sourceLine: number): void {
    const count = addresses.length;
    if (this.listed + count > this.addresses.length) this.makeRoomFor(count);
    const from = this.listed;
    const to = from + count;
    const write = this.queue.at(-1);
    if (write?.shape === null && write.sourceLine === sourceLine) write.to = to;
    else this.enqueue({ shape: null, sourceLine, from, to });
    this.addresses.set(addresses, from);
    this.listed = to;
  }

  /** The map as it is now. A caller may write into it, but must ask for it again after any write is recorded. */
  read(): Int32Array {
    const lines = this.paintDownTo(0);
    this.listed = 0;
    return lines;
  }

  private makeRoomFor(count: number): void {
    if (this.listed + count > MOST_LISTED_ADDRESSES) this.read();
    const needed = this.listed + count;
    if (needed <= this.addresses.length) return;
    const larger = new Int32Array(2 ** Math.ceil(Math.log2(needed)));
    larger.set(this.addresses);
    this.addresses = larger;
  }

  private enqueue(write: Write): void {
    if (this.fullness > 1) this.paintDownTo(FULLNESS_AFTER_OVERFLOW);
    this.queue.push(write);
    this.queuedSteps += write.shape?.steps ?? 0;
    this.queuedNumbers += (write.shape?.storedNumbers ?? 0) + NUMBERS_IN_A_WRITE;
  }

  /** It is 0 for an empty queue, and 1 at the nearer of the two limits. */
  private get fullness(): number {
    return Math.max(this.queuedSteps / MOST_QUEUED_STEPS, this.queuedNumbers / MOST_QUEUED_NUMBERS);
  }

  /** Paints the oldest writes into the map, and gives the map. */
  private paintDownTo(fullness: number): Int32Array {
    this.lines ??= new Int32Array(this.pixelCount);
    let painted = 0;
    while (this.fullness > fullness) {
      const { shape, sourceLine, from, to } = this.queue[painted++];
      if (shape) shape.paint(this.lines, { keep: 0, flip: sourceLine }, from, to);
      else paintListed(this.lines, this.addresses.subarray(from, to), sourceLine);
      this.queuedSteps -= shape?.steps ?? 0;
      this.queuedNumbers -= (shape?.storedNumbers ?? 0) + NUMBERS_IN_A_WRITE;
    }
    if (painted > 0) this.queue.splice(0, painted);
    return this.lines;
  }

  private emptyQueue(): void {
    this.queue = [];
    this.queuedSteps = this.queuedNumbers = this.listed = 0;
  }
}

function paintListed(lines: Int32Array, addresses: Int32Array, sourceLine: number): void {
  for (let at = 0; at < addresses.length; at++) lines[addresses[at]] = sourceLine;
}
