/** Works out from one picture where a stand-in would be a flash, before it is shown at its true depth. */
import type { Picture } from '../../../hardware/common/picture.ts';
import { lighten } from '../lighten.ts';
import { FlashArea } from './flash-area.ts';
import { CHROMATICITY_STEP, ColourMeasures, darkerStateLimit, LUMINANCE_STEP, type Shown } from './flash-rules.ts';
import { FlashSampler } from './flash-samples.ts';
import { levelsAtGain, mapLevels } from './region.ts';

/** The forecast is a little stricter than WCAG, so that rounding cannot tip a whole even area over a threshold. */
const STEP_MARGIN = 0.85;
const DARKER_STATE_MARGIN = 0.03;

/** The corners of one CSS pixel, across and down. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
];

export interface Flicker {
  /** The picture's light is multiplied by these at the top and at the bottom of a cycle. */
  readonly gains: readonly [brightest: number, darkest: number];
  /** Whether the glass scales the picture, which spreads a thin line over one more of the monitor's pixels. */
  readonly isRescaled: boolean;
}

export class FlickerForecast {
  private readonly area = new FlashArea();
  private readonly corners: FlashSampler[];
  private readonly glowSampler: FlashSampler;
  private readonly bright = new ColourMeasures();
  private readonly dark = new ColourMeasures();

  constructor(seed: number) {
    this.corners = CORNERS.map(() => new FlashSampler(seed));
    this.glowSampler = new FlashSampler(seed);
  }

  /** Marks at `wallMs` the samples that would flash. The glow does not flicker with the picture. */
  forecast(picture: Picture, glow: Picture, shown: Shown, flicker: Flicker, wallMs: number): FlashArea {
    const [brightest, darkest] = flicker.gains.map(levelsAtGain);
    const darkerBelow = darkerStateLimit(shown) + DARKER_STATE_MARGIN;
    const glows = this.glowSampler.take(glow);
    const { flashedAtMs } = this.area;
    this.area.clear();
    let firstWords: Int32Array = new Int32Array(0);
    for (const [index, sampler] of this.corners.slice(0, flicker.isRescaled ? CORNERS.length : 1).entries()) {
      sampler.offset.across = CORNERS[index][0] / shown.width;
      sampler.offset.down = CORNERS[index][1] / shown.height;
      const words = sampler.take(picture);
      if (index === 0) firstWords = words;
      for (let sample = 0; sample < words.length; sample++) {
        // A corner with the colour of the first has been judged already.
        if ((words[sample] & 0xffffff) === 0 || (index > 0 && words[sample] === firstWords[sample])) continue;
        this.bright.measure(lighten(mapLevels(words[sample], brightest), glows[sample]));
        this.dark.measure(lighten(mapLevels(words[sample], darkest), glows[sample]));
        if (isFlash(this.bright, this.dark, darkerBelow)) flashedAtMs[sample] = wallMs;
      }
    }
    return this.area;
  }
}

function isFlash(bright: ColourMeasures, dark: ColourMeasures, darkerBelow: number): boolean {
  if (bright.luminance - dark.luminance >= STEP_MARGIN * LUMINANCE_STEP && dark.luminance < darkerBelow) return true;
  if (!bright.isSaturatedRed && !dark.isSaturatedRed) return false;
  return Math.hypot(bright.u - dark.u, bright.v - dark.v) > STEP_MARGIN * CHROMATICITY_STEP;
}
