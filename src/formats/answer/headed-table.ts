// A table whose header says what each column is.
import {
  cellsOf,
  DELIMITERS,
  type Delimiter,
  faultAt,
  isRemark,
  type Line,
  numbersIn,
  quoted,
  type Written,
} from './lines.ts';
import { type Reading, type Role, rowOf } from './reading.ts';

/** A `pair` is x and y in one cell. */
type Heading = Role | 'pair' | 'exact pair';

interface Header {
  readonly line: Line;
  readonly delimiter: Delimiter;
  readonly headings: readonly Heading[];
}

const LONGEST_HEADER = 500;
const QUALIFIER =
  /rounded|round(?:off)?|plotted|plot|pixel|point|coordinates?|coords?|values?|new|next|int|[kinp]\+1|\+1/g;

function headingOf(cell: string): Heading {
  const word = cell.toLowerCase().replace(/[^\p{L}\d+<>=]/gu, '');
  if (/^(?:steps?|k|i|n|no|s[rl]?no|iter(?:ation)?)$/.test(word)) return 'step';
  const decision =
    /^(next|new)?(?:[pd][012]?|e|decision(?:parameter|value|variable)?[pd]?|error)[kin]?(\+1|new|next)?$/.exec(word);
  if (decision) return decision[1] || decision[2] ? 'next decision' : 'decision';
  if (/^(?:light|intensity|brightness|coverage|weight|alpha)$/.test(word)) return 'light';
  const isExact = /exact|real|actual|true|float/.test(word);
  const core = word.replace(/exact|real|actual|true|float/, '').replace(QUALIFIER, '');
  const isPair =
    /^x[kinp\d]?y[kinp\d]?$/.test(core) || (/^(?:s|ed)?$/.test(core) && /pixel|point|plot|coord|round/.test(word));
  if (isPair) return isExact ? 'exact pair' : 'pair';
  const axis = /^([xy])[kinp\d]?$/.exec(core)?.[1] as 'x' | 'y' | undefined;
  if (!axis) return 'other';
  return isExact ? `exact ${axis}` : axis;
}

function headerAt(line: Line): Header | undefined {
  if (line.text.length > LONGEST_HEADER || !/[xyp]/i.test(line.text)) return undefined;
  for (const delimiter of DELIMITERS) {
    const cells = cellsOf(line.text, delimiter);
    if (
      cells.length < 2 ||
      cells.some((cell) => /^[-+([]*[\d.]+(?:$|[,; )])|=.*\d\W*$/.test(cell) && !/[<>]/.test(cell))
    )
      continue;
    const headings = cells.map(headingOf);
    const known = headings.filter((heading) => heading !== 'other').length;
    const hasPixel = headings.includes('pair') || (headings.includes('x') && headings.includes('y'));
    // A sentence, split at its spaces, is no header.
    if (hasPixel && known >= (delimiter === ' ' ? cells.length / 2 : 1) && known >= 2)
      return { line, delimiter, headings };
  }
  return undefined;
}

/** Only titles and constants come before a header, so it is looked for near the top. */
export function findHeader(lines: readonly Line[]): Header | undefined {
  for (const line of lines.slice(0, 60)) {
    const header = headerAt(line);
    if (header) return header;
  }
  return undefined;
}

/** One role for each number of a row. Of several x columns the last is the pixel's, and the one before it unrounded. */
function rolesOf(headings: readonly Heading[]): Role[] {
  const pairs: Partial<Record<Heading, Role[]>> = { pair: ['x', 'y'], 'exact pair': ['exact x', 'exact y'] };
  const roles = headings.flatMap((heading) => pairs[heading] ?? [heading as Role]);
  for (const axis of ['x', 'y'] as const) {
    const earlier = roles.flatMap((role, index) => (role === axis ? [index] : [])).slice(0, -1);
    const isNamed = roles.includes(`exact ${axis}`);
    for (const index of earlier) roles[index] = index === earlier.at(-1) && !isNamed ? `exact ${axis}` : 'other';
  }
  const secondDecision = roles.indexOf('decision', roles.indexOf('decision') + 1);
  if (secondDecision > 0) roles[secondDecision] = roles.includes('next decision') ? 'other' : 'next decision';
  return roles;
}

const isAccountingNegative = (cell: string): boolean => /^(?:\([\d.]+\)|[\d.]+-)$/.test(cell);

function readCell(cell: string, heading: Heading, line: Line): (Written | undefined)[] {
  if (heading === 'other' || heading === 'step') return [undefined];
  const count = heading.endsWith('pair') ? 2 : 1;
  if (isAccountingNegative(cell)) {
    throw faultAt(line, `${quoted(cell)} may be a negative number. Write a minus sign in front, or no sign.`);
  }
  // A lone value's comma can only be a decimal one. "-4 < 0" is a value and its test.
  const numbers = numbersIn(count === 1 ? cell.replace(/(?<=\d),(?=\d)/, '.').replace(/[<>≤≥].*/, '') : cell, line);
  if (numbers.length === 0) return Array(count).fill(undefined);
  if (numbers.length === count) return numbers;
  const due = count === 2 ? 'an x and a y' : 'one number';
  throw faultAt(line, `The cell ${quoted(cell)} should hold ${due}.`, line.text.indexOf(cell) + 1);
}

/** A book may print a long table in two halves, side by side. */
export function readHeadedTable(header: Header, body: readonly Line[]): Reading {
  const { delimiter, headings } = header;
  const half = headings.length / 2;
  const isDoubled = headings[0] === 'step' && headings.every((heading, at) => heading === headings[at % half]);
  if (!isDoubled) return readColumns(header, body);
  const halves = [0, half].flatMap((from) =>
    body.map((line) => ({
      ...line,
      text: cellsOf(line.text, delimiter)
        .slice(from, from + half)
        .join(delimiter),
    })),
  );
  return readColumns({ ...header, headings: headings.slice(0, half) }, halves);
}

function readColumns({ delimiter, headings }: Header, body: readonly Line[]): Reading {
  const roles = rolesOf(headings);
  const needed = headings.findLastIndex((heading) => heading !== 'other') + 1;
  const rows = body.flatMap((line) => {
    if (!/\d/.test(line.text) || headerAt(line)) return [];
    const cells = cellsOf(line.text, delimiter);
    if (isRemark(line) && (delimiter.startsWith(' ') || cells.filter((cell) => /\d/.test(cell)).length < 2)) return [];
    const spills = cells.slice(headings.length).some((cell) => /\d/.test(cell));
    if (spills || (delimiter.startsWith(' ') && cells.length < needed)) {
      throw faultAt(line, `This row has ${cells.length} cells, and the header has ${headings.length}.`);
    }
    const row = rowOf(
      line.number,
      roles,
      headings.flatMap((heading, at) => readCell(cells[at] ?? '', heading, line)),
    );
    if (!row.x || !row.y) throw faultAt(line, `The row ${quoted(line.text)} has no ${row.x ? 'y' : 'x'}.`);
    return [row];
  });
  return { roles, rows };
}
