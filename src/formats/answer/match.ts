// Lays an answer's rows beside a run of steps, and finds the first that disagrees.
import type { SlipStep } from '../../../hardware/rasterizer/steps/slips.ts';
import { type Point, samePoint } from '../../../hardware/rasterizer/steps/step.ts';
import type { Written } from './lines.ts';
import { pixelOf, type Reading, type Role, type Row } from './reading.ts';

/** The steps that some method gives. They are made on demand, as most are ruled out within a few. */
export interface Course {
  readonly start: Point;
  /** A circle's pixels may be written relative to this, or in place. */
  readonly centre?: Point;
  steps(): Iterable<SlipStep>;
}

/** The ways in which people lay out the same table. */
interface Alignment {
  readonly reading: Reading;
  readonly hasStart: boolean;
  /** Whether a row's decision chooses the next row's pixel, and not its own. */
  readonly looksAhead: boolean;
  readonly origin: Point;
}

export interface Mismatch {
  readonly step: number;
  /** Absent where the answer ends too soon. */
  readonly row?: Row;
  /** `extra` is a row past the end. */
  readonly what: 'pixel' | 'missing' | 'extra' | Role;
  readonly due?: number | Point;
}

export interface Match {
  readonly reading: Reading;
  readonly origin: Point;
  readonly mismatch?: Mismatch;
}

/** Rows enough to tell one alignment from another. */
const SAMPLE = 24;

/** A real value may be rounded or cut to as many places as were written. */
export function agrees({ value, places }: Written, due: number): boolean {
  return Math.abs(value - due) < Math.max(1e-9, 0.999 * 10 ** -Math.max(1, places));
}

function* withStart({ start, steps }: Course): Generator<[step: SlipStep, next: SlipStep | undefined]> {
  let current: SlipStep = { pixel: start, exact: start };
  for (const next of steps()) {
    yield [current, next];
    current = next;
  }
  yield [current, undefined];
}

/** Each value in a row that can be checked: what it is, which step it belongs to, and what is due. */
function* checksOf(
  row: Row,
  how: Alignment,
  step: number,
  own: SlipStep,
  next?: SlipStep,
): Generator<[boolean, Mismatch]> {
  const [chooser, chosen] = how.looksAhead ? [next, step + 1] : [own, step];
  const value = (what: Role, at: number, ...due: (number | undefined)[]): [boolean, Mismatch][] => {
    const [written, first] = [row[what], due.find((known) => known !== undefined)];
    if (!written || first === undefined) return [];
    // Whole numbers, halves and quarters are written in full. Any other value may be cut short.
    const isReal = what.startsWith('exact') || !Number.isInteger(4 * first);
    const isRight = isReal ? agrees(written, first) : due.includes(written.value);
    return [[isRight, { step: at, row, what, due: first }]];
  };
  const decision = value('decision', chosen, chooser?.decision, how.looksAhead ? own.nextDecision : undefined);
  const pixel: Point = [own.pixel[0] + how.origin[0], own.pixel[1] + how.origin[1]];
  if (!how.looksAhead) yield* decision;
  yield* value('exact x', step, step > 0 ? own.exact?.[0] : undefined);
  yield* value('exact y', step, step > 0 ? own.exact?.[1] : undefined);
  yield [row.x.value === pixel[0], { step, row, what: 'pixel', due: pixel }];
  yield [row.y.value === pixel[1], { step, row, what: 'pixel', due: pixel }];
  if (how.looksAhead) yield* decision;
  // Where an ellipse changes region, the next decision may be the old region's or the new one's.
  yield* value('next decision', chosen, chooser?.nextDecision, how.looksAhead ? undefined : next?.decision);
}

function* allChecks(
  how: Alignment,
  course: Iterable<[SlipStep, SlipStep | undefined]>,
): Generator<[boolean, Mismatch]> {
  const { rows } = how.reading;
  const skipped = how.hasStart ? 0 : 1;
  let step = 0;
  for (const [own, next] of course) {
    const row = rows[step - skipped];
    if (row) yield* checksOf(row, how, step, own, next);
    else if (step > 0)
      return yield [
        false,
        { step, what: 'missing', due: [own.pixel[0] + how.origin[0], own.pixel[1] + how.origin[1]] },
      ];
    step++;
  }
  if (rows[step - skipped]) yield [false, { step, row: rows[step - skipped], what: 'extra' }];
}

function alignmentsOf(reading: Reading, { start, centre }: Course): Alignment[] {
  const origins: Point[] = centre ? [[0, 0], centre] : [[0, 0]];
  return origins.flatMap((origin) => {
    const beginsAtStart = samePoint(pixelOf(reading.rows[0]), [start[0] + origin[0], start[1] + origin[1]]);
    return (beginsAtStart ? [true] : [false, true]).flatMap((hasStart) =>
      [false, true].map((looksAhead) => ({ reading, hasStart, looksAhead, origin })),
    );
  });
}

/** Whether a course has values of this kind, judged by one of its steps. */
export function provides(step: SlipStep | undefined, role: Role): boolean {
  if (role.endsWith('decision')) return !step || 'decision' in step;
  if (role === 'light') return !step || 'shades' in step;
  return !role.startsWith('exact') || !step || 'exact' in step;
}

/** A point for each value that agrees. A step column earns nearly as much, for having counted up. */
function agreement(how: Alignment, sample: readonly [SlipStep, SlipStep | undefined][]): number {
  const { roles, rows } = how.reading;
  let score = roles.includes('step') ? 0.9 * Math.min(rows.length, sample.length) : 0;
  for (const [isRight] of allChecks(how, sample)) score += isRight ? 1 : -0.01;
  return score;
}

export function matchCourse(readings: readonly Reading[], course: Course): Match {
  const sample: [SlipStep, SlipStep | undefined][] = [];
  for (const pair of withStart(course)) if (sample.push(pair) === SAMPLE) break;
  const suitable = readings.filter(({ roles }) => roles.every((role) => provides(sample[0][1], role)));
  const scored = (suitable.length > 0 ? suitable : readings)
    .flatMap((reading) => alignmentsOf(reading, course))
    .map((how) => ({ how, score: agreement(how, sample) }));
  const { how } = scored.reduce((best, other) => (other.score > best.score ? other : best));
  for (const [isRight, mismatch] of allChecks(how, withStart(course))) {
    if (!isRight) return { reading: how.reading, origin: how.origin, mismatch };
  }
  return { reading: how.reading, origin: how.origin };
}
