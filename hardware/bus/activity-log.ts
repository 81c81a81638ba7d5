import type { Nanoseconds } from '../common/units.ts';

/** Each part that can be busy has a lane on the timeline, and a bit here. */
export const LANES = { application: 1, hostDrawing: 2, bus: 4, display: 8 } as const;
export type Lane = keyof typeof LANES;

const CAPACITY = 1 << 15;

/** Remembers the latest changes in which lanes are busy. */
export class ActivityLog {
  private readonly timesNs = new Float64Array(CAPACITY);
  private readonly lanes = new Uint8Array(CAPACITY);
  private count = 1;
  private hostBusyBeforeNs: Nanoseconds = 0;

  record(nowNs: Nanoseconds, busyLanes: number): void {
    if (busyLanes === this.lanes[(this.count - 1) % CAPACITY]) return;
    this.hostBusyBeforeNs = this.hostBusyNs(nowNs);
    this.timesNs[this.count % CAPACITY] = nowNs;
    this.lanes[this.count++ % CAPACITY] = busyLanes;
  }

  /** The time that the host has been busy since power-on. */
  hostBusyNs(nowNs: Nanoseconds): Nanoseconds {
    const last = (this.count - 1) % CAPACITY;
    const isBusy = this.lanes[last] & (LANES.application | LANES.hostDrawing);
    return this.hostBusyBeforeNs + (isBusy ? nowNs - this.timesNs[last] : 0);
  }

  /** Cuts the span that ends at `endNs` into equal bins, and gives the share of each in which a lane was busy. */
  shares(lane: Lane, spanNs: Nanoseconds, endNs: Nanoseconds, bins: number): Float32Array {
    const shares = new Float32Array(bins);
    let end = bins;
    for (let index = this.count - 1; index >= Math.max(0, this.count - CAPACITY) && end > 0; index--) {
      const start = Math.max(0, bins - ((endNs - this.timesNs[index % CAPACITY]) * bins) / spanNs);
      if (this.lanes[index % CAPACITY] & LANES[lane]) {
        for (let bin = Math.floor(start); bin < end; bin++)
          shares[bin] += Math.min(end, bin + 1) - Math.max(start, bin);
      }
      end = Math.min(end, start);
    }
    return shares;
  }
}
