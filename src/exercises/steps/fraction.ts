import type { Rounding } from './conventions.ts';

/** A fraction is an exact rational number. Its denominator is positive. */
export class Fraction {
  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  static ratio(numerator: bigint, denominator: bigint): Fraction {
    const divisor = greatestCommonDivisor(numerator, denominator) * (denominator < 0n ? -1n : 1n);
    return new Fraction(numerator / divisor, denominator / divisor);
  }

  /** Takes a number as the decimal that it is written as, so 0.1 is 1/10 and not the nearest double. */
  static of(value: number): Fraction {
    if (Number.isInteger(value)) return new Fraction(BigInt(value), 1n);
    const [mantissa, exponent = '0'] = String(value).split('e');
    const [whole, decimals = ''] = mantissa.split('.');
    return Fraction.ratio(BigInt(whole + decimals), 10n ** BigInt(decimals.length - Number(exponent)));
  }

  plus({ numerator, denominator }: Fraction): Fraction {
    return Fraction.ratio(this.numerator * denominator + numerator * this.denominator, this.denominator * denominator);
  }

  minus({ numerator, denominator }: Fraction): Fraction {
    return this.plus(new Fraction(-numerator, denominator));
  }

  times({ numerator, denominator }: Fraction): Fraction {
    return Fraction.ratio(this.numerator * numerator, this.denominator * denominator);
  }

  over({ numerator, denominator }: Fraction): Fraction {
    return Fraction.ratio(this.numerator * denominator, this.denominator * numerator);
  }

  isBelow({ numerator, denominator }: Fraction): boolean {
    return this.numerator * denominator < numerator * this.denominator;
  }

  floor(): bigint {
    const quotient = this.numerator / this.denominator;
    return quotient * this.denominator > this.numerator ? quotient - 1n : quotient;
  }

  round(rounding: Rounding): bigint {
    const { numerator, denominator } = this;
    if (rounding === 'truncate') return numerator / denominator;
    if (rounding === 'half-away' && numerator < 0n) return -new Fraction(-numerator, denominator).round('half-up');
    return new Fraction(2n * numerator + denominator, 2n * denominator).floor();
  }

  toNumber(): number {
    const [numerator, denominator] = [Number(this.numerator), Number(this.denominator)];
    if (Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator)) return numerator / denominator;
    // Either part may overflow a double although their ratio does not.
    return Number(`${(this.numerator * 10n ** 40n) / this.denominator}e-40`);
  }
}

function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  let [a, b] = [first, second];
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}
