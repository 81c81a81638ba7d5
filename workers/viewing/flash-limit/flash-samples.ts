/** Flashing is judged on a sample of a picture's pixels: one from each cell of a grid over the glass. */
import { Kernels } from '../../../hardware/common/kernel-block.ts';
import { type Picture, wordsOf } from '../../../hardware/common/picture.ts';
import { randomAt } from '../../../hardware/common/random.ts';
import { lighten } from '../lighten.ts';
import code from './flash-samples.as.ts?wasm';

const KERNELS = new Kernels<{ lightenAll(words: number, others: number, count: number): void }>(code);

export const COLUMNS = 128;
export const ROWS = 96;
export const SAMPLES = COLUMNS * ROWS;

/** A sample keeps its place on the glass, and so its history, when the picture changes size. */
export class FlashSampler {
  private readonly words = new Int32Array(SAMPLES);
  private readonly pixels = new Int32Array(SAMPLES);
  private placedFor = '';

  /**
   * @param seed a whole number, which places each sample within its cell
   * @param offset moves every sample right and down, in shares of the picture
   */
  constructor(
    private readonly seed: number,
    readonly offset = { across: 0, down: 0 },
  ) {}

  /** The samples' colours, row by row from the top. The next call overwrites them, unless it is given other `words`. */
  take(picture: Picture, words: Int32Array = this.words): Int32Array {
    this.place(picture);
    const { pixels } = this;
    const source = wordsOf(picture);
    for (let sample = 0; sample < words.length; sample++) words[sample] = source[pixels[sample]];
    return words;
  }

  private place({ width, height }: Picture): void {
    const { seed, offset } = this;
    const key = `${width} ${height} ${offset.across} ${offset.down}`;
    if (key === this.placedFor) return;
    this.placedFor = key;
    for (let sample = 0; sample < SAMPLES; sample++) {
      const across = ((sample % COLUMNS) + randomAt(seed + 2 * sample)) / COLUMNS + offset.across;
      const down = (Math.floor(sample / COLUMNS) + randomAt(seed + 2 * sample + 1)) / ROWS + offset.down;
      const x = Math.min(width - 1, Math.floor(across * width));
      const y = Math.min(height - 1, Math.floor(down * height));
      this.pixels[sample] = y * width + x;
    }
  }
}

/** Samples what the glass shows: a picture, with its glow where it has one. */
export class GlassSampler {
  private readonly ofPicture: FlashSampler;
  private readonly ofGlow: FlashSampler;
  private readonly block = KERNELS.block({ words: [Int32Array, SAMPLES], glows: [Int32Array, SAMPLES] });

  constructor(seed: number) {
    this.ofPicture = new FlashSampler(seed);
    this.ofGlow = new FlashSampler(seed);
  }

  take(picture: Picture, glow?: Picture): Int32Array {
    const { kernels, arrays } = this.block;
    const words = this.ofPicture.take(picture, arrays.words);
    if (!glow) return words;
    const glows = this.ofGlow.take(glow, arrays.glows);
    if (kernels) kernels.lightenAll(words.byteOffset, glows.byteOffset, SAMPLES);
    else for (let sample = 0; sample < words.length; sample++) words[sample] = lighten(words[sample], glows[sample]);
    return words;
  }
}
