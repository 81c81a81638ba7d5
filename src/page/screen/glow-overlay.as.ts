/** Enlarges the glow and lays it over a picture. glow-overlay.ts holds the plain twin, and builds the tables. */

/** Blends 8-bit levels in 16-bit lanes. `share` is that of `second`, in 256ths. */
function blend(first: v128, second: v128, share: v128): v128 {
  const sum = i16x8.add(i16x8.shl(first, 8), i16x8.mul(i16x8.sub(second, first), share));
  return i16x8.shr_u(i16x8.add(sum, i16x8.splat(128)), 8);
}

/** Stretches each row of the glow to the picture's width, with 16 bits for each level. */
export function widen(glow: usize, columns: i32, rows: i32, places: usize, width: i32, widened: usize): void {
  for (let row = 0; row < rows; row++, glow += 4 * columns) {
    for (let x = 0; x < width; x++, widened += 8) {
      const place = load<i32>(places + 4 * x);
      const pair = v128.load8x8_u(glow + 4 * (place >> 8));
      const second = i64x2.shuffle(pair, pair, 1, 1);
      v128.store64_lane(widened, blend(pair, second, i16x8.splat(i16(place & 255))), 0);
    }
  }
}

/** Each gun of each pixel keeps the brighter of its own level and the glow's. */
export function lighten(widened: usize, places: usize, words: usize, width: i32, height: i32): void {
  const rowBytes = 8 * width;
  for (let y = 0; y < height; y++, words += 4 * width) {
    const place = load<i32>(places + 4 * y);
    const share = i16x8.splat(i16(place & 255));
    for (let x = 0, above = widened + rowBytes * (place >> 8); x < width; x += 4, above += 32) {
      const left = blend(v128.load(above), v128.load(above + rowBytes), share);
      const right = blend(v128.load(above, 16), v128.load(above + rowBytes, 16), share);
      let glow = i8x16.narrow_i16x8_u(left, right);
      // The last vector of a row may reach into the next row, which must be left as it is.
      if (x + 4 > width) glow = v128.and(glow, i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(width - x)));
      v128.store(words + 4 * x, i8x16.max_u(v128.load(words + 4 * x), glow));
    }
  }
}
