import type { Wait } from '../bus/work.ts';
import type { Hertz, Nanoseconds } from '../common/units.ts';
import type { Plotter } from '../drawing/plotter.ts';
import type { Settings } from '../settings.ts';

/** What the machine's clock asks of either kind of display. */
export interface Display {
  readonly plotter: Plotter;
  /** Whether the list must be run again for every refresh. */
  readonly repeatsList: boolean;
  /** Whether the processor may write to the frame buffer now. */
  readonly grantsMemory: boolean;
  /** Whether it is still working on what the processor gave it. */
  readonly isDrawing: boolean;
  /** Refreshes finished since power-on. */
  readonly refreshes: number;
  readonly refreshHz: Hertz;
  /** The next instant at which it changes state, or Infinity. */
  readonly nextEventNs: Nanoseconds;
  /** The clock never takes it past `nextEventNs`. */
  advanceTo(nowNs: Nanoseconds): void;
  /** Whether what the processor sleeps for has come. */
  releases(wait: Wait, nowNs: Nanoseconds): boolean;
  /** Takes up the machine's changed settings, keeping its place. */
  retune(before: Settings): void;
}
