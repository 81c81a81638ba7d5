/**
 * The frame buffer's port. As in video RAM, the raster controller takes the memory in the back porch before each lit
 * line and copies that row into a shift register; the processor has it otherwise. A page swap waits for the blanking.
 */
import { createMachine } from 'xstate';
import { send, tabulate } from '../common/chart-table.ts';
import type { FrameBuffer } from './frame-buffer.ts';

export const portChart = createMachine({
  id: 'memory port',
  type: 'parallel',
  states: {
    owner: {
      initial: 'processor',
      states: {
        processor: { on: { ROW_DUE: 'video' } },
        video: { on: { ROW_COPIED: 'processor' } },
      },
    },
    swap: {
      initial: 'none',
      states: {
        none: { on: { SWAP: 'pending' } },
        pending: { on: { BLANKING: 'none' } },
      },
    },
  },
});

const POWER_ON = tabulate<
  { owner: 'processor' | 'video'; swap: 'none' | 'pending' },
  'ROW_DUE' | 'ROW_COPIED' | 'SWAP' | 'BLANKING'
>(portChart);

export class MemoryPort {
  state = POWER_ON;
  readonly shiftRegister: Int32Array;
  private swaps = 0;

  constructor(private readonly frameBuffer: FrameBuffer) {
    this.shiftRegister = new Int32Array(frameBuffer.width);
  }

  /** Grows whenever the page on show may have changed. */
  get version(): number {
    return this.frameBuffer.writes + this.swaps;
  }

  /** A row of the page on show, in place. */
  shownRow(y: number): Int32Array {
    const { shown, width } = this.frameBuffer;
    return shown.subarray(y * width, (y + 1) * width);
  }

  requestRow(): void {
    this.state = send(this.state, 'ROW_DUE');
  }

  copyRow(y: number): void {
    this.shiftRegister.set(this.shownRow(y));
    this.state = send(this.state, 'ROW_COPIED');
  }

  requestSwap(): void {
    this.state = send(this.state, 'SWAP');
  }

  beginBlanking(): void {
    const swapped = this.state.next.BLANKING;
    if (!swapped) return;
    this.state = swapped;
    this.frameBuffer.shownPage = this.frameBuffer.drawPage;
    this.frameBuffer.drawPage = 1 - this.frameBuffer.drawPage;
    this.swaps++;
  }
}
