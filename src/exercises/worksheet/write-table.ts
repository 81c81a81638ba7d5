// This file writes a worksheet as text, CSV, Markdown or LaTeX. Only numbers come from the user, so no cell can carry
// markup.
import type { Precision } from '../steps/conventions.ts';
import type { Trace } from '../steps/trace.ts';
import { plainNumber } from './notation.ts';
import { type Cell, type Column, describeConventions, NOTE } from './worksheet.ts';
import { worksheetOf } from './worksheet-of.ts';

interface Document {
  readonly title: string;
  readonly conventions: readonly string[];
  readonly constants: readonly string[];
  readonly columns: readonly Column[];
  readonly rows: readonly string[][];
  readonly conclusion: readonly string[];
}

/** Floats show all their digits only in the algorithms that run on them. */
export function shownPrecision({ kind, exercise }: Trace): Precision {
  return kind === 'real-line' ? exercise.conventions.precision : 'exact';
}

function documentOf(worked: Trace, purpose: 'reading' | 'data'): Document {
  const sheet = worksheetOf(worked);
  const precision = purpose === 'data' ? 'float64' : shownPrecision(worked);
  const show = (cell: Cell): string =>
    typeof cell === 'number' ? plainNumber(cell, precision) : cell.replaceAll('−', '-');
  const count = worked.steps.length + 1 - sheet.firstRow;
  const rows = Array.from({ length: count }, (_, index) => sheet.row(sheet.firstRow + index).map(show));
  const hasNoNotes = purpose === 'reading' && sheet.columns.at(-1) === NOTE && rows.every((row) => row.at(-1) === '');
  const width = sheet.columns.length - (hasNoNotes ? 1 : 0);
  return {
    title: sheet.title,
    conventions: describeConventions(worked.exercise),
    constants: sheet.constants,
    columns: sheet.columns.slice(0, width),
    rows: rows.map((row) => row.slice(0, width)),
    conclusion: sheet.conclusion ? [sheet.conclusion] : [],
  };
}

function paragraphs(...blocks: (readonly string[])[]): string {
  const written = blocks.filter((lines) => lines.length > 0).map((lines) => lines.join('\n'));
  return `${written.join('\n\n')}\n`;
}

/** Returns the headings and the rows, with each column padded to one width. */
function aligned(columns: readonly Column[], rows: readonly string[][]): string[][] {
  const table = [columns.map((column) => column.heading), ...rows];
  const widths = columns.map((_, at) => table.reduce((widest, row) => Math.max(widest, row[at].length), 3));
  return table.map((row) =>
    row.map((cell, at) => (columns[at].isText ? cell.padEnd(widths[at]) : cell.padStart(widths[at]))),
  );
}

export function writeText(worked: Trace): string {
  const { title, conventions, constants, columns, rows, conclusion } = documentOf(worked, 'reading');
  // A dash keeps an empty cell's place, for the eye and for `flyback check`.
  const filled = rows.map((row) => row.map((cell, at) => (cell === '' && columns[at] !== NOTE ? '-' : cell)));
  const table = aligned(columns, filled).map((row) => row.join('  ').trimEnd());
  return paragraphs([title, ...conventions], constants, table, conclusion);
}

export function writeCsv(worked: Trace): string {
  const { columns, rows } = documentOf(worked, 'data');
  const quoted = (cell: string): string => (cell.includes(',') ? `"${cell}"` : cell);
  const table = [columns.map((column) => column.name ?? column.heading), ...rows];
  return paragraphs(table.map((row) => row.map(quoted).join(',')));
}

export function writeMarkdown(worked: Trace): string {
  const { title, conventions, constants, columns, rows, conclusion } = documentOf(worked, 'reading');
  const [headings, ...body] = aligned(columns, rows);
  const rule = headings.map(({ length }, at) => '-'.repeat(length - 1) + (columns[at].isText ? '-' : ':'));
  const table = [headings, rule, ...body].map((row) => `| ${row.join(' | ')} |`);
  const list = constants.map((constant) => `- ${constant.replaceAll('|', '\\|')}`);
  return paragraphs([`### ${title}`], conventions, list, table, conclusion);
}

const LATEX_SYMBOLS: Record<string, string> = {
  Δ: '\\Delta ',
  '−': '-',
  '×': '\\times ',
  '·': '\\cdot ',
  '≥': '\\geq ',
  '≤': '\\leq ',
  '²': '^2',
  '₀': '_0',
  '₁': '_1',
  '½': '\\frac{1}{2}',
  rx: 'r_x',
  ry: 'r_y',
};

/** Words stay text, and each run of symbols, numbers and single letters between them becomes mathematics. */
function latex(text: string): string {
  if (/^[NESW]$/.test(text)) return text;
  const pieces = text.split(/(,? ?\b(?!r[xy])[A-Za-z][A-Za-z-]+\b[:,;.]* ?|–|: |; a |: a )/);
  const mathematics = (run: string): string =>
    run && `$${run.replace(/r[xy]|[^ -~]/g, (symbol) => LATEX_SYMBOLS[symbol]).trim()}$`;
  return pieces.map((piece, at) => (at % 2 === 1 ? piece.replace('–', '--') : mathematics(piece))).join('');
}

/** Writes a fragment for a report. It needs no package, except longtable for a table of more than 30 rows. */
export function writeLatex(worked: Trace): string {
  const { title, conventions, constants, columns, rows, conclusion } = documentOf(worked, 'reading');
  const isLong = rows.length > 30;
  const environment = isLong ? 'longtable' : 'tabular';
  const line = (cells: readonly string[]): string => `${cells.map(latex).join(' & ')} \\\\`;
  const table = [
    ...(isLong ? ['% Needs \\usepackage{longtable}'] : []),
    `\\begin{${environment}}{${columns.map((column) => (column.isText ? 'l' : 'r')).join('')}}`,
    '\\hline',
    line(columns.map((column) => column.heading)),
    isLong ? '\\hline\\endhead' : '\\hline',
    ...rows.map(line),
    '\\hline',
    `\\end{${environment}}`,
  ];
  const working = constants.length > 0 ? [`\\noindent ${constants.map(latex).join(' \\\\\n')}`] : [];
  const spaced = (lines: readonly string[]): string[] => (lines.length > 0 ? ['\\medskip', ...lines] : []);
  return paragraphs(
    [`\\subsubsection*{${latex(title)}}`, ...conventions],
    spaced(working),
    spaced(table),
    spaced(conclusion.map((sentence) => `\\noindent ${latex(sentence)}`)),
  );
}
