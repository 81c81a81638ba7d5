// A heading says what the numbers under a word, or after it, mean.

export type Kind = 'step' | 'region' | 'decision' | 'move' | 'light' | 'x' | 'y' | 'exact x' | 'exact y' | 'unknown';

export interface Heading {
  readonly kind: Kind;
  /** This is the heading as it was written. A pair in brackets has no text of its own. */
  readonly text?: string;
  /** This is true for one half of a point, such as (3, 4). */
  readonly isInPair?: boolean;
  /** This is true if the heading refers to the next step, as "x k+1" does. */
  readonly isNext?: boolean;
}

const KINDS: readonly [RegExp, Kind][] = [
  [/^(?:(?:steps?|iter(?:ation)?s?)(?:no|number|[kin])?|[kin]|no|nr|s[rl]?no)$/, 'step'],
  [/^(?:region|octant|quadrant)$/, 'region'],
  [
    /^(?:next|new|old|initial)?(?:[pde]|err(?:or)?|decision(?:param(?:eter)?|value|variable)?s?[pd]?)\d*[kin]?(?:\+1|new|next|old|start|init)?$/,
    'decision',
  ],
  [/^(?:move|direction|dir|choice)$/, 'move'],
  [/^(?:its)?(?:light|intensity|brightness|coverage|weight|alpha)\d?$/, 'light'],
];
const EXACT = /exact|real|actual|true|float|unrounded/;
const QUALIFIER =
  /chosen|selected|rounded|round(?:off)?|plotted|plot|pixel|point|coordinates?|coords?|values?|new|next|old|current|int|[kinp]\+1|\+1/g;

/** Returns one heading for each number, and so two for a word such as "pixel" or "(x, y)". */
export function headingsOf(text: string): Heading[] {
  const word = text.toLowerCase().replace(/[^\p{L}\d+<>=≥≤]/gu, '');
  const isNext = /\+1|next|new/.test(word);
  const known = KINDS.find(([pattern]) => pattern.test(word));
  // A capital E is the pixel to the east.
  if (known && text !== 'E') return [{ kind: known[1], text, isNext }];
  const kindOf = (axis: string): Kind => `${EXACT.test(word) ? 'exact ' : ''}${axis}` as Kind;
  const core = word.replace(EXACT, '').replace(QUALIFIER, '');
  const namesPixel = /^(?:s|ed|tobe|to)?$/.test(core) && /pixel|point|plot|coord|chosen|selected/.test(word);
  if (namesPixel || (/^x[kinp\d]?y[kinp\d]?$/.test(core) && !text.includes('-')))
    return ['x', 'y'].map((axis) => ({ kind: kindOf(axis), text, isNext, isInPair: true }));
  const axis = /^([xy])(?:[kinp]|\d*)$/.exec(core)?.[1];
  return [{ kind: axis ? kindOf(axis) : 'unknown', text, isNext }];
}

export const isKnown = (heading?: Heading): heading is Heading => heading !== undefined && heading.kind !== 'unknown';
