import { blueOf, greenOf, redOf } from '../../../hardware/common/colour.ts';
import { asBox, type Point } from './geometry.ts';
import type { Subpath } from './outline.ts';
import type { Primitive } from './primitive.ts';
import type { Region } from './regions.ts';
import type { ColouredLayer } from './screen-colours.ts';
import type { Shape } from './shape.ts';

const WHITE = 0xffffff;

/** Writes the statements that draw these layers, with a comment before each element. */
export function listingOf(layers: readonly ColouredLayer[]): string[] {
  // With 24 planes every colour is exact, and on a smaller machine each still takes its nearest entry.
  const lines = layers.some(({ colour }) => colour !== WHITE && colour !== 0) ? ['MACHINE planes=24'] : [];
  let [colour, capHeight] = [WHITE, ''];
  let shape: Shape | undefined;
  for (const layer of layers) {
    if (layer.shape.element !== shape?.element) lines.push('', `; ${captionOf(layer.shape)}`);
    if (layer.colour !== colour)
      lines.push(`COLOR ${redOf(layer.colour)}, ${greenOf(layer.colour)}, ${blueOf(layer.colour)}`);
    ({ shape, colour } = layer);
    for (const primitive of layer.primitives) {
      if (primitive.kind === 'text' && decimal(primitive.capHeight) !== capHeight) {
        capHeight = decimal(primitive.capHeight);
        lines.push(`TEXTSIZE ${capHeight}`);
      }
      for (const statement of statementsOf(primitive)) lines.push(statement);
    }
  }
  return lines;
}

/** Makes a file's own words safe to stand on one line of a program. */
function oneLine(words: string): string {
  return words.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

function captionOf({ element, ancestors }: Shape): string {
  const names = ancestors.slice(1).map(({ attributes }) => attributes.get('inkscape:label') ?? attributes.get('id'));
  const name = names.findLast(Boolean);
  return name ? `${element.name}: ${oneLine(name.slice(0, 60))}` : element.name;
}

const decimal = (value: number): string => String(Math.round(value * 10) / 10 + 0);

/** The drawing's coordinates run along the edges of pixels, and the display's through their centres. */
const pair = ({ x, y }: Point): string => `${decimal(x - 0.5)}, ${decimal(y - 0.5)}`;

function pairs(points: readonly Point[]): string[] {
  return points.map(pair).filter((text, index, all) => text !== all[index - 1]);
}

function statementsOf(primitive: Primitive): string[] {
  switch (primitive.kind) {
    case 'circle':
      return [`${primitive.filled ? 'FILLCIRCLE' : 'CIRCLE'} ${pair(primitive.centre)}, ${decimal(primitive.radius)}`];
    case 'text':
      return [`TEXT ${pair(primitive.at)}, "${oneLine(primitive.words).replace(/["\\]/g, '\\$&')}"`];
    case 'fill':
      return fillStatements(primitive.region);
    case 'line':
      return lineStatements(primitive.subpath);
  }
}

function fillStatements(region: Region): string[] {
  const box = region.length === 1 ? asBox(region[0]) : undefined;
  if (box && box.width >= 1 && box.height >= 1) {
    const [left, bottom, right, top] = [box.x, box.y, box.x + box.width - 1, box.y + box.height - 1].map(Math.round);
    return [`FILLRECT ${left}, ${bottom}, ${right}, ${top}`];
  }
  const contours = region.map(pairs).filter((contour) => contour.length > 2);
  return contours.map(
    (contour, index) => `${index < contours.length - 1 ? 'CONTOUR' : 'FILLPOLY'} ${contour.join(',  ')}`,
  );
}

function lineStatements({ start, segments, closed }: Subpath): string[] {
  if (closed && segments.every((segment) => segment.length === 1)) {
    const corners = [start, ...segments.flat()];
    if (asBox(corners)) return [`RECT ${pair(corners[0])},  ${pair(corners[2])}`];
    if (pairs(corners).length > 2) return [`POLY ${pairs(corners).join(',  ')}`];
  }
  const statements: string[] = [];
  let run = [start];
  for (const segment of closed ? [...segments, [start]] : segments) {
    if (segment.length === 1) {
      run.push(segment[0]);
      continue;
    }
    statements.push(...straightStatements(run), `BEZIER ${[run[run.length - 1], ...segment].map(pair).join(',  ')}`);
    run = [segment[2]];
  }
  statements.push(...straightStatements(run));
  return statements.length > 0 ? statements : [`POINT ${pair(start)}`];
}

/** Longer runs are split, so that a line of the program stays short enough to edit. */
const POINTS_PER_STATEMENT = 32;

function straightStatements(run: Point[]): string[] {
  const points = pairs(run);
  const statements: string[] = [];
  for (let first = 0; first + 1 < points.length; first += POINTS_PER_STATEMENT - 1) {
    const part = points.slice(first, first + POINTS_PER_STATEMENT);
    statements.push(`${part.length === 2 ? 'LINE' : 'POLYLINE'} ${part.join(',  ')}`);
  }
  return statements;
}
