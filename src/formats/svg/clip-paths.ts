import { addressIn } from './css/components.ts';
import { transformOf } from './element-transform.ts';
import { type Box, compose, IDENTITY, unitSquareTo } from './geometry.ts';
import { SHAPES } from './outline.ts';
import { boundingBoxOf, type Clip, type Context, clippedBy, type Shape, type Walker, withLoss } from './shape.ts';
import { childrenOf, type SvgElement } from './xml.ts';

/** Applies the `clip-path` of the element that drew these shapes. */
export function applyClipPath(shapes: Shape[], element: SvgElement, user: Context, walker: Walker): Shape[] {
  const value = user.style.get('clip-path') ?? 'none';
  if (value === 'none') return shapes;
  if (addressIn(value) === undefined) return withLoss('a clip that is not a clipPath', element, shapes);
  const clipPath = walker.references.inProperty(value, element);
  if (clipPath?.name !== 'clipPath') return shapes;
  const style = walker.cascade.styleInPlace(clipPath);
  const inside = style.get('display') === 'none' ? undefined : walker.enter(clipPath, { ...user, style });
  if (!inside) return shapes;

  const clip = clipOf(clipPath, inside, () => boundingBoxOf(shapes, user.matrix, walker.log), walker);
  const clipped = applyClipPath(clippedBy([clip], shapes), clipPath, inside, walker);
  const hasText = clip.some(({ shape }) => shape.text);
  return hasText ? withLoss('text used as a clip, replaced by the box around it', element, clipped) : clipped;
}

function clipOf(clipPath: SvgElement, context: Context, boundingBox: () => Box, walker: Walker): Clip {
  const isRelative = clipPath.attributes.get('clipPathUnits') === 'objectBoundingBox';
  const ownTransform = transformOf(context.style, { ...context.viewport, x: 0, y: 0 });
  const matrix = compose(context.matrix, ownTransform, isRelative ? unitSquareTo(boundingBox()) : IDENTITY);
  // Only shapes and text count, directly or through a `use`. A group does not.
  const counts = (child: SvgElement | undefined): boolean => SHAPES.has(child?.name ?? '') || child?.name === 'text';
  return childrenOf(clipPath)
    .filter((child) => counts(child.name === 'use' ? walker.references.targetOf(child) : child))
    .flatMap((child) => walker.visit(child, { ...context, matrix }))
    .filter(({ strokeStyle, isDecoration }) => !strokeStyle && !isDecoration)
    .filter(({ style }) => (style.get('visibility') ?? 'visible') === 'visible')
    .map((shape) => ({ shape, rule: shape.style.get('clip-rule') }));
}
