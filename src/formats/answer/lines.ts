// An answer's text as lines, cells and numbers, whichever way it was typed or pasted.
import { InputError } from '../../../hardware/input-error.ts';
import { tidyAnswer } from './tidy.ts';

/** A number as it was written. Its decimal places say how closely it must agree. */
export interface Written {
  readonly value: number;
  readonly places: number;
}

export interface Line {
  readonly text: string;
  /** From 1. A line made from JSON has none. */
  readonly number?: number;
}

const LONGEST_NUMBER = 400;
/** A name such as p0 or x_k+1, whose digits are no number, or else a number or a fraction. */
const TOKEN = /(\p{L}[\p{L}\d_]*(?:\+1)?)|([-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?)(?:\/(\d+))?(\p{L})?/giu;

/** Words that may begin a line of data. A line that begins with any other word is a title or a remark. */
const DATA_WORD =
  /^(?:[xypdki]|steps?|pixels?|points?|plot|start|end|initial|first|last|next|ans|answer|result|output)(?:_?[\dk]*)$/i;

export function linesOf(text: string): Line[] {
  return tidyAnswer(text)
    .split('\n')
    .map((line, index) => ({ text: line, number: index + 1 }));
}

export function faultAt(line: Line, message: string, column = 1): InputError {
  return new InputError(message, line.number ? { line: line.number, column: Math.max(1, column) } : undefined);
}

export function quoted(text: string): string {
  const trimmed = text.trim();
  return JSON.stringify(trimmed.length > 40 ? `${trimmed.slice(0, 40)}…` : trimmed);
}

export function numbersIn(text: string, line: Line): Written[] {
  const numbers: Written[] = [];
  for (const match of text.matchAll(TOKEN)) {
    const [whole, name, digits, denominator, stray] = match;
    if (name) continue;
    const value = Number(digits) / Number(denominator ?? 1);
    if (stray || !Number.isFinite(value) || whole.length > LONGEST_NUMBER) {
      throw faultAt(line, `${quoted(whole)} is not a number.`, line.text.indexOf(whole) + 1);
    }
    numbers.push({ value: value + 0, places: denominator ? 9 : (/\.(\d+)/.exec(digits)?.[1].length ?? 0) });
  }
  return numbers;
}

/** One that was never closed ends at the next. */
export const BRACKET = /[([{<][^()[\]{}<>]*[)\]}>]|\([-\d][^()[\]{}<>]*(?=\(|$)/g;

/** The numbers of each bracket that holds exactly two. */
export function bracketedPairs(line: Line): Written[][] {
  const brackets = line.text.match(BRACKET) ?? [];
  return brackets.map((bracket) => numbersIn(bracket, line)).filter((numbers) => numbers.length === 2);
}

export function openingWord({ text }: Line): string {
  return /^\s*(\p{L}+)/u.exec(text)?.[1].toLowerCase() ?? '';
}

/** Whether a line holds no data: it is empty, a rule, a comment, a title or a remark. */
export function isRemark({ text }: Line): boolean {
  if (!/\d/.test(text) || /^\s*(?:#|%|\/\/)/.test(text)) return true;
  const [, opening = '', afterColon] = /^[^\p{L}\d]*(\p{L}[\p{L}\d_]*)(?:[\p{L} ]* (\p{L}+):)?/u.exec(text) ?? [];
  return opening !== '' && !DATA_WORD.test(opening) && !DATA_WORD.test(afterColon ?? '');
}

/** Two spaces stand for any wider gap, and one for any gap at all. */
export const DELIMITERS = ['\t', '|', '&', ';', ',', '  ', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** Splits outside brackets and quotes. */
export function cellsOf(text: string, delimiter: Delimiter): string[] {
  const isGap = delimiter.startsWith(' ');
  const source = isGap ? text.replaceAll('\t', '  ') : text;
  const cells: string[] = [];
  let [start, depth, inQuotes] = [0, 0, false];
  for (let at = 0; at < source.length; at++) {
    const character = source[at];
    if (character === '"') inQuotes = !inQuotes;
    else if (character === '(' || character === '[') depth++;
    else if (character === ')' || character === ']') depth = Math.max(0, depth - 1);
    else if (depth === 0 && !inQuotes && source.startsWith(delimiter, at)) {
      cells.push(source.slice(start, at));
      start = at + 1;
    }
  }
  const trimmed = [...cells, source.slice(start)].map((cell) => cell.replaceAll('"', '').trim());
  return isGap ? trimmed.filter((cell) => cell !== '') : trimmed;
}
