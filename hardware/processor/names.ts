import type { Names } from './expressions.ts';

/** Where a name is assigned: after LET, FOR, THEN, a label or a call, or first on its line. */
const ASSIGNMENT = /(?:^|[:;]|\b(?:let|for|then)\s)\s{0,200}([\p{L}_][\p{L}\d_]*)\s{0,200}(=(?!=)|\[)/giu;

/** A subroutine may use a variable that is set further down, so all are known before any is read. */
export function collectNames(lines: readonly string[]): Names {
  const names = { variables: new Map<string, number>(), arrays: new Map<string, number>(), reads: new Set<string>() };
  for (const line of lines) {
    if (!line.includes('=')) continue;
    const code = line.replace(/"[^"]*"/g, '').split(/\/\/|(?<!\)\s{0,8});/, 1)[0];
    for (const [, name, mark] of code.matchAll(ASSIGNMENT)) {
      const slots = mark === '[' ? names.arrays : names.variables;
      if (!slots.has(name.toUpperCase())) slots.set(name.toUpperCase(), slots.size);
    }
  }
  return names;
}
