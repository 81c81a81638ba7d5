import svgpath from 'svgpath';
import { clamp } from '../../../hardware/units.ts';
import { between, distance, type Matrix, type Point, transform } from './geometry.ts';
import type { Tally } from './limits.ts';
import { lengthOf, type Measure, NUMBER, numbersIn } from './values.ts';
import type { SvgElement } from './xml.ts';

/** The end of a straight line, or the two handles and the end of a cubic Bézier. */
export type Segment = readonly Point[];

export interface Subpath {
  readonly start: Point;
  readonly segments: Segment[];
  closed: boolean;
}

export const SHAPES = new Set(['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon']);

type Command = [letter: string, ...operands: number[]];

/** Any basic shape or path as lines and cubics, in its own user units. */
export function outlineOf(element: SvgElement, measure: Measure, tally: Tally): Subpath[] {
  const length = (name: string): number => lengthOf(element, name, measure) ?? 0;
  const radius = (name: string, other: string): number => lengthOf(element, name, measure) ?? length(other);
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
      return [straightSubpath(pairsOf(['x1', 'y1', 'x2', 'y2'].map(length)), false)];
    case 'path':
      return subpathsOf(parseCommands(element.attributes.get('d') ?? '', tally));
    default: {
      const points = pairsOf(numbersIn(element.attributes.get('points')));
      return points.length > 1 ? [straightSubpath(points, element.name === 'polygon')] : [];
    }
  }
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

const OPERAND_COUNTS: Record<string, number> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 };

/** Reads path data up to its first fault, as a browser does. svgpath's own reader is quadratic in a run of operands. */
function parseCommands(data: string, tally: Tally): Command[] {
  const commands: Command[] = [];
  let index = 0;
  const take = (token: RegExp): string | undefined => {
    token.lastIndex = index;
    const found = token.exec(data);
    if (found) index = token.lastIndex;
    return found?.[1];
  };
  let letter = /^\s*m/i.test(data) ? 'M' : undefined;
  while (letter) {
    const written = take(LETTER);
    if (!written && /z/i.test(letter)) break;
    letter = written ?? letter;
    const command: Command = [letter];
    for (let operand = 0; operand < OPERAND_COUNTS[letter.toLowerCase()]; operand++) {
      const isFlag = /a/i.test(letter) && (operand === 3 || operand === 4);
      command.push(Number(take(isFlag ? FLAG : OPERAND)));
    }
    if (command.slice(1).some((operand) => !Number.isFinite(operand))) break;
    commands.push(command);
    tally.spend('points', 1);
    letter = letter === 'M' ? 'L' : letter === 'm' ? 'l' : letter;
    if (take(END) !== undefined) return commands;
  }
  if (!/^(none)?$/.test(data.trim())) tally.leaveOut('the rest of a path, after a fault in its data');
  return commands;
}

const LETTER = /[\s,]*([mlhvcsqtaz])/iy;
const FLAG = /[\s,]*([01])/y;
const OPERAND = new RegExp(`[\\s,]*(${NUMBER.source})`, 'iy');
const END = /[\s,]*()$/y;

function subpathsOf(commands: Command[]): Subpath[] {
  const subpaths: Subpath[] = [];
  const path = svgpath('');
  path.segments = commands as typeof path.segments;
  const plain = path.abs().unshort().unarc();
  plain.iterate(([letter, ...operands], _, x, y) => {
    if (letter === 'M') subpaths.push(straightSubpath(pairsOf(operands), false));
    else if (subpaths[subpaths.length - 1].closed) subpaths.push(straightSubpath([{ x, y }], false));
    const current = subpaths[subpaths.length - 1];
    if (letter === 'Z') current.closed = true;
    else if (letter !== 'M') current.segments.push(segmentOf(letter, operands, { x, y }));
  });
  return subpaths.filter(({ segments, closed }) => closed || segments.length > 0);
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

/** Ends and handles. The curve stays inside their hull. */
export function controlPointsOf(subpaths: readonly Subpath[]): Point[] {
  return subpaths.flatMap(({ start, segments }) => [start, ...segments.flat()]);
}

const MOST_STEPS_A_CURVE = 256;

/** Straight lines within `tolerance` of the subpath. No point repeats the one before it, nor a closed one's start. */
export function flatten({ start, segments, closed }: Subpath, tolerance: number, tally: Tally): Point[] {
  const points = [start];
  const isApart = (one: Point, other: Point): boolean => distance(one, other) > tolerance * 1e-5;
  let from = start;
  for (const segment of segments) {
    const steps = segment.length === 1 ? segment : flattenCubic([from, ...segment], tolerance);
    tally.spend('points', steps.length);
    for (const point of steps) if (isApart(points[points.length - 1], point)) points.push(point);
    from = segment[segment.length - 1];
  }
  if (closed && points.length > 1 && !isApart(points[points.length - 1], start)) points.pop();
  return points;
}

/** Wang's bound gives the number of even steps, from the largest second difference of the control points. */
function flattenCubic([a, b, c, d]: Point[], tolerance: number): Point[] {
  const bend = 2 * Math.max(distance(b, between(a, c, 0.5)), distance(c, between(b, d, 0.5)));
  const steps = clamp(Math.ceil(Math.sqrt((0.75 * bend) / tolerance)) || 1, 1, MOST_STEPS_A_CURVE);
  return Array.from({ length: steps }, (_, step) => {
    const t = (step + 1) / steps;
    const middle = between(b, c, t);
    return between(between(between(a, b, t), middle, t), between(middle, between(c, d, t), t), t);
  });
}
