/** Turns a recording of the page's meter into rates. */

const MONITOR_HZ = 60;

const sum = (values) => values.reduce((total, value) => total + value, 0);
const descending = (first, second) => second - first;

/** Simulated seconds in a second. A line is fitted, because a machine may run ahead to the end of a refresh. */
function speedOf(answers): number {
  const meanMs = sum(answers.map(({ atMs }) => atMs)) / answers.length;
  const meanNs = sum(answers.map(({ nowNs }) => nowNs)) / answers.length;
  const covariance = sum(answers.map(({ atMs, nowNs }) => (atMs - meanMs) * (nowNs - meanNs)));
  return covariance / sum(answers.map(({ atMs }) => (atMs - meanMs) ** 2)) / 1e6;
}

/** The time for which the session had told the page that it need not ask for frames. */
function restingMs({ answers, startMs, endMs }): number {
  const untilMs = (index) => answers[index + 1]?.atMs ?? endMs;
  return sum(answers.map(({ isResting, atMs }, index) => (isResting ? untilMs(index) - Math.max(atMs, startMs) : 0)));
}

/**
 * `pictures` counts, a second, the new pictures that reach the canvas of the slowest tube that has any.
 * `framesOnTime` adds the frames for which that tube had nothing new to show.
 */
export function ratesOf(recording) {
  const { startMs, endMs, draws } = recording;
  const seconds = (endMs - startMs) / 1000;
  const answers = recording.answers.filter(({ atMs }) => atMs >= startMs);
  if (answers.length === 0) throw new Error('The page delivered no frame.');
  if (!answers.every(({ isRunning }) => isRunning)) throw new Error('The machine stopped.');
  const offers = answers[0].hasPicture.map((_, tube) => answers.filter(({ hasPicture }) => hasPicture[tube]).length);
  const restingFrames = (restingMs(recording) * MONITOR_HZ) / 1000;
  // A canvas does not say whose it is, so the busiest is taken for that of the tube with the most pictures.
  const drawn = draws.toSorted(descending);
  const tubes = offers
    .filter((offered) => offered > 0)
    .sort(descending)
    .map((offered, rank) => {
      const shown = Math.min(offered, drawn[rank] ?? 0);
      return { shown, onTime: shown + answers.length - offered + restingFrames };
    });
  const least = (field) => (tubes.length > 0 ? Math.min(...tubes.map((tube) => tube[field])) / seconds : 0);
  return {
    isStill: tubes.length === 0,
    pictures: least('shown'),
    framesOnTime: Math.min(MONITOR_HZ, least('onTime')),
    // The answer from before the start counts here, because a resting session gives few.
    speed: speedOf(recording.answers),
  };
}
