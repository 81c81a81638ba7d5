/**
 * A flag for each pixel, with which a figure avoids visiting a pixel twice. All are zero between uses. The array is
 * kept, so that a small figure does not pay for allocating a whole screen.
 */
import type { Runs, Size } from './shape.ts';

let marks = new Int32Array(0);

export function marksFor({ width, height }: Size): Int32Array {
  if (marks.length < width * height) marks = new Int32Array(width * height);
  return marks;
}

/** Clears the marks under the runs, which must cover every mark that is set, and gives the runs back. */
export function clearMarks(runs: Runs): Runs {
  runs.paint(marks, { keep: 0, flip: 0 }, 0, runs.steps);
  return runs;
}
