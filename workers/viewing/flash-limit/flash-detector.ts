/** Finds flashing, as WCAG 2.2 defines it, in the samples of a sequence of pictures. */
import { LIGHT_OF_LEVEL } from '../../../hardware/common/colour.ts';
import { Kernels } from '../../../hardware/common/kernel-block.ts';
import { FlashArea } from './flash-area.ts';
import code from './flash-changes.as.ts?wasm';
import { SampleChanges } from './flash-changes.ts';
import { CHANGES_ALLOWED } from './flash-constants.as.ts';
import { darkerStateLimit, type Shown } from './flash-rules.ts';
import { SAMPLES } from './flash-samples.ts';

/** Only flashes that occur together add up in area. Without this, thin moving lines would count as all they sweep. */
export const TOGETHER_MS = 80;
/** A tube that flashes over less of a field than this cannot, even with its limited neighbour, exceed WCAG's quarter. */
const LEAST_SHARED = 0.02;

interface ChangeKernels {
  start(history: number, count: number): void;
  follow(
    samples: number,
    count: number,
    lights: number,
    history: number,
    times: number,
    wallMs: number,
    darkerBelow: number,
    flashing: number,
  ): number;
}

const KERNELS = new Kernels<ChangeKernels>(code);
/** The kernel keeps this many words for each sample. Their layout is in flash-changes.as.ts. */
const HISTORY_WORDS = 15;

export class FlashDetector {
  readonly area = new FlashArea();
  private readonly block = KERNELS.block({
    lights: [Float32Array, 256],
    samples: [Int32Array, SAMPLES],
    history: [Int32Array, HISTORY_WORDS * SAMPLES],
    times: [Float64Array, 2 * CHANGES_ALLOWED * SAMPLES],
    flashing: [Int32Array, SAMPLES],
  });
  private twin?: SampleChanges;

  constructor() {
    const { kernels, arrays } = this.block;
    arrays.lights.set(LIGHT_OF_LEVEL);
    arrays.times.fill(-Infinity);
    kernels?.start(arrays.history.byteOffset, SAMPLES);
  }

  /**
   * Takes the next picture's samples, and gives the largest share of any ten-degree field that is now flashing too fast.
   * @param neighbour watches a tube beside this one, which a field may lie partly on
   */
  observe(samples: Int32Array, wallMs: number, shown: Shown, neighbour?: FlashDetector): number {
    if (!this.follow(samples, wallMs, shown)) return 0;
    const own = this.area.worstShare(wallMs - TOGETHER_MS, shown);
    if (!neighbour || own < LEAST_SHARED) return own;
    return Math.max(own, this.area.worstShareWith(neighbour.area, wallMs - TOGETHER_MS, shown));
  }

  /** Marks in `area` the samples that now flash too fast, and tells whether there are any. */
  follow(samples: Int32Array, wallMs: number, shown: Shown): boolean {
    const count = this.listFlashing(samples, wallMs, darkerStateLimit(shown));
    const { flashing } = this.block.arrays;
    const { flashedAtMs } = this.area;
    for (let index = 0; index < count; index++) flashedAtMs[flashing[index]] = wallMs;
    return count > 0;
  }

  private listFlashing(samples: Int32Array, wallMs: number, darkerBelow: number): number {
    const { kernels, arrays } = this.block;
    if (!kernels) {
      this.twin ??= new SampleChanges();
      return this.twin.follow(samples, wallMs, darkerBelow, arrays.flashing);
    }
    arrays.samples.set(samples);
    return kernels.follow(
      arrays.samples.byteOffset,
      SAMPLES,
      arrays.lights.byteOffset,
      arrays.history.byteOffset,
      arrays.times.byteOffset,
      wallMs,
      darkerBelow,
      arrays.flashing.byteOffset,
    );
  }
}
