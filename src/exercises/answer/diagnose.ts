// Looks for another convention, or a common mistake, that gives exactly the student's answer.
import { InputError } from '../../../hardware/common/input-error.ts';
import { CONVENTION_CHOICES, type Convention } from '../steps/conventions.ts';
import { algorithmsOf, conventionsInPlay, type Exercise, tieOf } from '../steps/exercise.ts';
import { pointAt } from '../steps/line-frame.ts';
import { type MethodStep, mistakesFor } from '../steps/mistakes.ts';
import { type Point, samePoint } from '../steps/step.ts';
import { frameOf, pixelAfter, type WalkTrace, walk, wholeNumbers } from '../steps/trace.ts';
import { algorithmName, describeConvention } from '../worksheet/worksheet.ts';
import { isKnown } from './headings.ts';
import { isFlawless, type Match, matchSequence, putsYFirst, unexplainedColumn } from './match.ts';
import type { Step, StepSequence } from './quantities.ts';
import type { Reading } from './readings.ts';
import type { Table } from './table.ts';
import type { Diagnosis } from './verdict.ts';

/** A hypothesis is a possible explanation. One with two changes may fit the beginning of an answer by chance. */
type Hypothesis = Diagnosis & { readonly sequence: StepSequence; readonly hasTwoChanges?: boolean };

function movesOf(worked: WalkTrace): Point[] | undefined {
  if (!('frame' in worked))
    return worked.kind === 'circle'
      ? [
          [1, 0],
          [1, -1],
        ]
      : undefined;
  const { frame } = worked;
  return [pointAt(frame, frame.su, 0), pointAt(frame, frame.su, frame.sv)];
}

export function sequenceOfTrace(worked: WalkTrace): StepSequence {
  return {
    start: pixelAfter(worked, 0),
    centre: 'centre' in worked ? worked.centre : undefined,
    radii: 'radii' in worked ? worked.radii : undefined,
    moves: movesOf(worked),
    steps: () => worked.steps,
  };
}

/** Returns undefined for an exercise that cannot be solved, such as a vertical line that is stepped along x. */
function sequenceOf(exercise: Exercise): StepSequence | undefined {
  const steps = (): Iterable<MethodStep> => walk(exercise);
  const [x, y, r] = wholeNumbers(exercise);
  try {
    return exercise.figure === 'line'
      ? { start: frameOf(exercise).from, steps }
      : { start: [0, r], centre: [x, y], radii: [r, r], steps };
  } catch (fault) {
    if (fault instanceof InputError) return undefined;
    throw fault;
  }
}

/** Returns the exercises that differ from this one in a single convention. */
function neighbours(exercise: Exercise, names: readonly Convention[]): { exercise: Exercise; changed: Convention }[] {
  return names.flatMap((changed) => {
    const all = changed === 'precision' ? ['exact', 2, 1, 3, 4, 'float64', 'float32'] : CONVENTION_CHOICES[changed];
    const current = changed === 'tie' ? tieOf(exercise) : exercise.conventions[changed];
    return all
      .filter((value) => value !== current && value !== 'usual')
      .map((value) => ({
        exercise: { ...exercise, conventions: { ...exercise.conventions, [changed]: value } },
        changed,
      }));
  });
}

function conventionHypothesis(exercise: Exercise, changed: readonly Convention[]): Hypothesis[] {
  const sequence = sequenceOf(exercise);
  if (!sequence) return [];
  const { rounding, axis } = exercise.conventions;
  const rules = changed.map((name) => describeConvention(exercise, name)).join(' and ');
  if (changed.includes('axis') && axis !== 'auto') {
    const message = `This is what comes of stepping along the wrong axis, which leaves gaps. In it, ${rules}.`;
    return [{ kind: 'slip', name: 'wrong-axis', message, exercise, sequence }];
  }
  if (changed.includes('rounding') && rounding === 'truncate') {
    const message = `This is what comes of truncating in place of rounding. It is right only where ${rules}.`;
    return [{ kind: 'slip', name: 'truncate', message, exercise, sequence }];
  }
  const message = `It is right under another convention, in which ${rules}.`;
  return [{ kind: 'convention', name: changed.join('+'), message, exercise, sequence }];
}

function* conventionHypotheses(exercise: Exercise, changes: 1 | 2): Generator<Hypothesis> {
  const names = conventionsInPlay(exercise);
  for (const first of neighbours(exercise, names)) {
    if (changes === 1) yield* conventionHypothesis(first.exercise, [first.changed]);
    const later = changes === 2 ? names.slice(names.indexOf(first.changed) + 1) : [];
    for (const second of neighbours(first.exercise, later)) {
      yield* conventionHypothesis(second.exercise, [first.changed, second.changed]);
    }
  }
}

function* algorithmHypotheses(exercise: Exercise): Generator<Hypothesis> {
  for (const algorithm of algorithmsOf(exercise.figure).filter((other) => other !== exercise.algorithm)) {
    const other = { ...exercise, algorithm };
    const sequence = sequenceOf(other);
    const message = `It is right for another algorithm: ${algorithmName(algorithm)}.`;
    if (sequence) yield { kind: 'convention', name: 'algorithm', message, exercise: other, sequence };
  }
}

/** Some books have these conventions, which no control or flag can set. */
function textbookHypotheses(worked: WalkTrace): Hypothesis[] {
  const own = sequenceOfTrace(worked);
  const steps: readonly MethodStep[] = worked.steps;
  const convention = (name: string, rule: string, sequence: Partial<StepSequence>): Hypothesis => {
    const message = `It is right under another convention, in which ${rule}.`;
    return { kind: 'convention', name, message, sequence: { ...own, ...sequence } };
  };
  const scaled = (factor: number, round = (value: number) => value): Partial<StepSequence> => {
    const times = (value?: number): number | undefined => (value === undefined ? value : round(factor * value));
    return {
      *steps() {
        for (const step of steps)
          yield { ...step, decision: times(step.decision), nextDecision: times(step.nextDecision) };
      },
    };
  };
  const signs = convention('sign', 'the decision has the opposite sign', scaled(-1));
  if (worked.kind === 'ellipse') {
    const untipped = worked.steps.filter((step) => !step.mark);
    return [
      signs,
      convention('rounded', 'the decision is rounded to a whole number', scaled(1, Math.round)),
      convention('tip', 'the loop stops at y = 0, although that leaves the tip undrawn', { steps: () => untipped }),
    ];
  }
  if (worked.kind === 'circle') {
    const swap = ([x, y]: Point): Point => [y, x];
    return [
      signs,
      convention('diagonal', 'the octant stops before x passes y', {
        steps: () => steps.filter(({ pixel: [x, y] }) => x <= y),
      }),
      convention('octant', 'the octant starts from (r, 0)', {
        start: swap(own.start),
        steps: () => steps.map((step) => ({ ...step, pixel: swap(step.pixel) })),
      }),
    ];
  }
  const { exercise, frame, pixels } = worked;
  const backwards = {
    ...exercise,
    numbers: [...frame.to, ...frame.from],
    conventions: { ...exercise.conventions, start: 'first' as const },
  };
  const reversed = (all: readonly Point[]): Partial<StepSequence> => ({
    start: frame.from,
    *steps() {
      for (let at = all.length - 2; at >= 0; at--) yield { pixel: all[at] };
    },
  });
  const fromOtherEnd = [frame.to, ...Array.from(walk(backwards), (step) => step.pixel)];
  return [
    signs,
    convention('halved', 'the decision is halved, and starts at Δy − Δx/2', scaled(1 / 2)),
    convention('error-term', 'the decision is the error in pixels, and starts at m − 1/2', scaled(1 / (2 * frame.du))),
    convention('other-end', 'stepping starts from the other end', { start: frame.to, steps: () => walk(backwards) }),
    convention('reversed', 'the pixels are listed in reverse order', {
      ...reversed(pixels),
      start: pixels[pixels.length - 1],
    }),
    convention(
      'other-end',
      'stepping starts from the other end and the pixels are then listed from this one',
      reversed(fromOtherEnd),
    ),
  ];
}

/** Where Wu's line lights two pixels equally, either may be listed as the brighter. */
function equalLightHypothesis(worked: WalkTrace): Hypothesis {
  const otherOfTie = ({ pixel, shades = [] }: Step): Point =>
    shades.find((weighted) => weighted.intensity === 0.5 && !samePoint(weighted.pixel, pixel))?.pixel ?? pixel;
  const steps = () => worked.steps.map((step) => ({ ...step, pixel: otherOfTie(step) }));
  const message = 'It lists the other of two equally bright pixels.';
  return { kind: 'convention', name: 'equal-light', message, sequence: { ...sequenceOfTrace(worked), steps } };
}

/** The likeliest hypothesis comes first. */
function* hypotheses(worked: WalkTrace): Generator<Hypothesis> {
  const { exercise } = worked;
  if (exercise.algorithm === 'wu') yield equalLightHypothesis(worked);
  if (worked.kind !== 'ellipse') yield* conventionHypotheses(exercise, 1);
  for (const { name, cause, steps } of mistakesFor(exercise)) {
    yield {
      kind: 'slip',
      name,
      message: `This is what comes of ${cause}.`,
      sequence: { ...sequenceOfTrace(worked), steps },
    };
  }
  yield* textbookHypotheses(worked);
  if (worked.kind === 'ellipse') return;
  yield* algorithmHypotheses(exercise);
  for (const hypothesis of conventionHypotheses(exercise, 2)) yield { ...hypothesis, hasTwoChanges: true };
}

export interface Explanation {
  readonly diagnosis: Diagnosis;
  /** This match is present if the diagnosis accounts for every cell, and so also shows how the answer is laid out. */
  readonly flawless?: Match;
}

const uncheckedIn = ({ reading }: Match): number => reading.quantities.filter((quantity) => !quantity).length;

/** Returns a sentence on how much of the answer a hypothesis explains, if that is too much to be chance. */
function extentExplained({ kind }: Diagnosis, match: Match, own: Match): string | undefined {
  const [[theirs], [ours]] = [match.mismatches, own.mismatches];
  if (!theirs || !ours || match.reading.table !== own.reading.table) return undefined;
  if (unexplainedColumn(match.reading) >= 0 || putsYFirst(match.reading)) return undefined;
  if (theirs.what === 'missing' && ours.what !== 'missing' && theirs.step > 3)
    return 'That holds as far as the answer goes.';
  // Two wrong decisions in a row do not match by chance, even if a second mistake follows.
  const explainsTwo = kind === 'slip' && ours.quantity?.kind === 'decision' && theirs.step >= ours.step + 2;
  return explainsTwo ? `Step ${theirs.step} has another mistake.` : undefined;
}

/** After this many right rows, it is certain which step the first row is. */
const ROWS_THAT_SETTLE_READING = 64;

/** Without headings, a step counter beside a shallow line can be read as its x for hundreds of rows. */
function hasCertainPixelColumns({ table: { headings }, pixelColumns }: Reading): boolean {
  if (!pixelColumns) return false;
  return headings.length === 2 || pixelColumns.every((column) => isKnown(headings[column]));
}

/**
 * Returns whether a hypothesis cannot explain a long answer that begins with right rows. It cannot if it changes a pixel that
 * the answer has right, or keeps the first one that is wrong or missing. This costs far less than matching every row.
 */
function isRuledOut(sequence: StepSequence, { reading, stepAt, mismatches: [first] }: Match): boolean {
  if (!first || first.step <= ROWS_THAT_SETTLE_READING || !hasCertainPixelColumns(reading)) return false;
  const isAboutPixel = first.what === 'pixel' || first.quantity?.kind === 'move';
  let step = 0;
  for (const { pixel } of sequence.steps()) {
    const right = stepAt(++step);
    const isUnchanged = right !== undefined && samePoint(pixel, right.pixel);
    if (step === first.step) return first.what === 'missing' || (isAboutPixel && isUnchanged);
    if (!isUnchanged) return true;
  }
  return false;
}

export function diagnose(worked: WalkTrace, tables: readonly Table[], own: Match): Explanation | undefined {
  let partly: Explanation | undefined;
  // Guessed rows are tried only if the student marked none, since each table is matched against every hypothesis.
  const isOwn = (table: Table): boolean => table === own.reading.table;
  const isFairGuess = ({ rows }: Table): boolean =>
    !own.reading.table.hasMarkedRows && !rows[0].isShort && !rows.at(-1)?.isShort;
  const tried = tables.filter((table) => isOwn(table) || table.hasMarkedRows || isFairGuess(table));
  const likely = own.cost <= 1 ? tried.filter(isOwn) : tried;
  for (const { sequence, hasTwoChanges, ...diagnosis } of hypotheses(worked)) {
    if (isRuledOut(sequence, own)) continue;
    const [match] = matchSequence(likely, { ...sequence, isHypothesis: true });
    // A hypothesis must account for every column that was checked, and may not pass by leaving one out.
    if (!match || uncheckedIn(match) > uncheckedIn(own)) continue;
    if (isFlawless(match)) return { diagnosis, flawless: match };
    const extent = hasTwoChanges ? undefined : extentExplained(diagnosis, match, own);
    if (extent) partly ??= { diagnosis: { ...diagnosis, isPartial: true, message: `${diagnosis.message} ${extent}` } };
  }
  return partly;
}
