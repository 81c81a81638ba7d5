/** Names a file that Flyback does not read, so that it never gets a program's syntax error. */
import { InputError } from '../../hardware/common/input-error.ts';
import { assemble } from '../../software/display-list/assembler.ts';
import { FILE_KINDS } from './file-kinds.ts';
import { CSV, FOREIGN_FORMATS, FOREIGN_JSON, type ForeignFormat } from './foreign-formats.ts';
import { hasStatement } from './opening-lines.ts';
import { latin1Of } from './text.ts';

const SIGNATURE_BYTES = 2048;
const PATTERN_CHARACTERS = 16_000;

const refusal = ({ name, advice }: ForeignFormat): InputError =>
  new InputError(`This file is ${name}, which Flyback does not read. ${advice}`);

export function refuseBySignature(bytes: Uint8Array): void {
  const start = latin1Of(bytes, SIGNATURE_BYTES);
  const format = /^\s*(;|\/\/)/.test(start)
    ? undefined
    : FOREIGN_FORMATS.find(({ signature }) => signature?.test(start));
  if (format) throw refusal(format);
}

export function refuseForeignJson(text: string): void {
  const format = /"format"\s*:\s*"flyback/i.test(text) ? undefined : FOREIGN_JSON.find(({ field }) => field.test(text));
  if (format) throw refusal(format);
}

/** Checks a text that begins with <. One that is not recognised here is left to the SVG reader. */
export function refuseForeignMarkup(text: string): void {
  const format = text.includes('<svg') ? undefined : formatMatchingText(text.trimStart());
  if (format) throw refusal(format);
}

/**
 * This is the last check, for a file that would otherwise open as a program. `lines` are its opening lines. A program
 * that assembles is never refused, and nor is one with mistakes that is mostly made of the language's own statements.
 */
export function refuseForeignText(text: string, lines: readonly string[], fileName: string): void {
  const start = lines.join('\n').slice(0, PATTERN_CHARACTERS);
  if (isBinary(start)) {
    const format = formatWithExtension(fileName);
    throw format ? refusal(format) : new InputError(`This is not a kind of file that Flyback opens: ${FILE_KINDS}.`);
  }
  if (isC(start) || lines.filter(isOwnStatement).length > lines.length / 4) return;
  const format = formatMatchingText(start) ?? (isTable(lines) ? CSV : formatWithExtension(fileName));
  if (format && assemble(text).errors) throw refusal(format);
}

function formatMatchingText(text: string): ForeignFormat | undefined {
  const start = text.slice(0, PATTERN_CHARACTERS);
  return FOREIGN_FORMATS.find(({ textPattern }) => textPattern?.test(start));
}

function formatWithExtension(fileName: string): ForeignFormat | undefined {
  const extension = /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
  return FOREIGN_FORMATS.find(({ extensions }) => extensions?.split(' ').includes(extension));
}

/** A text is binary if more than one character in 32 is a control character. */
const isBinary = (text: string): boolean => text.replace(/[\P{Cc}\s]/gu, '').length > text.length / 32;

/** C opens as a program, though it may hold a shader or look like another language. */
const isC = (text: string): boolean => /^(#\s*include\b|int\s+main\b)/m.test(text);

/** Other languages have assignments, loops, conditions and calls too, so only a word and its operands counts. */
function isOwnStatement(line: string): boolean {
  return /^(?!(let|for|if|else|end|color \w+ =|clear all)\b)[a-z]+(\s+[^\s=(,]|$)/i.test(line) && hasStatement(line);
}

/** After any heading, the rows are numbers alone, or have the same number of fields. */
function isTable(lines: readonly string[]): boolean {
  const rows = lines.slice(lines.length > 1 ? 1 : 0);
  if (rows.length === 0 || rows.some(hasStatement)) return false;
  if (rows.filter((row) => /^["(]?[-+.\d][-+.\deE\s,"()]*$/.test(row)).length > rows.length / 2) return true;
  const separatorsIn = (line: string): number => line.replace(/"[^"]*"/g, '0').match(/,(?! )|\t/g)?.length ?? 0;
  const count = separatorsIn(lines[0]);
  return (
    count > 0 && lines.length > 1 && lines.every((line) => separatorsIn(line) === count && !/^\w+[ (][-\d]/.test(line))
  );
}
