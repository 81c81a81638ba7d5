import { clamp } from '../../../../hardware/common/units.ts';
import { commaListOf, componentsOf, functionCallOf } from './components.ts';

export const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const QUANTITY = new RegExp(`^(${NUMBER.source})([a-z%]*)$`, 'i');

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** Gives the size of a unit, or undefined if the unit does not measure this kind of quantity. */
type UnitSize = (unit: string) => number | undefined;

/** CSS fixes 96 user units to the inch. */
const USER_UNITS = new Map(
  Object.entries({ '': 1, px: 1, pt: 96 / 72, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6 }),
);
const DEGREES = new Map(Object.entries({ '': 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }));

/** Reads a length in user units, where `whole` is 100 %. Pass it through `withoutFontUnits` first. */
export function parseLength(text: string | undefined, whole: number): number | undefined {
  return parseQuantity(text, (unit) => (unit === '%' ? whole / 100 : USER_UNITS.get(unit)));
}

/** Reads an angle, and gives it in radians. A plain number is in degrees. */
export function parseAngle(text: string | undefined): number | undefined {
  const degrees = parseQuantity(text, (unit) => DEGREES.get(unit));
  return degrees === undefined ? undefined : degrees * RADIANS_PER_DEGREE;
}

/** Reads a plain number, or a percentage of 1. */
export function parseNumber(text: string | undefined): number | undefined {
  return parseQuantity(text, (unit) => (unit === '' ? 1 : unit === '%' ? 0.01 : undefined));
}

/** Reads a number or a percentage, and limits it to the range from 0 to 1. */
export function parseFraction(text: string | undefined, otherwise: number): number {
  return clamp(parseNumber(text) ?? otherwise, 0, 1);
}

const FONT_LENGTH = new RegExp(`(?<![\\w.])(${NUMBER.source})(r?em|ex|ch)\\b`, 'gi');

/** Rewrites font-relative lengths in pixels. As the font is unknown, `ex` and `ch` are half an `em`, as CSS advises. */
export function withoutFontUnits(text: string, fontSize: number, rootFontSize: number): string {
  return text.replace(FONT_LENGTH, (_, count: string, unit: string) => {
    const size = /rem/i.test(unit) ? rootFontSize : /em/i.test(unit) ? fontSize : fontSize / 2;
    return `${Number(count) * size}px`;
  });
}

function parseQuantity(text: string | undefined, sizeOf: UnitSize): number | undefined {
  const value = text === undefined ? NaN : evaluate(text.trim(), sizeOf);
  return Number.isFinite(value) ? value : undefined;
}

function evaluate(text: string, sizeOf: UnitSize): number {
  const [, count, unit] = QUANTITY.exec(text) ?? [];
  if (count !== undefined) return Number(count) * (sizeOf(unit.toLowerCase()) ?? NaN);
  const call = functionCallOf(text);
  if (!call) return NaN;
  const values = commaListOf(call.inside).map((expression) => calculate(expression, sizeOf));
  if (call.name === 'min') return Math.min(...values);
  if (call.name === 'max') return Math.max(...values);
  if (call.name === 'clamp') return Math.max(values[0], Math.min(values[1], values[2]));
  return /^(calc)?$/.test(call.name) && values.length === 1 ? values[0] : NaN;
}

/** Works out the inside of a `calc()`, where multiplication and division come before addition. */
function calculate(expression: string, sizeOf: UnitSize): number {
  const [first = '', ...rest] = componentsOf(expression);
  let total = 0;
  let term = evaluate(first, sizeOf);
  for (let index = 0; index < rest.length; index += 2) {
    const [operator, operand] = [rest[index], evaluate(rest[index + 1] ?? '', sizeOf)];
    if (operator === '*') term *= operand;
    else if (operator === '/') term /= operand;
    else if (operator === '+') [total, term] = [total + term, operand];
    else if (operator === '-') [total, term] = [total + term, -operand];
    else return NaN;
  }
  return total + term;
}
