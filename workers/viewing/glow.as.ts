/** The loops of the glow. glow.ts holds their plain twins. A cell's mean is one vector: red, green, blue and alpha. */

/** Adds up each column of a band of rows, as four 16-bit sums. They have room for 257 rows. */
export function sumColumns(band: usize, width: i32, rowCount: i32, sums: usize): void {
  const rowBytes = 4 * width;
  for (let x = 0; x < width; x += 4) {
    let left = i16x8.splat(0);
    let right = left;
    for (let row = 0, at = band + 4 * x; row < rowCount; row++, at += rowBytes) {
      left = i16x8.add(left, v128.load8x8_u(at));
      right = i16x8.add(right, v128.load8x8_u(at, 8));
    }
    v128.store(sums + 8 * x, left);
    v128.store(sums + 8 * x, right, 16);
  }
}

/** Turns the sums of a band's columns into the means of one row of cells. `lefts` gives each cell's first column. */
export function averageCells(sums: usize, rowCount: i32, lefts: usize, columns: i32, means: usize): void {
  for (let column = 0; column < columns; column++) {
    const left = load<i32>(lefts + 4 * column);
    const right = max(left + 1, load<i32>(lefts + 4 * column, 4));
    let sum = i32x4.splat(0);
    for (let x = left; x < right; x++) sum = i32x4.add(sum, v128.load16x4_u(sums + 8 * x));
    const count = f32x4.splat(f32(rowCount * (right - left)));
    v128.store(means + 16 * column, f32x4.div(f32x4.convert_i32x4_s(sum), count));
  }
}

/** Added at each step of the blur. A mean that halved without end would become subnormal, which is very slow. */
const LEAST_MEAN: f32 = 1e-6;

function blendInto(cell: usize, neighbour: usize): void {
  const sum = f32x4.add(f32x4.add(v128.load(cell), f32x4.splat(LEAST_MEAN)), v128.load(neighbour));
  v128.store(cell, f32x4.mul(sum, f32x4.splat(0.5)));
}

/** Blurs across and then down. The inner loops run over cells that do not depend on each other. */
export function blur(means: usize, columns: i32, rows: i32): void {
  const rowBytes = 16 * columns;
  const end = means + rowBytes * rows;
  for (let column = 1; column < columns; column++) {
    for (let at = means + 16 * column; at < end; at += rowBytes) blendInto(at, at - 16);
  }
  for (let column = columns - 2; column >= 0; column--) {
    for (let at = means + 16 * column; at < end; at += rowBytes) blendInto(at, at + 16);
  }
  for (let at = means + rowBytes; at < end; at += 16) blendInto(at, at - rowBytes);
  for (let at = end - rowBytes - 16; at >= means; at -= 16) blendInto(at, at + rowBytes);
}

/** Adding 2²³ to a float rounds it to a whole number, and leaves that number in the float's lowest byte. */
const ROUNDER: f32 = 8388608;

export function writeLevels(means: usize, count: i32, gain: f32, ceiling: f32, words: usize): void {
  const ceilings = f32x4.splat(ceiling);
  for (let cell = 0; cell < count; cell++) {
    const level = f32x4.mul(v128.load(means + 16 * cell), f32x4.splat(gain));
    const held = f32x4.div(f32x4.mul(ceilings, level), f32x4.add(ceilings, level));
    const rounded = f32x4.add(held, f32x4.splat(ROUNDER));
    const bytes = i8x16.shuffle(rounded, rounded, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12);
    store<i32>(words + 4 * cell, i32x4.extract_lane(bytes, 0) | 0xff000000);
  }
}
