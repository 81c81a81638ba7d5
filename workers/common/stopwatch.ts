/**
 * This stopwatch serves time limits on work that never yields. It leaves out the time for which the work was frozen.
 */

/** The work reads the stopwatch many times a second, so a longer gap than this may be a freeze. */
const LONG_GAP_MS = 2000;
/** If there is less work than this between two long gaps, the second is counted as slow work and not as a freeze. */
const LEAST_WORK_BETWEEN_FREEZES_MS = 1000;
/** One gap counts for at most this long, in case a freeze comes in the middle of such slow work. */
const MOST_COUNTED_MS = 10_000;

/**
 * Gives a function that reads the milliseconds of work since this call. Nothing tells running code that its tab was
 * frozen, its process stopped or its computer asleep, so a long gap between two readings is taken for that. Gaps that
 * follow one another closely do count, or a program of very slow instructions would never reach a limit.
 */
export function startStopwatch(): () => number {
  let readAtMs = performance.now();
  let workedMs = 0;
  let workedAtLongGapMs = -Infinity;
  return () => {
    const gapMs = performance.now() - readAtMs;
    readAtMs += gapMs;
    const isLong = gapMs > LONG_GAP_MS;
    const isFreeze = isLong && workedMs - workedAtLongGapMs >= LEAST_WORK_BETWEEN_FREEZES_MS;
    if (!isFreeze) workedMs += Math.min(gapMs, MOST_COUNTED_MS);
    if (isLong) workedAtLongGapMs = workedMs;
    return workedMs;
  };
}
