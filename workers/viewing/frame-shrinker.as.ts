/**
 * Shrinks a picture in linear light, one new row at a time. Its plain twin is `shrink` in software/imaging/shrink.ts.
 * Light is a 15-bit whole number here, and frame-shrinker.ts builds the tables.
 */

/**
 * The light of sixteen levels. SIMD can look up only tables of sixteen bytes, so the sRGB curve is taken as sixteen
 * straight segments. A level's high four bits choose its segment, and its low four bits say how far along it lies.
 * @param isLastHalf whether to give the last eight lights or the first eight
 */
function lightsOf(levels: v128, slopes: v128, lowBytes: v128, highBytes: v128, isLastHalf: bool): v128 {
  const segment = i8x16.shr_u(levels, 4);
  const along = v128.and(levels, i8x16.splat(15));
  const slope = i8x16.swizzle(slopes, segment);
  const start = joinBytes(i8x16.swizzle(lowBytes, segment), i8x16.swizzle(highBytes, segment), isLastHalf);
  const zero = i8x16.splat(0);
  return i16x8.add(start, i16x8.mul(joinBytes(slope, zero, isLastHalf), joinBytes(along, zero, isLastHalf)));
}

/** Makes eight 16-bit numbers from half of sixteen low bytes and half of sixteen high bytes. */
function joinBytes(low: v128, high: v128, isLastHalf: bool): v128 {
  return isLastHalf
    ? i8x16.shuffle(low, high, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31)
    : i8x16.shuffle(low, high, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

/**
 * Finds the mean light of each column of some rows, as four 16-bit numbers. Each row adds its share of its difference
 * from the first row. A flat colour then stays exact, and a row that equals the first costs almost nothing.
 */
export function blendDown(rows: usize, width: i32, rowCount: i32, shares: usize, segments: usize, lights: usize): void {
  const slopes = v128.load(segments);
  const lowBytes = v128.load(segments, 16);
  const highBytes = v128.load(segments, 32);
  const rowBytes = 4 * width;
  for (let x = 0; x < width; x += 4) {
    const top = v128.load(rows + 4 * x);
    const topLeft = lightsOf(top, slopes, lowBytes, highBytes, false);
    const topRight = lightsOf(top, slopes, lowBytes, highBytes, true);
    let left = topLeft;
    let right = topRight;
    for (let row = 1, at = rows + 4 * x + rowBytes; row < rowCount; row++, at += rowBytes) {
      const levels = v128.load(at);
      if (!v128.any_true(v128.xor(levels, top))) continue;
      const share = v128.load16_splat(shares + 2 * row);
      const moreLeft = i16x8.sub(lightsOf(levels, slopes, lowBytes, highBytes, false), topLeft);
      const moreRight = i16x8.sub(lightsOf(levels, slopes, lowBytes, highBytes, true), topRight);
      left = i16x8.add(left, i16x8.q15mulr_sat_s(moreLeft, share));
      right = i16x8.add(right, i16x8.q15mulr_sat_s(moreRight, share));
    }
    v128.store(lights + 8 * x, left);
    v128.store(lights + 8 * x, right, 16);
  }
}

/** Weights two neighbouring columns by their two shares, and gives a 32-bit sum for each gun. */
function weighPair(lights: usize, shares: usize): v128 {
  const pair = v128.load(lights);
  const byGun = i8x16.shuffle(pair, pair, 0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15);
  return i32x4.dot_i16x8_s(byGun, v128.load32_splat(shares));
}

/** Finishes a new row. Each new pixel has a first column in `firsts`, and `taps` shares, which is an even number. */
export function blendAcross(
  lights: usize,
  firsts: usize,
  shares: usize,
  taps: i32,
  levels: usize,
  words: usize,
  width: i32,
): void {
  for (let x = 0; x < width; x++, shares += 2 * taps) {
    const first = lights + 8 * load<i32>(firsts + 4 * x);
    let sum = i32x4.add(i32x4.splat(1 << 14), weighPair(first, shares));
    for (let tap = 2; tap < taps; tap += 2) sum = i32x4.add(sum, weighPair(first + 8 * tap, shares + 2 * tap));
    // Rounding in `blendDown` can leave a light just under zero.
    const light = i32x4.shr_u(i32x4.max_s(sum, i32x4.splat(0)), 15);
    const red = i32(load<u8>(levels + i32x4.extract_lane(light, 0)));
    const green = i32(load<u8>(levels + i32x4.extract_lane(light, 1)));
    const blue = i32(load<u8>(levels + i32x4.extract_lane(light, 2)));
    store<i32>(words + 4 * x, 0xff000000 | red | (green << 8) | (blue << 16));
  }
}
