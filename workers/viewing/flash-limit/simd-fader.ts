/** The fader that runs the kernels of flash-fade.as.ts. */
import { LEVEL_OF_LIGHT, LIGHT_OF_LEVEL, LIGHT_STEPS } from '../../../hardware/common/colour.ts';
import { Kernels } from '../../../hardware/common/kernel-block.ts';
import { type Picture, wordsOf } from '../../../hardware/common/picture.ts';
import type { Size } from '../../../software/imaging/shrink.ts';
import { FADE_STEPS, TILE_PIXELS } from './flash-constants.as.ts';
import code from './flash-fade.as.ts?wasm';
import { type Fader, PlainFader } from './flash-fade.ts';

/** Every kernel starts with the address of some pixels, their number, and the addresses of the table and of their state. */
type Batch = [words: number, count: number, lights: number, state: number];
/** A kernel that writes pixels also takes the addresses of a work area and of the table of levels, and that table's steps. */
type Output = [work: number, levels: number, lightSteps: number];

interface FadeKernels {
  fadeTo(...batch: Batch): void;
  takeAverage(...operands: [...Batch, ...Output, weight: number]): void;
  show(...operands: [...Batch, ...Output, weight: number, step: number, rippleGain: number]): void;
}

interface FadeArrays {
  readonly lights: Float32Array;
  readonly levels: Uint8Array;
  readonly work: Float32Array;
  readonly batch: Int32Array;
  readonly state: Int32Array;
}

const KERNELS = new Kernels<FadeKernels>(code);
/** A picture is copied to the kernels and back in batches of this many pixels, which stay in the processor's cache. */
const BATCH_PIXELS = 16 * TILE_PIXELS;
/** The sizes of a tile's state and of the work area. Their layouts are in flash-fade.as.ts. */
const TILE_WORDS = 6 * TILE_PIXELS + 4;
const WORK_WORDS = 8 * TILE_PIXELS;

/** Gives the plain twin where there is no SIMD. */
export function faderFor(size: Size): Fader {
  const { kernels, arrays } = KERNELS.block({
    lights: [Float32Array, 256],
    levels: [Uint8Array, LEVEL_OF_LIGHT.length],
    work: [Float32Array, WORK_WORDS],
    batch: [Int32Array, BATCH_PIXELS],
    state: [Int32Array, TILE_WORDS * Math.ceil((size.width * size.height) / TILE_PIXELS)],
  });
  return kernels ? new SimdFader(kernels, arrays) : new PlainFader(size);
}

class SimdFader implements Fader {
  private readonly output: Output;

  constructor(
    private readonly kernels: FadeKernels,
    private readonly arrays: FadeArrays,
  ) {
    arrays.lights.set(LIGHT_OF_LEVEL);
    arrays.levels.set(LEVEL_OF_LIGHT);
    this.output = [arrays.work.byteOffset, arrays.levels.byteOffset, LIGHT_STEPS];
  }

  fadeTo(end: Picture): void {
    this.inBatches(end, (batch) => this.kernels.fadeTo(...batch));
  }

  takeAverage(input: Picture, weight: number): void {
    this.inBatches(input, (batch) => this.kernels.takeAverage(...batch, ...this.output, weight));
  }

  show(input: Picture, weight: number, progress: number, hasRipple: boolean): void {
    const step = Math.round(progress * FADE_STEPS);
    this.inBatches(input, (batch) => this.kernels.show(...batch, ...this.output, weight, step, Number(hasRipple)));
  }

  private inBatches(picture: Picture, run: (batch: Batch) => void): void {
    const { lights, batch, state } = this.arrays;
    const words = wordsOf(picture);
    for (let start = 0; start < words.length; start += BATCH_PIXELS) {
      const part = words.subarray(start, start + BATCH_PIXELS);
      batch.set(part);
      run([
        batch.byteOffset,
        part.length,
        lights.byteOffset,
        state.byteOffset + 4 * TILE_WORDS * (start / TILE_PIXELS),
      ]);
      part.set(batch.subarray(0, part.length));
    }
  }
}
