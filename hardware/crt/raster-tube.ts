/**
 * The phosphor under a raster. The beam visits each spot once a frame, so its light follows in closed form from the
 * drive of the last visit and, for each exponential that outlasts a frame, how far the earlier visits lag behind that.
 * Not emulated: saturation, burn-in, misconvergence and geometric distortion.
 */
import { LIGHT_OF_LEVEL, luminanceOf } from '../colour.ts';
import type { Nanoseconds } from '../units.ts';
import type { ScanPattern } from '../video/scan-pattern.ts';
import { driveOf } from './guns.ts';
import type { Phosphor } from './phosphor.ts';
import { type Decay, decaysOf, type Shutter } from './shutters.ts';

/** An exponential that carries less of white than this into the next frame keeps no memory of a change. */
const LEAST_CARRY = 1e-5;
/** A lag is dropped once it has faded to this, so a trail ends in true black and a still picture costs nothing. */
const LEAST_LAG = 1e-6;

/** For one slow exponential: the drive that each spot's earlier visits amount to, minus the drive of its last. */
export interface Store {
  readonly layer: number;
  readonly decay: Decay;
  readonly lags: Float32Array;
}

/** What a shutter makes of one age: the light of each layer for a unit of drive, and of each store for a unit of lag. */
export interface Weights {
  readonly drive: Float64Array;
  readonly lag: Float64Array;
}

export class RasterTube {
  readonly kind = 'raster';
  readonly width: number;
  /** The gun levels of each spot's last visit, top line first. */
  readonly levels: Int32Array;
  readonly decays: readonly (readonly Decay[])[];
  readonly stores: readonly Store[];
  /** Frames until each line's lags are dropped; 0 where they are all zero. */
  private readonly unsettled: Int32Array;
  private readonly settlingFrames: number;

  constructor(
    readonly phosphor: Phosphor,
    readonly pattern: ScanPattern,
    /** Grows whenever the light of a refresh changes. */
    public version = 0,
  ) {
    this.width = pattern.mode.width;
    const spots = this.width * pattern.scanLines;
    this.levels = new Int32Array(spots);
    this.decays = decaysOf(phosphor, pattern.frameNs, pattern.dotNs);
    this.stores = this.decays.flatMap((terms, layer) =>
      terms
        .filter((decay) => decay.share * decay.leftover > LEAST_CARRY)
        .map((decay) => ({ layer, decay, lags: new Float32Array(spots) })),
    );
    this.unsettled = new Int32Array(pattern.scanLines);
    const frames = this.stores.map(({ decay }) => Math.log(LEAST_LAG) / Math.log(decay.survival));
    this.settlingFrames = 1 + Math.ceil(Math.max(0, ...frames));
  }

  isSettled(scanLine: number): boolean {
    return this.unsettled[scanLine] === 0;
  }

  beginLine(scanLine: number): void {
    if (this.unsettled[scanLine] === 0 || --this.unsettled[scanLine] > 0) return;
    for (const { lags } of this.stores) lags.fill(0, scanLine * this.width, (scanLine + 1) * this.width);
    this.version++;
  }

  /** The beam passes over part of a line with these gun levels. */
  excite(scanLine: number, video: Int32Array, from: number, to: number): void {
    const { levels } = this;
    const start = scanLine * this.width;
    let firstChange = from;
    while (firstChange < to && levels[start + firstChange] === video[firstChange]) firstChange++;
    if (firstChange === to && this.isSettled(scanLine)) return;
    if (firstChange < to) this.unsettled[scanLine] = this.settlingFrames;
    for (const store of this.stores) {
      fade(store, start + from, start + firstChange);
      if (this.phosphor.guns === 3) followGun(store, levels, start, video, firstChange, to);
      else followLuminance(store, levels, start, video, firstChange, to);
    }
    if (firstChange < to) levels.set(video.subarray(firstChange, to), start + firstChange);
    this.version++;
  }

  /** Makes a line of a new tube glow as if it had always had these gun levels. */
  settleTo(scanLine: number, video: Int32Array): void {
    this.levels.set(video, scanLine * this.width);
    this.version++;
  }

  /** Forgets all that came before the last visits. */
  settle(): void {
    for (const { lags } of this.stores) lags.fill(0);
    this.unsettled.fill(0);
    this.version++;
  }

  /** Dots since the beam last came to a spot, when it is `position` dots into the frame. */
  dotsSinceVisit(scanLine: number, x: number, position: number): number {
    const dots = position - this.pattern.startOf(scanLine) - x;
    return dots < 0 ? dots + this.pattern.frameDots : dots;
  }

  newWeights(): Weights {
    return { drive: new Float64Array(this.decays.length), lag: new Float64Array(this.stores.length) };
  }

  weigh(shutter: Shutter, ageNs: Nanoseconds, gain: number, weights: Weights): Weights {
    let store = 0;
    for (let layer = 0; layer < this.decays.length; layer++) {
      let total = 0;
      for (const decay of this.decays[layer]) {
        const earlier = decay.share * shutter.earlier(decay, ageNs);
        total += decay.share * shutter.latest(decay, ageNs) + earlier;
        if (this.stores[store]?.decay === decay) weights.lag[store++] = gain * earlier;
      }
      weights.drive[layer] = gain * total;
    }
    return weights;
  }

  /** The light of one layer of one spot. This is the plain form, which the fast loops must equal. */
  lightOf(spot: number, layer: number, weights: Weights): number {
    let light = driveOf(this.phosphor, this.levels[spot], layer) * weights.drive[layer];
    for (let index = 0; index < this.stores.length; index++) {
      if (this.stores[index].layer === layer) light += this.stores[index].lags[spot] * weights.lag[index];
    }
    return light;
  }
}

function fade({ lags, decay: { survival } }: Store, from: number, to: number): void {
  for (let spot = from; spot < to; spot++) lags[spot] *= survival;
}

function followGun(store: Store, levels: Int32Array, start: number, video: Int32Array, from: number, to: number): void {
  const { lags } = store;
  const { survival } = store.decay;
  const light = LIGHT_OF_LEVEL;
  const shift = 16 - 8 * store.layer;
  for (let x = from, spot = start + from; x < to; x++, spot++) {
    lags[spot] = lags[spot] * survival + (light[(levels[spot] >> shift) & 255] - light[(video[x] >> shift) & 255]);
  }
}

function followLuminance(
  store: Store,
  levels: Int32Array,
  start: number,
  video: Int32Array,
  from: number,
  to: number,
): void {
  const { lags } = store;
  const { survival } = store.decay;
  for (let x = from, spot = start + from; x < to; x++, spot++) {
    const change = levels[spot] === video[x] ? 0 : luminanceOf(levels[spot]) - luminanceOf(video[x]);
    lags[spot] = lags[spot] * survival + change;
  }
}
