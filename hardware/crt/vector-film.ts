import { LEVEL_OF_LIGHT, LIGHT_STEPS, levelOfLight } from '../common/colour.ts';
import { OPAQUE, type Picture, wordsOf } from '../common/picture.ts';
import { SPOT_REACH, SPOT_SIGMA } from './spot.ts';
import { type Grid, paintDot, paintLine, type SpotSegment } from './spot-kernels.ts';
import type { Stroke } from './strokes.ts';

export type Tint = readonly [red: number, green: number, blue: number];

/** Another film's light, of which the first two channels show through, each in its own colour. */
export interface Underlay {
  readonly light: Float32Array;
  readonly first: Tint;
  readonly second: Tint;
}

/** The part of the glass that a film covers, in screen widths from the top-left corner. */
export interface GlassArea {
  readonly left: number;
  readonly top: number;
  readonly width: number;
}

export const WHOLE_SCREEN: GlassArea = Object.freeze({ left: 0, top: 0, width: 1 });

/** A film blurs a finer spot to this many of its texels, keeping its energy, or lines would come out beaded. */
const FINEST_SIGMA = 0.55;
/** Light below this, of white, is left out at the rim of a stroke. It is under one level of sRGB. */
const FAINTEST = 2e-4;
/** The share of overexposure that spills into the other colours, as it does in a photograph. */
const SPILL = 0.12;

/** A sweep shorter than this many deviations is drawn as a dot, whose peak is then 1 % higher at most. */
const LONGEST_DOT = 0.5;
/** Brighter than this, a stroke is worth drawing as far out as the spot's tables go. */
const FULLY_BRIGHT = FAINTEST * Math.exp(SPOT_REACH ** 2 / 2);
const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

const LEVEL = LEVEL_OF_LIGHT;
const LAST_STEP = LIGHT_STEPS;
const BLACK = OPAQUE;
const sweep: SpotSegment = { x: 0, y: 0, run: 0, fall: 0, length: 0, reach: 0, red: 0, green: 0, blue: 0 };

/** Gathers the light of strokes, as linear red, green and blue. */
export class VectorFilm implements Grid {
  readonly light: Float32Array;
  viewport = WHOLE_SCREEN;
  sigma = 1;
  underlay: Underlay | null = null;
  private isDeveloped = false;
  /** Texels in a screen width. */
  private scale = 1;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.light = new Float32Array(width * height * 3);
    this.aim(WHOLE_SCREEN);
  }

  /** Also blanks a film that has been developed, for its next picture. */
  aim(viewport: GlassArea): void {
    if (this.isDeveloped) {
      this.light.fill(0);
      this.underlay = null;
      this.isDeveloped = false;
    }
    this.viewport = viewport;
    this.scale = this.width / viewport.width;
    this.sigma = Math.max(FINEST_SIGMA, SPOT_SIGMA * this.scale);
  }

  get isWholeScreen(): boolean {
    return this.viewport === WHOLE_SCREEN;
  }

  /** How much this film's blur dims the centre of a line. */
  get sharpness(): number {
    return (SPOT_SIGMA * this.scale) / this.sigma;
  }

  /** Adds the part of a stroke between two shares of its length, where a unit of dose gives this much light. */
  sweep(stroke: Stroke, from: number, to: number, red: number, green: number, blue: number): void {
    const { scale, sigma, viewport } = this;
    const wholeRun = (stroke.x1 - stroke.x0) * scale;
    const wholeFall = (stroke.y1 - stroke.y0) * scale;
    sweep.x = (stroke.x0 - viewport.left) * scale + wholeRun * from - 0.5;
    sweep.y = (stroke.y0 - viewport.top) * scale + wholeFall * from - 0.5;
    sweep.run = wholeRun * (to - from);
    sweep.fall = wholeFall * (to - from);
    if (isOff(sweep.x, sweep.run, this.width, sigma) || isOff(sweep.y, sweep.fall, this.height, sigma)) return;
    sweep.length = Math.sqrt(sweep.run * sweep.run + sweep.fall * sweep.fall);

    const isDot = sweep.length < LONGEST_DOT * sigma;
    const dose = stroke.charge * (to - from) * scale * this.sharpness;
    const peak = dose / (isDot ? ROOT_TWO_PI * sigma : sweep.length);
    const brightest =
      Math.max(red, green, blue) * (sweep.length < ROOT_TWO_PI * sigma ? dose / (ROOT_TWO_PI * sigma) : peak);
    if (brightest < FAINTEST) return;
    sweep.reach = sigma * (brightest > FULLY_BRIGHT ? SPOT_REACH : Math.sqrt(2 * Math.log(brightest / FAINTEST)));
    sweep.red = peak * red;
    sweep.green = peak * green;
    sweep.blue = peak * blue;
    (isDot ? paintDot : paintLine)(this, sweep);
  }

  /** Writes the light as sRGB. It stays on the film, and can be developed again at another gain. */
  develop(picture: Picture, gain = 1): void {
    if (this.underlay) developOver(this.light, this.underlay, gain, wordsOf(picture));
    else developAlone(this.light, gain, wordsOf(picture));
    this.isDeveloped = true;
  }
}

/** Whether a move along one axis stays out of the spot's reach of a film of this size. */
function isOff(start: number, change: number, size: number, sigma: number): boolean {
  const margin = SPOT_REACH * sigma;
  return start < -margin ? start + change < -margin : start > size + margin && start + change > size + margin;
}

/** For light from 0 to 1. */
const levelOf = (light: number): number => LEVEL[(light * LAST_STEP + 0.5) | 0];

function wordOfLight(red: number, green: number, blue: number): number {
  if (red + green + blue === 0) return BLACK;
  if (red < 1 && green < 1 && blue < 1) return BLACK | levelOf(red) | (levelOf(green) << 8) | (levelOf(blue) << 16);
  const spill = SPILL * (Math.max(red, green, blue) - 1);
  return BLACK | levelOfLight(red + spill) | (levelOfLight(green + spill) << 8) | (levelOfLight(blue + spill) << 16);
}

function developAlone(light: Float32Array, gain: number, words: Int32Array): void {
  const count = words.length | 0;
  for (let texel = 0, at = 0; texel < count; texel++, at += 3) {
    words[texel] = wordOfLight(gain * light[at], gain * light[at + 1], gain * light[at + 2]);
  }
}

function developOver(
  light: Float32Array,
  { light: under, first, second }: Underlay,
  gain: number,
  words: Int32Array,
): void {
  const [firstRed, firstGreen, firstBlue] = first;
  const [secondRed, secondGreen, secondBlue] = second;
  const count = words.length | 0;
  for (let texel = 0, at = 0; texel < count; texel++, at += 3) {
    const one = under[at];
    const other = under[at + 1];
    words[texel] = wordOfLight(
      gain * (light[at] + one * firstRed + other * secondRed),
      gain * (light[at + 1] + one * firstGreen + other * secondGreen),
      gain * (light[at + 2] + one * firstBlue + other * secondBlue),
    );
  }
}
