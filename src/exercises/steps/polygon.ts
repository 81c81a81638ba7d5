// This is the scan-line fill with an active edge table, by the even-odd rule. Left and bottom edges are filled, and
// right and top edges are not.
import { boxAround, type Point } from './step.ts';

export interface Edge {
  /** The edge runs from this vertex to the next. */
  readonly index: number;
  readonly lower: Point;
  readonly upper: Point;
}

interface Crossing {
  readonly edge: Edge;
  readonly x: number;
}

/** A span includes both its first and its last x. */
type Span = [first: number, last: number];

export interface ScanLineStep {
  readonly y: number;
  readonly added: readonly Edge[];
  readonly removed: readonly Edge[];
  /** The active edges are sorted from left to right. */
  readonly crossings: readonly Crossing[];
  readonly spans: readonly Span[];
}

/** Returns the edges, sorted by their lowest y. Horizontal ones cross no scan line, and are left out. */
export function edgeTable(vertices: readonly Point[]): Edge[] {
  const edges = vertices.map((from, index) => {
    const to = vertices[(index + 1) % vertices.length];
    return from[1] < to[1] ? { index, lower: from, upper: to } : { index, lower: to, upper: from };
  });
  return edges.filter((edge) => edge.lower[1] < edge.upper[1]).sort((a, b) => a.lower[1] - b.lower[1]);
}

/**
 * This equals adding 1/m for each line on paper. It uses one division, so rounding cannot move a crossing off a whole
 * x.
 */
function crossingAt({ lower, upper }: Edge, y: number): number {
  return lower[0] + ((y - lower[1]) * (upper[0] - lower[0])) / (upper[1] - lower[1]);
}

function spansBetween(crossings: readonly Crossing[]): Span[] {
  const spans: Span[] = [];
  for (let left = 0; left < crossings.length; left += 2) {
    const first = Math.ceil(crossings[left].x) + 0;
    const last = Math.ceil(crossings[left + 1].x) - 1;
    if (first <= last) spans.push([first, last]);
  }
  return spans;
}

export function* scanLineSteps(vertices: readonly Point[]): Generator<ScanLineStep> {
  const edges = edgeTable(vertices);
  const { bottom, top } = boxAround(vertices);
  let active: Edge[] = [];
  for (let y = bottom; y < top; y++) {
    const removed = active.filter((edge) => edge.upper[1] === y);
    const added = edges.filter((edge) => edge.lower[1] === y);
    active = [...active.filter((edge) => edge.upper[1] > y), ...added];
    const crossings = active.map((edge) => ({ edge, x: crossingAt(edge, y) })).sort((a, b) => a.x - b.x);
    yield { y, added, removed, crossings, spans: spansBetween(crossings) };
  }
}

export function spanPixels({ y, spans }: ScanLineStep): Point[] {
  return spans.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at): Point => [first + at, y]));
}
