/** What a benchmark is made of. A file named `*.bench.ts` exports `cases`, and `npm run bench` finds it. */

export interface Figure {
  /** What is measured. Neighbours with the same label share a row of the table. */
  readonly label: string;
  /** NaN where it could not be measured. */
  readonly value: number;
  readonly unit: string;
  /** The target, where there is one. */
  readonly atLeast?: number;
  readonly atMost?: number;
}

export interface Case {
  /** For `npm run bench -- NAME`. */
  readonly name: string;
  /** One line that says what the work is. */
  readonly title: string;
  /** Whether it runs only when it is named in full. */
  readonly isOptional?: boolean;
  /** Whether it opens the built page. */
  readonly needsPage?: boolean;
  /** A generator keeps the figures that it has given if it fails later. */
  measure(): Iterable<Figure> | AsyncIterable<Figure> | Promise<Figure[]>;
}

const WARM_UP_MS = 400;
/** Slow sides get fewer rounds: after the least number, a race stops once it has taken this long. */
const RACE_MS = 1200;
const ROUNDS = { least: 5, most: 21 };
/** A sample repeats its side for about this long, so that the clock's grain is lost in it. */
const SAMPLE_MS = 25;

/** The processor time of this process. Other programs on the computer disturb it far less than wall time. */
function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function meanMs(work: () => unknown, repeats: number): number {
  const startMs = cpuMs();
  for (let repeat = 0; repeat < repeats; repeat++) work();
  return (cpuMs() - startMs) / repeats;
}

/** Runs a side until the compiler has had its turn, and gives the calls that fill a sample. */
function warmUp(work: () => unknown): number {
  const endMs = cpuMs() + WARM_UP_MS;
  let lastMs = 0;
  do lastMs = meanMs(work, 1);
  while (cpuMs() < endMs);
  return Math.ceil(SAMPLE_MS / Math.max(lastMs, 0.001));
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((first, second) => first - second);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/**
 * The median milliseconds that one call of each side takes. The sides take turns, so they share the same conditions.
 * A side that is undefined, as the released code is without its history, gets NaN.
 */
export function race<Side extends string>(
  sides: Record<Side, (() => unknown) | undefined>,
  leastRounds = ROUNDS.least,
): Record<Side, number> {
  const runners = Object.entries<(() => unknown) | undefined>(sides).map(([name, work]) => {
    return { name, work, repeats: work ? warmUp(work) : 0, samples: [] as number[] };
  });
  const endMs = cpuMs() + RACE_MS;
  for (let round = 0; round < leastRounds || (round < ROUNDS.most && cpuMs() < endMs); round++) {
    for (const { work, repeats, samples } of runners) samples.push(work ? meanMs(work, repeats) : Number.NaN);
  }
  return Object.fromEntries(runners.map(({ name, samples }) => [name, median(samples)])) as Record<Side, number>;
}
