import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sum } from '../support/machines.ts';
import { COMMAND, pictureOf, start, useFolder } from './command.ts';

const { flyback, write, picture, folder, pathOf } = useFolder();
write('white.dl', 'CLEAR\nFILLRECT 0, 0, WIDTH, HEIGHT');
write('line.dl', 'LINE 0, 240, 639, 240');

async function json(words, input) {
  const { output, errors, status } = await flyback(`${words} --format json`, input);
  expect([status, errors]).toEqual([0, '']);
  return JSON.parse(output);
}

describe.concurrent('render', () => {
  it('writes the frame buffer at the mode’s size, top row first, from standard input to standard output', async () => {
    const { bytes, status } = await flyback('render - -o - --view framebuffer --mode 64x48', 'COLOR RED\nPOINT 3, 0');
    const { width, height, at } = pictureOf(bytes);
    expect([status, width, height, at(3, 47), at(3, 0)]).toEqual([0, 64, 48, 0xaa0000, 0]);
  });

  it('shows the steady screen in its own proportions, through the palette and the phosphor given', async () => {
    write('two.hex', '000000\nffffff\n');
    await flyback('render white.dl -o green.png --mode 320x200@70 --planes 1 --palette two.hex --phosphor P1');
    const { width, height, at } = picture('green.png');
    expect([width / height, (at(99, 99) >> 8) & 255, at(99, 99) >> 16]).toEqual([expect.closeTo(4 / 3, 2), 255, 0]);
  });

  it('shows a band behind the beam in a short exposure', async () => {
    // Three frames of 16.683 ms, and 200 lines of 31.778 µs.
    await flyback('render white.dl -o band.png --at 56.405ms --exposure 318us');
    const redOf = (row) => picture('band.png').at(320, row) >> 16;
    expect([redOf(201) > 200, redOf(190) > redOf(170), redOf(212), redOf(50)]).toEqual([true, true, 0, 0]);
  });

  it('shows a vector display, and warns at its line of what it cannot draw', async () => {
    const { errors } = await flyback('render - -o vector.png --display vector', 'LINE 0, 240, 639, 240\nFLOOD 1, 1');
    const { at } = picture('vector.png');
    expect([at(600, 479) > 0x808080, at(600, 470)]).toEqual([true, 0]);
    expect(errors).toMatch(/^warning: <stdin>:2:1: .*flood.*\n$/);
  });

  it('reaches a day into a still picture', async () => {
    await flyback('render white.dl -o day.png --at 24h --mode 64x48');
    expect(picture('day.png').at(9, 9)).toBe(0xffffff);
  });
});

describe.concurrent('probe', () => {
  it('finds that steady white averages 1, and peaks as the beam passes', async () => {
    const { samples } = await json('probe white.dl --refresh 50 --point 0,239 --from 1s --to 1.02s --step 100us');
    const lights = samples.map(({ light }) => light);
    expect([samples.length, samples[1].timeUs]).toEqual([200, 1_000_100]);
    expect(sum(lights) / 200).toBeCloseTo(1, 6);
    // Row 239 is 240 lines of 525 into the frame's 200 steps.
    expect(lights.indexOf(Math.max(...lights))).toBeOneOf([91, 92]);
  });

  it('gives the same samples as CSV and as a table, on a vector display too', async () => {
    const words = 'probe line.dl --display vector --refresh 50 --point 99,240 --from 1s --to 1.04s --step 20ms';
    const [csv, table] = await Promise.all([flyback(`${words} --format csv`), flyback(words)]);
    const rows = csv.output
      .trim()
      .split('\n')
      .map((row) => row.split(','));
    expect(rows.map(([time]) => time)).toEqual(['timeUs', '1000000', '1020000']);
    expect(Number(rows[1][1])).toBeCloseTo(1, 3);
    expect(table.output).toContain(`1000000    ${Number(rows[1][1]).toPrecision(5)}\n`);
  });

  it('stops quietly when its reader does', async () => {
    const words = 'probe white.dl --point 1,1 --from 0s --to 20ms --step 1us --format json'.split(' ');
    const { child, ended } = start(process.execPath, [COMMAND, ...words], folder);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await ended).toMatchObject({ status: 0, errors: '' });
  });
});

describe.concurrent('report', () => {
  it('gives VGA’s published timing and the memory sums', async () => {
    expect(await json('report')).toMatchObject({
      refreshHz: expect.closeTo(59.94, 2),
      lineRateHz: 31_468.75,
      pixelClockHz: 25_175_000,
      blankingFraction: expect.closeTo(1 - (640 * 480) / (800 * 525), 9),
      frameBufferBytes: 307_200,
      lutBytes: 768,
      simultaneousColors: 256,
      paletteColors: 2 ** 24,
      flicker: { verdict: expect.stringMatching(/flickers|marginal/) },
    });
  });

  it('lets a flag override the program’s MACHINE line, and no more of it', async () => {
    const report = await json('report - --mode 32x24 --set lutBits=2', 'MACHINE mode=64x48 planes=4 lutBits=8');
    expect([report.frameBufferBytes, report.paletteColors]).toEqual([(32 * 24 * 4) / 8, 64]);
  });

  it('leaves out what a vector display has none of, and keeps a host busy', async () => {
    const report = await json('report line.dl --display vector --architecture host');
    expect(report).not.toHaveProperty('frameBufferBytes');
    expect([report.refreshHz, report.passTimeUs > 199, report.hostBusyFraction > 0]).toEqual([60, true, true]);
  });
});

describe.concurrent('an error is one line that names the cause', () => {
  write('typo.dl', '; mine\n  LNIE 0, 0, 5, 5');
  write('fault.dl', 'x = 0\nPOINT 1 / x, 1');
  write('bad.gpl', 'GIMP Palette\n1 2 300\n');
  const PROBE = 'probe line.dl --point 1,1 --from 0s --to 1ms --step 1us';

  it.each([
    ['render typo.dl -o kept.png', /typo\.dl:2:3: .*Did you mean LINE/],
    ['render fault.dl -o kept.png', /fault\.dl:2:1: .*division by 0/],
    ['render line.dl -o kept.png --palette bad.gpl', /bad\.gpl:2:\d+: .*300/],
    ['render missing.dl -o kept.png', /read missing\.dl: there is no such file/],
    ['render line.dl -o nowhere/a.png', /write nowhere\/a\.png: there is no such file or folder/],
    ['render line.dl -o kept.png --at 5', /--at needs a time .* unit/],
    ['render line.dl -o kept.png --at -5ms', /--at needs a time from 0 up/],
    ['render line.dl -o kept.png --view framebuffer --display vector', /no frame buffer/],
    ['report --phosphor P23', /phosphor .*Did you mean P/],
    ['report --planes -1', /Planes must be .* not -1/],
    ['report --mode 640x480 --modeline x', /--mode or --modeline/],
    [`${PROBE} --point -1,5`, /\(-1, 5\) is off the screen/],
    [`${PROBE} --from 2ms`, /must end .* later than it begins/],
    ['rendre line.dl -o kept.png', /no command rendre\. Did you mean render/],
    ['serve --prot 80', /--prot'\. Did you mean --port/],
  ])('%s', async (words, cause) => {
    write('kept.png', 'as it was');
    const { status, output, errors } = await flyback(words);
    expect(errors).toMatch(/^error: [^\n]+\n$/);
    expect(errors).toMatch(cause);
    expect([status, output]).toEqual([1, '']);
    expect(readFileSync(pathOf('kept.png'), 'utf8')).toBe('as it was');
  });
});

it('leaves no part of a file behind', () => {
  expect(readdirSync(folder).filter((name) => name.endsWith('.part'))).toEqual([]);
});
