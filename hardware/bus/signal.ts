/**
 * The beam's signal: the one way into a tube. It says where the beam is, when, and how hard the guns are driven.
 * Nothing comes back along it, so no controller can read a tube.
 */
import type { Nanoseconds, Rgb } from '../common/units.ts';
import type { ScanPattern } from './scan-pattern.ts';
import type { BeamPath } from './work.ts';

/**
 * The gun levels of one line, as pixel values with the colours that they stand for. In this form the tube can look
 * them up in the loop that stores them. The arrays belong to the sender, and hold only until the call returns.
 */
export interface Video {
  readonly values: Int32Array;
  /** Only these bits of a value count. */
  readonly planeMask: number;
  /** The gun levels of each value, or null where a value is its own gun levels. */
  readonly colours: Int32Array | null;
  /** Changes whenever `colours` does, so that a receiver knows when to copy them again. It is never negative. */
  readonly coloursVersion: number;
}

/** The gun levels in one column of a line of video. */
export function levelsOfValue({ values, planeMask, colours }: Video, x: number): Rgb {
  return colours ? colours[values[x] & planeMask] : values[x] & planeMask;
}

/** What a raster controller sends. A span is the columns from `from` up to `to`. */
export interface RasterSignal {
  beginLine(scanLine: number): void;
  /** The beam passes over a span with these gun levels. */
  scan(scanLine: number, video: Video, from: number, to: number): void;
  /** The beam passes over a span with the same gun levels as in the last frame. */
  rescan(scanLine: number, from: number, to: number): void;
  /** The picture begins again with this timing. `preload` then follows for every line. */
  resynchronize(pattern: ScanPattern): void;
  /** The line is to glow as if it had always had these gun levels, so that a change of settings shows at once. */
  preload(scanLine: number, video: Video): void;
}

/** A straight movement of a vector beam, in pixels. A beam at rest has both ends in one place. */
export interface Movement {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  readonly startNs: Nanoseconds;
  readonly endNs: Nanoseconds;
}

/** What a vector generator sends. A pass is one run of the list. */
export interface VectorSignal {
  beginPass(nowNs: Nanoseconds): void;
  /**
   * A lit movement begins.
   * @param chargePerNs the beam current, as the screen widths of line that it lights fully in a nanosecond
   */
  stroke(movement: Movement, colour: Rgb, chargePerNs: number): void;
  endPass(): void;
  /** The erase pulse, which only a storage tube takes notice of. */
  erase(nowNs: Nanoseconds, durationNs: Nanoseconds): void;
}

/** Something held against the glass that sees the beam go by: a light pen. */
export interface BeamSensor {
  /** False where `seeRow` would see nothing, so that the video of the row need not be worked out. */
  watchesRow(y: number): boolean;
  seeRow(y: number, video: Int32Array, from: number, to: number): void;
  seeStroke(movement: Movement, path: BeamPath): void;
}

/** What the drawing unit needs of a raster controller before it changes the lookup table in mid-line. */
export interface ScanOut {
  /** Sends the guns every pixel of this line that begins before an instant. */
  scanBefore(timeNs: Nanoseconds): void;
}

/** What the display processor can know about the display. */
export interface RefreshSource {
  /** Whether the list must be run again for every refresh. */
  readonly repeatsList: boolean;
  /** Refreshes finished since power-on. */
  readonly refreshes: number;
}
