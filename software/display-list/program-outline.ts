/** These functions find the names in a program from its tokens alone, so the program may have errors. */
import type { Names } from './expressions.ts';
import { endsLine, isSymbol, LINE_END, lexLine, type Token } from './lexer.ts';

/** Variables are collected before assembly, because a subroutine may use one that is set further down. */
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

/** Yields the tokens of a whole program, without its comments. */
export function* tokensOf(source: string): Generator<Token> {
  for (const [index, line] of source.split(LINE_END).entries()) {
    for (const token of lexLine(line, index + 1)) if (!endsLine(token)) yield token;
  }
}

/** Returns the first token of any of these statements. */
export function findStatement(source: string, names: readonly string[]): Token | undefined {
  for (const token of tokensOf(source)) if (names.includes(token.statement)) return token;
  return undefined;
}

/** Returns the strings of a program, which include the names of its pictures and meshes. */
export function stringsOf(source: string): Set<string> {
  const strings = new Set<string>();
  for (const { kind, text } of tokensOf(source)) if (kind === 'string') strings.add(text);
  return strings;
}
