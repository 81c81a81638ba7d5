// Finds the line that says what each column is, and reads the cells under it.
import { type Heading, headingsOf, isKnown } from './headings.ts';
import { cellsOf, DELIMITERS, type Delimiter, type Line, quoted, unreadable } from './lines.ts';
import { combined, commonest, type Table } from './table.ts';
import { COMPASS, isMove, moveOf, numberOf, readValues, type Value, type ValueLine } from './values.ts';

export interface Header {
  readonly delimiter: Delimiter;
  /** Each cell has one heading for each of its numbers. */
  readonly cells: readonly (readonly Heading[])[];
}

const LONGEST_HEADER = 500;
/** Only titles and constants come before a header, so it is looked for in this many lines. */
const LINES_SEARCHED = 60;
/** The first set of words belongs to the heading that follows, and the second to the heading before. */
const JOINS_NEXT = /\b(next|new|old|current|exact|rounded|round|plotted|actual|its|on) (?=\S)/gi;
const JOINS_PREVIOUS = /(?<=\S) (parameter|variable|value|no\b\.?|number|plotted|to plot)/gi;

const PLAIN_NUMBER = /^-?\d{1,20}(?:\.\d{1,20})?$/;

function holdsValue(cell: string): boolean {
  return /^[-+([]*[\d.]+(?:$|[,;: )])|[=:].*\d\W*$|\( ?-?\d+ ?,/.test(cell) && !/[<>≥≤]/.test(cell);
}

function headerCells(text: string, delimiter: Delimiter): string[] {
  if (delimiter !== ' ') return cellsOf(text, delimiter);
  return cellsOf(
    text.replace(JOINS_NEXT, '$1_').replace(JOINS_PREVIOUS, (word) => word.replaceAll(' ', '_')),
    ' ',
  );
}

export function headerIn(text: string): Header | undefined {
  if (text.length > LONGEST_HEADER || !/\p{L}/u.test(text)) return undefined;
  for (const delimiter of DELIMITERS) {
    const written = headerCells(text, delimiter);
    const isMoves = written.filter((cell) => COMPASS.includes(cell)).length > 2;
    if (written.length < 2 || isMoves || written.some(holdsValue)) continue;
    const cells = written.map(headingsOf);
    const kinds = cells.map(([{ kind }]) => kind).filter((kind) => kind !== 'unknown');
    const isSentence = [' ', ','].includes(delimiter) && kinds.length < cells.length / 2;
    const saysEnough = kinds.length >= 2 && kinds.some((kind) => kind === 'decision' || kind === 'x');
    if (saysEnough && !isSentence) return { delimiter, cells };
  }
  return undefined;
}

interface HeadedText {
  readonly above: readonly Line[];
  readonly header?: Header;
  readonly body: readonly Line[];
}

/** Text copied from a PDF may have its header and its first values on one line. */
function splitAtFirstValue(text: string): [before: string, after: string] {
  const at = text.slice(0, LONGEST_HEADER).search(/(?<=\s)[-(]*\d+(?=[\s,])/);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at)];
}

/** Finds a header of one word, or one that was copied with each cell on its own line. */
function stackedHeader(lines: readonly Line[]): HeadedText {
  const filled = lines.slice(0, LINES_SEARCHED).filter(({ text }) => text.trim() !== '');
  const isHeading = ({ text }: Line): boolean =>
    text.length < 40 && readValues({ text }).values.length === 0 && isKnown(headingsOf(text)[0]);
  const first = filled.findIndex(isHeading);
  const end = filled.findIndex((line, at) => at > first && readValues(line).values.length > 0);
  if (first < 0 || end < 0) return { above: [], body: lines };
  const cells = filled.slice(first, end).map(({ text }) => headingsOf(text.trim()));
  const isHeader =
    cells.length > 1 ? isHeading(filled[end - 1]) || isHeading(filled[first + 1]) : cells[0][0].kind === 'decision';
  if (!isHeader) return { above: [], body: lines };
  return {
    above: filled.slice(0, first),
    header: { delimiter: ' ', cells },
    body: lines.slice(lines.indexOf(filled[end])),
  };
}

export function splitAtHeader(lines: readonly Line[]): HeadedText {
  for (const [at, line] of lines.slice(0, LINES_SEARCHED).entries()) {
    const [before, after] = headerIn(line.text) ? [line.text, ''] : splitAtFirstValue(line.text);
    const header = /[=:] *$/.test(before) && after ? undefined : headerIn(before);
    if (!header || (after && readValues({ text: after }).words.length > 2)) continue;
    // A header may be repeated further down. A line with a number that stands alone is not a header.
    const body = [{ ...line, text: after }, ...lines.slice(at + 1)].filter(
      ({ text }) => /(?:^|[\s,;|&])-?\d+(?:$|[\s,;|&])/.test(text) || !headerIn(text),
    );
    return { above: lines.slice(0, at), header, body };
  }
  return stackedHeader(lines);
}

/** Returns whether a line has numbers between the header's own separators. Such a line is a row, whatever its words. */
export function fillsCells({ delimiter, cells }: Header, { text }: Line): boolean {
  const own = delimiter.startsWith(' ') ? [] : cellsOf(text, delimiter);
  return own.length === cells.length && own.filter((cell) => /^[-\d.]+$/.test(cell)).length > 1;
}

function readCell(text: string, headings: readonly Heading[], line: Line): readonly Value[] {
  const [heading] = headings;
  if (heading.kind === 'step') return [];
  if (headings.length === 1 && PLAIN_NUMBER.test(text)) return [numberOf(text, line)];
  if (text === '') return [];
  if (heading.kind === 'move' && COMPASS.includes(text)) return [moveOf(text, line)];
  const column = line.text.indexOf(text) + 1;
  if (/^(?:\([\d.]+\)|[\d.]+-)$/.test(text)) {
    throw unreadable(
      `${quoted(text)} may be a negative number. Write a minus sign in front, or no sign.`,
      line.number,
      column,
    );
  }
  if (text.startsWith('#')) throw unreadable(`${quoted(text)} is not a number.`, line.number, column);
  // In a cell that holds one value, a comma can only be a decimal mark.
  const isLone = headings.length === 1 && isKnown(heading) && !text.startsWith('(');
  const { values, fault } = readValues({
    number: line.number,
    text: isLone ? text.replace(/(?<=\d),(?=\d)/g, '.') : text,
  });
  if (fault) throw unreadable(fault.message, line.number, column);
  if (!isKnown(heading)) return values;
  if (values.length === 0 ? !/\d/.test(text) : values.length === headings.length) return values;
  const expected = headings.length === 2 ? 'an x and a y' : 'one number';
  throw unreadable(`The cell ${quoted(text)} should hold ${expected}.`, line.number, column);
}

/** Reads the table by its separators, so a cell may be empty. Throws if a row does not fit the header. */
export function readCells({ delimiter, cells: header }: Header, lines: readonly Line[]): Table {
  const grid = lines.map((line) => {
    const cells = cellsOf(line.text, delimiter);
    if (cells.length < 2 || cells.slice(header.length).some((cell) => /\d/.test(cell))) {
      throw unreadable(`This row has ${cells.length} cells, and the header has ${header.length}.`, line.number);
    }
    return header.map((headings, at) => readCell(cells[at] ?? '', headings, line));
  });
  // Under a word that is not known, the fullest cell shows how many numbers there are, and of what shape.
  const headings = header.map((above, at) => {
    const fullest = grid.reduce<readonly Value[]>((most, row) => (row[at].length > most.length ? row[at] : most), []);
    return fullest.map((own, part) => combined(above[part] ?? above[0], own.heading));
  });
  const places = headings.flatMap((parts, cell) => parts.map((_, part) => ({ cell, part })));
  const rows = grid.map((row) => ({ cells: places.map(({ cell, part }) => row[cell][part]) }));
  return { headings: headings.flat(), rows: rows.filter(({ cells }) => cells.some(Boolean)), hasMarkedRows: true };
}

/** Returns the possible headings of rows without separators. An unknown word may head a number, a pair or text. */
export function headingListsOf({ cells }: Header, lines: readonly ValueLine[]): Heading[][] {
  const hasMoves = lines.some(({ values }) => values.some(isMove));
  const all = cells.flat().filter(({ kind, text }) => text !== '' && (hasMoves || kind !== 'move'));
  const withPairs = all.flatMap((heading) => (isKnown(heading) ? [heading] : [heading, heading]));
  return all.every(({ kind }) => kind !== 'unknown') ? [all] : [all, all.filter(isKnown), withPairs];
}

/** A book may print a long table in two halves, side by side. */
export function withHalvesJoined(header: Header, lines: readonly Line[]): [Header, readonly Line[]] {
  const { delimiter, cells } = header;
  const half = cells.length / 2;
  const isDoubled = cells[0][0].kind === 'step' && cells.every(([{ text }], at) => text === cells[at % half]?.[0].text);
  if (!isDoubled || commonest(lines.map(({ text }) => cellsOf(text, delimiter).length)) > cells.length)
    return [header, lines];
  const part = (line: Line, from: number): Line => ({
    ...line,
    text: cellsOf(line.text, delimiter)
      .slice(from, from + half)
      .join(delimiter),
  });
  return [
    { delimiter, cells: cells.slice(0, half) },
    [0, half].flatMap((from) => lines.map((line) => part(line, from))),
  ];
}
