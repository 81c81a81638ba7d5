// This file lists every table that some lines of values could be. It does not choose among them.
import { InputError, orRefusal } from '../../../hardware/common/input-error.ts';
import { type Header, headingListsOf, readCells } from './header.ts';
import { type Heading, headingsOf, isKnown } from './headings.ts';
import { quoted, unreadable } from './lines.ts';
import { commonest, type Table, tableOf } from './table.ts';
import { isInPair, type Value, type ValueLine, valuesOf } from './values.ts';

const MOST_COLUMNS = 24;
/** A run of values with no header is cut to rows of up to this width. */
const WIDEST_CUT = 10;
/** A run of more values than this is cut only into pairs, since every cut costs a pass over it. */
const LONGEST_RUN = 2000;

const usualWidth = (lines: readonly ValueLine[]): number => commonest(lines.map(({ values }) => values.length));

function rowPerLine(lines: readonly ValueLine[], header?: readonly Heading[]): Table[] {
  const width = header?.length ?? usualWidth(lines);
  if (width > MOST_COLUMNS || (lines.length === 1 && width > 2 && !header)) return [];
  return tableOf(
    lines.map(({ values }) => values),
    width,
    true,
    header,
  );
}

/**
 * Cuts the values into rows, for when line breaks were lost or a step takes several lines. The first row may be short.
 */
function cutIntoRows(lines: readonly ValueLine[], width: number, header?: readonly Heading[]): Table[] {
  const values = valuesOf(lines);
  // Brackets mark the rows of a list, unless there are words among them that may bring in other points.
  const isList = width === 2 && values.every(isInPair) && lines.every(({ words }) => words.length === 0);
  const leads = values.length > LONGEST_RUN ? 1 : Math.min(width, values.length);
  return Array.from({ length: leads }).flatMap((_, lead) => {
    const records = lead > 0 ? [values.slice(0, lead)] : [];
    for (let at = lead; at < values.length; at += width) records.push(values.slice(at, at + width));
    return tableOf(records, width, isList || (width === 1 && header !== undefined), header);
  });
}

function fromColumns(
  headings: Table['headings'],
  columns: readonly (readonly Value[])[],
  hasMarkedRows: boolean,
): Table {
  const length = Math.max(...columns.map((column) => column.length));
  const rows = Array.from({ length }, (_, at) => ({ cells: columns.map((column) => column[at]) }));
  return { headings, rows, hasMarkedRows };
}

/** Reads a transposed table, which has a line for each column. */
function columnPerLine(lines: readonly ValueLine[]): Table[] {
  if (lines.length > WIDEST_CUT || lines.some(({ values }) => values.length < 2)) return [];
  const columns = lines.flatMap(({ values, lead }): [Heading | undefined, readonly Value[]][] => {
    if (values.every(isInPair))
      return [0, 1].map((half) => [values[half].heading, values.filter((_, at) => at % 2 === half)]);
    const [named, second] = /\p{L}/u.test(lead) ? headingsOf(lead.replace(/[\s|:=,;&]+$|^[\s|]+/g, '')) : [];
    return [[second ? undefined : (values[1].heading ?? named), values]];
  });
  if (columns.some(([heading, values]) => !heading?.isInPair && values.some(isInPair))) return [];
  // In rows of "x = 3, y = 3" the labels differ along a line.
  const isMixed = ([heading, values]: (typeof columns)[0]): boolean =>
    values.slice(1).some((value) => value.heading && value.heading.kind !== heading?.kind);
  if (columns.some(isMixed)) return [];
  const headings = columns.map(([heading]) => heading);
  const isNamed = headings.every((heading) => isKnown(heading) && !heading.isInPair);
  return [
    fromColumns(
      headings,
      columns.map(([, values]) => values),
      isNamed,
    ),
  ];
}

/** "p₁ = −3" is often written once as a step's result and again as the next step's test. */
function withoutRestatements(values: readonly Value[]): Value[] {
  return values.filter(({ heading, value }, at) => {
    const before = values[at - 1];
    return !(before?.value === value && /\d$/.test(heading?.text ?? '') && before.heading?.text === heading?.text);
  });
}

/** Reads working in sentences, where every value has a label or a bracket, and no two lines need be alike. */
function columnPerLabel(lines: readonly ValueLine[]): Table[] {
  // A line may open with a bare number that counts it.
  const isLabelled = ({ values }: ValueLine): boolean =>
    values.every(({ heading }, at) => heading || (at === 0 && values.length > 1));
  if (!lines.every(isLabelled)) return [];
  const values = valuesOf(lines).filter(({ heading }) => heading);
  const columns = new Map<string, Value[]>();
  for (const value of values) {
    const { kind, isInPair, text } = value.heading as Heading;
    const key = kind === 'unknown' ? `${text}` : `${kind} ${isInPair}`;
    if (kind !== 'step' && kind !== 'region') (columns.get(key) ?? columns.set(key, []).get(key))?.push(value);
  }
  if (columns.size === 0 || columns.size > MOST_COLUMNS || !hasOrderlyNumbering(lines)) return [];
  const lists = [...columns.values()].map(withoutRestatements);
  const isOneList = lists.length === 1;
  return [
    fromColumns(
      lists.map(([{ heading }]) => heading),
      lists,
      isOneList,
    ),
  ];
}

/** Returns whether the bare numbers at the start of the lines only count the lines. */
function hasOrderlyNumbering(lines: readonly ValueLine[]): boolean {
  const numbers = lines.flatMap(({ values: [first] }) => (first.heading ? [] : [first.value]));
  return numbers.every((number, at) => (at === 0 ? number === 0 || number === 1 : number === numbers[at - 1] + 1));
}

function tablesWithoutHeader(lines: readonly ValueLine[]): Table[] {
  const count = lines.reduce((total, { values }) => total + values.length, 0);
  const byLine = rowPerLine(lines);
  // So many lines of one length are rows beyond doubt, and every other layout would cost a pass over them.
  if (lines.length > LONGEST_RUN && byLine[0]?.headings.length > 1) return byLine;
  const widths = count > LONGEST_RUN ? [2] : Array.from({ length: WIDEST_CUT }, (_, at) => at + 1);
  const cuts = widths.filter((width) => width <= 2 || 2 * width <= count).flatMap((width) => cutIntoRows(lines, width));
  return [...byLine, ...columnPerLine(lines), ...cuts, ...columnPerLabel(lines)];
}

function tablesUnder(header: Header, lines: readonly ValueLine[]): Table[] {
  const lists = headingListsOf(header, lines);
  const byLine = lists.flatMap((headings) => rowPerLine(lines, headings));
  return byLine.length > 0 ? byLine : lists.flatMap((headings) => cutIntoRows(lines, headings.length, headings));
}

/** Returns an error for the first row whose length differs from the others', if the table is otherwise regular. */
export function unevenRow(lines: readonly ValueLine[]): InputError | undefined {
  const width = usualWidth(lines);
  const odd = lines.filter(
    ({ values }, at) => values.length > width || (values.length < width && at > 0 && at < lines.length - 1),
  );
  if (odd.length === 0 || 3 * odd.length > lines.length) return undefined;
  const [{ text, values, number }] = odd;
  const count = `${values.length} ${values.length === 1 ? 'number' : 'numbers'}`;
  return unreadable(`${quoted(text)} has ${count}, and the other rows have ${width}.`, number);
}

export interface Layouts {
  /** The simplest layout comes first. */
  readonly tables: readonly Table[];
  /** This is reported if none of the tables fits. */
  readonly fault?: InputError;
}

export function layoutsOf(lines: readonly ValueLine[], header?: Header): Layouts {
  const hasSeparators = header && !header.delimiter.startsWith(' ');
  const byCell = hasSeparators ? orRefusal(() => readCells(header, lines)) : undefined;
  if (byCell && !(byCell instanceof InputError)) return { tables: byCell.rows.length > 0 ? [byCell] : [] };
  const misspelt = lines.find((line) => line.fault)?.fault;
  // A cell that is no plain number would be misread in any other layout too.
  if (misspelt || /negative|not a number/.test(byCell?.message ?? '')) return { tables: [], fault: misspelt ?? byCell };
  const fault = byCell ?? unevenRow(lines);
  if (!header) return { tables: tablesWithoutHeader(lines), fault };
  const headed = tablesUnder(header, lines);
  // A header often disagrees with its rows, so it may be ignored. A header that puts y first never is.
  const kinds = header.cells.flat().map(({ kind }) => kind);
  const isBinding = headed.some((table) => table.hasMarkedRows) || kinds.indexOf('y') < kinds.indexOf('x');
  return { tables: isBinding ? headed : [...headed, ...tablesWithoutHeader(lines)], fault };
}
