import { rectangleOf } from './attributes.ts';
import { addressIn, componentsOf } from './css/components.ts';
import { compose, IDENTITY, unitSquareTo } from './geometry.ts';
import {
  boundingBoxOf,
  type Context,
  clippedBy,
  groupOpacityOf,
  rectangleShape,
  type Shape,
  type Walker,
  withLoss,
  withOpacity,
} from './shape.ts';
import type { SvgElement } from './xml.ts';

/** By default a mask reaches a tenth of the way past each side. */
const DEFAULT_AREA = { x: -0.1, y: -0.1, width: 1.2, height: 1.2 };

/** These are the weights of red, green and blue that CSS Masking uses for luminance. */
const LUMINANCE_WEIGHTS = [0.2125, 0.7154, 0.0721];

/** Two levels of a mask that are closer than this count as the same. */
const LEVEL_TOLERANCE = 0.02;

interface MaskPart {
  readonly shape: Shape;
  /** This is how much of the picture the part lets through, from 0 to 1. */
  readonly level: number;
  readonly opacity: number;
}

/**
 * Applies the `mask` of the element that drew these shapes, as a clip and one opacity. That is exact for a mask that
 * has only one level besides 0. Any other mask is cut at half its highest level.
 */
export function applyMask(shapes: Shape[], element: SvgElement, user: Context, walker: Walker): Shape[] {
  const value = user.style.get('mask') ?? 'none';
  if (value === 'none') return shapes;
  if (addressIn(value) === undefined || componentsOf(value).includes(',')) return withLoss('a mask', element, shapes);
  const mask = walker.references.inProperty(value, element);
  if (mask?.name !== 'mask') return shapes;
  const style = walker.cascade.styleInPlace(mask);
  const inside = style.get('display') === 'none' ? undefined : walker.enter(mask, { ...user, style });
  if (!inside) return shapes;

  const box = boundingBoxOf(shapes, user.matrix, walker.log);
  const isAreaRelative = mask.attributes.get('maskUnits') !== 'userSpaceOnUse';
  const area = rectangleOf(mask, DEFAULT_AREA, inside, isAreaRelative ? box : undefined);
  if (!(area.width > 0 && area.height > 0)) return [];
  const units = mask.attributes.get('maskContentUnits') === 'objectBoundingBox' ? unitSquareTo(box) : IDENTITY;
  const content = walker.visitChildren(mask, { ...inside, matrix: compose(user.matrix, units) });
  if (content.some(({ paint }) => paint?.isMissing)) return withLoss('a mask', element, shapes);

  const mode = /\b(alpha|luminance)$/.exec(user.style.get('mask-mode') ?? value)?.[1] ?? style.get('mask-type');
  const parts = content.flatMap((shape) => partOf(shape, mode === 'alpha', style.get('color-interpolation')));
  const highest = parts.reduce((most, { level }) => Math.max(most, level), 0);
  const clip = parts
    .filter(({ level, opacity }) => level >= highest / 2 || opacity > 0.5)
    .map(({ shape, level }) => ({ shape, rule: shape.style.get('fill-rule'), subtracts: level < highest / 2 }));
  const masked = withOpacity(highest, clippedBy([[{ shape: rectangleShape(area, inside) }], clip], shapes));
  if (isExact(parts, highest)) return masked;
  walker.log.leaveOut('the shades of a mask, replaced by a sharp edge', element);
  return masked;
}

function partOf(shape: Shape, usesAlpha: boolean, colourSpace: string | undefined): MaskPart[] {
  const opacity = (shape.paint?.opacity ?? 0) * groupOpacityOf(shape);
  if (!shape.paint || opacity === 0) return [];
  const values = shape.paint.channels.map((channel) =>
    colourSpace === 'linearrgb' ? linear(channel / 255) : channel / 255,
  );
  const luminance = values.reduce((total, value, index) => total + value * LUMINANCE_WEIGHTS[index], 0);
  const level = opacity * (usesAlpha ? 1 : luminance);
  // The weights add up to 1 only to within rounding.
  return [{ shape, opacity, level: level > 0.999 ? 1 : level }];
}

/** Undoes the sRGB encoding of a value from 0 to 1. */
function linear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

/** Parts that are partly transparent give further levels where they overlap. */
function isExact(parts: MaskPart[], highest: number): boolean {
  return parts.every(
    ({ shape, level, opacity }) =>
      (level < LEVEL_TOLERANCE || level > highest - LEVEL_TOLERANCE) &&
      (parts.length === 1 || opacity > 1 - LEVEL_TOLERANCE) &&
      !shape.text &&
      !shape.paint?.loss &&
      shape.losses.length === 0,
  );
}
