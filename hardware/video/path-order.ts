import type { BeamPath } from '../bus/work.ts';
import { clamp } from '../common/units.ts';
import { reversed } from './beam-paths.ts';

/** In a crowded cell any end is near enough, and looking at them all would make the sort quadratic. */
const MOST_CANDIDATES = 32;

/**
 * Orders paths to shorten the dark moves: from each, on to the nearest end not yet drawn, found through a grid.
 * End 2i is the start of path i, and end 2i + 1 its finish.
 */
export function nearestFirst(paths: readonly BeamPath[], width: number, height: number): BeamPath[] {
  const cellSize = Math.max(width, height) / Math.ceil(Math.sqrt(paths.length / 2 + 1));
  const [columns, rows] = [Math.ceil(width / cellSize), Math.ceil(height / cellSize)];
  const columnOf = (x: number): number => clamp(Math.floor(x / cellSize), 0, columns - 1);
  const rowOf = (y: number): number => clamp(Math.floor(y / cellSize), 0, rows - 1);
  const xs = paths.flatMap(({ points }) => [points[0], points[points.length - 2]]);
  const ys = paths.flatMap(({ points }) => [points[1], points[points.length - 1]]);
  const cells = Array.from({ length: columns * rows }, (): number[] => []);
  for (let end = xs.length - 1; end >= 0; end--) cells[rowOf(ys[end]) * columns + columnOf(xs[end])].push(end);
  const isDrawn = new Uint8Array(paths.length);

  function nearestEnd(x: number, y: number): number {
    const [homeColumn, homeRow] = [columnOf(x), rowOf(y)];
    let best = -1;
    let bestSquare = Infinity;
    for (let ring = 0; ring < columns + rows && bestSquare > (Math.max(0, ring - 1) * cellSize) ** 2; ring++) {
      for (let row = Math.max(0, homeRow - ring); row <= Math.min(rows - 1, homeRow + ring); row++) {
        const stride = Math.abs(row - homeRow) === ring ? 1 : 2 * ring;
        for (let column = homeColumn - ring; column <= homeColumn + ring; column += stride) {
          if (column < 0 || column >= columns) continue;
          const cell = cells[row * columns + column];
          for (let index = cell.length - 1; index >= Math.max(0, cell.length - MOST_CANDIDATES); index--) {
            const end = cell[index];
            const square = (xs[end] - x) ** 2 + (ys[end] - y) ** 2;
            if (isDrawn[end >> 1]) cell.splice(index, 1);
            else if (square < bestSquare) [best, bestSquare] = [end, square];
          }
        }
      }
    }
    return best;
  }

  const ordered: BeamPath[] = [];
  for (let end = 0; ordered.length < paths.length; end = nearestEnd(xs[end ^ 1], ys[end ^ 1])) {
    isDrawn[end >> 1] = 1;
    ordered.push(end & 1 ? reversed(paths[end >> 1]) : paths[end >> 1]);
  }
  return ordered;
}
