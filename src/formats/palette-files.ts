import { blueOf, greenOf, packRgb, redOf } from '../../hardware/common/colour.ts';
import { InputError } from '../../hardware/common/input-error.ts';
import type { Rgb } from '../../hardware/common/units.ts';
import { viewOf } from './pictures/picture-header.ts';
import { decodeText } from './text.ts';

/** The largest lookup table has this many entries. */
export const MAX_PALETTE_COLOURS = 4096;
const MAX_PALETTE_BYTES = 2 ** 20;

const GIMP_HEADER = /^GIMP\sPalette/i;
const JASC_HEADER = /^JASC-PAL/i;
const HEX_COLOUR = /^(?:#|0x)?([\da-f]{6}|[\da-f]{8})$/i;
const HEX_COMMENT = /^(;|\/\/|#(\s|$))/;

/** A raw palette has 256 colours of three bytes. Adobe's tables add four bytes, which hold a count. */
const RAW_BYTES = 768;
const COUNTED_RAW_BYTES = 772;
/** Any short binary file could be a raw palette, so only those of 16, 64 and 256 colours are detected as one. */
const USUAL_RAW_BYTES = [48, 192, RAW_BYTES, COUNTED_RAW_BYTES];

/** A line here is never blank, and has no outer spaces. */
interface Line {
  readonly text: string;
  readonly number: number;
}

/**
 * Returns whether the file is meant as a palette, even a faulty one. A raw one has no signature, so try `isPicture`
 * first.
 */
export function isPalette(bytes: Uint8Array): boolean {
  return isRiffPalette(bytes) || isTextPalette(decodeText(bytes.subarray(0, 8192))) || mayBeRawPalette(bytes);
}

export function isTextPalette(text: string): boolean {
  const lines = linesIn(text);
  const first = lines[0]?.text ?? '';
  return GIMP_HEADER.test(first) || JASC_HEADER.test(first) || startsWithHex(lines);
}

/** A raw palette has no signature. It only has a usual size, and does not look like text. */
export function mayBeRawPalette(bytes: Uint8Array): boolean {
  return USUAL_RAW_BYTES.includes(bytes.length) && isRaw(bytes);
}

/** Reads GIMP, JASC, RIFF, raw, hex and Paint.NET palettes, and detects which from the content. Alpha is ignored. */
export function readPalette(bytes: Uint8Array): Rgb[] {
  if (bytes.length > MAX_PALETTE_BYTES) {
    throw new InputError(`The palette's file is too large: the limit is ${MAX_PALETTE_BYTES / 2 ** 20} MiB.`);
  }
  const colours = isRiffPalette(bytes) ? readRiff(bytes) : readUnmarked(bytes);
  if (colours.length === 0) throw new InputError('The palette has no colours.');
  if (colours.length > MAX_PALETTE_COLOURS) {
    throw new InputError(`The palette has ${colours.length} colours, and the limit is ${MAX_PALETTE_COLOURS}.`);
  }
  return colours;
}

function readUnmarked(bytes: Uint8Array): Rgb[] {
  const lines = linesIn(decodeText(bytes));
  if (GIMP_HEADER.test(lines[0]?.text ?? '')) return readGimp(lines);
  if (JASC_HEADER.test(lines[0]?.text ?? '')) return readJasc(lines);
  if (startsWithHex(lines) || lines.length === 0) return readHex(lines);
  if (isRaw(bytes)) return readRaw(bytes);
  throw new InputError(
    'The file is not a palette: Flyback reads GIMP .gpl, JASC, RIFF and raw .pal, .hex and Paint.NET .txt.',
  );
}

function linesIn(text: string): Line[] {
  return text
    .split('\n')
    .map((text, index) => ({ text: text.trim(), number: index + 1 }))
    .filter(({ text }) => text !== '');
}

function faultAt({ text, number }: Line, expected: string): InputError {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return new InputError(`Expected ${expected}, but found ${JSON.stringify(shown)}.`, { line: number, column: 1 });
}

function readGimp(lines: Line[]): Rgb[] {
  return lines
    .slice(1)
    .filter(({ text }) => !/^(#|(Name|Columns|Channels):)/i.test(text))
    .map(decimalColour);
}

function readJasc([header, , count, ...rest]: Line[]): Rgb[] {
  if (!count || !/^\d+$/.test(count.text)) throw faultAt(count ?? header, 'a version and then the number of colours');
  if (rest.length < Number(count.text)) {
    const cause = `The palette is cut short: it promises ${Number(count.text)} colours and has ${rest.length}.`;
    throw new InputError(cause, { line: count.number, column: 1 });
  }
  return rest.slice(0, Number(count.text)).map(decimalColour);
}

/** Reads three numbers, which a name or an alpha may follow. */
function decimalColour(line: Line): Rgb {
  const guns = /^(\d+)\s+(\d+)\s+(\d+)(?:\s|$)/.exec(line.text)?.slice(1).map(Number);
  if (!guns || guns.some((level) => level > 255)) throw faultAt(line, 'red, green and blue from 0 to 255');
  return packRgb(guns[0], guns[1], guns[2]);
}

function hexWords({ text }: Line): string[] {
  return HEX_COMMENT.test(text)
    ? []
    : text
        .split(/;|\/\//, 1)[0]
        .split(/[\s,]+/)
        .filter(Boolean);
}

function startsWithHex(lines: Line[]): boolean {
  const first = lines.find((line) => hexWords(line).length > 0);
  return first !== undefined && hexWords(first).every((word) => HEX_COLOUR.test(word));
}

function readHex(lines: Line[]): Rgb[] {
  const digits = lines.flatMap((line) =>
    hexWords(line).map((word) => {
      const match = HEX_COLOUR.exec(word);
      if (!match) throw faultAt(line, 'a colour of six or eight hexadecimal digits');
      return match[1].toLowerCase();
    }),
  );
  const isAlphaFirst = alphaComesFirst(lines, digits);
  return digits.map((colour) => Number.parseInt(isAlphaFirst ? colour.slice(-6) : colour.slice(0, 6), 16));
}

/**
 * Paint.NET writes AARRGGBB and a .hex file has RRGGBBAA. Paint.NET's files usually name it in a comment.
 * Failing that, alpha is at the end that is more often opaque, and a tie goes to Paint.NET if there are ; comments.
 */
function alphaComesFirst(lines: Line[], digits: string[]): boolean {
  const comments = lines.filter(({ text }) => text.startsWith(';'));
  if (comments.some(({ text }) => /paint\.net|aarrggbb/i.test(text))) return true;
  const long = digits.filter((colour) => colour.length === 8);
  const endsAlike = long.length > 1 && long.every((colour) => colour.slice(6) === long[0].slice(6));
  const opaqueFirst = long.filter((colour) => colour.startsWith('ff')).length;
  const opaqueLast = long.filter((colour) => colour.endsWith('ff')).length;
  if (opaqueFirst === opaqueLast) return comments.length > 0;
  return opaqueFirst > opaqueLast && (opaqueFirst === long.length || !endsAlike);
}

function tagAt(bytes: Uint8Array, at: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + 4));
}

export function isRiffPalette(bytes: Uint8Array): boolean {
  return tagAt(bytes, 0) === 'RIFF' && tagAt(bytes, 8) === 'PAL ';
}

/** The data chunk holds a version, a count, and then red, green, blue and flags for each colour. */
function readRiff(bytes: Uint8Array): Rgb[] {
  const view = viewOf(bytes);
  for (let chunk = 12; chunk + 12 <= bytes.length; chunk += 8 + 2 * Math.ceil(view.getUint32(chunk + 4, true) / 2)) {
    if (tagAt(bytes, chunk) !== 'data') continue;
    const count = view.getUint16(chunk + 10, true);
    if (chunk + 12 + 4 * count > bytes.length) break;
    return coloursIn(bytes.subarray(chunk + 12), count, 4);
  }
  throw new InputError('The RIFF palette is damaged: it is cut short.');
}

function coloursIn(bytes: Uint8Array, count: number, stride: number): Rgb[] {
  return Array.from({ length: count }, (_, i) =>
    packRgb(bytes[stride * i], bytes[stride * i + 1], bytes[stride * i + 2]),
  );
}

function isRaw(bytes: Uint8Array): boolean {
  const fits = bytes.length === COUNTED_RAW_BYTES || (bytes.length <= RAW_BYTES && bytes.length % 3 === 0);
  return fits && isBinary(bytes);
}

/** Text has no control characters apart from white space, and a palette's text is mostly ASCII. */
function isBinary(bytes: Uint8Array): boolean {
  const text = decodeText(bytes);
  const plain = text.replace(/[^\t\n -~]/g, '').length;
  return /[^\P{Cc}\t\n\f]/u.test(text) || plain < text.length / 2;
}

/** A table with no level over 63 was saved from a VGA's six-bit converters. */
function readRaw(bytes: Uint8Array): Rgb[] {
  const stated = bytes.length === COUNTED_RAW_BYTES ? viewOf(bytes).getUint16(RAW_BYTES) : 0;
  const guns = bytes.subarray(0, Math.min(RAW_BYTES, 3 * stated || RAW_BYTES));
  const isSixBit = bytes.length !== COUNTED_RAW_BYTES && guns.every((level) => level <= 63);
  return coloursIn(isSixBit ? guns.map((level) => Math.round((level * 255) / 63)) : guns, guns.length / 3, 3);
}

const hexOf = (colour: Rgb): string => colour.toString(16).padStart(6, '0');

export function writeHexPalette(colours: readonly Rgb[]): string {
  return colours.map((colour) => `${hexOf(colour)}\n`).join('');
}

export function writeGimpPalette(colours: readonly Rgb[]): string {
  const rows = colours.map((colour, index) => {
    const guns = [redOf(colour), greenOf(colour), blueOf(colour)].map((level) => String(level).padStart(3));
    return `${guns.join(' ')}\tIndex ${index}\n`;
  });
  return `GIMP Palette\nName: Flyback\nColumns: 16\n#\n${rows.join('')}`;
}
