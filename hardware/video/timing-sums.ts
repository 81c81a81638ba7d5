/** The timing sums that graphics courses set, each with its working. */
import { InputError } from '../input-error.ts';
import { type Hertz, MICROSECOND, MILLISECOND, type Nanoseconds, SECOND } from '../units.ts';
import {
  fieldsPerFrame,
  lineRateHz,
  linesPerField,
  refreshHz,
  scanLinesOf,
  totalOf,
  type VideoMode,
} from './video-mode.ts';

/** The dark time after each line, and after each field. */
export interface Retrace {
  readonly horizontalNs: Nanoseconds;
  readonly verticalNs: Nanoseconds;
}

export interface TimingQuestion {
  readonly mode: VideoMode;
  readonly planes: number;
  /** Null takes the mode's own blanking. */
  readonly retrace: Retrace | null;
  /** The time that the memory takes to give one pixel, or null to leave those sums out. */
  readonly accessNs: Nanoseconds | null;
}

export interface TimingSum {
  /** Names the value and its unit, as a JSON field. */
  readonly key: string;
  readonly value: number;
  readonly label: string;
  readonly working: string;
  /** The value, rounded, in the unit that suits it. */
  readonly answer: string;
}

export const NO_RETRACE: Retrace = Object.freeze({ horizontalNs: 0, verticalNs: 0 });

/** What the sums share. */
interface Scan extends Retrace {
  readonly width: number;
  /** Lit lines in one refresh. */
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

function bandwidth(bytesPerSecond: number): string {
  if (bytesPerSecond >= 1e6) return `${DIGITS.format(bytesPerSecond / 1e6)} MB/s`;
  return `${DIGITS.format(bytesPerSecond / 1e3)} kB/s`;
}

/** A mode's blanking, porches included, as the two retrace times of a textbook. */
function retraceOf(mode: VideoMode): Retrace {
  return {
    horizontalNs: ((totalOf(mode.horizontal) - mode.width) * SECOND) / mode.pixelClockHz,
    verticalNs: ((linesPerField(mode) - mode.vertical.active) * SECOND) / lineRateHz(mode),
  };
}

export function timingSums({ mode, planes, retrace, accessNs }: TimingQuestion): TimingSum[] {
  const scan = scanOf(mode, retrace ?? retraceOf(mode));
  return [
    ...refreshSums(scan, mode.interlaced),
    ...scanSums(scan),
    ...bandwidthSums(scan, planes),
    ...(accessNs === null ? [] : accessSums(scan, accessNs)),
  ];
}

function scanOf(mode: VideoMode, { horizontalNs, verticalNs }: Retrace): Scan {
  if (!(horizontalNs >= 0 && verticalNs >= 0)) throw new InputError('A retrace time must be 0 or more.');
  const lines = scanLinesOf(mode) / fieldsPerFrame(mode);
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

function refreshSums({ rateHz, refreshNs }: Scan, interlaced: boolean): TimingSum[] {
  const sum = (key: string, label: string, fields: number): TimingSum => ({
    key,
    value: (fields * refreshNs) / MILLISECOND,
    label,
    working: `${fields} / ${rate(rateHz)}`,
    answer: time(fields * refreshNs),
  });
  const frame = sum('frameTimeMs', 'Time per frame', interlaced ? 2 : 1);
  return interlaced ? [frame, sum('fieldTimeMs', 'Time per field', 1)] : [frame];
}

function scanSums(scan: Scan): TimingSum[] {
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

function bandwidthSums({ width, lines, rateHz, pixelNs }: Scan, planes: number): TimingSum[] {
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

function accessSums({ width, lines, retraceNs }: Scan, accessNs: Nanoseconds): TimingSum[] {
  if (!(accessNs > 0 && Number.isFinite(accessNs))) throw new InputError('The memory access time must be above 0.');
  const sum = (key: string, label: string, darkNs: Nanoseconds): TimingSum => {
    const value = SECOND / (width * lines * accessNs + darkNs);
    const working = `1 / (${width} × ${lines} × ${time(accessNs)}${darkNs > 0 ? ` + ${time(darkNs)}` : ''})`;
    return { key, value, label, working, answer: `${value < 10 ? DIGITS.format(value) : value.toFixed(1)} Hz` };
  };
  const bare = sum('memoryRefreshHz', 'Refresh the memory allows', 0);
  return retraceNs > 0 ? [bare, sum('memoryRefreshWithRetraceHz', 'The same, with retrace', retraceNs)] : [bare];
}
