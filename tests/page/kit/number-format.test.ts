import { expect, test } from 'vitest';
import { formatNumber, formatRate, formatSpeed, formatTime } from '../../../src/page/kit/number-format.ts';

test.each([
  [formatTime(39.722, 4), '39.72 ns'],
  [formatTime(999.7), '1 µs'],
  [formatTime(16_683_217), '16.7 ms'],
  [formatTime(86_400e9), '86,400 s'],
  [formatTime(0), '0 ns'],
  [formatRate(25_175_000, 6), '25.175 MHz'],
  [formatNumber(-0), '0'],
  [formatNumber(-0.04567), '−0.0457'],
  [formatSpeed(1 / 200), '1/200×'],
  [formatSpeed(0.5), '0.5×'],
])('%s is written as %s', (written, expected) => {
  expect(written.replace('\u00a0', ' ')).toBe(expected);
});
