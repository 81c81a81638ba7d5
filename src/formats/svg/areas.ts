import { clamp } from '../../../hardware/common/units.ts';
import { asBox, compose, IDENTITY, type Matrix, type Point, stretchOf, transform } from './geometry.ts';
import type { ImportLog } from './limits.ts';
import { flatten, type Subpath, transformSubpath } from './outline.ts';
import { filledRegionOf, type Region } from './regions.ts';
import type { Shape } from './shape.ts';
import { dashesOf, type Polyline, type StrokeStyle, strokeContoursOf } from './stroke.ts';

/** A flattened curve stays within this many pixels of the true one. */
export const TOLERANCE = 0.2;

/** Dashes are drawn as a solid line if their doubled list is no longer than this many pixels. */
const SHORTEST_DASH_PERIOD = 2;

export function canBeSeen(matrix: Matrix): boolean {
  return stretchOf(matrix).least > 0 && matrix.every(Number.isFinite);
}

/** Gives the part of the screen that is inside a shape by this fill rule. */
export function fillAreaOf(shape: Shape, rule: string | undefined, pageToScreen: Matrix, log: ImportLog): Region {
  const matrix = compose(pageToScreen, shape.matrix);
  const contours = shape.outline
    .map((subpath) => flatten({ ...transformSubpath(matrix, subpath), closed: true }, TOLERANCE, log))
    .filter((contour) => contour.length > 2);
  const isSimple = contours.length === 0 || (contours.length === 1 && asBox(contours[0]));
  return isSimple ? contours : filledRegionOf(contours, rule, log);
}

/** Works out where the stroke of a shape lies on the screen. */
export class ScreenStroke {
  /** The outline is in the units in which the stroke has an even width, and `matrix` maps those to the screen. */
  private readonly outline: Subpath[];
  private readonly matrix: Matrix;
  private readonly scale: number;
  private readonly curvePoints = new Set<Point>();

  constructor(
    shape: Shape,
    private readonly style: StrokeStyle,
    pageToScreen: Matrix,
    private readonly log: ImportLog,
  ) {
    const isOnPage = shape.style.get('vector-effect') === 'non-scaling-stroke';
    this.matrix = isOnPage ? pageToScreen : compose(pageToScreen, shape.matrix);
    this.outline = shape.outline.map((subpath) => transformSubpath(isOnPage ? shape.matrix : IDENTITY, subpath));
    this.scale = stretchOf(this.matrix).most;
  }

  get widthPixels(): number {
    return this.style.width * this.scale;
  }

  get isDashed(): boolean {
    return this.style.dashes.reduce((sum, dash) => sum + dash, 0) * this.scale > SHORTEST_DASH_PERIOD;
  }

  /** Gives the middle of the stroke as curves, without its dashes. */
  curves(): Subpath[] {
    return this.outline.map((subpath) => transformSubpath(this.matrix, subpath));
  }

  /** Gives the middle of each dash. */
  dashLines(): Point[][] {
    return this.pieces().map(({ points, closed }) => this.onScreen(closed ? [...points, points[0]] : points));
  }

  /** Gives the area that the stroke covers. The regions may overlap. */
  areas(): Region[] {
    return this.pieces()
      .flatMap((piece) => strokeContoursOf(piece, this.style, TOLERANCE / this.scale, this.curvePoints))
      .map((contours) =>
        filledRegionOf(
          contours.map((contour) => this.onScreen(contour)),
          'nonzero',
          this.log,
        ),
      );
  }

  private pieces(): Polyline[] {
    return this.outline.flatMap((subpath) => {
      // A flat end faces along the last straight piece, so the wider it is, the shorter those pieces must be.
      const hasFlatEnds = this.style.cap !== 'round' && (this.isDashed || !subpath.closed);
      const tolerance = TOLERANCE / this.scale / (hasFlatEnds ? clamp(this.widthPixels / 4, 1, 32) : 1);
      const polyline = { points: flatten(subpath, tolerance, this.log, this.curvePoints), closed: subpath.closed };
      return this.isDashed ? dashesOf(polyline, this.style, this.log) : [polyline];
    });
  }

  private onScreen(points: readonly Point[]): Point[] {
    return points.map((point) => transform(this.matrix, point));
  }
}
