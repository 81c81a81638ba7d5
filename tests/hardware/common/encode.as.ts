import { levelsOfLight } from '../../../hardware/common/srgb.as';

/** A kernel for testing the encoding: turns floats of linear light into levels. */
export function encode(lights: usize, levels: usize, count: i32): void {
  for (let at: usize = 0; at < usize(4 * count); at += 16) {
    v128.store(levels + at, levelsOfLight(v128.load(lights + at)));
  }
}
