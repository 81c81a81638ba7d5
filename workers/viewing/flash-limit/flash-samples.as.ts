/** Lays one run of pixels over another, four at a time. Its plain twin is `lighten`. */
export function lightenAll(words: usize, others: usize, count: i32): void {
  for (let at = 0; at < 4 * count; at += 16) {
    v128.store(words + at, i8x16.max_u(v128.load(words + at), v128.load(others + at)));
  }
}
