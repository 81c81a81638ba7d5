// Sorts an answer's lines into those that answer the exercise and the remarks around them.
import { type Point, samePoint } from '../steps/step.ts';
import { fillsCells, type Header, splitAtHeader, withHalvesJoined } from './header.ts';
import { headingsOf, isKnown } from './headings.ts';
import type { Line } from './lines.ts';
import { countsOf } from './table.ts';
import { isInPair, isMove, pairsIn, pointOf, readValues, type Value, type ValueLine, valuesOf } from './values.ts';

/** A section is a group of lines that should give the whole answer on their own. */
export interface Section {
  readonly lines: readonly ValueLine[];
  readonly header?: Header;
}

/** A partition is one way to sort the lines. It may have two sections: a table, and the list of its pixels. */
export interface Partition {
  readonly sections: readonly Section[];
  /** Remarks are the titles, constants and comments that hold a number. */
  readonly remarks: readonly ValueLine[];
}

/** Returns a line's first word and labels, which are the same in every row of a table. */
function patternOf({ words, values }: ValueLine): string {
  return `${words[0] ?? ''} ${values.slice(0, 3).map(({ heading }) => heading?.kind)}`;
}

/** Returns whether a value is a named constant, or the number of a step or a region. */
export const isConstantOrCounter = ({ heading }: Value): boolean =>
  ['unknown', 'region', 'step'].includes(heading?.kind ?? '');
const hasUnknownLabel = ({ heading }: Value): boolean => heading?.kind === 'unknown';
const isComment = ({ text }: Line): boolean => /^\s*(?:#(?! ?\d+\W)|%|\/\/)/.test(text);
const isList = ({ values }: ValueLine): boolean => values.every(isInPair);

/** A line is a remark if it only names constants, or if it has words, is unlike the others and adds no new point. */
function remarkTest(lines: readonly ValueLine[], givens: readonly Point[]): (line: ValueLine) => boolean {
  const labelled = valuesOf(lines.filter(({ values }) => values.some(hasUnknownLabel))).filter(hasUnknownLabel);
  const labelCounts = countsOf(labelled.map(({ heading }) => heading?.text));
  // Only a line with words needs these counts, and most long answers have none.
  let patternCounts: Map<string, number> | undefined;
  const isCommon = (line: ValueLine): boolean => {
    patternCounts ??= countsOf(lines.map(patternOf));
    return (patternCounts.get(patternOf(line)) ?? 0) > 2;
  };
  // A name that recurs at every step is a column, and not a constant.
  const recurs = (value: Value): boolean => hasUnknownLabel(value) && (labelCounts.get(value.heading?.text) ?? 0) > 3;
  const isGiven = (pair: Value[]): boolean => givens.some((given) => samePoint(given, pointOf(pair)));
  return (line) => {
    const { values, words, lead } = line;
    if (isComment(line)) return true;
    if (values.some(recurs)) return false;
    if (values.every(isConstantOrCounter)) return true;
    const opensWithWord = /\p{L}/u.test(lead);
    if (!opensWithWord && words.length < 2) return false;
    const bare = values.filter((value) => !value.heading || isMove(value));
    const isWorded = opensWithWord || bare.length < 2;
    if (!isWorded || isCommon(line)) return false;
    const isSidewaysRow = bare.length > 2 && isKnown(headingsOf(lead)[0]);
    if (isSidewaysRow) return false;
    const pairs = pairsIn(values);
    if (pairs.length > 3 || !pairs.every(isGiven)) return false;
    const decisions = values.filter(({ heading }) => heading?.kind === 'decision');
    // A title with more words may have more numbers. Five numbers are a row of a transposed table.
    const mostNumbers = [1, 2, 4][Math.min(words.length, 2)];
    return decisions.length < 2 && bare.length <= mostNumbers;
  };
}

/** "From (2, 2) to (7, 5): (2, 2) (3, 3) …" opens with the question. */
function withoutQuestion(line: ValueLine, givens: readonly Point[]): ValueLine {
  if (line.words.length === 0 || line.values.length <= 8) return line;
  const pairs = pairsIn(line.values.slice(0, 4));
  if (pairs.length !== 2 || !pairs.every((pair, at) => givens[at] && samePoint(pointOf(pair), givens[at]))) return line;
  return { ...line, values: line.values.slice(4) };
}

/** Separates a table from a list of pixels that follows it or is mixed with it. */
function splitOffList(lines: readonly ValueLine[], header?: Header): Section[] {
  const listStart = lines.findLastIndex((line) => !isList(line)) + 1;
  const inList = (line: ValueLine, at: number): boolean => at >= listStart || (isList(line) && line.values.length > 4);
  const [list, table] = [lines.filter(inList), lines.filter((line, at) => !inList(line, at))];
  const isLongEnough = list.reduce((count, { values }) => count + values.length, 0) > 4;
  return table.length > 0 && isLongEnough ? [{ lines: table, header }, { lines: list }] : [];
}

/** `givens` are the points that the question states: a line's ends, or a centre and a start. */
export function partitionsOf(text: readonly Line[], givens: readonly Point[]): Partition[] {
  const found = splitAtHeader(text);
  const [header, body] = found.header ? withHalvesJoined(found.header, found.body) : [undefined, found.body];
  const read = (lines: readonly Line[]): ValueLine[] => lines.map(readValues).filter(({ values }) => values.length > 0);
  const [above, lines] = [read(found.above), read(body).map((line) => withoutQuestion(line, givens))];
  const readsAsRemark = remarkTest(lines, givens);
  const remarkLines = new Set(lines.filter((line) => readsAsRemark(line) && !(header && fillsCells(header, line))));
  const isRemark = (line: ValueLine): boolean => remarkLines.has(line);
  // "Start at (2, 2)", "End at (7, 5)" and "p₀ = 1" may be remarks, or rows.
  const mayBeRow = (line: ValueLine): boolean =>
    !isComment(line) &&
    pairsIn(line.values).length < 2 &&
    line.values.some((value) => value.heading && !isConstantOrCounter(value));
  const firstRow = lines.findIndex((line) => !isRemark(line));
  const selections = [
    lines.filter((line) => !isRemark(line)),
    lines.filter((line, at) => !isRemark(line) || (at > firstRow && mayBeRow(line))),
    lines.filter((line) => !isRemark(line) || mayBeRow(line)),
  ];
  return selections
    .filter(({ length }, at) => length > 0 && length !== selections[at - 1]?.length)
    .flatMap((rows) => {
      const takenAsRows = new Set(rows.filter(isRemark));
      const remarks = [...above, ...[...remarkLines].filter((line) => !takenAsRows.has(line))];
      const split = splitOffList(rows, header);
      return [
        ...(split.length > 0 ? [{ sections: split, remarks }] : []),
        { sections: [{ lines: rows, header }], remarks },
      ];
    });
}
