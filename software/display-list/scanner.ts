/** The scanner cuts a line into numbers, words, strings and symbols. lexer.ts then gives each of them its role. */

export type TokenKind = 'number' | 'word' | 'string' | 'symbol' | 'comment' | 'invalid' | 'end';

/** The text is as `Token` describes it. */
export type Scanned = readonly [kind: TokenKind, text: string];

const SPACE = /[\s\u200b-\u200d\u2060\u00ad]+/y;
const NUMBER = /0x[\da-f]+|0b[01]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const REST_OF_BAD_NUMBER = /[\p{L}.][\p{L}\d_.]*/uy;
const WORD = /[\p{L}_][\p{L}\d_]*/uy;
const SYMBOL = /<=|>=|==|!=|<>|&&|\|\||[-+*/%^(),:;=<>![\]]/y;
/** A MACHINE line's names and values, such as 640x480@60, run to the next space, comma, = or comment. */
const SETTING_TEXT = /(?:(?!\/\/)[^\s,=;；"“”„«'‘’])+/y;

/** Autocorrection often curls only the closing quote. A quote in the comment after it must not close the string. */
const HALF_CURLED_STRING = /"(?:\\.|[^"“”\\])*”(?=[\s)]*(?:[;；]|\/\/))/y;
/**
 * Only a straight quote closes a straight one, so curly quotes can stand inside. Any double quote closes a curly one.
 */
const STRING = /"(?:\\.|[^"\\])*"|["“”„«](?:\\.|[^"“”»\\])*["“”»]|['‘’](?:\\.|[^'‘’\\])*['‘’]/y;
const UNCLOSED_STRING = /["“”„«'‘’].*?(?=;|\/\/|$)/sy;

/** Word processors and slides replace plain symbols with these. */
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

export class Scanner {
  constructor(
    private readonly text: string,
    public offset = 0,
  ) {}

  /** Returns whether there was any space. */
  skipSpace(): boolean {
    return this.match(SPACE) !== undefined;
  }

  /** Reads the token after any space. */
  next(): Scanned {
    this.skipSpace();
    const start = this.offset;
    if (start >= this.text.length) return ['end', ''];
    if (this.text.startsWith('//', start)) return this.comment();
    const number = this.match(NUMBER);
    if (number && this.match(REST_OF_BAD_NUMBER)) {
      return ['invalid', `${this.text.slice(start, this.offset).slice(0, 40)} is not a number.`];
    }
    if (number) return ['number', number];
    const word = this.match(WORD);
    if (word) return ['word', word.toUpperCase()];
    const symbol = this.match(SYMBOL);
    if (symbol) return ['symbol', symbol];
    return this.string() ?? this.otherCharacter();
  }

  /** Reads the next token of a MACHINE line. A name or a value is one word, and keeps its letter case. */
  nextOfSettings(): Scanned {
    const text = this.match(SETTING_TEXT);
    return text ? ['word', text] : this.next();
  }

  /** Takes the rest of the line. */
  comment(): Scanned {
    this.offset = this.text.length;
    return ['comment', ''];
  }

  private string(): Scanned | undefined {
    const quoted = this.match(HALF_CURLED_STRING) ?? this.match(STRING);
    if (quoted) return ['string', plainText(quoted.slice(1, -1))];
    return this.match(UNCLOSED_STRING) ? ['invalid', 'This string has no closing quote.'] : undefined;
  }

  private otherCharacter(): Scanned {
    const character = String.fromCodePoint(this.text.codePointAt(this.offset) ?? 0);
    this.offset += character.length;
    if (character in TYPOGRAPHY) return ['symbol', TYPOGRAPHY[character]];
    const shown = /\p{C}/u.test(character) ? `U+${character.charCodeAt(0).toString(16).padStart(4, '0')}` : character;
    return ['invalid', `The character ${shown} has no meaning here. Comments begin with ; or //.`];
  }

  private match(pattern: RegExp): string | undefined {
    const start = this.offset;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.offset = pattern.lastIndex;
    return this.text.slice(start, this.offset);
  }
}
