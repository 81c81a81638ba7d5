// Marks a line, a circle or an ellipse. It tries each way to read the answer, and gives a verdict only if it is sure.
import { InputError } from '../../../hardware/common/input-error.ts';
import { pixelsNotIn } from '../steps/compare.ts';
import { trace, type WalkTrace } from '../steps/trace.ts';
import {
  axisOrderAmbiguity,
  givensOf,
  lengthAmbiguity,
  matchAmbiguity,
  negationAmbiguity,
  remarkAmbiguity,
} from './ambiguity.ts';
import { checkWholeFigure } from './check-set.ts';
import { checkPixelPairs, matchLowerPixelFirst } from './check-wu.ts';
import { diagnose, type Explanation, sequenceOfTrace } from './diagnose.ts';
import { layoutsOf } from './layouts.ts';
import { type Line, unreadable } from './lines.ts';
import { isFlawless, type Match, matchReading, matchSequence, putsYFirst } from './match.ts';
import { type Partition, partitionsOf, type Section } from './sections.ts';
import { isRaggedGuess, type Table } from './table.ts';
import type { Verdict } from './verdict.ts';
import { rightVerdict, wrongVerdict } from './wording.ts';

/** This is the result of comparing one section of an answer with the right steps. */
interface Comparison {
  readonly tables: readonly Table[];
  /** The best match comes first. */
  readonly matches: readonly Match[];
  /** There is a verdict only if the section is right, or is a set of pixels and not a table of steps. */
  readonly verdict?: Verdict;
  readonly fault?: InputError;
}

interface Attempt {
  readonly partition: Partition;
  readonly comparisons: readonly Comparison[];
}

/** Guessed rows can hide one wrong cell. This returns a simpler reading that shows such a cell, if there is one. */
function competingMatch({ reading }: Match, matches: readonly Match[]): Match | undefined {
  if (!isRaggedGuess(reading.table)) return undefined;
  return matches.find(
    (other) =>
      other.cost <= 1.1 && other.mismatches.length === 1 && !other.reading.table.rows.some((row) => row.isShort),
  );
}

function compare(worked: WalkTrace, { lines, header }: Section): Comparison {
  const { tables, fault } = layoutsOf(lines, header);
  const matches = [...matchSequence(tables, sequenceOfTrace(worked)), ...matchLowerPixelFirst(worked, tables)].sort(
    (a, b) => a.cost - b.cost,
  );
  const [best] = matches;
  const competitor = best && isFlawless(best) ? competingMatch(best, matches) : undefined;
  if (competitor) {
    const cause = 'It is not clear which values belong to which step. Write one row for each step, under a header.';
    return { tables, matches: [], fault: unreadable(cause, competitor.mismatches[0].line) };
  }
  if (best && isFlawless(best)) return { tables, matches, verdict: rightVerdict(worked, best) };
  // One wrong cell gets a better message as part of a table than as part of a set of pixels.
  const isOneCell = best?.mismatches.length === 1 && best.cost <= 1 && !matchAmbiguity(best);
  if (isOneCell || lines.some((line) => line.fault)) return { tables, matches, fault };
  return {
    tables,
    matches,
    fault,
    verdict: 'centre' in worked ? checkWholeFigure(worked, lines) : checkPixelPairs(worked, tables),
  };
}

function costOf({ comparisons }: Attempt): number {
  const costs = comparisons.map(({ verdict, matches }) =>
    verdict ? Number(!verdict.correct) : (matches[0]?.cost ?? 1e9),
  );
  return costs.reduce((a, b) => a + b);
}

/**
 * Either of two equally bright pixels is accepted. So is a slope with few decimal places, as long as it moves no pixel.
 */
function isHarmless(worked: WalkTrace, { diagnosis: { name, exercise }, flawless }: Explanation): boolean {
  if (flawless && name === 'equal-light') return true;
  if (!flawless || name !== 'precision' || !exercise || worked.exercise.conventions.precision !== 'exact') return false;
  return pixelsNotIn(worked.pixels, trace(exercise).pixels).length === 0;
}

/** If the rows are right when their header is ignored, the mistake may be in the header. */
function headerAmbiguity(worked: WalkTrace, table: Table): InputError | undefined {
  if (!table.headings.some((heading) => heading?.text && !heading.isInPair)) return undefined;
  const headings = table.headings.map((heading) =>
    heading?.isInPair || heading?.kind === 'move' ? heading : undefined,
  );
  const [match] = matchSequence([{ ...table, headings }], sequenceOfTrace(worked));
  if (!match || !isFlawless(match)) return undefined;
  return unreadable('The headings do not seem to fit the columns under them. Give each column one heading, in order.');
}

/** Marks a section that does not match the right steps. Throws if its layout is ambiguous. */
function judge(worked: WalkTrace, { tables, matches, fault }: Comparison, partition: Partition): Verdict {
  const [best] = matches;
  if (!best) throw fault ?? unreadable('It is not clear which numbers are the pixels. Each needs an x and a y.');
  const ambiguity = matchAmbiguity(best) ?? lengthAmbiguity(best, partition);
  if (ambiguity && putsYFirst(best.reading) && best.mismatches.length === 0) throw ambiguity;
  const explanation = diagnose(worked, tables, best);
  if (!explanation?.flawless) {
    const refusal = ambiguity ? (fault ?? ambiguity) : headerAmbiguity(worked, best.reading.table);
    if (refusal) throw refusal;
    return wrongVerdict(worked, best, explanation?.diagnosis);
  }
  if (isHarmless(worked, explanation)) return rightVerdict(worked, explanation.flawless);
  const match = ambiguity ? matchReading(explanation.flawless.reading, best.stepAt) : best;
  const [first] = match.mismatches;
  // An example is a column of unrounded values, in an exercise whose algorithm uses decisions.
  if (!first || first.what === 'unplaced')
    throw unreadable(`This table does not fit the exercise. ${explanation.diagnosis.message}`);
  const mayGoOn = first.what === 'missing' && lengthAmbiguity(match, partition);
  if (mayGoOn) throw mayGoOn;
  return wrongVerdict(worked, match, explanation.diagnosis);
}

function conclude(worked: WalkTrace, { partition, comparisons }: Attempt): Verdict {
  const verdicts: Verdict[] = [];
  for (const comparison of comparisons) {
    const verdict = comparison.verdict ?? judge(worked, comparison, partition);
    // Unrounded points are only working, and no mistake, if a list of the pixels follows them.
    if (verdict.diagnosis?.name === 'unrounded' && !verdict.diagnosis.isPartial && comparison !== comparisons.at(-1))
      continue;
    if (!verdict.correct) return verdict;
    verdicts.push(verdict);
  }
  const ambiguity = remarkAmbiguity(worked, partition);
  if (ambiguity) throw ambiguity;
  return { ...verdicts[0], readAs: verdicts.map(({ readAs }) => readAs).join(' ') };
}

export function checkWalk(worked: WalkTrace, spellings: readonly (readonly Line[])[]): Verdict {
  const ambiguity = negationAmbiguity(spellings[0]) ?? axisOrderAmbiguity(worked, spellings[0]);
  if (ambiguity) throw ambiguity;
  const attempts: Attempt[] = [];
  for (const lines of spellings) {
    for (const partition of partitionsOf(lines, givensOf(worked))) {
      const attempt = { partition, comparisons: partition.sections.map((section) => compare(worked, section)) };
      if (costOf(attempt) === 0 && !remarkAmbiguity(worked, partition)) return conclude(worked, attempt);
      attempts.push(attempt);
    }
  }
  if (attempts.length === 0) throw new InputError('The answer has no pixels.');
  // A reading that is right only because it ignores a wrong remark ranks below one that takes the remark as a row.
  const rank = (attempt: Attempt): number => costOf(attempt) + (remarkAmbiguity(worked, attempt.partition) ? 1.1 : 0);
  return conclude(
    worked,
    attempts.reduce((best, other) => (rank(other) < rank(best) ? other : best)),
  );
}
