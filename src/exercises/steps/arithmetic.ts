import { type Precision, type Rounding, roundBy } from './conventions.ts';
import { Fraction } from './fraction.ts';

/** An arithmetic calculates at one precision, so that one algorithm can run exactly or in floating point. */
export interface Arithmetic<Real> {
  of(value: number): Real;
  add(a: Real, b: Real): Real;
  subtract(a: Real, b: Real): Real;
  multiply(a: Real, b: Real): Real;
  divide(a: Real, b: Real): Real;
  round(value: Real, rounding: Rounding): number;
  floor(value: Real): number;
  toNumber(value: Real): number;
}

const EXACT: Arithmetic<Fraction> = {
  of: Fraction.of,
  add: (a, b) => a.plus(b),
  subtract: (a, b) => a.minus(b),
  multiply: (a, b) => a.times(b),
  divide: (a, b) => a.over(b),
  round: (value, rounding) => Number(value.round(rounding)),
  floor: (value) => Number(value.floor()),
  toNumber: (value) => value.toNumber(),
};

/** This calculates as on paper: a quotient is rounded to `places` decimal places, and all else is exact. */
function decimal(places: number): Arithmetic<Fraction> {
  const scale = Fraction.of(10 ** places);
  return { ...EXACT, divide: (a, b) => Fraction.ratio(a.over(b).times(scale).round('half-away'), scale.numerator) };
}

function floating(store: (value: number) => number): Arithmetic<number> {
  return {
    of: store,
    add: (a, b) => store(a + b),
    subtract: (a, b) => store(a - b),
    multiply: (a, b) => store(a * b),
    divide: (a, b) => store(a / b),
    round: (value, rounding) => roundBy(rounding, value),
    floor: (value) => Math.floor(value) + 0,
    toNumber: (value) => value + 0,
  };
}

export function arithmeticFor(precision: Precision): Arithmetic<unknown> {
  if (precision === 'exact') return EXACT;
  if (precision === 'float64') return floating((value) => value);
  if (precision === 'float32') return floating(Math.fround);
  return decimal(precision);
}
