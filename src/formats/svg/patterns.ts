import { fitting, rectangleOf, viewBoxOf } from './attributes.ts';
import { transformOf } from './element-transform.ts';
import {
  type Box,
  boxAround,
  compose,
  cornersOf,
  grown,
  IDENTITY,
  invert,
  type Matrix,
  type Point,
  scaling,
  transform,
  translation,
} from './geometry.ts';
import { missingPaint } from './paint.ts';
import { boundingBoxOf, clippedBy, rectangleShape, type Shape, type Walker, withOpacity } from './shape.ts';
import type { SvgElement } from './xml.ts';

/** These limit the shapes that patterns may add to one element, and to the whole drawing. */
const MAX_SHAPES_PER_FILL = 1500;
const MAX_SHAPES_PER_DRAWING = 6000;

/** Draws a pattern by repeating its content, clipped to each tile and to the shape that it paints. */
export class PatternTiler {
  private shapesLeft = MAX_SHAPES_PER_DRAWING;

  constructor(private readonly walker: Walker) {}

  shapesOf(target: Shape, element: SvgElement, opacity: number): Shape[] {
    const { cascade, references, log } = this.walker;
    const pattern = references.withTemplates(element);
    const inside = this.walker.enter(element, { ...target, style: cascade.styleInPlace(pattern) });
    if (!inside) return [];
    const box = boundingBoxOf([{ ...target, strokeStyle: undefined }], target.matrix, log);
    const isRelative = pattern.attributes.get('patternUnits') !== 'userSpaceOnUse';
    const tile = rectangleOf(pattern, { x: 0, y: 0, width: 0, height: 0 }, inside, isRelative ? box : undefined);
    if (!(tile.width > 0 && tile.height > 0)) return [];

    const toUser = transformOf(inside.style, { ...target.viewport, x: 0, y: 0 });
    const reach = ((target.strokeStyle?.width ?? 0) / 2) * Math.max(2, target.strokeStyle?.miterLimit ?? 0);
    const area = boxAround(cornersOf(grown(box, reach)).map((corner) => transform(invert(toUser), corner)));
    const corners = tileCornersOf(tile, area);
    const drawTile = ({ x, y }: Point): Shape[] => {
      const matrix = compose(target.matrix, toUser, translation(x, y));
      const frame = rectangleShape({ ...tile, x: 0, y: 0 }, { ...inside, matrix });
      const contentMatrix = compose(matrix, contentUnitsOf(pattern, tile, box));
      const content = this.walker.visitChildren(pattern, { ...inside, matrix: contentMatrix });
      return clippedBy(
        [[{ shape: frame }]],
        content.filter(({ paint }) => paint),
      );
    };

    const count = corners && corners.length * drawTile(tile).length;
    if (!corners || count === undefined || count > Math.min(MAX_SHAPES_PER_FILL, this.shapesLeft)) {
      return [{ ...target, paint: missingPaint('a pattern that has too many tiles') }];
    }
    this.shapesLeft -= count;
    const shapes = corners.flatMap(drawTile).map((shape) => ({ ...shape, isDecoration: true }));
    return withOpacity(opacity, clippedBy([[{ shape: target, rule: target.style.get('fill-rule') }]], shapes));
  }
}

/** Gives the top left corner of every tile that touches `area`, or undefined if there are too many. */
function tileCornersOf(tile: Box, area: Box): Point[] | undefined {
  const left = tile.x + tile.width * Math.floor((area.x - tile.x) / tile.width);
  const top = tile.y + tile.height * Math.floor((area.y - tile.y) / tile.height);
  const columns = Math.ceil((area.x + area.width - left) / tile.width);
  const rows = Math.ceil((area.y + area.height - top) / tile.height);
  if (!(columns * rows <= MAX_SHAPES_PER_FILL)) return undefined;
  return Array.from({ length: columns * rows }, (_, index) => ({
    x: left + tile.width * (index % columns),
    y: top + tile.height * Math.floor(index / columns),
  }));
}

function contentUnitsOf(pattern: SvgElement, tile: Box, box: Box): Matrix {
  const view = viewBoxOf(pattern);
  if (view) return fitting(view, { ...tile, x: 0, y: 0 }, pattern.attributes.get('preserveAspectRatio'));
  return pattern.attributes.get('patternContentUnits') === 'objectBoundingBox'
    ? scaling(box.width, box.height)
    : IDENTITY;
}
