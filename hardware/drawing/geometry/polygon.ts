import type { Path } from '../../bus/commands.ts';
import { InputError } from '../../common/input-error.ts';

/** Of edges with rows, in one polygon. It is filled in one go, so this bounds how long the machine is deaf to Pause. */
export const MAX_CROSSINGS = 2_000_000;

interface Edge {
  readonly bottom: number;
  readonly top: number;
  readonly xAtBottom: number;
  readonly run: number;
  /** Where it crosses the current row. */
  x: number;
}

function edgesOf(contours: readonly Path[]): Edge[] {
  const edges: Edge[] = [];
  for (const points of contours) {
    for (let at = 0; at < points.length; at += 2) {
      const next = (at + 2) % points.length;
      if (points[at + 1] === points[next + 1]) continue;
      const low = points[at + 1] < points[next + 1] ? at : next;
      const high = at + next - low;
      const xAtBottom = points[low];
      edges.push({ bottom: points[low + 1], top: points[high + 1], xAtBottom, run: points[high] - xAtBottom, x: 0 });
    }
  }
  return edges.sort((first, second) => second.bottom - first.bottom);
}

function checkCrossings(edges: readonly Edge[], rows: number, spacing: number): void {
  let heights = 0;
  for (const { bottom, top } of edges) heights += Math.max(0, Math.min(rows, top) - Math.max(0, bottom));
  if (heights / spacing <= MAX_CROSSINGS) return;
  const limit = MAX_CROSSINGS.toLocaleString('en');
  throw new InputError(`This polygon’s edges cross scan lines more than ${limit} times. Fill it in several parts.`);
}

/** For a few edges, nearly in order from the last row, an insertion sort beats the built-in one. */
function sortByCrossing(active: Edge[]): void {
  for (let index = 1; index < active.length; index++) {
    const edge = active[index];
    let place = index;
    for (; place > 0 && active[place - 1].x > edge.x; place--) active[place] = active[place - 1];
    active[place] = edge;
  }
}

/**
 * The scan-line fill: gives the even-odd interior of closed contours on every `spacing`th row from 0 up to `rows`.
 * An edge owns its bottom end and not its top, so a shared vertex counts once.
 */
export function scanPolygon(
  contours: readonly Path[],
  rows: number,
  spacing: number,
  span: (y: number, left: number, right: number) => void,
): void {
  const waiting = edgesOf(contours);
  checkCrossings(waiting, rows, spacing);
  const active: Edge[] = [];
  const lowest = Math.max(0, Math.ceil((waiting.at(-1)?.bottom ?? rows) / spacing) * spacing);
  for (let y = lowest; y < rows && waiting.length + active.length > 0; y += spacing) {
    while (waiting.length > 0 && waiting[waiting.length - 1].bottom <= y) active.push(waiting.pop() as Edge);
    let kept = 0;
    for (const edge of active) {
      if (edge.top <= y) continue;
      edge.x = edge.xAtBottom + ((y - edge.bottom) * edge.run) / (edge.top - edge.bottom);
      active[kept++] = edge;
    }
    if (kept < active.length) active.length = kept;
    if (kept > 32) active.sort((first, second) => first.x - second.x);
    else sortByCrossing(active);
    for (let index = 0; index + 1 < kept; index += 2) span(y, active[index].x, active[index + 1].x);
  }
}
