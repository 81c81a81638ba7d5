/**
 * Does what `shrink` does, quickly enough for every frame. A browser would shrink by blending sRGB levels, which takes
 * half of a thin line's light away.
 */
import { LIGHT_OF_LEVEL } from '../../hardware/common/colour.ts';
import { Kernels } from '../../hardware/common/kernel-block.ts';
import { type Picture, wordsOf } from '../../hardware/common/picture.ts';
import { type Size, shrink } from '../../software/imaging/shrink.ts';
import code from './frame-shrinker.as.ts?wasm';

interface ShrinkKernels {
  blendDown(rows: number, width: number, rowCount: number, shares: number, segments: number, lights: number): void;
  blendAcross(
    lights: number,
    firsts: number,
    shares: number,
    taps: number,
    levels: number,
    words: number,
    width: number,
  ): void;
}

const KERNELS = new Kernels<ShrinkKernels>(code);

/** The kernels' light of white. With a larger one, the steepest segment's slope would not fit in a byte. */
const WHITE = 29_000;
const SEGMENTS = 16;
const LEVELS_IN_SEGMENT = 256 / SEGMENTS;
/** The shares of a new pixel add up to this, which is the largest signed 16-bit number. */
const WHOLE_SHARE = 2 ** 15 - 1;

/** Shrinks pictures of one size to another. */
export class FrameShrinker {
  /** How many old pixels one new pixel can cover along each axis, as an even number. */
  private readonly taps: { readonly across: number; readonly down: number };
  private readonly block;

  constructor(
    readonly from: Size,
    readonly to: Size,
  ) {
    const tapsAlong = (side: keyof Size): number => 2 * Math.ceil((from[side] / to[side] + 1) / 2);
    const [across, down] = [tapsAlong('width'), tapsAlong('height')];
    this.taps = { across, down };
    this.block = KERNELS.block({
      segments: [Uint8Array, 3 * SEGMENTS],
      levelOfLight: [Uint8Array, 2 ** 15],
      firstColumns: [Int32Array, to.width],
      columnShares: [Int16Array, across * to.width],
      firstRows: [Int32Array, to.height],
      rowShares: [Int16Array, down * to.height],
      /** The old rows under one new row, and then their mean light. */
      rows: [Int32Array, down * from.width],
      lights: [Int16Array, 4 * (from.width + across)],
      words: [Int32Array, to.width * to.height],
    });
    const { arrays } = this.block;
    fillLevels(arrays.levelOfLight, fitSegments(arrays.segments));
    fillShares(from.width, arrays.firstColumns, arrays.columnShares);
    fillShares(from.height, arrays.firstRows, arrays.rowShares);
  }

  shrink(picture: Picture, shrunk: Picture): void {
    const { from, to, taps } = this;
    const { kernels, arrays } = this.block;
    if (!kernels) {
      shrunk.rgba.set(shrink(picture, to).rgba);
      return;
    }
    const { rows, firstRows, words } = arrays;
    const [lights, segments, levels] = [arrays.lights, arrays.segments, arrays.levelOfLight].map(addressOf);
    const [firsts, columnShares, rowShares] = [arrays.firstColumns, arrays.columnShares, arrays.rowShares].map(
      addressOf,
    );
    const source = wordsOf(picture);
    for (let y = 0; y < to.height; y++) {
      const end = Math.ceil(((y + 1) * from.height) / to.height);
      rows.set(source.subarray(firstRows[y] * from.width, end * from.width));
      const shares = rowShares + 2 * taps.down * y;
      kernels.blendDown(rows.byteOffset, from.width, end - firstRows[y], shares, segments, lights);
      const row = words.byteOffset + 4 * to.width * y;
      kernels.blendAcross(lights, firsts, columnShares, taps.across, levels, row, to.width);
    }
    wordsOf(shrunk).set(words);
  }
}

const addressOf = (array: ArrayBufferView): number => array.byteOffset;

/** For each new pixel along one axis, finds the first old pixel that it covers, and the shares of that one and the next. */
function fillShares(oldCount: number, firsts: Int32Array, shares: Int16Array): void {
  const taps = shares.length / firsts.length;
  for (let index = 0; index < firsts.length; index++) {
    const start = (index * oldCount) / firsts.length;
    firsts[index] = start;
    // Rounding the running total, and not each share, makes the shares add up exactly.
    for (let tap = 0, given = 0; tap < taps; tap++) {
      const covered = ((firsts[index] + tap + 1 - start) * firsts.length) / oldCount;
      const total = Math.round(Math.min(1, covered) * WHOLE_SHARE);
      shares[taps * index + tap] = total - given;
      given = total;
    }
  }
}

/**
 * Fits a straight line to each segment of the sRGB curve, and gives the light that these lines assign to each level.
 * @param table receives the slopes, then the low bytes of the starting lights, and then their high bytes
 */
function fitSegments(table: Uint8Array): number[] {
  return Array.from({ length: SEGMENTS }, (_, segment) => {
    const lights = [...LIGHT_OF_LEVEL.subarray(segment * LEVELS_IN_SEGMENT, (segment + 1) * LEVELS_IN_SEGMENT)];
    const slope = Math.round((WHITE * (lights[lights.length - 1] - lights[0])) / (lights.length - 1));
    const meanStart = lights.reduce((sum, light, along) => sum + WHITE * light - slope * along, 0) / lights.length;
    const start = Math.max(0, Math.round(meanStart));
    table[segment] = slope;
    table[SEGMENTS + segment] = start & 255;
    table[2 * SEGMENTS + segment] = start >> 8;
    return lights.map((_light, along) => start + slope * along);
  }).flat();
}

/** Inverts the fitted curve and not the true one, so that every level comes back unchanged. */
function fillLevels(levelOfLight: Uint8Array, lightOfLevel: readonly number[]): void {
  const startOf = (level: number): number => Math.ceil((lightOfLevel[level - 1] + lightOfLevel[level]) / 2);
  for (let level = 1; level < 256; level++) {
    levelOfLight.fill(level, startOf(level), level < 255 ? startOf(level + 1) : undefined);
  }
}
