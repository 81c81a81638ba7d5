/** A fade from one picture to another, which cannot flash. On top rides what is left of the input, too faint to count. */
import { LEVEL_OF_LIGHT, LIGHT_OF_LEVEL, LIGHT_STEPS, LUMINANCE_SHARES } from '../../../hardware/common/colour.ts';
import { OPAQUE, type Picture, wordsOf } from '../../../hardware/common/picture.ts';

/** How far the ripple's luminance may stray to either side. Twice this, with 8-bit rounding, stays under WCAG's step. */
const LUMINANCE_RIPPLE = 0.044;
/** How far its three guns together may stray, as a share of their light. That keeps it under the step in u′v′. */
const COLOUR_RIPPLE = 0.1;
/** With less light than this in the three guns together, rounding to 8 bits can change the hue by a whole step. */
const LEAST_FADED_LIGHT = 0.004;

/** An import is looked up at each use, which the loops here cannot afford. */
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
/** Every light here is a mixture of lights from 0 to 1, so none needs clipping. */
const levelOf = (light: number): number => LEVEL[(light * STEPS + 0.5) | 0];

export const wordOfLight = (red: number, green: number, blue: number): number =>
  ALPHA | (levelOf(blue) << 16) | (levelOf(green) << 8) | levelOf(red);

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
  const red = lightOf(from, 0) * (1 - progress) + lightOf(to, 0) * progress;
  const green = lightOf(from, 1) * (1 - progress) + lightOf(to, 1) * progress;
  const blue = lightOf(from, 2) * (1 - progress) + lightOf(to, 2) * progress;
  if (red + green + blue < LEAST_FADED_LIGHT) return isTooDark(from) ? from : to;
  const moreRed = lightOf(live, 0) - red;
  const moreGreen = lightOf(live, 1) - green;
  const moreBlue = lightOf(live, 2) - blue;
  const kept = rippleGain * shareKept(red + green + blue, moreRed, moreGreen, moreBlue);
  return wordOfLight(red + kept * moreRed, green + kept * moreGreen, blue + kept * moreBlue);
}

const isTooDark = (word: number): boolean => lightOf(word, 0) + lightOf(word, 1) + lightOf(word, 2) < LEAST_FADED_LIGHT;

/** Compresses a departure from the fade smoothly, so that deeper flicker still looks deeper. */
function shareKept(light: number, moreRed: number, moreGreen: number, moreBlue: number): number {
  const brighter = RED_SHARE * moreRed + GREEN_SHARE * moreGreen + BLUE_SHARE * moreBlue;
  const strayed = Math.abs(moreRed) + Math.abs(moreGreen) + Math.abs(moreBlue);
  const excess = Math.max(Math.abs(brighter) / LUMINANCE_RIPPLE, strayed / (COLOUR_RIPPLE * light));
  return 1 / Math.sqrt(1 + excess * excess);
}
