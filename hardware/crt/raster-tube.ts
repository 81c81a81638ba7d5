/**
 * The phosphor under a raster. The beam visits each spot once a frame, so its light follows in closed form from the
 * drive d of the last visit and, for each exponential that outlasts a frame, the mean drive m of all the visits so far.
 * README.md derives this.
 *
 * A visit stores its gun levels at once. Its means are updated a line at a time, when they are next needed, because a
 * picture can then update them and develop them in one loop.
 * Not emulated: saturation, burn-in, misconvergence and geometric distortion.
 */

import type { ScanPattern } from '../bus/scan-pattern.ts';
import type { RasterSignal, Video } from '../bus/signal.ts';
import { COPY, type Copier } from '../common/snapshot.ts';
import type { Nanoseconds } from '../common/units.ts';
import { driveOf } from './guns.ts';
import type { Phosphor } from './phosphor.ts';
import { RasterMemory } from './raster-memory.ts';
import { BLACK_DRIVE, LUMINANCE, SEGMENT_SPOTS } from './raster-twins.ts';
import { type Decay, decaysOf, type Shutter } from './shutters.ts';

/** An exponential gets a decay buffer only if w r, the share of white that it holds at the next visit, is above this. */
const LEAST_RESIDUAL = 1e-5;
/** A lag m − d is dropped once it has faded to this, so a trail ends in true black and a still picture costs nothing. */
const LEAST_LAG = 1e-6;

/** An exponential that outlasts a frame, for which the tube's memory keeps the mean drive m of every spot. */
interface DecayBuffer {
  readonly layer: number;
  readonly decay: Decay;
}

/** What a shutter makes of one age. The light of a layer is A d + Σ B (m − d). */
export interface Weights {
  /** A, for each layer. */
  readonly drive: Float64Array;
  /** B, for each decay buffer. */
  readonly lag: Float64Array;
}

export class RasterTube implements RasterSignal {
  readonly kind = 'raster';
  readonly width: number;
  decays: readonly (readonly Decay[])[] = [];
  /** In the order of their layers. */
  decayBuffers: readonly DecayBuffer[] = [];
  /** It is replaced when the number of decay buffers changes, so do not hold it, or `levels`, across a retuning. */
  memory: RasterMemory;
  /** Grows whenever the light of a refresh changes. */
  version = 0;
  /** For each line, the longest countdown of its segments. */
  private readonly lineCountdowns: Int32Array;
  private laggingLines = 0;
  /** For each line, the columns that the beam has visited and whose means are not yet updated. */
  private readonly pendingFrom: Int32Array;
  private readonly pendingTo: Int32Array;
  /** 1 for a settled line whose means have not been stored. They equal its drives, and are stored before it changes. */
  private readonly lacksMeans: Uint8Array;
  /** The frames that the slowest lag takes to fade to LEAST_LAG, at which a change sets its segment's countdown. */
  private settlingFrames = 0;

  /** @param tableLength the entries in the colour table that the video comes with */
  constructor(
    public phosphor: Phosphor,
    public pattern: ScanPattern,
    private readonly tableLength: number,
  ) {
    this.width = pattern.mode.width;
    this.lineCountdowns = new Int32Array(pattern.scanLines);
    this.pendingFrom = new Int32Array(pattern.scanLines);
    this.pendingTo = new Int32Array(pattern.scanLines);
    this.lacksMeans = new Uint8Array(pattern.scanLines);
    this.findDecays();
    this.memory = this.newMemory();
  }

  /** The means are most of the memory, so a snapshot leaves out those of the settled lines. */
  [COPY](copier: Copier): this {
    return copier.copyFields(this, {
      memory: this.memory.copy((scanLine) => !this.isSettled(scanLine)),
      lacksMeans: Uint8Array.from(this.lineCountdowns, (frames) => Number(frames === 0)),
    });
  }

  /** The gun levels of each spot's last visit, top line first. */
  get levels(): Int32Array {
    return this.memory.levels;
  }

  /** Whether no afterglow is still building up or fading, so that the same video again would change nothing. */
  get isAtRest(): boolean {
    return this.laggingLines === 0;
  }

  /** It takes effect when the signal next resynchronizes. */
  changePhosphor(phosphor: Phosphor): void {
    this.phosphor = phosphor;
  }

  resynchronize(pattern: ScanPattern): void {
    this.pattern = pattern;
    this.findDecays();
    if (this.decayBuffers.length !== this.memory.dimensions.decayBuffers) this.memory = this.newMemory();
  }

  isSettled(scanLine: number): boolean {
    return this.lineCountdowns[scanLine] === 0;
  }

  isLaggingAt(scanLine: number, x: number): boolean {
    const { countdowns, segmentsPerLine } = this.memory;
    return countdowns[scanLine * segmentsPerLine + ((x / SEGMENT_SPOTS) | 0)] > 0;
  }

  /** The end, at most `to`, of the run from column `x` in which every segment lags or none does. */
  endOfRun(scanLine: number, x: number, to: number): number {
    if (this.isSettled(scanLine)) return to;
    const { countdowns, segmentsPerLine } = this.memory;
    let segment = scanLine * segmentsPerLine + ((x / SEGMENT_SPOTS) | 0);
    const isLagging = countdowns[segment] > 0;
    let end = x - (x % SEGMENT_SPOTS) + SEGMENT_SPOTS;
    while (end < to && countdowns[++segment] > 0 === isLagging) end += SEGMENT_SPOTS;
    return Math.min(end, to);
  }

  beginLine(scanLine: number): void {
    if (this.isSettled(scanLine)) return;
    this.updatePendingMeans(scanLine);
    this.setLineCountdown(scanLine, this.lineCountdowns[scanLine] - 1);
    const { width } = this;
    const { countdowns, segmentsPerLine } = this.memory;
    for (let x = 0, segment = scanLine * segmentsPerLine; x < width; x += SEGMENT_SPOTS, segment++) {
      if (countdowns[segment] === 0) continue;
      countdowns[segment]--;
      if (countdowns[segment] === 0) this.dropLags(scanLine, x, Math.min(width, x + SEGMENT_SPOTS));
    }
  }

  scan(scanLine: number, video: Video, from: number, to: number): void {
    if (this.lacksMeans[scanLine]) this.updateMeans(scanLine, 0, this.width, false);
    this.lacksMeans[scanLine] = 0;
    const hasChanged = this.memory.lookUp(scanLine, video, this.settlingFrames, from, to);
    if (hasChanged) this.setLineCountdown(scanLine, this.settlingFrames);
    this.rescan(scanLine, from, to);
  }

  rescan(scanLine: number, from: number, to: number): void {
    if (this.isSettled(scanLine)) return;
    if (this.pendingTo[scanLine] === 0) this.pendingFrom[scanLine] = from;
    this.pendingTo[scanLine] = to;
    this.version++;
  }

  /** Brings a line's means up to its last visits. Whoever reads the means calls this first. */
  updatePendingMeans(scanLine: number): void {
    const to = this.pendingTo[scanLine];
    this.pendingTo[scanLine] = 0;
    for (let x = this.pendingFrom[scanLine], end = 0; x < to; x = end) {
      end = this.endOfRun(scanLine, x, to);
      if (this.isLaggingAt(scanLine, x)) this.updateMeans(scanLine, x, end, true);
    }
  }

  /** If the whole line's means are waiting for their update, leaves that to the caller and gives true. */
  takePendingLine(scanLine: number): boolean {
    if (this.pendingFrom[scanLine] > 0 || this.pendingTo[scanLine] < this.width) return false;
    this.pendingTo[scanLine] = 0;
    return true;
  }

  preload(scanLine: number, video: Video): void {
    this.memory.lookUp(scanLine, video, 0, 0, this.width);
    this.settleLine(scanLine);
  }

  /** Forgets all that came before the last visits. */
  settle(): void {
    for (let scanLine = 0; scanLine < this.pattern.scanLines; scanLine++) this.settleLine(scanLine);
  }

  /** Dots since the beam last came to a spot, when it is `position` dots into the frame. */
  dotsSinceVisit(scanLine: number, x: number, position: number): number {
    const dots = position - this.pattern.startOf(scanLine) - x;
    return dots < 0 ? dots + this.pattern.frameDots : dots;
  }

  newWeights(): Weights {
    return { drive: new Float64Array(this.decays.length), lag: new Float64Array(this.decayBuffers.length) };
  }

  /** Fills in A = Σ w (latest + earlier) and B = w earlier / s, both times the gain. */
  weigh(shutter: Shutter, ageNs: Nanoseconds, gain: number, weights: Weights): Weights {
    let buffer = 0;
    for (let layer = 0; layer < this.decays.length; layer++) {
      let total = 0;
      for (const decay of this.decays[layer]) {
        const earlier = decay.share * shutter.earlier(decay, ageNs);
        total += decay.share * shutter.latest(decay, ageNs) + earlier;
        if (this.decayBuffers[buffer]?.decay === decay) weights.lag[buffer++] = (gain * earlier) / decay.survival;
      }
      weights.drive[layer] = gain * total;
    }
    return weights;
  }

  /** The light of one layer of one spot, A d + Σ B (m − d). Measurements use this form, and pictures must equal it. */
  lightOf(spot: number, layer: number, weights: Weights): number {
    const { levels, means } = this.memory;
    const drive = driveOf(this.phosphor, levels[spot], layer);
    let light = drive * weights.drive[layer];
    const scanLine = (spot / this.width) | 0;
    if (!this.isLaggingAt(scanLine, spot % this.width)) return light;
    this.updatePendingMeans(scanLine);
    for (let buffer = 0; buffer < this.decayBuffers.length; buffer++) {
      if (this.decayBuffers[buffer].layer !== layer) continue;
      const mean = means[buffer * levels.length + spot];
      light += ((mean > 2 * BLACK_DRIVE ? mean : 0) - drive) * weights.lag[buffer];
    }
    return light;
  }

  private findDecays(): void {
    this.decays = decaysOf(this.phosphor, this.pattern.frameNs, this.pattern.dotNs);
    this.decayBuffers = this.decays.flatMap((terms, layer) =>
      terms.filter((decay) => decay.share * decay.residual > LEAST_RESIDUAL).map((decay) => ({ layer, decay })),
    );
    const frames = this.decayBuffers.map(({ decay }) => Math.log(LEAST_LAG) / Math.log(decay.survival));
    this.settlingFrames = 1 + Math.ceil(Math.max(0, ...frames));
  }

  private newMemory(): RasterMemory {
    const { width, tableLength, pattern, decayBuffers } = this;
    return new RasterMemory({ width, scanLines: pattern.scanLines, tableLength, decayBuffers: decayBuffers.length });
  }

  private settleLine(scanLine: number): void {
    const { countdowns, segmentsPerLine } = this.memory;
    this.pendingTo[scanLine] = 0;
    this.lacksMeans[scanLine] = 1;
    this.version++;
    this.setLineCountdown(scanLine, 0);
    countdowns.fill(0, scanLine * segmentsPerLine, (scanLine + 1) * segmentsPerLine);
  }

  private setLineCountdown(scanLine: number, frames: number): void {
    this.laggingLines += Math.sign(frames) - Math.sign(this.lineCountdowns[scanLine]);
    this.lineCountdowns[scanLine] = frames;
  }

  private dropLags(scanLine: number, from: number, to: number): void {
    this.updateMeans(scanLine, from, to, false);
    this.version++;
  }

  /** m ← d + s (m − d), or m ← d where the lags are not kept. */
  private updateMeans(scanLine: number, from: number, to: number, keepsLags: boolean): void {
    const spot = scanLine * this.width + from;
    for (let buffer = 0; buffer < this.decayBuffers.length; buffer++) {
      const { layer, decay } = this.decayBuffers[buffer];
      const gun = this.phosphor.guns === 3 ? layer : LUMINANCE;
      this.memory.updateMeans(buffer, gun, keepsLags ? decay.survival : 0, spot, to - from);
    }
  }
}
