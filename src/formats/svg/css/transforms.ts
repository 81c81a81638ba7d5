import {
  about,
  type Box,
  compose,
  IDENTITY,
  type Matrix,
  type Point,
  rotation,
  type Size,
  scaling,
  translation,
} from '../geometry.ts';
import { commaListOf, componentsOf, functionCallOf } from './components.ts';
import { NUMBER, parseAngle, parseLength, parseNumber, RADIANS_PER_DEGREE } from './quantities.ts';

const skewing = (x: number, y: number): Matrix => [1, Math.tan(y), Math.tan(x), 1, 0, 0];

/** One fault makes a whole list invalid. */
function productOf(steps: (Matrix | undefined)[]): Matrix | undefined {
  const product = steps.every((step) => step !== undefined)
    ? steps.reduce((all, step) => compose(all, step), IDENTITY)
    : undefined;
  return product?.every(Number.isFinite) ? product : undefined;
}

/** Reads the `transform` attribute. Unlike the CSS property, it has no units, and its `rotate` may have a centre. */
export function parseTransformAttribute(text: string): Matrix | undefined {
  const steps = text.split(')');
  if (/[^\s,]/.test(steps.pop() ?? '')) return undefined;
  return productOf(
    steps.map((step) => {
      const [name, operands = ''] = step.split('(');
      if (/[^\s,]/.test(operands.replace(NUMBER, ''))) return undefined;
      return attributeStep(name.replace(',', '').trim(), (operands.match(NUMBER) ?? []).map(Number));
    }),
  );
}

function attributeStep(name: string, operands: number[]): Matrix | undefined {
  const [first, second, third] = operands;
  switch (`${name} ${operands.length}`) {
    case 'matrix 6':
      return operands as unknown as Matrix;
    case 'translate 1':
    case 'translate 2':
      return translation(first, second ?? 0);
    case 'scale 1':
    case 'scale 2':
      return scaling(first, second ?? first);
    case 'rotate 1':
    case 'rotate 3':
      return about({ x: second ?? 0, y: third ?? 0 }, rotation(first * RADIANS_PER_DEGREE));
    case 'skewX 1':
      return skewing(first * RADIANS_PER_DEGREE, 0);
    case 'skewY 1':
      return skewing(0, first * RADIANS_PER_DEGREE);
    default:
      return undefined;
  }
}

/** Reads the CSS property. Percentages are of `box`. */
export function parseTransform(text: string, box: Size): Matrix | undefined {
  if (text === 'none') return IDENTITY;
  return productOf(
    componentsOf(text).map((component) => {
      const call = functionCallOf(component);
      return call && propertyStep(call.name, commaListOf(call.inside), box);
    }),
  );
}

/** In the CSS property, a length or an angle other than 0 must have a unit. */
const withUnit = (text = '0'): string | undefined => (Number(text) ? undefined : text);

function propertyStep(name: string, operands: string[], box: Size): Matrix | undefined {
  const [first, second] = operands;
  const length = (text: string, whole: number): number => parseLength(withUnit(text), whole) ?? NaN;
  const angle = (text: string): number => parseAngle(withUnit(text)) ?? NaN;
  const factor = (text: string): number => parseNumber(text) ?? NaN;
  switch (`${name} ${operands.length}`) {
    case 'matrix 6':
      return operands.map(factor) as unknown as Matrix;
    case 'translate 1':
    case 'translate 2':
    case 'translatex 1':
    case 'translate3d 3':
      return translation(length(first, box.width), length(second, box.height));
    case 'translatey 1':
      return translation(0, length(first, box.height));
    case 'translatez 1':
      return IDENTITY;
    case 'scale 1':
    case 'scale 2':
    case 'scale3d 3':
      return scaling(factor(first), factor(second ?? first));
    case 'scalex 1':
      return scaling(factor(first), 1);
    case 'scaley 1':
      return scaling(1, factor(first));
    case 'rotate 1':
    case 'rotatez 1':
      return rotation(angle(first));
    case 'skew 1':
    case 'skew 2':
    case 'skewx 1':
      return skewing(angle(first), angle(second));
    case 'skewy 1':
      return skewing(0, angle(first));
    default:
      return undefined;
  }
}

/** Reads one of the properties `translate`, `rotate` and `scale`. */
export function parseSingleTransform(property: string, text: string, box: Size): Matrix | undefined {
  return text === 'none' ? IDENTITY : productOf([propertyStep(property, componentsOf(text).slice(0, 2), box)]);
}

const SIDES = new Map(Object.entries({ left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' }));

export function parseOrigin(text: string, box: Box): Point | undefined {
  const [first = '', second = 'center'] = componentsOf(text);
  const isSwapped = /top|bottom/.test(first) || /left|right/.test(second);
  const [across, down] = (isSwapped ? [second, first] : [first, second]).map((part) => SIDES.get(part) ?? part);
  const [x, y] = [parseLength(across, box.width), parseLength(down, box.height)];
  return x === undefined || y === undefined ? undefined : { x: box.x + x, y: box.y + y };
}
