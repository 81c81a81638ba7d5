/** The sRGB encoding for kernels. Its plain twin is `levelOfLight` in colour.ts. */

/** Below this light the sRGB curve is a straight line through zero, with this slope in levels. */
const FOOT_LIGHT: f32 = 0.0031308;
const FOOT_SLOPE: f32 = 3294.6;

/**
 * SIMD has square roots but no powers, so above the foot the level of light x is taken as a + b√√x + c√x + dx.
 * These coefficients make the largest error as small as it can be, which is 0.09 of a level.
 */
const A: f32 = -19.6102;
const B: f32 = 76.0169;
const C: f32 = 212.6076;
const D: f32 = -14.1058;

/** Adding 2²³ to a float rounds it to a whole number, and leaves that number in the float's lowest bits. */
const ROUNDER: f32 = 8388608;

/** Four linear lights (f32) as four sRGB levels (i32), clipped to 0 and 255. NaN gives 0. */
export function levelsOfLight(light: v128): v128 {
  // `pmin` and `pmax` are one instruction each on x86, where `min` and `max` are about eight.
  const clipped = f32x4.pmin(f32x4.splat(1), f32x4.pmax(f32x4.splat(0), light));
  const x = f32x4.pmax(clipped, f32x4.splat(FOOT_LIGHT));
  const root = f32x4.sqrt(x);
  const roots = f32x4.add(f32x4.mul(f32x4.sqrt(root), f32x4.splat(B)), f32x4.mul(root, f32x4.splat(C)));
  const curve = f32x4.add(roots, f32x4.add(f32x4.mul(x, f32x4.splat(D)), f32x4.splat(A)));
  // The foot's line lies above the curve everywhere past the foot, so the lower of the two is always the right one.
  const level = f32x4.pmin(curve, f32x4.mul(clipped, f32x4.splat(FOOT_SLOPE)));
  return v128.xor(f32x4.add(level, f32x4.splat(ROUNDER)), f32x4.splat(ROUNDER));
}
