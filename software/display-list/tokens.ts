import { InputError, type Place } from '../../hardware/common/input-error.ts';
import { endsLine, lexLine, type Token } from './lexer.ts';

export type { Token };

/** Holds a parser's position in the tokens of one line. It throws on reaching an invalid token. */
export class Tokens {
  private readonly all: readonly Token[];
  private index = 0;

  constructor(
    private readonly text: string,
    line: number,
  ) {
    this.all = lexLine(text, line);
    this.checkNext();
  }

  /** Returns the next token without taking it. */
  get next(): Token {
    return this.all[this.index];
  }

  take(): Token {
    const token = this.next;
    if (!endsLine(token)) this.index++;
    this.checkNext();
    return token;
  }

  /** Returns whether the next token is this word or symbol. */
  sees(text: string): boolean {
    return this.next.text === text && this.next.kind !== 'string';
  }

  skip(text: string): boolean {
    if (!this.sees(text)) return false;
    this.take();
    return true;
  }

  expect(text: string, purpose: string): void {
    if (!this.skip(text)) this.fail(`Expected ${text} ${purpose}, but found ${describe(this.next)}.`);
  }

  get atStatementEnd(): boolean {
    return endsLine(this.next) || this.sees(';');
  }

  /** Returns the text after the next token, up to any comment. */
  get following(): string {
    const { column, source } = this.next;
    return this.text.slice(column - 1 + source.length, this.all[this.all.length - 1].column - 1);
  }

  /** Goes back to a token already taken. */
  rewind(token: Token): void {
    this.index = this.all.lastIndexOf(token, this.index);
  }

  fail(message: string, place: Place = this.next): never {
    throw new InputError(message, { line: place.line, column: place.column });
  }

  private checkNext(): void {
    if (this.next.kind === 'invalid') this.fail(this.next.text);
  }
}

export function describe(token: Token): string {
  return endsLine(token) || token.text === ';' ? 'the end of the statement' : token.source.slice(0, 40);
}
