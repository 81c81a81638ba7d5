/**
 * A moving picture on a long phosphor is hundreds of old passes, too many to draw for every frame. But an exponential
 * fades all that it holds alike, so each pass is drawn once, onto a film that has a channel for each slow exponential.
 */
import { MILLISECOND, type Nanoseconds } from '../common/units.ts';
import type { DecayTerm, Phosphor } from './phosphor.ts';
import { StrokePainter } from './stroke-painter.ts';
import { type Tint, type Underlay, VectorFilm } from './vector-film.ts';
import { type PassSeries, type VectorTube, visitsIn } from './vector-tube.ts';

/** Anything faster is dark within a pass or two. No phosphor has more than two slow exponentials. */
const SLOW_NS = 5 * MILLISECOND;
const CHANNELS: readonly Tint[] = [
  [1, 0, 0],
  [0, 1, 0],
];
const DARK: Tint = [0, 0, 0];
/** The film is not faded for each frame: new light is drawn brighter, by up to e to this power, which a float holds. */
const MOST_GROWTH = 60;
/** A film leaves out faint light, and this one may be shown at any exposure, so all on it is this much too bright. */
const HEADROOM = 1000;
/** After this many time constants a pass has under a thousandth of its light. */
const TIME_CONSTANTS_SEEN = 7;
/** What drawing costs, against a texel of the kept film: for a stroke, and for each texel of its length. */
const STROKE_COST = 60;
const LENGTH_COST = 12;

export interface SlowTerm extends DecayTerm {
  readonly layer: number;
  /** Its place among its layer's terms. */
  readonly term: number;
}

function slowTermsOf({ layers }: Phosphor): SlowTerm[] {
  const terms = layers.flatMap(({ terms }, layer) => terms.map((each, term) => ({ ...each, layer, term })));
  return terms.filter(({ tauNs }) => tauNs >= SLOW_NS).slice(0, CHANNELS.length);
}

/** Keeps one camera's afterglow from picture to picture. */
export class AfterglowCache {
  private latest: Afterglow | null = null;

  /**
   * The afterglow to lay under a film, or null where drawing these passes anew is less work.
   * @param followsBeam whether a stroke ages from its own time, or from the start of its pass
   */
  afterglowFor(
    tube: VectorTube,
    runs: readonly PassSeries[],
    followsBeam: boolean,
    film: VectorFilm,
  ): Afterglow | null {
    if (!film.isWholeScreen || costOfDrawing(tube, runs, film) < film.width * film.height) return null;
    const { latest } = this;
    const hasFilm = latest?.kept.width === film.width && latest.kept.height === film.height;
    if (hasFilm && latest.isOf(tube, followsBeam)) return latest;
    if (hasFilm) latest.kept.light.fill(0);
    this.latest = new Afterglow(tube, followsBeam, hasFilm ? latest.kept : new VectorFilm(film.width, film.height));
    return this.latest;
  }
}

/** Keeping a pass costs as much as drawing it, so the first is left out of the count. */
function costOfDrawing(tube: VectorTube, runs: readonly PassSeries[], film: VectorFilm): number {
  const seenSinceNs = tube.startNs - TIME_CONSTANTS_SEEN * tube.longestTauNs;
  let cost = 0;
  for (let index = 1; index < runs.length && runs[index].startNs > seenSinceNs; index++) {
    cost += STROKE_COST * runs[index].strokes.length + LENGTH_COST * runs[index].strokes.extent * film.width;
  }
  return cost;
}

export class Afterglow {
  readonly terms: readonly SlowTerm[];
  private readonly settlings: number;
  /** The instant at which the film's light is true, and the start of the latest pass that is on it. */
  private trueAtNs: Nanoseconds = 0;
  private latestNs: Nanoseconds = -Infinity;

  constructor(
    private readonly tube: VectorTube,
    private readonly followsBeam: boolean,
    readonly kept: VectorFilm,
  ) {
    this.terms = slowTermsOf(tube.phosphor);
    this.settlings = tube.settlings;
  }

  isOf(tube: VectorTube, followsBeam: boolean): boolean {
    return this.tube === tube && this.followsBeam === followsBeam && this.settlings === tube.settlings;
  }

  /**
   * The light of these runs at an instant, which is after them all.
   * @param lightOf what is seen of a slow exponential, the instant after a visit
   */
  lightAt(runs: readonly PassSeries[], atNs: Nanoseconds, lightOf: (term: SlowTerm) => number): Underlay {
    const { terms, tube } = this;
    if (terms.some(({ tauNs }) => atNs - this.trueAtNs > MOST_GROWTH * tauNs)) this.fadeTo(atNs);
    for (const run of runs) if (run.startNs > this.latestNs) this.add(run, atNs);
    this.latestNs = runs[0].startNs;
    const [first = DARK, second = DARK] = terms.map((term): Tint => {
      const light = (lightOf(term) / HEADROOM) * Math.exp((this.trueAtNs - atNs) / term.tauNs);
      const [red, green, blue] = tube.phosphor.layers[term.layer].colour;
      return [light * red, light * green, light * blue];
    });
    return { light: this.kept.light, first, second };
  }

  private add(run: PassSeries, atNs: Nanoseconds): void {
    const { terms, tube } = this;
    const sinceNs = atNs - run.startNs;
    const sources = terms.map(({ layer }, channel) => ({ layer, tint: CHANNELS[channel] }));
    const visits = terms.map(({ tauNs }) => HEADROOM * visitsIn(run.repeats, run.periodNs, tauNs));
    const lightOf = (channel: number, ageNs: Nanoseconds): number =>
      visits[channel] * Math.exp((atNs - ageNs - this.trueAtNs) / terms[channel].tauNs);
    const painter = new StrokePainter(tube.phosphor, this.kept, sources);
    painter.weigh(lightOf, sinceNs);
    painter.draw({ strokes: run.strokes, fromNs: 0, toNs: Infinity, sinceNs }, this.followsBeam ? lightOf : null);
  }

  private fadeTo(timeNs: Nanoseconds): void {
    const { light } = this.kept;
    const [first, second = 0] = this.terms.map(({ tauNs }) => Math.exp((this.trueAtNs - timeNs) / tauNs));
    // What is too faint to see becomes 0, before it can fade into the subnormal numbers, which are slow.
    const faded = (value: number): number => (value < 1e-6 ? 0 : value);
    for (let at = 0; at < light.length; at += 3) {
      light[at] = faded(light[at] * first);
      light[at + 1] = faded(light[at + 1] * second);
    }
    this.trueAtNs = timeNs;
  }
}
