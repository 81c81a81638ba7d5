// Compares an answer's tables with a sequence of steps, and finds the reading that agrees best and its mismatches.
import { type Point, samePoint } from '../steps/step.ts';
import { isKnown } from './headings.ts';
import { lookupOf, type Quantity, quantitiesOf, type StepLookup, type StepSequence } from './quantities.ts';
import { isRight, type Reading, readingsOf } from './readings.ts';
import { isRaggedGuess, lineOf, type Row, shapeOf, type Table } from './table.ts';
import type { Value } from './values.ts';

export interface Mismatch {
  readonly step: number;
  /** `extra` is a row past the end, and `unplaced` a row or a value that belongs to no step. */
  readonly what: 'pixel' | 'value' | 'missing' | 'extra' | 'unplaced';
  readonly quantity?: Quantity;
  readonly expected?: number | Point;
  readonly given?: number | Point;
  readonly line?: number;
  readonly row?: Row;
}

export interface Match {
  readonly reading: Reading;
  readonly stepAt: StepLookup;
  /** The mismatches are in the order of the steps. */
  readonly mismatches: readonly Mismatch[];
  /** The cost is about the number of cells that the reading does not account for, so lower is better. */
  readonly cost: number;
}

/** More mismatches than this would change neither the verdict nor the choice of a reading. */
const MOST_MISMATCHES = 200;

export function pixelIn({ pixelColumns }: Reading, { cells }: Row): Point | undefined {
  const [x, y] = pixelColumns?.map((column) => cells[column]) ?? [];
  return x && y && [x.value, y.value];
}

function expectedPixel({ pixelColumns, quantities }: Reading, stepAt: StepLookup, step: number): Point | undefined {
  const [x, y] = pixelColumns?.map((column) => quantities[column]?.expected(stepAt, step)[0]) ?? [];
  return x === undefined || y === undefined ? undefined : [x, y];
}

function valueMismatch(cell: Value, quantity: Quantity, stepAt: StepLookup, step: number): Mismatch {
  const expected = quantity.expected(stepAt, step).find((value) => value !== undefined);
  const what = expected === undefined || quantity.kind === 'step' ? 'unplaced' : 'value';
  const ownStep = Math.max(Number(quantity.kind === 'decision'), step + quantity.ahead);
  return { step: ownStep, what, quantity, expected, given: cell.value, line: cell.line };
}

/** Returns whether a row has its pixel and every checked cell is right, as is true of most rows. */
function isRowRight(
  { quantities, pixelColumns, table }: Reading,
  { cells }: Row,
  stepAt: StepLookup,
  step: number,
): boolean {
  if (pixelColumns && !(cells[pixelColumns[0]] && cells[pixelColumns[1]])) return false;
  return cells.every((cell, column) => {
    const quantity = quantities[column];
    return !cell || !quantity || table.headings[column]?.kind === 'step' || isRight(cell, quantity, stepAt, step);
  });
}

function mismatchesIn(reading: Reading, row: Row, stepAt: StepLookup, step: number): Mismatch[] {
  const { quantities, pixelColumns, table } = reading;
  const found = row.cells.flatMap((cell, column) => {
    const quantity = quantities[column];
    if (!cell || !quantity || pixelColumns?.includes(column) || table.headings[column]?.kind === 'step') return [];
    return isRight(cell, quantity, stepAt, step) ? [] : [valueMismatch(cell, quantity, stepAt, step)];
  });
  if (!pixelColumns) return found;
  const [given, expected] = [pixelIn(reading, row), expectedPixel(reading, stepAt, step)];
  const line = row.cells[pixelColumns[1]]?.line ?? lineOf(row);
  if (
    given &&
    expected &&
    pixelColumns.every((column) => isRight(row.cells[column] as Value, quantities[column] as Quantity, stepAt, step))
  )
    return found;
  if (given)
    return [...(expected ? found : []), { step, what: expected ? 'pixel' : 'extra', expected, given, line, row }];
  // The row before the first step and the row after the last may hold a decision and no pixel.
  const needsPixel = (step > 0 && expected) || pixelColumns.some((column) => row.cells[column]);
  return needsPixel ? [...found, { step, what: 'unplaced', line, row }] : found;
}

/** Yields every way to spread a short row's cells over the columns, in order. */
function* spreads(
  cells: readonly (Value | undefined)[],
  headings: Table['headings'],
): Generator<(Value | undefined)[]> {
  if (cells.length === 0) return yield [];
  if (cells.length > headings.length) return;
  const [own, above] = [cells[0]?.heading, headings[0]];
  const fits = isKnown(own) ? (isKnown(above) ? above.kind.endsWith(own.kind) : !shapeOf(own)) : above?.kind !== 'move';
  if (fits) for (const rest of spreads(cells.slice(1), headings.slice(1))) yield [cells[0], ...rest];
  for (const rest of spreads(cells, headings.slice(1))) yield [undefined, ...rest];
}

/** Returns whether a spread puts a cell that could be a coordinate or a decision in a column that is not checked. */
function hidesCell(reading: Reading, cells: Row['cells'], step: number): boolean {
  const { table, quantities, firstStep } = reading;
  return cells.some((cell, column) => {
    if (!cell) return false;
    if (table.headings[column]?.kind !== 'step') return !quantities[column] && !pixelIn(reading, { cells });
    const before = table.rows[step - firstStep - 1];
    const counted = before?.isShort ? undefined : before?.cells[column]?.value;
    const countsOn = counted === undefined ? Math.abs(cell.value - step) <= 1 : cell.value === counted + 1;
    return cell.heading ? cell.heading.kind !== 'step' : !countsOn;
  });
}

/** A wide table's short row could be spread in millions of ways. */
const MOST_SPREADS = 500;

function mismatchesInShortRow(reading: Reading, row: Row, stepAt: StepLookup, step: number): Mismatch[] {
  let best: Mismatch[] = [{ step, what: 'unplaced', line: lineOf(row), row }];
  let [fewest, tried] = [Infinity, 0];
  for (const cells of spreads(row.cells, reading.table.headings)) {
    if (tried++ === MOST_SPREADS) break;
    if (hidesCell(reading, cells, step)) continue;
    const found = mismatchesIn(reading, { cells }, stepAt, step);
    // Of two equally poor spreads, the one that gives the row a pixel is likelier.
    const count =
      found.length + found.filter(({ what }) => what === 'unplaced').length + (pixelIn(reading, { cells }) ? 0 : 0.1);
    if (count < fewest) [best, fewest] = [found, count];
    if (fewest === 0) break;
  }
  return best;
}

export function matchReading(reading: Reading, stepAt: StepLookup, isHypothesis = false): Match {
  const { table, firstStep, quantities } = reading;
  const mismatches: Mismatch[] = [];
  for (const [at, row] of table.rows.entries()) {
    if (mismatches.length >= MOST_MISMATCHES) break;
    if (!row.isShort && isRowRight(reading, row, stepAt, firstStep + at)) continue;
    mismatches.push(...(row.isShort ? mismatchesInShortRow : mismatchesIn)(reading, row, stepAt, firstStep + at));
  }
  const next = firstStep + table.rows.length;
  // Asking for the step after the last row calculates every step, which a failed hypothesis is not worth.
  const isAbandoned = isHypothesis && mismatches.length >= MOST_MISMATCHES;
  if (!isAbandoned && stepAt(next))
    mismatches.push({
      step: next,
      what: 'missing',
      expected: expectedPixel(reading, stepAt, next) ?? stepAt(next)?.decision,
    });
  // Within a step, the decision comes before the pixel that it chose.
  const order = ({ step, quantity }: Mismatch): number =>
    step - (quantity?.kind === 'decision' || quantity?.isReal ? 0.5 : 0);
  mismatches.sort((a, b) => order(a) - order(b));
  const unknown = quantities.filter((quantity, at) => !quantity && table.headings[at]?.kind !== 'step').length;
  const unexplained = unexplainedColumn(reading) < 0 ? 0 : table.rows.length;
  const cost = mismatches.reduce((total, mismatch) => total + weightOf(mismatch, table), unexplained + 1.5 * unknown);
  // Guessed rows are a poor guess if there are too many or too few of them.
  const isPoorGuess = !table.hasMarkedRows && mismatches.some(({ what }) => what !== 'pixel' && what !== 'value');
  return { reading, stepAt, mismatches, cost: cost + (isPoorGuess ? 2 : 0) + (putsYFirst(reading) ? 0.1 : 0) };
}

/** A wrong pixel counts each of its wrong coordinates. */
function weightOf({ what, expected, given }: Mismatch, { headings }: Table): number {
  if (what === 'pixel') return (given as Point).filter((value, axis) => value !== (expected as Point)[axis]).length;
  if (what === 'extra') return headings.length;
  return what === 'value' ? 1 : 1.2;
}

/**
 * Returns the index of a column that holds no known quantity, or −1. A column with an unknown heading is allowed if it
 * cannot be the decision under another name: it never changes, or the decision is in another column.
 */
export function unexplainedColumn({ quantities, table }: Reading): number {
  const hasWorking = quantities.some((quantity) => quantity?.kind === 'decision' || quantity?.isReal);
  const isConstant = (column: number): boolean => {
    const filled = ({ cells, isShort }: Row): Value | undefined => (isShort ? undefined : cells[column]);
    const first = table.rows.find(filled)?.cells[column]?.value;
    return table.rows.every((row) => (filled(row)?.value ?? first) === first);
  };
  return quantities.findIndex((quantity, column) => {
    const kind = table.headings[column]?.kind;
    return !quantity && kind !== 'step' && !(kind === 'unknown' && (hasWorking || isConstant(column)));
  });
}

/** Without headings, a y before its x looks the same as a pixel whose coordinates were swapped by mistake. */
export function putsYFirst({ pixelColumns, table }: Reading): boolean {
  return (
    pixelColumns !== undefined &&
    pixelColumns[0] > pixelColumns[1] &&
    !pixelColumns.some((at) => isKnown(table.headings[at]))
  );
}

/** Returns whether every cell agrees and every step is there. */
export function isFlawless({ reading, mismatches }: Match): boolean {
  return mismatches.length === 0 && unexplainedColumn(reading) < 0 && !putsYFirst(reading);
}

/** A row that holds the starting pixel is step 0, even if a row is then left out. */
function takesStartForStep({ reading, stepAt }: Match): boolean {
  const [first, start] = [pixelIn(reading, reading.table.rows[0]), expectedPixel(reading, stepAt, 0)];
  const second = reading.table.rows[1] && pixelIn(reading, reading.table.rows[1]);
  if (reading.firstStep === 0 || !first || !start || reading.table.rows[0].isShort || !samePoint(first, start))
    return false;
  const expected = expectedPixel(reading, stepAt, 1);
  return reading.table.headings.length === 2 || Boolean(second && expected && samePoint(second, expected));
}

/** Returns the best match of each table that has one, the best of all first. */
export function matchSequence(tables: readonly Table[], sequence: StepSequence): Match[] {
  const stepAt = lookupOf(sequence);
  const known = quantitiesOf(sequence, stepAt);
  const byCost = (a: Match, b: Match): number => a.cost - b.cost;
  const best: Match[] = [];
  for (const table of tables) {
    const matches = readingsOf(table, stepAt, known, sequence.isHypothesis).map((reading) =>
      matchReading(reading, stepAt, sequence.isHypothesis),
    );
    const [match] = matches.filter((each) => !takesStartForStep(each)).sort(byCost);
    if (match?.cost === 0 && !isRaggedGuess(table)) return [match];
    if (match) best.push(match);
  }
  return best.sort(byCost);
}
