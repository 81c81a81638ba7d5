import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { openFile } from '../../src/formats/open.ts';
import { readPicture } from '../../src/formats/pictures/picture-reader.ts';
import { writePng } from '../../src/formats/pictures/png-writer.ts';
import { render } from '../../src/library/index.ts';
import { PROJECT } from './project-sample.ts';

const open = (content, name = 'file') =>
  openFile(new Uint8Array(Buffer.from(content)), name, { screen: { width: 640, height: 480 }, readPicture });
const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8');

const TEXTS = [
  ['program', '; café\nCOLOR RED\nLINE 0, 0, 99, 99\n'],
  ['program', 'v = 3\nf = 4\nCIRCLE 9, 9, v + f\n'],
  ['drawing', '<?xml version="1.0"?>\n<!-- café -->\n<svg viewBox="0 0 4 3">\n<rect width="2" height="1"/>\n</svg>\n'],
  ['mesh', '# café\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n'],
  ['palette', 'GIMP Palette\nName: café\n0 0 0\n255 128 0\n'],
  ['palette', '000000\nff8000\n'],
  ['modeline', '# 800x600\nModeline "800x600" 40.0 800 840 968 1056 600 601 605 628 +hsync +vsync\n'],
  ['project', sample('version-1.flyback')],
  ['project', sample('version-1.link')],
];

const WAYS_OF_SAVING = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'CR LF': (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE, unmarked': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  gzip: (text) => gzipSync(text),
};

describe.each(TEXTS)('a %s', (kind, text) => {
  test('is told by its content, however it was saved', async () => {
    const clean = await open(text, 'file.png');
    expect(clean.kind).toBe(kind);
    for (const [way, save] of Object.entries(WAYS_OF_SAVING)) expect(await open(save(text)), way).toEqual(clean);
  });
});

test('a program from a slide draws what a clean one does', async () => {
  const { experiment } = await open('LINE\u00a0−5, 0,\u202f99, 99 – 9\nTEXT 9, 9, “it’s”\ncircle(50,\u00a050, 2 × 9);');
  const pictureOf = (program) => Buffer.from(render(program, { mode: '320x200@70' }, { view: 'framebuffer' }).rgba);
  expect(
    pictureOf(experiment.program).equals(pictureOf('LINE -5, 0, 99, 90\nTEXT 9, 9, "it\'s"\nCIRCLE 50, 50, 18')),
  ).toBe(true);
});

test('a picture is named after its file, in a way that a program can quote', async () => {
  const { flag } = PROJECT.experiments.colour.pictures;
  expect((await open(writePng(flag), 'C:\\My "best" flag.svg')).experiment).toMatchObject({
    program: 'IMAGE "My-best-flag"\n',
    pictures: { 'My-best-flag': flag },
  });
});

test.each([
  ['%PDF-1.7\n', 'a.svg', /is a PDF/],
  ['{\\rtf1 LINE 0, 0, 9, 9}', 'a.dl', /plain text/],
  ['newmtl red\nKd 1 0 0\n', 'a.mtl', /Open the \.obj/],
  ['', 'cube.obj', /empty/],
  ['{"cells": []}', 'a.json', /not a Flyback project/],
  [Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 7) % 256)), 'a.dl', /not a kind of file/],
])('refusal %# names its cause', async (content, name, message) => {
  await expect(open(content, name)).rejects.toThrow(message);
});

test('a program as long as a raw palette, or a C program, is still a program', async () => {
  for (const length of [48, 192, 768, 772]) {
    const padded = (characters) => 'POINT 1, 1 ; “café” '.padEnd(characters, '-');
    const latin = Buffer.from(padded(length).replace(/[“”]/g, '\x93'), 'latin1');
    for (const bytes of [latin, Buffer.from(padded(length / 2), 'utf16le')])
      expect((await open(bytes)).kind).toBe('program');
  }
  const { experiment } = await open('#include <graphics.h>\nint main() {\n  circle(9, 9, 5);\n}\n');
  expect(() => render(experiment.program)).toThrow(/This is a C program.*putpixel/);
});
