/** A triangle's attributes as planes over the screen, as in interpolator.ts. */
import { BLUE, CORNER_BYTES, fieldOf, GREEN, OVER_W, RED, U, V, X, Y, Z } from './layout.as';

/** A plane is three vectors, each with one number in both of its lanes. */
const AT_ORIGIN: usize = 0;
export const PER_X: usize = 16;
const PER_Y: usize = 32;
const PLANE_BYTES: usize = 48;

export const DEPTH_PLANE: usize = 0;
export const OVER_W_PLANE: usize = PLANE_BYTES;
export const RED_PLANE: usize = 2 * PLANE_BYTES;
export const GREEN_PLANE: usize = 3 * PLANE_BYTES;
export const BLUE_PLANE: usize = 4 * PLANE_BYTES;
export const U_PLANE: usize = 5 * PLANE_BYTES;
export const V_PLANE: usize = 6 * PLANE_BYTES;

/** The planes of the barycentric weights of the second and the third corner. */
let secondAtOrigin: f64 = 0;
let secondPerX: f64 = 0;
let secondPerY: f64 = 0;
let thirdAtOrigin: f64 = 0;
let thirdPerX: f64 = 0;
let thirdPerY: f64 = 0;

function findWeights(a: usize): void {
  const b = a + CORNER_BYTES;
  const c = b + CORNER_BYTES;
  let run = fieldOf(a, X) - fieldOf(c, X);
  let rise = fieldOf(a, Y) - fieldOf(c, Y);
  let overArea = 1 / (run * (fieldOf(b, Y) - fieldOf(c, Y)) - rise * (fieldOf(b, X) - fieldOf(c, X)));
  secondPerX = -rise * overArea;
  secondPerY = run * overArea;
  secondAtOrigin = (rise * fieldOf(c, X) - run * fieldOf(c, Y)) * overArea;

  run = fieldOf(b, X) - fieldOf(a, X);
  rise = fieldOf(b, Y) - fieldOf(a, Y);
  overArea = 1 / (run * (fieldOf(c, Y) - fieldOf(a, Y)) - rise * (fieldOf(c, X) - fieldOf(a, X)));
  thirdPerX = -rise * overArea;
  thirdPerY = run * overArea;
  thirdAtOrigin = (rise * fieldOf(a, X) - run * fieldOf(a, Y)) * overArea;
}

function fit(plane: usize, atFirst: f64, atSecond: f64, atThird: f64): void {
  const toSecond = atSecond - atFirst;
  const toThird = atThird - atFirst;
  v128.store(plane, f64x2.splat(atFirst + toSecond * secondAtOrigin + toThird * thirdAtOrigin), AT_ORIGIN);
  v128.store(plane, f64x2.splat(toSecond * secondPerX + toThird * thirdPerX), PER_X);
  v128.store(plane, f64x2.splat(toSecond * secondPerY + toThird * thirdPerY), PER_Y);
}

/** Fits a plane to one field of a piece's corners, each multiplied by its own factor. */
function fitField(plane: usize, piece: usize, field: usize, first: f64, second: f64, third: f64): void {
  const b = piece + CORNER_BYTES;
  const c = b + CORNER_BYTES;
  fit(plane, fieldOf(piece, field) * first, fieldOf(b, field) * second, fieldOf(c, field) * third);
}

export function fitDepth(planes: usize, piece: usize): void {
  findWeights(piece);
  fitField(planes + DEPTH_PLANE, piece, Z, 1, 1, 1);
}

/** Follows `fitDepth`, and is not needed for a piece that is wholly hidden. */
export function fitAttributes(planes: usize, piece: usize, correctsPerspective: bool, isTextured: bool): void {
  const overA = correctsPerspective ? fieldOf(piece, OVER_W) : 1;
  const overB = correctsPerspective ? fieldOf(piece + CORNER_BYTES, OVER_W) : 1;
  const overC = correctsPerspective ? fieldOf(piece + 2 * CORNER_BYTES, OVER_W) : 1;
  fit(planes + OVER_W_PLANE, overA, overB, overC);
  fitField(planes + RED_PLANE, piece, RED, overA, overB, overC);
  fitField(planes + GREEN_PLANE, piece, GREEN, overA, overB, overC);
  fitField(planes + BLUE_PLANE, piece, BLUE, overA, overB, overC);
  if (!isTextured) return;
  fitField(planes + U_PLANE, piece, U, overA, overB, overC);
  fitField(planes + V_PLANE, piece, V, overA, overB, overC);
}

/** A plane's value at x = 0 in two rows. */
export function atRowStart(planes: usize, plane: usize, y: v128): v128 {
  return f64x2.add(v128.load(planes + plane, AT_ORIGIN), f64x2.mul(v128.load(planes + plane, PER_Y), y));
}

/** A plane's value at two pixels. */
export function valueAt(planes: usize, plane: usize, x: v128, y: v128): v128 {
  return f64x2.add(atRowStart(planes, plane, y), f64x2.mul(v128.load(planes + plane, PER_X), x));
}
