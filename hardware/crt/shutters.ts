/**
 * Ways of looking at a phosphor. Each is a closed form in the age a of the beam's last visit, for one exponential of the
 * decay, and gives light in units of the mean of a steadily refreshed spot. README.md derives them, in these symbols.
 */
import type { Nanoseconds } from '../common/units.ts';
import type { DecayTerm, Phosphor } from './phosphor.ts';

/** One exponential, under a beam that dwells for Δ (`dwellNs`) once in every T (`periodNs`) with the drive d = 1. */
export class Decay {
  /** τ, the time constant. */
  readonly tauNs: Nanoseconds;
  /** w, this exponential's share of its layer's energy. */
  readonly share: number;
  /** s = e^(−T/τ), the share of held energy that outlasts one period. */
  readonly survival: number;
  /** r = E(T), the energy held from one visit when the next begins. */
  readonly residual: number;
  /** R = r (1 + s + s² + …) = r / (1 − s), the same from an endless series of visits. */
  readonly steadyResidual: number;
  /** E(Δ), the energy held as the beam leaves. */
  private readonly storedAfterDwell: number;

  constructor(
    term: DecayTerm,
    readonly periodNs: Nanoseconds,
    readonly dwellNs: Nanoseconds,
  ) {
    this.tauNs = term.tauNs;
    this.share = term.share;
    this.survival = Math.exp(-periodNs / term.tauNs);
    this.storedAfterDwell = this.storedWhileDwelling(dwellNs);
    this.residual = this.stored(periodNs);
    this.steadyResidual = this.residual / (1 - this.survival);
    Object.freeze(this);
  }

  /** E(a), the energy held from a visit that began `ageNs` ago. It rises while the beam dwells, and then decays. */
  stored(ageNs: Nanoseconds): number {
    if (ageNs < this.dwellNs) return this.storedWhileDwelling(ageNs);
    return this.storedAfterDwell * Math.exp((this.dwellNs - ageNs) / this.tauNs);
  }

  /** E(a) = (τ / Δ) (1 − e^(−a/τ)). */
  private storedWhileDwelling(ageNs: Nanoseconds): number {
    return (-this.tauNs / this.dwellNs) * Math.expm1(-ageNs / this.tauNs);
  }
}

export function decaysOf(phosphor: Phosphor, periodNs: Nanoseconds, dwellNs: Nanoseconds): Decay[][] {
  return phosphor.layers.map((layer) => layer.terms.map((term) => new Decay(term, periodNs, dwellNs)));
}

export interface Shutter {
  /** False where age makes no difference, so that a still picture is the same at every instant. */
  readonly followsBeam: boolean;
  /** The light of the latest visit, for d = 1. */
  latest(decay: Decay, ageNs: Nanoseconds): number;
  /** The light of all the visits before it, if each had d = 1. */
  earlier(decay: Decay, ageNs: Nanoseconds): number;
}

/** The light of this instant, which is the rate E / τ: (T / τ) E(a) and (T / τ) R e^(−a/τ). */
export const INSTANT: Shutter = {
  followsBeam: true,
  latest: (decay, ageNs) => (decay.periodNs / decay.tauNs) * decay.stored(ageNs),
  earlier: (decay, ageNs) => (decay.periodNs / decay.tauNs) * decay.steadyResidual * Math.exp(-ageNs / decay.tauNs),
};

/**
 * The light still to come before the beam's next visit. It is the energy held now, plus that yet to be deposited, minus
 * that held then: E(a) + max(0, 1 − a / Δ) − r and R (e^(−a/τ) − s).
 */
export const UNTIL_NEXT_VISIT: Shutter = {
  followsBeam: true,
  latest: (decay, ageNs) => decay.stored(ageNs) + Math.max(0, 1 - ageNs / decay.dwellNs) - decay.residual,
  earlier: (decay, ageNs) => decay.steadyResidual * (Math.exp(-ageNs / decay.tauNs) - decay.survival),
};

/**
 * Each spot's light from the beam's last visit to its next: 1 − r and r. Every spot gets a whole period, so the picture
 * cannot beat against the refresh of the user's own monitor.
 */
export const ONE_REFRESH: Shutter = {
  followsBeam: false,
  latest: (decay) => 1 - decay.residual,
  earlier: (decay) => decay.residual,
};

/** The most light that the spot itself adds at the head of a trail, where white is 1. */
const SPOT_LIGHT = 0.9;

/**
 * Persistence of vision: a refresh's light is seen at once, and fades with the phosphor's time constant plus the eye's.
 * @param peak what `peakOf` gives for the tube
 * @param keepsHue fades with the eye's alone, for a colour tube, whose slower green would tint the whole trail
 */
export function trail(eyeTauNs: Nanoseconds, peak: number, keepsHue = false): Shutter {
  const fade = (decay: Decay, ageNs: Nanoseconds): number =>
    Math.exp(-ageNs / (eyeTauNs + (keepsHue ? 0 : decay.tauNs)));
  const instantShare = (SPOT_LIGHT * (peak - 1)) / peak ** 2;
  return {
    followsBeam: true,
    latest: (decay, ageNs) => (1 - decay.residual) * fade(decay, ageNs) + instantShare * INSTANT.latest(decay, ageNs),
    earlier: (decay, ageNs) => decay.residual * fade(decay, ageNs) + instantShare * INSTANT.earlier(decay, ageNs),
  };
}

/** The luminance of steady white as the beam leaves it, over its mean. */
export function peakOf(phosphor: Phosphor, decays: readonly (readonly Decay[])[]): number {
  let peak = 0;
  for (const [layer, terms] of decays.entries()) {
    for (const decay of terms) {
      const light = INSTANT.latest(decay, decay.dwellNs) + INSTANT.earlier(decay, decay.dwellNs);
      peak += phosphor.layers[layer].luminanceShare * decay.share * light;
    }
  }
  return peak;
}
