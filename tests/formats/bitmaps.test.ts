import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isPicture } from '../../src/formats/pictures/picture-header.ts';
import { readPicture } from '../../src/formats/pictures/picture-reader.ts';
import { bmpOf, packedRows } from './format-samples.ts';
import { colourAt } from './picture-samples.ts';

const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));

function rowsIn(bytes) {
  const picture = readPicture(bytes);
  const row = (y) => Array.from({ length: picture.width }, (_, x) => colourAt(picture, x, y));
  return Array.from({ length: picture.height }, (_, y) => row(y));
}

const [RED, GREEN, BLUE, WHITE] = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];

describe('Netpbm', () => {
  const PPM = 'P3\n2 1\n255\n255 0 0\n0 0 255\n';

  test.each([
    ['a text PPM', bytesOf(PPM), [RED, BLUE]],
    ['comments anywhere', bytesOf('P3# a\n2 # 9 9\n1 #\r1\n1 0 0 # 1 1\n0 0 1'), [RED, BLUE]],
    ['PowerShell’s UTF-16', Buffer.from(`\ufeff${PPM.replaceAll('\n', '\r\n')}`, 'utf16le'), [RED, BLUE]],
    ['pixels that look like spaces and #', bytesOf('P6 2 1 255\n', [32, 10, 35, 13, 10, 9]), [0x200a23, 0x0d0a09]],
    [
      'a file written in text mode',
      bytesOf('P6\r\n2 1\r\n255\r\n', [13, 10, 1, 2, 13, 13, 10, 3]),
      [0x0a0102, 0x0d0a03],
    ],
    ['a header with Windows line ends', bytesOf('P6\r\n1 1\r\n255\r\n', [13, 10, 1]), [0x0d0a01]],
    ['a PBM with no spaces, where 1 is black', bytesOf('P1\n3 1\n010'), [WHITE, 0, WHITE]],
    [
      'a PAM’s alpha, over black',
      bytesOf('P7\nWIDTH 1\nHEIGHT 1\nDEPTH 2\nMAXVAL 5\nTUPLTYPE X\nENDHDR\n', [5, 1]),
      [0x333333],
    ],
  ])('reads %s', (_, bytes, row) => expect(rowsIn(bytes)).toEqual([row]));

  test('a binary PBM starts each row on a new byte', () => {
    expect(rowsIn(bytesOf('P4 2 2\n', [0b10111111, 0b01000000]))).toEqual([
      [0, WHITE],
      [WHITE, 0],
    ]);
  });

  test('any maxval scales to 255, the same as text and as binary', () => {
    const maxvals = fc.oneof(fc.constantFrom(1, 255, 256, 65_535), fc.integer({ min: 1, max: 65_535 }));
    const property = fc.property(maxvals, fc.nat(), (maxval, choice) => {
      const samples = [0, choice % (maxval + 1), maxval];
      const greys = [samples.map((sample) => 0x010101 * Math.round((255 * sample) / maxval))];
      const binary = samples.flatMap((sample) => (maxval > 255 ? [sample >> 8, sample & 255] : [sample]));
      expect(rowsIn(bytesOf(`P2 3 1 ${maxval} ${samples.join(' ')}`))).toEqual(greys);
      expect(rowsIn(bytesOf(`P5 3 1 ${maxval}\n`, binary))).toEqual(greys);
    });
    fc.assert(property, { seed: 7, numRuns: 200 });
  });

  test('a very large picture is reduced as it is read', () => {
    const picture = readPicture(bytesOf('P4 4096 2304\n', Buffer.alloc(512 * 2304)));
    expect([picture.width, picture.height, colourAt(picture, 1919, 1079)]).toEqual([1920, 1080, WHITE]);
  });

  test.each([
    [/pixel 1 of row 0.* has "256", which is not a whole number from 0 to 255/, 'P3 2 1 255\n0 0 0\n0 256 0'],
    [/has "-2147483648"/, 'P2 1 1 255 -2147483648'],
    [/has "127.5"/, 'P2 1 1 255 127.5'],
    [/has 9, which/, 'P5 1 1 3\n\t'],
    [/cut short, with 1 of its 2 × 2 pixels/, 'P3 2 2 255 1 2 3 4'],
    [/cut short, with 1 of its 2 × 2 pixels/, 'P6 2 2 255\nabcd'],
    [/ends before its largest value/, 'P3\n2 2\n'],
    [/height must be a whole number, not "x"/, 'P3\n2 x'],
    [/from 1 to 65535, not 0/, 'P2 1 1 0 0'],
    [/too large: 99999 × 99999/, 'P6 99999 99999 255\n'],
    [/saved as text/, Buffer.from('\ufeffP6\n1 1\n255\nabc', 'utf16le')],
  ])('the message says %s', (message, text) => expect(() => readPicture(bytesOf(text))).toThrow(message));

  test.each(['P1 = 5', 'P3: POINT 1, 1', 'P2[0] = 1', 'BMX = 1'])('%s is a program', (text) => {
    expect(isPicture(bytesOf(text))).toBe(false);
  });
});

describe('BMP', () => {
  const PALETTE = [0, RED, GREEN, BLUE];
  const coloursOf = (rows) => rows.map((row) => row.map((index) => PALETTE[index]));

  test('every depth, header and row order gives the same picture, and keeps its indices', () => {
    const pixelValues = {
      16: [0, 0x7c00, 0x03e0, 0x001f],
      24: PALETTE,
      32: PALETTE.map((colour) => colour + 0x7f000000),
    };
    const file = fc.record({
      depth: fc.constantFrom(1, 2, 4, 8, 16, 24, 32),
      headerBytes: fc.constantFrom(12, 40, 56, 64, 108, 124),
      isTopDown: fc.boolean(),
      width: fc.integer({ min: 1, max: 35 }),
    });
    const property = fc.property(file, ({ depth, headerBytes, isTopDown, width }) => {
      fc.pre(!(isTopDown && headerBytes === 12));
      const count = Math.min(4, 2 ** depth);
      const rows = [0, 1, 2].map((y) =>
        Array.from({ length: width }, (_, x) => (x * x + x + (y >> 1) + (x % 3)) % count),
      );
      const stored = (isTopDown ? rows : rows.toReversed()).map((row) =>
        row.map((at) => pixelValues[depth]?.[at] ?? at),
      );
      const palette = depth <= 8 ? PALETTE.slice(0, count) : [];
      const bytes = bmpOf({
        width,
        height: isTopDown ? -3 : 3,
        depth,
        headerBytes,
        palette,
        data: packedRows(stored, depth),
      });
      expect(rowsIn(bytes)).toEqual(coloursOf(rows));
      if (depth <= 8) expect(readPicture(bytes).indexed).toEqual({ palette, indices: Uint8Array.from(rows.flat()) });
    });
    fc.assert(property, { seed: 7, numRuns: 200 });
  });

  const ALPHA = [0xff, 0xff00, 0xff0000, 0xff000000];
  test.each([
    ['5-6-5', 16, 40, [0xf800, 0x07e0, 0x001f], [0xf800, 0x0410], [RED, 0x008284]],
    ['guns in the top bits', 32, 40, [0xff000000, 0xff0000, 0xff00], [0xff000000, 0x12345600], [RED, 0x123456]],
    ['alpha, over black', 32, 124, ALPHA, [0xff0000ff, 0x33ff0000], [RED, 0x000033]],
    ['alpha that was left at 0', 32, 124, ALPHA, [0xff, 0xff0000], [RED, BLUE]],
  ])('bit fields with %s', (_, depth, headerBytes, masks, values, colours) => {
    const data = packedRows([values], depth);
    expect(rowsIn(bmpOf({ width: 2, height: 1, depth, headerBytes, masks, coding: 3, data }))).toEqual([colours]);
  });

  test.each([
    [8, 1, [2, 1, 0, 3, 1, 2, 3, 0, 0, 0, 0, 2, 3, 1, 9, 2, 0, 1], ['00022', '00000', '11123']],
    [4, 2, [5, 0x12, 0, 0, 0, 5, 0x12, 0x31, 0x20, 0, 0, 0, 5, 0x33], ['33333', '12312', '12121']],
  ])('run lengths of %i bits, with plain pixels, jumps and a run that is too long', (depth, coding, data, rows) => {
    const bytes = bmpOf({ width: 5, height: 3, depth, coding, data, palette: PALETTE });
    expect(rowsIn(bytes)).toEqual(coloursOf(rows.map((row) => [...row])));
  });

  const PLAIN = { width: 3, height: 3, depth: 24, data: Array(36).fill(0) };
  test.each([
    [/cut short, with 1 of its 3 rows/, { data: Array(20).fill(0) }],
    [/not padded/, { data: Array(27).fill(0) }],
    [/cut short, with 1 of its 3 rows/, { depth: 8, coding: 1, palette: [0], data: [3, 0, 0, 0, 2] }],
    [/no palette/, { depth: 8 }],
    [/no compression 1 with 24 bits/, { coding: 1 }],
    [/a PNG inside it/, { coding: 5 }],
    [/too large: 30000 × 3/, { width: 30_000 }],
  ])('the message says %s', (message, change) => {
    expect(() => readPicture(bmpOf({ ...PLAIN, ...change }))).toThrow(message);
  });
});

describe('JPEG', () => {
  const input = (name) => readFileSync(new URL(`inputs/${name}.jpg`, import.meta.url));
  const replaced = (bytes, pattern, text) => bytesOf(bytes.toString('latin1').replace(pattern, text));
  const withoutAdobeNote = (bytes) => replaced(bytes, 'Adobe', 'Other');

  /** The middle of each of the four bars must be within a few levels of its colour. */
  function expectBars(bytes, colours) {
    const { width, height, rgba } = readPicture(bytes);
    colours.forEach((colour, bar) => {
      const at = 4 * ((height >> 1) * width + Math.floor(((bar + 0.5) * width) / 4));
      const errors = [16, 8, 0].map((shift, gun) => Math.abs(rgba[at + gun] - ((colour >> shift) & 255)));
      expect(Math.max(...errors), `bar ${bar}`).toBeLessThanOrEqual(4);
    });
  }

  test.each([
    ['coded as RGB', input('rgb')],
    ['coded as RGB, which only its components’ names show', withoutAdobeNote(input('rgb'))],
    ['with no Huffman tables', input('nodht')],
    ['with padding between its segments', input('padding')],
    ['coded as YCCK', input('ycck')],
    ['with fill bytes before its restart markers', replaced(input('restarts'), /\xff[\xd0-\xd7\xd9]/g, '\xff\xff$&')],
    ['with other data after its end', bytesOf(input('restarts'), input('rgb'))],
  ])('reads a file %s', (_, bytes) => expectBars(bytes, [RED, GREEN, BLUE]));

  test('four components with no note from Adobe are inverted CMYK', () => {
    // The file's own bars hold Y, Cb and Cr of cyan, magenta and yellow, and no black. JFIF's formulas give these.
    expectBars(withoutAdobeNote(input('ycck')), [0xb3ab00, 0x69d4eb, 0xe20095]);
  });
});
