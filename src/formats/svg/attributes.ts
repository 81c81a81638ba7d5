import { NUMBER, parseLength } from './css/quantities.ts';
import type { Style } from './css/style.ts';
import { type Box, compose, type Matrix, type Size, scaling, translation } from './geometry.ts';
import type { SvgElement } from './xml.ts';

export function numbersIn(text = ''): number[] {
  return (text.match(NUMBER) ?? []).map(Number);
}

/** Percentages are measured against the viewport, and font-relative lengths against the style. */
export interface LengthBasis {
  readonly viewport: Size;
  readonly style: Style;
}

/** A percentage that is neither across nor down is of this length. */
export function diagonalOf({ width, height }: Size): number {
  return Math.hypot(width, height) / Math.SQRT2;
}

/** The name of a length shows whether its percentage is of the width, the height or the diagonal. */
function wholeFor(name: string, viewport: Size): number {
  if (/x|width/i.test(name)) return viewport.width;
  return /y|height/i.test(name) ? viewport.height : diagonalOf(viewport);
}

/** Reads a length that only an attribute can set. */
export function lengthOf(element: SvgElement, name: string, { viewport, style }: LengthBasis): number | undefined {
  const text = element.attributes.get(name);
  return text === undefined ? undefined : parseLength(style.withoutFontUnits(text), wholeFor(name, viewport));
}

/** Reads a length that CSS can set as well, such as the radius of a circle. */
export function styledLengthOf(name: string, { viewport, style }: LengthBasis): number | undefined {
  return parseLength(style.get(name), wholeFor(name, viewport));
}

export function viewBoxOf(element: SvgElement): Box | undefined {
  const [x, y, width, height] = numbersIn(element.attributes.get('viewBox') ?? element.attributes.get('viewbox'));
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** Places a view box in a viewport by a `preserveAspectRatio` rule. */
export function fitting(view: Box, viewport: Box, rule = ''): Matrix {
  const scales = [viewport.width / view.width, viewport.height / view.height];
  const uniform = rule.includes('slice') ? Math.max(...scales) : Math.min(...scales);
  const [scaleX, scaleY] = rule.includes('none') ? scales : [uniform, uniform];
  const share = (axis: string): number => (rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5);
  const [spareWidth, spareHeight] = [viewport.width - view.width * scaleX, viewport.height - view.height * scaleY];
  return compose(
    translation(viewport.x + share('x') * spareWidth, viewport.y + share('Y') * spareHeight),
    scaling(scaleX, scaleY),
    translation(-view.x, -view.y),
  );
}

/** Reads the rectangle of a mask or a pattern. Given a `box`, its lengths are fractions of that box. */
export function rectangleOf(element: SvgElement, defaults: Box, basis: LengthBasis, box: Box | undefined): Box {
  const viewport = box ? { width: 1, height: 1 } : basis.viewport;
  const [x, y, width, height] = (['x', 'y', 'width', 'height'] as const).map(
    (name) => lengthOf(element, name, { ...basis, viewport }) ?? defaults[name] * wholeFor(name, viewport),
  );
  if (!box) return { x, y, width, height };
  return { x: box.x + x * box.width, y: box.y + y * box.height, width: width * box.width, height: height * box.height };
}
