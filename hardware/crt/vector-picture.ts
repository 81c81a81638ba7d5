/** The light of a vector tube through a shutter, gathered on a film. A visit is the spot passing over a point once. */
import type { Nanoseconds } from '../common/units.ts';
import type { PaintedPass } from './painted-pass.ts';
import type { Phosphor } from './phosphor.ts';
import { type Decay, decaysOf, INSTANT, type Shutter } from './shutters.ts';
import type { StrokeList } from './stroke-list.ts';
import { type LightByAge, StrokePainter, type StrokeSpan } from './stroke-painter.ts';
import type { Afterglow, KeptLight, SlowTerm } from './vector-afterglow.ts';
import type { VectorFilm } from './vector-film.ts';
import { type PassSeries, type VectorTube, visitsIn } from './vector-tube.ts';

/** A pass is not painted if its light, with that of all the passes before it, is under this share of white. */
const FAINTEST_PASS = 1e-3;

/** The spot crosses a point in far less than any τ, so a visit is taken as an impulse: Δ → 0, and E(a) = e^(−a/τ). */
export const vectorDecays = (phosphor: Phosphor, periodNs: Nanoseconds): Decay[][] =>
  decaysOf(phosphor, periodNs, 1e-6);

/** The visits that are painted together with a span of strokes. */
interface Visits {
  /** Whether the span is the beam's latest visit to its points. */
  readonly isLatest: boolean;
  /** What one exponential holds of the other visits, as a number of visits of the span's own age. */
  readonly earlier: (decay: Decay) => number;
}

/** What one exponential holds of a series, as a number of visits in a pass that began at `passNs`. */
const visitsOf =
  ({ startNs, repeats, periodNs }: PassSeries, passNs: Nanoseconds): Visits['earlier'] =>
  ({ tauNs }) =>
    visitsIn(repeats, periodNs, tauNs) * Math.exp((startNs - passNs) / tauNs);

const earlierOnly = (series: PassSeries, passNs: Nanoseconds): Visits => ({
  isLatest: false,
  earlier: visitsOf(series, passNs),
});

class Exposure {
  private readonly painter: StrokePainter;
  private readonly decays: Decay[][];
  /** An eye remembers the latest visit only. Of those before, it sees what the phosphor still gives. */
  private readonly earlierShutter: Shutter;
  /** A span is left out if a unit of its dose gives less light than this. */
  private readonly faintest: number;
  /** The exponentials whose earlier visits the afterglow has already put on the film. */
  private inAfterglow: Decay[] = [];

  constructor(
    { phosphor, strokes, history }: VectorTube,
    periodNs: Nanoseconds,
    private readonly shutter: Shutter,
    private readonly gain: number,
    private readonly film: VectorFilm,
  ) {
    this.painter = new StrokePainter(phosphor, film.light);
    this.decays = vectorDecays(phosphor, periodNs);
    this.earlierShutter = shutter.followsBeam ? INSTANT : shutter;
    const survival = Math.max(...this.decays.flat().map((decay) => decay.survival));
    const brightest = history.reduce((most, series) => Math.max(most, series.strokes.brightest), strokes.brightest);
    this.faintest = (FAINTEST_PASS * (1 - survival)) / brightest;
  }

  /** Gives false if the span is too faint to paint. */
  paint(span: StrokeSpan, visits: Visits): boolean {
    const lightOf = this.lightOf(visits);
    const leastAgeNs = Math.max(1, span.sinceNs - Math.min(span.toNs, span.strokes.endNs));
    if (this.painter.weigh(lightOf, leastAgeNs) < this.faintest) return false;
    this.painter.paintSpan(span, this.shutter.followsBeam ? lightOf : null);
    return true;
  }

  /** The shutter must ignore age. */
  showPass(pass: PaintedPass, visits: Visits): void {
    const lightOf = this.lightOf(visits);
    this.film.underlays.push(...pass.tinted((layer) => lightOf(layer, 1)));
  }

  /** Shows the afterglow as it is at an instant, and leaves its exponentials out of what is painted afterwards. */
  showAfterglow(afterglow: Afterglow, atNs: Nanoseconds): void {
    const decayOf = ({ layer, term }: SlowTerm): Decay => this.decays[layer][term];
    const lightOf = (term: SlowTerm): number => this.gain * term.share * this.earlierShutter.latest(decayOf(term), 1);
    this.film.underlays.push(...afterglow.tinted(atNs, lightOf));
    this.inAfterglow = afterglow.terms.map(decayOf);
  }

  private lightOf({ isLatest, earlier }: Visits): LightByAge {
    const { decays, shutter, earlierShutter, gain, inAfterglow } = this;
    const earlierVisits = decays.map((terms) =>
      terms.map((decay) => (inAfterglow.includes(decay) ? 0 : earlier(decay))),
    );
    return (layer, ageNs) => {
      let light = 0;
      for (let term = 0; term < decays[layer].length; term++) {
        const decay = decays[layer][term];
        const visits = earlierVisits[layer][term];
        if (isLatest) light += decay.share * shutter.latest(decay, ageNs);
        if (visits > 1e-9) light += decay.share * visits * earlierShutter.latest(decay, ageNs);
      }
      return gain * light;
    };
  }
}

/** @param kept null to paint every pass anew. That is the plain method, and keeping light must give the same picture. */
export function exposeVectors(
  tube: VectorTube,
  shutter: Shutter,
  nowNs: Nanoseconds,
  periodNs: Nanoseconds,
  gain: number,
  film: VectorFilm,
  kept: KeptLight | null,
): void {
  const exposure = new Exposure(tube, periodNs, shutter, gain, film);
  const { history, startNs, isPassComplete } = tube;
  const { followsBeam } = shutter;
  const [last] = history;
  const beamNs = isPassComplete ? Infinity : nowNs - startNs;
  const spanOf = (strokes: StrokeList, fromNs: Nanoseconds, toNs: Nanoseconds, passNs: Nanoseconds): StrokeSpan => ({
    strokes,
    fromNs,
    toNs,
    sinceNs: nowNs - passNs,
  });
  // Up to the beam, this pass is the latest visit. Beyond the beam, the last pass still is.
  const behindBeam = (strokes: StrokeList): StrokeSpan => spanOf(strokes, 0, beamNs, startNs);
  const beyondBeam = (strokes: StrokeList): StrokeSpan => spanOf(strokes, beamNs, Infinity, last.startNs);

  // A pass that repeats the last series is painted once, for both.
  const isMerged = last !== undefined && (isPassComplete ? tube.isRepeating : tube.repeatsLastPass);
  const older = isPassComplete && !isMerged ? history : history.slice(1);
  const isWhole = !followsBeam && tube.isBetweenPasses(nowNs);
  // Where age is ignored, older passes are counted back from the one that is the latest visit.
  const afterglowNs = followsBeam ? nowNs : isWhole && !isPassComplete ? last.startNs : startNs;
  const afterglow = kept?.afterglowFor(tube, older, followsBeam, afterglowNs, film);

  const ofThisPass: Visits = { isLatest: true, earlier: isMerged ? visitsOf(last, startNs) : () => 0 };
  const ofLastPass: Visits = { isLatest: true, earlier: (decay) => visitsOf(last, last.startNs)(decay) - 1 };
  const pass = isWhole ? kept?.passFor(tube, film) : null;
  const isOverLastPass = !pass && last !== undefined && !isPassComplete;
  if (pass) exposure.showPass(pass, isPassComplete ? ofThisPass : ofLastPass);
  else exposure.paint(behindBeam(tube.strokes), ofThisPass);
  if (isOverLastPass) exposure.paint(beyondBeam(last.strokes), ofLastPass);

  // Behind the beam, the last pass is an earlier visit. Where age matters, its strokes join the afterglow as the beam
  // passes them. Otherwise the pass joins it only when it is whole, so it is painted before the afterglow is shown.
  const hasEarlierPart = isOverLastPass && !isMerged;
  if (hasEarlierPart && followsBeam) afterglow?.addUpTo(last, beamNs);
  if (afterglow && followsBeam) exposure.showAfterglow(afterglow, afterglowNs);
  if (hasEarlierPart) exposure.paint(behindBeam(last.strokes), earlierOnly(last, startNs));
  if (afterglow && !followsBeam) exposure.showAfterglow(afterglow, afterglowNs);

  function paintOlder(series: PassSeries): boolean {
    const { strokes, startNs: ownNs } = series;
    if (followsBeam) return exposure.paint(spanOf(strokes, 0, Infinity, ownNs), earlierOnly(series, ownNs));
    const isSeen = exposure.paint(behindBeam(strokes), earlierOnly(series, startNs));
    return isPassComplete ? isSeen : exposure.paint(beyondBeam(strokes), earlierOnly(series, last.startNs));
  }

  for (const series of older) if (!paintOlder(series)) return;
}
