/**
 * Turns any sequence of pictures into one that cannot flash. It fades in straight lines from one average of the input to
 * the next, and a straight line holds at most one change. On top rides what is left of the input, too faint to count.
 */
import { LEVEL_OF_LIGHT, LIGHT_OF_LEVEL, LIGHT_STEPS, LUMINANCE_SHARES } from '../hardware/colour.ts';
import { blankPicture, OPAQUE, type Picture, wordsOf } from '../hardware/picture.ts';
import { FLASH_WINDOW_MS } from './flash-detector.ts';

/** A second then overlaps at most five fades. */
const FADE_MS = 270;
const AVERAGING_MS = 500;
/** How far the ripple may stray to either side. Twice this, with 8-bit rounding, stays under WCAG's steps. */
const LUMINANCE_RIPPLE = 0.044;
const RED_RIPPLE = 0.02;

/** The average is kept in whole numbers, which is several times faster. Light times weight fits in 31 bits. */
const WHITE = 2 ** 20;
const WEIGHT_BITS = 10;
const WHOLE_LIGHT_OF_LEVEL = Int32Array.from(LIGHT_OF_LEVEL, (light) => light * WHITE);

/** An import is looked up at each use, which the loops here cannot afford. */
const [LIGHT, LEVEL, STEPS, ALPHA] = [LIGHT_OF_LEVEL, LEVEL_OF_LIGHT, LIGHT_STEPS, OPAQUE];
const [RED_SHARE, GREEN_SHARE, BLUE_SHARE] = LUMINANCE_SHARES;

const lightOf = (word: number, gun: number): number => LIGHT[(word >> (8 * gun)) & 255];
/** Every light here is a mixture of lights from 0 to 1, so none needs clipping. */
const levelOf = (light: number): number => LEVEL[(light * STEPS + 0.5) | 0];

const wordOfLight = (red: number, green: number, blue: number): number =>
  ALPHA | (levelOf(blue) << 16) | (levelOf(green) << 8) | levelOf(red);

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
    const rippling = wallMs > this.startMs + FLASH_WINDOW_MS;
    this.blend(wordsOf(picture), (wallMs - this.fadeStartMs) / this.fadeMs, Number(rippling));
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
    this.fadeMs = Math.max(FADE_MS, this.startMs + FLASH_WINDOW_MS - wallMs);
    const { average } = this;
    const to = wordsOf(this.to);
    for (let pixel = 0, at = 0; pixel < to.length; pixel++, at += 3) {
      to[pixel] = wordOfLight(average[at] / WHITE, average[at + 1] / WHITE, average[at + 2] / WHITE);
    }
  }

  private blend(words: Int32Array, progress: number, rippleGain: number): void {
    const from = wordsOf(this.from);
    const to = wordsOf(this.to);
    let lastLive = 0;
    let lastFrom = 0;
    let lastTo = 0;
    let result = OPAQUE;
    for (let pixel = 0; pixel < words.length; pixel++) {
      if (words[pixel] === from[pixel] && from[pixel] === to[pixel]) continue;
      // Most pictures are runs of one colour.
      if (words[pixel] !== lastLive || from[pixel] !== lastFrom || to[pixel] !== lastTo) {
        lastLive = words[pixel];
        lastFrom = from[pixel];
        lastTo = to[pixel];
        result = blendPixel(lastLive, lastFrom, lastTo, progress, rippleGain);
      }
      words[pixel] = result;
    }
  }
}

function blendPixel(live: number, from: number, to: number, progress: number, rippleGain: number): number {
  const red = lightOf(from, 0) * (1 - progress) + lightOf(to, 0) * progress;
  const green = lightOf(from, 1) * (1 - progress) + lightOf(to, 1) * progress;
  const blue = lightOf(from, 2) * (1 - progress) + lightOf(to, 2) * progress;
  const moreRed = lightOf(live, 0) - red;
  const moreGreen = lightOf(live, 1) - green;
  const moreBlue = lightOf(live, 2) - blue;
  const kept = rippleGain * shareKept(red - green - blue, moreRed, moreGreen, moreBlue);
  return wordOfLight(red + kept * moreRed, green + kept * moreGreen, blue + kept * moreBlue);
}

/** Compresses a departure from the fade smoothly, so that deeper flicker still looks deeper. */
function shareKept(redness: number, moreRed: number, moreGreen: number, moreBlue: number): number {
  const brighter = RED_SHARE * moreRed + GREEN_SHARE * moreGreen + BLUE_SHARE * moreBlue;
  const redder = moreRed - moreGreen - moreBlue;
  const involvesRed = redness > 0 || redness + redder > 0;
  const excess = Math.max(Math.abs(brighter) / LUMINANCE_RIPPLE, involvesRed ? Math.abs(redder) / RED_RIPPLE : 0);
  return 1 / Math.sqrt(1 + excess * excess);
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
