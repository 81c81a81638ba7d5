// This file splits an answer into lines and cells, and makes the errors that point into it.
import { InputError } from '../../../hardware/common/input-error.ts';

export interface Line {
  readonly text: string;
  /** Lines count from 1. A line that was made from JSON has no number. */
  readonly number?: number;
}

/** Makes the error for an answer that cannot be read, and so is neither right nor wrong. */
export function unreadable(message: string, line?: number, column = 1): InputError {
  return new InputError(message, line ? { line, column: Math.max(1, column) } : undefined);
}

export function quoted(text: string): string {
  const trimmed = text.trim();
  return JSON.stringify(trimmed.length > 40 ? `${trimmed.slice(0, 40)}…` : trimmed);
}

/** Two spaces stand for any wider gap, and one for any gap at all. */
export const DELIMITERS = ['\t', '|', '&', ';', ',', '  ', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** Splits a line at each delimiter that is outside brackets and quotes. */
export function cellsOf(text: string, delimiter: Delimiter): string[] {
  const isGap = delimiter.startsWith(' ');
  const source = isGap ? text.replaceAll('\t', '  ') : text;
  const cells = /["([]/.test(source) ? splitOutsideBrackets(source, delimiter) : source.split(delimiter);
  const trimmed = cells.map((cell) => cell.trim());
  return isGap ? trimmed.filter((cell) => cell !== '') : trimmed;
}

function splitOutsideBrackets(source: string, delimiter: Delimiter): string[] {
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
  return [...cells, source.slice(start)].map((cell) => cell.replaceAll('"', ''));
}
