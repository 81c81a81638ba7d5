import { canBeSeen, fillAreaOf, ScreenStroke } from './areas.ts';
import { PrimitiveClipper } from './clipping.ts';
import { boxAround, compose, type Matrix, perimeterOf, signedAreaOf, stretchOf, transform } from './geometry.ts';
import type { ImportLog } from './limits.ts';
import { controlPointsOf, type Subpath } from './outline.ts';
import type { Paint } from './paint.ts';
import { lineThrough, type Primitive } from './primitive.ts';
import type { Region } from './regions.ts';
import { type Clip, groupOpacityOf, type Shape } from './shape.ts';
import type { StrokeStyle } from './stroke.ts';
import { textPrimitivesOf, textWarningsOf } from './text-primitives.ts';

/** A layer has the primitives that draw one shape, all in one paint. */
export interface Layer {
  readonly shape: Shape;
  readonly paint: Paint;
  readonly primitives: readonly Primitive[];
}

/** A stroke that is narrower than this many pixels is drawn as a line. */
const WIDEST_LINE = 1.5;

/** A paint that is fainter than this would change no channel by a whole level. */
const FAINTEST_OPACITY = 0.004;

/** Turns shapes into primitives on the screen, and gives the warnings of those that can be seen there. */
export class LayerBuilder {
  private readonly clipper: PrimitiveClipper;

  constructor(
    private readonly pageToScreen: Matrix,
    private readonly pageEdge: Clip,
    private readonly log: ImportLog,
  ) {
    this.clipper = new PrimitiveClipper(pageToScreen, log);
  }

  layersOf(shape: Shape): Layer[] {
    const { paint, text, element } = shape;
    const matrix = compose(this.pageToScreen, shape.matrix);
    if (!paint || paint.opacity * groupOpacityOf(shape) < FAINTEST_OPACITY || !canBeSeen(matrix)) return [];
    const primitives = this.clipper.cut(this.primitivesOf(shape, matrix), [...shape.clips, this.pageEdge]);
    if (primitives.length === 0) return [];
    for (const warning of text ? textWarningsOf(text) : []) this.log.leaveOut(warning, element);
    if (paint.loss) this.log.leaveOut(paint.loss, element);
    for (const loss of shape.losses) this.log.leaveOut(loss.warning, loss.element);
    return paint.isMissing ? [] : [{ shape, paint, primitives }];
  }

  private primitivesOf(shape: Shape, matrix: Matrix): Primitive[] {
    if (shape.text) return textPrimitivesOf(shape.text, matrix, this.log);
    if (shape.strokeStyle) return this.strokePrimitivesOf(shape, shape.strokeStyle, matrix);
    const circle = this.asCircle(shape, matrix, true);
    if (circle) return [circle];
    return fillPrimitivesOf(fillAreaOf(shape, shape.style.get('fill-rule'), this.pageToScreen, this.log));
  }

  private strokePrimitivesOf(shape: Shape, style: StrokeStyle, matrix: Matrix): Primitive[] {
    if (style.width <= 0) return [];
    const stroke = new ScreenStroke(shape, style, this.pageToScreen, this.log);
    if (stroke.widthPixels >= WIDEST_LINE) return stroke.areas().flatMap(fillPrimitivesOf);
    if (stroke.isDashed) return stroke.dashLines().map((points) => lineThrough(points, false));
    const circle = this.asCircle(shape, matrix, false);
    if (circle) return [circle];
    const curves = stroke.curves().filter((subpath) => style.cap !== 'butt' || hasLength(subpath));
    return curves.map((subpath) => ({ kind: 'line', subpath }));
  }

  /** A `circle` becomes a circle statement if it is still round on the screen, and no clip cuts it. */
  private asCircle(shape: Shape, matrix: Matrix, filled: boolean): Primitive | undefined {
    const { least, most } = stretchOf(matrix);
    if (shape.element.name !== 'circle' || most > least * 1.001) return undefined;
    const box = boxAround(controlPointsOf(shape.outline));
    const centre = transform(matrix, { x: box.x + box.width / 2, y: box.y + box.height / 2 });
    const radius = (box.width / 2) * most;
    const bounds = { x: centre.x - radius, y: centre.y - radius, width: 2 * radius, height: 2 * radius };
    if (!this.clipper.leavesWhole([...shape.clips, this.pageEdge], bounds)) return undefined;
    // A filled circle includes its rim, which reaches half a pixel past the radius.
    return { kind: 'circle', centre, radius: filled ? Math.max(0, radius - 0.5) : radius, filled };
  }
}

function hasLength({ start, segments }: Subpath): boolean {
  return segments.some((segment) => segment.some(({ x, y }) => x !== start.x || y !== start.y));
}

/** A fill that is about a pixel thick would have gaps, so its outline is drawn as well. */
function fillPrimitivesOf(region: Region): Primitive[] {
  if (region.length === 0) return [];
  const area = Math.abs(region.reduce((sum, contour) => sum + signedAreaOf(contour), 0));
  const perimeter = region.reduce((sum, contour) => sum + perimeterOf(contour), 0);
  // A round or square dot of two pixels or more has no gaps, and an outline would only make it too large.
  const isDot = area >= 2 && perimeter ** 2 < 18 * area;
  const isThin = (2 * area) / perimeter < 1.25 && area > 0.25 && !isDot;
  return [{ kind: 'fill', region }, ...(isThin ? region.map((contour) => lineThrough(contour, true)) : [])];
}
