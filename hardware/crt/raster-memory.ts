/**
 * A raster tube's one block of memory, and the loops over it. Each method runs a kernel of raster-kernels.as.ts, or
 * else the twin of the same name in raster-twins.ts, which says what it does. Spots are counted from the top left.
 */
import type { Video } from '../bus/signal.ts';
import { LEVEL_OF_LIGHT, LIGHT_OF_LEVEL } from '../common/colour.ts';
import { Kernels } from '../common/kernel-block.ts';
import code from './raster-kernels.as.ts?wasm';
import * as twins from './raster-twins.ts';

type KernelName =
  | 'lookUp'
  | 'updateMeans'
  | 'copyLevels'
  | 'developGun'
  | 'developSettled'
  | 'developOneGun'
  | 'tabulateLevels'
  | 'developTwoMeans';
const KERNELS = new Kernels<Record<KernelName, (...parameters: number[]) => number>>(code);

/** Pixels are developed into a strip of whole lines with about this many spots, which stays in the processor's cache. */
const STRIP_SPOTS = 4096;
const SPOT_BYTES = 4;

interface Dimensions {
  readonly width: number;
  readonly scanLines: number;
  /** Entries in the colour table that the video comes with. */
  readonly tableLength: number;
  readonly decayBuffers: number;
}

function blockFor({ width, scanLines, tableLength, decayBuffers }: Dimensions) {
  const block = KERNELS.block({
    // The kernels need this table to lie at the start of the block.
    encoding: [Uint8Array, LEVEL_OF_LIGHT.length],
    drives: [Float32Array, LIGHT_OF_LEVEL.length],
    /** The level that the red gun shows for each of its own levels, at the weight `redWeight`. */
    reds: [Uint8Array, LIGHT_OF_LEVEL.length],
    colours: [Int32Array, tableLength],
    values: [Int32Array, width],
    weights: [Float32Array, 3 * (1 + decayBuffers)],
    strip: [Int32Array, width * Math.min(scanLines, Math.ceil(STRIP_SPOTS / width))],
    countdowns: [Int32Array, Math.ceil(width / twins.SEGMENT_SPOTS) * scanLines],
    levels: [Int32Array, width * scanLines],
    means: [Float32Array, width * scanLines * decayBuffers],
  });
  block.arrays.encoding.set(LEVEL_OF_LIGHT);
  block.arrays.drives.set(LIGHT_OF_LEVEL);
  block.arrays.drives[0] = twins.BLACK_DRIVE;
  return block;
}

export class RasterMemory {
  readonly segmentsPerLine: number;
  /** The gun levels of each spot's last visit. */
  readonly levels: Int32Array;
  /** The mean drive m of every spot, for one decay buffer after another. */
  readonly means: Float32Array;
  /** For each segment, the frames until its lags are dropped. It is 0 where they are all zero. */
  readonly countdowns: Int32Array;
  /** The weights, tints or factors that the next developing loop will use. */
  readonly weights: Float32Array;
  /** Developed pixels, on their way to a picture. */
  readonly strip: Int32Array;
  private readonly block: ReturnType<typeof blockFor>;
  /** Where each array begins in the block, in bytes. */
  private readonly addresses: Readonly<Record<keyof RasterMemory['block']['arrays'], number>>;
  /** How the kernels are given the encoding table. raster-kernels.as.ts explains it. */
  private readonly rounder: number;
  private readonly spots: number;
  private coloursVersion = -1;
  private redWeight = Number.NaN;

  constructor(readonly dimensions: Dimensions) {
    this.block = blockFor(dimensions);
    const { arrays } = this.block;
    this.levels = arrays.levels;
    this.means = arrays.means;
    this.countdowns = arrays.countdowns;
    this.weights = arrays.weights;
    this.strip = arrays.strip;
    this.rounder = 2 ** 23 + arrays.encoding.byteOffset;
    this.spots = arrays.levels.length;
    this.segmentsPerLine = arrays.countdowns.length / dimensions.scanLines;
    const addresses = Object.entries(arrays).map(([name, array]) => [name, array.byteOffset]);
    this.addresses = Object.freeze(Object.fromEntries(addresses));
  }

  /** A copy that has the means of only some lines. Memory that is never written costs nothing to make. */
  copy(needsMeans: (scanLine: number) => boolean): RasterMemory {
    const { width, scanLines } = this.dimensions;
    const copy = new RasterMemory({ ...this.dimensions });
    copy.levels.set(this.levels);
    copy.countdowns.set(this.countdowns);
    for (let start = 0; start < this.means.length; start += width) {
      if (needsMeans((start / width) % scanLines)) copy.means.set(this.means.subarray(start, start + width), start);
    }
    return copy;
  }

  lookUp(scanLine: number, video: Video, frames: number, from: number, to: number): boolean {
    const { kernels, arrays } = this.block;
    const start = scanLine * this.dimensions.width;
    const segment = scanLine * this.segmentsPerLine;
    if (!kernels) {
      return twins.lookUp(video, this.levels.subarray(start), this.countdowns.subarray(segment), frames, from, to);
    }
    // A kernel can read only its own block. Copying a whole line is quicker than cutting the span out of it.
    arrays.values.set(video.values);
    if (video.colours && video.coloursVersion !== this.coloursVersion) {
      arrays.colours.set(video.colours);
      this.coloursVersion = video.coloursVersion;
    }
    const { addresses } = this;
    const colours = video.colours ? addresses.colours : 0;
    const levels = addresses.levels + SPOT_BYTES * start;
    const countdowns = addresses.countdowns + SPOT_BYTES * segment;
    return kernels.lookUp(addresses.values, video.planeMask, colours, levels, countdowns, frames, from, to) !== 0;
  }

  updateMeans(buffer: number, gun: number, survival: number, spot: number, count: number): void {
    const { kernels } = this.block;
    if (!kernels) {
      twins.updateMeans(this.levelsOf(spot, count), gun, this.meansOf(buffer, 1, spot)[0], survival);
      return;
    }
    const means = this.meansAddress(buffer, spot);
    kernels.updateMeans(this.addresses.drives, this.levelsAddress(spot), gun, means, survival, count);
  }

  // The methods below develop `count` spots into the strip, where they keep their columns.

  copyLevels(spot: number, count: number): void {
    const { kernels } = this.block;
    if (kernels) kernels.copyLevels(this.levelsAddress(spot), this.stripAddress(spot), count);
    else twins.copyLevels(this.levelsOf(spot, count), this.stripFrom(spot));
  }

  developGun(gun: number, weight: number, firstBuffer: number, buffers: number, spot: number, count: number): void {
    const { kernels } = this.block;
    if (!kernels) {
      const means = this.meansOf(firstBuffer, buffers, spot);
      const meanWeights = this.weights.subarray(firstBuffer);
      twins.developGun(this.levelsOf(spot, count), gun, weight, means, meanWeights, this.stripFrom(spot));
      return;
    }
    kernels.developGun(
      this.addresses.drives,
      this.rounder,
      this.levelsAddress(spot),
      gun,
      weight,
      this.meansAddress(firstBuffer, spot),
      SPOT_BYTES * this.spots,
      this.addresses.weights + SPOT_BYTES * firstBuffer,
      buffers,
      this.stripAddress(spot),
      count,
    );
  }

  developSettled(spot: number, count: number): void {
    const { kernels } = this.block;
    const { drives, weights } = this.addresses;
    if (!kernels) twins.developSettled(this.levelsOf(spot, count), this.weights, this.stripFrom(spot));
    else
      kernels.developSettled(drives, this.rounder, this.levelsAddress(spot), weights, this.stripAddress(spot), count);
  }

  developTwoMeans(redWeight: number, updatesMeans: boolean, spot: number, count: number): void {
    const { kernels, arrays } = this.block;
    if (redWeight !== this.redWeight) this.tabulateReds(redWeight);
    if (!kernels) {
      const [greenMeans, blueMeans] = this.meansOf(0, 2, spot);
      twins.developTwoMeans(
        this.levelsOf(spot, count),
        greenMeans,
        blueMeans,
        this.weights,
        arrays.reds,
        updatesMeans,
        this.stripFrom(spot),
      );
      return;
    }
    kernels.developTwoMeans(
      this.addresses.drives,
      this.rounder,
      this.levelsAddress(spot),
      this.meansAddress(0, spot),
      this.meansAddress(1, spot),
      this.addresses.weights,
      this.addresses.reds,
      Number(updatesMeans),
      this.stripAddress(spot),
      count,
    );
  }

  developOneGun(buffers: number, spot: number, count: number): void {
    const { kernels } = this.block;
    if (!kernels) {
      const means = this.meansOf(0, buffers, spot);
      twins.developOneGun(this.levelsOf(spot, count), means, this.weights, this.stripFrom(spot));
      return;
    }
    kernels.developOneGun(
      this.addresses.drives,
      this.rounder,
      this.levelsAddress(spot),
      this.meansAddress(0, spot),
      SPOT_BYTES * this.spots,
      this.addresses.weights,
      buffers,
      this.stripAddress(spot),
      count,
    );
  }

  private tabulateReds(weight: number): void {
    const { kernels, arrays } = this.block;
    if (kernels) kernels.tabulateLevels(this.addresses.drives, this.rounder, weight, this.addresses.reds);
    else twins.tabulateLevels(weight, arrays.reds);
    this.redWeight = weight;
  }

  private levelsAddress(spot: number): number {
    return this.addresses.levels + SPOT_BYTES * spot;
  }

  private meansAddress(buffer: number, spot: number): number {
    return this.addresses.means + SPOT_BYTES * (buffer * this.spots + spot);
  }

  private stripAddress(spot: number): number {
    return this.addresses.strip + SPOT_BYTES * (spot % this.strip.length);
  }

  private levelsOf(spot: number, count: number): Int32Array {
    return this.levels.subarray(spot, spot + count);
  }

  private meansOf(firstBuffer: number, buffers: number, spot: number): Float32Array[] {
    const means = [];
    for (let buffer = firstBuffer; buffer < firstBuffer + buffers; buffer++) {
      means.push(this.means.subarray(buffer * this.spots + spot));
    }
    return means;
  }

  private stripFrom(spot: number): Int32Array {
    return this.strip.subarray(spot % this.strip.length);
  }
}
