/**
 * The phosphor under a vector beam. It keeps the strokes that still glow, not a grid, so its light is exact at any
 * zoom. Passes that repeat are kept once, with a count. Not emulated: saturation, and the spot growing with current.
 */
import { MILLISECOND, type Nanoseconds, type Rgb } from '../units.ts';
import type { VideoMode } from '../video/video-mode.ts';
import type { Phosphor } from './phosphor.ts';
import { isSameStroke, type Leg, type Stroke, strokeOf } from './strokes.ts';

/** Equal passes at an even pace. */
export interface Run {
  readonly strokes: readonly Stroke[];
  /** Of the latest. */
  readonly startNs: Nanoseconds;
  readonly periodNs: Nanoseconds;
  readonly repeats: number;
}

/** After this many of its longest time constants a stroke has less than a millionth of its energy left. */
const TIME_CONSTANTS_KEPT = 14;
/** Whoever integrates the light must come back for the strokes at least this often. */
export const SHORTEST_MEMORY_NS = 50 * MILLISECOND;
/** Bounds the memory that a list which never ends, or a long afterglow of a busy animation, can take. */
const MOST_STROKES_A_PASS = 500_000;
const MOST_STROKES_KEPT = 1_000_000;

export class VectorTube {
  readonly kind = 'refreshed';
  /** The pass in progress, or just finished. */
  strokes: Stroke[] = [];
  startNs: Nanoseconds = 0;
  isPassComplete = false;
  /** The passes before it, latest first. */
  runs: Run[] = [];
  /** Grows whenever the light of a whole refresh changes. */
  version = 0;
  private repeatsLastPass = true;

  constructor(
    public phosphor: Phosphor,
    readonly mode: VideoMode,
  ) {}

  /** How long a stroke goes on glowing. */
  get glowNs(): Nanoseconds {
    const taus = this.phosphor.layers.flatMap((layer) => layer.terms.map((term) => term.tauNs));
    return TIME_CONSTANTS_KEPT * Math.max(...taus);
  }

  /** Records a stroke as it begins. */
  excite(leg: Leg, colour: Rgb, chargePerNs: number): void {
    if (this.strokes.length >= MOST_STROKES_A_PASS) this.beginPass(leg.startNs);
    const stroke = strokeOf(this.mode, leg, colour, chargePerNs, this.startNs);
    const twin = this.repeatsLastPass ? this.runs[0]?.strokes[this.strokes.length] : undefined;
    this.repeatsLastPass = twin !== undefined && isSameStroke(stroke, twin);
    this.strokes.push(stroke);
  }

  /** Whether the pass just finished was the same as the one before. */
  get isRepeating(): boolean {
    return this.repeatsLastPass && this.runs[0]?.strokes.length === this.strokes.length;
  }

  endPass(): void {
    this.isPassComplete = true;
    const [latest] = this.runs;
    if (!this.isRepeating || latest.repeats * latest.periodNs < this.glowNs) this.version++;
  }

  beginPass(nowNs: Nanoseconds): void {
    const [latest] = this.runs;
    const periodNs = this.startNs - (latest?.startNs ?? 0);
    if (this.isRepeating && (latest.repeats === 1 || latest.periodNs === periodNs)) {
      this.runs[0] = Object.freeze({ ...latest, startNs: this.startNs, periodNs, repeats: latest.repeats + 1 });
    } else {
      this.runs.unshift(Object.freeze({ strokes: this.strokes, startNs: this.startNs, periodNs: 0, repeats: 1 }));
    }
    this.forgetBefore(nowNs - Math.max(this.glowNs, SHORTEST_MEMORY_NS) - SHORTEST_MEMORY_NS);
    this.strokes = [];
    this.startNs = nowNs;
    this.isPassComplete = false;
    this.repeatsLastPass = true;
  }

  /** Glows as if the last whole pass had always been drawn, on this phosphor or a new one. No older picture is left. */
  settle(phosphor = this.phosphor): void {
    this.phosphor = phosphor;
    this.version++;
    const [latest] = this.runs;
    if (!latest) return;
    const periodNs = this.startNs - latest.startNs;
    const strokes = this.isPassComplete ? this.strokes : latest.strokes;
    this.repeatsLastPass ||= this.isPassComplete;
    this.runs = [Object.freeze({ ...latest, strokes, periodNs, repeats: Math.ceil(this.glowNs / periodNs) + 1 })];
  }

  /** Visits each stroke that began from one instant up to another, with the instant at which it began. */
  eachStroke(fromNs: Nanoseconds, toNs: Nanoseconds, visit: (stroke: Stroke, startNs: Nanoseconds) => void): void {
    for (const run of [{ strokes: this.strokes, startNs: this.startNs, periodNs: 0, repeats: 1 }, ...this.runs]) {
      const lastOffsetNs = run.strokes.at(-1)?.offsetNs ?? 0;
      for (let repeat = 0; repeat < run.repeats; repeat++) {
        const passNs = run.startNs - repeat * run.periodNs;
        if (passNs + lastOffsetNs < fromNs) break;
        for (const stroke of run.strokes) {
          const startNs = passNs + stroke.offsetNs;
          if (startNs >= toNs) break;
          if (startNs >= fromNs) visit(stroke, startNs);
        }
      }
    }
  }

  private forgetBefore(timeNs: Nanoseconds): void {
    let strokes = 0;
    const firstDark = this.runs.findIndex((run, index) => {
      strokes += run.strokes.length;
      return index > 0 && (this.runs[index - 1].startNs < timeNs || strokes > MOST_STROKES_KEPT);
    });
    if (firstDark > 0) this.runs.length = firstDark;
  }
}
