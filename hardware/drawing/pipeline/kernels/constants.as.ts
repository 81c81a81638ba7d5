/**
 * Constant vectors. V8 builds a literal vector anew at each use, in three or four instructions, but it loads a variable
 * in one. So the loops read these variables, and each exported kernel sets them first.
 */

/** Two doubles each. */
export let HALF = f64x2(0, 0);
export let ONE = f64x2(0, 0);
export let TWO = f64x2(0, 0);
export let FOUR = f64x2(0, 0);
export let TOP_LEVEL = f64x2(0, 0);
export let BYTE_STEP = f64x2(0, 0);
export let ZERO_AND_ONE = f64x2(0, 0);
/** It is 2⁵². Adding it leaves a whole number in the low bits of a double, and is faster than a conversion. */
export let TO_INTEGER = f64x2(0, 0);

/** Four integers each. */
export let LANE_NUMBERS = i32x4(0, 0, 0, 0);
export let FOUR_LANES = i32x4(0, 0, 0, 0);
export let LOW_HALVES = i32x4(0, 0, 0, 0);

export function setConstants(): void {
  HALF = f64x2.splat(0.5);
  ONE = f64x2.splat(1);
  TWO = f64x2.splat(2);
  FOUR = f64x2.splat(4);
  TOP_LEVEL = f64x2.splat(255);
  BYTE_STEP = f64x2.splat(256);
  ZERO_AND_ONE = f64x2(0, 1);
  TO_INTEGER = f64x2.splat(2 ** 52);
  LANE_NUMBERS = i32x4(0, 1, 2, 3);
  FOUR_LANES = i32x4.splat(4);
  LOW_HALVES = i32x4.splat(0xffff);
}
