import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from '../../src/formats/text.ts';

const text = '; café “quoted” – 5 €\nLINE 0, 0, 10, 10\n';
const utf16 = (words) => Buffer.from(words, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
  ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
  ['UTF-16LE', utf16(text)],
  ['UTF-16BE', utf16(text).swap16()],
  ['Windows-1252', Buffer.from('; caf\xe9 \x93quoted\x94 \x96 5 \x80\nLINE 0, 0, 10, 10\n', 'latin1')],
  ['Windows line ends', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['line ends converted twice', Buffer.from(text.replaceAll('\n', '\r\r\n'))],
  ['classic Mac line ends', Buffer.from(text.replaceAll('\n', '\r'))],
  ['a DOS end-of-file mark', Buffer.from(`${text}\x1a`)],
])('reads %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(text);
});

test('any bytes give text with only \\n between lines', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => !/[\r\ufeff]/.test(decodeText(bytes))),
    { seed: 1 },
  );
});

test('a stray byte spoils only itself, and accents are joined to their letters', () => {
  expect(decodeText(Buffer.concat([Buffer.from('café crème '), Buffer.of(0xff)]))).toBe('café crème \ufffd');
  expect(decodeText(Buffer.from('cafe\u0301'))).toBe('caf\u00e9');
});

test('an XML file is read in the code page that it names', () => {
  const head = '<?xml version="1.0" encoding="windows-1251"?>';
  expect(decodeText(Buffer.concat([Buffer.from(head), Buffer.of(0xc4, 0xe0)]))).toBe(`${head}Да`);
});
