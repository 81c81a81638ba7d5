/**
 * The loops over whole planes of a film. The plain twins in film-kernels.ts say what each one does.
 * A loop may run up to seven texels past the end of a plane or a row, so each has spare room after it.
 */
import { levelsOfLight } from '../common/srgb.as';

export { paintSegments } from './spot-kernels.as';

const SPILL: f32 = 0.12;
const FADED_OUT: f32 = 1e-6;
/** Light below this rounds to level 0. */
const BLACK_LIGHT: f32 = 1.5e-4;
const OPAQUE: i32 = 0xff000000;
/** A source is the address of its plane, and then its tint as three floats. */
const SOURCE_BYTES = 16;

export function fadePlane(plane: usize, count: i32, share: f32): void {
  for (let at = plane; at < plane + 4 * count; at += 16) {
    const values = f32x4.mul(v128.load(at), f32x4.splat(share));
    v128.store(at, v128.and(values, f32x4.ge(values, f32x4.splat(FADED_OUT))));
  }
}

export function addPlane(target: usize, source: usize, count: i32, weight: f32): void {
  for (let at: usize = 0; at < ((4 * count) as usize); at += 16) {
    v128.store(target + at, addProduct(v128.load(target + at), v128.load(source + at), f32x4.splat(weight)));
  }
}

function addProduct(sum: v128, first: v128, second: v128): v128 {
  return f32x4.add(sum, f32x4.mul(first, second));
}

function wordsOfLight(red: v128, green: v128, blue: v128, brightest: v128): v128 {
  const spill = f32x4.mul(f32x4.pmax(f32x4.sub(brightest, f32x4.splat(1)), f32x4.splat(0)), f32x4.splat(SPILL));
  const greenBits = i32x4.shl(levelsOfLight(f32x4.add(green, spill)), 8);
  const blueBits = i32x4.shl(levelsOfLight(f32x4.add(blue, spill)), 16);
  return v128.or(v128.or(levelsOfLight(f32x4.add(red, spill)), greenBits), v128.or(blueBits, i32x4.splat(OPAQUE)));
}

/** It takes eight texels at a time, so that each tint is loaded half as often. The tints include the gain. */
export function develop(sources: usize, sourceCount: i32, words: usize, count: i32): void {
  for (let at: usize = 0; at < ((4 * count) as usize); at += 32) {
    let red = f32x4.splat(0);
    let green = red;
    let blue = red;
    let nextRed = red;
    let nextGreen = red;
    let nextBlue = red;
    for (let source = sources; source < sources + sourceCount * SOURCE_BYTES; source += SOURCE_BYTES) {
      const texels = load<usize>(source) + at;
      const values = v128.load(texels);
      const nextValues = v128.load(texels, 16);
      const redTint = v128.load32_splat(source, 4);
      red = addProduct(red, values, redTint);
      nextRed = addProduct(nextRed, nextValues, redTint);
      const greenTint = v128.load32_splat(source, 8);
      green = addProduct(green, values, greenTint);
      nextGreen = addProduct(nextGreen, nextValues, greenTint);
      const blueTint = v128.load32_splat(source, 12);
      blue = addProduct(blue, values, blueTint);
      nextBlue = addProduct(nextBlue, nextValues, blueTint);
    }
    const brightest = f32x4.pmax(f32x4.pmax(red, green), blue);
    const nextBrightest = f32x4.pmax(f32x4.pmax(nextRed, nextGreen), nextBlue);
    // Most of a vector picture is black, and needs no square roots.
    if (v128.any_true(f32x4.gt(f32x4.pmax(brightest, nextBrightest), f32x4.splat(BLACK_LIGHT)))) {
      v128.store(words + at, wordsOfLight(red, green, blue, brightest));
      v128.store(words + at, wordsOfLight(nextRed, nextGreen, nextBlue, nextBrightest), 16);
    } else {
      v128.store(words + at, i32x4.splat(OPAQUE));
      v128.store(words + at, i32x4.splat(OPAQUE), 16);
    }
  }
}

function blend(from: v128, to: v128, shares: v128): v128 {
  return addProduct(from, shares, f32x4.sub(to, from));
}

export function blendRows(row: usize, other: usize, count: i32, share: f32): void {
  for (let at: usize = 0; at < ((4 * count) as usize); at += 16) {
    v128.store(row + at, blend(v128.load(row + at), v128.load(other + at), f32x4.splat(share)));
  }
}

/** The values at two columns of a row, each followed by the value at the next column. */
function pairsAt(row: usize, columns: usize): v128 {
  return v128.load64_lane(row + 4 * load<usize>(columns, 4), v128.load64_zero(row + 4 * load<usize>(columns)), 1);
}

/** It may write over the first three texels of the next row, so every row must be filled, from the top. */
export function sampleRow(
  target: usize,
  count: i32,
  row: usize,
  columns: usize,
  shares: usize,
  gain: f32,
  least: f32,
): void {
  for (let at: usize = 0; at < ((4 * count) as usize); at += 16) {
    const first = pairsAt(row, columns + at);
    const second = pairsAt(row, columns + at + 8);
    const before = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
    const values = blend(before, v128.shuffle<f32>(first, second, 1, 3, 5, 7), v128.load(shares + at));
    const limited = f32x4.pmin(f32x4.mul(values, f32x4.splat(gain)), f32x4.splat(1));
    v128.store(target + at, f32x4.pmax(limited, f32x4.splat(least)));
  }
}
