/** What a program names, found from its tokens alone. The program need not be free of errors. */
import type { Names } from './expressions.ts';
import { endsLine, isSymbol, LINE_END, lexLine, type Token } from './lexer.ts';

/** A subroutine may use a variable that is set further down, so all are known before any is read. */
export function collectNames(lines: readonly string[]): Names {
  const names = { variables: new Map<string, number>(), arrays: new Map<string, number>(), reads: new Set<string>() };
  for (const line of lines) {
    if (!line.includes('=')) continue;
    lexLine(line).forEach(({ role, text }, at, tokens) => {
      if (role !== 'assigned') return;
      const next = tokens[at + 1];
      const slots = isSymbol(next, '[') ? names.arrays : names.variables;
      if (!slots.has(text) && (isSymbol(next, '=') || isIndexedAndSet(tokens, at))) slots.set(text, slots.size);
    });
  }
  return names;
}

function isIndexedAndSet(tokens: readonly Token[], at: number): boolean {
  return isSymbol(tokens[at + 1], '[') && tokens.some((token) => isSymbol(token, '='));
}

/** The tokens of a whole program, without its comments. */
export function* tokensOf(source: string): Generator<Token> {
  for (const [index, line] of source.split(LINE_END).entries()) {
    for (const token of lexLine(line, index + 1)) if (!endsLine(token)) yield token;
  }
}

/** The first token of any of these statements. */
export function findStatement(source: string, names: readonly string[]): Token | undefined {
  for (const token of tokensOf(source)) if (names.includes(token.statement)) return token;
  return undefined;
}

/** A program names its pictures and meshes in strings. */
export function stringsOf(source: string): Set<string> {
  const strings = new Set<string>();
  for (const { kind, text } of tokensOf(source)) if (kind === 'string') strings.add(text);
  return strings;
}
