import svgpath from 'svgpath';
import { clamp } from '../../../hardware/common/units.ts';
import { type LengthBasis, lengthOf, styledLengthOf } from './attributes.ts';
import { functionCallOf, unquoted } from './css/components.ts';
import { between, distance, type Matrix, type Point, transform } from './geometry.ts';
import type { ImportLog } from './limits.ts';
import { type Command, parsePathData, parsePointList } from './path-data.ts';
import type { SvgElement } from './xml.ts';

/** A segment is the end of a straight line, or the two handles and the end of a cubic Bézier. */
export type Segment = readonly Point[];

export interface Subpath {
  readonly start: Point;
  readonly segments: Segment[];
  closed: boolean;
  /** An arc becomes several cubics. These vertices, counted from the start as 0, lie inside one and take no marker. */
  arcJoints?: Set<number>;
}

export const SHAPES = new Set(['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon']);

/** Gives any basic shape or path as lines and cubics, in its own user units. */
export function outlineOf(element: SvgElement, basis: LengthBasis, log: ImportLog): Subpath[] {
  const length = (name: string): number => styledLengthOf(name, basis) ?? 0;
  const radius = (name: string, other: string): number => styledLengthOf(name, basis) ?? length(other);
  switch (element.name) {
    case 'rect': {
      const [width, height] = [length('width'), length('height')];
      const [rx, ry] = [clamp(radius('rx', 'ry'), 0, width / 2), clamp(radius('ry', 'rx'), 0, height / 2)];
      return width > 0 && height > 0 ? rectangle(length('x'), length('y'), width, height, rx, ry) : [];
    }
    case 'circle':
      return ellipse(length('cx'), length('cy'), length('r'), length('r'));
    case 'ellipse':
      return ellipse(length('cx'), length('cy'), radius('rx', 'ry'), radius('ry', 'rx'));
    case 'line':
      return [
        straightSubpath(pairsOf(['x1', 'y1', 'x2', 'y2'].map((name) => lengthOf(element, name, basis) ?? 0)), false),
      ];
    case 'path':
      return subpathsOf(parsePathData(pathDataOf(element, basis), element, log));
    default: {
      const points = pairsOf(parsePointList(element, log));
      return points.length > 1 ? [straightSubpath(points, element.name === 'polygon')] : [];
    }
  }
}

/** The CSS property `d` takes precedence over the attribute. */
function pathDataOf({ attributes }: SvgElement, { style }: LengthBasis): string {
  const value = style.get('d');
  if (value === undefined) return attributes.get('d') ?? '';
  return unquoted(functionCallOf(value)?.inside ?? '').replaceAll('\\\n', '');
}

export function straightSubpath([start, ...others]: readonly Point[], closed: boolean): Subpath {
  return { start, segments: others.map((point) => [point]), closed };
}

export function pairsOf(numbers: readonly number[]): Point[] {
  return Array.from({ length: numbers.length >> 1 }, (_, index) => ({
    x: numbers[2 * index],
    y: numbers[2 * index + 1],
  }));
}

function rectangle(x: number, y: number, width: number, height: number, rx: number, ry: number): Subpath[] {
  const [right, bottom] = [x + width, y + height];
  if (rx === 0 || ry === 0) return [straightSubpath(pairsOf([x, y, right, y, right, bottom, x, bottom]), true)];
  const corner = (toX: number, toY: number): Command => ['A', rx, ry, 0, 0, 1, toX, toY];
  return subpathsOf([
    ['M', x + rx, y],
    ['H', right - rx],
    corner(right, y + ry),
    ['V', bottom - ry],
    corner(right - rx, bottom),
    ['H', x + rx],
    corner(x, bottom - ry),
    ['V', y + ry],
    corner(x + rx, y),
    ['Z'],
  ]);
}

function ellipse(x: number, y: number, rx: number, ry: number): Subpath[] {
  if (!(rx > 0 && ry > 0)) return [];
  const quarters = pairsOf([x, y + ry, x - rx, y, x, y - ry, x + rx, y]);
  return subpathsOf([['M', x + rx, y], ...quarters.map((to): Command => ['A', rx, ry, 0, 0, 1, to.x, to.y]), ['Z']]);
}

function pathOf(commands: Command[]): ReturnType<typeof svgpath> {
  const path = svgpath('');
  path.segments = commands as typeof path.segments;
  return path;
}

function subpathsOf(commands: Command[]): Subpath[] {
  const subpaths: Subpath[] = [];
  const plain = pathOf(commands).abs().unshort();
  plain.iterate(([letter, ...operands], _, x, y) => {
    if (letter === 'M') subpaths.push(straightSubpath(pairsOf(operands), false));
    else if (subpaths[subpaths.length - 1].closed) subpaths.push(straightSubpath([{ x, y }], false));
    const current = subpaths[subpaths.length - 1];
    if (letter === 'Z') current.closed = true;
    else if (letter === 'A') addArc(current, operands, { x, y });
    else if (letter !== 'M') current.segments.push(segmentOf(letter, operands, { x, y }));
  });
  return subpaths;
}

function addArc(subpath: Subpath, operands: number[], from: Point): void {
  const move: Command = ['M', from.x, from.y];
  const [, ...pieces] = pathOf([move, ['A', ...operands]]).unarc().segments;
  for (const [index, [, ...coordinates]] of pieces.entries()) {
    subpath.arcJoints ??= new Set();
    if (index > 0) subpath.arcJoints.add(subpath.segments.length);
    subpath.segments.push(pairsOf(coordinates));
  }
}

function segmentOf(letter: string, operands: number[], from: Point): Segment {
  if (letter === 'H') return [{ x: operands[0], y: from.y }];
  if (letter === 'V') return [{ x: from.x, y: operands[0] }];
  const points = pairsOf(operands);
  if (letter !== 'Q') return points;
  const [handle, end] = points;
  return [between(from, handle, 2 / 3), between(end, handle, 2 / 3), end];
}

export function transformSubpath(matrix: Matrix, { start, segments, closed }: Subpath): Subpath {
  const moved = segments.map((segment) => segment.map((point) => transform(matrix, point)));
  return { start: transform(matrix, start), segments: moved, closed };
}

/** Lists the ends and the handles. The curve stays inside their hull. */
export function controlPointsOf(subpaths: readonly Subpath[]): Point[] {
  return subpaths.flatMap(({ start, segments }) => [start, ...segments.flat()]);
}

const MAX_STEPS_PER_CURVE = 256;

/**
 * Gives a polyline within `tolerance` of the subpath. No point repeats the one before it, or a closed start.
 * The points that lie inside a curve, and so are not corners, are added to `curvePoints`.
 */
export function flatten(
  { start, segments, closed }: Subpath,
  tolerance: number,
  log: ImportLog,
  curvePoints?: Set<Point>,
): Point[] {
  const points = [start];
  const isApart = (one: Point, other: Point): boolean => distance(one, other) > tolerance * 1e-5;
  let from = start;
  for (const segment of segments) {
    const steps = segment.length === 1 ? segment : flattenCubic([from, ...segment], tolerance);
    log.spend('points', steps.length);
    for (const point of steps) if (isApart(points[points.length - 1], point)) points.push(point);
    if (curvePoints) for (const point of steps.slice(0, -1)) curvePoints.add(point);
    from = segment[segment.length - 1];
  }
  if (closed && points.length > 1 && !isApart(points[points.length - 1], start)) points.pop();
  return points;
}

/** Wang's bound gives the number of even steps, from the largest second difference of the control points. */
function flattenCubic([a, b, c, d]: Point[], tolerance: number): Point[] {
  const bend = 2 * Math.max(distance(b, between(a, c, 0.5)), distance(c, between(b, d, 0.5)));
  const steps = clamp(Math.ceil(Math.sqrt((0.75 * bend) / tolerance)) || 1, 1, MAX_STEPS_PER_CURVE);
  return Array.from({ length: steps }, (_, step) => {
    const t = (step + 1) / steps;
    const middle = between(b, c, t);
    return between(between(between(a, b, t), middle, t), between(middle, between(c, d, t), t), t);
  });
}
