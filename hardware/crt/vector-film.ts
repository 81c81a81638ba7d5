import { levelOfLight } from '../colour.ts';
import { OPAQUE, type Picture, wordsOf } from '../picture.ts';
import { PROFILE, SHORTEST_SWEEP, SPOT_REACH, SPOT_SIGMA, STEPS_PER_SIGMA, sweptShare } from './spot.ts';
import type { Stroke } from './strokes.ts';

/** The part of the glass that a film covers, in screen widths from the top-left corner. */
export interface Viewport {
  readonly left: number;
  readonly top: number;
  readonly width: number;
}

export const WHOLE_SCREEN: Viewport = Object.freeze({ left: 0, top: 0, width: 1 });

/** A film blurs a finer spot to this many of its texels, keeping its energy, or lines would come out beaded. */
const FINEST_SIGMA = 0.55;
/** Light below this, of white, is left out at the rim of a stroke. It is under one level of sRGB. */
const FAINTEST = 2e-4;
/** The share of overexposure that spills into the other colours, as it does in a photograph. */
const SPILL = 0.12;

/** Gathers the light of strokes, as linear red, green and blue. */
export class VectorFilm {
  readonly light: Float32Array;
  viewport = WHOLE_SCREEN;
  /** Texels in a screen width, and the spot's deviation in texels. */
  private scale = 1;
  private sigma = 1;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.light = new Float32Array(width * height * 3);
    this.aim(WHOLE_SCREEN);
  }

  aim(viewport: Viewport): void {
    this.viewport = viewport;
    this.scale = this.width / viewport.width;
    this.sigma = Math.max(FINEST_SIGMA, SPOT_SIGMA * this.scale);
  }

  /** How much this film's blur dims the centre of a line. */
  get sharpness(): number {
    return (SPOT_SIGMA * this.scale) / this.sigma;
  }

  /** Adds the part of a stroke between two shares of its length, where a unit of dose gives this much light. */
  sweep(stroke: Stroke, from: number, to: number, red: number, green: number, blue: number): void {
    const { scale, sigma, viewport, light } = this;
    const wholeRun = (stroke.x1 - stroke.x0) * scale;
    const wholeFall = (stroke.y1 - stroke.y0) * scale;
    const wholeLength = Math.sqrt(wholeRun * wholeRun + wholeFall * wholeFall);
    const trueLength = wholeLength * (to - from);
    const length = Math.max(trueLength, SHORTEST_SWEEP * sigma);
    const peak = (stroke.charge * (to - from) * scale * this.sharpness) / length;
    const brightest = peak * Math.max(red, green, blue) * Math.min(1, (0.4 * length) / sigma);
    if (brightest < FAINTEST) return;
    const reach = sigma * Math.min(SPOT_REACH, Math.sqrt(2 * Math.log(brightest / FAINTEST)));

    // The loops run along the longer axis, u, and across the shorter, v.
    const isSteep = Math.abs(wholeFall) > Math.abs(wholeRun);
    const x = (stroke.x0 - viewport.left) * scale + wholeRun * from - 0.5;
    const y = (stroke.y0 - viewport.top) * scale + wholeFall * from - 0.5;
    const u0 = isSteep ? y : x;
    const v0 = isSteep ? x : y;
    const cosine = wholeLength > 0 ? (isSteep ? wholeFall : wholeRun) / wholeLength : 1;
    const sine = wholeLength > 0 ? (isSteep ? wholeRun : wholeFall) / wholeLength : 0;
    const uStride = isSteep ? 3 * this.width : 3;
    const vStride = isSteep ? 3 : 3 * this.width;
    const uLast = Math.min(
      (isSteep ? this.height : this.width) - 1,
      Math.floor(u0 + Math.max(0, cosine * length) + reach),
    );
    const vLimit = (isSteep ? this.width : this.height) - 1;
    const slope = sine / cosine;
    const vReach = reach / Math.abs(cosine);
    const stepsPerTexel = (Math.abs(cosine) * STEPS_PER_SIGMA) / sigma;
    const lead = (length - trueLength) / 2;
    const endZone = SPOT_REACH * sigma + vReach * Math.abs(sine);

    for (let u = Math.max(0, Math.ceil(u0 + Math.min(0, cosine * length) - reach)) | 0; u <= uLast; u++) {
      const centre = v0 + (u - u0) * slope;
      const along = (u - u0) / cosine + lead;
      const isNearEnd = along < endZone || along > length - endZone;
      const vFirst = Math.max(0, Math.ceil(centre - vReach)) | 0;
      const vLast = Math.min(vLimit, Math.floor(centre + vReach)) | 0;
      for (let v = vFirst, at = u * uStride + vFirst * vStride; v <= vLast; v++, at += vStride) {
        let dose = peak * PROFILE[(Math.abs(v - centre) * stepsPerTexel + 0.5) | 0];
        if (isNearEnd) dose *= sweptShare((along + (v - centre) * sine) / sigma, length / sigma);
        light[at] += dose * red;
        light[at + 1] += dose * green;
        light[at + 2] += dose * blue;
      }
    }
  }

  /** Writes the light as sRGB and leaves the film blank. */
  develop(picture: Picture): void {
    const { light } = this;
    const words = wordsOf(picture);
    for (let texel = 0, at = 0; texel < words.length; texel++, at += 3) {
      const red = light[at];
      const green = light[at + 1];
      const blue = light[at + 2];
      if (red + green + blue === 0) {
        words[texel] = OPAQUE;
        continue;
      }
      const spill = SPILL * Math.max(0, red - 1, green - 1, blue - 1);
      words[texel] =
        OPAQUE | levelOfLight(red + spill) | (levelOfLight(green + spill) << 8) | (levelOfLight(blue + spill) << 16);
    }
    light.fill(0);
  }
}
