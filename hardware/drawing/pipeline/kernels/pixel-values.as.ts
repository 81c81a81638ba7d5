/** The search of the cache in pixel-values.ts, whose constants these are. */

const SLOT_BITS = 12;
const PLACES = 16;
const GOLDEN_HASH: u32 = 0x9e3779b1;

/**
 * Replaces each of `count` colours by its pixel value, if the cache has it. Lists the other fragments in `misses`, and
 * gives their number. `placeMask` is 3 with a dither, and 0 without.
 */
export function lookUp(
  pixels: usize,
  colours: usize,
  count: i32,
  placeMask: i32,
  colourInSlot: usize,
  values: usize,
  misses: usize,
): i32 {
  let missCount = 0;
  for (let at = 0; at < count; at++) {
    const colour = load<u32>(colours + 4 * at);
    const pixel = load<i32>(pixels + 4 * at);
    const slot = (colour * GOLDEN_HASH) >>> (32 - SLOT_BITS);
    const place = 4 * ((pixel >> 16) & placeMask) + (pixel & placeMask);
    const value = load<i32>(values + 4 * (slot * PLACES + place));
    if (load<u32>(colourInSlot + 4 * slot) === colour && value >= 0) store<i32>(colours + 4 * at, value);
    else store<i32>(misses + 4 * missCount++, at);
  }
  return missCount;
}
