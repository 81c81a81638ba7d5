import type { RefreshSource } from '../bus/signal.ts';
import type { Wait } from '../bus/work.ts';
import type { Hertz, Nanoseconds } from '../common/units.ts';

/** Whether the list is in the middle of a pass, sleeps until the next refresh, or has ended for good. */
export type ListStatus = 'running' | 'waiting' | 'stopped';

/** What a raster controller and a vector generator have in common. */
export interface Display extends RefreshSource {
  /** False for a storage tube, which keeps its picture by itself. */
  readonly isRefreshed: boolean;
  /** The rate that is really reached: fields a second where the mode is interlaced. */
  readonly refreshHz: Hertz;
  /** The frame that the beam is in. On a vector display a frame is one pass of the list, with the rest after it. */
  readonly frameStartNs: Nanoseconds;
  readonly frameNs: Nanoseconds;
  /** Where the spot is, in pixels. */
  readonly spot: { readonly x: number; readonly y: number };
  /** How many refreshes must end after the list has, before the tube has shown all that it drew. */
  readonly refreshesToShow: number;
  /** Whether the processor may write to the frame buffer now. */
  readonly grantsMemory: boolean;
  /** Whether it is still working on what the processor gave it. */
  readonly isDrawing: boolean;
  /**
   * The next instant at which the clock must stop for it, or Infinity.
   * @param isWatched whether the processor is writing to memory or waiting for a line
   */
  nextStopNs(isWatched: boolean): Nanoseconds;
  /** The clock never takes it past `nextStopNs`. */
  advanceTo(nowNs: Nanoseconds, list: ListStatus): void;
  /**
   * Whether what the processor sleeps for has come.
   * @param isHostBusy whether a new pass must wait for the host
   */
  releases(wait: Wait, isHostBusy: boolean): boolean;
}
