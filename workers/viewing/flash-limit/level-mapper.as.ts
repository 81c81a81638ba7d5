/** Passes each gun's level through a table of 256 bytes. Its plain twin is `mapLevels` in level-mapper.ts. */
import { isSame } from './colour-measures.as';

function mapPixel(at: usize, levels: usize): void {
  const red = i32(load<u8>(levels + load<u8>(at)));
  const green = i32(load<u8>(levels + load<u8>(at, 1)));
  const blue = i32(load<u8>(levels + load<u8>(at, 2)));
  store<i32>(at, 0xff000000 | red | (green << 8) | (blue << 16));
}

/** SIMD cannot look up so large a table. It serves here to pass quickly over runs of one colour. */
export function mapAll(words: usize, count: i32, levels: usize): void {
  const end = words + 4 * count;
  for (let at = words; at < end; ) {
    const input = v128.load(at);
    for (let pixel = 0; pixel < 16; pixel += 4) mapPixel(at + pixel, levels);
    at += 16;
    if (!isSame(v128.load(at), input)) continue;
    const output = v128.load(at - 16);
    for (; at < end && isSame(v128.load(at), input); at += 16) v128.store(at, output);
  }
}
