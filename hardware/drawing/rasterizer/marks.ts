/** A mark for each pixel, all zero between uses. They are kept, so that a small figure does not pay for a whole screen. */
import type { Runs, Size } from './shape.ts';

let marks = new Int32Array(0);

export function marksFor({ width, height }: Size): Int32Array {
  if (marks.length < width * height) marks = new Int32Array(width * height);
  return marks;
}

/** Clears the marks under the runs, which must be all that are set. */
export function unmarked(runs: Runs): Runs {
  runs.paint(marks, { keep: 0, flip: 0 }, 0, runs.steps);
  return runs;
}
