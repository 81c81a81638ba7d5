// These functions write numbers and calculations as on paper.
import type { Precision } from '../steps/conventions.ts';
import type { Point } from '../steps/step.ts';

const PLACES = 4;

/**
 * Writes a number with an ASCII minus. A float shows every digit that it holds, so that its rounding error is visible.
 */
export function plainNumber(value: number, precision: Precision = 'exact'): string {
  if (Number.isInteger(value) || precision === 'float64') return String(value);
  if (precision === 'float32') return shortest((digits) => Number(value.toPrecision(digits)), 1, isSameFloat(value));
  // 7.49996 must not show as 7.5 beside a pixel of 7.
  const isUnambiguous = (shown: number): boolean => shown === value || !Number.isInteger(2 * shown);
  const places = typeof precision === 'number' ? Math.max(precision, PLACES) : PLACES;
  return shortest((digits) => Number(value.toFixed(digits)), places, isUnambiguous);
}

const isSameFloat = (value: number) => (shown: number) => Math.fround(shown) === value;

function shortest(toDigits: (digits: number) => number, fewest: number, accepts: (shown: number) => boolean): string {
  let digits = fewest;
  while (digits < 17 && !accepts(toDigits(digits))) digits++;
  return String(toDigits(digits));
}

export function number(value: number, precision?: Precision): string {
  return plainNumber(value, precision).replace(/^-/, '−');
}

/** Puts a negative number in brackets, so that it can follow an operator. */
export function factor(value: number, precision?: Precision): string {
  return value < 0 ? `(${number(value, precision)})` : number(value, precision);
}

/** Writes terms as an addition, such as "2 + 10 − 16". */
export function sum([first, ...terms]: readonly number[], precision?: Precision): string {
  const signed = terms.map((term) => ` ${term < 0 ? '−' : '+'} ${number(Math.abs(term), precision)}`);
  return number(first, precision) + signed.join('');
}

export function point([x, y]: Point): string {
  return `(${number(x)}, ${number(y)})`;
}

export function sign(direction: number): string {
  return direction < 0 ? '−' : '+';
}

/** Writes a comparison with zero, such as "p = −4 < 0". */
export function signTest(name: string, value: number): string {
  if (value === 0) return `${name} = 0`;
  return `${name} = ${number(value)} ${value < 0 ? '<' : '>'} 0`;
}

/** Returns the compass point of a move, with north up. */
export function compass(from: Point, to: Point): string {
  return ['S', '', 'N'][Math.sign(to[1] - from[1]) + 1] + ['W', '', 'E'][Math.sign(to[0] - from[0]) + 1];
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
