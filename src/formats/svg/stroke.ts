import { clamp } from '../../../hardware/common/units.ts';
import { diagonalOf } from './attributes.ts';
import { componentsOf } from './css/components.ts';
import { parseLength } from './css/quantities.ts';
import { between, distance, type Point, perimeterOf, stretchOf } from './geometry.ts';
import type { ImportLog } from './limits.ts';
import { flatten } from './outline.ts';
import type { Shape } from './shape.ts';

/** Lengths are in the shape's user units. */
export interface StrokeStyle {
  readonly width: number;
  readonly cap: string;
  readonly join: string;
  readonly miterLimit: number;
  /** The lengths are drawn and skipped in turn. The list is empty for a solid line. */
  readonly dashes: readonly number[];
  readonly dashOffset: number;
}

export interface Polyline {
  readonly points: readonly Point[];
  readonly closed: boolean;
}

export function strokeStyleOf(shape: Shape, log: ImportLog): StrokeStyle {
  const { style, viewport } = shape;
  const length = (text: string | undefined): number | undefined => parseLength(text, diagonalOf(viewport));
  const written = componentsOf(style.get('stroke-dasharray') ?? 'none').flatMap((text) => length(text) ?? []);
  const hasNoLength = Number.parseFloat(shape.element.attributes.get('pathLength') ?? '') === 0;
  const isDashed = !hasNoLength && written.every((dash) => dash >= 0) && written.some((dash) => dash > 0);
  const scale = isDashed ? dashScaleOf(shape, log) : 1;
  const dashes = written.map((dash) => dash * scale);
  return {
    width: length(style.get('stroke-width')) ?? 1,
    cap: style.get('stroke-linecap') ?? 'butt',
    join: style.get('stroke-linejoin') ?? 'miter',
    miterLimit: length(style.get('stroke-miterlimit')) ?? 4,
    // A list of odd length is repeated, and repeating one of even length changes nothing.
    dashes: isDashed ? [...dashes, ...dashes] : [],
    dashOffset: (length(style.get('stroke-dashoffset')) ?? 0) * scale,
  };
}

/** With a `pathLength`, dashes are measured in units that make the whole outline that long. */
function dashScaleOf({ element, outline, matrix }: Shape, log: ImportLog): number {
  const statedLength = Number(element.attributes.get('pathLength'));
  if (!(statedLength > 0)) return 1;
  const lengths = outline.map((subpath) => {
    const points = flatten(subpath, 0.01 / stretchOf(matrix).most, log);
    return perimeterOf(points) - (subpath.closed ? 0 : distance(points[0], points[points.length - 1]));
  });
  return lengths.reduce((total, length) => total + length, 0) / statedLength;
}

export function dashesOf(
  { points, closed }: Polyline,
  { dashes, dashOffset }: StrokeStyle,
  log: ImportLog,
): Polyline[] {
  const period = dashes.reduce((sum, dash) => sum + dash, 0);
  let phase = 0;
  let left = dashes[0] - (((dashOffset % period) + period) % period);
  while (left < 0 || (left === 0 && dashes[phase % dashes.length] > 0)) left += dashes[++phase % dashes.length];

  const startsInDash = phase % 2 === 0;
  const pieces = startsInDash ? [[points[0]]] : [];
  let from = points[0];
  for (const to of closed ? [...points.slice(1), points[0]] : points.slice(1)) {
    const length = distance(from, to);
    let along = 0;
    while (length - along > left) {
      along += left;
      // A dash of no length is a dot. It is given a tiny length, so that its caps know which way to face.
      const point = between(from, to, along / length + (left === 0 ? 1e-7 : 0));
      if (phase % 2 === 0) pieces[pieces.length - 1].push(point);
      else pieces.push([point]);
      left = dashes[++phase % dashes.length];
      log.spend('points', 4);
    }
    left -= length - along;
    if (phase % 2 === 0) pieces[pieces.length - 1].push(to);
    from = to;
  }
  // On a closed path, a dash that reaches the end joins the one that leaves the start.
  if (closed && startsInDash && phase % 2 === 0) {
    if (pieces.length === 1) return [{ points, closed }];
    pieces[0] = [...(pieces.pop() ?? []), ...pieces[0]];
  }
  return pieces.map((piece) => ({ points: piece.filter(isNewPoint), closed: false }));
}

function isNewPoint(point: Point, index: number, points: readonly Point[]): boolean {
  return index === 0 || distance(points[index - 1], point) > 0;
}

/** A long line may cross itself in proportion to its length squared, so it is outlined a section at a time. */
const POINTS_PER_SECTION = 400;

/** Gives the area that a stroke covers, as groups of contours. Each group is filled on its own by the non-zero rule. */
export function strokeContoursOf(
  { points, closed }: Polyline,
  strokeStyle: StrokeStyle,
  tolerance: number,
  curvePoints: ReadonlySet<Point>,
): Point[][][] {
  const outliner = new StrokeOutliner(strokeStyle, tolerance, curvePoints);
  if (points.length === 1) {
    return strokeStyle.cap === 'butt'
      ? []
      : [[[...outliner.cap(points[0], 0, strokeStyle.cap), ...outliner.cap(points[0], Math.PI, strokeStyle.cap)]]];
  }
  if (closed && points.length <= POINTS_PER_SECTION)
    return [[outliner.loopSide(points), outliner.loopSide(points.toReversed())]];
  const run = closed ? [...points, points[0], points[1]] : points;
  const groups: Point[][][] = [];
  // Sections share a segment, so that every corner is inside one of them.
  for (let first = 0; first === 0 || first + 2 < run.length; first += POINTS_PER_SECTION - 2) {
    const section = run.slice(first, first + POINTS_PER_SECTION);
    const startCap = !closed && first === 0 ? strokeStyle.cap : 'butt';
    const endCap = !closed && first + POINTS_PER_SECTION >= run.length ? strokeStyle.cap : 'butt';
    groups.push([[...outliner.openSide(section, endCap), ...outliner.openSide(section.toReversed(), startCap)]]);
  }
  return groups;
}

const QUARTER_TURN = Math.PI / 2;
const headingOf = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);

function step({ x, y }: Point, radians: number, length: number): Point {
  return { x: x + length * Math.cos(radians), y: y + length * Math.sin(radians) };
}

/** Traces the edge of a stroke that lies a quarter turn behind the heading; going back traces the other edge. */
class StrokeOutliner {
  private readonly radius: number;
  /** This is the largest step of an arc that keeps within the tolerance. */
  private readonly stepRadians: number;

  constructor(
    private readonly strokeStyle: StrokeStyle,
    tolerance: number,
    /** A bend at one of these is round, whatever the style of the joins. */
    private readonly curvePoints: ReadonlySet<Point>,
  ) {
    this.radius = strokeStyle.width / 2;
    this.stepRadians = clamp(2 * Math.acos(Math.max(0, 1 - tolerance / this.radius)), 0.02, Math.PI / 4);
  }

  loopSide(points: readonly Point[]): Point[] {
    return points.flatMap((at, index) =>
      this.join(points.at(index - 1) as Point, at, points[(index + 1) % points.length]),
    );
  }

  openSide(points: readonly Point[], cap: string): Point[] {
    const joins = points.slice(1, -1).flatMap((at, index) => this.join(points[index], at, points[index + 2]));
    const [before, end] = points.slice(-2);
    return [...joins, ...this.cap(end, headingOf(before, end), cap)];
  }

  cap(end: Point, heading: number, cap: string): Point[] {
    if (cap === 'round') return this.arc(end, heading - QUARTER_TURN, Math.PI);
    const tip = cap === 'square' ? step(end, heading, this.radius) : end;
    return [step(tip, heading - QUARTER_TURN, this.radius), step(tip, heading + QUARTER_TURN, this.radius)];
  }

  private join(before: Point, at: Point, after: Point): Point[] {
    const side = headingOf(before, at) - QUARTER_TURN;
    const change = headingOf(at, after) - headingOf(before, at);
    const bend = Math.abs(Math.abs(change) - Math.PI) < 1e-9 ? Math.PI : Math.atan2(Math.sin(change), Math.cos(change));
    const miterRatio = 1 / Math.cos(bend / 2);
    const miter = step(at, side + bend / 2, this.radius * miterRatio);
    const [leaving, entering] = [step(at, side, this.radius), step(at, side + bend, this.radius)];
    if (bend < 0) {
      // On the inside the two edges meet at the miter, unless a segment is too short to reach it.
      const setBack = this.radius * Math.tan(-bend / 2);
      return 2 * setBack < Math.min(distance(before, at), distance(at, after)) ? [miter] : [leaving, at, entering];
    }
    if (bend < this.stepRadians) return [miter];
    if (this.strokeStyle.join === 'round' || this.curvePoints.has(at)) return this.arc(at, side, bend);
    return this.strokeStyle.join !== 'bevel' && miterRatio <= this.strokeStyle.miterLimit
      ? [miter]
      : [leaving, entering];
  }

  private arc(centre: Point, fromRadians: number, sweepRadians: number): Point[] {
    const steps = Math.ceil(sweepRadians / this.stepRadians);
    const pointAt = (index: number): Point => step(centre, fromRadians + (sweepRadians * index) / steps, this.radius);
    return Array.from({ length: steps + 1 }, (_, index) => pointAt(index));
  }
}
