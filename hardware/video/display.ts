import type { RefreshSource } from '../bus/signal.ts';
import type { Wait } from '../bus/work.ts';
import type { Hertz, Nanoseconds } from '../common/units.ts';

/** A list is in the middle of a pass, or waits for the next refresh, or has ended for good. */
export type ListStatus = 'running' | 'waiting' | 'stopped';

/** Both the raster controller and the vector generator have this interface. */
export interface Display extends RefreshSource {
  /** This is false for a storage tube, which keeps its picture by itself. */
  readonly isRefreshed: boolean;
  /** This is the rate that is really reached. In an interlaced mode it counts fields. */
  readonly refreshHz: Hertz;
  /** These time the current frame. On a vector display a frame is one pass of the list and the idle time after it. */
  readonly frameStartNs: Nanoseconds;
  readonly frameNs: Nanoseconds;
  /** The spot's position is in pixels. */
  readonly spot: { readonly x: number; readonly y: number };
  /** After the list ends, the tube needs this many refreshes to show all that was drawn. */
  readonly refreshesToShow: number;
  /** This says whether the processor may write to the frame buffer now. */
  readonly grantsMemory: boolean;
  /** This says whether the display is still drawing what the processor gave it. */
  readonly isDrawing: boolean;
  /**
   * Returns the next instant at which the clock must stop for the display, or Infinity. `isWatched` is true while the
   * processor writes to memory or waits for a line.
   */
  nextStopNs(isWatched: boolean): Nanoseconds;
  /** The clock never advances the display past `nextStopNs`. */
  advanceTo(nowNs: Nanoseconds, list: ListStatus): void;
  /** Returns whether the processor's wait is over. `isHostBusy` is true if a new pass must wait for the host. */
  releases(wait: Wait, isHostBusy: boolean): boolean;
}
