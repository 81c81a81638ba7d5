/**
 * Ways of looking at a phosphor. Each is a closed form in the age of the beam's last visit, for one exponential of the
 * decay, and gives light in units of the mean of a steadily refreshed spot.
 */
import type { Nanoseconds } from '../common/units.ts';
import type { DecayTerm, Phosphor } from './phosphor.ts';

/** One exponential, under a beam that dwells for `dwellNs` once in every `periodNs` and leaves one unit of energy. */
export class Decay {
  readonly tauNs: Nanoseconds;
  readonly share: number;
  /** The share of a store that outlasts one period. */
  readonly survival: number;
  /** What is left of one visit when the next begins, and of all earlier visits together. */
  readonly residual: number;
  readonly steadyResidual: number;
  /** What is held of one visit as the beam leaves. */
  private readonly full: number;

  constructor(
    term: DecayTerm,
    readonly periodNs: Nanoseconds,
    readonly dwellNs: Nanoseconds,
  ) {
    this.tauNs = term.tauNs;
    this.share = term.share;
    this.survival = Math.exp(-periodNs / term.tauNs);
    this.full = this.filled(dwellNs);
    this.residual = this.stored(periodNs);
    this.steadyResidual = this.residual / (1 - this.survival);
    Object.freeze(this);
  }

  /** The energy held from a visit that began `ageNs` ago. It fills while the beam dwells, then drains. */
  stored(ageNs: Nanoseconds): number {
    return ageNs < this.dwellNs ? this.filled(ageNs) : this.full * Math.exp((this.dwellNs - ageNs) / this.tauNs);
  }

  private filled(ageNs: Nanoseconds): number {
    return (-this.tauNs / this.dwellNs) * Math.expm1(-ageNs / this.tauNs);
  }
}

export function decaysOf(phosphor: Phosphor, periodNs: Nanoseconds, dwellNs: Nanoseconds): Decay[][] {
  return phosphor.layers.map((layer) => layer.terms.map((term) => new Decay(term, periodNs, dwellNs)));
}

export interface Shutter {
  /** False where age makes no difference, so that a still picture is the same at every instant. */
  readonly followsBeam: boolean;
  /** The light of the latest visit, and of all the visits before it had they been as strong. */
  latest(decay: Decay, ageNs: Nanoseconds): number;
  earlier(decay: Decay, ageNs: Nanoseconds): number;
}

/** The light of this instant. */
export const INSTANT: Shutter = {
  followsBeam: true,
  latest: (decay, ageNs) => (decay.periodNs / decay.tauNs) * decay.stored(ageNs),
  earlier: (decay, ageNs) => (decay.periodNs / decay.tauNs) * decay.steadyResidual * Math.exp(-ageNs / decay.tauNs),
};

/** The light still to come before the beam's next visit: stored now, plus yet to be deposited, minus stored then. */
export const UNTIL_NEXT_VISIT: Shutter = {
  followsBeam: true,
  latest: (decay, ageNs) => decay.stored(ageNs) + Math.max(0, 1 - ageNs / decay.dwellNs) - decay.residual,
  earlier: (decay, ageNs) => decay.steadyResidual * (Math.exp(-ageNs / decay.tauNs) - decay.survival),
};

/** Each spot's light from the beam's last visit to its next. No beat with a monitor's own refresh can show in it. */
export const ONE_REFRESH: Shutter = {
  followsBeam: false,
  latest: (decay) => 1 - decay.residual,
  earlier: (decay) => decay.residual,
};

/** How much of the light of the instant an eye that follows the spot sees on top of the trail, against white. */
const FLASH = 0.9;

/**
 * Persistence of vision: a refresh's light is seen at once, and fades with the phosphor's time constant plus the eye's.
 * @param keepsHue fades with the eye's alone, for a colour tube, whose slower green would tint the whole trail
 */
export function trail(eyeTauNs: Nanoseconds, peak: number, keepsHue = false): Shutter {
  const fade = (decay: Decay, ageNs: Nanoseconds): number =>
    Math.exp(-ageNs / (eyeTauNs + (keepsHue ? 0 : decay.tauNs)));
  const flash = (FLASH * (peak - 1)) / peak ** 2;
  return {
    followsBeam: true,
    latest: (decay, ageNs) => (1 - decay.residual) * fade(decay, ageNs) + flash * INSTANT.latest(decay, ageNs),
    earlier: (decay, ageNs) => decay.residual * fade(decay, ageNs) + flash * INSTANT.earlier(decay, ageNs),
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
