/**
 * A moving picture on a long phosphor is hundreds of old passes, which is too many to paint for every picture. But an
 * exponential fades all its light at one rate. So each pass is painted once, on a plane for each slow exponential.
 */
import { MILLISECOND, type Nanoseconds } from '../common/units.ts';
import type { TintedPlane } from './film-kernels.ts';
import { HEADROOM, PaintedPass } from './painted-pass.ts';
import type { DecayTerm, Phosphor } from './phosphor.ts';
import type { StrokeList } from './stroke-list.ts';
import { StrokePainter } from './stroke-painter.ts';
import { UNIT_TINTS, type VectorFilm } from './vector-film.ts';
import { type PassSeries, type VectorTube, visitsIn } from './vector-tube.ts';

/** A faster exponential is dark within a pass or two. */
const SLOW_NS = 5 * MILLISECOND;
/** No phosphor has more slow exponentials than this. */
const MOST_SLOW_TERMS = 2;
/**
 * The planes are not faded for each picture. Instead, new light is painted brighter than it is, by up to e to this
 * power, which a float still holds.
 */
const MOST_GROWTH = 60;
/** After this many time constants a pass has under a thousandth of its light. */
const TIME_CONSTANTS_SEEN = 7;
/** The cost of painting a stroke, and each texel of its length, where keeping one texel of a plane costs 1. */
const STROKE_COST = 60;
const LENGTH_COST = 12;

export interface SlowTerm extends DecayTerm {
  readonly layer: number;
  /** Its index among its layer's terms. */
  readonly term: number;
}

function slowTermsOf({ layers }: Phosphor): SlowTerm[] {
  const terms = layers.flatMap(({ terms }, layer) => terms.map((each, term) => ({ ...each, layer, term })));
  return terms.filter(({ tauNs }) => tauNs >= SLOW_NS).slice(0, MOST_SLOW_TERMS);
}

/** The cost of painting some strokes, over the cost of keeping planes for them. */
const costOf = ({ length, extent }: StrokeList, { width, height }: VectorFilm): number =>
  (STROKE_COST * length + LENGTH_COST * extent * width) / (width * height);

/** Decides what light one camera keeps on its film from picture to picture, and remembers what that light is of. */
export class KeptLight {
  private afterglow: Afterglow | null = null;
  private pass: PaintedPass | null = null;

  /**
   * Gives the afterglow with these passes on it, or null where painting them anew is less work.
   * Call it before `passFor`, which paints over the pass that the afterglow may still need.
   * @param followsBeam whether a stroke ages from its own time, or from the start of its pass
   */
  afterglowFor(
    tube: VectorTube,
    history: readonly PassSeries[],
    followsBeam: boolean,
    atNs: Nanoseconds,
    film: VectorFilm,
  ): Afterglow | null {
    // Keeping a pass can cost as much as painting it, so the first is left out of the count.
    // But a view that follows the beam takes many pictures of one pass, and gains from keeping even that.
    const seenSinceNs = tube.startNs - TIME_CONSTANTS_SEEN * tube.longestTauNs;
    const seen = followsBeam
      ? history.filter(({ startNs, strokes }) => startNs + strokes.endNs > seenSinceNs)
      : history.slice(1).filter(({ startNs }) => startNs > seenSinceNs);
    if (!film.isWholeScreen || seen.reduce((cost, { strokes }) => cost + costOf(strokes, film), 0) < 1) return null;
    if (!this.afterglow?.isOf(tube, followsBeam, film)) this.afterglow = new Afterglow(tube, followsBeam, film);
    this.afterglow.update(history, atNs, followsBeam ? null : this.pass);
    return this.afterglow;
  }

  /** Gives the tube's last whole pass on planes of its own, or null where it has too few strokes to be worth them. */
  passFor({ wholePass: strokes, phosphor }: VectorTube, film: VectorFilm): PaintedPass | null {
    if (!film.isWholeScreen || costOf(strokes, film) < 0.25) return null;
    if (!this.pass?.isOf(strokes, phosphor, film)) this.pass = new PaintedPass(strokes, phosphor, film);
    return this.pass;
  }
}

export class Afterglow {
  readonly terms: readonly SlowTerm[];
  private readonly settlings: number;
  /** The planes hold the energy E as it would be at this instant. */
  private referenceNs: Nanoseconds = 0;
  /** The start of the latest pass that is on them. */
  private latestNs: Nanoseconds = -Infinity;
  /** The pass that began at `startNs` is on them only up to the offset `toNs`. */
  private partial = { startNs: -Infinity, toNs: 0 };

  constructor(
    private readonly tube: VectorTube,
    private readonly followsBeam: boolean,
    private readonly film: VectorFilm,
  ) {
    this.terms = slowTermsOf(tube.phosphor);
    this.settlings = tube.settlings;
    film.afterglow.clear(Math.max(1, this.terms.length), film.grid);
  }

  isOf(tube: VectorTube, followsBeam: boolean, film: VectorFilm): boolean {
    const isSameTube = this.tube === tube && this.settlings === tube.settlings;
    return isSameTube && this.followsBeam === followsBeam && this.film === film;
  }

  /** Adds the passes that are new. `atNs` is after them all, and `painted` may save painting one of them again. */
  update(history: readonly PassSeries[], atNs: Nanoseconds, painted: PaintedPass | null): void {
    if (this.terms.some(({ tauNs }) => atNs - this.referenceNs > MOST_GROWTH * tauNs)) this.fadeTo(atNs);
    for (const series of history) if (series.startNs > this.latestNs) this.add(series, Infinity, painted);
    this.latestNs = history[0].startNs;
  }

  /** Adds the pass that follows those of the last `update`, as far as an offset. The offset must never go back. */
  addUpTo(series: PassSeries, toNs: Nanoseconds): void {
    this.add(series, toNs, null);
    this.partial = { startNs: series.startNs, toNs };
  }

  /**
   * The planes as they look at an instant.
   * @param lightOf the light that the shutter sees of a slow exponential at the age a = 0
   */
  tinted(atNs: Nanoseconds, lightOf: (term: SlowTerm) => number): TintedPlane[] {
    const { planes } = this.film.afterglow;
    return this.terms.map((term, index) => {
      const light = (lightOf(term) / HEADROOM) * Math.exp((this.referenceNs - atNs) / term.tauNs);
      const [red, green, blue] = this.tube.phosphor.layers[term.layer].colour;
      return { plane: planes[index], tint: [light * red, light * green, light * blue] };
    });
  }

  private add(
    { strokes, startNs, repeats, periodNs }: PassSeries,
    toNs: Nanoseconds,
    painted: PaintedPass | null,
  ): void {
    const { terms, tube, film, partial, followsBeam } = this;
    const fromNs = partial.startNs === startNs ? partial.toNs : 0;
    // The painter's steps in age grow with the age. Counting from just after the last stroke keeps them small beside τ.
    const sinceNs = followsBeam ? Math.min(toNs, strokes.endNs) + SLOW_NS : 0;
    const visits = terms.map(({ tauNs }) => HEADROOM * visitsIn(repeats, periodNs, tauNs));
    const lightOf = (index: number, ageNs: Nanoseconds): number =>
      visits[index] * Math.exp((startNs + sinceNs - ageNs - this.referenceNs) / terms[index].tauNs);
    if (painted?.isOf(strokes, tube.phosphor, film)) {
      for (const [index, { layer }] of terms.entries()) {
        const { plane, share } = painted.doses[layer];
        film.memory.addPlane(film.afterglow.planes[index], plane, share * lightOf(index, sinceNs));
      }
      return;
    }
    const sources = terms.map(({ layer }, index) => ({ layer, tint: UNIT_TINTS[index] }));
    const painter = new StrokePainter(tube.phosphor, film.afterglow, sources);
    painter.weigh(lightOf, sinceNs);
    painter.paintSpan({ strokes, fromNs, toNs, sinceNs }, followsBeam ? lightOf : null);
  }

  private fadeTo(timeNs: Nanoseconds): void {
    const { memory, afterglow } = this.film;
    for (const [index, { tauNs }] of this.terms.entries()) {
      memory.fadePlane(afterglow.planes[index], Math.exp((this.referenceNs - timeNs) / tauNs));
    }
    this.referenceNs = timeNs;
  }
}
