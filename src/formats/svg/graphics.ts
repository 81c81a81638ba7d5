import { styledLengthOf } from './attributes.ts';
import { parseFraction } from './css/quantities.ts';
import { cornersOf, transform } from './geometry.ts';
import { markerShapesOf } from './markers.ts';
import { outlineOf, type Subpath, straightSubpath } from './outline.ts';
import { missingPaint, type Paint, PaintResolver } from './paint.ts';
import { PatternTiler } from './patterns.ts';
import { type Context, rectangleShape, type Shape, shapeOf, type Walker } from './shape.ts';
import { strokeStyleOf } from './stroke.ts';
import { textRunsOf } from './text-layout.ts';
import type { SvgElement } from './xml.ts';

type Part = 'fill' | 'stroke';

const PAINT_ORDER = ['fill', 'stroke', 'markers'] as const;
const TAKES_MARKERS = new Set(['path', 'line', 'polyline', 'polygon']);

const isVisible = ({ style }: Context): boolean => (style.get('visibility') ?? 'visible') === 'visible';

/** Gives the shapes of the elements that draw something themselves: paths, basic shapes, text and embedded content. */
export class Graphics {
  private readonly paints: PaintResolver;
  private readonly patterns: PatternTiler;

  constructor(private readonly walker: Walker) {
    this.paints = new PaintResolver(walker);
    this.patterns = new PatternTiler(walker);
  }

  shapesOf(element: SvgElement, context: Context): Shape[] {
    if (element.name === 'text') return this.textShapesOf(element, context);
    if (element.name === 'image' || element.name === 'foreignObject') return placeholderOf(element, context);
    const outline = outlineOf(element, context, this.walker.log);
    for (const { segments } of outline) this.walker.log.spend('points', segments.length);
    return outline.length > 0 ? this.paintedShapesOf(outline, context) : [];
  }

  withContextPaints(context: Context, outline?: readonly Subpath[]): Context {
    const [fill, stroke] = (['fill', 'stroke'] as const).map((part) => this.paints.paintOf(part, context, outline));
    return { ...context, contextPaints: { fill, stroke } };
  }

  private paintedShapesOf(outline: Subpath[], context: Context): Shape[] {
    // A move on its own draws nothing, but it takes a marker.
    const drawn = outline.filter(({ segments, closed }) => closed || segments.length > 0);
    const shape = shapeOf(drawn, context);
    if (!isVisible(context)) return [shape];
    const strokeStyle = strokeStyleOf(shape, this.walker.log);
    const written = context.style.get('paint-order')?.split(/\s+/) ?? [];
    return [...new Set([...written, ...PAINT_ORDER])].flatMap((step) => {
      if (step === 'fill') return this.painted(shape, 'fill', context);
      if (step === 'stroke') return this.painted({ ...shape, strokeStyle }, 'stroke', context);
      if (step !== 'markers' || !TAKES_MARKERS.has(shape.element.name)) return [];
      return markerShapesOf(
        { ...shape, outline },
        strokeStyle.width,
        () => this.withContextPaints(context, outline),
        this.walker,
      );
    });
  }

  private painted(shape: Shape, part: Part, context: Context): Shape[] {
    const paint = this.paintOf(part, context, shape.outline);
    const unpainted = part === 'fill' ? [shape] : [];
    if (!paint) return unpainted;
    if (paint.pattern) return [...unpainted, ...this.patterns.shapesOf(shape, paint.pattern, paint.opacity)];
    return [{ ...shape, paint }];
  }

  private paintOf(part: Part, context: Context, outline?: readonly Subpath[]): Paint | undefined {
    const paint = this.paints.paintOf(part, context, outline);
    const opacity = (paint?.opacity ?? 0) * parseFraction(context.style.get(`${part}-opacity`), 1);
    return paint && opacity > 0 ? { ...paint, opacity } : undefined;
  }

  /** The stroke characters have no inside, so they take the colour of the fill, or else of the stroke. */
  private textShapesOf(element: SvgElement, outer: Context): Shape[] {
    return textRunsOf(element, outer, this.walker).map((text) => {
      const context = { ...outer, style: text.style };
      const { fontSize } = text.style;
      const box = { x: 0, y: -0.9 * fontSize, width: text.width, height: 1.15 * fontSize };
      const corners = cornersOf(box).map((corner) => transform(text.placement, corner));
      const paint = isVisible(context) ? (this.paintOf('fill', context) ?? this.paintOf('stroke', context)) : undefined;
      const loss = paint?.pattern ? 'a pattern on text' : paint?.loss;
      return { ...shapeOf([straightSubpath(corners, true)], context), text, paint: paint && { ...paint, loss } };
    });
  }
}

/** An image or HTML is never drawn. Its rectangle gives the warning, if any of it would have been seen. */
function placeholderOf(element: SvgElement, context: Context): Shape[] {
  const isImage = element.name === 'image';
  const isEmpty = isImage
    ? !element.attributes.get('href')
    : element.content.every((part) => typeof part === 'string' && part.trim() === '');
  const [x, y] = ['x', 'y'].map((name) => styledLengthOf(name, context) ?? 0);
  // The natural size of an image is unknown, and HTML may overflow.
  const [width, height] = (['width', 'height'] as const).map(
    (name) => styledLengthOf(name, context) ?? context.viewport[name],
  );
  if (isEmpty || !isVisible(context)) return [];
  const paint = missingPaint(isImage ? 'an embedded image' : 'embedded HTML');
  return [{ ...rectangleShape({ x, y, width, height }, context), paint }];
}
