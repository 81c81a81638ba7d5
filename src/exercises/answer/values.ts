// This file reads the values on a line of an answer, each with the heading that its brackets or its label give it.
import type { InputError } from '../../../hardware/common/input-error.ts';
import type { Point } from '../steps/step.ts';
import { withoutCalculations } from './calculations.ts';
import { type Heading, headingsOf } from './headings.ts';
import { type Line, quoted, unreadable } from './lines.ts';

export interface Value {
  readonly value: number;
  /** This many decimal places were written, which decides how closely the value must agree. */
  readonly places: number;
  readonly heading?: Heading;
  readonly line?: number;
}

export interface ValueLine extends Line {
  readonly values: readonly Value[];
  /** These are the words that label no value, in lower case. */
  readonly words: readonly string[];
  /** This is the text before the first value. */
  readonly lead: string;
  /** This says why the line cannot be read. It matters only if the line is part of the table. */
  readonly fault?: InputError;
}

/** A move is stored as its index in this list. */
export const COMPASS = ['E', 'NE', 'N', 'NW', 'W', 'SW', 'S', 'SE'];

const NUMBER = String.raw`[-+]?(?:\d{1,400}(?:\.\d{1,400})?|\.\d{1,400})(?:e[-+]?\d{1,4})?(?:/\d{1,400})?`;
/** A bracket that was never closed ends at the next. */
const PAIR = String.raw`[([{<] *(${NUMBER})(?: *[,;|] *| +)(${NUMBER}) *(?:[)\]}>]|(?=\(|$))`;
/** This matches a word such as "p0", "x_k+1" or "2dy", whose digits are not a value. */
const WORD = String.raw`(?:\d(?=[xyrΔ]|d[xy]))?\p{L}[\p{L}\d_^']*(?:\+1)?`;
const TOKEN = new RegExp(String.raw`${PAIR}|(${WORD})|(${NUMBER})([\p{L}\d]|[-+×·][-\d(][^\s,;|]*)?`, 'giu');
const SIGN_TEST = /(?<![-=])[<>≤≥]=? ?0(?![\d.]\d|\d|, ?-?\d+ ?>)/g;
const MOVE_HEADING: Heading = { kind: 'move' };
const PAIR_HEADINGS: readonly Heading[] = [
  { kind: 'x', isInPair: true },
  { kind: 'y', isInPair: true },
];

export function numberOf(digits: string, line: Line, heading?: Heading): Value {
  // Most numbers are whole or decimal, and a long answer has half a million of them.
  if (!/[/e]/i.test(digits)) {
    const point = digits.indexOf('.');
    return { value: Number(digits) + 0, places: point < 0 ? 0 : digits.length - point - 1, heading, line: line.number };
  }
  const [numerator, denominator] = digits.split('/');
  const places = denominator ? 9 : (/\.(\d+)/.exec(numerator)?.[1].length ?? 0);
  return { value: Number(numerator) / Number(denominator ?? 1) + 0, places, heading, line: line.number };
}

export function moveOf(word: string, line: Line): Value {
  return { value: COMPASS.indexOf(word), places: 0, heading: MOVE_HEADING, line: line.number };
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
  const broken = line.text.includes(')') && /(?<=\)[^(]{0,4})\( ?-?[\d.]+ ?\)/.exec(line.text);
  if (!broken) return undefined;
  return unreadable(`${quoted(broken[0])} should hold an x and a y.`, line.number, broken.index + 1);
}

/** Returns whether the word that ends at `end` names the value after it, as in "E = 3" or "E(3, 4)". */
function isLabelOfValue(text: string, end: number): boolean {
  return /^ ?(?:= ?|\()-?\d/.test(text.slice(end, end + 5));
}

/** This matches a row that has only plain numbers and moves, and starts with a number, as most rows of a table do. */
const PLAIN_ROW = /^(?=[ \t]*[-\d])[ \t]*(?:(?:-?\d{1,20}(?:\.\d{1,20})?|[NS]?[EW]|[NS])(?:[ \t,]+|$)){1,24}$/;
const NO_WORDS: readonly string[] = [];

export function readValues(line: Line): ValueLine {
  return PLAIN_ROW.test(line.text) ? readPlainRow(line) : readTokens(line);
}

/** Gives the same result as `readTokens`, several times faster. */
function readPlainRow(line: Line): ValueLine {
  const { text, number } = line;
  const cells = text.match(/[^ \t,]+/g) ?? [];
  const values = cells.map((cell) => (COMPASS.includes(cell) ? moveOf(cell, line) : numberOf(cell, line)));
  return { text, number, values, words: NO_WORDS, lead: text.slice(0, text.search(/\S/)), fault: undefined };
}

export function readTokens(line: Line): ValueLine {
  const text = withoutCalculations(/[<>≤≥]/.test(line.text) ? line.text.replace(SIGN_TEST, ';') : line.text);
  const values: Value[] = [];
  const words: string[] = [];
  let fault = brokenPairIn(line);
  let leadEnd = text.length;
  let previous: RegExpExecArray | undefined;
  // `matchAll` would copy the pattern for every line.
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { 0: token, 1: x, 2: y, 3: word, 4: digits, 5: rest } = match;
    if (!word) leadEnd = Math.min(leadEnd, match.index);
    if (x) {
      values.push(numberOf(x, line, PAIR_HEADINGS[0]), numberOf(y, line, PAIR_HEADINGS[1]));
      fault ??= faultIn(token, values[values.length - 2].value + values[values.length - 1].value, undefined, line);
    } else if (digits) {
      const label = previous && labelOf(previous[0], text.slice(previous.index + previous[0].length, match.index));
      if (label) words.pop();
      values.push(numberOf(digits, line, label));
      fault ??= faultIn(token, values[values.length - 1].value, rest, line);
    } else if (COMPASS.includes(word) && !isLabelOfValue(text, match.index + word.length)) {
      values.push(moveOf(word, line));
    } else words.push(word.toLowerCase());
    previous = word && !COMPASS.includes(word) ? match : undefined;
  }
  // A copy drops the spare room of a list that has grown, which is most of a long answer's memory.
  return { text: line.text, number: line.number, values: values.slice(), words, lead: text.slice(0, leadEnd), fault };
}

export function valuesOf(lines: readonly ValueLine[]): Value[] {
  // `flatMap` takes several times as long.
  const values: Value[] = [];
  for (const line of lines) for (const value of line.values) values.push(value);
  return values;
}

export const isMove = ({ heading }: Value): boolean => heading?.kind === 'move';
export const isInPair = ({ heading }: Value): boolean => heading?.isInPair === true;

/** Returns each x that is followed by a y, whether brackets or labels mark them. */
export function pairsIn(values: readonly Value[]): [x: Value, y: Value][] {
  const pairs: [Value, Value][] = [];
  for (let at = 1; at < values.length; at++) {
    if (values[at - 1].heading?.kind === 'x' && values[at].heading?.kind === 'y')
      pairs.push([values[at - 1], values[at]]);
  }
  return pairs;
}

export const pointOf = ([x, y]: readonly Value[]): Point => [x.value, y.value];

/** A real value may be rounded or cut to as many places as were written. */
export function agrees({ value, places }: Value, expected: number): boolean {
  return Math.abs(value - expected) < Math.max(1e-9, 0.999 * 10 ** -Math.max(1, places));
}
