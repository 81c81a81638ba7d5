/** These are the timing calculations that graphics courses set, each with its working. */

import {
  fieldsPerFrame,
  lineRateHz,
  linesPerField,
  refreshHz,
  scanLinesOf,
  totalOf,
  type VideoMode,
} from '../../hardware/bus/video-mode.ts';
import { InputError } from '../../hardware/common/input-error.ts';
import { type Hertz, MICROSECOND, MILLISECOND, type Nanoseconds, SECOND } from '../../hardware/common/units.ts';

/** The beam is dark for these times after each line and after each field. */
export interface Retrace {
  readonly horizontalNs: Nanoseconds;
  readonly verticalNs: Nanoseconds;
}

/**
 * Exercises often give retrace as a share of a whole line's time and of a whole refresh's. Each is from 0 to below 1.
 */
export interface RetraceShares {
  readonly horizontalShare: number;
  readonly verticalShare: number;
}

/** Each retrace is given as a time or as a share. One that is not given is 0. */
export type GivenRetrace = Partial<Retrace & RetraceShares>;

export const MAX_BITS_PER_PIXEL = 128;

export interface TimingQuestion {
  readonly mode: VideoMode;
  /** This counts the bits of a pixel. It may be more than a machine can have, such as 32. */
  readonly planes: number;
  /** Null stands for the mode's own blanking. */
  readonly retrace: GivenRetrace | null;
  /** The memory takes this long to read one pixel. Null leaves the memory's calculations out. */
  readonly accessNs: Nanoseconds | null;
}

export interface TimingCalculation {
  /** The key is the JSON field, which names the value and its unit. */
  readonly key: string;
  readonly value: number;
  readonly label: string;
  readonly working: string;
  /** This is the value as text, rounded and in a suitable unit. */
  readonly answer: string;
}

export const NO_RETRACE: Retrace = Object.freeze({ horizontalNs: 0, verticalNs: 0 });

/** All the calculations start from these values. */
interface Scan extends Retrace {
  readonly width: number;
  /** This counts the lit lines in one refresh. */
  readonly lines: number;
  readonly rateHz: Hertz;
  readonly refreshNs: Nanoseconds;
  readonly lineNs: Nanoseconds;
  readonly pixelNs: Nanoseconds;
  readonly retraceNs: Nanoseconds;
}

const DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 4 });
const RATE_DIGITS = new Intl.NumberFormat('en', { maximumFractionDigits: 3 });
const TIME_UNITS = [
  [SECOND, 's'],
  [MILLISECOND, 'ms'],
  [MICROSECOND, 'µs'],
] as const;

function time(ns: Nanoseconds): string {
  const [size, unit] = TIME_UNITS.find(([least]) => ns >= least) ?? [1, 'ns'];
  return `${DIGITS.format(ns / size)} ${unit}`;
}

const rate = (hz: Hertz): string => `${RATE_DIGITS.format(hz)} Hz`;

const percentage = (share: number): string => `${DIGITS.format(100 * share)} %`;

function bandwidth(bytesPerSecond: number): string {
  if (bytesPerSecond >= 1e6) return `${DIGITS.format(bytesPerSecond / 1e6)} MB/s`;
  return `${DIGITS.format(bytesPerSecond / 1e3)} kB/s`;
}

/** Returns a mode's blanking, porches included, as the two retrace times of a textbook. */
function retraceOf(mode: VideoMode): Retrace {
  return {
    horizontalNs: ((totalOf(mode.horizontal) - mode.width) * SECOND) / mode.pixelClockHz,
    verticalNs: ((linesPerField(mode) - mode.vertical.active) * SECOND) / lineRateHz(mode),
  };
}

export function timingCalculations({ mode, planes, retrace, accessNs }: TimingQuestion): TimingCalculation[] {
  if (!Number.isInteger(planes) || planes < 1 || planes > MAX_BITS_PER_PIXEL) {
    throw new InputError(`The bits a pixel must be a whole number from 1 to ${MAX_BITS_PER_PIXEL}.`);
  }
  const scan = scanOf(mode, retrace ? retraceTimes(mode, retrace) : retraceOf(mode));
  return [
    ...refreshCalculations(scan, mode.interlaced),
    ...shareCalculations(scan, retrace ?? {}),
    ...scanCalculations(scan),
    ...bandwidthCalculations(scan, planes),
    ...(accessNs === null ? [] : accessCalculations(scan, accessNs, retrace ?? retraceOf(mode))),
    frameMemoryCalculation(mode, planes),
  ];
}

const litLinesOfField = (mode: VideoMode): number => scanLinesOf(mode) / fieldsPerFrame(mode);

function retraceTimes(mode: VideoMode, given: GivenRetrace): Retrace {
  const { horizontalShare = 0, verticalShare = 0 } = given;
  if (![horizontalShare, verticalShare].every((share) => share >= 0 && share < 1)) {
    throw new InputError('A retrace must take from 0 % to less than 100 % of the time.');
  }
  const refreshNs = SECOND / refreshHz(mode);
  const verticalNs = given.verticalNs ?? verticalShare * refreshNs;
  const lineNs = Math.max(0, refreshNs - verticalNs) / litLinesOfField(mode);
  return { horizontalNs: given.horizontalNs ?? horizontalShare * lineNs, verticalNs };
}

function scanOf(mode: VideoMode, { horizontalNs, verticalNs }: Retrace): Scan {
  if (!(horizontalNs >= 0 && verticalNs >= 0)) throw new InputError('A retrace time must be 0 or more.');
  const lines = litLinesOfField(mode);
  const rateHz = refreshHz(mode);
  const refreshNs = SECOND / rateHz;
  const retraceNs = lines * horizontalNs + verticalNs;
  if (retraceNs >= refreshNs) {
    throw new InputError(
      `The retraces take ${lines} × ${time(horizontalNs)} + ${time(verticalNs)} = ${time(retraceNs)}, ` +
        `but a refresh at ${rate(rateHz)} lasts only ${time(refreshNs)}: no time is left for the picture.`,
    );
  }
  const lineNs = (refreshNs - verticalNs) / lines;
  const pixelNs = (lineNs - horizontalNs) / mode.width;
  return { width: mode.width, lines, rateHz, refreshNs, horizontalNs, verticalNs, retraceNs, lineNs, pixelNs };
}

function refreshCalculations({ rateHz, refreshNs }: Scan, interlaced: boolean): TimingCalculation[] {
  const calculation = (key: string, label: string, fields: number): TimingCalculation => ({
    key,
    value: (fields * refreshNs) / MILLISECOND,
    label,
    working: `${fields} / ${rate(rateHz)}`,
    answer: time(fields * refreshNs),
  });
  const frame = calculation('frameTimeMs', 'Time per frame', interlaced ? 2 : 1);
  return interlaced ? [frame, calculation('fieldTimeMs', 'Time per field', 1)] : [frame];
}

/** Turns each retrace that was given as a share into a time, which the later calculations use. */
function shareCalculations(scan: Scan, { horizontalShare, verticalShare }: GivenRetrace): TimingCalculation[] {
  const calculation = (
    key: string,
    label: string,
    share: number,
    wholeNs: Nanoseconds,
    whole: string,
  ): TimingCalculation => ({
    key,
    value: (share * wholeNs) / MICROSECOND,
    label,
    working: `${percentage(share)} of a ${whole} of ${time(wholeNs)}`,
    answer: time(share * wholeNs),
  });
  const calculations: TimingCalculation[] = [];
  if (verticalShare)
    calculations.push(calculation('verticalRetraceUs', 'Vertical retrace', verticalShare, scan.refreshNs, 'refresh'));
  if (horizontalShare)
    calculations.push(calculation('horizontalRetraceUs', 'Horizontal retrace', horizontalShare, scan.lineNs, 'line'));
  return calculations;
}

function scanCalculations(scan: Scan): TimingCalculation[] {
  const less = (whole: Nanoseconds, part: Nanoseconds): string =>
    part > 0 ? `(${time(whole)} − ${time(part)})` : time(whole);
  const lost = scan.retraceNs / scan.refreshNs;
  return [
    {
      key: 'lineTimeUs',
      value: scan.lineNs / MICROSECOND,
      label: 'Time per line',
      working: `${less(scan.refreshNs, scan.verticalNs)} / ${scan.lines} lines`,
      answer: time(scan.lineNs),
    },
    {
      key: 'pixelTimeNs',
      value: scan.pixelNs,
      label: 'Time per pixel',
      working: `${less(scan.lineNs, scan.horizontalNs)} / ${scan.width} pixels`,
      answer: time(scan.pixelNs),
    },
    {
      key: 'retraceFraction',
      value: lost,
      label: 'Lost to retrace',
      working: `(${scan.lines} × ${time(scan.horizontalNs)} + ${time(scan.verticalNs)}) / ${time(scan.refreshNs)}`,
      answer: `${(100 * lost).toFixed(1)} %`,
    },
  ];
}

function bandwidthCalculations({ width, lines, rateHz, pixelNs }: Scan, planes: number): TimingCalculation[] {
  const mean = (width * lines * planes * rateHz) / 8;
  const peak = ((planes / 8) * SECOND) / pixelNs;
  return [
    {
      key: 'meanBytesPerSecond',
      value: mean,
      label: 'Memory bandwidth, mean',
      working: `${width} × ${lines} × ${planes} / 8 bytes × ${rate(rateHz)}`,
      answer: bandwidth(mean),
    },
    {
      key: 'peakBytesPerSecond',
      value: peak,
      label: 'Memory bandwidth, in a line',
      working: `${planes} / 8 bytes / ${time(pixelNs)}`,
      answer: bandwidth(peak),
    },
  ];
}

function frameMemoryCalculation({ width, height }: VideoMode, planes: number): TimingCalculation {
  const value = (width * height * planes) / 8;
  const working = `${width} × ${height} × ${planes} / 8`;
  return {
    key: 'frameBytes',
    value,
    label: 'Memory for a frame',
    working,
    answer: `${value.toLocaleString('en')} bytes`,
  };
}

/**
 * A slow memory lengthens the refresh. A retrace that is given as a share grows with it, and one given as a time does
 * not.
 */
function accessCalculations({ width, lines }: Scan, accessNs: Nanoseconds, retrace: GivenRetrace): TimingCalculation[] {
  if (!(accessNs > 0 && Number.isFinite(accessNs))) throw new InputError('The memory access time must be above 0.');
  const calculation = (key: string, label: string, { ns, working }: WorkedTime): TimingCalculation => {
    const value = SECOND / ns;
    const answer = `${value < 10 ? DIGITS.format(value) : value.toFixed(1)} Hz`;
    return { key, value, label, working: `1 / (${working})`, answer };
  };
  const lit = { ns: width * lines * accessNs, working: `${width} × ${lines} × ${time(accessNs)}` };
  const { horizontalNs = 0, verticalNs = 0, horizontalShare, verticalShare } = retrace;
  const withTimes = plus(overLitShare(lit, horizontalShare), lines * horizontalNs + verticalNs);
  const whole = overLitShare(withTimes, verticalShare);
  const bare = calculation('memoryRefreshHz', 'Refresh the memory allows', lit);
  return whole.ns > lit.ns
    ? [bare, calculation('memoryRefreshWithRetraceHz', 'The same, with retrace', whole)]
    : [bare];
}

interface WorkedTime {
  readonly ns: Nanoseconds;
  readonly working: string;
}

function plus(worked: WorkedTime, darkNs: Nanoseconds): WorkedTime {
  return darkNs > 0 ? { ns: worked.ns + darkNs, working: `${worked.working} + ${time(darkNs)}` } : worked;
}

/** Returns the whole time, given the lit time and the share of the whole that the retrace takes. */
function overLitShare(worked: WorkedTime, darkShare = 0): WorkedTime {
  if (darkShare === 0) return worked;
  const dividend = worked.working.includes('+') ? `(${worked.working})` : worked.working;
  return { ns: worked.ns / (1 - darkShare), working: `${dividend} / ${percentage(1 - darkShare)}` };
}
