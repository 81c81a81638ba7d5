/** This is simulated time. The machine's clock counts whole nanoseconds, which a double holds exactly for 104 days. */
export type Nanoseconds = number;
export type Hertz = number;
/** A colour is 0xRRGGBB. Each gun's level runs from 0 to 255, and is sRGB-encoded, not linear. */
export type Rgb = number;

export const MICROSECOND: Nanoseconds = 1e3;
export const MILLISECOND: Nanoseconds = 1e6;
export const SECOND: Nanoseconds = 1e9;

/** Rounds to the nearest whole number, with halves upward. It never returns −0. */
export function roundHalfUp(value: number): number {
  return Math.round(value) + 0;
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value));
}
