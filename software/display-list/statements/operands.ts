import { InputError } from '../../../hardware/common/input-error.ts';
import { roundHalfUp } from '../../../hardware/common/units.ts';
import { MAX_RADIUS } from '../../../hardware/drawing/rasterizer/circle.ts';
import { MAX_COORDINATE } from '../../../hardware/drawing/rasterizer/line.ts';
import type { Machine } from '../../../hardware/machine.ts';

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

/** A number as a pixel value. It loses the bits that there are no planes for, with a warning. */
export function pixelValue({ frameBuffer, processor }: Machine, value: number): number {
  const whole = roundHalfUp(value);
  const kept = whole & frameBuffer.allPlanes;
  if (kept !== whole) {
    const planes = `${frameBuffer.planes} plane${frameBuffer.planes > 1 ? 's' : ''}`;
    processor.warn(`Colour ${whole} does not fit in ${planes}: it loses its high bits and becomes ${kept}.`);
  }
  return kept;
}
