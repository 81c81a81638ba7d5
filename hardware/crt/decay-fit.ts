/** Turns the decay times that tables give into the sums of exponentials that the tube integrates. */
import { MILLISECOND } from '../common/units.ts';
import type { DecayTerm } from './phosphor.ts';

/** Milliseconds from the end of excitation to 10 %, 1 % and 0.1 % of the first brightness. */
type DecayTimesMs = readonly [number, number, number];

interface Exponential {
  /** Its share of the first brightness. */
  readonly amplitude: number;
  readonly tauMs: number;
}

/** Each round fits every term, at one of the times, to the light that the other terms do not give. The error shrinks fast. */
const ROUNDS = 30;
const NO_LIGHT: Exponential = { amplitude: 0, tauMs: 1 };

const lightAt = ({ amplitude, tauMs }: Exponential, ms: number): number => amplitude * Math.exp(-ms / tauMs);

const withTau = (tauMs: number, ms: number, light: number): Exponential => ({
  amplitude: light * Math.exp(ms / tauMs),
  tauMs,
});

const withAmplitude = (amplitude: number, ms: number, light: number): Exponential => ({
  amplitude,
  tauMs: ms / Math.log(amplitude / light),
});

/** An exponential's energy is its amplitude times its time constant. */
function termsOf(...exponentials: Exponential[]): DecayTerm[] {
  const energy = exponentials.reduce((sum, { amplitude, tauMs }) => sum + amplitude * tauMs, 0);
  return exponentials.map(({ amplitude, tauMs }) =>
    Object.freeze({ tauNs: tauMs * MILLISECOND, share: (amplitude * tauMs) / energy }),
  );
}

export function fitExponential(tenthMs: number): DecayTerm[] {
  return termsOf(withAmplitude(1, tenthMs, 0.1));
}

/** Two exponentials have three free values, so the three times fix them. */
export function fitNearExponential([tenth, hundredth, thousandth]: DecayTimesMs): DecayTerm[] {
  let [fast, slow] = [NO_LIGHT, NO_LIGHT];
  for (let round = 0; round < ROUNDS; round++) {
    const earlier = 0.01 - lightAt(fast, hundredth);
    const later = 0.001 - lightAt(fast, thousandth);
    slow = withTau((thousandth - hundredth) / Math.log(earlier / later), thousandth, later);
    fast = withAmplitude(1 - slow.amplitude, tenth, 0.1 - lightAt(slow, tenth));
  }
  return termsOf(fast, slow);
}

/**
 * Three exponentials have five free values, so the two slower time constants are chosen, as fractions of the last two
 * times. These keep the curve within 35 % of a power law between the points, and the middle term spent within 1/60 s.
 */
export function fitPowerTail([tenth, hundredth, thousandth]: DecayTimesMs): DecayTerm[] {
  const slowTauMs = thousandth / 2.2;
  const middleTauMs = hundredth / 3;
  let [fast, middle, slow] = [NO_LIGHT, NO_LIGHT, NO_LIGHT];
  for (let round = 0; round < ROUNDS; round++) {
    slow = withTau(slowTauMs, thousandth, 0.001 - lightAt(middle, thousandth));
    middle = withTau(middleTauMs, hundredth, 0.01 - lightAt(slow, hundredth) - lightAt(fast, hundredth));
    const tail = lightAt(middle, tenth) + lightAt(slow, tenth);
    fast = withAmplitude(1 - middle.amplitude - slow.amplitude, tenth, 0.1 - tail);
  }
  return termsOf(fast, middle, slow);
}
