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
  swaps = 0;

  constructor(private readonly frameBuffer: FrameBuffer) {
    this.shiftRegister = new Int32Array(frameBuffer.width);
  }

  requestRow(): void {
    this.state = send(this.state, 'ROW_DUE');
  }

  copyRow(y: number): void {
    const { shown, width } = this.frameBuffer;
    this.shiftRegister.set(shown.subarray(y * width, (y + 1) * width));
    this.state = send(this.state, 'ROW_COPIED');
  }

  requestSwap(): void {
    this.state = send(this.state, 'SWAP');
  }

  beginBlanking(): void {
    if (this.state.value.swap !== 'pending') return;
    this.frameBuffer.shownPage = this.frameBuffer.drawPage;
    this.frameBuffer.drawPage = 1 - this.frameBuffer.drawPage;
    this.swaps++;
    this.state = send(this.state, 'BLANKING');
  }
}
