/**
 * The beam's signal: the one way into a tube. It says where the beam is, when, and how hard the guns are driven.
 * Nothing comes back along it, so no controller can read a tube.
 */
import type { Nanoseconds, Rgb } from '../common/units.ts';
import type { ScanPattern } from './scan-pattern.ts';
import type { BeamPath } from './work.ts';

/** What a raster controller sends. `video` has the gun levels of a whole line, and a span is `from` up to `to`. */
export interface RasterSignal {
  beginLine(scanLine: number): void;
  /** The beam passes over a span with these gun levels. */
  scan(scanLine: number, video: Int32Array, from: number, to: number): void;
  /** The beam passes over a span with the same gun levels as in the last frame. */
  rescan(scanLine: number, from: number, to: number): void;
  /** The picture begins again with this timing. `preload` then follows for every line. */
  resynchronize(pattern: ScanPattern): void;
  /** The line is to glow as if it had always had these gun levels, so that a change of settings shows at once. */
  preload(scanLine: number, video: Int32Array): void;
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

/** What the display processor can tell of the display. */
export interface RefreshSource {
  /** Whether the list must be run again for every refresh. */
  readonly repeatsList: boolean;
  /** Refreshes finished since power-on. */
  readonly refreshes: number;
}
