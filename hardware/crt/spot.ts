/** The Gaussian spot of a vector tube, and the light that it leaves when swept along a segment. */

/** Its standard deviation, in screen widths: about two thirds of a 640-pixel raster's pixel at half height. */
export const SPOT_SIGMA = 1 / 2200;

/** Beyond this many deviations the spot is taken as dark. */
export const SPOT_REACH = 3.5;
export const STEPS_PER_SIGMA = 256;
const STEPS = SPOT_REACH * STEPS_PER_SIGMA;

/** exp(−d²/2), from the centre outward, ending in a zero. */
export const PROFILE = Float32Array.from({ length: STEPS + 2 }, (_, step) =>
  step > STEPS ? 0 : Math.exp(-((step / STEPS_PER_SIGMA) ** 2) / 2),
);

/** The profile's running integral by the trapezium rule, scaled to end at 1/2: erf(d/√2) / 2. */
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
export const SHORTEST_SWEEP = 0.05;

/** The share of a sweep's full light at a distance along it. Both are in deviations. */
export function sweptShare(along: number, length: number): number {
  return halfErf(along) - halfErf(along - length);
}
