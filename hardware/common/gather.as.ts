/** Table lookups for kernels. WebAssembly SIMD cannot gather, so each lane is loaded on its own. Entries have 32 bits. */

/** The entries for one byte of each of four neighbouring words. `byte` is the address of that byte in the first word. */
export function gatherByByte(table: usize, byte: usize): v128 {
  let entries = v128.load32_zero(table + 4 * u32(load<u8>(byte)));
  entries = v128.load32_lane(table + 4 * u32(load<u8>(byte, 4)), entries, 1);
  entries = v128.load32_lane(table + 4 * u32(load<u8>(byte, 8)), entries, 2);
  return v128.load32_lane(table + 4 * u32(load<u8>(byte, 12)), entries, 3);
}

/** The entries for the four indices in a vector. */
export function gatherByLane(table: usize, indices: v128): v128 {
  let entries = v128.load32_zero(table + 4 * i32x4.extract_lane(indices, 0));
  entries = v128.load32_lane(table + 4 * i32x4.extract_lane(indices, 1), entries, 1);
  entries = v128.load32_lane(table + 4 * i32x4.extract_lane(indices, 2), entries, 2);
  return v128.load32_lane(table + 4 * i32x4.extract_lane(indices, 3), entries, 3);
}

/** The entries for four neighbouring words, of which only the bits in `mask` count. */
export function gatherByWord(table: usize, words: usize, mask: u32): v128 {
  let entries = v128.load32_zero(table + 4 * (load<u32>(words) & mask));
  entries = v128.load32_lane(table + 4 * (load<u32>(words, 4) & mask), entries, 1);
  entries = v128.load32_lane(table + 4 * (load<u32>(words, 8) & mask), entries, 2);
  return v128.load32_lane(table + 4 * (load<u32>(words, 12) & mask), entries, 3);
}

/** The gun levels of four pixel values. `colours` is 0 where there is no table, and a value is its own gun levels. */
export function levelsOfValues(colours: usize, values: usize, planeMask: u32): v128 {
  return colours === 0 ? v128.and(v128.load(values), i32x4.splat(planeMask)) : gatherByWord(colours, values, planeMask);
}
