/**
 * The loops over whole planes of a film. The plain twins in film-kernels.ts say what each one does.
 * A loop may run up to seven texels past the end of a plane or a row, so each has spare room after it.
 * The busiest loops test their conditions at the end, for the reason that spot-kernels.as.ts gives.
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
const RECORD_BYTES: usize = 64;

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

/**
 * A record is the red, green and blue light of four texels, and then the address of their pixels. This writes the
 * next record, and gives the place for the one after it. The record of four black texels is written over.
 */
function record(at: usize, pixels: usize, red: v128, green: v128, blue: v128): usize {
  v128.store(pixels, i32x4.splat(OPAQUE));
  v128.store(at, red);
  v128.store(at, green, 16);
  v128.store(at, blue, 32);
  store<usize>(at, pixels, 48);
  const isLit = v128.any_true(f32x4.gt(f32x4.pmax(f32x4.pmax(red, green), blue), f32x4.splat(BLACK_LIGHT)));
  return at + RECORD_BYTES * (isLit as usize);
}

/**
 * Adds up the sources between two offsets, makes the pixels black, and records the texels that are lit. It gives the
 * end of the records. Taking eight texels at a time halves the loads of each tint.
 */
function gather(sources: usize, sourceCount: i32, words: usize, from: usize, to: usize, records: usize): usize {
  let at = from;
  do {
    let red = f32x4.splat(0);
    let green = red;
    let blue = red;
    let nextRed = red;
    let nextGreen = red;
    let nextBlue = red;
    let source = sources;
    do {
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
      source += SOURCE_BYTES;
    } while (source < sources + sourceCount * SOURCE_BYTES);
    records = record(records, words + at, red, green, blue);
    records = record(records, words + at + 16, nextRed, nextGreen, nextBlue);
    at += 32;
  } while (at < to);
  return records;
}

/** Writes the pixels of one or more records. */
function encode(records: usize, end: usize): void {
  do {
    const red = v128.load(records);
    const green = v128.load(records, 16);
    const blue = v128.load(records, 32);
    const excess = f32x4.sub(f32x4.pmax(f32x4.pmax(red, green), blue), f32x4.splat(1));
    const spill = f32x4.mul(f32x4.pmax(excess, f32x4.splat(0)), f32x4.splat(SPILL));
    const redBits = v128.or(levelsOfLight(f32x4.add(red, spill)), i32x4.splat(OPAQUE));
    const greenBits = i32x4.shl(levelsOfLight(f32x4.add(green, spill)), 8);
    const blueBits = i32x4.shl(levelsOfLight(f32x4.add(blue, spill)), 16);
    v128.store(load<usize>(records, 48), v128.or(redBits, v128.or(greenBits, blueBits)));
    records += RECORD_BYTES;
  } while (records < end);
}

/**
 * Most of a vector picture is black and needs no square roots, but a branch for that would often be mispredicted.
 * So the lit texels of a strip are listed first, in `records`, which has room for `stripTexels` (a multiple of 8).
 * There must be at least one source, and its tint includes the gain.
 */
export function develop(
  sources: usize,
  sourceCount: i32,
  words: usize,
  count: i32,
  records: usize,
  stripTexels: i32,
): void {
  for (let first = 0; first < count; first += stripTexels) {
    const end = gather(sources, sourceCount, words, 4 * first, 4 * min(count, first + stripTexels), records);
    if (end > records) encode(records, end);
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
