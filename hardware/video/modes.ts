/**
 * This file turns a mode's name or a modeline, and a refresh rate, into the timing that the raster controller follows.
 */

import {
  type AxisTiming,
  lineRateHz,
  linesPerField,
  MAX_MODE_SIDE,
  refreshHz,
  scanLinesOf,
  totalOf,
  type VideoMode,
} from '../bus/video-mode.ts';
import { InputError } from '../common/input-error.ts';
import { didYouMean } from '../common/suggest.ts';
import type { Hertz } from '../common/units.ts';
import { cvtTiming, type Timing } from './cvt.ts';
import { parseModeline } from './modeline.ts';

export const MIN_REFRESH_HZ = 1;
export const MAX_REFRESH_HZ = 240;
export const MAX_MODE_PIXELS = 4096 * 2160;

const DEFAULT_RATE_HZ = 60;
const TELEVISION_ASPECT = 4 / 3;

/**
 * These come from the VESA and CTA tables in Linux's drm_edid.c and edid-decode. The 320x200 and 720x350 modes are
 * derived from BIOS register values.
 */
const STANDARD_MODELINES: Readonly<Record<string, string>> = {
  '640x480@60': '25.175 640 656 752 800 480 490 492 525 -hsync -vsync',
  '640x480@75': '31.5 640 656 720 840 480 481 484 500 -hsync -vsync',
  '320x200@70': '12.5875 320 328 376 400 400 412 414 449 -hsync +vsync',
  '800x600@60': '40 800 840 968 1056 600 601 605 628 +hsync +vsync',
  '1024x768@60': '65 1024 1048 1184 1344 768 771 777 806 -hsync -vsync',
  '1024x768i@87': '44.9 1024 1032 1208 1264 768 768 776 817 +hsync +vsync interlace',
  '1280x1024@60': '108 1280 1328 1440 1688 1024 1025 1028 1066 +hsync +vsync',
  '1920x1080@60': '148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync',
  '720x480i@60': '13.5 720 739 801 858 480 488 494 525 -hsync -vsync interlace',
  '720x576i@50': '13.5 720 732 795 864 576 580 586 625 -hsync -vsync interlace',
  '320x200@60': '7.15909 320 360 440 456 200 224 240 262 +hsync +vsync',
  '720x350@50': '16.257 720 738 873 882 350 350 366 370 +hsync -vsync',
};
/**
 * This mode has 449 lines. A DoubleScan modeline cannot give an odd number, so the table above counts its scan lines.
 */
const DOUBLE_SCANNED_MODE = '320x200@70';

/** These sizes filled a 4:3 tube with pixels that are not square. */
const TELEVISION_SIZES = ['320x200', '640x200', '640x350', '640x400', '720x350', '720x400', '720x480', '720x576'];

/** Televisions and medium-resolution arcade monitors have these line rates, in hertz, and are 4:3 at any resolution. */
const TELEVISION_LINE_RATES = [
  [15_000, 16_600],
  [24_000, 25_500],
];
const TELEVISION_FIELD_RATES = [45, 65];
/**
 * VGA tubes were 4:3 too, but wide screens share their line rate. A mode within `SCREEN_ASPECTS` keeps its own shape.
 */
const VGA_LINE_RATES = [30_000, 32_000];
const SCREEN_ASPECTS = [1.2, 2.4];

export const MODE_NAMES: readonly string[] = Object.freeze(Object.keys(STANDARD_MODELINES));
export const CLASSROOM_MODE_NAMES: readonly string[] = Object.freeze(['16x12', '32x24', '64x48', '160x120']);

interface ModeSettings {
  readonly mode: string;
  /** A modeline overrides `mode`. */
  readonly modeline: string | null;
  /** The rate is in fields a second. It changes the pixel clock, and keeps the numbers of dots and lines. */
  readonly refresh: Hertz | null;
}

export function resolveMode({ mode, modeline, refresh }: ModeSettings): VideoMode {
  const own = modeline === null ? modeNamed(mode) : modeOfLine(modeline);
  if (refresh !== null) checkRate(refresh, 'The refresh rate is');
  else if (modeline !== null) checkRate(Number(refreshHz(own).toPrecision(6)), 'Modeline: its refresh rate comes to');
  const resolved = refresh === null ? own : atRate(own, refresh);
  Object.freeze(resolved.horizontal);
  Object.freeze(resolved.vertical);
  return Object.freeze(resolved);
}

function modeOfLine(modeline: string): VideoMode {
  const timing = parseModeline(modeline);
  checkSize(timing.width, timing.height);
  const mode = { ...timing, aspect: aspectOf(timing.width, timing.height) };
  checkScanLines(mode);
  return fillsTelevision(mode) ? { ...mode, aspect: TELEVISION_ASPECT } : mode;
}

/** A modeline does not give the screen's shape, but its rates show which tube it was written for. */
function fillsTelevision(mode: VideoMode): boolean {
  const isWithin = (value: number, [lowest, highest]: number[]): boolean => value >= lowest && value <= highest;
  const lineRate = lineRateHz(mode);
  if (isWithin(lineRate, VGA_LINE_RATES)) return !isWithin(mode.aspect, SCREEN_ASPECTS);
  return (
    isWithin(refreshHz(mode), TELEVISION_FIELD_RATES) &&
    TELEVISION_LINE_RATES.some((rates) => isWithin(lineRate, rates))
  );
}

function modeNamed(typed: string): VideoMode {
  const name = typed.slice(0, 60).toLowerCase().replace(/\s/g, '').replace('×', 'x').replace(/hz$/, '');
  if (MODE_NAMES.includes(name)) return standardMode(name);
  const parts = /^(\d+)x(\d+)(i?)(?:@(\d+(?:\.\d+)?))?$/.exec(name);
  if (!parts) {
    const advice = didYouMean(name, MODE_NAMES) || ' Write WxH or WxH@Hz, such as 800x600@75.';
    throw new InputError(`"${typed.slice(0, 60)}" is not a video mode.${advice}`);
  }
  const [, width, height, interlaced, rate] = parts;
  if (interlaced) return interlacedMode(name);
  return computedMode(name, Number(width), Number(height), Number(rate ?? DEFAULT_RATE_HZ));
}

function standardMode(name: string): VideoMode {
  const mode = { ...modeOfLine(STANDARD_MODELINES[name]), name };
  if (name !== DOUBLE_SCANNED_MODE) return mode;
  return { ...mode, height: mode.height / 2, doubleScan: true, aspect: TELEVISION_ASPECT };
}

function interlacedMode(name: string): VideoMode {
  const known = MODE_NAMES.filter((standard) => standard.includes('i'));
  const standard = known.find((candidate) => candidate.startsWith(`${name}@`));
  if (standard) return standardMode(standard);
  throw new InputError(
    `There is no interlaced mode ${name}. Choose ${known.join(', ')} and set its refresh rate, or give a modeline.`,
  );
}

function computedMode(name: string, width: number, height: number, rateHz: Hertz): VideoMode {
  checkSize(width, height);
  checkRate(rateHz, `The refresh rate of ${name} is`);
  const classroom = rateHz === DEFAULT_RATE_HZ && CLASSROOM_MODE_NAMES.includes(`${width}x${height}`);
  const mode: VideoMode = {
    name,
    width,
    height,
    ...((classroom ? null : cvtTiming(width, height, rateHz)) ?? classroomTiming(width, height, rateHz)),
    interlaced: false,
    doubleScan: false,
    vScan: 1,
    hSyncPositive: false,
    vSyncPositive: true,
    aspect: aspectOf(width, height),
  };
  // CVT rounds the clock down to a quarter of a MHz, which can bring a small, slow mode's clock to almost zero.
  return refreshHz(mode) < MIN_REFRESH_HZ ? atRate(mode, rateHz) : mode;
}

/**
 * The front porch is a sixteenth of the picture, and the sync and back porch an eighth each, so that they are easy to
 * see.
 */
function classroomTiming(width: number, height: number, rateHz: Hertz): Timing {
  const timingOf = (active: number): AxisTiming => {
    const part = (share: number): number => Math.max(1, Math.round(active * share));
    return { active, frontPorch: part(1 / 16), sync: part(1 / 8), backPorch: part(1 / 8) };
  };
  const [horizontal, vertical] = [timingOf(width), timingOf(height)];
  return { pixelClockHz: rateHz * totalOf(horizontal) * totalOf(vertical), horizontal, vertical };
}

function atRate(mode: VideoMode, rateHz: Hertz): VideoMode {
  return { ...mode, pixelClockHz: rateHz * totalOf(mode.horizontal) * linesPerField(mode) };
}

function aspectOf(width: number, height: number): number {
  return TELEVISION_SIZES.includes(`${width}x${height}`) ? TELEVISION_ASPECT : width / height;
}

function checkSize(width: number, height: number): void {
  if (width < 1 || height < 1) throw new InputError(`A mode of ${width}x${height} has no pixels.`);
  if (Math.max(width, height) > MAX_MODE_SIDE || width * height > MAX_MODE_PIXELS) {
    const limit = `${MAX_MODE_SIDE} pixels a side and ${MAX_MODE_PIXELS.toLocaleString('en')} in all`;
    throw new InputError(`A mode of ${width}x${height} is too large: the limit is ${limit}.`);
  }
}

/** The tube keeps light for every scan line, so VScan may make no more than the largest double-scanned mode has. */
function checkScanLines(mode: VideoMode): void {
  const most = Math.min(2 * MAX_MODE_SIDE, Math.floor((2 * MAX_MODE_PIXELS) / mode.width));
  if (scanLinesOf(mode) <= most) return;
  throw new InputError(`Modeline: VScan makes ${scanLinesOf(mode)} lit lines, and the limit at this width is ${most}.`);
}

function checkRate(rateHz: Hertz, subject: string): void {
  if (rateHz >= MIN_REFRESH_HZ && rateHz <= MAX_REFRESH_HZ) return;
  throw new InputError(`${subject} ${rateHz} Hz, but the tube takes ${MIN_REFRESH_HZ} to ${MAX_REFRESH_HZ} Hz.`);
}
