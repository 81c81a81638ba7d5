import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { PNG } from 'pngjs';
import { afterAll, expect, test } from 'vitest';
import { addRenderCommand } from '../../src/cli/render.ts';
import { writePng } from '../../src/formats/pictures/png-writer.ts';
import { colourAt, pictureOf } from '../formats/picture-samples.ts';
import { sharedPath } from '../support/shared-files.ts';

const folder = mkdtempSync(join(tmpdir(), 'flyback-pictures-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function frameBufferOf(file, ...flags) {
  const program = new Command('flyback').exitOverride();
  addRenderCommand(program);
  const output = join(folder, 'out.png');
  const words = ['render', file, '-o', output, '--view', 'framebuffer', '--mode', '64x48', ...flags];
  await program.parseAsync(words, { from: 'user' });
  const { width, height, data } = PNG.sync.read(readFileSync(output));
  return { width, height, rgba: data };
}

const coloursIn = (picture) =>
  new Set(Array.from({ length: 64 * 48 }, (_, at) => colourAt(picture, at % 64, Math.floor(at / 64))));
const GRADIENT = writePng(pictureOf(64, 48, (x, y) => ((4 * x) << 16) | ((5 * y) << 8) | 90));

test('PngSuite’s opaque pixels come through within 1 of pngjs, centred', async (context) => {
  const suite = sharedPath(context, 'cases/files/png');
  for (const name of readdirSync(suite).filter((file) => file.endsWith('.png'))) {
    const { width, height, data } = PNG.sync.read(readFileSync(join(suite, name)));
    const { rgba } = await frameBufferOf(join(suite, name), '--planes', '24');
    const corner = ((48 - height) >> 1) * 64 + ((64 - width) >> 1);
    const misses = data.filter((level, at) => {
      const [pixel, gun] = [at >> 2, at & 3];
      const shown = rgba[4 * (corner + 64 * Math.floor(pixel / width) + (pixel % width)) + gun];
      return data[at | 3] === 255 && Math.abs(shown - level) > 1;
    });
    expect(misses, name).toHaveLength(0);
  }
});

test('a picture takes as many colours as the planes allow, from those that the table can make', async () => {
  const colours = coloursIn(await frameBufferOf(saved('gradient', GRADIENT), '--planes', '3', '--lut-bits', '2'));
  expect(colours.size).toBe(8);
  for (const colour of colours) expect(colour.toString(16).padStart(6, '0')).toMatch(/^(00|55|aa|ff){3}$/);
});

test.each(['none', 'ordered', 'floyd-steinberg'])('--palette maps a picture, with dither %s', async (dither) => {
  const palette = saved('three.hex', '102030\nff8000\n00ffff\n');
  const picture = await frameBufferOf(saved('gradient', GRADIENT), '--palette', palette, '--dither', dither);
  expect(coloursIn(picture)).toEqual(new Set([0x102030, 0xff8000, 0x00ffff]));
});

test('a damaged picture is named with its cause', async () => {
  await expect(frameBufferOf(saved('cut.png', GRADIENT.subarray(0, 90)))).rejects.toThrow(/cut\.png.*cut short/);
});
