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
import { controlPointsOf } from './outline.ts';
import { missingPaint } from './paint.ts';
import { boundingBoxOf, clippedBy, rectangleShape, type Shape, type Walker, withOpacity } from './shape.ts';
import { childrenOf, type SvgElement } from './xml.ts';

const MAX_TILES = 1500;

/**
 * Patterns may do this much work in one drawing, after which they are left out. A shape in a tile counts as
 * `SHAPE_WORK`, and as 1 more for each point of the outline that it is clipped to.
 */
const MAX_WORK = 150_000;
const SHAPE_WORK = 20;

/** Draws a pattern by repeating its content, clipped to each tile and to the shape that it paints. */
export class PatternTiler {
  private workLeft = MAX_WORK;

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

    const shapesPerTile = Math.max(drawTile(tile).length, childrenOf(pattern).length);
    const work = (corners?.length ?? 0) * shapesPerTile * (SHAPE_WORK + controlPointsOf(target.outline).length);
    if (!corners || work > this.workLeft) {
      return [{ ...target, paint: missingPaint('a pattern that has too many tiles') }];
    }
    this.workLeft -= work;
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
  if (!(columns * rows <= MAX_TILES)) return undefined;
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
