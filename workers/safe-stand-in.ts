import type { EyePlan } from '../hardware/crt/eye.ts';

/** The least changes that WCAG 2.3.1 counts are a tenth of white and 20/320 of red. This leaves room for rounding. */
const SAFE_DEPTH = 0.052;
/** Up to here a stand-in is shown as it is. */
const KNEE_DEPTH = 0.025;

/**
 * Turns a stand-in down until it is no flash. The limiter would catch it anyway, but could only do so by smoothing the
 * picture, and a student would take that blur for the phosphor's. Deeper flicker stays deeper.
 * Gives the same object where there is nothing to turn down.
 */
export function safeStandIn(plan: EyePlan): EyePlan {
  if (plan.kind !== 'stand-in' || plan.depth <= KNEE_DEPTH) return plan;
  const excess = Math.log(plan.depth / KNEE_DEPTH) / Math.log(1 / KNEE_DEPTH);
  return { ...plan, depth: KNEE_DEPTH + (SAFE_DEPTH - KNEE_DEPTH) * excess };
}
