/**
 * The fragment stage in SIMD. Its twin is plain-fragments.ts, which has functions of the same names. Both do the same
 * calculations in double precision and in the same order, so their results are equal to the last bit.
 */
import {
  BYTE_STEP,
  FOUR,
  FOUR_LANES,
  HALF,
  LANE_NUMBERS,
  LOW_HALVES,
  ONE,
  setConstants,
  TO_INTEGER,
  TOP_LEVEL,
  TWO,
  ZERO_AND_ONE,
} from './constants.as';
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
  NEXT_ROW,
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
let edges: usize = 0;
let planes: usize = 0;
let depths: usize = 0;
let packingOrders: usize = 0;
let pixels: usize = 0;
let ordinals: usize = 0;
let colours: usize = 0;
let texels: usize = 0;

let rowBytes = 0;
/** Every bit is set if the depth test is off. */
let alwaysPasses = i32x4(0, 0, 0, 0);

/** The depths of four pixels in a row, of which `twoX` holds the first two. */
function fourDepths(atLeft: v128, perX: v128, twoX: v128): v128 {
  const first = f32x4.demote_f64x2_zero(f64x2.add(atLeft, f64x2.mul(perX, twoX)));
  const second = f32x4.demote_f64x2_zero(f64x2.add(atLeft, f64x2.mul(perX, f64x2.add(twoX, TWO))));
  return v128.shuffle<f32>(first, second, 0, 1, 4, 5);
}

/**
 * Tests the fragments of a span four at a time, and lists those that pass from `passed` on. Gives the new total.
 * The batch has taken `taken` fragments before the span.
 */
function testDepths(from: i32, to: i32, row: i32, y: v128, taken: i32, passed: i32): i32 {
  const atLeft = atRowStart(planes, DEPTH_PLANE, y);
  const perX = v128.load(planes + DEPTH_PLANE, PER_X);
  const rowOfDepths = depths + row * rowBytes;
  const firstPixel = (row << 16) + from;
  const pixelToOrdinal = i32x4.splat(taken - firstPixel);
  const end = i32x4.splat((row << 16) + to);
  let fourPixels = i32x4.add(i32x4.splat(firstPixel), LANE_NUMBERS);
  let twoX = f64x2.add(f64x2.splat(from), ZERO_AND_ONE);
  let x = from;
  // An empty span also goes round once, with no lane in use, because that is faster than a branch that is hard to predict.
  do {
    const depth = fourDepths(atLeft, perX, twoX);
    const stored = v128.load(rowOfDepths + 4 * x);
    const passes = v128.and(i32x4.gt_s(end, fourPixels), v128.or(f32x4.lt(depth, stored), alwaysPasses));
    v128.store(rowOfDepths + 4 * x, v128.bitselect(depth, stored, passes));
    const lanes = i32x4.bitmask(passes);
    const packed = i8x16.swizzle(fourPixels, v128.load(packingOrders + 16 * lanes));
    v128.store(pixels + 4 * passed, packed);
    v128.store(ordinals + 4 * passed, i32x4.add(packed, pixelToOrdinal));
    passed += popcnt(lanes);
    fourPixels = i32x4.add(fourPixels, FOUR_LANES);
    twoX = f64x2.add(twoX, FOUR);
    x += 4;
  } while (x < to);
  return passed;
}

/** Holds two numbers between 0 and `highest`. What is not a number becomes 0. */
function clamped(values: v128, highest: v128): v128 {
  return f64x2.pmin(f64x2.pmax(f64x2(0, 0), values), highest);
}

/** Stores two whole numbers as integers. */
function storeIntegers(address: usize, values: v128): void {
  const bits = f64x2.add(values, TO_INTEGER);
  v128.store64_lane(address, v128.shuffle<i32>(bits, bits, 0, 2, 0, 2), 0);
}

/** The nearest gun level of a colour's plane at two pixels. */
function levelsAt(base: usize, plane: usize, x: v128, y: v128, w: v128): v128 {
  const levels = clamped(f64x2.mul(valueAt(base, plane, x, y), w), TOP_LEVEL);
  return f64x2.floor(f64x2.add(levels, HALF));
}

/** The column or the row of the nearest texel, along a side of `size` texels that repeats. */
function wrapped(coordinates: v128, size: v128): v128 {
  const fractions = f64x2.sub(coordinates, f64x2.floor(coordinates));
  return f64x2.floor(clamped(f64x2.mul(fractions, size), f64x2.sub(size, ONE)));
}

/** Finds the colours of the listed fragments from `first` up to `end`, two at a time, and the places of their texels. */
function shade(first: i32, end: i32, isTextured: bool): void {
  const base = planes;
  const width = f64x2.splat(load<i32>(registers, TEXTURE_WIDTH));
  const height = f64x2.splat(load<i32>(registers, TEXTURE_HEIGHT));
  const lastRow = f64x2.sub(height, ONE);
  for (let at = 4 * first; at < 4 * end; at += 8) {
    const twoPixels = v128.load64_zero(pixels + at);
    const x = f64x2.convert_low_i32x4_s(v128.and(twoPixels, LOW_HALVES));
    const y = f64x2.convert_low_i32x4_s(i32x4.shr_u(twoPixels, 16));
    const w = f64x2.div(ONE, valueAt(base, OVER_W_PLANE, x, y));
    const red = levelsAt(base, RED_PLANE, x, y, w);
    const redAndGreen = f64x2.add(f64x2.mul(red, BYTE_STEP), levelsAt(base, GREEN_PLANE, x, y, w));
    storeIntegers(colours + at, f64x2.add(f64x2.mul(redAndGreen, BYTE_STEP), levelsAt(base, BLUE_PLANE, x, y, w)));
    if (!isTextured) continue;
    const column = wrapped(f64x2.mul(valueAt(base, U_PLANE, x, y), w), width);
    const row = wrapped(f64x2.mul(valueAt(base, V_PLANE, x, y), w), height);
    storeIntegers(texels + at, f64x2.add(f64x2.mul(f64x2.sub(lastRow, row), width), column));
  }
}

/** Takes the next rows of a piece, until the batch has taken `limit` fragments. Gives true if it took the last row. */
function takePiece(piece: usize, limit: i32): bool {
  const rows = startScan(edges, piece);
  const endRow = i32x4.extract_lane(rows, 2);
  let row = max(i32x4.extract_lane(rows, 0), load<i32>(registers, NEXT_ROW));
  let y = f64x2.splat(row);
  let taken = load<i32>(registers, TAKEN);
  let passed = load<i32>(registers, PASSED);
  fitDepth(planes, piece);
  for (let nextEnds = spanEnds(edges, row, y); row < endRow && taken < limit; row++) {
    const from = min(i32x4.extract_lane(nextEnds, 0), i32x4.extract_lane(nextEnds, 2));
    const to = max(i32x4.extract_lane(nextEnds, 0), i32x4.extract_lane(nextEnds, 2));
    // The next row's division is started now, so that it is finished when it is needed.
    const nextY = f64x2.add(y, ONE);
    nextEnds = spanEnds(edges, row + 1, nextY);
    passed = testDepths(from, to, row, y, taken, passed);
    taken += to - from;
    y = nextY;
  }
  store<i32>(registers, row < endRow ? row : 0, NEXT_ROW);
  store<i32>(registers, taken, TAKEN);
  shadePiece(piece, load<i32>(registers, PASSED), passed);
  store<i32>(registers, passed, PASSED);
  return row >= endRow;
}

function shadePiece(piece: usize, first: i32, end: i32): void {
  if (end === first) return;
  const isTextured = load<i32>(registers, TEXTURE_WIDTH) > 0;
  fitAttributes(planes, piece, load<i32>(registers, CORRECTS_PERSPECTIVE) > 0, isTextured);
  shade(first, end, isTextured);
}

/** Fills a batch from the pieces numbered from `firstPiece` up to `endPiece`, which are those at `pieces`. */
export function takeFragments(
  registersAddress: usize,
  edgesAddress: usize,
  planesAddress: usize,
  depthsAddress: usize,
  packingOrdersAddress: usize,
  pixelsAddress: usize,
  ordinalsAddress: usize,
  coloursAddress: usize,
  texelsAddress: usize,
  pieces: usize,
  firstPiece: i32,
  endPiece: i32,
  limit: i32,
): void {
  registers = registersAddress;
  edges = edgesAddress;
  planes = planesAddress;
  depths = depthsAddress;
  packingOrders = packingOrdersAddress;
  pixels = pixelsAddress;
  ordinals = ordinalsAddress;
  colours = coloursAddress;
  texels = texelsAddress;
  rowBytes = 4 * load<i32>(registers, ROW_LENGTH);
  alwaysPasses = i32x4.splat(load<i32>(registers, TESTS_DEPTH) - 1);
  setConstants();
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

/** Stores `count` values in a page that is `width` pixels wide, in order, and lists the address of each in the page. */
export function replacePixels(
  places: usize,
  values: usize,
  addresses: usize,
  count: i32,
  page: usize,
  width: i32,
): void {
  // A pixel's halves are x and y, so its address is their dot product with 1 and the width.
  const steps = i32x4.splat((width << 16) | 1);
  for (let at = 0; at < 4 * count; at += 16) {
    v128.store(addresses + at, i32x4.dot_i16x8_s(v128.load(places + at), steps));
  }
  for (let at = 0; at < 4 * count; at += 4) store<i32>(page + 4 * load<i32>(addresses + at), load<i32>(values + at));
}
