import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DOMParser } from '@xmldom/xmldom';
import { Command } from 'commander';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { addCheckCommand } from '../../src/cli/check.ts';
import { addTraceCommand } from '../../src/cli/trace.ts';

const folder = mkdtempSync(join(tmpdir(), 'flyback-check-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function flyback(words, ...more) {
  const program = new Command('flyback').exitOverride();
  addTraceCommand(program);
  addCheckCommand(program);
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  try {
    await program.parseAsync([...words.split(' '), ...more], { from: 'user' });
    return { output: write.mock.calls.map(([text]) => text).join(''), status: process.exitCode ?? 0 };
  } finally {
    write.mockRestore();
    process.exitCode = undefined;
  }
}

const traced = async (words) => JSON.parse((await flyback(`trace ${words} --format json`)).output);

function checked(words, answer) {
  const path = join(folder, 'answer.txt');
  writeFileSync(path, answer);
  return flyback(`check ${words} --answer`, path);
}

async function expectAnswer({ trace, ...due }) {
  const { pixels, steps, clipped } = await traced(trace);
  const column = (name) => steps.map((step) => step[name]);
  const given = { pixels, clipped, stepPixels: column('pixel'), decisions: column('decision'), exact: column('exact') };
  expect(given, trace).toMatchObject(due);
}

describe('trace', () => {
  const examples = JSON.parse(readFileSync(new URL('samples/worked-examples.json', import.meta.url), 'utf8'));
  test.each(examples)('gives the answer to the course exercise $trace', expectAnswer);

  test.each([
    { trace: 'line 20 10 30 18', decisions: [6, 2, -2, 14, 10, 6, 2, -2, 14, 10] },
    { trace: 'line 5 8 9 11 --algorithm midpoint', decisions: [2, 0, 6, 4] },
    {
      trace: 'line -1,-1 (1,-2) --algorithm DDA',
      exact: [
        [0, -1.5],
        [1, -2],
      ],
      pixels: [
        [-1, -1],
        [0, -1],
        [1, -2],
      ],
    },
    { trace: 'circle -3 -3 10', decisions: [-17, -11, -1, 13, -5, 17, 11] },
    { trace: 'circle 0 0 10 --algorithm midpoint', decisions: [-9, -6, -1, 6, -3, 8, 5] },
    { trace: 'ellipse 0 0 8 6', decisions: [-332, -224, -44, 208, -108, 288, 244, -23, 361, 297] },
    {
      trace: 'clip -10 -1 10 1 --window -5,-5,5,5',
      clipped: [
        [-5, -0.5],
        [5, 0.5],
      ],
    },
    { trace: 'clip 6 0 9 1 --window=-5,-5,5,5', clipped: null },
    { trace: 'flood -2 -2 0 -2 0 0 -2 0 --seed -1,-1', pixels: [[-1, -1]] },
  ])('$trace', expectAnswer);

  test('writes CSV with one row for each pixel', async () => {
    const { output } = await flyback('trace line 0 0 2 -1 --format csv');
    expect(output).toBe('step,decision,move,x,y,note\n0,,,0,0,\n1,0,SE,1,-1,tie\n2,-2,E,2,-1,\n');
  });

  const figures = [
    'line 0.5 -1 -7 3 --algorithm direct --axis y',
    'line 0 0 12 10 --algorithm dda --precision float64',
    'line 0 0 5 3 --algorithm wu',
    'line 0 0 5 3 --algorithm midpoint --decision fractional',
    'line 1 1 1 1 --algorithm dda',
    'circle 1 1 5',
    'circle 0 0 0',
    'ellipse 0 0 8 1',
    'ellipse 0 0 0 0',
    'polygon 0 0 5 1 2 6',
    'flood 0 0 5 1 2 6 --seed 2,2',
    'clip 0 0 9 9 --window 1,2,5,6',
    'clip 0 0 0 9 --window 1,2,5,6 --algorithm liang-barsky',
  ];

  test.each(figures)('writes LaTeX in ASCII, and well-formed SVG, for %s', async (figure) => {
    const latex = (await flyback(`trace ${figure} --format latex`)).output;
    const svg = (await flyback(`trace ${figure} --format svg`)).output;
    expect(latex + svg).not.toMatch(/undefined|NaN|Infinity/);
    expect(latex).toMatch(/^[ -~\n]+$/);
    const parser = new DOMParser({ onError: (_, message) => expect.fail(message) });
    expect(parser.parseFromString(svg, 'image/svg+xml').documentElement.tagName).toBe('svg');
  });

  test.each([
    ['lien 0 0 1 1', 'Did you mean line?'],
    ['line 0 0 1', 'takes 4 numbers, X0 Y0 X1 Y1, and has 3'],
    ['line 0 0 1 0x10', '"0x10" is not a number'],
    ['line 0 0 1 1 --tei straight', 'There is no option --tei. Did you mean --tie?'],
    ['line 0 0 1 1 --precision 99', '0 to 15 decimal places'],
    ['line 0 0 1 1 --window 0,0,1,1', '--window is for clip'],
    ['circle 0 0 5 --algorithm dda', 'Choose from bresenham, midpoint'],
    ['clip 0 0 1 1', 'needs --window XMIN,YMIN,XMAX,YMAX'],
    ['polygon 0 0 1 1', '3 or more vertices'],
    ['line 0 0 999999 1', 'the limit is 100,000'],
  ])('refuses %s', async (words, cause) => {
    await expect(flyback(`trace ${words}`)).rejects.toThrow(cause);
  });
});

describe('check', () => {
  test('exits 0 for a right answer, also as UTF-16', async () => {
    const answer = Buffer.from('\ufeffx\ty\r\n0\t0\r\n1\t1\r\n2\t1\r\n', 'utf16le');
    expect(await checked('line 0 0 2 1', answer)).toMatchObject({ status: 0 });
  });

  test('exits 1, with the first wrong step, its working and the flag that would match', async () => {
    const { status, output } = await checked('line 0 0 2 1', '(0,0)\n(1,0)\n(2,1)');
    expect(status).toBe(1);
    expect(output).toContain('Step 1 is wrong: the pixel should be (1, 1), not (1, 0). (Line 2 of the answer.)');
    expect(output).toContain('next p = p + 2Δy − 2Δx = 0 + 2 − 4 = −2');
    expect(output).toContain('It matches with --tie straight.');
  });

  test('gives data on request', async () => {
    const { output } = await checked('line 0 0 2 1 --format json', '1 0\n2 1');
    expect(JSON.parse(output)).toMatchObject({ correct: false, step: 1, line: 1, diagnosis: { name: 'tie' } });
  });

  test('names the file and the place of what it cannot read', async () => {
    await expect(checked('line 0 0 2 1', '0 0\n1 1q')).rejects.toThrow('answer.txt:2:3: "1q" is not a number.');
    await expect(flyback('check line 0 0 2 1 --answer', join(folder, 'absent'))).rejects.toThrow('absent');
  });
});
