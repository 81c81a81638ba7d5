/** Works out from one picture where a stand-in would be a flash, before it is shown at its true depth. */
import { LIGHT_OF_LEVEL } from '../../../hardware/common/colour.ts';
import { Kernels } from '../../../hardware/common/kernel-block.ts';
import type { Picture } from '../../../hardware/common/picture.ts';
import { lighten } from '../lighten.ts';
import { FlashArea } from './flash-area.ts';
import { CHROMATICITY_STEP, FORECAST_STEP_SHARE, LUMINANCE_STEP } from './flash-constants.as.ts';
import { ColourMeasures, darkerStateLimit, type Shown } from './flash-rules.ts';
import { FlashSampler, SAMPLES } from './flash-samples.ts';
import code from './flicker-forecast.as.ts?wasm';
import { levelsAtGain, mapLevels } from './level-mapper.ts';

interface ForecastKernels {
  markFlashes(samples: number, glows: number, count: number, tables: number, darkerBelow: number, marks: number): void;
}

const KERNELS = new Kernels<ForecastKernels>(code);

/** The forecast counts slightly brighter states than WCAG does, which leaves room for rounding. */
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
  private readonly block = KERNELS.block({
    /** The light of each level as it is, at the top of a cycle, and at the bottom. */
    tables: [Float32Array, 3 * 256],
    samples: [Int32Array, SAMPLES],
    glows: [Int32Array, SAMPLES],
    marks: [Int32Array, SAMPLES],
  });

  constructor(seed: number) {
    this.corners = CORNERS.map(() => new FlashSampler(seed));
    this.glowSampler = new FlashSampler(seed);
  }

  /** Marks at `wallMs` the samples that would flash. The glow does not flicker with the picture. */
  forecast(picture: Picture, glow: Picture, shown: Shown, flicker: Flicker, wallMs: number): FlashArea {
    const { kernels, arrays } = this.block;
    const { tables, samples, glows, marks } = arrays;
    const levels = flicker.gains.map(levelsAtGain);
    const darkerBelow = darkerStateLimit(shown) + DARKER_STATE_MARGIN;
    fillTables(tables, levels);
    this.glowSampler.take(glow, glows);
    marks.fill(0);
    for (const [index, sampler] of this.corners.slice(0, flicker.isRescaled ? CORNERS.length : 1).entries()) {
      sampler.offset.across = CORNERS[index][0] / shown.width;
      sampler.offset.down = CORNERS[index][1] / shown.height;
      sampler.take(picture, samples);
      if (!kernels) markFlashes(samples, glows, levels, darkerBelow, marks);
      kernels?.markFlashes(
        samples.byteOffset,
        glows.byteOffset,
        SAMPLES,
        tables.byteOffset,
        darkerBelow,
        marks.byteOffset,
      );
    }
    const { flashedAtMs } = this.area;
    this.area.clear();
    for (let sample = 0; sample < marks.length; sample++) if (marks[sample] !== 0) flashedAtMs[sample] = wallMs;
    return this.area;
  }
}

function fillTables(tables: Float32Array, [brightest, darkest]: readonly Uint8Array[]): void {
  tables.set(LIGHT_OF_LEVEL);
  for (let level = 0; level < 256; level++) {
    tables[256 + level] = tables[brightest[level]];
    tables[512 + level] = tables[darkest[level]];
  }
}

/** @param levels what each level becomes at the top of a cycle, and at the bottom */
function markFlashes(
  samples: Int32Array,
  glows: Int32Array,
  [brightest, darkest]: readonly Uint8Array[],
  darkerBelow: number,
  marks: Int32Array,
): void {
  const [bright, dark] = [new ColourMeasures(), new ColourMeasures()];
  for (let sample = 0; sample < samples.length; sample++) {
    // Black cannot flash, and a marked sample has been judged already.
    if ((samples[sample] & 0xffffff) === 0 || marks[sample] !== 0) continue;
    bright.measure(lighten(mapLevels(samples[sample], brightest), glows[sample]));
    dark.measure(lighten(mapLevels(samples[sample], darkest), glows[sample]));
    if (isFlash(bright, dark, darkerBelow)) marks[sample] = 1;
  }
}

function isFlash(bright: ColourMeasures, dark: ColourMeasures, darkerBelow: number): boolean {
  if (bright.luminance - dark.luminance >= FORECAST_STEP_SHARE * LUMINANCE_STEP && dark.luminance < darkerBelow)
    return true;
  if (!bright.isSaturatedRed && !dark.isSaturatedRed) return false;
  return Math.hypot(bright.u - dark.u, bright.v - dark.v) > FORECAST_STEP_SHARE * CHROMATICITY_STEP;
}
