import type { Nanoseconds } from '../common/units.ts';

/** What one pass of a vector display adds up to. Lengths are in screen widths. */
export class PassTotals {
  strokes = 0;
  litLength = 0;
  darkLength = 0;
  drawingNs: Nanoseconds = 0;
  movingNs: Nanoseconds = 0;
  settlingNs: Nanoseconds = 0;
  dwellingNs: Nanoseconds = 0;
  /** From the beam's first move to the end of the list: the four times above, and any wait for the processor. */
  passNs: Nanoseconds = 0;
  /** The size of the pass as a flat list of moves and strokes, and how many end points that has. */
  displayFileBytes = 0;
  endpoints = 0;
}
