/**
 * This is the only lexer of the display language. The assembler, the editor and Open all read programs through it, so
 * they agree on what is a comment. That takes a little grammar, because `;` ends a graphics.h call and starts a comment
 * anywhere else. It never throws: what it cannot read becomes an invalid token.
 */
import type { Place } from '../../hardware/common/input-error.ts';
import { STATEMENTS } from './instruction-table.ts';
import { Scanner, type TokenKind } from './scanner.ts';

/**
 * What a token does in its line:
 * - `label`: a label's name, or its colon;
 * - `name`: the word that names a statement;
 * - `assigned`: the variable or the array that a statement sets;
 * - `separator`: a THEN, or the `;` after a call, which another statement may follow;
 * - `other`: all else.
 */
export type Role = 'label' | 'name' | 'assigned' | 'separator' | 'other';

export interface Token extends Place {
  readonly kind: TokenKind;
  /**
   * The text is a word in upper case, a string without its quotes, a symbol in ASCII, or the reason for an invalid
   * token.
   */
  readonly text: string;
  /** This is the token as it was written. */
  readonly source: string;
  readonly spaceBefore: boolean;
  readonly role: Role;
  /**
   * This names the token's statement as the instruction table does, such as LINE, line or LET. It is empty outside one.
   */
  readonly statement: string;
}

export const MAX_LINE_CHARACTERS = 1_000_000;
export const LINE_END = /\r\n|[\n\r\v\u2028\u2029]/;

/**
 * Returns the tokens in a line's first `MAX_LINE_CHARACTERS`. The last token, and only the last, is a comment or the
 * end.
 */
export function lexLine(text: string, line = 1): Token[] {
  return new LineLexer(text.slice(0, MAX_LINE_CHARACTERS), line).run();
}

export const endsLine = ({ kind }: Token): boolean => kind === 'end' || kind === 'comment';

export const isSymbol = (token: Token | undefined, text: string): boolean =>
  token?.kind === 'symbol' && token.text === text;

/** Returns a line without its comment and its outer spaces. */
export function codeOf(text: string): string {
  return text.slice(0, (lexLine(text).at(-1) as Token).column - 1).trim();
}

/** A condition cannot end after one of these words, so a THEN that follows one is a variable of that name. */
const NEEDS_OPERAND = new Set(['IF', 'AND', 'OR', 'NOT']);

class LineLexer {
  private readonly scanner: Scanner;
  private readonly tokens: Token[] = [];
  private statement = '';
  private isCall = false;

  constructor(
    private readonly text: string,
    private readonly line: number,
  ) {
    this.scanner = new Scanner(text);
  }

  run(): Token[] {
    let token: Token;
    do {
      token = this.read();
      this.tokens.push(token);
      if (token.role === 'separator') this.statement = '';
    } while (!endsLine(token));
    return this.tokens;
  }

  private read(): Token {
    const { scanner, line } = this;
    const spaceBefore = scanner.skipSpace();
    const start = scanner.offset;
    let [kind, text] = this.statement === 'MACHINE' ? scanner.nextOfSettings() : scanner.next();
    const role = this.statement === '' ? this.roleAtStart(kind, text) : this.roleInStatement(kind, text);
    if (kind === 'symbol' && text === ';' && role !== 'separator') [kind, text] = scanner.comment();
    const source = this.text.slice(start, scanner.offset);
    return { kind, text, source, spaceBefore, role, statement: this.statement, line, column: start + 1 };
  }

  /** Returns the role of a token at which a statement may begin. If one does begin, this also sets `statement`. */
  private roleAtStart(kind: TokenKind, text: string): Role {
    const previous = this.tokens.at(-1);
    if (previous?.role === 'label' && previous.kind === 'word') return 'label';
    if (kind !== 'word') return 'other';
    const ahead = new Scanner(this.text, this.scanner.offset);
    const [nextKind, nextText] = ahead.next();
    const symbol = nextKind === 'symbol' ? nextText : '';
    if (symbol === ':' && previous?.text !== 'THEN') return 'label';
    this.isCall = symbol === '(' && isWrittenAsCall(text, ahead);
    const isAssigned = symbol === '=' || symbol === '[';
    if (isAssigned) this.statement = 'LET';
    else this.statement = this.isCall ? text.toLowerCase() : text;
    return isAssigned ? 'assigned' : 'name';
  }

  private roleInStatement(kind: TokenKind, text: string): Role {
    const { statement } = this;
    const previous = this.tokens[this.tokens.length - 1];
    if (kind === 'symbol') return text === ';' && this.isCall && isSymbol(previous, ')') ? 'separator' : 'other';
    if (kind !== 'word') return 'other';
    if (previous.role === 'name' && (statement === 'LET' || statement === 'FOR')) return 'assigned';
    return statement === 'IF' && text === 'THEN' && endsOperand(previous) ? 'separator' : 'other';
  }
}

function endsOperand({ kind, text }: Token): boolean {
  return kind === 'symbol' ? text === ')' || text === ']' : !NEEDS_OPERAND.has(text);
}

/**
 * `line(1, 2, 3, 4)` is a call and `LINE (a + 1), 2, 3, 4` is not: only a call has a comma directly inside its first
 * bracket. `ahead` stands just after that bracket.
 */
function isWrittenAsCall(word: string, ahead: Scanner): boolean {
  if (!STATEMENTS.has(word.toLowerCase())) return false;
  if (!STATEMENTS.has(word)) return true;
  for (let depth = 1; depth > 0; ) {
    const [kind, text] = ahead.next();
    if (kind === 'end' || kind === 'comment') return true;
    if (kind !== 'symbol') continue;
    if (text === ';' || (text === ',' && depth === 1)) return true;
    depth += Number(text === '(') - Number(text === ')');
  }
  return false;
}
