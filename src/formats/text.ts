/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252. Every line end becomes \n, and an accent
 * is joined to its letter. It never throws, since any bytes are valid Windows-1252.
 */
export function decodeText(bytes: Uint8Array): string {
  return tidyText(decodeCharacters(bytes)).normalize();
}

/** Returns a file's first bytes with one character for each, so that a regular expression can match them. */
export function latin1Of(bytes: Uint8Array, most: number): string {
  return Array.from(bytes.subarray(0, most), (byte) => String.fromCharCode(byte)).join('');
}

const START_BYTES = 128;

/** Tests the start of a file whose header is text, and whose body may be binary or text in any encoding. */
export function startsWith(bytes: Uint8Array, pattern: RegExp): boolean {
  return pattern.test(latin1Of(bytes, START_BYTES)) || pattern.test(decodeText(bytes.subarray(0, START_BYTES)));
}

/** Removes byte-order marks and DOS's end-of-file mark, and turns every kind of line end into \n. */
function tidyText(text: string): string {
  const tidy = text.replaceAll('\ufeff', '').replace(/\r\r\n|\r\n?|[\u0085\u2028\u2029]/g, '\n');
  return tidy.endsWith('\x1a') ? tidy.slice(0, -1) : tidy;
}

function decodeCharacters(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeDeclared(bytes) ?? decodeMostlyUtf8(bytes) ?? decodeWindows1252(bytes);
  }
}

/** Decodes by the code page that an XML file names. */
function decodeDeclared(bytes: Uint8Array): string | undefined {
  const start = decodeWindows1252(bytes.subarray(0, 200));
  const name = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(start)?.[1];
  try {
    const decoder = new TextDecoder(name?.replace(/^cp932$/i, 'shift_jis').replace(/^cp949$/i, 'euc-kr'));
    return /^(utf|windows-1252)/.test(decoder.encoding) ? undefined : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Decodes UTF-8 that has a few stray bytes. Windows-1252 text hardly ever makes a valid sequence by chance. */
function decodeMostlyUtf8(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(bytes);
  const wide = text.replace(/\p{ASCII}+/gu, '');
  return wide.replaceAll('\ufffd', '').length >= wide.length / 2 ? text : undefined;
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  return undefined;
}

const SNIFFED_BYTES = 4096;

/** Our formats are mostly ASCII, whose high byte in UTF-16 is zero; text in the other encodings has no zeros. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length, SNIFFED_BYTES) >> 1;
  let zerosFirst = 0;
  let zerosSecond = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[2 * pair] === 0) zerosFirst++;
    if (bytes[2 * pair + 1] === 0) zerosSecond++;
  }
  if (zerosSecond > pairs / 8 && zerosSecond > 4 * zerosFirst) return 'utf-16le';
  if (zerosFirst > pairs / 8 && zerosFirst > 4 * zerosSecond) return 'utf-16be';
  return undefined;
}

/** These are the characters of bytes 0x80 to 0x9F, where Windows-1252 differs from Latin-1. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Some Node releases decode this encoding as Latin-1, so the extras are put right afterwards. */
function decodeWindows1252(bytes: Uint8Array): string {
  const text = new TextDecoder('windows-1252').decode(bytes);
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_EXTRAS[character.charCodeAt(0) - 0x80]);
}
