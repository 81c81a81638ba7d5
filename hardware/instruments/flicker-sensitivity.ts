/**
 * This file gives the eye's sensitivity to flicker, by the elaTCSF model (gfxdisp/elaTCSF, 2024). The constants are its
 * authors'.
 */
import type { Hertz } from '../common/units.ts';

/**
 * A field is a rectangle in the field of view. Its centre is level with the point of gaze, and `asideDegrees` from it.
 */
export interface Field {
  readonly widthDegrees: number;
  readonly heightDegrees: number;
  readonly asideDegrees: number;
}

/** The model holds from this luminance up, in cd/m². */
const LEAST_LUMINANCE = 0.1;
const POOLING_POWER = 3.80022;
const POOLING_AREA = 6.52801;

/** These are Gauss–Legendre points and weights on 0 to 1. Six on each axis give the fusion frequency to 0.001 Hz. */
const QUADRATURE = [
  [0.2386191860831969, 0.467913934572691],
  [0.6612093864662645, 0.3607615730481386],
  [0.932469514203152, 0.1713244923791704],
].flatMap(([offset, weight]) => [-offset, offset].map((side) => ({ at: (1 + side) / 2, weight: weight / 2 })));

/**
 * Returns the reciprocal of the least contrast at which a field of this mean luminance, in cd/m², is seen to flicker.
 */
export function sensitivity(rateHz: Hertz, meanLuminance: number, field: Field): number {
  const luminance = Math.max(LEAST_LUMINANCE, meanLuminance);
  const pooled = integrate(field, (eccentricity) => localSensitivity(rateHz, luminance, eccentricity) ** POOLING_POWER);
  const luminanceGain = 1.76801 * (1 + 1.62402 / luminance) ** -0.533781;
  return luminanceGain * (pooled / POOLING_AREA) ** (1 / POOLING_POWER);
}

/** Brighter light and the edge of vision both make the eye faster, which the model writes as a lower frequency. */
function localSensitivity(rateHz: Hertz, luminance: number, eccentricity: number): number {
  const scaledHz = ((rateHz + 2) / (1 + 0.0341811 * eccentricity) - 2) / (0.6678 + 0.222269 * Math.log10(luminance));
  return 154.133 * temporalResponse(2 * Math.PI * scaledHz * 0.00292069) * 10 ** (-0.0330933 * eccentricity);
}

/**
 * Returns |(1 + iw)^−15 − 0.721095 (1 + 2.12547 iw)^−16|, an excitation less a slower inhibition, by the law of
 * cosines.
 */
function temporalResponse(w: number): number {
  const slowerW = 2.12547 * w;
  const excitation = (1 + w * w) ** (-15 / 2);
  const inhibition = 0.721095 * (1 + slowerW * slowerW) ** (-16 / 2);
  const phase = 16 * Math.atan(slowerW) - 15 * Math.atan(w);
  return Math.sqrt(excitation ** 2 + inhibition ** 2 - 2 * excitation * inhibition * Math.cos(phase));
}

/**
 * Integrates over the field, in square degrees. The field is split at the point of gaze, where eccentricity is not
 * smooth.
 */
function integrate(field: Field, valueAt: (eccentricity: number) => number): number {
  const left = field.asideDegrees - field.widthDegrees / 2;
  const right = field.asideDegrees + field.widthDegrees / 2;
  const top = field.heightDegrees / 2;
  const upperHalf = (from: number, to: number): number => {
    let sum = 0;
    for (const across of QUADRATURE) {
      const x = from + across.at * (to - from);
      for (const up of QUADRATURE) sum += across.weight * up.weight * valueAt(Math.hypot(x, up.at * top));
    }
    return sum * (to - from) * top;
  };
  if (field.asideDegrees === 0) return 4 * upperHalf(0, right);
  return 2 * (left < 0 ? upperHalf(left, 0) + upperHalf(0, right) : upperHalf(left, right));
}
