import { type Box, compose, IDENTITY, type Matrix, rotation, type Size, scaling, translation } from './geometry.ts';
import type { SvgElement } from './xml.ts';

export const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const QUANTITY = new RegExp(`^(${NUMBER.source})([a-z%]*)$`, 'i');

export function numbersIn(text = ''): number[] {
  return (text.match(NUMBER) ?? []).map(Number);
}

/** What relative lengths are measured against. */
export interface Measure {
  readonly viewport: Size;
  readonly fontSize: number;
}

/** CSS fixes 96 user units to the inch. */
const USER_UNITS = new Map(
  Object.entries({ '': 1, px: 1, pt: 96 / 72, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, rem: 16 }),
);

/** A length in user units, where `whole` is 100 %. Undefined for what is no length, such as `auto`. */
export function parseLength(text: string | undefined, whole: number, fontSize: number): number | undefined {
  const [, number, spelling] = QUANTITY.exec(text?.trim() ?? '') ?? [];
  const unit = spelling?.toLowerCase();
  const size =
    unit === '%' ? whole / 100 : unit === 'em' ? fontSize : unit === 'ex' ? fontSize / 2 : USER_UNITS.get(unit);
  const length = Number(number) * (size ?? NaN);
  return Number.isFinite(length) ? length : undefined;
}

export function diagonalOf({ width, height }: Size): number {
  return Math.hypot(width, height) / Math.SQRT2;
}

/** A length attribute. Its name tells whether a percentage is of the width, the height or the diagonal. */
export function lengthOf(element: SvgElement, name: string, { viewport, fontSize }: Measure): number | undefined {
  const whole = /x|width/i.test(name)
    ? viewport.width
    : /y|height/i.test(name)
      ? viewport.height
      : diagonalOf(viewport);
  return parseLength(element.attributes.get(name), whole, fontSize);
}

/** A number or a percentage, held between 0 and 1. */
export function parseShare(text: string | undefined, otherwise: number): number {
  return Math.min(1, Math.max(0, parseLength(text, 1, 0) ?? otherwise));
}

export const RADIANS_A_DEGREE = Math.PI / 180;

export function parseTransform(text = ''): Matrix {
  let matrix = IDENTITY;
  for (const step of text.split(')')) {
    const [name, operands] = step.split('(');
    matrix = compose(matrix, transformStep(name.replace(/[\s,]/g, '').toLowerCase(), numbersIn(operands)));
  }
  return matrix;
}

function transformStep(name: string, operands: number[]): Matrix {
  const [first, second, third] = operands;
  if (operands.length === 0) return IDENTITY;
  switch (name) {
    case 'matrix':
      return operands.length === 6 ? (operands as unknown as Matrix) : IDENTITY;
    case 'translate':
    case 'translatex':
      return translation(first, second ?? 0);
    case 'translatey':
      return translation(0, first);
    case 'scale':
      return scaling(first, second ?? first);
    case 'scalex':
      return scaling(first, 1);
    case 'scaley':
      return scaling(1, first);
    case 'rotate':
      return about(second ?? 0, third ?? 0, rotation(first * RADIANS_A_DEGREE));
    case 'skewx':
      return [1, 0, Math.tan(first * RADIANS_A_DEGREE), 1, 0, 0];
    case 'skewy':
      return [1, Math.tan(first * RADIANS_A_DEGREE), 0, 1, 0, 0];
    default:
      return IDENTITY;
  }
}

export function about(x: number, y: number, matrix: Matrix): Matrix {
  return compose(translation(x, y), matrix, translation(-x, -y));
}

export function viewBoxOf(element: SvgElement): Box | undefined {
  const [x, y, width, height] = numbersIn(element.attributes.get('viewBox') ?? element.attributes.get('viewbox'));
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** Places a view box in a viewport by a `preserveAspectRatio` rule. */
export function fitting(view: Box, port: Box, rule = ''): Matrix {
  const stretches = [port.width / view.width, port.height / view.height];
  const uniform = rule.includes('slice') ? Math.max(...stretches) : Math.min(...stretches);
  const [scaleX, scaleY] = rule.includes('none') ? stretches : [uniform, uniform];
  const share = (axis: string): number => (rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5);
  return compose(
    translation(port.x, port.y),
    translation(share('x') * (port.width - view.width * scaleX), share('Y') * (port.height - view.height * scaleY)),
    scaling(scaleX, scaleY),
    translation(-view.x, -view.y),
  );
}

/** The `name` in `url(#name)`. An address in another file gives nothing, so nothing is ever fetched. */
export function idInUrl(text = ''): string | undefined {
  return /^url\(\s*["']?#([^"')\s]+)/.exec(text)?.[1];
}
