/** Made-up recordings for the flash limit, and the same after it. */
import { blankPicture, wordOf, wordsOf } from '../../../hardware/common/picture.ts';
import { FlashLimiter } from '../../../workers/viewing/flash-limit/flash-limiter.ts';

/** WCAG's field is then half of the picture each way. */
export const SHOWN_PX = 682;
export const WHITE = 0xffffff;
export const grey = (level) => 0x010101 * Math.round(level);
export const isOn = (seconds, rate) => (seconds * rate) % 1 < 0.5;

/** `colourAt` takes x and y from 0 to 1, and seconds. */
export function record(colourAt, { seconds = 4, stepMs = () => 1000 / 60, width = 32, height = 24 } = {}) {
  const frames = [];
  for (let wallMs = 0; wallMs < seconds * 1000; wallMs += stepMs(frames.length)) {
    const picture = blankPicture(width, height);
    const words = wordsOf(picture);
    for (let pixel = 0; pixel < words.length; pixel++) {
      words[pixel] = wordOf(colourAt((pixel % width) / width, Math.floor(pixel / width) / height, wallMs / 1000));
    }
    frames.push({ wallMs, picture });
  }
  return frames;
}

export function limited(frames, shownPx = SHOWN_PX, isShaded = false) {
  const limiter = new FlashLimiter(1);
  return frames.map(({ wallMs, picture }) => {
    const copy = { ...picture, rgba: picture.rgba.slice() };
    const shown = { width: shownPx, height: (shownPx * picture.height) / picture.width, isShaded };
    return { wallMs, picture: copy, acting: limiter.limit(copy, wallMs, shown), settling: limiter.settling };
  });
}

export const isUnchanged = (output, input) => Buffer.from(output.picture.rgba).equals(Buffer.from(input.picture.rgba));
