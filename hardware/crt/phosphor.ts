import type { Nanoseconds } from '../common/units.ts';

/** One exponential of a decay. */
export interface DecayTerm {
  /** τ, its time constant. */
  readonly tauNs: Nanoseconds;
  /** w, its share of the layer's emitted energy. A layer's shares sum to 1. */
  readonly share: number;
}

/** A coating that emits one colour. */
export interface PhosphorLayer {
  /** Linear sRGB of its mean light at full drive, never negative. The layers together peak at 1 in some channel. */
  readonly colour: readonly [number, number, number];
  /** Its share of the luminance of white. A phosphor's shares sum to 1. */
  readonly luminanceShare: number;
  /** Fastest first. */
  readonly terms: readonly DecayTerm[];
}

export interface Phosphor {
  readonly name: string;
  /** One line for a menu: its colour and how long it glows. */
  readonly description: string;
  /** 3: the layers are red, green and blue, each with its gun. 1: one gun, driven by luminance, excites them all. */
  readonly guns: 1 | 3;
  readonly layers: readonly PhosphorLayer[];
}
