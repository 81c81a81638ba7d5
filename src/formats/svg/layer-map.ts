import { clamp } from '../../../hardware/common/units.ts';
import { between, distance, type Point, type Size } from './geometry.ts';
import type { ImportLog } from './limits.ts';
import { flatten } from './outline.ts';
import { type Primitive, pointsOf, withoutText } from './primitive.ts';
import type { Region } from './regions.ts';

/** This stands for the background in place of a layer's number. */
export const NO_LAYER = -1;

const MAX_SAMPLES = 32;

type SpanVisitor = (row: Int32Array, start: number, end: number) => void;

/** Records which layer is on top in each cell of a square grid over the screen. */
export class LayerMap {
  private readonly cellPixels: number;
  private readonly rows: Int32Array[];

  /** `rowCost` is the work that is counted for each row that an edge crosses. */
  constructor(
    screen: Size,
    private readonly cellsAcross: number,
    private readonly rowCost: number,
    private readonly log: ImportLog,
  ) {
    this.cellPixels = Math.max(screen.width, screen.height) / cellsAcross;
    this.rows = Array.from({ length: cellsAcross }, () => new Int32Array(cellsAcross).fill(NO_LAYER));
  }

  paint(primitives: readonly Primitive[], layer: number): void {
    for (const primitive of primitives) this.visitSpans(primitive, (row, start, end) => row.fill(layer, start, end));
  }

  /** Lists the layers just beside a sample of these points. */
  around(points: Point[]): number[] {
    const stride = Math.ceil(points.length / MAX_SAMPLES);
    const found: number[] = [];
    for (let index = 0; index < points.length; index += stride) {
      const [column, row] = [points[index].x, points[index].y].map((pixels) => Math.floor(pixels / this.cellPixels));
      for (const y of [row - 1, row + 1]) {
        found.push(this.rows[y]?.[column - 1] ?? NO_LAYER, this.rows[y]?.[column + 1] ?? NO_LAYER);
      }
    }
    return found;
  }

  /** Counts, for each layer, the cells of it that these primitives cover. */
  beneath(primitives: readonly Primitive[]): Map<number, number> {
    const counts = new Map<number, number>();
    const count: SpanVisitor = (row, start, end) => {
      this.log.spend('edge comparisons', (end - start) >> 5);
      for (let from = start, to = start; from < end; from = to) {
        while (to < end && row[to] === row[from]) to++;
        counts.set(row[from], (counts.get(row[from]) ?? 0) + to - from);
      }
    };
    for (const primitive of primitives) this.visitSpans(primitive, count);
    return counts;
  }

  private visitSpans(primitive: Primitive, visit: SpanVisitor): void {
    if (primitive.kind === 'text') for (const line of withoutText(primitive)) this.visitSpans(line, visit);
    else if (primitive.kind === 'fill') this.visitRegion(primitive.region, visit);
    else if (primitive.kind === 'line') {
      const points = flatten(primitive.subpath, this.cellPixels, this.log);
      this.visitLine(primitive.subpath.closed ? [...points, points[0]] : points, visit);
    } else {
      // A polygon with this many sides stays within a fifth of a cell of the circle.
      const points = pointsOf(primitive, 8 + Math.ceil(5 * Math.sqrt(primitive.radius / this.cellPixels)));
      if (primitive.filled) this.visitRegion([points], visit);
      else this.visitLine([...points, points[0]], visit);
    }
  }

  private visitLine(points: Point[], visit: SpanVisitor): void {
    for (let index = 1; index < points.length; index++) {
      const steps = Math.ceil(distance(points[index - 1], points[index]) / this.cellPixels);
      this.log.spend('edge comparisons', steps);
      for (let step = 0; step < steps; step++) {
        const { x, y } = between(points[index - 1], points[index], step / steps);
        const [column, row] = [Math.floor(x / this.cellPixels), this.rows[Math.floor(y / this.cellPixels)]];
        if (row && column >= 0 && column < this.cellsAcross) visit(row, column, column + 1);
      }
    }
  }

  private visitRegion(region: Region, visit: SpanVisitor): void {
    const crossings = new Map<number, number[]>();
    for (const contour of region) {
      for (const [index, to] of contour.entries()) this.addCrossings(contour.at(index - 1) as Point, to, crossings);
    }
    for (const [row, columns] of crossings) {
      columns.sort((one, other) => one - other);
      for (let span = 0; span < columns.length; span += 2) visit(this.rows[row], columns[span], columns[span + 1]);
    }
  }

  private addCrossings(from: Point, to: Point, crossings: Map<number, number[]>): void {
    const cellOf = (pixels: number): number => clamp(Math.round(pixels / this.cellPixels), 0, this.cellsAcross);
    const [first, end] = [cellOf(Math.min(from.y, to.y)), cellOf(Math.max(from.y, to.y))];
    this.log.spend('edge comparisons', this.rowCost * (end - first));
    for (let row = first; row < end; row++) {
      const share = ((row + 0.5) * this.cellPixels - from.y) / (to.y - from.y);
      const columns = crossings.get(row) ?? [];
      columns.push(cellOf(from.x + share * (to.x - from.x)));
      crossings.set(row, columns);
    }
  }
}

/** Gives the key that has the largest count. */
export function commonest<Key>(counts: Iterable<[Key, number]>, otherwise: Key): Key {
  const totals = new Map<Key, number>();
  for (const [key, count] of counts) totals.set(key, (totals.get(key) ?? 0) + count);
  return [...totals].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [otherwise, 0])[0];
}
