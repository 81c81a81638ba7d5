// The values on a line of an answer, each with whatever its brackets or its label say about it.
import type { InputError } from '../../../hardware/common/input-error.ts';
import type { Point } from '../steps/step.ts';
import { withoutCalculations } from './calculations.ts';
import { type Heading, headingsOf } from './headings.ts';
import { type Line, quoted, unreadable } from './lines.ts';

export interface Value {
  readonly value: number;
  /** The decimal places that were written, which say how closely it must agree. */
  readonly places: number;
  readonly heading?: Heading;
  readonly line?: number;
}

export interface ValueLine extends Line {
  readonly values: readonly Value[];
  /** The words that label no value, in lower case. */
  readonly words: readonly string[];
  /** The text before the first value. */
  readonly lead: string;
  /** Why the line cannot be read. That matters only if it is part of the table. */
  readonly fault?: InputError;
}

/** A move is held as its place in this list. */
export const COMPASS = ['E', 'NE', 'N', 'NW', 'W', 'SW', 'S', 'SE'];

const NUMBER = String.raw`[-+]?(?:\d{1,400}(?:\.\d{1,400})?|\.\d{1,400})(?:e[-+]?\d{1,4})?(?:/\d{1,400})?`;
/** A bracket that was never closed ends at the next. */
const PAIR = String.raw`[([{<] *(${NUMBER})(?: *[,;|] *| +)(${NUMBER}) *(?:[)\]}>]|(?=\(|$))`;
/** Such as "p0", "x_k+1" or "2dy", whose digits are no value. */
const WORD = String.raw`(?:\d(?=[xyrΔ]|d[xy]))?\p{L}[\p{L}\d_^']*(?:\+1)?`;
const TOKEN = new RegExp(String.raw`${PAIR}|(${WORD})|(${NUMBER})([\p{L}\d]|[-+×·][-\d(][^\s,;|]*)?`, 'giu');
const SIGN_TEST = /(?<![-=])[<>≤≥]=? ?0(?![\d.]\d|\d|, ?-?\d+ ?>)/g;
const PAIR_HEADINGS: readonly Heading[] = [
  { kind: 'x', isInPair: true },
  { kind: 'y', isInPair: true },
];

function numberOf(digits: string, line: Line, heading?: Heading): Value {
  const [numerator, denominator] = digits.split('/');
  const places = denominator ? 9 : (/\.(\d+)/.exec(numerator)?.[1].length ?? 0);
  return { value: Number(numerator) / Number(denominator ?? 1) + 0, places, heading, line: line.number };
}

/** Any name labels a number after "=". Without it, only a known word does. */
function labelOf(word: string, gap: string): Heading | undefined {
  const [heading] = headingsOf(word);
  if (heading.isInPair || heading.kind === 'move') return undefined;
  if (/^\s*=\s*$/.test(gap)) return heading;
  return heading.kind !== 'unknown' && /^[\s:#]*$/.test(gap) ? heading : undefined;
}

function faultIn(token: string, value: number, rest: string | undefined, line: Line): InputError | undefined {
  if (!rest && Number.isFinite(value)) return undefined;
  const cause = rest && rest.length > 1 ? 'is a calculation with no result. Add "=" and its value' : 'is not a number';
  return unreadable(`${quoted(token)} ${cause}.`, line.number, line.text.indexOf(token) + 1);
}

function brokenPairIn(line: Line): InputError | undefined {
  const broken = /(?<=\)[^(]{0,4})\( ?-?[\d.]+ ?\)/.exec(line.text);
  if (!broken) return undefined;
  return unreadable(`${quoted(broken[0])} should hold an x and a y.`, line.number, broken.index + 1);
}

export function readValues(line: Line): ValueLine {
  const text = withoutCalculations(line.text.replace(SIGN_TEST, ';'));
  const values: Value[] = [];
  const words: string[] = [];
  let fault = brokenPairIn(line);
  let leadEnd = text.length;
  let previous: RegExpExecArray | undefined;
  for (const match of text.matchAll(TOKEN)) {
    const [token, x, y, word, digits, rest] = match;
    if (!word) leadEnd = Math.min(leadEnd, match.index);
    if (x) {
      values.push(numberOf(x, line, PAIR_HEADINGS[0]), numberOf(y, line, PAIR_HEADINGS[1]));
      fault ??= faultIn(token, values[values.length - 2].value + values[values.length - 1].value, undefined, line);
    } else if (digits) {
      const label = previous && labelOf(previous[0], text.slice(previous.index + previous[0].length, match.index));
      if (label) words.pop();
      values.push(numberOf(digits, line, label));
      fault ??= faultIn(token, values[values.length - 1].value, rest, line);
    } else if (
      COMPASS.includes(word) &&
      !/^ ?[=(]-?\d/.test(text.slice(match.index + word.length).replace('= ', '='))
    ) {
      values.push({ value: COMPASS.indexOf(word), places: 0, heading: { kind: 'move' }, line: line.number });
    } else words.push(word.toLowerCase());
    previous = word && !COMPASS.includes(word) ? match : undefined;
  }
  return { ...line, values, words, lead: text.slice(0, leadEnd), fault };
}

export const isMove = ({ heading }: Value): boolean => heading?.kind === 'move';
export const isInPair = ({ heading }: Value): boolean => heading?.isInPair === true;

/** Each x that is followed by a y, whether by brackets or by labels. */
export function pairsIn(values: readonly Value[]): [x: Value, y: Value][] {
  return values.flatMap((x, at): [Value, Value][] =>
    x.heading?.kind === 'x' && values[at + 1]?.heading?.kind === 'y' ? [[x, values[at + 1]]] : [],
  );
}

export const pointOf = ([x, y]: readonly Value[]): Point => [x.value, y.value];

/** A real value may be rounded or cut to as many places as were written. */
export function agrees({ value, places }: Value, due: number): boolean {
  return Math.abs(value - due) < Math.max(1e-9, 0.999 * 10 ** -Math.max(1, places));
}
