/** What the flicker model needs to know of the picture on a raster tube, from a sample of its spots. */
import { LIGHT_OF_LEVEL, LUMINANCE_SHARES, luminanceOf } from '../common/colour.ts';
import type { RasterTube } from '../crt/raster-tube.ts';

interface Survey {
  readonly version: number;
  readonly layerLevels: number[];
  readonly twitterShare: number;
}

/** A survey holds for as long as its tube's version does. */
const surveys = new WeakMap<RasterTube, Survey>();
const SURVEYED_SPOTS = 20_000;
const STRONG_CONTRAST = 0.25;
const LIGHT = LIGHT_OF_LEVEL;

/** Samples every line at a fixed stride. The first column moves on from line to line, so upright stripes are not missed. */
export function surveyOf(tube: RasterTube): Survey {
  const known = surveys.get(tube);
  if (known?.version === tube.version) return known;
  const { levels, width, phosphor, pattern } = tube;
  const stride = Math.min(width, Math.ceil(levels.length / SURVEYED_SPOTS)) | 1;
  const { interlaced } = pattern.mode;
  let red = 0;
  let green = 0;
  let blue = 0;
  let spots = 0;
  let twittering = 0;
  for (let line = 0; line < pattern.scanLines; line++) {
    for (let spot = line * width + ((line >> 1) % stride); spot < (line + 1) * width; spot += stride, spots++) {
      const level = levels[spot];
      red += LIGHT[level >> 16];
      green += LIGHT[(level >> 8) & 255];
      blue += LIGHT[level & 255];
      if (interlaced && standsOut(tube, spot)) twittering++;
    }
  }
  const guns = [red, green, blue];
  const luminance = guns.reduce((sum, light, gun) => sum + LUMINANCE_SHARES[gun] * light, 0);
  const sums = phosphor.guns === 3 ? guns : phosphor.layers.map(() => luminance);
  const survey = {
    version: tube.version,
    layerLevels: sums.map((sum) => sum / spots),
    twitterShare: twittering / spots,
  };
  surveys.set(tube, survey);
  return survey;
}

/** Whether a spot differs strongly from the lines above and below it, which belong to the other field. */
function standsOut({ levels, width }: RasterTube, spot: number): boolean {
  const above = levels[spot < width ? spot : spot - width];
  const below = levels[spot + width < levels.length ? spot + width : spot];
  return Math.abs(luminanceOf(levels[spot]) - (luminanceOf(above) + luminanceOf(below)) / 2) > STRONG_CONTRAST;
}
