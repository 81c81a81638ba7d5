/** The Gaussian spot of a vector tube, and the light that it leaves as it moves along a straight line. */

/**
 * The spot's standard deviation σ, in screen widths. Where its light is half of the peak, the spot is about two thirds as
 * wide as a pixel of a raster that has 640 columns.
 */
export const SPOT_SIGMA = 1 / 2200;

/** Beyond this many deviations the spot is taken as dark. */
export const SPOT_REACH = 3.5;
export const STEPS_PER_SIGMA = 256;
const STEPS = SPOT_REACH * STEPS_PER_SIGMA;

/** A table of e^(−y²/2), for distances y in deviations from the centre. Its last entry is zero. */
export const PROFILE = Float32Array.from({ length: STEPS + 2 }, (_, step) =>
  step > STEPS ? 0 : Math.exp(-((step / STEPS_PER_SIGMA) ** 2) / 2),
);

/** The profile's running integral by the trapezium rule, scaled to end at 1/2: erf(x/√2) / 2. */
export const HALF_ERF = (() => {
  const sums = new Float64Array(STEPS + 1);
  for (let step = 1; step <= STEPS; step++) sums[step] = sums[step - 1] + PROFILE[step - 1] + PROFILE[step];
  return sums.map((sum) => sum / sums[STEPS] / 2);
})();

function halfErf(deviations: number): number {
  const place = Math.abs(deviations) * STEPS_PER_SIGMA;
  const step = place | 0;
  const value = place >= STEPS ? 0.5 : HALF_ERF[step] + (place - step) * (HALF_ERF[step + 1] - HALF_ERF[step]);
  return deviations < 0 ? -value : value;
}

/** A dot is treated as a stroke this many deviations long, which keeps one formula for both. */
export const SHORTEST_STROKE = 0.05;

/** The share of an endless line's light that a stroke gives at a distance along it. Both are in deviations. */
export function lengthwiseShare(along: number, length: number): number {
  return halfErf(along) - halfErf(along - length);
}
