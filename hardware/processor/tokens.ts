import { InputError, type Place } from '../input-error.ts';

export interface Token extends Place {
  readonly kind: 'number' | 'word' | 'string' | 'symbol' | 'end';
  /** A word in upper case, a string without its quotes, a symbol in plain ASCII. */
  readonly text: string;
  /** As it was written. */
  readonly source: string;
  readonly spaceBefore: boolean;
}

const SPACE = /[\s\u200b-\u200d\u2060\u00ad]+/y;
const NUMBER = /0x[\da-f]+|0b[01]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const WORD = /[\p{L}_][\p{L}\d_]*/uy;
const SYMBOL = /<=|>=|==|!=|<>|&&|\|\||\/\/|[-+*/%^(),:;=<>![\]]/y;
/** A straight quote closes only on a straight one, so curly quotes can stand inside; slides' quotes close on any. */
const STRING = /"((?:\\.|[^"\\])*)"|["“”„«]((?:\\.|[^"“”»\\])*)["“”»]|['‘’]((?:\\.|[^'‘’\\])*)['‘’]/y;

/** What word processors and slides make of plain symbols. */
const TYPOGRAPHY: Readonly<Record<string, string>> = {
  '−': '-',
  '–': '-',
  '—': '-',
  '‐': '-',
  '‑': '-',
  '×': '*',
  '÷': '/',
  '≤': '<=',
  '≥': '>=',
  '≠': '!=',
  '，': ',',
  '（': '(',
  '）': ')',
  '；': ';',
};

function plainText(quoted: string): string {
  return quoted
    .replace(/\\(["\\])/g, '$1')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[−–—‐‑]/g, '-')
    .replace(/…/g, '...')
    .replace(/\s/g, ' ');
}

/** Reads one line a token at a time, so that nothing in a comment is ever looked at. */
export class Tokens {
  /** The token that `take` will give. At `//` or the line's end, its kind is 'end'. */
  next: Token;
  private offset = 0;

  constructor(
    private readonly text: string,
    private readonly line: number,
  ) {
    this.next = this.read();
  }

  take(): Token {
    const token = this.next;
    if (token.kind !== 'end') this.next = this.read();
    return token;
  }

  /** Whether the next token is this word or symbol. */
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
    return this.next.kind === 'end' || this.sees(';');
  }

  /** The raw text after the next token. */
  get following(): string {
    return this.text.slice(this.offset);
  }

  /** Goes back to a token already taken. */
  rewind(token: Token): void {
    this.next = token;
    this.offset = token.column - 1 + token.source.length;
  }

  fail(message: string, place: Place = this.next): never {
    throw new InputError(message, { line: place.line, column: place.column });
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text);
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  private read(): Token {
    const spaceBefore = this.match(SPACE) !== null;
    const start = this.offset;
    const [kind, text] = this.readKind();
    const source = this.text.slice(start, this.offset);
    return { kind, text, source, spaceBefore, line: this.line, column: start + 1 };
  }

  private readKind(): [Token['kind'], string] {
    if (this.offset >= this.text.length) return ['end', ''];
    const place = { line: this.line, column: this.offset + 1 };
    const number = this.match(NUMBER);
    if (number && /^[\p{L}.]/u.test(this.text.charAt(this.offset))) {
      this.fail(`${/^[\w.]+/.exec(this.text.slice(place.column - 1))?.[0]} is not a number.`, place);
    }
    if (number) return ['number', number[0]];
    const word = this.match(WORD);
    if (word) return ['word', word[0].toUpperCase()];
    const symbol = this.match(SYMBOL);
    if (symbol) return symbol[0] === '//' ? ['end', ''] : ['symbol', symbol[0]];
    const quoted = this.match(STRING);
    if (quoted) return ['string', plainText(quoted[1] ?? quoted[2] ?? quoted[3])];
    const character = String.fromCodePoint(this.text.codePointAt(this.offset++) ?? 0);
    if (character in TYPOGRAPHY) return ['symbol', TYPOGRAPHY[character]];
    if (/["“”„«'‘’]/.test(character)) this.fail('This string has no closing quote.', place);
    const shown = /\p{C}/u.test(character) ? `U+${character.charCodeAt(0).toString(16).padStart(4, '0')}` : character;
    return this.fail(`The character ${shown} has no meaning here. Comments begin with ; or //.`, place);
  }
}

export function describe(token: Token): string {
  return token.kind === 'end' || token.text === ';' ? 'the end of the statement' : token.source.slice(0, 40);
}
