import type { Nanoseconds } from '../common/units.ts';

/** The account of one run of the list. Lengths are in screen widths. */
export class PassTotals {
  strokes = 0;
  litLength = 0;
  darkLength = 0;
  drawingNs: Nanoseconds = 0;
  movingNs: Nanoseconds = 0;
  settlingNs: Nanoseconds = 0;
  dwellingNs: Nanoseconds = 0;
  /** From the beam's first move to the end of the list: the four above, and any wait for the processor. */
  passNs: Nanoseconds = 0;
}
