import { expect, test } from 'vitest';
import { blankingFraction, lineRateHz } from '../../hardware/bus/video-mode.ts';
import { MODE_NAMES, resolveMode } from '../../hardware/video/modes.ts';
import { NO_RETRACE, timingCalculations } from '../../src/exercises/timing-calculations.ts';

function sums(name, { refresh = 60, retrace = NO_RETRACE, accessNs = null, planes = 8 } = {}) {
  const mode = resolveMode({ mode: name, modeline: null, refresh });
  return Object.fromEntries(timingCalculations({ mode, planes, retrace, accessNs }).map((sum) => [sum.key, sum]));
}

test('640x480 at 60 Hz with no retrace', () => {
  const { pixelTimeNs, lineTimeUs, frameTimeMs, meanBytesPerSecond } = sums('640x480', { planes: 24 });
  expect([pixelTimeNs.answer, lineTimeUs.answer, frameTimeMs.answer]).toEqual(['54.25 ns', '34.72 µs', '16.67 ms']);
  expect(pixelTimeNs.working).toBe('34.72 µs / 640 pixels');
  expect(meanBytesPerSecond.value).toBeCloseTo(55_296_000, 3);
});

test('1280x1024 at 60 Hz with retraces of 5 µs and 500 µs', () => {
  const { retraceFraction } = sums('1280x1024', { retrace: { horizontalNs: 5000, verticalNs: 500_000 } });
  expect(`${retraceFraction.working} = ${retraceFraction.answer}`).toBe('(1024 × 5 µs + 500 µs) / 16.67 ms = 33.7 %');
});

test('640x480 at 200 ns a pixel', () => {
  expect(sums('640x480', { accessNs: 200 }).memoryRefreshHz.answer).toBe('16.3 Hz');
  const retrace = { horizontalNs: 10_000, verticalNs: 1e6 };
  expect(sums('640x480', { accessNs: 200, retrace }).memoryRefreshWithRetraceHz.value).toBeCloseTo(1 / 0.06724, 9);
});

test.each(MODE_NAMES)('with its own blanking, the sums give back the clock of %s', (name) => {
  const mode = resolveMode({ mode: name, modeline: null, refresh: null });
  const own = sums(name, { refresh: null, retrace: null });
  expect(own.pixelTimeNs.value).toBeCloseTo(1e9 / mode.pixelClockHz, 9);
  expect(own.lineTimeUs.value).toBeCloseTo(1e6 / lineRateHz(mode), 9);
  expect(own.retraceFraction.value).toBeCloseTo(blankingFraction(mode), 12);
  expect(own.peakBytesPerSecond.value).toBeCloseTo(mode.pixelClockHz, 3);
});

test('an interlaced frame is two fields', () => {
  const { frameTimeMs, fieldTimeMs } = sums('720x576i@50', { refresh: null });
  expect([frameTimeMs.answer, fieldTimeMs.answer]).toEqual(['40 ms', '20 ms']);
});

test('impossible times are refused', () => {
  expect(() => sums('640x480', { retrace: { horizontalNs: 40_000, verticalNs: 0 } })).toThrow(/19.2 ms.*only 16.67 ms/);
  expect(() => sums('640x480', { retrace: { horizontalNs: -1, verticalNs: 0 } })).toThrow(/0 or more/);
  expect(() => sums('640x480', { accessNs: 0 })).toThrow(/above 0/);
});

test('1280x1024 at 32 bits a pixel', () => {
  const { frameBytes, meanBytesPerSecond } = sums('1280x1024', { planes: 32 });
  expect(`${frameBytes.working} = ${frameBytes.answer}`).toBe('1280 × 1024 × 32 / 8 = 5,242,880 bytes');
  expect(meanBytesPerSecond.value).toBeCloseTo(314_572_800, 3);
  for (const planes of [0, 2.5, Number.NaN]) expect(() => sums('640x480', { planes })).toThrow(/whole number/);
});

test('retrace as 20 % of each line and 10 % of each refresh leaves 72 % of the time', () => {
  const answers = sums('640x480', { retrace: { horizontalShare: 0.2, verticalShare: 0.1 }, accessNs: 200 });
  expect(answers.pixelTimeNs.value).toBeCloseTo((0.72 * 1e9) / (60 * 640 * 480), 9);
  expect(answers.retraceFraction.value).toBeCloseTo(0.28, 12);
  expect([answers.horizontalRetraceUs.answer, answers.verticalRetraceUs.answer]).toEqual(['6.25 µs', '1.667 ms']);
  expect(answers.memoryRefreshWithRetraceHz.value).toBeCloseTo(0.72 / 0.06144, 9);
});

test('one retrace may be a time and the other a share', () => {
  const retrace = { horizontalNs: 5000, verticalShare: 0.1 };
  const { lineTimeUs, memoryRefreshWithRetraceHz } = sums('640x480', { retrace, accessNs: 200 });
  expect(lineTimeUs.value).toBeCloseTo(15_000 / 480, 9);
  expect(memoryRefreshWithRetraceHz.working).toBe('1 / ((640 × 480 × 200 ns + 2.4 ms) / 90 %)');
  expect(() => sums('640x480', { retrace: { verticalShare: 1 } })).toThrow(/less than 100 %/);
});
