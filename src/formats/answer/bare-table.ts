// Numbers with no header. Every layout that could fit is offered, and the checker keeps the one that agrees best.
import { type DataLines, dataLinesOf } from './data-lines.ts';
import { BRACKET, bracketedPairs, faultAt, type Line, numbersIn, quoted, type Written } from './lines.ts';
import { type Reading, type Role, type Row, rowOf } from './reading.ts';

interface NumberLine {
  readonly line: Line;
  readonly numbers: readonly Written[];
}

const PIXEL: Role[] = ['x', 'y'];

/** Each may also have a step column in front. */
const LAYOUTS: readonly Role[][] = [
  PIXEL,
  ['decision', 'x', 'y'],
  ['x', 'y', 'decision'],
  ['decision', 'next decision', 'x', 'y'],
  ['decision', 'x', 'y', 'next decision'],
  ['x', 'y', 'decision', 'next decision'],
  ['decision', 'x', 'y', 'other', 'other'],
  ['other', 'other', 'decision', 'x', 'y'],
  ['x', 'exact y', 'y'],
  ['exact x', 'y', 'x'],
  ['exact y', 'x', 'y'],
  ['exact x', 'x', 'y'],
  ['exact x', 'exact y', 'x', 'y'],
  ['x', 'y', 'exact x', 'exact y'],
  ['x', 'y', 'light'],
];

function pairRows(line: Line, numbers: readonly Written[]): Row[] {
  return Array.from({ length: numbers.length / 2 }, (_, at) =>
    rowOf(line.number, PIXEL, numbers.slice(2 * at, 2 * at + 2)),
  );
}

/** A step column counts up from 0 or 1, and may start again for an ellipse's second region. */
function countsSteps(rows: readonly Row[]): boolean {
  const steps = rows.flatMap((row) => row.step?.value ?? []);
  return steps.every(
    (step, at) => step === 0 || step === 1 || (at > 0 && step > steps[at - 1] && step < steps[at - 1] + 3),
  );
}

/** The first row may hold only the starting pixel, and the last may have no decision. */
function rolesFitting(roles: readonly Role[], count: number, isAtEnd: boolean): readonly Role[] | undefined {
  const without = (...dropped: Role[]): Role[] => roles.filter((role) => !dropped.includes(role));
  const shorter = [
    without('next decision'),
    without('decision', 'next decision'),
    roles.filter((role) => role === 'step' || PIXEL.includes(role)),
    PIXEL,
  ];
  return [roles, ...(isAtEnd ? shorter : [])].find((fitting) => fitting.length === count);
}

function readAs(roles: readonly Role[], table: readonly NumberLine[]): Reading[] {
  const rows: Row[] = [];
  for (const [index, { line, numbers }] of table.entries()) {
    const fitting = rolesFitting(roles, numbers.length, index === 0 || index === table.length - 1);
    if (!fitting) return [];
    rows.push(rowOf(line.number, fitting, numbers));
  }
  return countsSteps(rows) ? [{ roles, rows }] : [];
}

function commonestWidth(table: readonly NumberLine[]): number {
  const tally = new Map<number, number>();
  for (const { numbers } of table) tally.set(numbers.length, (tally.get(numbers.length) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

/** A table on its side: a line of x values and a line of y values. */
function readSideways(lines: readonly Line[]): Reading[] {
  const labelled = (label: RegExp): Line[] =>
    lines.filter(({ text }) => label.test(text) && text.match(/\p{L}+/gu)?.length === 1);
  const found = [labelled(/^\W*x/i), labelled(/^\W*y/i)];
  if (found.some((each) => each.length !== 1)) return [];
  const [xs, ys] = found.map(([line]) => ({ line, numbers: numbersIn(line.text, line) }));
  const [across, up] = [xs.numbers.length, ys.numbers.length];
  if (across < 2 || up < 2) return [];
  if (across !== up) throw faultAt(ys.line, `There are ${across} values of x and ${up} of y.`);
  return [zipped(xs, ys)];
}

function zipped(xs: NumberLine, ys: NumberLine): Reading {
  return { roles: PIXEL, rows: xs.numbers.map((x, at) => rowOf(ys.line.number, PIXEL, [x, ys.numbers[at]])) };
}

/** Where there is a decision too few, the first pixel is the start, which none chose. */
function withDecisions(reading: Reading, decisions: DataLines['decisions']): Reading {
  const { roles, rows } = reading;
  if (decisions.length === 0 || roles.includes('decision')) return reading;
  const unchosen = rows.length - decisions.length === 1 ? 1 : 0;
  return {
    roles: [...roles, 'decision'],
    rows: rows.map((row, at) => ({ ...row, decision: decisions[at - unchosen] })),
  };
}

/** Several brackets on a line are all pixels, as in a list or a table of mirror images. */
function readList(lines: readonly Line[]): Reading[] {
  if (!lines.some((line) => bracketedPairs(line).length > 2)) return [];
  for (const line of lines) {
    const odd = line.text.match(BRACKET)?.find((bracket) => ![0, 2].includes(numbersIn(bracket, line).length));
    if (odd) throw faultAt(line, `${quoted(odd)} should hold an x and a y.`, line.text.indexOf(odd) + 1);
  }
  return [{ roles: PIXEL, rows: lines.flatMap((line) => pairRows(line, bracketedPairs(line).flat())) }];
}

export function readBareTable(lines: readonly Line[]): Reading[] {
  const { rows, decisions } = dataLinesOf(lines);
  const certain = [...readSideways(rows), ...readList(rows)].slice(0, 1);
  return (certain.length > 0 ? certain : readRows(rows)).map((reading) => withDecisions(reading, decisions));
}

function readRows(data: readonly Line[]): Reading[] {
  const table = data
    .map((line) => ({ line, numbers: numbersIn(line.text, line) }))
    // "r = 10" on a line of its own is a constant.
    .filter(({ line, numbers }) => numbers.length > 1 || !/\p{L}/u.test(line.text));
  if (table.length === 0) return [];

  const width = commonestWidth(table);
  const layouts = LAYOUTS.flatMap((roles): Role[][] => [roles, ['step', ...roles]]);
  const readings = layouts.filter((roles) => roles.length === width).flatMap((roles) => readAs(roles, table));
  if (table.length === 2 && table.every(({ numbers }) => numbers.length === width))
    readings.push(zipped(table[0], table[1]));
  if (table.every(({ numbers }) => numbers.length % 2 === 0)) {
    readings.unshift({ roles: PIXEL, rows: table.flatMap(({ line, numbers }) => pairRows(line, numbers)) });
  }
  if (readings.length > 0) return readings;

  const odd = table.find(({ numbers }, at) => numbers.length !== width && at > 0) ?? table[0];
  const count = `${quoted(odd.line.text)} has ${odd.numbers.length} ${odd.numbers.length === 1 ? 'number' : 'numbers'}`;
  if (odd.numbers.length !== width) throw faultAt(odd.line, `${count}, and the other rows have ${width}.`);
  throw faultAt(odd.line, `${count}, and it is not clear which are x and y. Add a header, such as "step, p, x, y".`);
}
