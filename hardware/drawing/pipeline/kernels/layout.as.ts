/**
 * Where the kernels find things in their block, in bytes. A kernel file cannot import plain TypeScript, so this repeats
 * the layout of a piece from assembly.ts, and that of the registers from fragment-memory.ts.
 */

export const X: usize = 0;
export const Y: usize = 4;
export const Z: usize = 8;
export const OVER_W: usize = 12;
export const RED: usize = 16;
export const GREEN: usize = 20;
export const BLUE: usize = 24;
export const U: usize = 28;
export const V: usize = 32;
export const CORNER_BYTES: usize = 36;
export const PIECE_BYTES: usize = 3 * CORNER_BYTES;

export const SCISSOR_LEFT: usize = 0;
export const SCISSOR_BOTTOM: usize = 4;
export const SCISSOR_RIGHT: usize = 8;
export const SCISSOR_TOP: usize = 12;
export const ROW_LENGTH: usize = 16;
export const TESTS_DEPTH: usize = 20;
export const CORRECTS_PERSPECTIVE: usize = 24;
export const TEXTURE_WIDTH: usize = 28;
export const TEXTURE_HEIGHT: usize = 32;
export const NEXT_PIECE: usize = 36;
export const NEXT_ROW: usize = 40;
export const TAKEN: usize = 44;
export const PASSED: usize = 48;

/** Corners are stored in single precision, and all work on them is done in double precision. */
export function fieldOf(corner: usize, field: usize): f64 {
  return f64(load<f32>(corner + field));
}
