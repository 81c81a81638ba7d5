// A table is one guess at how an answer's values form rows and columns. It does not depend on the exercise.
import { type Heading, isKnown } from './headings.ts';
import { isMove, type Value } from './values.ts';

export interface Row {
  readonly cells: readonly (Value | undefined)[];
  /**
   * A short row has too few cells, with nothing to show which are left out. Only the first and last rows may be short.
   */
  readonly isShort?: boolean;
}

export interface Table {
  readonly headings: readonly (Heading | undefined)[];
  readonly rows: readonly Row[];
  /**
   * This is true if the student marked off these rows. Otherwise they are a guess, and one stray value would shift
   * them.
   */
  readonly hasMarkedRows: boolean;
}

export const lineOf = ({ cells }: Row): number | undefined => cells.find(Boolean)?.line;

/** Returns whether the rows are a guess that only works by leaving the first one short. */
export const isRaggedGuess = ({ hasMarkedRows, rows }: Table): boolean => !hasMarkedRows && rows[0].isShort === true;

/** Values in one column must have one shape: the same half of a bracket, a move, or a plain number. */
export function shapeOf(heading?: Heading): string {
  return heading?.isInPair || heading?.kind === 'move' ? heading.kind.replace('exact ', '') : '';
}

/** Returns the heading that most of a column's own cells have, or null if the cells disagree. */
function sharedHeading(cells: readonly Value[]): Heading | undefined | null {
  const labelled = cells.map(({ heading }) => heading).filter((heading) => heading !== undefined);
  const isMixed = labelled.some(({ kind }) => kind !== labelled[0].kind);
  if (isMixed || cells.some((cell) => isMove(cell) !== isMove(cells[0]))) return null;
  return 2 * labelled.length > cells.length ? labelled[0] : undefined;
}

/** A bracket under a word that is not known is still a point, but may be any point. */
export function combined(above: Heading | undefined, own: Heading | undefined): Heading | undefined {
  if (!above || !own) return above ?? own;
  if (isKnown(above)) return { ...above, isInPair: above.isInPair || own.isInPair };
  return isKnown(own) ? { kind: own.kind, isInPair: own.isInPair } : above;
}

/** Returns a list of one table, or an empty list if the rows do not line up with each other or with the header. */
export function tableOf(
  records: readonly (readonly Value[])[],
  width: number,
  hasMarkedRows: boolean,
  header?: readonly Heading[],
): Table[] {
  const isAtEnd = (at: number): boolean => at === 0 || at === records.length - 1;
  if (records.some(({ length }, at) => length > width || (length < width && !isAtEnd(at)))) return [];
  const full = records.filter(({ length }) => length === width);
  if (full.length === 0 && !header) return [];
  const headings: (Heading | undefined)[] = [];
  for (let column = 0; column < width; column++) {
    const own = sharedHeading(full.map((record) => record[column]));
    const above = header?.[column];
    if (own === null || (own && isKnown(above) && isKnown(own) && !above.kind.endsWith(own.kind))) return [];
    headings.push(combined(above, own));
  }
  const splitsPair = headings[0]?.kind === 'y' && headings[0].isInPair;
  return splitsPair
    ? []
    : [{ headings, rows: records.map((cells) => ({ cells, isShort: cells.length < width })), hasMarkedRows }];
}

/** Returns how often each item occurs. */
export function countsOf<Item>(items: readonly Item[]): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

export function commonest(numbers: readonly number[]): number {
  return [...countsOf(numbers)].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
