/** Open detects a text's kind from its first lines. Comments are removed, so that they cannot mislead it. */
import { STATEMENTS } from '../../software/display-list/instruction-table.ts';
import { codeOf, lexLine } from '../../software/display-list/lexer.ts';

const MOST_LINES = 2000;
const MOST_CHARACTERS_A_LINE = 1000;

/** Returns the first lines that hold more than a comment. `text` has \n for its line ends. */
export function openingLines(text: string): string[] {
  const lines: string[] = [];
  for (const [line] of text.matchAll(/[^\n\v]+/g)) {
    const code = codeOf(line.slice(0, MOST_CHARACTERS_A_LINE));
    if (code !== '' && lines.push(code) === MOST_LINES) break;
  }
  return lines;
}

/** Returns whether a line has one of the language's statements, and no character that is foreign to it. */
export function hasStatement(line: string): boolean {
  const tokens = lexLine(line);
  return tokens.some(({ statement }) => STATEMENTS.has(statement)) && tokens.every(({ kind }) => kind !== 'invalid');
}
