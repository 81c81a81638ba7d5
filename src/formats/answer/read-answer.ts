import { InputError, orRefusal } from '../../../hardware/input-error.ts';
import { readBareTable } from './bare-table.ts';
import { findHeader, readHeadedTable } from './headed-table.ts';
import { bracketedPairs, faultAt, isRemark, type Line, linesOf, numbersIn, type Written } from './lines.ts';
import type { Reading } from './reading.ts';

/** In characters: room for a table of the longest trace. */
export const MAX_ANSWER_LENGTH = 8_000_000;

function parseJson(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Scalars, and lists of them. Anything deeper is left out. */
function flatText(value: unknown): string {
  if (!isObject(value)) return value === undefined ? '' : String(value).replace(/\s/g, ' ');
  const parts = 'x' in value && 'y' in value ? [value.x, value.y] : Object.values(value);
  return parts.map((part) => (isObject(part) ? '' : flatText(part))).join(', ');
}

/** JSON, as `flyback trace` writes it or as a list of pixels, turned into a plain table. */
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
    return ['decision\texact point\tpixel', `\t\t${flatText(listed[0])}`, ...rows].join('\n');
  }
  const list = Array.isArray(data) ? data : (data.clipped ?? data.pixels);
  return Array.isArray(list) ? list.map(flatText).join(list.some(isObject) ? '\n' : ' ') : text;
}

function answerLines(text: string): Line[] {
  if (text.length > MAX_ANSWER_LENGTH) {
    throw new InputError(`The answer is too long: the limit is ${MAX_ANSWER_LENGTH.toLocaleString('en')} characters.`);
  }
  const table = withoutJson(text);
  return table === text ? linesOf(text) : linesOf(table).map((line) => ({ ...line, number: undefined }));
}

/** Every way to understand a list or a table of pixels. There is at least one, and none is empty. */
export function readAnswer(text: string): Reading[] {
  const readings = readTable(answerLines(text)).filter(({ rows }) => rows.length > 0);
  if (readings.length > 0) return readings;
  throw new InputError('The answer has no pixels. Write them as (2, 2) (3, 3) …, or as a table with a row for each.');
}

function readTable(lines: readonly Line[]): Reading[] {
  const header = findHeader(lines);
  if (!header) return readBareTable(lines);
  const body = lines.slice(lines.indexOf(header.line) + 1);
  try {
    return [readHeadedTable(header, body)];
  } catch (fault) {
    // People head a table one way and fill it in another. If that is not it either, the header's fault is the clearer.
    if (body.some(({ text }) => /\([\d.]+\)|\d-(?![\d>])/.test(text))) throw fault;
    const bare = orRefusal(() => readBareTable(body));
    const readings = (bare instanceof InputError ? [] : bare).filter(
      ({ roles }) => roles.length >= header.headings.filter((heading) => heading !== 'other').length,
    );
    if (readings.length === 0) throw fault;
    return readings;
  }
}

/** A clip's two ends as x0, y0, x1, y1, or null for an answer that rejects the line. The last ones given count. */
export function readClipAnswer(text: string): Written[] | null {
  const lines = answerLines(text).filter((line) => /[\p{L}\d]/u.test(line.text));
  // "A is outside, so the ends are (7.8, 8) and (10, 5.25)" is no rejection: the last word counts.
  const lastWords = lines.at(-1)?.text.replace(/^(?!\W*reject).*\d\s*\)/i, '') ?? '';
  if (/reject|outside|invisible|not visible|nothing|none|null/i.test(lastWords)) return null;
  const pairs = lines.flatMap(bracketedPairs);
  const data = lines.filter((line) => !isRemark(line));
  const numbers = pairs.length >= 2 ? pairs.slice(-2).flat() : data.flatMap((line) => numbersIn(line.text, line));
  if (numbers.length === 4) return numbers;
  throw new InputError('Give the two ends of the clipped line, as (7.8, 8) (10, 5.25), or the word "rejected".');
}

/** A polygon's rows as "y: first to last, first to last", or nothing where the answer is not in that form. */
export function readSpans(text: string): { line?: number; y: number; first: number; last: number }[] {
  return answerLines(text).flatMap((line) => {
    const text = line.text.includes(':') ? line.text.replace(/(?<=\d)(?:-| - )(?=-?\d)/g, ' to ') : line.text;
    const spans = isRemark(line) ? [] : [...text.matchAll(/(?<![\d.-])(-?\d+) ?(?:to|\.\.) ?(-?\d+)/g)];
    if (spans.length === 0) return [];
    // In a table, the scan line is the last number before the active edges.
    const lead = text.slice(0, spans[0].index).replace(/[A-Z]\d*[A-Z].*/, '');
    const y = numbersIn(lead, line).at(-1)?.value;
    if (y === undefined) throw faultAt(line, 'This span has no y before it.');
    return spans.map(([, first, last]) => ({ line: line.number, y, first: Number(first), last: Number(last) }));
  });
}
