// Finds what each column of a table holds, by comparing it with every quantity that its heading allows.
import { type Heading, isKnown } from './headings.ts';
import type { PointQuantity, Quantities, Quantity, StepLookup } from './quantities.ts';
import type { Table } from './table.ts';
import { agrees, type Value } from './values.ts';

/** A reading is one way to understand a table. */
export interface Reading {
  readonly table: Table;
  /** This is the step of the first row. It is 0 if that row is the starting pixel. */
  readonly firstStep: number;
  /** Each column has the quantity that it holds, or undefined if it matches none. */
  readonly quantities: readonly (Quantity | undefined)[];
  /** These columns hold the pixel. An answer of decisions alone has none. */
  readonly pixelColumns?: readonly [x: number, y: number];
}

export interface Tally {
  readonly right: number;
  readonly wrong: number;
  /** This many cells are right before the first wrong one. */
  readonly run: number;
}

/** This many rows are enough to distinguish the quantities. */
const SAMPLE = 64;

export function isRight(cell: Value, quantity: Quantity, stepAt: StepLookup, step: number): boolean {
  return quantity.expected(stepAt, step).some((expected) => {
    if (expected === undefined) return false;
    // Whole numbers, halves and quarters are written in full. Any other value may be cut short.
    return quantity.isReal || !Number.isInteger(4 * expected) ? agrees(cell, expected) : cell.value === expected;
  });
}

export function tallyOf(
  { rows }: Table,
  column: number,
  quantity: Quantity,
  stepAt: StepLookup,
  firstStep: number,
): Tally {
  const tally = { right: 0, wrong: 0, run: 0 };
  for (let at = 0; at < Math.min(rows.length, SAMPLE); at++) {
    const cell = rows[at].isShort ? undefined : rows[at].cells[column];
    if (!cell) continue;
    if (isRight(cell, quantity, stepAt, firstStep + at)) tally.right++;
    else tally.wrong++;
    if (tally.wrong === 0) tally.run++;
  }
  return tally;
}

/** A column headed "y" may hold the value before rounding, as long as the pixel is given too. */
function allows(heading: Heading | undefined, { kind }: Quantity): boolean {
  if (!isKnown(heading)) return kind !== 'move';
  return heading.kind === kind || `exact ${heading.kind}` === kind;
}

/**
 * Reads the columns of one table. It caches its tallies, since each choice of the pixel's columns needs the same ones.
 */
class ColumnReader {
  private readonly tallies: Map<Quantity, Tally>[];

  constructor(
    private readonly table: Table,
    private readonly stepAt: StepLookup,
    private readonly known: Quantities,
    private readonly firstStep: number,
  ) {
    this.tallies = table.headings.map(() => new Map());
  }

  private tally(column: number, quantity: Quantity): Tally {
    const tally =
      this.tallies[column].get(quantity) ?? tallyOf(this.table, column, quantity, this.stepAt, this.firstStep);
    this.tallies[column].set(quantity, tally);
    return tally;
  }

  /** Counts the wrong cells, if these quantities fill the columns that start at `from`. */
  cost(from: number, quantities: readonly (Quantity | undefined)[]): number {
    return quantities.reduce((total, quantity, at) => {
      const heading = this.table.headings[from + at];
      if (heading?.kind === 'step') return total;
      if (quantity) return total + this.tally(from + at, quantity).wrong;
      return total + (heading?.kind === 'unknown' ? 1.5 : this.table.rows.length);
    }, 0);
  }

  pixelCost(columns: readonly number[], pixel: PointQuantity): number {
    return this.tally(columns[0], pixel[0]).wrong + this.tally(columns[1], pixel[1]).wrong;
  }

  private cheapest<Choice extends readonly Quantity[]>(column: number, choices: readonly Choice[]): Choice | undefined {
    let [best, least]: [Choice | undefined, number] = [undefined, Infinity];
    for (const choice of choices) {
      const cost = this.cost(column, choice);
      if (cost < least) [best, least] = [choice, cost];
      if (least === 0) break;
    }
    return best;
  }

  private single(
    column: number,
    taken: readonly (Quantity | undefined)[],
    pixelHeading?: Heading,
  ): Quantity | undefined {
    const heading = this.table.headings[column];
    const { numbers, pixels, points } = this.known;
    // A lone coordinate is another step's only where the headings say so, as "x k" does beside "x k+1".
    const neighbour = heading?.isNext ? 'next' : 'previous';
    const isNeighbour = isKnown(heading) && Boolean(heading.isNext) !== Boolean(pixelHeading?.isNext);
    const neighbours = isNeighbour ? points.flat().filter(({ name }) => name.startsWith(neighbour)) : [];
    // The first light in a row is the pixel's, and the second its partner's.
    const hasLight = taken.some((quantity) => quantity?.name === 'light');
    const choices = [...numbers, ...(heading ? pixels.flat() : []), ...neighbours].filter(
      (quantity) =>
        allows(heading, quantity) && !(quantity.kind === 'light' && (quantity.name === 'light') === hasLight),
    );
    // Where nothing fits, a column of decisions is taken to begin with the first.
    const usual = choices.find(({ kind, ahead }) => kind === 'decision' && this.beginsAtFirstDecision(column, ahead));
    const [best] =
      this.cheapest(
        column,
        [...(usual ? [usual] : []), ...choices].map((choice) => [choice]),
      ) ?? [];
    if (!best || heading?.kind !== 'unknown') return best;
    const { right, wrong } = this.tally(column, best);
    return right >= wrong ? best : undefined;
  }

  private beginsAtFirstDecision(column: number, ahead: number): boolean {
    return this.firstStep + ahead + this.table.rows.findIndex((row) => !row.isShort && row.cells[column]) === 1;
  }

  private point(column: number): PointQuantity | undefined {
    const headings = this.table.headings.slice(column, column + 2);
    const isAllowed = (point: PointQuantity): boolean => point.every((half, at) => allows(headings[at], half));
    return headings.length === 2 ? this.cheapest(column, this.known.points.filter(isAllowed)) : undefined;
  }

  /**
   * Decisions that repeat may fit several offsets equally well. This returns a reading for each, as a later row may
   * decide.
   */
  withOtherDecisions(reading: Reading): Reading[] {
    const column = reading.quantities.findIndex((quantity) => quantity?.kind === 'decision');
    const own = reading.quantities[column];
    if (!own) return [reading];
    const others = this.known.numbers.filter(
      (other) => other.kind === 'decision' && other !== own && this.cost(column, [other]) === this.cost(column, [own]),
    );
    return [reading, ...others.map((other) => ({ ...reading, quantities: reading.quantities.with(column, other) }))];
  }

  /** Reads the columns that are not the pixel's, from left to right. */
  read(pixelColumns?: readonly [number, number], pixel?: PointQuantity): Reading {
    const { table, firstStep } = this;
    const quantities: (Quantity | undefined)[] = [];
    const pixelHeading = pixelColumns && table.headings[pixelColumns[0]];
    while (quantities.length < table.headings.length) {
      const column = quantities.length;
      const axis = pixelColumns?.indexOf(column) ?? -1;
      if (axis >= 0) {
        quantities.push(pixel?.[axis]);
        continue;
      }
      const single = this.single(column, quantities, pixelHeading);
      const point = pixelColumns && !pixelColumns.includes(column + 1) ? this.point(column) : undefined;
      const isPoint =
        point &&
        (table.headings[column]?.isInPair ||
          this.cost(column, point) <
            this.cost(column, [single, this.single(column + 1, [...quantities, single], pixelHeading)]));
      quantities.push(...(isPoint ? point : [single]));
    }
    return { table, firstStep, quantities, pixelColumns };
  }
}

/** Counts how many of these columns have a known heading. */
const statedIn = ({ headings }: Table, columns: readonly number[]): number =>
  columns.filter((column) => isKnown(headings[column])).length;

/** Returns the columns that could be the pixel. The last come first, since rounded values follow unrounded ones. */
function pixelColumnsOf({ headings }: Table): [x: number, y: number][] {
  const columnsFor = (axis: string): number[] =>
    headings.flatMap((heading, at) => (!isKnown(heading) || heading.kind === axis ? [at] : [])).reverse();
  const pairs = columnsFor('x').flatMap((x) => columnsFor('y').map((y): [number, number] => [x, y]));

  return pairs
    .filter(([x, y]) => (headings[x]?.isInPair || headings[y]?.isInPair ? y === x + 1 : x !== y))
    .sort((a, b) => Number(a[0] > a[1]) - Number(b[0] > b[1]));
}

/** Returns whether a reading has only decisions, and perhaps step and region numbers. */
function isDecisionsAlone({ quantities, table }: Reading): boolean {
  const kinds = quantities.map((quantity, at) => quantity?.kind ?? table.headings[at]?.kind);
  return (
    kinds.includes('decision') && kinds.every((kind) => kind === 'decision' || kind === 'step' || kind === 'region')
  );
}

/** Only this many choices of the pixel's columns are examined for each table. */
const PIXEL_CHOICES = 4;

/** A hypothesis is assumed to have a step for each row of a longer table, since checking would calculate them all. */
const MOST_ROWS_COUNTED = 1000;

/** Returns how many cells of the pixel may be wrong. Guessed rows need more evidence than marked ones. */
function wrongCellsAllowed(
  { rows, hasMarkedRows }: Table,
  stepAt: StepLookup,
  firstStep: number,
  isHypothesis: boolean,
): number {
  if (hasMarkedRows) return Infinity;
  if (isHypothesis && rows.length > MOST_ROWS_COUNTED) return SAMPLE;
  const isFullLength = !stepAt(firstStep + rows.length) && stepAt(Math.max(0, firstStep + rows.length - 2));
  return isFullLength ? Math.min(rows.length, SAMPLE) : 0;
}

/** Returns the readings with the fewest wrong cells. The first row is tried both as the start and as step 1. */
export function readingsOf(table: Table, stepAt: StepLookup, known: Quantities, isHypothesis = false): Reading[] {
  const pairs = pixelColumnsOf(table);
  return [0, 1].flatMap((firstStep) => {
    const reader = new ColumnReader(table, stepAt, known, firstStep);
    const allowed = wrongCellsAllowed(table, stepAt, firstStep, isHypothesis);
    const withPixels = pairs
      .flatMap((pair) => known.pixels.map((pixel) => ({ pair, pixel, cost: reader.pixelCost(pair, pixel) })))
      .filter(({ cost }) => cost <= allowed)
      .sort((a, b) => a.cost - statedIn(table, a.pair) - (b.cost - statedIn(table, b.pair)))
      .slice(0, PIXEL_CHOICES)
      .map(({ pair, pixel }) => reader.read(pair, pixel));
    const mayBeAlone = firstStep === 1 && table.headings.length <= 3;
    const readings = [...withPixels, ...(mayBeAlone ? [reader.read()].filter(isDecisionsAlone) : [])];
    const costs = readings.map(({ quantities }) => reader.cost(0, quantities));
    const least = Math.min(...costs);
    return readings.filter((_, at) => costs[at] === least).flatMap((reading) => reader.withOtherDecisions(reading));
  });
}
