/** The fader that runs the kernels of flash-fade.as.ts. */
import { LIGHT_OF_LEVEL } from '../../../hardware/common/colour.ts';
import { Kernels } from '../../../hardware/common/kernel-block.ts';
import { type Picture, wordsOf } from '../../../hardware/common/picture.ts';
import type { Size } from '../../../software/imaging/shrink.ts';
import code from './flash-fade.as.ts?wasm';
import { type Fader, PlainFader } from './flash-fade.ts';

/** Every kernel starts with the address of some pixels, their number, and the addresses of the table and of their state. */
type Batch = [words: number, count: number, lights: number, state: number];

interface FadeKernels {
  fadeTo(...batch: Batch): void;
  takeAverage(...operands: [...Batch, weight: number]): void;
  show(...operands: [...Batch, weight: number, progress: number, rippleGain: number]): void;
}

interface FadeArrays {
  readonly lights: Float32Array;
  readonly batch: Int32Array;
  readonly state: Int32Array;
}

const KERNELS = new Kernels<FadeKernels>(code);
/** A picture is copied to the kernels and back in batches of this many pixels, which stay in the processor's cache. */
const BATCH_PIXELS = 4096;
const STATE_WORDS = 6;

/** Gives the plain twin where there is no SIMD. */
export function faderFor(size: Size): Fader {
  const { kernels, arrays } = KERNELS.block({
    lights: [Float32Array, 256],
    batch: [Int32Array, BATCH_PIXELS],
    state: [Int32Array, STATE_WORDS * 4 * Math.ceil((size.width * size.height) / 4)],
  });
  return kernels ? new SimdFader(kernels, arrays) : new PlainFader(size);
}

class SimdFader implements Fader {
  constructor(
    private readonly kernels: FadeKernels,
    private readonly arrays: FadeArrays,
  ) {
    arrays.lights.set(LIGHT_OF_LEVEL);
  }

  fadeTo(end: Picture): void {
    this.inBatches(end, (batch) => this.kernels.fadeTo(...batch));
  }

  takeAverage(input: Picture, weight: number): void {
    this.inBatches(input, (batch) => this.kernels.takeAverage(...batch, weight));
  }

  show(input: Picture, weight: number, progress: number, hasRipple: boolean): void {
    this.inBatches(input, (batch) => this.kernels.show(...batch, weight, progress, Number(hasRipple)));
  }

  private inBatches(picture: Picture, run: (batch: Batch) => void): void {
    const { lights, batch, state } = this.arrays;
    const words = wordsOf(picture);
    for (let start = 0; start < words.length; start += BATCH_PIXELS) {
      const part = words.subarray(start, start + BATCH_PIXELS);
      batch.set(part);
      run([batch.byteOffset, part.length, lights.byteOffset, state.byteOffset + 4 * STATE_WORDS * start]);
      part.set(batch.subarray(0, part.length));
    }
  }
}
