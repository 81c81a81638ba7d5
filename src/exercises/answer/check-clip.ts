// Marks a clip by its result: the two ends that are left, or that the line is rejected.
import { type Point, samePoint } from '../steps/step.ts';
import type { ClipTrace } from '../steps/trace.ts';
import { point } from '../worksheet/notation.ts';
import { type Clause, clausesOf } from './clip-claims.ts';
import { type Line, unreadable } from './lines.ts';
import { agrees, pointOf, type Value } from './values.ts';
import type { Verdict } from './verdict.ts';

interface Ends {
  readonly points: readonly (readonly Value[])[];
  /**
   * This is true if the answer presents the points as its result. Otherwise they are only the last two that it names.
   */
  readonly isStated: boolean;
}

const pointsOf = (clauses: readonly Clause[]): Ends['points'] => clauses.flatMap(({ points }) => points);

function isQuestion({ line }: ClipTrace, points: Ends['points']): boolean {
  return points.every((given) => line.some((end) => samePoint(end, pointOf(given))));
}

/** Returns the points that follow the last word such as "visible" or "clipped", or else the last two points. */
function endsIn(clip: ClipTrace, clauses: readonly Clause[]): Ends | undefined {
  const all = pointsOf(clauses);
  if (all.length < 2) return undefined;
  const lastWithPoints = clauses.findLastIndex(({ points }) => points.length > 0);
  let count = 0;
  for (let at = lastWithPoints; at >= 0; at--) {
    count += clauses[at].points.length;
    if (!clauses[at].isResult || count < 2) continue;
    const points = pointsOf(clauses.slice(at));
    // "The line from A to B is clipped to C and D" names the question first.
    const result = points.length === 4 && isQuestion(clip, points.slice(0, 2)) ? points.slice(2) : points;
    if (result.length === 2)
      return {
        points: result,
        isStated: !isQuestion(clip, result) || clauses.some(({ claim }) => claim === 'whole' || claim === 'kept'),
      };
    if (clauses[at].points.length === 2)
      throw unreadable(
        'More points follow the result, and it is not clear which two are the ends.',
        all.at(-1)?.[0].line,
      );
    break;
  }
  const points = all.slice(-2);
  const isPlain = clauses.every(({ hasWords, points }) => !hasWords || points.length === 0);
  const standsOut = isQuestion(clip, points)
    ? clauses.every(({ hasWords }) => !hasWords)
    : isPlain || clauses[lastWithPoints].points.length === 2;
  const isOnlyPair = all.length === 2 && standsOut;
  return { points, isStated: isOnlyPair };
}

/** Returns the step that gives an end its final place. */
function stepThatSettles(clip: ClipTrace, end: number): number {
  const expected = clip.clipped?.[end] ?? clip.line[end];
  const after = (index: number): Point | undefined =>
    clip.kind === 'liang-barsky' ? clip.steps[index].remains?.[end] : clip.steps[index + 1]?.ends[end];
  return clip.steps.findIndex((_, index) => samePoint(after(index) ?? expected, expected)) + 1;
}

const READ_AS = 'Only the result is checked, and not any working before it.';
const right = (finding: string): Verdict => ({ correct: true, message: `Correct: ${finding}.`, readAs: READ_AS });

function wrong(step: number, fault: string, line?: number): Verdict {
  return { correct: false, step, line, message: `Step ${step} is wrong: ${fault}.`, readAs: READ_AS };
}

function checkEnds(clip: ClipTrace, clipped: readonly Point[], { points }: Ends): Verdict {
  const faultsIn = (order: Ends['points']): number[] =>
    [0, 1].filter((end) => !order[end].every((written, axis) => agrees(written, clipped[end][axis])));
  const order = faultsIn(points.toReversed()).length < faultsIn(points).length ? points.toReversed() : points;
  const [end] = faultsIn(order).sort((a, b) => stepThatSettles(clip, a) - stepThatSettles(clip, b));
  if (end === undefined) return right('both ends are right');
  const fault = `${'AB'[end]} should end at ${point(clipped[end])}, not ${point(pointOf(order[end]))}`;
  return wrong(stepThatSettles(clip, end), fault, order[end][0].line);
}

export function checkClip(clip: ClipTrace, lines: readonly Line[]): Verdict {
  const { clipped, steps } = clip;
  const clauses = clausesOf(lines);
  const ends = endsIn(clip, clauses);
  // "(0, 2) to (2, 3) is discarded" is about a piece, unless nothing is left of the line.
  const isAboutLine = ({ cutOff }: Clause): boolean => isQuestion(clip, cutOff) || !clipped;
  const rejection = clauses.findLastIndex((clause) => clause.claim === 'rejected' && isAboutLine(clause));
  const keeping = clauses.findLast(({ claim }) => claim === 'kept' || claim === 'whole');
  if (rejection >= 0) {
    const { line } = clauses[rejection];
    const goesOn = !isQuestion(clip, pointsOf(clauses.slice(rejection)));
    if (keeping || ends?.isStated || goesOn)
      throw unreadable('The answer seems both to reject the line and to keep part of it.', line);
    if (!clipped) return right('the line is rejected');
    return wrong(steps.length, `the line is not rejected, and ${clipped.map(point).join(' to ')} is left`, line);
  }
  if (!clipped && (keeping || ends?.isStated)) {
    return wrong(steps.length, 'the line is outside the window, and should be rejected', keeping?.line);
  }
  if (clipped && ends) {
    const verdict = checkEnds(clip, clipped, ends);
    // Ends that are kept in one sentence may be cut off in another.
    const isCutOff = ({ cutOff }: Clause): boolean =>
      cutOff.length === 2 && checkEnds(clip, clipped, { ...ends, points: cutOff }).correct;
    if (verdict.correct ? !clauses.some(isCutOff) : ends.isStated) return verdict;
  }
  const isUncut = clipped?.every((end, at) => samePoint(end, clip.line[at]));
  if (isUncut && keeping?.claim === 'whole' && isQuestion(clip, pointsOf(clauses)))
    return right('the whole line is kept');
  throw unreadable(
    ends
      ? 'It is not clear which points are the ends that are left.'
      : 'The answer gives no ends, and does not reject the line.',
  );
}
