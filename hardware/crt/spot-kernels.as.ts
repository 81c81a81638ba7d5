/**
 * Paints segments with the Gaussian spot, four texels of a row at a time. The plain twin, spot-kernels.ts, gives the
 * formulas, and spot-segments.ts the fields of a segment. Which texels are lit is decided in double precision, as the
 * twin does it, because the spot's light ends in a small step.
 *
 * The loops test their conditions at the end, because V8 moves constants out of a loop only if its body always runs.
 */

/** The fields of a segment, as offsets in bytes. */
const X = 0;
const Y = 8;
const DX = 16;
const DY = 24;
const LENGTH = 32;
const REACH = 40;
const LEFT = 48;
const RIGHT = 56;
const TOP = 64;
const BOTTOM = 72;
const PEAKS = 80;
const SEGMENT_BYTES = 104;

/** These two are SPOT_REACH in spot.ts, and LEVEL in the twin. */
const SPOT_REACH: f32 = 3.5;
const LEVEL: f64 = 1e-6;
/** A row is never this wide. */
const ENDLESS: f64 = 1e9;
/** Adding 1.5 × 2⁵² to a whole double leaves it in the lowest 32 bits as an integer. */
const TO_INTEGER: f64 = 6755399441055744;
/** Adding 2¹⁵ to a small float rounds it to a 256th, which is one step of the tables in spot.ts. */
const TO_TABLE_STEP: f32 = 32768;

function multiplyAdd(first: v128, second: v128, constant: f32): v128 {
  return f32x4.add(f32x4.mul(first, second), f32x4.splat(constant));
}

function eighthPower(value: v128): v128 {
  const square = f32x4.mul(value, value);
  const fourth = f32x4.mul(square, square);
  return f32x4.mul(fourth, fourth);
}

/** g(y), within the spot's reach. A cubic in y² is fitted to its eighth root, which leaves an error of 0.09 %. */
function gaussian(deviations: v128): v128 {
  const square = f32x4.mul(deviations, deviations);
  const inner = multiplyAdd(square, multiplyAdd(square, f32x4.splat(-2.754578e-5), 1.854176e-3), -6.224516e-2);
  return eighthPower(multiplyAdd(square, inner, 0.999889));
}

/** Φ for a spot that ends at its reach. A quartic is fitted to the eighth root of the tail, with an error of 0.25 %. */
function normal(deviations: v128): v128 {
  const limited = f32x4.pmin(f32x4.abs(deviations), f32x4.splat(SPOT_REACH));
  // A short line is the difference of two close values, so they are taken at the same steps as the twin takes them.
  const distance = f32x4.sub(f32x4.add(limited, f32x4.splat(TO_TABLE_STEP)), f32x4.splat(TO_TABLE_STEP));
  const inner = multiplyAdd(distance, multiplyAdd(distance, f32x4.splat(1.940845e-4), 4.531428e-3), -3.926617e-2);
  const root = multiplyAdd(distance, multiplyAdd(distance, inner, -8.789095e-2), 0.9167736);
  const tail = f32x4.pmax(f32x4.sub(eighthPower(root), f32x4.splat(2.3332e-4)), f32x4.splat(0));
  // This is the tail before the centre, and one minus the tail after it.
  const isAfter = f32x4.gt(deviations, f32x4.splat(0));
  return f32x4.abs(f32x4.sub(v128.and(isAfter, f32x4.splat(1)), tail));
}

function wholeNumberAt(address: usize): i32 {
  return reinterpret<i64>(load<f64>(address) + TO_INTEGER) as i32;
}

function peakOf(segment: usize, plane: usize): v128 {
  return f32x4.splat(load<f64>(segment + 8 * plane, PEAKS) as f32);
}

/** Keeps the lanes up to the one that has the row's last texel. */
function withinRow(shares: v128, lastLane: i32): v128 {
  return v128.and(shares, i32x4.gt_s(i32x4.splat(lastLane), i32x4(-1, 0, 1, 2)));
}

function addAt(texels: usize, shares: v128, peak: v128): void {
  v128.store(texels, f32x4.add(v128.load(texels), f32x4.mul(shares, peak)));
}

function addToOthers(texels: usize, shares: v128, segment: usize, planeCount: i32, planeBytes: usize): void {
  addAt(texels + planeBytes, shares, peakOf(segment, 1));
  if (planeCount > 2) addAt(texels + 2 * planeBytes, shares, peakOf(segment, 2));
}

function paintDot(segment: usize, planes: usize, planeCount: i32, planeBytes: usize, width: i32, sigma: f64): void {
  const perTexel = (1 / sigma) as f32;
  const left = wholeNumberAt(segment + LEFT);
  const right = wholeNumberAt(segment + RIGHT);
  const top = wholeNumberAt(segment + TOP);
  const bottom = wholeNumberAt(segment + BOTTOM);
  const firstPeak = peakOf(segment, 0);
  let column = left;
  do {
    const aside = f32x4.add(f32x4.splat(((column as f64) - load<f64>(segment, X)) as f32), f32x4(0, 1, 2, 3));
    const columnShares = withinRow(gaussian(f32x4.mul(aside, f32x4.splat(perTexel))), right - column);
    let down = (load<f64>(segment, TOP) - load<f64>(segment, Y)) as f32;
    let row = top;
    do {
      const shares = f32x4.mul(columnShares, gaussian(f32x4.splat(down * perTexel)));
      const texels = planes + 4 * (row * width + column);
      addAt(texels, shares, firstPeak);
      if (planeCount > 1) addToOthers(texels, shares, segment, planeCount, planeBytes);
      down++;
    } while (++row <= bottom);
    column += 4;
  } while (column <= right);
}

/** Φ(x) − Φ(x − L). It is the same from either end, so `inside` is the distance from the nearer one. */
function lengthwise(along: v128, length: f32): v128 {
  const inside = f32x4.pmin(along, f32x4.sub(f32x4.splat(length), along));
  if (!v128.any_true(f32x4.lt(inside, f32x4.splat(SPOT_REACH)))) return f32x4.splat(1);
  const share = normal(inside);
  // The farther end matters only on a short line.
  return length < 2 * SPOT_REACH ? f32x4.sub(share, normal(f32x4.sub(inside, f32x4.splat(length)))) : share;
}

function paintLine(segment: usize, planes: usize, planeCount: i32, planeBytes: usize, width: i32, sigma: f64): void {
  const x = load<f64>(segment, X);
  const dx = load<f64>(segment, DX);
  const dy = load<f64>(segment, DY);
  const length = load<f64>(segment, LENGTH);
  const perLength = 1 / (length * sigma);
  const cosine = f32x4.splat((dx * perLength) as f32);
  const sine = f32x4.splat((dy * perLength) as f32);
  const deviations = (length / sigma) as f32;
  const firstPeak = peakOf(segment, 0);

  // The two lanes of these doubles hold a row's first column, and the column after its last.
  const isLevel = abs(dy) < LEVEL;
  const columnsPerRow = isLevel ? 0 : dx / dy;
  const halfWidth = isLevel ? ENDLESS : (load<f64>(segment, REACH) * length) / abs(dy);
  const edges = f64x2(x - halfWidth + 1, x + halfWidth + 1);
  const leftmost = f64x2.splat(load<f64>(segment, LEFT));
  const rightmost = f64x2.splat(load<f64>(segment, RIGHT) + 1);

  const bottom = wholeNumberAt(segment + BOTTOM);
  let down = load<f64>(segment, TOP) - load<f64>(segment, Y);
  let row = wholeNumberAt(segment + TOP);
  do {
    const unclipped = f64x2.floor(f64x2.add(edges, f64x2.splat(down * columnsPerRow)));
    const columns = f64x2.pmin(f64x2.pmax(unclipped, leftmost), rightmost);
    const integers = f64x2.add(columns, f64x2.splat(TO_INTEGER));
    const last = i32x4.extract_lane(integers, 2) - 1;
    const downs = f32x4.splat(down as f32);
    let aside = f32x4.add(f32x4.splat((f64x2.extract_lane(columns, 0) - x) as f32), f32x4(0, 1, 2, 3));
    let column = i32x4.extract_lane(integers, 0);
    do {
      const along = f32x4.add(f32x4.mul(aside, cosine), f32x4.mul(downs, sine));
      const across = f32x4.sub(f32x4.mul(aside, sine), f32x4.mul(downs, cosine));
      const shares = withinRow(f32x4.mul(gaussian(across), lengthwise(along, deviations)), last - column);
      aside = f32x4.add(aside, f32x4.splat(4));
      const texels = planes + 4 * (row * width + column);
      addAt(texels, shares, firstPeak);
      if (planeCount > 1) addToOthers(texels, shares, segment, planeCount, planeBytes);
      column += 4;
    } while (column <= last);
    down++;
  } while (++row <= bottom);
}

/**
 * Makes a linked list of the segments that begin in each row. `rowLists` has the first link for each row, and `links`
 * the link that follows each segment. A link is a segment's index plus one, and 0 ends a list.
 */
function listByRow(segments: usize, count: i32, rowLists: usize, links: usize): void {
  for (let index = count - 1; index >= 0; index--) {
    const list = rowLists + 4 * wholeNumberAt(segments + index * SEGMENT_BYTES + TOP);
    store<i32>(links + 4 * index, load<i32>(list));
    store<i32>(list, index + 1);
  }
}

/**
 * Adds the light of `count` segments to one, two or three planes, which start `planeBytes` apart.
 * It paints them from the top of the film down, so that the rows in use stay in the processor's cache.
 * `rowLists` and `links` are working memory. The first must hold zeros, and is left so.
 */
export function paintSegments(
  segments: usize,
  count: i32,
  planes: usize,
  planeCount: i32,
  planeBytes: usize,
  width: i32,
  sigma: f64,
  rowLists: usize,
  links: usize,
): void {
  listByRow(segments, count, rowLists, links);
  for (let list = rowLists, unpainted = count; unpainted > 0; list += 4) {
    for (let link = load<i32>(list); link !== 0; link = load<i32>(links + 4 * (link - 1))) {
      const segment = segments + (link - 1) * SEGMENT_BYTES;
      if (load<f64>(segment, LENGTH) === 0) paintDot(segment, planes, planeCount, planeBytes, width, sigma);
      else paintLine(segment, planes, planeCount, planeBytes, width, sigma);
      unpainted--;
    }
    store<i32>(list, 0);
  }
}
