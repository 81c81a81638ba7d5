import type { Diagnostic } from '../../hardware/bus/diagnostics.ts';
import { endsLine, lexLine } from './lexer.ts';
import { GRAPHICS_H_STATEMENTS } from './statements/graphics-h.ts';

const SIGN_OF_C = /^\s{0,80}(#\s{0,8}(include|define)\b|(int|void)\s{1,8}main\b|main\s{0,8}\(|initgraph\s{0,8}\()/;

/** Returns one message for a whole C program, in place of an error on every line. */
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

const C_HABITS: readonly [RegExp, string][] = [
  [/^\s*for\s*\(/i, 'Write a loop as FOR i = 0 TO 9, then its lines, then NEXT.'],
  [/^\s*(while\s*\(|do\b)/i, 'There is no while. Write a label such as again: and later IF condition THEN JMP again.'],
  [
    /^\s*(?:else\s+)?if\s*\((?!.*\bthen\b).*(\{|\)\s*(?!and\b|or\b)[a-z_])/i,
    'Write IF condition THEN statement; or IF condition, its lines, and ENDIF.',
  ],
  [
    /^\s*(int|float|double|long|char|unsigned)\s/i,
    'Variables need no declaration, and start at 0. Write just x = 10, one to a line.',
  ],
  [/^\s*\w+\s*(\+\+|--|[-+*/]=)|^\s*(\+\+|--)\w/, 'There is no ++ or +=. Write x = x + 1.'],
  [/\bgetmax[xy]\b/i, 'Write WIDTH - 1 for getmaxx(), and HEIGHT - 1 for getmaxy().'],
  [
    /^\s*(delay|sleep)\s*\(/i,
    'There is no delay. WAIT sleeps until the next refresh, and TIME gives the seconds so far.',
  ],
  [/^\s*(floodfill|setfillstyle)\s*\(/i, 'To fill a region, choose a COLOR and write FLOOD x, y.'],
  [/^\s*(getch|closegraph|clrscr)\s*\(/i, 'This call is not needed: the picture stays. Take it out.'],
  [/^\s*[{}]/, 'There are no braces. NEXT ends a FOR, and ENDIF an IF.'],
];

/** Returns advice on how to rewrite a faulty line, if the line looks like C. */
export function adviceForC(line: string): string | undefined {
  const code = lexLine(line.slice(0, 200))
    .filter((token) => token.kind !== 'string' && !endsLine(token))
    .map(({ source, spaceBefore }) => (spaceBefore ? ` ${source}` : source))
    .join('');
  const advice = C_HABITS.find(([habit]) => habit.test(code))?.[1];
  return advice && `That is C. ${advice}`;
}
