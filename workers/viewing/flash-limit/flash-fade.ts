/**
 * A fade from one picture to another, which cannot flash. A ripple is added to it: the input's difference from the fade,
 * compressed until it is too faint to count. This is the plain twin of flash-fade.as.ts.
 */
import { LEVEL_OF_LIGHT, LIGHT_OF_LEVEL, LIGHT_STEPS, LUMINANCE_SHARES } from '../../../hardware/common/colour.ts';
import { blankPicture, OPAQUE, type Picture, wordsOf } from '../../../hardware/common/picture.ts';
import type { Size } from '../../../software/imaging/shrink.ts';
import { COLOUR_RIPPLE, FADE_STEPS, FADE_WHITE, LEAST_FADED_LIGHT, LUMINANCE_RIPPLE } from './flash-constants.as.ts';

/** These are local copies, because Vitest looks an import up at each use, which is too slow for a loop. */
const [LIGHT, LEVEL, STEPS, ALPHA] = [LIGHT_OF_LEVEL, LEVEL_OF_LIGHT, LIGHT_STEPS, OPAQUE];
const [RED_SHARE, GREEN_SHARE, BLUE_SHARE] = LUMINANCE_SHARES;

export interface Fade {
  readonly from: Picture;
  readonly to: Picture;
  /** From 0 to 1. */
  readonly progress: number;
  readonly hasRipple: boolean;
}

const lightOf = (word: number, gun: number): number => LIGHT[(word >> (8 * gun)) & 255];
/** It is rounded as in the kernel, so that the two agree on which pixels are too dark to fade. */
const END_LIGHT = LIGHT.map((light) => Math.round(light * FADE_WHITE) / FADE_WHITE);
const endLightOf = (word: number, gun: number): number => END_LIGHT[(word >> (8 * gun)) & 255];
/** Every light here is a mixture of lights from 0 to 1, so none needs clipping. */
const levelOf = (light: number): number => LEVEL[(light * STEPS + 0.5) | 0];

export const wordOfLight = (red: number, green: number, blue: number): number =>
  ALPHA | (levelOf(blue) << 16) | (levelOf(green) << 8) | levelOf(red);

/** Keeps a running average of pictures of one size, and the two ends of a fade. */
export interface Fader {
  /** The end of the last fade becomes the start of the next, which ends at this picture. */
  fadeTo(end: Picture): void;
  /** Adds the input to the average with this weight, from 0 to 1, and then writes the average over the input. */
  takeAverage(input: Picture, weight: number): void;
  /** Adds the input to the average with this weight, and then writes one instant of the fade over the input. */
  show(input: Picture, weight: number, progress: number, hasRipple: boolean): void;
}

export class PlainFader implements Fader {
  private from: Picture;
  private to: Picture;
  /** The linear red, green and blue of each pixel. */
  private readonly average: Float32Array;

  constructor({ width, height }: Size) {
    this.from = blankPicture(width, height);
    this.to = blankPicture(width, height);
    this.average = new Float32Array(3 * width * height);
  }

  fadeTo(end: Picture): void {
    [this.from, this.to] = [this.to, this.from];
    this.to.rgba.set(end.rgba);
  }

  takeAverage(input: Picture, weight: number): void {
    const { average } = this;
    const words = wordsOf(input);
    addToAverage(average, words, weight);
    for (let pixel = 0, at = 0; pixel < words.length; pixel++, at += 3) {
      words[pixel] = wordOfLight(average[at], average[at + 1], average[at + 2]);
    }
  }

  show(input: Picture, weight: number, progress: number, hasRipple: boolean): void {
    addToAverage(this.average, wordsOf(input), weight);
    // The progress is rounded as in the kernel, so that the two agree on which pixels are too dark to fade.
    const rounded = Math.round(progress * FADE_STEPS) / FADE_STEPS;
    showFade(input, { from: this.from, to: this.to, progress: rounded, hasRipple });
  }
}

/** An average that decayed all the way to zero would become subnormal, which is very slow. */
const LEAST_AVERAGE = 1e-9;

function addToAverage(average: Float32Array, words: Int32Array, weight: number): void {
  for (let pixel = 0, at = 0; pixel < words.length; pixel++, at += 3) {
    average[at] += weight * (lightOf(words[pixel], 0) + LEAST_AVERAGE - average[at]);
    average[at + 1] += weight * (lightOf(words[pixel], 1) + LEAST_AVERAGE - average[at + 1]);
    average[at + 2] += weight * (lightOf(words[pixel], 2) + LEAST_AVERAGE - average[at + 2]);
  }
}

/** Replaces `picture`, the input, by one instant of a fade between two pictures of its size. */
export function showFade(picture: Picture, fade: Fade): void {
  const [words, from, to] = [wordsOf(picture), wordsOf(fade.from), wordsOf(fade.to)];
  const { progress } = fade;
  const rippleGain = Number(fade.hasRipple);
  let lastLive = 0;
  let lastFrom = 0;
  let lastTo = 0;
  let result = ALPHA;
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

function blendPixel(live: number, from: number, to: number, progress: number, rippleGain: number): number {
  const red = endLightOf(from, 0) * (1 - progress) + endLightOf(to, 0) * progress;
  const green = endLightOf(from, 1) * (1 - progress) + endLightOf(to, 1) * progress;
  const blue = endLightOf(from, 2) * (1 - progress) + endLightOf(to, 2) * progress;
  if (red + green + blue < LEAST_FADED_LIGHT) return isTooDark(from) ? from : to;
  const moreRed = lightOf(live, 0) - red;
  const moreGreen = lightOf(live, 1) - green;
  const moreBlue = lightOf(live, 2) - blue;
  const kept = rippleGain * shareKept(red + green + blue, moreRed, moreGreen, moreBlue);
  return wordOfLight(red + kept * moreRed, green + kept * moreGreen, blue + kept * moreBlue);
}

const isTooDark = (word: number): boolean =>
  endLightOf(word, 0) + endLightOf(word, 1) + endLightOf(word, 2) < LEAST_FADED_LIGHT;

/** Compresses a departure from the fade smoothly, so that deeper flicker still looks deeper. */
function shareKept(light: number, moreRed: number, moreGreen: number, moreBlue: number): number {
  const brighter = RED_SHARE * moreRed + GREEN_SHARE * moreGreen + BLUE_SHARE * moreBlue;
  const strayed = Math.abs(moreRed) + Math.abs(moreGreen) + Math.abs(moreBlue);
  const excess = Math.max(Math.abs(brighter) / LUMINANCE_RIPPLE, strayed / (COLOUR_RIPPLE * light));
  return 1 / Math.sqrt(1 + excess * excess);
}
