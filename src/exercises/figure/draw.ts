// This file turns shapes into SVG elements. The page and the export both use it, so the two cannot differ.
import { type Box, boxHolds, type Point } from '../steps/step.ts';
import { number } from '../worksheet/notation.ts';
import type { Ink, Shape } from './shapes.ts';
import { RULER_HEIGHT, RULER_WIDTH, toScreen, type View, visibleBox } from './view.ts';

export interface SvgElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | number>>;
  readonly text?: string;
}

export type Palette = Readonly<Record<Ink | 'paper' | 'grid' | 'axis' | 'numerals', string>>;

/** Cells with a side of fewer screen pixels than this are drawn joined up, with fewer grid lines. */
const SEPARATE_CELLS_SCALE = 7;
const DETAIL_SCALE = 18;

const fixed = (value: number): number => Math.round(value * 10) / 10;

export function drawFigure(shapes: readonly Shape[], view: View, palette: Palette): SvgElement[] {
  return [
    ...drawGrid(
      view,
      palette,
      shapes.some(({ type }) => type === 'cells'),
    ),
    ...shapes.flatMap((shape) => drawShape(shape, view, palette)),
    ...drawRulers(view, palette),
  ].filter(({ attributes }) => attributes.d !== '');
}

/** Returns whole numbers in a range. Their spacing is 1, 2 or 5 times a power of ten, and at least `apart`. */
function ticks(from: number, to: number, apart: number): number[] {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, apart)));
  const spacing = power * ([1, 2, 5].find((multiple) => multiple * power >= apart) ?? 10);
  const first = Math.ceil(from / spacing);
  return Array.from({ length: Math.floor(to / spacing) - first + 1 }, (_, index) => (first + index) * spacing + 0);
}

/** The grid lines run between pixels. In a figure with no pixels, such as a clip, they are at whole coordinates. */
function drawGrid(view: View, palette: Palette, hasPixels: boolean): SvgElement[] {
  const { left, bottom, right, top } = visibleBox(view, 1);
  const upright = (x: number): string => `M${fixed(toScreen(view, [x, 0])[0])} 0V${view.height}`;
  const level = (y: number): string => `M0 ${fixed(toScreen(view, [0, y])[1])}H${view.width}`;
  const [apart, offset] = view.scale >= SEPARATE_CELLS_SCALE ? [1, hasPixels ? 0.5 : 0] : [40 / view.scale, 0];
  const lines = [
    ...ticks(left, right, apart).map((x) => upright(x + offset)),
    ...ticks(bottom, top, apart).map((y) => level(y + offset)),
  ];
  const axes = (left <= 0 && right >= 0 ? upright(0) : '') + (bottom <= 0 && top >= 0 ? level(0) : '');
  return [
    { tag: 'path', attributes: { d: lines.join(''), stroke: palette.grid, fill: 'none' } },
    { tag: 'path', attributes: { d: axes, stroke: palette.axis, fill: 'none' } },
  ];
}

function drawRulers(view: View, palette: Palette): SvgElement[] {
  const { width, height, scale } = view;
  const { left, bottom, right, top } = visibleBox(view, -8 / scale);
  const numeral = (value: number, x: number, y: number, anchor: string): SvgElement => ({
    tag: 'text',
    attributes: { x: fixed(x), y: fixed(y), fill: palette.numerals, 'font-size': 11, 'text-anchor': anchor },
    text: number(value),
  });
  const widest = (...values: number[]): number => 7 * Math.max(...values.map((value) => value.toFixed().length));
  const gutter = Math.max(RULER_WIDTH, widest(bottom, top) + 9);
  const margins = `M0 0H${gutter}V${height - RULER_HEIGHT}H${width}V${height}H0Z`;
  return [
    { tag: 'path', attributes: { d: margins, fill: palette.paper } },
    ...ticks(left, right, (widest(left, right) + 11) / scale).map((x) =>
      numeral(x, toScreen(view, [x, 0])[0], height - 6, 'middle'),
    ),
    ...ticks(bottom, top, 16 / scale).map((y) => numeral(y, gutter - 6, toScreen(view, [0, y])[1] + 4, 'end')),
  ];
}

function drawShape(shape: Shape, view: View, palette: Palette): SvgElement[] {
  const colour = palette[shape.ink];
  const stroke = {
    fill: 'none',
    stroke: colour,
    'stroke-width': 1.5,
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  };
  switch (shape.type) {
    case 'cells': {
      const paint: SvgElement['attributes'] = shape.hollow
        ? { ...stroke, 'stroke-width': 2 }
        : { fill: colour, opacity: shape.opacity ?? 1 };
      return [{ tag: 'path', attributes: { d: cellsPath(shape.pixels, view), ...paint } }];
    }
    case 'path': {
      const dashes = shape.dashed && { 'stroke-dasharray': '4 5', 'stroke-width': 1 };
      const attributes = {
        d: linePath(shape.points, view),
        ...stroke,
        ...dashes,
        ...(shape.bold && { 'stroke-width': 3.5 }),
      };
      return [{ tag: 'path', attributes }];
    }
    case 'ellipse': {
      const [cx, cy] = toScreen(view, shape.centre).map(fixed);
      const [rx, ry] = shape.radii.map((radius) => Math.max(0.1, fixed(radius * view.scale)));
      return [{ tag: 'ellipse', attributes: { cx, cy, rx, ry, ...stroke } }];
    }
    case 'dot': {
      const [cx, cy] = toScreen(view, shape.at).map(fixed);
      return [
        { tag: 'circle', attributes: { cx, cy, r: 4.5, fill: colour, stroke: palette.paper, 'stroke-width': 1.5 } },
      ];
    }
    case 'label': {
      if (shape.isDetail && view.scale < DETAIL_SCALE) return [];
      const [x, y] = toScreen(view, shape.at);
      const [dx, dy] = shape.towards;
      const anchor = ['end', 'middle', 'start'][dx + 1];
      const place = { x: fixed(x + 9 * dx), y: fixed(y + 5 - 17 * dy), 'text-anchor': anchor, 'font-size': 14 };
      const halo = { stroke: palette.paper, 'stroke-width': 4, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };
      return [{ tag: 'text', attributes: { ...place, ...halo, fill: colour }, text: shape.text }];
    }
  }
}

function cellsPath(pixels: readonly Point[], view: View): string {
  const visible = visibleBox(view, 1);
  const centres = pixels.filter((pixel) => boxHolds(visible, pixel)).map((pixel) => toScreen(view, pixel));
  if (view.scale < SEPARATE_CELLS_SCALE) return joinedCells(centres, Math.max(2, view.scale));
  const side = view.scale - Math.max(1, view.scale * 0.07);
  const corner = fixed(side * 0.12);
  const edge = fixed(side - 2 * corner);
  const [c, e] = [corner, edge];
  const square = `h${e}q${c} 0 ${c} ${c}v${e}q0 ${c} -${c} ${c}h-${e}q-${c} 0 -${c} -${c}v-${e}q0 -${c} ${c} -${c}z`;
  return centres.map(([x, y]) => `M${fixed(x - edge / 2)} ${fixed(y - side / 2)}${square}`).join('');
}

/** Draws each run of small cells as one rectangle, so that the screen's size limits the length of the path. */
function joinedCells(centres: readonly Point[], side: number): string {
  const rows = new Map<number, Set<number>>();
  for (const [x, y] of centres) {
    const row = Math.round(y);
    rows.set(row, (rows.get(row) ?? new Set<number>()).add(Math.round(x)));
  }
  const size = Math.ceil(side);
  let path = '';
  for (const [y, columns] of rows) {
    const sorted = Int32Array.from(columns).sort();
    for (let first = 0, last = 0; first < sorted.length; first = ++last) {
      while (sorted[last + 1] - sorted[last] <= size) last++;
      const length = sorted[last] - sorted[first] + size;
      path += `M${sorted[first] - size / 2} ${y - size / 2}h${length}v${size}h-${length}z`;
    }
  }
  return path;
}

/** Lines are clipped to the view, because a browser draws distant coordinates coarsely, and dashes them slowly. */
function linePath(points: readonly Point[], view: View): string {
  const visible = visibleBox(view, 1);
  const onScreen = (point: Point): string => toScreen(view, point).map(fixed).join(' ');
  const pieces = points.slice(1).map((to, index) => partWithin(visible, points[index], to));
  return pieces.map((piece) => (piece ? `M${onScreen(piece[0])}L${onScreen(piece[1])}` : '')).join('');
}

function partWithin({ left, bottom, right, top }: Box, [x, y]: Point, to: Point): Point[] | undefined {
  const [dx, dy] = [to[0] - x, to[1] - y];
  // Division by zero gives the infinities that are right for a parallel line.
  const alongX = [(left - x) / dx, (right - x) / dx];
  const alongY = [(bottom - y) / dy, (top - y) / dy];
  const enter = Math.max(0, Math.min(...alongX), Math.min(...alongY));
  const leave = Math.min(1, Math.max(...alongX), Math.max(...alongY));
  return enter <= leave ? [enter, leave].map((t) => [x + t * dx, y + t * dy]) : undefined;
}
