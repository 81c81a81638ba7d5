/** The light of a vector tube through a shutter, gathered on a film. */
import type { Nanoseconds } from '../common/units.ts';
import type { Phosphor } from './phosphor.ts';
import { type Decay, decaysOf, INSTANT, type Shutter } from './shutters.ts';
import type { StrokeList } from './stroke-list.ts';
import { StrokePainter, type StrokeSpan } from './stroke-painter.ts';
import type { Afterglow, AfterglowCache, SlowTerm } from './vector-afterglow.ts';
import type { VectorFilm } from './vector-film.ts';
import { type PassSeries, type VectorTube, visitsIn } from './vector-tube.ts';

/** A pass is not drawn if its light, with that of all the passes before it, is under this share of white. */
const FAINTEST_PASS = 1e-3;

/** The spot crosses a point in far less than any phosphor's time constant, so a visit is taken as an impulse. */
export const vectorDecays = (phosphor: Phosphor, periodNs: Nanoseconds): Decay[][] =>
  decaysOf(phosphor, periodNs, 1e-6);

/** For one exponential, the earlier visits that go with a part, as a share of one visit of the part's own age. */
type Visits = (decay: Decay) => number;
const NONE: Visits = () => 0;

/** A run's passes, as visits in a pass that began at an instant. */
const visitsOf =
  ({ startNs, repeats, periodNs }: PassSeries, passNs: Nanoseconds): Visits =>
  ({ tauNs }) =>
    visitsIn(repeats, periodNs, tauNs) * Math.exp((startNs - passNs) / tauNs);

class Exposure {
  private readonly painter: StrokePainter;
  private readonly decays: Decay[][];
  /** An eye holds on to the latest visit only. Of those before, it sees what the phosphor still gives. */
  private readonly earlierShutter: Shutter;
  /** A part whose unit of drive gives less light than this is left out. */
  private readonly faintest: number;
  /** The exponentials whose earlier visits are on the film already. */
  private laid: Decay[] = [];

  constructor(
    { phosphor, strokes, runs }: VectorTube,
    periodNs: Nanoseconds,
    private readonly shutter: Shutter,
    private readonly gain: number,
    private readonly film: VectorFilm,
  ) {
    this.painter = new StrokePainter(phosphor, film);
    this.decays = vectorDecays(phosphor, periodNs);
    this.earlierShutter = shutter.followsBeam ? INSTANT : shutter;
    const survival = Math.max(...this.decays.flat().map((decay) => decay.survival));
    const brightest = runs.reduce((most, run) => Math.max(most, run.strokes.brightest), strokes.brightest);
    this.faintest = (FAINTEST_PASS * (1 - survival)) / brightest;
  }

  /** Gives false if the part is too faint to draw. @param latest 1 if it is the beam's latest visit there, or else 0 */
  draw(part: StrokeSpan, latest: number, earlier: Visits): boolean {
    const { decays, shutter, earlierShutter, gain, painter } = this;
    const earlierVisits = decays.map((terms) => terms.map((decay) => (this.laid.includes(decay) ? 0 : earlier(decay))));
    const lightOf = (layer: number, ageNs: Nanoseconds): number => {
      let light = 0;
      for (let term = 0; term < decays[layer].length; term++) {
        const decay = decays[layer][term];
        const visits = earlierVisits[layer][term];
        if (latest > 0) light += decay.share * shutter.latest(decay, ageNs);
        if (visits > 1e-9) light += decay.share * visits * earlierShutter.latest(decay, ageNs);
      }
      return gain * light;
    };
    const leastAgeNs = Math.max(1, part.sinceNs - Math.min(part.toNs, part.strokes.endNs));
    if (painter.weigh(lightOf, leastAgeNs) < this.faintest) return false;
    painter.draw(part, shutter.followsBeam ? lightOf : null);
    return true;
  }

  /** Lays the slow light of these runs under the film, as it is at an instant, and leaves it out of what follows. */
  layUnder(afterglow: Afterglow, runs: readonly PassSeries[], atNs: Nanoseconds): void {
    const decayOf = ({ layer, term }: SlowTerm): Decay => this.decays[layer][term];
    const lightOf = (term: SlowTerm): number => this.gain * term.share * this.earlierShutter.latest(decayOf(term), 1);
    this.film.underlay = afterglow.lightAt(runs, atNs, lightOf);
    this.laid = afterglow.terms.map(decayOf);
  }
}

/** @param cache null to draw every old pass anew: the plain form, which the kept afterglow must equal */
export function exposeVectors(
  tube: VectorTube,
  shutter: Shutter,
  nowNs: Nanoseconds,
  periodNs: Nanoseconds,
  gain: number,
  film: VectorFilm,
  cache: AfterglowCache | null,
): void {
  const exposure = new Exposure(tube, periodNs, shutter, gain, film);
  const { runs, startNs, isPassComplete } = tube;
  const [last] = runs;
  const beamNs = isPassComplete ? Infinity : nowNs - startNs;
  // Up to the beam, this pass is the latest visit; beyond it, the last pass still is.
  const behindBeam = (strokes: StrokeList): StrokeSpan => ({
    strokes,
    fromNs: 0,
    toNs: beamNs,
    sinceNs: nowNs - startNs,
  });
  const beyondBeam = (strokes: StrokeList): StrokeSpan => ({
    strokes,
    fromNs: beamNs,
    toNs: Infinity,
    sinceNs: nowNs - last.startNs,
  });

  const isMerged = last !== undefined && (isPassComplete ? tube.isRepeating : tube.repeatsLastPass);
  exposure.draw(behindBeam(tube.strokes), 1, isMerged ? visitsOf(last, startNs) : NONE);
  if (!last) return;
  if (!isPassComplete) {
    if (!isMerged) exposure.draw(behindBeam(last.strokes), 0, visitsOf(last, startNs));
    exposure.draw(beyondBeam(last.strokes), 1, (decay) => visitsOf(last, last.startNs)(decay) - 1);
  }

  const older = isPassComplete && !isMerged ? runs : runs.slice(1);
  const afterglow = cache?.afterglowFor(tube, older, shutter.followsBeam, film);
  if (afterglow) exposure.layUnder(afterglow, older, shutter.followsBeam ? nowNs : startNs);
  for (const run of older) {
    const { strokes } = run;
    let isSeen = false;
    if (shutter.followsBeam) {
      isSeen = exposure.draw(
        { strokes, fromNs: 0, toNs: Infinity, sinceNs: nowNs - run.startNs },
        0,
        visitsOf(run, run.startNs),
      );
    } else {
      isSeen = exposure.draw(behindBeam(strokes), 0, visitsOf(run, startNs));
      if (!isPassComplete) isSeen = exposure.draw(beyondBeam(strokes), 0, visitsOf(run, last.startNs));
    }
    if (!isSeen) return;
  }
}
