/** The rasterizer, as in triangle-scan.ts. One lane of a vector follows the long edge, and the other a short one. */
import { ONE, setConstants, TO_INTEGER } from './constants.as';
import {
  CORNER_BYTES,
  fieldOf,
  PIECE_BYTES,
  SCISSOR_BOTTOM,
  SCISSOR_LEFT,
  SCISSOR_RIGHT,
  SCISSOR_TOP,
  X,
  Y,
} from './layout.as';

let scissorLeft = f64x2(0, 0);
let scissorRight = f64x2(0, 0);
let scissorBottom = f64x2(0, 0);
let scissorTop = f64x2(0, 0);

/** A pair of edges is four vectors. The pair above the middle corner is stored after the pair below it. */
const START_X: usize = 0;
const START_Y: usize = 16;
const RUN: usize = 32;
const RISE: usize = 48;
const PAIR_BYTES: usize = 64;

/** The first row that is not below the middle corner. */
let middleRow = 0;

export function loadScissor(registers: usize): void {
  scissorLeft = f64x2.splat(load<i32>(registers, SCISSOR_LEFT));
  scissorRight = f64x2.splat(load<i32>(registers, SCISSOR_RIGHT));
  scissorBottom = f64x2.splat(load<i32>(registers, SCISSOR_BOTTOM));
  scissorTop = f64x2.splat(load<i32>(registers, SCISSOR_TOP));
}

function pairOf(first: usize, second: usize, field: usize): v128 {
  return f64x2.replace_lane(f64x2.splat(fieldOf(first, field)), 1, fieldOf(second, field));
}

/** The first pixel centre at or after each of two edges, held between two bounds, as integers in lanes 0 and 2. */
function firstCentres(edges: v128, lowest: v128, highest: v128): v128 {
  return f64x2.add(f64x2.ceil(f64x2.pmin(f64x2.pmax(lowest, edges), highest)), TO_INTEGER);
}

function storePair(pair: usize, startX: v128, startY: v128, endX: v128, endY: v128): void {
  v128.store(pair, startX, START_X);
  v128.store(pair, startY, START_Y);
  v128.store(pair, f64x2.sub(endX, startX), RUN);
  v128.store(pair, f64x2.sub(endY, startY), RISE);
}

/** Stores the edges of the piece at `a`. Gives its first row in lane 0, and the row above its last in lane 2. */
export function startScan(edges: usize, a: usize): v128 {
  const b = a + CORNER_BYTES;
  const c = b + CORNER_BYTES;
  const lower = select<usize>(a, b, load<f32>(a, Y) <= load<f32>(b, Y));
  const upper = a + b - lower;
  const low = select<usize>(c, lower, load<f32>(c, Y) < load<f32>(lower, Y));
  const high = select<usize>(c, upper, load<f32>(c, Y) >= load<f32>(upper, Y));
  const middle = a + b + c - low - high;
  storePair(edges, pairOf(low, low, X), pairOf(low, low, Y), pairOf(high, middle, X), pairOf(high, middle, Y));
  const above = edges + PAIR_BYTES;
  storePair(above, pairOf(low, middle, X), pairOf(low, middle, Y), pairOf(high, high, X), pairOf(high, high, Y));
  middleRow = i32x4.extract_lane(firstCentres(pairOf(middle, middle, Y), scissorBottom, scissorTop), 0);
  return firstCentres(pairOf(low, high, Y), scissorBottom, scissorTop);
}

/** The two ends of the span in a row, in either order, in lanes 0 and 2. Both lanes of `y` hold the row. */
export function spanEnds(edges: usize, row: i32, y: v128): v128 {
  const pair = edges + PAIR_BYTES * usize(row >= middleRow);
  const product = f64x2.mul(f64x2.sub(y, v128.load(pair, START_Y)), v128.load(pair, RUN));
  const crossings = f64x2.add(v128.load(pair, START_X), f64x2.div(product, v128.load(pair, RISE)));
  return firstCentres(crossings, scissorLeft, scissorRight);
}

/** Stores the number of fragments in each of `count` pieces, and gives the number of rows that they cross. */
export function countFragments(registers: usize, edges: usize, pieces: usize, count: i32, counts: usize): i32 {
  setConstants();
  loadScissor(registers);
  let rowsCrossed = 0;
  for (let piece = 0; piece < count; piece++) {
    const rows = startScan(edges, pieces + piece * PIECE_BYTES);
    const endRow = i32x4.extract_lane(rows, 2);
    let row = i32x4.extract_lane(rows, 0);
    let fragments = 0;
    rowsCrossed += endRow - row;
    for (let y = f64x2.splat(row); row < endRow; row++) {
      const ends = spanEnds(edges, row, y);
      fragments += abs(i32x4.extract_lane(ends, 0) - i32x4.extract_lane(ends, 2));
      y = f64x2.add(y, ONE);
    }
    store<i32>(counts + 4 * piece, fragments);
  }
  return rowsCrossed;
}
