/** The measures of four colours at once, each given as its linear red, green and blue. The twin is `ColourMeasures`. */
import { ROUNDING, SATURATED_RED_SHARE } from './flash-constants.as';

export function splat(value: f64): v128 {
  return f32x4.splat(f32(value));
}

export function isSame(one: v128, other: v128): bool {
  return !v128.any_true(v128.xor(one, other));
}

/**
 * The light of one gun of four pixels.
 * @param levels the address of that gun's level in the first pixel
 * @param table the address of 256 floats, one for each level
 */
export function lightsAt(levels: usize, table: usize): v128 {
  let lights = v128.load32_zero(table + 4 * usize(load<u8>(levels)));
  lights = v128.load32_lane(table + 4 * usize(load<u8>(levels, 4)), lights, 1);
  lights = v128.load32_lane(table + 4 * usize(load<u8>(levels, 8)), lights, 2);
  return v128.load32_lane(table + 4 * usize(load<u8>(levels, 12)), lights, 3);
}

function weigh(red: v128, green: v128, blue: v128, ofRed: f64, ofGreen: f64, ofBlue: f64): v128 {
  const redAndGreen = f32x4.add(f32x4.mul(red, splat(ofRed)), f32x4.mul(green, splat(ofGreen)));
  return f32x4.add(redAndGreen, f32x4.mul(blue, splat(ofBlue)));
}

export function luminanceOf(red: v128, green: v128, blue: v128): v128 {
  return weigh(red, green, blue, 0.2126, 0.7152, 0.0722);
}

export function sumOf(red: v128, green: v128, blue: v128): v128 {
  return f32x4.add(f32x4.add(red, green), blue);
}

/** A mask. The comparison is strict, so black is not red. */
export function isSaturatedRed(red: v128, green: v128, blue: v128): v128 {
  return f32x4.gt(red, f32x4.mul(sumOf(red, green, blue), splat(SATURATED_RED_SHARE - ROUNDING)));
}

/** Divides by X + 15Y + 3Z. Black has no chromaticity, so it is given white's. */
function chromaticityOf(numerator: v128, red: v128, green: v128, blue: v128, ofWhite: f64): v128 {
  const denominator = weigh(red, green, blue, 3.6593, 11.4432, 4.115);
  return v128.bitselect(f32x4.div(numerator, denominator), splat(ofWhite), f32x4.gt(denominator, splat(0)));
}

/** u′ = 4X / (X + 15Y + 3Z). */
export function uOf(red: v128, green: v128, blue: v128): v128 {
  return chromaticityOf(weigh(red, green, blue, 1.6496, 1.4304, 0.722), red, green, blue, 0.1978405);
}

/** v′ = 9Y / (X + 15Y + 3Z). */
export function vOf(red: v128, green: v128, blue: v128): v128 {
  return chromaticityOf(f32x4.mul(luminanceOf(red, green, blue), splat(9)), red, green, blue, 0.4683231);
}

/** A mask of the distances in u′v′ that are longer than `step`. */
export function isLongerThan(step: f64, alongU: v128, alongV: v128): v128 {
  const squared = f32x4.add(f32x4.mul(alongU, alongU), f32x4.mul(alongV, alongV));
  return f32x4.gt(squared, splat((step - ROUNDING) * (step - ROUNDING)));
}
