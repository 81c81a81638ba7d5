// Marks a line, a circle or an ellipse. It tries each way to read the answer, and gives a verdict only if it is sure.
import { InputError } from '../../../hardware/common/input-error.ts';
import { pixelsNotIn } from '../steps/compare.ts';
import { trace, type WalkTrace } from '../steps/trace.ts';
import { checkWholeFigure } from './check-set.ts';
import { courseOfTrace, diagnose, type Explanation } from './diagnose.ts';
import {
  doubtAboutDenial,
  doubtAboutLength,
  doubtAboutMatch,
  doubtAboutOrder,
  doubtAboutPassing,
  givensOf,
} from './ambiguity.ts';
import { layoutsOf } from './layouts.ts';
import { type Line, unreadable } from './lines.ts';
import { isFlawless, type Match, matchCourse, matchReading, putsYFirst } from './match.ts';
import { type Division, divisionsOf, type Part } from './sections.ts';
import { checkShades, matchInShadeOrder } from './check-wu.ts';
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
  readonly division: Division;
  readonly comparisons: readonly Comparison[];
}

/** Guessed rows can hide one wrong cell. This returns a simpler reading that shows such a cell, if there is one. */
function rivalOf({ reading }: Match, matches: readonly Match[]): Match | undefined {
  if (!isRaggedGuess(reading.table)) return undefined;
  return matches.find(
    (other) =>
      other.cost <= 1.1 && other.mismatches.length === 1 && !other.reading.table.rows.some((row) => row.isShort),
  );
}

function compare(worked: WalkTrace, { lines, header }: Part): Comparison {
  const { tables, fault } = layoutsOf(lines, header);
  const matches = [...matchCourse(tables, courseOfTrace(worked)), ...matchInShadeOrder(worked, tables)].sort(
    (a, b) => a.cost - b.cost,
  );
  const [best] = matches;
  const rival = best && isFlawless(best) ? rivalOf(best, matches) : undefined;
  if (rival) {
    const cause = 'It is not clear which values belong to which step. Write one row for each step, under a header.';
    return { tables, matches: [], fault: unreadable(cause, rival.mismatches[0].line) };
  }
  if (best && isFlawless(best)) return { tables, matches, verdict: rightVerdict(worked, best) };
  // One wrong cell gets a better message as part of a table than as part of a set of pixels.
  const isOneCell = best?.mismatches.length === 1 && best.cost <= 1 && !doubtAboutMatch(best);
  if (isOneCell || lines.some((line) => line.fault)) return { tables, matches, fault };
  return {
    tables,
    matches,
    fault,
    verdict: 'centre' in worked ? checkWholeFigure(worked, lines) : checkShades(worked, tables),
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
function doubtAboutHeader(worked: WalkTrace, table: Table): InputError | undefined {
  if (!table.headings.some((heading) => heading?.text && !heading.isInPair)) return undefined;
  const headings = table.headings.map((heading) =>
    heading?.isInPair || heading?.kind === 'move' ? heading : undefined,
  );
  const [match] = matchCourse([{ ...table, headings }], courseOfTrace(worked));
  if (!match || !isFlawless(match)) return undefined;
  return unreadable('The headings do not seem to fit the columns under them. Give each column one heading, in order.');
}

/** Marks a section that does not match the right steps. Throws if its layout is ambiguous. */
function judge(worked: WalkTrace, { tables, matches, fault }: Comparison, division: Division): Verdict {
  const [best] = matches;
  if (!best) throw fault ?? unreadable('It is not clear which numbers are the pixels. Each needs an x and a y.');
  const doubt = doubtAboutMatch(best) ?? doubtAboutLength(best, division);
  if (doubt && putsYFirst(best.reading) && best.mismatches.length === 0) throw doubt;
  const explanation = diagnose(worked, tables, best);
  if (!explanation?.flawless) {
    const refusal = doubt ? (fault ?? doubt) : doubtAboutHeader(worked, best.reading.table);
    if (refusal) throw refusal;
    return wrongVerdict(worked, best, explanation?.diagnosis);
  }
  if (isHarmless(worked, explanation)) return rightVerdict(worked, explanation.flawless);
  const match = doubt ? matchReading(explanation.flawless.reading, best.path) : best;
  const [first] = match.mismatches;
  // An example is a column of unrounded values, in an exercise whose algorithm uses decisions.
  if (!first || first.what === 'unplaced')
    throw unreadable(`This table does not fit the exercise. ${explanation.diagnosis.message}`);
  const mayGoOn = first.what === 'missing' && doubtAboutLength(match, division);
  if (mayGoOn) throw mayGoOn;
  return wrongVerdict(worked, match, explanation.diagnosis);
}

function conclude(worked: WalkTrace, { division, comparisons }: Attempt): Verdict {
  const verdicts: Verdict[] = [];
  for (const comparison of comparisons) {
    const verdict = comparison.verdict ?? judge(worked, comparison, division);
    // Unrounded points are only working, and no mistake, if a list of the pixels follows them.
    if (verdict.diagnosis?.name === 'unrounded' && !verdict.diagnosis.isPartial && comparison !== comparisons.at(-1))
      continue;
    if (!verdict.correct) return verdict;
    verdicts.push(verdict);
  }
  const doubt = doubtAboutPassing(worked, division);
  if (doubt) throw doubt;
  return { ...verdicts[0], readAs: verdicts.map(({ readAs }) => readAs).join(' ') };
}

export function checkWalk(worked: WalkTrace, spellings: readonly (readonly Line[])[]): Verdict {
  const doubt = doubtAboutDenial(spellings[0]) ?? doubtAboutOrder(worked, spellings[0]);
  if (doubt) throw doubt;
  const attempts: Attempt[] = [];
  for (const lines of spellings) {
    for (const division of divisionsOf(lines, givensOf(worked))) {
      const attempt = { division, comparisons: division.parts.map((part) => compare(worked, part)) };
      if (costOf(attempt) === 0 && !doubtAboutPassing(worked, division)) return conclude(worked, attempt);
      attempts.push(attempt);
    }
  }
  if (attempts.length === 0) throw new InputError('The answer has no pixels.');
  // A reading that is right only because it ignores a wrong remark ranks below one that takes the remark as a row.
  const rank = (attempt: Attempt): number => costOf(attempt) + (doubtAboutPassing(worked, attempt.division) ? 1.1 : 0);
  return conclude(
    worked,
    attempts.reduce((best, other) => (rank(other) < rank(best) ? other : best)),
  );
}
