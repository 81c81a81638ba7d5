import type { Plotter } from '../processor/plotter.ts';
import type { Wait } from '../processor/work.ts';
import type { Settings } from '../settings.ts';
import type { Hertz, Nanoseconds } from '../units.ts';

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
