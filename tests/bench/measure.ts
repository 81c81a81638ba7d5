/** What a benchmark is made of. A file named `*.bench.ts` exports `cases`, and `npm run bench` finds it. */

export interface Figure {
  /** What is measured, and against what. */
  readonly label: string;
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
  measure(): Figure[] | Promise<Figure[]>;
}

const WARM_UP_MS = 300;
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

/** The median milliseconds that one call of each side takes. The sides take turns, so they share the same conditions. */
export function race<Side extends string>(sides: Record<Side, () => unknown>, rounds = 15): Record<Side, number> {
  const runners = Object.entries<() => unknown>(sides).map(([name, work]) => {
    return { name, work, repeats: warmUp(work), samples: [] as number[] };
  });
  for (let round = 0; round < rounds; round++) {
    for (const { work, repeats, samples } of runners) samples.push(meanMs(work, repeats));
  }
  return Object.fromEntries(runners.map(({ name, samples }) => [name, median(samples)])) as Record<Side, number>;
}
