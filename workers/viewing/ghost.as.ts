/** The raster's ghost in SIMD. `addGhostOfLine` in ghost.ts is its twin. */
import { gatherByLane, levelsOfValues } from '../../hardware/common/gather.as';

/** (5 red + 8 green + 3 blue) / 16. Each half of a lane holds one level, and one instruction weighs and adds both. */
function greysOf(levels: v128): v128 {
  const redAndBlue = i32x4.dot_i16x8_s(v128.and(levels, i32x4.splat(0xff00ff)), i32x4.splat((5 << 16) | 3));
  const green = i32x4.shl(i16x8.shr_u(levels, 8), 3);
  return i32x4.shr_u(i32x4.add(redAndBlue, green), 4);
}

export function addGhostOfLine(
  values: usize,
  planeMask: u32,
  colours: usize,
  ghostOfGrey: usize,
  words: usize,
  count: i32,
): void {
  let previous = i32x4.splat(-1);
  let ghost = previous;
  for (let at: usize = 0; at < usize(4 * count); at += 16) {
    const value = v128.load(values + at);
    // Most pictures are runs of one colour.
    if (v128.any_true(v128.xor(value, previous))) {
      previous = value;
      ghost = gatherByLane(ghostOfGrey, greysOf(levelsOfValues(colours, values + at, planeMask)));
    }
    v128.store(words + at, i8x16.max_u(v128.load(words + at), ghost));
  }
}
