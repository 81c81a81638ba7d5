/**
 * The phosphor under a raster. The beam visits each spot once a frame, so its light follows in closed form from the
 * drive of the last visit and, for each exponential that outlasts a frame, the mean drive of all the visits so far.
 * Not emulated: saturation, burn-in, misconvergence and geometric distortion.
 */

import type { ScanPattern } from '../bus/scan-pattern.ts';
import type { RasterSignal } from '../bus/signal.ts';
import type { Nanoseconds } from '../common/units.ts';
import { type DecayBuffer, FULL_MEAN, visit } from './decay-buffer.ts';
import { driveOf } from './guns.ts';
import type { Phosphor } from './phosphor.ts';
import { type Decay, decaysOf, type Shutter } from './shutters.ts';

/** An exponential that carries less of white than this into the next frame keeps no memory of a change. */
const LEAST_CARRY = 1e-5;
/** The lag of a mean behind the last visit is dropped once it has faded to this, so a trail ends in true black and a still picture costs nothing. */
const LEAST_LAG = 1e-6;

/** A line is followed in blocks of this many spots, so that a small moving thing costs no more than its own blocks. */
const BLOCK = 32;

/** What a shutter makes of one age: the light of each layer for a unit of drive, and of each store for a unit of lag. */
export interface Weights {
  readonly drive: Float64Array;
  readonly lag: Float64Array;
}

export class RasterTube implements RasterSignal {
  readonly kind = 'raster';
  readonly width: number;
  /** The gun levels of each spot's last visit, top line first. */
  readonly levels: Int32Array;
  decays: readonly (readonly Decay[])[] = [];
  decayBuffers: readonly DecayBuffer[] = [];
  /** Grows whenever the light of a refresh changes. */
  version = 0;
  /** Frames until the lags of each line, and of each block, are dropped; 0 where they are all zero. */
  private readonly unsettled: Int32Array;
  private readonly unsettledBlocks: Int32Array;
  private unsettledLines = 0;
  private readonly blocksPerLine: number;
  private settlingFrames = 0;

  constructor(
    public phosphor: Phosphor,
    public pattern: ScanPattern,
  ) {
    this.width = pattern.mode.width;
    this.levels = new Int32Array(this.width * pattern.scanLines);
    this.unsettled = new Int32Array(pattern.scanLines);
    this.blocksPerLine = Math.ceil(this.width / BLOCK);
    this.unsettledBlocks = new Int32Array(this.blocksPerLine * pattern.scanLines);
    this.resynchronize(pattern);
  }

  /** Whether no afterglow is still building up or fading, so that the same video again would change nothing. */
  get isAtRest(): boolean {
    return this.unsettledLines === 0;
  }

  /** It takes effect when the signal next resynchronizes. */
  changePhosphor(phosphor: Phosphor): void {
    this.phosphor = phosphor;
  }

  resynchronize(pattern: ScanPattern): void {
    this.pattern = pattern;
    this.decays = decaysOf(this.phosphor, pattern.frameNs, pattern.dotNs);
    this.decayBuffers = this.decays.flatMap((terms, layer) =>
      terms
        .filter((decay) => decay.share * decay.leftover > LEAST_CARRY)
        .map((decay) => ({ layer, decay, meanDrive: new Int32Array(this.levels.length) })),
    );
    const frames = this.decayBuffers.map(({ decay }) => Math.log(LEAST_LAG) / Math.log(decay.survival));
    this.settlingFrames = 1 + Math.ceil(Math.max(0, ...frames));
  }

  isSettled(scanLine: number): boolean {
    return this.unsettled[scanLine] === 0;
  }

  isLaggingAt(scanLine: number, x: number): boolean {
    return this.unsettledBlocks[scanLine * this.blocksPerLine + ((x / BLOCK) | 0)] > 0;
  }

  /** The end of the run from a spot in which all have lags, or none has. */
  endOfRun(scanLine: number, x: number): number {
    if (this.isSettled(scanLine)) return this.width;
    const isLagging = this.isLaggingAt(scanLine, x);
    let end = x - (x % BLOCK) + BLOCK;
    while (end < this.width && this.isLaggingAt(scanLine, end) === isLagging) end += BLOCK;
    return Math.min(end, this.width);
  }

  beginLine(scanLine: number): void {
    if (this.unsettled[scanLine] === 0) return;
    this.setUnsettled(scanLine, this.unsettled[scanLine] - 1);
    const { unsettledBlocks, width } = this;
    for (let x = 0, block = scanLine * this.blocksPerLine; x < width; x += BLOCK, block++) {
      if (unsettledBlocks[block] > 0 && --unsettledBlocks[block] === 0)
        this.follow(scanLine, x, Math.min(width, x + BLOCK), 0);
    }
  }

  scan(scanLine: number, video: Int32Array, from: number, to: number): void {
    const { levels } = this;
    const start = scanLine * this.width;
    let hasChanged = false;
    for (let x = firstChange(levels, start, video, from, to); x < to; hasChanged = true) {
      const block = (x / BLOCK) | 0;
      this.unsettledBlocks[scanLine * this.blocksPerLine + block] = this.settlingFrames;
      x = firstChange(levels, start, video, (block + 1) * BLOCK, to);
    }
    if (hasChanged) {
      this.setUnsettled(scanLine, this.settlingFrames);
      levels.set(video.subarray(from, to), start + from);
    }
    this.rescan(scanLine, from, to);
  }

  rescan(scanLine: number, from: number, to: number): void {
    if (this.isSettled(scanLine)) return;
    for (let x = from, end = 0; x < to; x = end) {
      end = Math.min(to, this.endOfRun(scanLine, x));
      if (this.isLaggingAt(scanLine, x)) this.follow(scanLine, x, end, 1);
    }
  }

  preload(scanLine: number, video: Int32Array): void {
    this.levels.set(video, scanLine * this.width);
    this.settleLine(scanLine);
  }

  /** Forgets all that came before the last visits. */
  settle(): void {
    for (let scanLine = 0; scanLine < this.unsettled.length; scanLine++) this.settleLine(scanLine);
  }

  private settleLine(scanLine: number): void {
    this.follow(scanLine, 0, this.width, 0);
    this.setUnsettled(scanLine, 0);
    this.unsettledBlocks.fill(0, scanLine * this.blocksPerLine, (scanLine + 1) * this.blocksPerLine);
  }

  private setUnsettled(scanLine: number, frames: number): void {
    this.unsettledLines += Math.sign(frames) - Math.sign(this.unsettled[scanLine]);
    this.unsettled[scanLine] = frames;
  }

  private follow(scanLine: number, from: number, to: number, recall: number): void {
    const start = scanLine * this.width;
    visit(this.decayBuffers, this.phosphor.guns, this.levels, start + from, start + to, recall);
    this.version++;
  }

  /** Dots since the beam last came to a spot, when it is `position` dots into the frame. */
  dotsSinceVisit(scanLine: number, x: number, position: number): number {
    const dots = position - this.pattern.startOf(scanLine) - x;
    return dots < 0 ? dots + this.pattern.frameDots : dots;
  }

  newWeights(): Weights {
    return { drive: new Float64Array(this.decays.length), lag: new Float64Array(this.decayBuffers.length) };
  }

  weigh(shutter: Shutter, ageNs: Nanoseconds, gain: number, weights: Weights): Weights {
    let buffer = 0;
    for (let layer = 0; layer < this.decays.length; layer++) {
      let total = 0;
      for (const decay of this.decays[layer]) {
        const earlier = decay.share * shutter.earlier(decay, ageNs);
        total += decay.share * shutter.latest(decay, ageNs) + earlier;
        if (this.decayBuffers[buffer]?.decay === decay)
          weights.lag[buffer++] = (gain * earlier) / decay.survival / FULL_MEAN;
      }
      weights.drive[layer] = gain * total;
    }
    return weights;
  }

  /** The light of one layer of one spot. This is the plain form, which the fast loops must equal. */
  lightOf(spot: number, layer: number, weights: Weights): number {
    const drive = driveOf(this.phosphor, this.levels[spot], layer);
    let light = drive * weights.drive[layer];
    for (let index = 0; index < this.decayBuffers.length; index++) {
      const buffer = this.decayBuffers[index];
      if (buffer.layer === layer)
        light += (buffer.meanDrive[spot] - Math.round(drive * FULL_MEAN)) * weights.lag[index];
    }
    return light;
  }
}

/** The first column from `from` on at which the video is not what the line last had, or else at least `to`. */
function firstChange(levels: Int32Array, start: number, video: Int32Array, from: number, to: number): number {
  let x = from;
  while (x < to && levels[start + x] === video[x]) x++;
  return x;
}
