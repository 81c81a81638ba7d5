import { InputError } from '../../../hardware/common/input-error.ts';
import { roundHalfUp } from '../../../hardware/common/units.ts';
import { MAX_RADIUS } from '../../../hardware/drawing/rasterizer/circle.ts';
import { MAX_COORDINATE } from '../../../hardware/drawing/rasterizer/line.ts';

/** Gives back its operands, once they are known to be within the machine's reach. */
export function coordinates(numbers: number[]): number[] {
  for (const value of numbers) {
    if (Math.abs(value) > MAX_COORDINATE) {
      throw new InputError(`The coordinate ${value} is past the limit of ±${MAX_COORDINATE.toLocaleString('en')}.`);
    }
  }
  return numbers;
}

export function radius(value: number): number {
  const whole = roundHalfUp(value);
  if (whole < 0 || whole > MAX_RADIUS) throw new InputError(`A radius runs from 0 to ${MAX_RADIUS}, not ${value}.`);
  return Math.max(0, value);
}
