import type { Diagnostic } from './statement.ts';
import { GRAPHICS_H_STATEMENTS } from './statements/graphics-h.ts';

const SIGN_OF_C = /^\s{0,80}(#\s{0,8}(include|define)\b|(int|void)\s{1,8}main\b|main\s{0,8}\(|initgraph\s{0,8}\()/;

/** One message for a whole C program, in place of an error on every line. */
export function diagnoseC(lines: readonly string[]): Diagnostic | undefined {
  const index = lines.findIndex((line) => SIGN_OF_C.test(line));
  if (index < 0) return undefined;
  const understood = GRAPHICS_H_STATEMENTS.map((statement) => statement.name).join(', ');
  const message =
    `This is a C program, and Flyback runs display lists. It understands the graphics.h calls ${understood}, ` +
    'but not #include, main(), braces, declarations, initgraph or getch. Keep just the drawing calls, write loops as ' +
    'FOR i = 0 TO 9 … NEXT, and note that y grows upward here.';
  return { severity: 'error', message, line: index + 1, column: 1 };
}
