import type { Path } from '../../bus/commands.ts';
import { Line } from './line.ts';
import { clearMarks, marksFor } from './marks.ts';
import { Runs, Sequence, type Shape, type Size } from './shape.ts';

function linesAlong(size: Size, paths: readonly Path[]): Line[] {
  const lines: Line[] = [];
  for (const points of paths) {
    for (let at = 0; at + 3 < points.length; at += 2) {
      lines.push(new Line(size, points[at], points[at + 1], points[at + 2], points[at + 3]));
    }
  }
  return lines;
}

/** Lines along paths of whole-number points. A pixel that two of them share is written twice. */
export function outline(size: Size, paths: readonly Path[]): Shape {
  return new Sequence(linesAlong(size, paths));
}

/** The same pixels, each once: under XOR a corner written twice would vanish. */
export function outlineOnce(size: Size, paths: readonly Path[]): Shape {
  const marks = marksFor(size);
  const runs = new Runs(size);
  for (const line of linesAlong(size, paths)) {
    for (let step = 0; step < line.steps; step++) {
      const address = line.addressAt(step);
      if (marks[address] === 0) runs.add(address, 1);
      marks[address] = 1;
    }
  }
  return clearMarks(runs);
}
