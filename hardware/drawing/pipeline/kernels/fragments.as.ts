/**
 * The fragment stage in SIMD. Its twin is plain-fragments.ts, which has functions of the same names. Both do the same
 * calculations in double precision and in the same order, so their results are equal to the last bit.
 */
import {
  atRowStart,
  BLUE_PLANE,
  DEPTH_PLANE,
  fitAttributes,
  fitDepth,
  GREEN_PLANE,
  OVER_W_PLANE,
  PER_X,
  RED_PLANE,
  U_PLANE,
  V_PLANE,
  valueAt,
} from './interpolator.as';
import {
  CORRECTS_PERSPECTIVE,
  NEXT_PIECE,
  NEXT_X,
  NEXT_Y,
  PASSED,
  PIECE_BYTES,
  ROW_LENGTH,
  TAKEN,
  TESTS_DEPTH,
  TEXTURE_HEIGHT,
  TEXTURE_WIDTH,
} from './layout.as';
import { loadScissor, spanEnds, startScan } from './triangle-scan.as';

export { countFragments } from './triangle-scan.as';

/** The addresses of the block's arrays. They are set by each call, because a snapshot does not copy them. */
let registers: usize = 0;
let planes: usize = 0;
let depths: usize = 0;
let packingOrders: usize = 0;
let pixels: usize = 0;
let colours: usize = 0;
let texels: usize = 0;

/** Tests the fragments of a span four at a time, and lists those that pass from `passed` on. Gives the new total. */
function testDepths(from: i32, to: i32, row: i32, passed: i32): i32 {
  const atLeft = atRowStart(planes, DEPTH_PLANE, f64x2.splat(row));
  const perX = v128.load(planes + DEPTH_PLANE, PER_X);
  const alwaysPasses = i32x4.splat(load<i32>(registers, TESTS_DEPTH) - 1);
  const rowOfDepths = depths + 4 * row * load<i32>(registers, ROW_LENGTH);
  const end = i32x4.splat((row << 16) + to);
  let fourPixels = i32x4.add(i32x4.splat((row << 16) + from), i32x4(0, 1, 2, 3));
  let twoX = f64x2.add(f64x2.splat(from), f64x2(0, 1));
  for (let x = from; x < to; x += 4) {
    const first = f32x4.demote_f64x2_zero(f64x2.add(atLeft, f64x2.mul(perX, twoX)));
    const second = f32x4.demote_f64x2_zero(f64x2.add(atLeft, f64x2.mul(perX, f64x2.add(twoX, f64x2(2, 2)))));
    const depth = v128.shuffle<f32>(first, second, 0, 1, 4, 5);
    const stored = v128.load(rowOfDepths + 4 * x);
    const passes = v128.and(i32x4.gt_s(end, fourPixels), v128.or(f32x4.lt(depth, stored), alwaysPasses));
    v128.store(rowOfDepths + 4 * x, v128.bitselect(depth, stored, passes));
    const lanes = i32x4.bitmask(passes);
    v128.store(pixels + 4 * passed, i8x16.swizzle(fourPixels, v128.load(packingOrders + 16 * lanes)));
    passed += popcnt(lanes);
    fourPixels = i32x4.add(fourPixels, i32x4(4, 4, 4, 4));
    twoX = f64x2.add(twoX, f64x2(4, 4));
  }
  return passed;
}

/** Holds two numbers between 0 and `highest`. What is not a number becomes 0. */
function clamped(values: v128, highest: v128): v128 {
  return f64x2.pmin(f64x2.pmax(f64x2(0, 0), values), highest);
}

/** Stores two whole numbers as integers. Adding 2⁵² leaves them in the low bits, and is faster than a conversion. */
function storeIntegers(address: usize, values: v128): void {
  const bits = f64x2.add(values, f64x2(2 ** 52, 2 ** 52));
  v128.store64_lane(address, v128.shuffle<i32>(bits, bits, 0, 2, 0, 2), 0);
}

/** The nearest gun level of a colour's plane at two pixels. */
function levelsAt(base: usize, plane: usize, x: v128, y: v128, w: v128): v128 {
  const levels = clamped(f64x2.mul(valueAt(base, plane, x, y), w), f64x2(255, 255));
  return f64x2.floor(f64x2.add(levels, f64x2(0.5, 0.5)));
}

/** The column or the row of the nearest texel, along a side of `size` texels that repeats. */
function wrapped(coordinates: v128, size: v128): v128 {
  const fractions = f64x2.sub(coordinates, f64x2.floor(coordinates));
  return f64x2.floor(clamped(f64x2.mul(fractions, size), f64x2.sub(size, f64x2(1, 1))));
}

/** Finds the colours of the listed fragments from `first` up to `end`, two at a time, and the places of their texels. */
function shade(first: i32, end: i32, isTextured: bool): void {
  const base = planes;
  const width = f64x2.splat(load<i32>(registers, TEXTURE_WIDTH));
  const height = f64x2.splat(load<i32>(registers, TEXTURE_HEIGHT));
  const lastRow = f64x2.sub(height, f64x2(1, 1));
  for (let at = 4 * first; at < 4 * end; at += 8) {
    const twoPixels = v128.load64_zero(pixels + at);
    const x = f64x2.convert_low_i32x4_s(v128.and(twoPixels, i32x4(0xffff, 0xffff, 0, 0)));
    const y = f64x2.convert_low_i32x4_s(i32x4.shr_u(twoPixels, 16));
    const w = f64x2.div(f64x2(1, 1), valueAt(base, OVER_W_PLANE, x, y));
    const red = f64x2.mul(levelsAt(base, RED_PLANE, x, y, w), f64x2(65536, 65536));
    const green = f64x2.mul(levelsAt(base, GREEN_PLANE, x, y, w), f64x2(256, 256));
    storeIntegers(colours + at, f64x2.add(f64x2.add(red, green), levelsAt(base, BLUE_PLANE, x, y, w)));
    if (!isTextured) continue;
    const column = wrapped(f64x2.mul(valueAt(base, U_PLANE, x, y), w), width);
    const row = wrapped(f64x2.mul(valueAt(base, V_PLANE, x, y), w), height);
    storeIntegers(texels + at, f64x2.add(f64x2.mul(f64x2.sub(lastRow, row), width), column));
  }
}

/** Takes the next fragments of a piece, until `limit` have been taken in all. Gives true if it reached the piece's end. */
function takePiece(piece: usize, limit: i32): bool {
  const rows = startScan(piece);
  const endRow = i32x4.extract_lane(rows, 2);
  const first = load<i32>(registers, PASSED);
  let row = max(i32x4.extract_lane(rows, 0), load<i32>(registers, NEXT_Y));
  let x = load<i32>(registers, NEXT_X);
  let taken = load<i32>(registers, TAKEN);
  let passed = first;
  fitDepth(planes, piece);
  for (; row < endRow; row++) {
    const ends = spanEnds(f64x2.splat(row));
    const right = max(i32x4.extract_lane(ends, 0), i32x4.extract_lane(ends, 2));
    const from = max(x, min(i32x4.extract_lane(ends, 0), i32x4.extract_lane(ends, 2)));
    x = min(right, from + limit - taken);
    passed = testDepths(from, x, row, passed);
    taken += x - from;
    if (x < right) break;
    x = 0;
  }
  store<i32>(registers, row < endRow ? row : 0, NEXT_Y);
  store<i32>(registers, x, NEXT_X);
  store<i32>(registers, taken, TAKEN);
  store<i32>(registers, passed, PASSED);
  if (passed > first) {
    const isTextured = load<i32>(registers, TEXTURE_WIDTH) > 0;
    fitAttributes(planes, piece, load<i32>(registers, CORRECTS_PERSPECTIVE) > 0, isTextured);
    shade(first, passed, isTextured);
  }
  return row >= endRow;
}

/** Fills a batch from the pieces numbered from `firstPiece` up to `endPiece`, which are those at `pieces`. */
export function takeFragments(
  registersAddress: usize,
  planesAddress: usize,
  depthsAddress: usize,
  packingOrdersAddress: usize,
  pixelsAddress: usize,
  coloursAddress: usize,
  texelsAddress: usize,
  pieces: usize,
  firstPiece: i32,
  endPiece: i32,
  limit: i32,
): void {
  registers = registersAddress;
  planes = planesAddress;
  depths = depthsAddress;
  packingOrders = packingOrdersAddress;
  pixels = pixelsAddress;
  colours = coloursAddress;
  texels = texelsAddress;
  loadScissor(registers);
  let piece = load<i32>(registers, NEXT_PIECE);
  while (piece < endPiece && takePiece(pieces + (piece - firstPiece) * PIECE_BYTES, limit)) piece++;
  store<i32>(registers, piece, NEXT_PIECE);
}

/** a × b / 255, rounded, from eight products a × b. */
function over255(products: v128): v128 {
  const rounded = i16x8.add(products, i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(rounded, i16x8.shr_u(rounded, 8)), 8);
}

/** Multiplies `count` colours by their texels, four at a time. A texel has red in its low byte, and a colour has blue. */
export function modulate(shades: usize, texelWords: usize, count: i32): void {
  for (let at = 0; at < 4 * count; at += 16) {
    const words = v128.load(texelWords + at);
    const fourTexels = i8x16.shuffle(words, words, 2, 1, 0, 3, 6, 5, 4, 7, 10, 9, 8, 11, 14, 13, 12, 15);
    const fourShades = v128.load(shades + at);
    const first = over255(i16x8.extmul_low_i8x16_u(fourShades, fourTexels));
    const second = over255(i16x8.extmul_high_i8x16_u(fourShades, fourTexels));
    v128.store(shades + at, i8x16.narrow_i16x8_u(first, second));
  }
}
