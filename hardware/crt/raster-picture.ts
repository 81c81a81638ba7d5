/** Turns a raster tube's light into sRGB pixels, fast enough for every frame. */
import { LIGHT_STEPS } from '../common/colour.ts';
import { type Picture, wordsOf } from '../common/picture.ts';
import { kernelFor } from './raster-kernels.ts';
import type { RasterTube, Weights } from './raster-tube.ts';
import type { Shutter } from './shutters.ts';

/** Neighbours whose ages differ by less than this share are weighed together. No light is then off by 0.3 % of its peak. */
const AGE_TOLERANCE = 1 / 64;

/** @param position dots into the frame at which the beam is */
export function developRaster(
  tube: RasterTube,
  shutter: Shutter,
  position: number,
  gain: number,
  picture: Picture,
): void {
  const { width, pattern } = tube;
  const words = wordsOf(picture);
  const weights = tube.newWeights();
  for (let line = 0; line < pattern.scanLines; line++) {
    for (let x = 0, length = 0; x < width; x += length) {
      const dots = tube.dotsSinceVisit(line, x, position);
      length = shutter.followsBeam ? Math.min(width - x, Math.max(1, Math.floor(dots * AGE_TOLERANCE))) | 0 : width;
      if (shutter.followsBeam || line === 0) {
        tube.weigh(shutter, (dots - (length - 1) / 2) * pattern.dotNs, gain * LIGHT_STEPS, weights);
      }
      developRun(tube, weights, words, line, x, x + length);
    }
  }
}

function developRun(
  tube: RasterTube,
  weights: Weights,
  words: Int32Array,
  line: number,
  from: number,
  to: number,
): void {
  const start = line * tube.width;
  for (let x = from, end = 0; x < to; x = end) {
    end = Math.min(to, tube.endOfRun(line, x));
    kernelFor(tube, tube.isLaggingAt(line, x))(tube, weights, words, start + x, start + end);
  }
}
