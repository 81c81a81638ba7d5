import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { writeLink } from '../../src/formats/link.ts';
import { readProject } from '../../src/formats/project.ts';
import { render } from '../../src/library/index.ts';
import { PROJECT } from '../formats/project-sample.ts';
import { noticesOf, openFiles, press, programOf, STILL, saved, typeProgram } from './files.ts';
import { accessibilityFaults, clickPixel, eventually, useSite } from './page.ts';

const site = useSite();
const workspaceOf = (page) => page.locator('main').getAttribute('data-workspace');
const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"><circle cx="2" cy="1.5" r="1"/><image href="http://example.invalid/a.png"/></svg>';

test('one Open takes each kind of file to its workspace, whatever it is named', async () => {
  const page = await site.open('#beam', STILL);
  const png = PNG.sync.write(
    Object.assign(new PNG({ width: 1, height: 1 }), { data: Buffer.from([200, 100, 50, 255]) }),
  );
  await openFiles(page, { 'shard.txt': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n', 'notes.pdf': '%PDF-1.4' });
  await eventually(() => workspaceOf(page)).toBe('pipeline');
  expect(await noticesOf(page)).toContain('notes.pdf was not opened. This file is a PDF,');
  await openFiles(page, { 'inks.dl': '000000\nff8000\n', 'dot.jpg': png });
  await eventually(() => workspaceOf(page)).toBe('colour');
  await eventually(async () => (await readProject(String(await saved(page, /^Project/)))).experiments).toMatchObject({
    pipeline: { meshes: { shard: { triangles: Uint32Array.of(0, 1, 2) } } },
    colour: { program: 'IMAGE "dot"\n', settings: { palette: [0, 0xff8000] }, pictures: { dot: { width: 1 } } },
  });
  // Until a picture is in the store the page asks before it is left, and Playwright would answer yes.
  await eventually(() => page.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true })))).toBe(
    true,
  );
  await page.reload();
  expect((await readProject(String(await saved(page, /^Project/)))).experiments.colour.pictures.dot.rgba[0]).toBe(200);
  await openFiles(page, { 'slide.txt': Buffer.from('\ufeffLINE 0,\u00a00, −9, 9\r\n', 'utf16le') });
  await eventually(() => programOf(page)).toBe('LINE 0,\u00a00, −9, 9\n');
});

test('a drop and a paste open as a file does, and the exports hold what the machine does', async () => {
  const page = await site.open('#beam');
  const editor = page.locator('.cm-content');
  const dataTransfer = await page.evaluateHandle((svg) => {
    const data = new DataTransfer();
    data.items.add(new File([svg], 'disc.svg'));
    return data;
  }, SVG);
  await editor.dispatchEvent('dragover', { dataTransfer });
  await page.getByText('Drop to open').waitFor();
  await editor.dispatchEvent('drop', { dataTransfer });
  await eventually(() => programOf(page)).toContain('FILLCIRCLE');
  expect(await noticesOf(page)).toContain('Left out of disc.svg');

  const program = 'COLOR YELLOW\nFILLRECT 0, 0, 319, 479';
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, program);
  await eventually(() => programOf(page)).toBe(program);
  const memory = PNG.sync.read(await saved(page, /^Frame buffer/));
  expect(memory.data.equals(Buffer.from(render(program, {}, { view: 'framebuffer' }).rgba))).toBe(true);
  const screen = PNG.sync.read(await saved(page, /^Screen/));
  const greenAt = (x) => screen.data[4 * (240 * 640 + x) + 1];
  expect([screen.width, screen.height, greenAt(100) > 200, greenAt(500)]).toEqual([640, 480, true, 0]);

  await press(page, 'Share');
  await page.getByLabel('Length of the clip').fill('1');
  expect(await accessibilityFaults(page)).toEqual([]);
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Make the clip')]);
  const film = await page.evaluate(
    async (bytes) => {
      const decoder = new ImageDecoder({ data: Uint8Array.from(bytes), type: 'image/gif' });
      await decoder.tracks.ready;
      const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
      const context = new OffscreenCanvas(640, 480).getContext('2d');
      const beamRows = [];
      for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
        context.drawImage((await decoder.decode({ frameIndex })).image, 0, 0);
        const greens = context.getImageData(100, 0, 1, 480).data.filter((_, at) => at % 4 === 1);
        beamRows.push(greens.lastIndexOf(Math.max(...greens)));
      }
      return { frameCount, loops: repetitionCount === Infinity, beamRows };
    },
    [...readFileSync(await download.path())],
  );
  expect(film).toMatchObject({ frameCount: 25, loops: true });
  // 525 lines in 25 pictures: the beam moves 21 rows in each, except as it passes through the blanking.
  const strides = film.beamRows.slice(1).map((row, index) => row - film.beamRows[index]);
  expect(strides.filter((stride) => Math.abs(stride - 21) <= 1).length).toBeGreaterThanOrEqual(20);
});

test('a link restores the paused moment, embeds bare, and leaves the visitor’s work alone', async () => {
  const author = await site.open('#beam', STILL);
  await typeProgram(author, 'CIRCLE 320, 240, 77');
  await clickPixel(author, 397, 240);
  await author.getByText('Line 1 drew').waitFor();
  const placeOf = async (page) =>
    /line\s*\d+\s*x\s*\d+\s*y\s*\d+/.exec(await page.locator('.transport').innerText())?.[0];
  await eventually(() => placeOf(author)).toMatch(/397\s*y\s*240/);
  const place = await placeOf(author);
  await press(author, 'Share');
  const { hash } = new URL(await author.getByRole('textbox', { name: 'Link' }).inputValue());
  await author.close();

  const page = await site.open('#beam', STILL);
  await typeProgram(page, 'POINT 1, 2');
  await page.goto(`${site.url}?embed${hash}`);
  await eventually(() => placeOf(page)).toBe(place);
  expect(await page.locator('.header, .program, .controls').count()).toBe(0);
  await page.reload();
  await eventually(() => placeOf(page)).toBe(place);
  await page.goto(site.url);
  await eventually(() => programOf(page)).toBe('POINT 1, 2');

  await page.goto(site.url + hash.slice(0, -9));
  await eventually(() => noticesOf(page)).toContain('This link is damaged');
  await page.goto(site.url + hash);
  await eventually(() => programOf(page)).toBe('CIRCLE 320, 240, 77');
  await eventually(() => placeOf(page)).toBe(place);
  await press(page, 'Bring it back');
  await eventually(() => programOf(page)).toBe('POINT 1, 2');
});

test('a project fills every workspace that it holds', async () => {
  const page = await site.open(await writeLink(PROJECT), STILL);
  expect(await workspaceOf(page)).toBe('colour');
  await page.getByRole('link', { name: 'Beam', exact: true }).click();
  await eventually(() => programOf(page)).toBe(PROJECT.experiments.beam.program);
});
