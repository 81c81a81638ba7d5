/** The rasterizer, as in triangle-scan.ts. One lane of a vector follows the long edge, and the other a short one. */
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

/** The start and the end of both edges, first below the middle corner and then above it. */
let lowX = f64x2(0, 0);
let lowY = f64x2(0, 0);
let lowerRun = f64x2(0, 0);
let lowerRise = f64x2(0, 0);
let upperX = f64x2(0, 0);
let upperY = f64x2(0, 0);
let upperRun = f64x2(0, 0);
let upperRise = f64x2(0, 0);
let middleY = f64x2(0, 0);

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
  const centres = f64x2.ceil(f64x2.pmin(f64x2.pmax(lowest, edges), highest));
  // Adding 2⁵² leaves a whole number in the low bits of a double, and is faster than a conversion.
  return f64x2.add(centres, f64x2(2 ** 52, 2 ** 52));
}

/** Sets up the edges of a piece. Gives its first row in lane 0, and the row above its last in lane 2. */
export function startScan(a: usize): v128 {
  const b = a + CORNER_BYTES;
  const c = b + CORNER_BYTES;
  const lower = select<usize>(a, b, load<f32>(a, Y) <= load<f32>(b, Y));
  const upper = a + b - lower;
  const low = select<usize>(c, lower, load<f32>(c, Y) < load<f32>(lower, Y));
  const high = select<usize>(c, upper, load<f32>(c, Y) >= load<f32>(upper, Y));
  const middle = a + b + c - low - high;
  lowX = f64x2.splat(fieldOf(low, X));
  lowY = f64x2.splat(fieldOf(low, Y));
  lowerRun = f64x2.sub(pairOf(high, middle, X), lowX);
  lowerRise = f64x2.sub(pairOf(high, middle, Y), lowY);
  upperX = pairOf(low, middle, X);
  upperY = pairOf(low, middle, Y);
  upperRun = f64x2.sub(f64x2.splat(fieldOf(high, X)), upperX);
  upperRise = f64x2.sub(f64x2.splat(fieldOf(high, Y)), upperY);
  middleY = f64x2.splat(fieldOf(middle, Y));
  return firstCentres(pairOf(low, high, Y), scissorBottom, scissorTop);
}

/** The two ends of the span in a row, in either order, in lanes 0 and 2. Both lanes of `y` hold the row. */
export function spanEnds(y: v128): v128 {
  const isLower = f64x2.lt(y, middleY);
  const above = f64x2.sub(y, v128.bitselect(lowY, upperY, isLower));
  const run = v128.bitselect(lowerRun, upperRun, isLower);
  const rise = v128.bitselect(lowerRise, upperRise, isLower);
  const crossings = f64x2.add(v128.bitselect(lowX, upperX, isLower), f64x2.div(f64x2.mul(above, run), rise));
  return firstCentres(crossings, scissorLeft, scissorRight);
}

/** Stores the number of fragments in each of `count` pieces, and gives the number of rows that they cross. */
export function countFragments(registers: usize, pieces: usize, count: i32, counts: usize): i32 {
  loadScissor(registers);
  let rowsCrossed = 0;
  for (let piece = 0; piece < count; piece++) {
    const rows = startScan(pieces + piece * PIECE_BYTES);
    const endRow = i32x4.extract_lane(rows, 2);
    let row = i32x4.extract_lane(rows, 0);
    let fragments = 0;
    rowsCrossed += endRow - row;
    for (let y = f64x2.splat(row); row < endRow; row++) {
      const ends = spanEnds(y);
      fragments += abs(i32x4.extract_lane(ends, 0) - i32x4.extract_lane(ends, 2));
      y = f64x2.add(y, f64x2(1, 1));
    }
    store<i32>(counts + 4 * piece, fragments);
  }
  return rowsCrossed;
}
