import type { Hertz } from '../common/units.ts';

/** The limit is in pixels. */
export const MAX_MODE_SIDE = 4096;

/** These are the lengths of the four phases of a line, in dots, or of a field, in lines. */
export interface AxisTiming {
  readonly active: number;
  readonly frontPorch: number;
  readonly sync: number;
  readonly backPorch: number;
}

export interface VideoMode {
  readonly name: string;
  /** The width and the height are those of the frame buffer, in pixels. */
  readonly width: number;
  readonly height: number;
  readonly pixelClockHz: Hertz;
  readonly horizontal: AxisTiming;
  /**
   * This times one field, in scan lines, of which a row may have several. An interlaced field lasts half a line more.
   */
  readonly vertical: AxisTiming;
  readonly interlaced: boolean;
  readonly doubleScan: boolean;
  /** Each row is scanned this many times, and twice as many where double-scanned. */
  readonly vScan: number;
  readonly hSyncPositive: boolean;
  readonly vSyncPositive: boolean;
  /** The aspect is the screen's width divided by its height. Pixels need not be square: 320x200 fills a 4:3 tube. */
  readonly aspect: number;
}

export const totalOf = (timing: AxisTiming): number =>
  timing.active + timing.frontPorch + timing.sync + timing.backPorch;

export const fieldsPerFrame = (mode: VideoMode): number => (mode.interlaced ? 2 : 1);

export const linesPerField = (mode: VideoMode): number => totalOf(mode.vertical) + (mode.interlaced ? 0.5 : 0);

export const scansPerRow = (mode: VideoMode): number => (mode.doubleScan ? 2 : 1) * mode.vScan;

/** Returns the number of lit scan lines in a whole frame. */
export const scanLinesOf = (mode: VideoMode): number => mode.height * scansPerRow(mode);

export const lineRateHz = (mode: VideoMode): Hertz => mode.pixelClockHz / totalOf(mode.horizontal);

/** Returns the number of fields a second. */
export const refreshHz = (mode: VideoMode): Hertz => lineRateHz(mode) / linesPerField(mode);

/** Returns the share of time in which the beam is dark. */
export function blankingFraction(mode: VideoMode): number {
  const frameDots = totalOf(mode.horizontal) * linesPerField(mode) * fieldsPerFrame(mode);
  return 1 - (mode.width * scanLinesOf(mode)) / frameDots;
}
