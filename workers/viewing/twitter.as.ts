/** Interlace twitter in SIMD. `dimLine` in twitter.ts is its twin. `lights` is LIGHT_OF_LEVEL as floats. */
import { gatherByByte } from '../../hardware/common/gather.as';
import { levelsOfLight } from '../../hardware/common/srgb.as';

/** The addresses are those of one channel of four pixels. */
function dimChannel(lights: usize, above: usize, line: usize, below: usize, dip: v128): v128 {
  const light = gatherByByte(lights, line);
  const around = f32x4.mul(f32x4.add(gatherByByte(lights, above), gatherByByte(lights, below)), f32x4.splat(0.5));
  const detail = f32x4.pmax(f32x4.sub(light, around), f32x4.splat(0));
  return levelsOfLight(f32x4.sub(light, f32x4.mul(dip, detail)));
}

export function dimLine(
  lights: usize,
  above: usize,
  line: usize,
  below: usize,
  dip: f32,
  dimmed: usize,
  count: i32,
): void {
  for (let at: usize = 0; at < usize(4 * count); at += 16) {
    let words = v128.load(line + at);
    const darkerNeighbour = i8x16.min_u(v128.load(above + at), v128.load(below + at));
    // Only a channel that is brighter than one of its neighbours can have any detail.
    if (v128.any_true(i8x16.sub_sat_u(words, darkerNeighbour))) {
      words = i32x4.splat(255);
      for (let channel = 2; channel >= 0; channel--) {
        const byte = at + channel;
        const levels = dimChannel(lights, above + byte, line + byte, below + byte, f32x4.splat(dip));
        words = v128.or(i32x4.shl(words, 8), levels);
      }
    }
    v128.store(dimmed + at, words);
  }
}
