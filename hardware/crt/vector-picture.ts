/** The light of a vector tube through a shutter, gathered on a film. */
import type { Nanoseconds } from '../units.ts';
import { driveOf } from './guns.ts';
import type { Phosphor } from './phosphor.ts';
import { type Decay, decaysOf, type Shutter } from './shutters.ts';
import type { Stroke } from './strokes.ts';
import type { VectorFilm } from './vector-film.ts';
import type { VectorTube } from './vector-tube.ts';

/** A stroke is cut into pieces whose ages differ by at most this share, or by the shortest piece. */
const AGE_TOLERANCE = 1 / 16;
const SHORTEST_PIECE_NS = 2000;
/** A pass whose light has faded to this, of white, is not drawn. */
const FAINTEST_PASS = 1e-3;

/** The spot crosses a point in far less than any phosphor's time constant, so a visit is taken as an impulse. */
export const vectorDecays = (phosphor: Phosphor, periodNs: Nanoseconds): Decay[][] =>
  decaysOf(phosphor, periodNs, 1e-6);

/** Sweeps strokes onto a film, given the light of each phosphor layer for a unit of drive. */
export class Inker {
  readonly layerLight: Float64Array;

  constructor(
    private readonly phosphor: Phosphor,
    private readonly film: VectorFilm,
  ) {
    this.layerLight = new Float64Array(phosphor.layers.length);
  }

  sweep(stroke: Stroke, from: number, to: number): void {
    const { phosphor, layerLight } = this;
    let red = 0;
    let green = 0;
    let blue = 0;
    for (let layer = 0; layer < layerLight.length; layer++) {
      const light = layerLight[layer] * driveOf(phosphor, stroke.colour, layer);
      const tint = phosphor.layers[layer].colour;
      red += light * tint[0];
      green += light * tint[1];
      blue += light * tint[2];
    }
    this.film.sweep(stroke, from, to, red, green, blue);
  }
}

/** For each exponential, the visits that some passes amount to, as a share of one visit in the latest refresh. */
type Visits = (decay: Decay) => number;

export function exposeVectors(
  tube: VectorTube,
  shutter: Shutter,
  nowNs: Nanoseconds,
  periodNs: Nanoseconds,
  gain: number,
  film: VectorFilm,
): void {
  const decays = vectorDecays(tube.phosphor, periodNs);
  const inker = new Inker(tube.phosphor, film);
  const elapsedNs = nowNs - tube.startNs;

  /** Draws what lies between two offsets of a pass, whose start was (or counts as) `sinceNs` ago. */
  function draw(strokes: readonly Stroke[], fromNs: number, toNs: number, sinceNs: Nanoseconds, visits: Visits): void {
    const shares = decays.map((terms) => terms.map((decay) => gain * decay.share * visits(decay)));
    const weigh = (ageNs: Nanoseconds): void => {
      for (let layer = 0; layer < decays.length; layer++) {
        let light = 0;
        for (let term = 0; term < decays[layer].length; term++) {
          if (shares[layer][term] > 1e-9) light += shares[layer][term] * shutter.latest(decays[layer][term], ageNs);
        }
        inker.layerLight[layer] = light;
      }
    };
    weigh(Math.max(1, sinceNs - toNs));
    if (Math.max(...inker.layerLight) < FAINTEST_PASS) return;
    let weighedAgeNs = Infinity;
    for (const stroke of strokes) {
      const { offsetNs, durationNs } = stroke;
      const endNs = Math.min(toNs, offsetNs + durationNs);
      for (let atNs = Math.max(fromNs, offsetNs); atNs < endNs; ) {
        const ageNs = Math.max(1, sinceNs - atNs);
        const longestNs = shutter.followsBeam ? Math.max(SHORTEST_PIECE_NS, ageNs * AGE_TOLERANCE) : Infinity;
        const nextNs = Math.min(endNs, atNs + longestNs);
        const middleAgeNs = Math.max(1, ageNs - (nextNs - atNs) / 2);
        if (weighedAgeNs - middleAgeNs > longestNs / 4) {
          weighedAgeNs = middleAgeNs;
          weigh(middleAgeNs);
        }
        inker.sweep(stroke, (atNs - offsetNs) / durationNs, (nextNs - offsetNs) / durationNs);
        atNs = nextNs;
      }
    }
  }

  const lastStartNs = tube.runs[0]?.startNs ?? 0;
  // Up to the beam, this pass is the latest visit; beyond it, the last pass still is.
  const beamNs = tube.isPassComplete ? Infinity : elapsedNs;
  const [first, ...older] = tube.runs;
  const visitsOf = (run: typeof first, latestNs: Nanoseconds, { tauNs }: Decay): number => {
    const repeats =
      run.repeats === 1 ? 1 : Math.expm1((-run.repeats * run.periodNs) / tauNs) / Math.expm1(-run.periodNs / tauNs);
    return repeats * Math.exp((run.startNs - latestNs) / tauNs);
  };
  const isMerged = tube.isPassComplete && tube.isRepeating;
  draw(tube.strokes, 0, elapsedNs, elapsedNs, (decay) => 1 + (isMerged ? visitsOf(first, tube.startNs, decay) : 0));
  for (const run of isMerged ? older : tube.runs) {
    draw(run.strokes, 0, beamNs, elapsedNs, (decay) => visitsOf(run, tube.startNs, decay));
    if (beamNs < Infinity)
      draw(run.strokes, beamNs, Infinity, nowNs - lastStartNs, (decay) => visitsOf(run, lastStartNs, decay));
  }
}
