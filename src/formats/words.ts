import { InputError, type Place } from '../../hardware/common/input-error.ts';

const SPACE = 32;
const NO_BREAK_SPACE = 0xa0;
const NEW_LINE = 10;

/** Reads a text one space-separated word at a time, as for a text STL, PLY or PPM file. */
export class Words {
  /** The last word that was taken began at this offset. */
  private start = 0;

  constructor(
    private readonly text: string,
    /** The offset is just after the last word that was taken. */
    public offset = 0,
  ) {}

  /** Returns the next word, or an empty string at the end of the text. */
  take(): string {
    const { text } = this;
    let at = this.offset;
    while (at < text.length && isSpace(text.charCodeAt(at))) at++;
    this.start = at;
    while (at < text.length && !isSpace(text.charCodeAt(at))) at++;
    this.offset = at;
    return text.slice(this.start, at);
  }

  /** Takes what is left of the line, and gives it without its outer spaces. */
  takeRestOfLine(): string {
    const { text, offset } = this;
    while (this.offset < text.length && text.charCodeAt(this.offset) !== NEW_LINE) this.offset++;
    return text.slice(offset, this.offset).trim();
  }

  /** Returns the place of the last word that was taken. It counts lines from the start, so use it only for messages. */
  get place(): Place {
    const { text, start } = this;
    let [line, lineStart] = [1, 0];
    for (let end = text.indexOf('\n'); end >= 0 && end < start; end = text.indexOf('\n', end + 1)) {
      [line, lineStart] = [line + 1, end + 1];
    }
    return { line, column: start - lineStart + 1 };
  }

  fault(message: string): InputError {
    return new InputError(message, this.place);
  }
}

const isSpace = (code: number): boolean => code <= SPACE || code === NO_BREAK_SPACE;

export const quoted = (word: string): string => `"${word.length > 24 ? `${word.slice(0, 24)}…` : word}"`;

/**
 * Parses a number as exporters write it, or returns NaN. Spaces separate the numbers, so a comma inside one is a
 * decimal mark. Fortran writes its exponents with a D, and numbers copied from C end in f.
 */
export function numberOf(word: string): number {
  const plain = Number(word || Number.NaN);
  if (!Number.isNaN(plain) || word === '') return plain;
  const mended = word.replace(/,(?=\d)/, '.').replace(/[−–]/g, '-');
  return Number(mended.replace(/(?<=[\d.])d(?=[-+]?\d)/i, 'e').replace(/(?<=[\d.])f$/i, ''));
}
