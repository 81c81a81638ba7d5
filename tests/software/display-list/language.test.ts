import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assemble } from '../../../software/display-list/assembler.ts';
import { STATEMENTS } from '../../../software/display-list/instruction-table.ts';
import { drawn, machineFor, pixelAt, pixelsOf, seeded } from '../../support/machines.ts';

function resultOf(program) {
  const { variables, program: assembled, fault } = drawn(program).processor;
  expect(fault).toBeNull();
  return variables[assembled.variableNames.indexOf('A')];
}

describe('the contract’s spellings', () => {
  it('plots through the registers', () => {
    expect(pixelsOf('LDXA 100\nLDYAP 450')).toEqual(['100,450']);
    expect(pixelsOf('ldxa 2\nldyam 2\nldxr 3\nldyrl 0\nldyrl -1')).toEqual(['2,2', '3,2', '4,2', '5,1', '5,2']);
  });

  it.each([
    'line 0 0 8 3',
    'LINE 0,0 8,3 ; a comment, with "a quote',
    'start: Line 0, 0, 8, 3 // another',
    'line(0, 0, 8, 3);',
    'setcolor(WHITE); line(0,0,4,2); line(4, 2, 8, 3); // two',
    'LINE (1 - 1), 0, 2 * (3 + 1), 3',
    'x = 13\nLINE 0, 0, x -5, 3',
    '\ufeffLINE\u00a00,\u00a00, 9 − 1, 6 ÷ 2\r\n',
  ])('%j is the same line', (program) => {
    const pixels = pixelsOf(program);
    expect(pixels).toHaveLength(9);
    expect(pixels).toEqual(expect.arrayContaining(['0,0', '4,2', '8,3']));
  });

  it('takes a spaced minus as a new operand', () => {
    expect(pixelsOf('LINE 3 3 -1 -1')).toEqual(['0,0', '1,1', '2,2', '3,3']);
  });

  it('reads curly quotes as straight ones', () => {
    expect(pixelsOf('TEXT 5, 5, “it’s; // so”')).toEqual(pixelsOf('TEXT 5, 5, "it\'s; // so"'));
  });

  it('leaves the drawing colour alone in putpixel', () => {
    const machine = drawn('putpixel(20, 20, RED);\nPOINT 1, 1');
    expect([pixelAt(machine, 20, 20), pixelAt(machine, 1, 1)]).toEqual([4, 15]);
  });

  it('never draws a colour in the background’s entry', () => {
    for (const planes of [1, 2, 4, 8, 15, 24]) {
      expect(pixelsOf('COLOR BLUE\nPOINT 0,0\nCOLOR 1,0,0\nPOINT 1,0\nCOLOR BLACK\nPOINT 2,0', { planes })).toEqual([
        '0,0',
        '1,0',
      ]);
    }
  });

  it('drops an index’s high bits with a warning', () => {
    const machine = drawn('\nCOLOR 14\nPOINT 0,0', { planes: 2 });
    expect(pixelAt(machine, 0, 0)).toBe(2);
    expect(machine.drawing.warnings.all.find(({ line }) => line === 2).message).toMatch(/14.*2 planes.*becomes 2/);
  });

  it('keeps only the table’s width of a gun', () => {
    expect(drawn('LUT 1, 100, 200, 255', { lutBits: 2 }).table.colourOf(1)).toBe(0x55aaff);
  });
});

describe('expressions and control', () => {
  it.each([
    ['a = 2 + 3 * 4 ^ 2', 50],
    ['a = -2 ^ 2', -4],
    ['a = 2 ^ 3 ^ 2', 512],
    ['a = 10 - 4 - 3', 3],
    ['a = -1 % 5', 4],
    ['LET a = MAX(SIN(PI / 2), 0.5) + COS(0)', 2],
    ['a = 1 < 2 AND NOT 3 = 4', 1],
    ['FOR i = 1 TO 10\na = a + i\nNEXT i', 55],
    ['FOR i = 0 TO 1 STEP 0.1\na = a + 1\nNEXT', 11],
    ['FOR i = 3 TO 1 STEP -1\nFOR j = 1 TO i\na = a + 1\nNEXT\nNEXT', 6],
    ['a = 7\nFOR i = 1 TO 0\na = 0\nNEXT', 7],
    ['IF 0\na = 1\nELSE\na = 2\nENDIF', 2],
    ['top: a = a + 1\nb = 0\nIF a < 5 THEN JMP top', 5],
    ['CALL twice\nCALL twice\nHALT\ntwice: a = a + 2\nRET', 4],
    ['xs[3] = 8\na = xs[3] + xs[4]', 8],
    ['time = 3\na = time', 3],
  ])('%j gives %d', (program, value) => expect(resultOf(program)).toBe(value));

  it('takes the machine from the program, unless the user has chosen', () => {
    const { settings } = machineFor('MACHINE mode=64x48 planes=4, phosphor=p39 ; small', { planes: 2 });
    expect(settings).toMatchObject({ mode: '64x48', planes: 2, phosphor: 'P39' });
  });
});

describe('mistakes', () => {
  it.each([
    ['\n  CIRLCE 1, 2, 3', 2, 3, /Did you mean CIRCLE\?/],
    ['LINE 1, 2, 3', 1, 1, /LINE x0, y0, x1, y1.*3 operands/],
    ['COLOR YELOW', 1, 7, /Did you mean YELLOW\?/],
    ['again: WAIT\nJMP agian', 2, 5, /Did you mean AGAIN\?/],
    ['OP XRO', 1, 4, /Did you mean XOR\?/],
    ['TEXT 1, 2, "open', 1, 12, /no closing quote/],
    ['POINT (1 + 2, 3', 1, 13, /Expected \)/],
    ['POINT 1O, 3', 1, 7, /1O is not a number/],
    ['FOR i = 1 TO 3', 1, 1, /no NEXT/],
    ['a:\na:', 2, 1, /defined twice/],
    ['MACHINE plane=4', 1, 9, /Did you mean planes\?/],
    ['MACHINE planes=13', 1, 9, /1 to 12, 15, 16 or 24/],
    [`a = ${'('.repeat(5000)}1`, 1, 205, /nested more than 200/],
    ['#include <graphics.h>\nint main() {\n line(1,2,3,4);\n}', 1, 1, /C program.*putpixel/],
  ])('locates and explains mistake %#', (program, line, column, message) => {
    expect(assemble(program).errors).toEqual([
      { severity: 'error', line, column, message: expect.stringMatching(message) },
    ]);
  });

  it.each([
    ['POINT 1 / 0, 1', /division by 0/],
    ['CIRCLE 1, 1, -3', /radius/],
    ['down: CALL down', /nested more than 1000/],
    ['RET', /no CALL/],
    ['LINE 0, 0, 1e12, 0', /past the limit/],
    ['WAITLINE 480', /0 to 479/],
  ])('faults on %j and keeps what was drawn', (statement, message) => {
    const machine = drawn(`POINT 5, 5\n${statement}`);
    expect(machine.processor.fault).toMatchObject({ line: 2, message: expect.stringMatching(message) });
    expect(pixelAt(machine, 5, 5)).toBe(15);
  });

  it('gives any text a program or a located error, and runs the program without a crash', () => {
    const word = fc.constantFrom(...'0 1 -7 2.5 1e9 99999 x x[1] RED WIDTH TIME SIN(x) "a" XOR top 1/0'.split(' '));
    const noise = fc.oneof(
      word,
      fc.constantFrom(...'( ) , ; = : THEN TO " ['.split(' ')),
      fc.string({ unit: 'binary' }),
    );
    const statement = (operand) =>
      fc
        .tuple(fc.constantFrom(...STATEMENTS.keys()), fc.array(operand, { maxLength: 6 }))
        .map(([name, operands]) => `${name} ${operands.join(' ')}`);
    fc.assert(
      fc.property(fc.oneof(statement(word), statement(noise)), fc.constantFrom('raster', 'vector'), (line, display) => {
        const source = `top: x = 3\nx[1] = 2\n${line}`;
        const { errors } = assemble(source);
        if (errors) expect(errors.every((error) => error.line >= 3 && error.column >= 1)).toBe(true);
        else expect(machineFor(source, { mode: '16x12', display }).advanceTo(1e6)).toBe(true);
      }),
      seeded(4000),
    );
  });

  it('runs a list of 100,000 statements', () => {
    const program = Array.from({ length: 100_000 }, (_, index) => `POINT ${index % 640}, ${Math.floor(index / 640)}`);
    expect(drawn(program.join('\n')).frameBuffer.writes).toBe(100_000);
  });
});
