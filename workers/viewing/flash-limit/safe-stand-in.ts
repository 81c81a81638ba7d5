/** About half of the least change that WCAG 2.3.1 counts, which leaves room for rounding and for the picture's own changes. */
const SAFE_DEPTH = 0.052;
/** A stand-in no deeper than this is no flash on any picture, rounding included, so it needs no forecast. */
export const HARMLESS_DEPTH = 0.08;
/** Up to here a stand-in is shown as it is. */
const KNEE_DEPTH = 0.025;

/**
 * The depth of a stand-in that is turned down until it is no flash. The limiter would catch the true one anyway, but
 * could only do so by smoothing the picture, and a student would take that blur for the phosphor's.
 * Deeper flicker stays deeper.
 */
export function faintDepthOf(depth: number): number {
  if (depth <= KNEE_DEPTH) return depth;
  const excess = Math.log(depth / KNEE_DEPTH) / Math.log(1 / KNEE_DEPTH);
  return KNEE_DEPTH + (SAFE_DEPTH - KNEE_DEPTH) * excess;
}
