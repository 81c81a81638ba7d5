import { InputError, orRefusal } from '../../../hardware/input-error.ts';
import { eightWays, fourWays } from '../../../hardware/rasterizer/steps/circle.ts';
import { pixelsNotIn } from '../../../hardware/rasterizer/steps/compare.ts';
import { MAX_FILL_AREA } from '../../../hardware/rasterizer/steps/exercise.ts';
import { spanPixels } from '../../../hardware/rasterizer/steps/polygon.ts';
import { distinctPixels, type Point, pixelKey, samePoint } from '../../../hardware/rasterizer/steps/step.ts';
import {
  type ClipTrace,
  type FloodTrace,
  inPlace,
  isWalk,
  type PolygonTrace,
  pixelAfter,
  type RealLineTrace,
  type RoundTrace,
  type Trace,
  trace,
  type WalkTrace,
} from '../../../hardware/rasterizer/steps/trace.ts';
import { counted, number, point } from '../worksheet/notation.ts';
import { checkDecisionsAlone } from './decisions-alone.ts';
import { courseOfTrace, diagnose } from './diagnose.ts';
import { agrees, type Match, type Mismatch, matchCourse, provides } from './match.ts';
import { MAX_ANSWER_LENGTH, readAnswer, readClipAnswer, readSpans } from './read-answer.ts';
import { pixelOf, type Reading } from './reading.ts';
import { firstWrongLight, withoutPartners } from './shades.ts';
import type { Diagnosis, Verdict } from './verdict.ts';

/** Throws an InputError, with its place, for text that cannot be read as an answer. */
export function checkAnswer(worked: Trace, text: string): Verdict {
  if ('clipped' in worked) return checkClip(worked, text);
  if (!isWalk(worked)) return checkFill(worked, text);
  if (worked.kind === 'real-line' && worked.exercise.algorithm === 'wu') return checkShaded(worked, readAnswer(text));
  const asPixels = orRefusal(() => checkPixels(worked, text));
  if (!(asPixels instanceof InputError) && asPixels.correct) return asPixels;
  const asDecisions = text.length <= MAX_ANSWER_LENGTH && orRefusal(() => checkDecisionsAlone(worked, text));
  if (asDecisions && !(asDecisions instanceof InputError)) return asDecisions;
  if (asPixels instanceof InputError) throw asPixels;
  return asPixels;
}

function checkPixels(worked: WalkTrace, text: string): Verdict {
  const readings = readAnswer(text);
  const match = matchCourse(readings, courseOfTrace(worked));
  const listsMirrorImages = 'centre' in worked && match.mismatch && goesBeyondTable(worked, match);
  return listsMirrorImages ? checkWholeFigure(worked, match.reading) : checkWalk(worked, readings, match);
}

function describeReading({ steps }: WalkTrace, { roles, rows }: Reading): string {
  const columns = roles.map((role) => (role === 'other' || !provides(steps[0], role) ? '(not checked)' : role));
  return `Read as ${counted(rows.length, 'row')} of ${columns.join(', ')}.`;
}

function describeMismatch({ step, row, what, due = 0 }: Mismatch): string {
  const wanted = typeof due === 'number' ? number(due) : point(due);
  if (!row) return `Step ${step} is missing: the answer stops before ${wanted}.`;
  const given = point(pixelOf(row));
  if (what === 'extra') return `Step ${step} is one too many: the table ends before ${given}.`;
  if (what === 'pixel' || what === 'missing')
    return `Step ${step} is wrong: the pixel should be ${wanted}, not ${given}.`;
  return `Step ${step} is wrong: the ${what} should be ${wanted}, not ${number(row[what]?.value ?? 0)}.`;
}

/** A slope cut short on paper is no mistake while it moves no pixel. */
function isHarmless(worked: WalkTrace, readings: readonly Reading[], { name, exercise }: Diagnosis): boolean {
  if (name !== 'precision' || !exercise || worked.exercise.conventions.precision !== 'exact') return false;
  const onPaper = trace(exercise) as WalkTrace;
  const isComplete = !matchCourse(readings, courseOfTrace(onPaper)).mismatch;
  return isComplete && pixelsNotIn(worked.pixels, onPaper.pixels).length === 0;
}

function checkWalk(worked: WalkTrace, readings: readonly Reading[], match: Match): Verdict {
  const { mismatch, reading, origin } = match;
  const readAs = describeReading(worked, reading);
  const right = { correct: true, message: `Correct: ${counted(worked.steps.length, 'step')}, all right.`, readAs };
  if (!mismatch) return right;
  const diagnosis = diagnose(worked, readings, match);
  if (diagnosis && isHarmless(worked, readings, diagnosis)) return right;
  const [x, y] = mismatch.row ? pixelOf(mismatch.row) : [];
  const hasWrongPixel = x !== undefined && y !== undefined && (mismatch.what === 'pixel' || mismatch.what === 'extra');
  const wrongPixel = hasWrongPixel ? inPlace(worked, [x - origin[0], y - origin[1]]) : undefined;
  const message = describeMismatch(mismatch);
  return { correct: false, message, step: mismatch.step, line: mismatch.row?.line, wrongPixel, readAs, diagnosis };
}

function checkShaded(line: RealLineTrace, whole: readonly Reading[]): Verdict {
  const readings = whole.map((reading) => withoutPartners(line, reading));
  const match = matchCourse(readings, courseOfTrace(line));
  const wrongLight = firstWrongLight(line, whole[readings.indexOf(match.reading)]);
  if (!wrongLight || (match.mismatch && match.mismatch.step <= wrongLight.step))
    return checkWalk(line, readings, match);
  const { step, row } = wrongLight;
  const readAs = describeReading(line, match.reading);
  return { correct: false, message: describeMismatch(wrongLight), step, line: row?.line, readAs };
}

/** A table that runs on by a row or two is still a table. One with half as many rows again is the whole figure. */
function goesBeyondTable({ steps, pixels }: RoundTrace, { reading }: Match): boolean {
  const rows = reading.rows.length;
  return !reading.roles.includes('decision') && (rows > 1.5 * (steps.length + 1) || rows >= pixels.length);
}

interface Listed {
  readonly pixel: Point;
  readonly line?: number;
}

/** For an answer in any order. `stages` are the pixels of each step, from step 0. */
function checkSet(given: readonly Listed[], stages: readonly Point[][], readAs: string): Verdict {
  const due = distinctPixels(stages.flat());
  const isWhole = (pixel: Point): boolean => pixel.every(Number.isInteger);
  const dueKeys = new Set(due.map(pixelKey));
  const givenKeys = new Set(given.filter(({ pixel }) => isWhole(pixel)).map(({ pixel }) => pixelKey(pixel)));
  const isMissing = (pixel: Point): boolean => !givenKeys.has(pixelKey(pixel));
  const stray = given.find(({ pixel }) => !isWhole(pixel) || !dueKeys.has(pixelKey(pixel)));
  const step = stages.findIndex((pixels) => pixels.some(isMissing));
  if (step < 0 && !stray)
    return { correct: true, message: `Correct: ${counted(due.length, 'pixel')}, all right.`, readAs };
  const faults = [
    ...(step >= 0 ? [`Step ${step} is wrong: ${point(stages[step].filter(isMissing)[0])} is missing.`] : []),
    ...(stray ? [`${point(stray.pixel)} is not part of the figure.`] : []),
  ];
  const place = { step: step < 0 ? undefined : step, line: stray?.line, wrongPixel: stray?.pixel };
  return { correct: false, message: faults.join(' '), ...place, readAs };
}

const listed = ({ rows }: Reading): Listed[] => rows.map((row) => ({ pixel: pixelOf(row), line: row.line }));

/** The whole circle or ellipse, or a circle's first quadrant, in place or relative to the centre. */
function checkWholeFigure(figure: RoundTrace, reading: Reading): Verdict {
  const asWritten = listed(reading);
  const moved = asWritten.map(({ pixel, line }) => ({ pixel: inPlace(figure, pixel), line }));
  const strays = (pixels: readonly Listed[]): number =>
    pixelsNotIn(
      figure.pixels,
      pixels.map(({ pixel }) => pixel),
    ).length;
  const given = strays(moved) < strays(asWritten) ? moved : asWritten;
  const inQuadrant = ([x, y]: Point): boolean => x >= figure.centre[0] && y >= figure.centre[1];
  const isQuadrant = given.every(({ pixel }) => inQuadrant(pixel));
  const stages = Array.from({ length: figure.steps.length + 1 }, (_, step) => {
    const images = (figure.kind === 'circle' ? eightWays : fourWays)(pixelAfter(figure, step));
    return images.map((image) => inPlace(figure, image)).filter((pixel) => !isQuadrant || inQuadrant(pixel));
  });
  return checkSet(given, stages, `Read as ${isQuadrant ? 'the first quadrant' : 'the whole figure'}, in any order.`);
}

function spansAsPixels(text: string): Listed[] {
  const spans = readSpans(text);
  if (spans.reduce((count, { first, last }) => count + Math.abs(last - first), 0) > MAX_FILL_AREA) {
    throw new InputError(`These spans are too long: the limit is ${counted(MAX_FILL_AREA, 'pixel')}.`);
  }
  return spans.flatMap(({ line, y, first, last }) =>
    Array.from(
      { length: Math.abs(last - first) + 1 },
      (_, at): Listed => ({ pixel: [Math.min(first, last) + at, y], line }),
    ),
  );
}

function checkFill(fill: PolygonTrace | FloodTrace, text: string): Verdict {
  const stages = [[], ...(fill.kind === 'polygon' ? fill.steps.map(spanPixels) : fill.pixels.map((pixel) => [pixel]))];
  const spans = spansAsPixels(text);
  if (spans.length > 0) return checkSet(spans, stages, 'Read as spans, in any order.');
  const strays = (reading: Reading): number => pixelsNotIn(fill.pixels, reading.rows.map(pixelOf)).length;
  const reading = readAnswer(text).reduce((best, other) => (strays(other) < strays(best) ? other : best));
  return checkSet(listed(reading), stages, 'Read as pixels, in any order.');
}

/** The step that gives an end its final place. */
function stepThatSettles(clip: ClipTrace, end: number): number {
  const due = clip.clipped?.[end] ?? clip.line[end];
  const after = (index: number): Point | undefined =>
    clip.kind === 'liang-barsky' ? clip.steps[index].remains?.[end] : clip.steps[index + 1]?.ends[end];
  return clip.steps.findIndex((_, index) => samePoint(after(index) ?? due, due)) + 1;
}

function checkClip(clip: ClipTrace, text: string): Verdict {
  const given = readClipAnswer(text);
  const { clipped } = clip;
  const wrong = (step: number, fault: string): Verdict => ({
    correct: false,
    step,
    message: `Step ${step} is wrong: ${fault}.`,
  });
  if (!given && !clipped) return { correct: true, message: 'Correct: the line is rejected.' };
  if (!clipped) return wrong(clip.steps.length, 'the line is outside the window, and should be rejected');
  if (!given)
    return wrong(clip.steps.length, `the line is not rejected, and ${clipped.map(point).join(' to ')} is left`);
  const ends = [given.slice(0, 2), given.slice(2)];
  const faultsIn = (order: typeof ends): number[] =>
    [0, 1].filter((end) => !order[end].every((written, axis) => agrees(written, clipped[end][axis])));
  const order = faultsIn(ends.toReversed()).length < faultsIn(ends).length ? ends.toReversed() : ends;
  const [end] = faultsIn(order).sort((a, b) => stepThatSettles(clip, a) - stepThatSettles(clip, b));
  if (end === undefined) return { correct: true, message: 'Correct: both ends are right.' };
  const written = point([order[end][0].value, order[end][1].value]);
  return wrong(stepThatSettles(clip, end), `${'AB'[end]} should end at ${point(clipped[end])}, not ${written}`);
}
