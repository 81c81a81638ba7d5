/**
 * Turns any sequence of pictures into one that cannot flash. It fades in straight lines from one average of the input to
 * the next, and a straight line holds at most one change.
 */
import { LIGHT_OF_LEVEL } from '../../../hardware/common/colour.ts';
import { blankPicture, type Picture, wordsOf } from '../../../hardware/common/picture.ts';
import { FLASH_SPAN_MS } from './flash-changes.ts';
import { showFade, wordOfLight } from './flash-fade.ts';

/** A second then overlaps at most five fades. */
const FADE_MS = 270;
const AVERAGING_MS = 500;

/** The average is kept in whole numbers, which is several times faster. Light times weight fits in 31 bits. */
const WHITE = 2 ** 20;
const WEIGHT_BITS = 10;
const WHOLE_LIGHT_OF_LEVEL = Int32Array.from(LIGHT_OF_LEVEL, (light) => light * WHITE);

export class FlashSmoother {
  private from: Picture;
  private to: Picture;
  /** Linear red, green and blue of the recent input, from 0 to WHITE. */
  private average = new Int32Array(0);
  private averagedMs = 0;
  private lastMs: number;
  private fadeStartMs: number;
  private fadeMs = FADE_MS;

  /** It starts by holding `shown`, the last picture that the viewer got, while it takes a first average. */
  constructor(
    shown: Picture,
    private readonly startMs: number,
  ) {
    this.from = resized(shown, shown);
    this.to = resized(shown, shown);
    this.lastMs = startMs;
    this.fadeStartMs = startMs;
  }

  smooth(picture: Picture, wallMs: number): void {
    this.fit(picture);
    this.accumulate(wordsOf(picture), wallMs);
    if (wallMs >= this.fadeStartMs + this.fadeMs) this.startFade(wallMs);
    // The flashes before the start leave room for one change in the first second, so that has one fade and no ripple.
    const hasRipple = wallMs > this.startMs + FLASH_SPAN_MS;
    showFade(picture, { from: this.from, to: this.to, progress: (wallMs - this.fadeStartMs) / this.fadeMs, hasRipple });
  }

  private fit(picture: Picture): void {
    const { width, height } = picture;
    if (width === this.to.width && height === this.to.height && this.average.length > 0) return;
    this.from = resized(this.from, picture);
    this.to = resized(this.to, picture);
    this.average = new Int32Array(width * height * 3);
    this.averagedMs = 0;
  }

  private accumulate(words: Int32Array, wallMs: number): void {
    const elapsedMs = Math.max(1, wallMs - this.lastMs);
    this.lastMs = wallMs;
    this.averagedMs = Math.min(AVERAGING_MS, this.averagedMs + elapsedMs);
    const weight = Math.ceil(Math.min(1, elapsedMs / this.averagedMs) * 2 ** WEIGHT_BITS);
    const { average } = this;
    const lights = WHOLE_LIGHT_OF_LEVEL;
    for (let pixel = 0, at = 0; pixel < words.length; pixel++, at += 3) {
      const word = words[pixel];
      average[at] += Math.imul(weight, lights[word & 255] - average[at]) >> WEIGHT_BITS;
      average[at + 1] += Math.imul(weight, lights[(word >> 8) & 255] - average[at + 1]) >> WEIGHT_BITS;
      average[at + 2] += Math.imul(weight, lights[(word >> 16) & 255] - average[at + 2]) >> WEIGHT_BITS;
    }
  }

  private startFade(wallMs: number): void {
    [this.from, this.to] = [this.to, this.from];
    this.fadeStartMs = wallMs;
    this.fadeMs = Math.max(FADE_MS, this.startMs + FLASH_SPAN_MS - wallMs);
    const { average } = this;
    const to = wordsOf(this.to);
    for (let pixel = 0, at = 0; pixel < to.length; pixel++, at += 3) {
      to[pixel] = wordOfLight(average[at] / WHITE, average[at + 1] / WHITE, average[at + 2] / WHITE);
    }
  }
}

/** A copy at another size, by the nearest pixel. */
function resized(source: Picture, { width, height }: Picture): Picture {
  const copy = blankPicture(width, height);
  const [words, sourceWords] = [wordsOf(copy), wordsOf(source)];
  for (let y = 0; y < height; y++) {
    const sourceRow = Math.floor(((y + 0.5) * source.height) / height) * source.width;
    for (let x = 0; x < width; x++) {
      words[y * width + x] = sourceWords[sourceRow + Math.floor(((x + 0.5) * source.width) / width)];
    }
  }
  return copy;
}
