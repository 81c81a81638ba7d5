// An answer gets no verdict while its layout is ambiguous. These functions return the error that says why, if there is
// one.
import type { InputError } from '../../../hardware/common/input-error.ts';
import { type Point, pixelKey, samePoint, toPoints } from '../steps/step.ts';
import { inPlace, pixelAfter, type WalkTrace } from '../steps/trace.ts';
import { number, point } from '../worksheet/notation.ts';
import { isKnown } from './headings.ts';
import { type Line, quoted, unreadable } from './lines.ts';
import { type Match, type Mismatch, pixelIn, putsYFirst, unexplainedColumn } from './match.ts';
import { type Reading, type Tally, tallyOf } from './readings.ts';
import { isConstantOrCounter, type Partition } from './sections.ts';
import { lineOf } from './table.ts';
import { agrees, pairsIn, pointOf, type Value, type ValueLine } from './values.ts';

const ADD_HEADER = 'Add a header, such as "k p x y".';
/** This matches the note under one of Flyback's own tables, which has numbers and a "not" but is no row. */
const OWN_NOTE = /^Drift moves/;

function nameOf({ table }: Reading, column: number): string {
  const text = table.headings[column]?.text;
  if (text) return `the column ${quoted(text)}`;
  const values = table.rows.slice(0, 4).flatMap(({ cells, isShort }) => (isShort ? [] : (cells[column] ?? [])));
  return `the column that begins ${values
    .slice(0, 3)
    .map(({ value }) => number(value))
    .join(', ')}`;
}

function unclearColumn(reading: Reading, column: number): InputError {
  const isHeaded = reading.table.headings[column]?.text !== undefined;
  const advice = isHeaded ? 'Check the algorithm and the heading, or leave the column out.' : ADD_HEADER;
  const row = reading.table.rows.find(({ isShort }) => !isShort);
  return unreadable(`It is not clear what ${nameOf(reading, column)} holds. ${advice}`, row && lineOf(row));
}

/** A mistake spoils one cell, or all that follow it. A column that agrees in some other way may hold something else. */
function isEvident({ right, wrong, run }: Tally, isMain: boolean): boolean {
  if (wrong === 0) return true;
  return isMain ? (wrong === 1 && right >= 2) || run >= 3 || right >= 3 * wrong : wrong === 1 && right >= 3;
}

/** Returns whether a column's heading or its values leave no doubt of what it holds. */
function isColumnSure({ reading, stepAt, mismatches }: Match, column: number): boolean {
  const { table, quantities, pixelColumns, firstStep } = reading;
  const [heading, quantity] = [table.headings[column], quantities[column]];
  if (!quantity || heading?.kind === 'step') return true;
  const tally = tallyOf(table, column, quantity, stepAt, firstStep);
  // If the rows are a guess, so is the place of each heading, and only its values can identify a column.
  const isStated = isKnown(heading) && table.hasMarkedRows;
  const hasWrongPixel = mismatches.some(({ what }) => what === 'pixel');
  if (pixelColumns?.includes(column)) {
    const isOnlyOne = table.headings.filter((other) => other?.kind === heading?.kind).length === 1;
    return (isStated && (isOnlyOne || heading.text !== undefined)) || isEvident(tally, true);
  }
  if (quantity.kind === 'decision') {
    // Right pixels beside decisions that never agree suggest a book with another decision variable.
    return isEvident(tally, true) || (isStated && (tally.run > 0 || hasWrongPixel || !pixelColumns));
  }
  // A second point with no heading may be a candidate that was not chosen.
  const isCopy = ['x', 'y'].includes(quantity.kind) && !quantity.name.startsWith('mirrored');
  if (isCopy && !heading?.text && tally.wrong > 0 && !hasWrongPixel) return false;
  return isEvident(tally, quantity.isReal === true) || (tally.run > 0 && hasWrongPixel);
}

function unplaced({ given, line, row }: Mismatch, reading: Reading): InputError {
  if (typeof given === 'number')
    return unreadable(`It is not clear which step the value ${number(given)} belongs to.`, line);
  const [x] = reading.pixelColumns ?? [0];
  return unreadable(`This row has no ${row?.cells[x] && !row.isShort ? 'y' : 'x'}.`, line);
}

/** Returns whether there is one row for each step. If so, no stray value can have shifted the rows. */
function isFullLength({ mismatches }: Match): boolean {
  return !mismatches.some(({ what }) => what === 'missing' || what === 'extra');
}

function rowAmbiguity(match: Match): InputError | undefined {
  const { reading, mismatches } = match;
  const { rows, hasMarkedRows } = reading.table;
  const [{ what, given, line, step }] = mismatches;
  const unclearRows = (): InputError =>
    unreadable('It is not clear which values belong to which step. Write one row for each step.', line);
  // Guessed rows that begin with mismatches may have been cut in the wrong places, and agree later only by chance.
  const beginsBadly = !hasMarkedRows && mismatches.length > 1 && step < 2;
  if (isFullLength(match)) return beginsBadly ? unclearRows() : undefined;
  const earlier = rows.slice(0, step - reading.firstStep).map((row) => pixelIn(reading, row));
  const isRepeat = Array.isArray(given) && earlier.some((pixel) => pixel && samePoint(pixel, given));
  if (isRepeat)
    return unreadable(`${point(given)} is given twice, and it is not clear why. Give each pixel once.`, line);
  const onlyStops = what === 'missing' && rows.length >= 3 && !rows.some(({ isShort }) => isShort);
  return hasMarkedRows || onlyStops ? undefined : unclearRows();
}

/** Returns the reason why a match with mismatches cannot be called wrong, if there is one. */
export function matchAmbiguity(match: Match): InputError | undefined {
  const { reading, mismatches } = match;
  const unexplained = unexplainedColumn(reading);
  if (unexplained >= 0) return unclearColumn(reading, unexplained);
  if (putsYFirst(reading)) return unreadable(`It is not clear which column is x and which is y. ${ADD_HEADER}`);
  const unsure = reading.quantities.findIndex((_, column) => !isColumnSure(match, column));
  if (unsure >= 0) return unclearColumn(reading, unsure);
  const [first] = mismatches;
  // A fraction may be a value before rounding, or two numbers with a comma between them.
  const isFraction = Array.isArray(first.given) && !first.given.every(Number.isInteger);
  if (isFraction)
    return unreadable(`It is not clear whether ${point(first.given as Point)} is meant as a pixel.`, first.line);
  const isOneTooMany = !reading.pixelColumns && first.quantity?.kind === 'decision';
  if (first.what === 'unplaced' && !isOneTooMany) return unplaced(first, reading);
  return rowAmbiguity(match);
}

/** "Not" before a comparison belongs to a decision's test. Anywhere else it may withdraw a pixel. */
const NEGATION =
  /\b(?:not|never|cannot|except|without|instead|wrong|false|incorrect|skip(?:ped)?|ignore)\b(?! *(?:[<>≥≤]|less|greater|negative|positive|below|above))|n't\b/i;

export function negationAmbiguity(lines: readonly Line[]): InputError | undefined {
  for (const { text, number } of lines) {
    const negation = NEGATION.exec(text);
    // "y does not change" describes a move.
    if (!negation || /(?:not|n't) (?:change|incre|decre|move)/i.test(text) || OWN_NOTE.test(text)) continue;
    return unreadable(
      `It is not clear what ${quoted(negation[0])} applies to. Give only the pixels that are drawn.`,
      number,
      negation.index + 1,
    );
  }
  return undefined;
}

/** In a curve's table, "(y, x)" heads a mirror image. In a line's table it would reverse every pair. */
export function axisOrderAmbiguity(worked: WalkTrace, lines: readonly Line[]): InputError | undefined {
  const turned = 'frame' in worked && lines.find(({ text }) => /\( ?(?:y ?, ?x|row ?, ?col\w*) ?\)/i.test(text));
  return turned ? unreadable('Write each pixel with x first, as (x, y).', turned.number) : undefined;
}

function strayRemark({ text, number }: ValueLine): InputError {
  return unreadable(`It is not clear how ${quoted(text)} belongs to the rest. Make it a row, or leave it out.`, number);
}

/** Returns the points that the question states, which an answer may repeat. */
export function givensOf(worked: WalkTrace): Point[] {
  if ('frame' in worked) return [...toPoints(worked.exercise.numbers), worked.frame.from, worked.frame.to];
  const start = pixelAfter(worked, 0);
  return [worked.centre, start, inPlace(worked, start), worked.radii, [0, 0]];
}

/** Returns a test of whether every point, coordinate and decision of a remark occurs in the exercise. */
function remarkTest(worked: WalkTrace): (remark: ValueLine) => boolean {
  const givens = givensOf(worked);
  // Most remarks only repeat the question, so the pixels are gathered on demand.
  let pixels: Set<number> | undefined;
  const isOwnPoint = (point: Point): boolean => {
    if (givens.some((given) => samePoint(given, point))) return true;
    pixels ??= new Set([...worked.steps.map(({ pixel }) => pixel), ...worked.pixels].map(pixelKey));
    return pixels.has(pixelKey(point));
  };
  const isOwn = (value: Value): boolean => {
    const { kind, text = '' } = value.heading ?? {};
    if (kind === 'x' || kind === 'y') return givens.some((given) => given[kind === 'x' ? 0 : 1] === value.value);
    if (kind !== 'decision' || worked.steps.length === 0) return true;
    const isFirst = /^\D_?0$/.test(text) && worked.kind !== 'ellipse';
    return (isFirst ? worked.steps.slice(0, 1) : worked.steps).some(
      (step) => 'decision' in step && (agrees(value, step.decision) || (!isFirst && agrees(value, step.nextDecision))),
    );
  };
  return ({ values }) => {
    const pairs = pairsIn(values);
    const paired = new Set(pairs.flat());
    return (
      pairs.every((pair) => isOwnPoint(pointOf(pair))) && values.every((value) => paired.has(value) || isOwn(value))
    );
  };
}

/** A remark that states a pixel or a decision which the exercise does not have may be part of a wrong answer. */
export function remarkAmbiguity(worked: WalkTrace, { sections, remarks }: Partition): InputError | undefined {
  if (remarks.length === 0) return undefined;
  const isHarmless = remarkTest(worked);
  const firstLine = sections[0].lines[0].number ?? 0;
  const mayCorrectRow = ({ values, number = 0, text }: ValueLine): boolean =>
    number > firstLine && !OWN_NOTE.test(text) && values.filter(({ heading }) => !heading).length > 1;
  const stray = remarks.find((remark) => !isHarmless(remark) || mayCorrectRow(remark));
  return stray && strayRemark(stray);
}

/**
 * A row that seems to be missing may be in a remark, and a section that seems to stop early may continue in the other.
 */
export function lengthAmbiguity(match: Match, { sections, remarks }: Partition): InputError | undefined {
  if (isFullLength(match)) return undefined;
  const firstLine = sections[0].lines[0].number ?? 0;
  const { expected } = match.mismatches[0];
  const namesMissingPixel = (values: readonly Value[]): boolean =>
    Array.isArray(expected) && pairsIn(values).length === 1 && samePoint(pointOf(pairsIn(values)[0]), expected);
  const mayBeRow = ({ values, number = 0 }: ValueLine): boolean =>
    (number > firstLine && !values.every(isConstantOrCounter)) || namesMissingPixel(values);
  // A question's own points take no more than three lines.
  const withPoints = remarks.filter(({ values }) => pairsIn(values).length > 0);
  const remark = remarks.find(mayBeRow) ?? withPoints[3] ?? sections[1]?.lines[0];
  return remark && strayRemark(remark);
}
