/** A comment must never change a picture, an error, or the kind that a file is taken for. */
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble } from '../../../software/display-list/assembler.ts';
import { codeOf, lexLine } from '../../../software/display-list/lexer.ts';
import { findStatement, stringsOf } from '../../../software/display-list/program-outline.ts';
import { powerOn } from '../../../software/experiment.ts';
import { openFile } from '../../../src/formats/open.ts';
import { blocksOpenedBy, lineHelp } from '../../../src/page/editor/vocabulary.ts';
import { pixelsOf, seeded } from '../../support/machines.ts';

const FOLDER = new URL('../../../src/examples/', import.meta.url);
const EXAMPLES = readdirSync(FOLDER, { recursive: true })
  .filter((path) => path.endsWith('.dl'))
  .map((path) => [path, readFileSync(new URL(path, FOLDER), 'utf8')]);

const MISLEADING = [
  ...['width = 2 * r', 'LET height = 0', 'then time = 9', ': pi = 3', 'FOR frame = 1 TO 2', 'sin[0] = 1', 'red = 0'],
  ...['"', '”', "'", ')', '(', ',', ';', '//', '\\', 'again:', 'planes=1', 'MACHINE mode=16x12', 'line(0, 0, 9, 9);'],
  ...['#include <graphics.h>', 'int main() {', 'getmaxx()', 'x++', 'IMAGE "dusk"', 'MESH "cube"', 'import math'],
  ...['Modeline "m" 40 800 840 968 1056 600 601 605 628', 'video_mode=800,40,128,88,600,1,4,23,40000', '<html>'],
  ...['v 0 0 0', 'newmtl a', 'facet normal 0 0 1', 'ff8000', '这是一条很长的注释'.repeat(9), '\x01\x02'.repeat(60)],
];
const comment = fc.record({
  mark: fc.constantFrom(';', '//', ' ; ', '\t// ', '；'),
  words: fc.array(fc.constantFrom(...MISLEADING), { minLength: 1, maxLength: 3 }),
  hasOwnLine: fc.boolean(),
});
const comments = fc.array(comment, { minLength: 5, maxLength: 12, size: 'max' });

/** Every line gets a comment. Straight after a call `;` starts none, so a line with a call gets `//`. */
function commented(program, list) {
  const lines = program.split('\n').map((line, index) => {
    const { mark, words, hasOwnLine } = list[index % list.length];
    const text = words.join(' ');
    const hasCall = /\b(putpixel|line|circle|setcolor|rectangle|moveto|lineto)\(/.test(line);
    return `${hasOwnLine ? `${mark}${text}\n` : ''}${line}${hasCall ? '//' : mark}${text}`;
  });
  return lines.join('\n');
}

function outcomeOf(program) {
  const machine = powerOn({ program, settings: { mode: '160x120', display: 'raster' } });
  machine.advance(20e6);
  const { variableNames, arrayNames, settings, bytes, reads } = machine.processor.program;
  const pixels = Buffer.from(machine.frameBuffer.drawn.buffer).toString('base64');
  return { variableNames, arrayNames, settings, bytes, reads, pixels, strings: stringsOf(program) };
}

const kindOf = async (text) => (await openFile(new TextEncoder().encode(text), 'file', { screen: {} })).kind;

test.each(EXAMPLES)('comments change neither the picture of %s nor its kind', async (path, program) => {
  const clean = outcomeOf(program);
  const property = fc.asyncProperty(comments, async (list) => {
    expect(outcomeOf(commented(program, list))).toEqual(clean);
    expect(await kindOf(commented(program, list))).toBe('program');
  });
  await fc.assert(property, { seed: path.length + program.length, numRuns: 3, endOnFailure: true });
});

test.each([
  'CIRCLE getmaxx, 2, 3',
  'PONT (1), 2',
  'LINE (1, 2',
  'IF (missing > 0)\nENDIF',
  'POINT r, 1',
  'MACHINE planes=',
  'LINE 0 0 9 -',
  'x = 1\nPOINT x[0], sin[0]',
])('comments do not change the error in %j', (program) => {
  const messagesOf = (text) => assemble(text).errors.map(({ message, column }) => [message, column]);
  const property = fc.property(comments, (list) => {
    const tight = list.map((each) => ({ ...each, mark: each.mark.trim() }));
    expect(messagesOf(commented(program, tight))).toEqual(messagesOf(program));
  });
  fc.assert(property, seeded(40));
});

test('an assignment in a comment hides no built-in name', () => {
  expect(pixelsOf('r = SQRT(900)  ; width = 2 * r\nLINE 0, 10, WIDTH - 1, 10')).toHaveLength(640);
});

test.each([48, 192, 768, 772])('a program of %i bytes, mostly a Chinese comment, is no raw palette', async (size) => {
  for (const start of ['POINT 1, 1 ;', ';']) {
    const room = size - start.length;
    expect(await kindOf(start + '点'.repeat(Math.floor(room / 3)) + ' '.repeat(room % 3))).toBe('program');
  }
});

test.each([
  ['TEXT 1, 2, "a;b//c" ; d', 'TEXT 1, 2, "a;b//c"'],
  ['TEXT 1, 2, “a;b” ; "d"', 'TEXT 1, 2, “a;b”'],
  ['TEXT 1, 2, "a” ; 5"', 'TEXT 1, 2, "a”'],
  ['TEXT 1, 2, "“a”; b" ; c', 'TEXT 1, 2, "“a”; b"'],
  ['line(0, 0, 9, 9); x = (1); y = 2', 'line(0, 0, 9, 9); x = (1)'],
  ['LINE (0), 0, 9, (9); x = 1', 'LINE (0), 0, 9, (9)'],
  ['top: IF x THEN setcolor(1); CLEAR ; c', 'top: IF x THEN setcolor(1); CLEAR'],
  ['setcolor(1);; c', 'setcolor(1);'],
  ['MACHINE mode=64x48//small', 'MACHINE mode=64x48'],
])('the code of %s is %s', (line, code) => {
  expect(codeOf(line)).toBe(code);
  expect(assemble(`x = 0\n${line}`).errors).toBeUndefined();
});

test('any line is cut into tokens that hold all of it but its spaces', () => {
  const line = fc.array(fc.oneof(fc.constantFrom(...MISLEADING, 'IF', 'THEN'), fc.string({ unit: 'binary' })));
  const property = fc.property(line, (parts) => {
    const text = parts.join(' ');
    const kept = lexLine(text).map(({ source }) => source);
    const spaces = /[\s\u200b-\u200d\u2060\u00ad]/g;
    expect(kept.join('').replace(spaces, '')).toBe(text.replace(spaces, ''));
  });
  fc.assert(property, seeded(500));
});

test('a variable may have the name of a statement, or THEN', () => {
  const program = 'then = 1\nmachine = 2\nline = 3\nIF then THEN POINT machine, line';
  expect(pixelsOf(program)).toEqual(['2,3']);
});

test('the editor and Open see statements, and not comments or strings', () => {
  expect(findStatement('; MESH "a"\nTEXT 1, 1, "MESH"\nmesh = 1\nx: mesh "b"', ['MESH']).line).toBe(4);
  expect([...stringsOf('IMAGE "a" ; or "b"')]).toEqual(['a']);
  expect(lineHelp('top: line (1, 2, 3, 4); ; FOR').syntax).toEqual(['line(x0, y0, x1, y1);']);
  const lines = ['IF a ; then b', 'IF a THEN // b', 'top: FOR i = 1 TO 2', 'IF a THEN b = 1', 'for = 1'];
  expect(lines.map(blocksOpenedBy)).toEqual([1, 1, 1, 0, 0]);
});
