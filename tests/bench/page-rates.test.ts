import { expect, it } from 'vitest';
import { ratesOf } from './page-rates.ts';

/** One second in which a worker answers `count` times, at real time unless `speed` is given. */
function recording(count, hasPicture, draws, { speed = 1, isResting = false } = {}) {
  const answers = Array.from({ length: count }, (_, index) => {
    const atMs = (1000 * index) / count;
    return { atMs, nowNs: speed * atMs * 1e6, isRunning: true, isResting, hasPicture: hasPicture(index) };
  });
  return { startMs: 0, endMs: 1000, answers, draws };
}

it('counts a picture only if it is new and is drawn', () => {
  expect(ratesOf(recording(60, () => [true], [40]))).toMatchObject({ pictures: 40, framesOnTime: 40 });
  expect(ratesOf(recording(20, () => [true], [60]))).toMatchObject({ pictures: 20, framesOnTime: 20 });
  expect(ratesOf(recording(60, () => [true], []))).toMatchObject({ isStill: false, pictures: 0 });
});

it('takes a frame with nothing new to show as on time', () => {
  const rates = ratesOf(recording(60, (index) => [index % 2 === 0], [30]));
  expect(rates).toMatchObject({ pictures: 30, framesOnTime: 60 });
});

it('judges two tubes by the slower, unless it is still', () => {
  expect(ratesOf(recording(60, () => [true, true], [25, 60])).pictures).toBe(25);
  expect(ratesOf(recording(60, () => [false, true], [60])).pictures).toBe(60);
});

it('finds a still picture, and the speed of its machine', () => {
  const rates = ratesOf(recording(4, () => [false], [], { speed: 0.5, isResting: true }));
  expect(rates.isStill).toBe(true);
  expect(rates.speed).toBeCloseTo(0.5);
});
