import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../hardware/common/input-error.ts';
import { isPalette, readPalette, writeGimpPalette, writeHexPalette } from '../../src/formats/palette-files.ts';
import { sharedPath } from '../support/shared-files.ts';

// The count, the first two colours and the last were read from each file without our reader.
test.for([
  ['DB16.pal', 16, 0xd04648, 0x442434, 0xd2aa99],
  ['Default.gpl', 23, 0xff0000, 0xff00ff, 0xffffff],
  ['Paint_NET.txt', 27, 0x000000, 0xff0000, 0xffffff],
  ['arne-v20-16.pal', 16, 0x000000, 0x9d9d9d, 0xb2dcef],
  ['atari-7800-palette.pal', 256, 0x000000, 0x2e2e2e, 0xffd498],
  ['paintnet-palette.pal', 24, 0xff0000, 0xff6a00, 0x7f006e],
  ['pear36-transparency.hex', 36, 0x5e315b, 0x8c3f5d, 0xffb5b5],
  ['pear36.hex', 36, 0x5e315b, 0x8c3f5d, 0xffb5b5],
])('%s loads', ([name, count, ...colours], context) => {
  const bytes = readFileSync(sharedPath(context, `cases/files/palette/${name}`));
  const palette = readPalette(bytes);
  expect([isPalette(bytes), palette.length, palette[0], palette[1], palette.at(-1)]).toEqual([true, count, ...colours]);
});

const COLOURS = [0x102030, 0xff8000];
const TEXTS = {
  GIMP: 'GIMP Palette\nName: Café\nColumns: 2\n# note\n 16  32  48\tDeep sea\n255 128 0\n',
  'GIMP with alpha': 'GIMP Palette\nChannels: RGBA\n16 32 48 255 a\n255 128 0 0 b\n',
  JASC: 'JASC-PAL\n0100\n2\n16 32 48\n255 128 0\n',
  hex: '102030\nFF8000',
  'hex with marks': '# mine\n#102030, #ff8000 ; two\n',
  'hex with alpha': '102030bb\nff8000bb\n',
  'Paint.NET': '; paint.net Palette File\n80102030\nFFFF8000\n',
  'Paint.NET without comments': 'FF102030\nFFFF8000\n',
};

test.each(Object.entries(TEXTS))('%s reads the same however it was saved', (_, text) => {
  const savings = [
    Buffer.from(text),
    Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    Buffer.from(text.replaceAll('\n', '\r'), 'latin1'),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'utf16le').swap16(),
    Buffer.from(text.replaceAll(' ', '\u00a0')),
  ];
  for (const bytes of savings) expect([isPalette(bytes), readPalette(bytes)]).toEqual([true, COLOURS]);
});

const riff = Buffer.from(
  'RIFF\x22\0\0\0PAL note\x01\0\0\0x\0data\x0c\0\0\0\0\x03\x02\0\x10\x20\x30\0\xff\x80\0\0',
  'latin1',
);

test('a RIFF palette is found past other chunks', () => {
  expect(readPalette(riff)).toEqual(COLOURS);
});

test('a raw palette has eight bits a gun, or six if no level passes 63, and may end in a count', () => {
  const raw = (...levels) => Uint8Array.from({ length: 768 }, (_, at) => levels[at] ?? 0);
  expect(readPalette(raw(16, 32, 48, 255, 128, 0)).slice(0, 3)).toEqual([...COLOURS, 0]);
  expect(readPalette(raw(63, 42, 21))[0]).toBe(0xffaa55);
  expect(readPalette(Uint8Array.of(...raw(16, 32, 48, 255, 128, 0), 0, 2, 255, 255))).toEqual(COLOURS);
});

test('a program is no palette, even one of 768 bytes', () => {
  const program = '; a comment\nLINE 0, 0, 9, 9\n';
  const programs = [
    Buffer.from(program.padEnd(768)),
    Buffer.from(program.padEnd(384), 'utf16le'),
    Buffer.from('facade:\nRET'),
  ];
  expect(programs.map(isPalette)).toEqual([false, false, false]);
});

test('what we write reads back', () => {
  const colours = fc.array(fc.nat(0xffffff), { minLength: 1 });
  const holds = (palette, write) => expect(readPalette(Buffer.from(write(palette)))).toEqual(palette);
  fc.assert(
    fc.property(colours, fc.constantFrom(writeGimpPalette, writeHexPalette), (...both) => void holds(...both)),
    { seed: 1 },
  );
});

test.each([
  ['GIMP Palette\n\n1 2 300', /from 0 to 255, but found "1 2 300"/, 3],
  ['JASC-PAL\n0100\n3\n1 2 3', /promises 3 colours and has 1/, 3],
  ['102030\n10203', /six or eight/, 2],
  ['GIMP Palette\n', /no colours/, undefined],
  ['POINT 1, 2', /not a palette/, undefined],
  ['RIFF\0\0\0\0PAL data', /cut short/, undefined],
  ['102030\n'.repeat(4097), /4097 colours, and the limit is 4096/, undefined],
  ['102030\n'.repeat(200_000), /too large/, undefined],
])('fault %# is named and placed', (text, message, line) => {
  const place = line && { line, column: 1 };
  expect(() => readPalette(Buffer.from(text))).toThrow(
    expect.objectContaining({ message: expect.stringMatching(message), place }),
  );
});

test('any changed or shortened file gives colours or a message', () => {
  const seeds = fc.constantFrom(riff, ...Object.values(TEXTS).map((text) => Buffer.from(text)));
  const holds = (seed, at, value, length) => {
    const bytes = Uint8Array.from(seed)
      .with(at % seed.length, value)
      .subarray(0, length);
    try {
      isPalette(bytes);
      return readPalette(bytes).every((colour) => colour === (colour & 0xffffff));
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(fc.property(seeds, fc.nat(), fc.nat(255), fc.nat(150), holds), { seed: 1, numRuns: 1500 });
});
