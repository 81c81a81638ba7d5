/** A kernel for testing blocks: multiplies floats, four at a time. */
export function scale(values: usize, count: i32, factor: f32): void {
  for (let at = values; at < values + 4 * count; at += 16) {
    v128.store(at, f32x4.mul(v128.load(at), f32x4.splat(factor)));
  }
}
