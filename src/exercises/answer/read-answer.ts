// This file turns an answer into tidy lines of text, whether it was typed or is JSON.
import { InputError } from '../../../hardware/common/input-error.ts';
import type { Line } from './lines.ts';
import { spellingsOf, tidyAnswer } from './tidy.ts';

/** The limit is in characters, and leaves room for a table of the longest trace. */
export const MAX_ANSWER_LENGTH = 8_000_000;

function parseJson(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Writes a scalar or a list of scalars as text. Anything deeper is left out. */
function flatText(value: unknown): string {
  if (!isObject(value)) return value === undefined ? '' : String(value).replace(/\s/g, ' ');
  const parts = 'x' in value && 'y' in value ? [value.x, value.y] : Object.values(value);
  return parts.map((part) => (isObject(part) ? '' : flatText(part))).join(', ');
}

/** Turns JSON into a plain table, if it is a list of pixels or the output of `flyback trace`. */
function withoutJson(text: string): string {
  const data = parseJson(text);
  if (!isObject(data)) return text;
  if (data.clipped === null) return 'rejected';
  const steps = Array.isArray(data.steps) ? data.steps.filter(isObject) : [];
  if (steps.length > 0 && steps.every((step) => 'pixel' in step && ('decision' in step || 'exact' in step))) {
    // A line's pixels are given twice, and a mistake in either place must show.
    const listed = Array.isArray(data.pixels) && data.pixels.length === steps.length + 1 ? data.pixels : [];
    const rows = steps.map(({ decision, exact, pixel }, at) => {
      const pixels = [...new Set([pixel, listed[at + 1] ?? pixel].map(flatText))];
      return pixels.map((written) => [flatText(decision), flatText(exact), written].join('\t')).join('\n');
    });
    // A curve's pixels are the whole figure, which is checked as a list after the table.
    const figure =
      Array.isArray(data.pixels) && listed.length === 0 ? data.pixels.map((pixel) => `(${flatText(pixel)})`) : [];
    return ['decision\texact point\tpixel', `\t\t${flatText(listed[0])}`, ...rows, figure.join(' ')].join('\n');
  }
  const list = Array.isArray(data) ? data : (data.clipped ?? data.pixels);
  if (!Array.isArray(list)) return text;
  // Objects with more than an x and a y are read as they are written, so that no value is passed over.
  if (list.some((item) => isObject(item) && !Array.isArray(item) && Object.keys(item).length > 2))
    return text.replaceAll('"', '');
  const isPoint = (item: unknown): boolean => isObject(item) && Object.keys(item).length === 2;
  return list
    .map((item) => (isPoint(item) ? `(${flatText(item)})` : flatText(item)))
    .join(list.some(isObject) ? '\n' : ' ');
}

/** Returns the answer's lines in each of its spellings, the simplest first. */
export function readAnswer(text: string): Line[][] {
  if (text.length > MAX_ANSWER_LENGTH) {
    throw new InputError(`The answer is too long: the limit is ${MAX_ANSWER_LENGTH.toLocaleString('en')} characters.`);
  }
  const table = withoutJson(text);
  return spellingsOf(tidyAnswer(table)).map((spelling) =>
    spelling.split('\n').map((line, index) => ({ text: line, number: table === text ? index + 1 : undefined })),
  );
}
