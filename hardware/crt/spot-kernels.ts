/** The loops that lay a Gaussian spot's light on a grid of red, green and blue. Lengths are in texels. */
import { HALF_ERF, PROFILE, SPOT_REACH, STEPS_PER_SIGMA } from './spot.ts';

export interface Grid {
  readonly width: number;
  readonly height: number;
  readonly light: Float32Array;
  /** The spot's deviation. */
  readonly sigma: number;
}

/** A movement of the spot, and the light that it leaves at its brightest were it endless. Texel centres are whole. */
export interface SpotSegment {
  x: number;
  y: number;
  run: number;
  fall: number;
  length: number;
  /** How far from its path the light is worth drawing. */
  reach: number;
  red: number;
  green: number;
  blue: number;
}

// The compiler builds a module's own constants into the code, but looks up an import at every use.
const ACROSS = PROFILE;
const STEPS = SPOT_REACH * STEPS_PER_SIGMA;
/** The share of the spot that lies behind a line, from `STEPS` before its centre to as many after. */
const BEHIND = Float32Array.from({ length: 2 * STEPS + 1 }, (_, index) => {
  return 0.5 + Math.sign(index - STEPS) * HALF_ERF[Math.abs(index - STEPS)];
});

function shareBehind(steps: number): number {
  const index = (steps + (STEPS + 0.5)) | 0;
  return index >>> 0 <= 2 * STEPS ? BEHIND[index] : index < 0 ? 0 : 1;
}

/** The first and the last texel of a range, among `count`. Truncating is quicker than rounding up or down. */
const firstFrom = (low: number): number => (low < 0 ? 0 : (low | 0) + 1);
const lastUpTo = (high: number, count: number): number => (high < 0 ? -1 : high >= count ? count - 1 : high | 0);

/** The spot at rest, at the middle of the sweep. */
export function paintDot({ width, height, light, sigma }: Grid, segment: SpotSegment): void {
  const { reach, red, green, blue } = segment;
  const x = segment.x + segment.run / 2;
  const y = segment.y + segment.fall / 2;
  const stepsPerTexel = STEPS_PER_SIGMA / sigma;
  const left = firstFrom(x - reach);
  const right = lastUpTo(x + reach, width);
  const bottom = lastUpTo(y + reach, height);
  for (let row = firstFrom(y - reach); row <= bottom; row++) {
    const inRow = ACROSS[(Math.abs(row - y) * stepsPerTexel + 0.5) | 0];
    for (let column = left, at = 3 * (row * width + left); column <= right; column++, at += 3) {
      const dose = inRow * ACROSS[(Math.abs(column - x) * stepsPerTexel + 0.5) | 0];
      light[at] += dose * red;
      light[at + 1] += dose * green;
      light[at + 2] += dose * blue;
    }
  }
}

/** The loops run along the longer axis, u, and across the shorter, v. */
export function paintLine({ width, height, light, sigma }: Grid, segment: SpotSegment): void {
  const { run, fall, length, reach, red, green, blue } = segment;
  const isSteep = Math.abs(fall) > Math.abs(run);
  const u0 = isSteep ? segment.y : segment.x;
  const v0 = isSteep ? segment.x : segment.y;
  const uRun = isSteep ? fall : run;
  const vRun = isSteep ? run : fall;
  const uStride = isSteep ? 3 * width : 3;
  const vStride = isSteep ? 3 : 3 * width;
  const vCount = isSteep ? width : height;
  const slope = vRun / uRun;
  const secant = length / uRun;
  const vReach = reach * Math.abs(secant);

  // Distances along and across the line are in steps of the spot's tables.
  const stepsPerTexel = STEPS_PER_SIGMA / sigma;
  const acrossPerV = stepsPerTexel / Math.abs(secant);
  const alongPerV = (stepsPerTexel * vRun) / length;
  const alongPerU = stepsPerTexel * secant;
  const wholeAlong = stepsPerTexel * length;
  const endZone = STEPS + vReach * Math.abs(alongPerV);

  const uLast = lastUpTo((uRun > 0 ? u0 + uRun : u0) + reach, isSteep ? height : width);
  for (let u = firstFrom((uRun > 0 ? u0 : u0 + uRun) - reach); u <= uLast; u++) {
    const centre = v0 + (u - u0) * slope;
    const along = (u - u0) * alongPerU;
    const isNearEnd = along < endZone || along > wholeAlong - endZone;
    const vFirst = firstFrom(centre - vReach);
    const vLast = lastUpTo(centre + vReach, vCount);
    for (let v = vFirst, at = u * uStride + vFirst * vStride; v <= vLast; v++, at += vStride) {
      const aside = v - centre;
      let dose = ACROSS[(Math.abs(aside) * acrossPerV + 0.5) | 0];
      if (isNearEnd) {
        const fromStart = along + aside * alongPerV;
        dose *= shareBehind(fromStart) - shareBehind(fromStart - wholeAlong);
      }
      light[at] += dose * red;
      light[at + 1] += dose * green;
      light[at + 2] += dose * blue;
    }
  }
}
