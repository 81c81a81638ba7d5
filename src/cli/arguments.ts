import { InputError } from '../../hardware/common/input-error.ts';
import { type Nanoseconds, SECOND } from '../../hardware/common/units.ts';

const UNITS: Readonly<Record<string, Nanoseconds>> = {
  ns: 1,
  us: 1e3,
  µs: 1e3,
  μs: 1e3,
  ms: 1e6,
  s: SECOND,
  min: 60 * SECOND,
  h: 3600 * SECOND,
};

/** Returns a parser for a flag that takes a time with its unit. The time is rounded to whole nanoseconds. */
export function timeFlag(flag: string): (text: string) => Nanoseconds {
  return (text) => {
    const [, number, unit] =
      /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(ns|[uµμm]?s|min|h)?$/.exec(text.trim().toLowerCase()) ?? [];
    if (unit) return Math.round(Number(number) * UNITS[unit]);
    if (number && Number(number) === 0) return 0;
    throw new InputError(`${flag} needs a time from 0 up, with its unit, such as 250us, 8.3ms or 2s, not ${text}.`);
  };
}

export function parsePoint(text: string): { x: number; y: number } {
  const parts = text.split(',').map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  if (parts.length !== 2 || !parts.every(Number.isFinite))
    throw new InputError(`--point needs X,Y, such as 320,240, not ${text}.`);
  return { x: parts[0], y: parts[1] };
}
