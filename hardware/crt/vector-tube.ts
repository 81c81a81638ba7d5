/**
 * The phosphor under a vector beam, whose light README.md derives.
 * It keeps the strokes that still glow, not a grid, so its light is exact at any
 * zoom. Passes that repeat are kept once, with a count. Not emulated: saturation, and the spot growing with current.
 */

import type { Movement, VectorSignal } from '../bus/signal.ts';
import type { VideoMode } from '../bus/video-mode.ts';
import { COPY, type Copier } from '../common/snapshot.ts';
import { MILLISECOND, type Nanoseconds, type Rgb } from '../common/units.ts';
import type { Phosphor } from './phosphor.ts';
import { newStrokeBuffer, StrokeList } from './stroke-list.ts';
import { type Stroke, strokeOf } from './strokes.ts';

/** Passes that have the same strokes, and follow one another at equal intervals. */
export interface PassSeries {
  readonly strokes: StrokeList;
  /** When the latest of them began. */
  readonly startNs: Nanoseconds;
  readonly periodNs: Nanoseconds;
  readonly repeats: number;
}

/** What one exponential holds of a series of n passes, as visits at the time of the latest: (1 − sⁿ) / (1 − s). */
export function visitsIn(repeats: number, periodNs: Nanoseconds, tauNs: Nanoseconds): number {
  return repeats === 1 ? 1 : Math.expm1((-repeats * periodNs) / tauNs) / Math.expm1(-periodNs / tauNs);
}

/** After this many of its longest time constants a stroke has less than a millionth of its energy left. */
const TIME_CONSTANTS_KEPT = 14;
/** Whoever integrates the light must come back for the strokes at least this often. */
export const SHORTEST_MEMORY_NS = 50 * MILLISECOND;
/** These limit the memory that is taken by a list that never ends, or by the long afterglow of a busy animation. */
const MOST_STROKES_A_PASS = 500_000;
const MOST_STROKES_KEPT = 1_000_000;

export class VectorTube implements VectorSignal {
  readonly kind = 'refreshed';
  /** The pass in progress, or just finished. */
  strokes = new StrokeList();
  isPassComplete = false;
  /** The passes before it, latest first. */
  history: PassSeries[] = [];
  /** It grows whenever the light of a whole refresh changes. */
  version = 0;
  /** How many times `settle` has replaced the history. */
  settlings = 0;
  /** Whether the strokes so far are those of the pass before. */
  repeatsLastPass = true;

  constructor(
    public phosphor: Phosphor,
    readonly mode: VideoMode,
    /** When the pass in progress began. */
    public startNs: Nanoseconds = 0,
  ) {}

  /** The history is frozen, so the copy shares its lists. Neither tube may then reuse their memory. */
  [COPY](copier: Copier): this {
    for (const { strokes } of this.history) strokes.isShared = true;
    return copier.copyFields(this);
  }

  get longestTauNs(): Nanoseconds {
    return Math.max(...this.phosphor.layers.flatMap((layer) => layer.terms.map((term) => term.tauNs)));
  }

  /** How long a stroke goes on glowing. */
  get glowNs(): Nanoseconds {
    return TIME_CONSTANTS_KEPT * this.longestTauNs;
  }

  /** The strokes of a whole pass, as far as they are known. While a pass is being drawn, this is the one before it. */
  get wholePass(): StrokeList {
    return this.isPassComplete || this.history.length === 0 ? this.strokes : this.history[0].strokes;
  }

  /** A list that outlasts the refresh period never rests, so it is between passes only at the instant when one begins. */
  isBetweenPasses(nowNs: Nanoseconds): boolean {
    return this.isPassComplete || (nowNs === this.startNs && this.history.length > 0);
  }

  /** Records a stroke as it begins. */
  stroke(movement: Movement, colour: Rgb, chargePerNs: number): void {
    if (this.strokes.length >= MOST_STROKES_A_PASS) this.beginPass(movement.startNs);
    this.strokes.push(strokeOf(this.mode, movement, colour, chargePerNs, this.startNs));
    this.repeatsLastPass &&= this.history.length > 0 && this.strokes.lastIsIn(this.history[0].strokes);
  }

  /** Whether the pass just finished was the same as the one before. */
  get isRepeating(): boolean {
    return this.repeatsLastPass && this.history[0]?.strokes.length === this.strokes.length;
  }

  endPass(): void {
    this.isPassComplete = true;
    const [latest] = this.history;
    if (!this.isRepeating || latest.repeats * latest.periodNs < this.glowNs) this.version++;
  }

  beginPass(nowNs: Nanoseconds): void {
    const [latest] = this.history;
    const periodNs = this.startNs - (latest?.startNs ?? 0);
    if (this.isRepeating && (latest.repeats === 1 || latest.periodNs === periodNs)) {
      this.history[0] = Object.freeze({ ...latest, startNs: this.startNs, periodNs, repeats: latest.repeats + 1 });
    } else {
      this.history.unshift(Object.freeze({ strokes: this.strokes, startNs: this.startNs, periodNs: 0, repeats: 1 }));
    }
    const forgotten = this.forgetBefore(nowNs - Math.max(this.glowNs, SHORTEST_MEMORY_NS) - SHORTEST_MEMORY_NS);
    const isUnused = (list: StrokeList): boolean =>
      !list.isShared && this.history.every(({ strokes }) => strokes !== list);
    this.strokes = new StrokeList(this.strokes.length, [this.strokes, ...forgotten].find(isUnused));
    this.startNs = nowNs;
    this.isPassComplete = false;
    this.repeatsLastPass = true;
  }

  /** A refreshed tube has no erase electrode. */
  erase(): void {}

  changePhosphor(phosphor: Phosphor): void {
    this.phosphor = phosphor;
    this.settle();
  }

  /** Makes the tube glow as if the last whole pass had always been drawn, so that no older picture is left. */
  settle(): void {
    this.settlings++;
    this.version++;
    const [latest] = this.history;
    if (!latest) return;
    const periodNs = this.startNs - latest.startNs;
    const strokes = this.isPassComplete ? this.strokes : latest.strokes;
    this.repeatsLastPass ||= this.isPassComplete;
    this.history = [Object.freeze({ ...latest, strokes, periodNs, repeats: Math.ceil(this.glowNs / periodNs) + 1 })];
  }

  /** Calls back with each stroke that began from one instant up to another. The stroke is a buffer that is reused. */
  eachStroke(fromNs: Nanoseconds, toNs: Nanoseconds, take: (stroke: Stroke, startNs: Nanoseconds) => void): void {
    const buffer = newStrokeBuffer();
    for (const series of [{ strokes: this.strokes, startNs: this.startNs, periodNs: 0, repeats: 1 }, ...this.history]) {
      const { strokes } = series;
      for (let repeat = 0; repeat < series.repeats; repeat++) {
        const passNs = series.startNs - repeat * series.periodNs;
        if (passNs + strokes.endNs < fromNs) break;
        const end = strokes.indexFrom(toNs - passNs);
        for (let index = strokes.indexFrom(fromNs - passNs); index < end; index++) {
          const stroke = strokes.read(index, buffer);
          take(stroke, passNs + stroke.offsetNs);
        }
      }
    }
  }

  /** Gives the strokes of the series that it drops. */
  private forgetBefore(timeNs: Nanoseconds): StrokeList[] {
    let strokes = 0;
    const firstDark = this.history.findIndex((series, index) => {
      strokes += series.strokes.length;
      return index > 0 && (this.history[index - 1].startNs < timeNs || strokes > MOST_STROKES_KEPT);
    });
    return firstDark > 0 ? this.history.splice(firstDark).map((series) => series.strokes) : [];
  }
}
