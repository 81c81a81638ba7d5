import {
  asBox,
  type Box,
  boxAround,
  compose,
  encloses,
  IDENTITY,
  type Matrix,
  type Point,
  perimeterOf,
  signedAreaOf,
  stretchOf,
  transform,
} from './geometry.ts';
import { letteringOf } from './lettering.ts';
import type { Tally } from './limits.ts';
import { lineThrough, type Mark, pointsOf } from './mark.ts';
import { controlPointsOf, flatten, type Subpath, transformSubpath } from './outline.ts';
import type { Paint } from './paint.ts';
import { clipLine, clipRegion, type Region, untangle } from './regions.ts';
import type { Clip, Figure } from './scene.ts';
import { dashesOf, type Polyline, widen } from './stroke.ts';

/** The marks of one figure's fill, or of its stroke. */
export interface Coat {
  readonly figure: Figure;
  readonly paint: Paint;
  readonly marks: readonly Mark[];
}

/** How far a flattened curve may stray, in pixels. */
const TOLERANCE = 0.2;
/** A narrower stroke is drawn as a line, in pixels. */
const WIDEST_LINE = 1.5;

interface Window {
  readonly region: Region;
  readonly bounds: Box;
  readonly isBox: boolean;
}

/** Turns figures into marks on the screen. */
export class Draughtsman {
  private readonly windows = new Map<Clip, Window>();

  constructor(
    private readonly pageToScreen: Matrix,
    private readonly pageEdge: Clip,
    private readonly tally: Tally,
  ) {}

  coatsOf(figure: Figure): Coat[] {
    const { fill, stroke, text, style } = figure;
    const matrix = compose(this.pageToScreen, figure.matrix);
    if (!(stretchOf(matrix).least > 0) || !matrix.every(Number.isFinite)) return [];
    const coat = (paint: Paint | undefined, draw: () => Mark[]): Coat[] => {
      const marks = paint ? this.clipped(draw(), figure) : [];
      return paint && marks.length > 0 ? [{ figure, paint, marks }] : [];
    };
    if (text) return coat(fill ?? stroke, () => letteringOf(text, matrix, this.tally));
    const coats = [
      ...coat(fill, () => this.filled(figure, matrix)),
      ...coat(stroke, () => this.stroked(figure, matrix)),
    ];
    return style.get('paint-order')?.replace('markers', '').trim().startsWith('stroke') ? coats.reverse() : coats;
  }

  private contoursOf(outline: readonly Subpath[], matrix: Matrix): Point[][] {
    const closed = outline.map((subpath) => ({ ...transformSubpath(matrix, subpath), closed: true }));
    return closed.map((subpath) => flatten(subpath, TOLERANCE, this.tally)).filter((contour) => contour.length > 2);
  }

  private filled(figure: Figure, matrix: Matrix): Mark[] {
    const circle = this.asCircle(figure, matrix, true);
    if (circle) return [circle];
    const contours = this.contoursOf(figure.outline, matrix);
    if (contours.length === 0) return [];
    return fillMarks(
      contours.length === 1 && asBox(contours[0])
        ? contours
        : untangle(contours, figure.style.get('fill-rule'), this.tally),
    );
  }

  private stroked(figure: Figure, toScreen: Matrix): Mark[] {
    // A pen that does not scale is moved over the shape as it lies on the page.
    const isFixed = figure.style.get('vector-effect') === 'non-scaling-stroke';
    const [shaping, matrix] = isFixed ? [figure.matrix, this.pageToScreen] : [IDENTITY, toScreen];
    const outline = figure.outline.map((subpath) => transformSubpath(shaping, subpath));
    const { pen } = figure;
    const stretch = stretchOf(matrix).most;
    if (pen.width <= 0) return [];
    const isLine = pen.width * stretch < WIDEST_LINE;
    const isDashed = pen.dashes.reduce((sum, dash) => sum + dash, 0) * stretch > 2;
    if (isLine && !isDashed) {
      const circle = this.asCircle(figure, toScreen, false);
      return circle
        ? [circle]
        : outline.map((subpath) => ({ kind: 'line', subpath: transformSubpath(matrix, subpath) }));
    }
    const place = (points: readonly Point[]): Point[] => points.map((point) => transform(matrix, point));
    const pieces = outline
      .map(
        (subpath): Polyline => ({ points: flatten(subpath, TOLERANCE / stretch, this.tally), closed: subpath.closed }),
      )
      .flatMap((polyline) => (isDashed ? dashesOf(polyline, pen, this.tally) : [polyline]));
    if (isLine) return pieces.map(({ points }) => lineThrough(place(points), false));
    return pieces
      .flatMap((piece) => widen(piece, pen, TOLERANCE / stretch))
      .flatMap((contours) => fillMarks(untangle(contours.map(place), 'nonzero', this.tally)));
  }

  /** A `circle` that is still round on the screen, and that no clip cuts. */
  private asCircle(figure: Figure, matrix: Matrix, filled: boolean): Mark | undefined {
    const { least, most } = stretchOf(matrix);
    if (figure.element.name !== 'circle' || most > least * 1.001) return undefined;
    const box = boxAround(controlPointsOf(figure.outline));
    const centre = transform(matrix, { x: box.x + box.width / 2, y: box.y + box.height / 2 });
    const radius = (box.width / 2) * most;
    const bounds = { x: centre.x - radius, y: centre.y - radius, width: 2 * radius, height: 2 * radius };
    if (this.windowsOf(figure).some((window) => !spares(window, bounds))) return undefined;
    // A filled circle includes its rim, which reaches half a pixel past the radius.
    return { kind: 'circle', centre, radius: filled ? Math.max(0, radius - 0.5) : radius, filled };
  }

  private windowsOf(figure: Figure): Window[] {
    return [...figure.clips, this.pageEdge].map((clip) => {
      const window = this.windows.get(clip) ?? this.windowOf(clip);
      this.windows.set(clip, window);
      return window;
    });
  }

  private windowOf(clip: Clip): Window {
    const parts = clip.flatMap(({ outline, matrix, style }) => {
      const contours = this.contoursOf(outline, compose(this.pageToScreen, matrix));
      return untangle(contours, style.get('clip-rule'), this.tally);
    });
    const region = clip.length > 1 ? untangle(parts, 'nonzero', this.tally) : parts;
    return { region, bounds: boxAround(region.flat()), isBox: region.length === 1 && asBox(region[0]) !== undefined };
  }

  private clipped(marks: Mark[], figure: Figure): Mark[] {
    const cutAll = (kept: Mark[], window: Window): Mark[] => kept.flatMap((mark) => this.cut(mark, window));
    return this.windowsOf(figure).reduce(cutAll, marks);
  }

  private cut(mark: Mark, window: Window): Mark[] {
    const points = pointsOf(mark);
    this.tally.spend('edge comparisons', 10 * points.length);
    const bounds = boxAround(points);
    if (mark.kind === 'circle' || spares(window, bounds)) return [mark];
    // Words are kept or dropped whole, by where they start.
    if (mark.kind === 'text') return encloses(window.bounds, bounds, mark.capHeight) ? [mark] : [];
    if (!Number.isFinite(bounds.width + bounds.height)) return [];
    if (mark.kind === 'fill') return fillMarks(clipRegion(mark.region, window.region, this.tally), false);
    const line = flatten(mark.subpath, TOLERANCE, this.tally);
    const pieces = clipLine(mark.subpath.closed ? [...line, line[0]] : line, window.region, this.tally);
    return pieces.map((piece) => lineThrough(piece, false));
  }
}

function spares({ isBox, bounds }: Window, box: Box): boolean {
  return isBox && encloses(bounds, box, 0.5);
}

/** A fill that is about a pixel thick would come out in crumbs, so it is outlined as well. */
function fillMarks(region: Region, outlinesThin = true): Mark[] {
  if (region.length === 0) return [];
  const area = Math.abs(region.reduce((sum, contour) => sum + signedAreaOf(contour), 0));
  const perimeter = region.reduce((sum, contour) => sum + perimeterOf(contour), 0);
  const isThin = outlinesThin && (2 * area) / perimeter < 1.25 && area > 0.25;
  return [{ kind: 'fill', region }, ...(isThin ? region.map((contour) => lineThrough(contour, true)) : [])];
}
