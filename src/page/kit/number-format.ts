/** These functions format numbers for the page. */
import type { Hertz, Nanoseconds } from '../../../hardware/common/units.ts';

const formats = new Map<number, Intl.NumberFormat>();
const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });

export const formatCount = (value: number): string => whole.format(value).replace('-', '−');

/** Rounds to this many significant digits, but keeps every digit before the point. */
export function formatNumber(value: number, digits = 3): string {
  if (Math.abs(value) >= 10 ** (digits - 1)) return formatCount(value);
  if (!formats.has(digits)) formats.set(digits, new Intl.NumberFormat('en', { maximumSignificantDigits: digits }));
  return (formats.get(digits) as Intl.NumberFormat).format(value + 0).replace('-', '−');
}

/** Each of the `units` is a thousand times the one before. */
function withUnit(value: number, units: readonly string[], digits: number): string {
  const rounded = Number(Math.abs(value).toPrecision(digits));
  const power = Math.max(0, Math.min(units.length - 1, Math.floor(Math.log10(rounded || 1) / 3)));
  return `${formatNumber(value / 1000 ** power, digits)}\u00a0${units[power]}`;
}

export const formatTime = (timeNs: Nanoseconds, digits = 3): string =>
  withUnit(timeNs, ['ns', 'µs', 'ms', 's'], digits);
export const formatRate = (rate: Hertz, digits = 3): string => withUnit(rate, ['Hz', 'kHz', 'MHz', 'GHz'], digits);
export const formatBytes = (bytes: number): string => `${formatCount(bytes)}\u00a0${bytes === 1 ? 'byte' : 'bytes'}`;
export const formatShare = (share: number, digits = 3): string => `${formatNumber(100 * share, digits)}\u00a0%`;

export function formatSpeed(speed: number): string {
  if (speed > 0.995) return 'real time';
  return speed > 0.1 ? `${formatNumber(speed, 2)}×` : `1/${formatCount(Number((1 / speed).toPrecision(2)))}×`;
}
