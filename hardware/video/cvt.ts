/**
 * This file calculates VESA's Coordinated Video Timings with CRT blanking, rounded as X.Org's `cvt` rounds them. It
 * leaves out reduced blanking, margins and interlace.
 */

import type { AxisTiming, VideoMode } from '../bus/video-mode.ts';
import type { Hertz } from '../common/units.ts';

export type Timing = Pick<VideoMode, 'pixelClockHz' | 'horizontal' | 'vertical'>;

const CELL_DOTS = 8;
const CLOCK_STEP_HZ = 250e3;
const FRONT_PORCH_LINES = 3;
/** The standard asks for 6; `cvt` allows 3. */
const LEAST_BACK_PORCH_LINES = 3;
const VERTICAL_RETRACE_US = 550;
const SYNC_PERCENT = 8;

/** The length of the vertical sync pulse tells the monitor the picture's shape. */
const SYNC_LINES_OF_SHAPE = [
  { across: 4, down: 3, lines: 4 },
  { across: 16, down: 9, lines: 5 },
  { across: 16, down: 10, lines: 6 },
  { across: 5, down: 4, lines: 7 },
  { across: 15, down: 9, lines: 7 },
];
const SYNC_LINES_OF_OTHER_SHAPES = 10;

/** `cvt` keeps its values in 32-bit floats, which now and then decides a rounding. */
const single = Math.fround;

const roundDown = (value: number, step: number): number => Math.floor(value / step) * step;

/**
 * CVT counts a line in cells of 8 dots. The dots that fill out the last cell join the front porch, so that the picture
 * is exactly `width` wide. Gives null for a picture so small that the formulas leave it no sync pulse.
 */
export function cvtTiming(width: number, height: number, rateHz: Hertz): Timing | null {
  const cellsWidth = Math.ceil(width / CELL_DOTS) * CELL_DOTS;
  const lineUs = single(single(1e6 / single(rateHz) - VERTICAL_RETRACE_US) / (height + FRONT_PORCH_LINES));
  const blankDots = blankDotsOf(cellsWidth, lineUs);
  const totalDots = cellsWidth + blankDots;
  const syncEnd = cellsWidth + blankDots / 2;
  const syncStart = roundDown(syncEnd - Math.floor((totalDots * SYNC_PERCENT) / 100), CELL_DOTS) + CELL_DOTS;
  if (syncStart < cellsWidth || syncStart >= syncEnd) return null;
  return {
    pixelClockHz: roundDown((totalDots * 1e6) / lineUs, CLOCK_STEP_HZ),
    horizontal: { active: width, frontPorch: syncStart - width, sync: syncEnd - syncStart, backPorch: blankDots / 2 },
    vertical: verticalTiming(cellsWidth, height, lineUs),
  };
}

/** The retrace needs a larger share of each line as the lines get faster. */
function blankDotsOf(width: number, lineUs: number): number {
  const percent = Math.max(20, single(30 - single(300 * lineUs) / 1000));
  return roundDown(single(width * percent) / (100 - percent), 2 * CELL_DOTS);
}

function verticalTiming(width: number, height: number, lineUs: number): AxisTiming {
  const shape = SYNC_LINES_OF_SHAPE.find(({ across, down }) => height % down === 0 && width * down === height * across);
  const sync = shape?.lines ?? SYNC_LINES_OF_OTHER_SHAPES;
  const retraceLines = Math.floor(VERTICAL_RETRACE_US / lineUs) + 1;
  const backPorch = Math.max(LEAST_BACK_PORCH_LINES, retraceLines - sync);
  return { active: height, frontPorch: FRONT_PORCH_LINES, sync, backPorch };
}
