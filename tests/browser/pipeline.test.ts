import { describe, expect, test } from 'vitest';
import {
  accessibilityFaults,
  chooseExample,
  clickPixel,
  eventually,
  photographTube,
  pictureOf,
  useSite,
} from './page.ts';
import { PHONE } from './site.ts';

const site = useSite();

const plain = async (locator) => (await locator.innerText()).replaceAll('−', '-').replace(/\s+/g, ' ').trim();
const tile = (page, stage) => page.locator(`[data-stage=${stage}]`);
const countsOf = (page, stage) => plain(tile(page, stage).locator('.stage-tile-counts'));
const pickedText = (page) => plain(page.getByRole('region', { name: 'Picked' }));
const openTab = (page, name) => page.getByRole('radio', { name, exact: true }).check({ force: true });
const colourAt = async (page, across, down) => (await photographTube(page)).at(across, down);

/** The example with one still cube, of which vertex 18 is picked. */
async function openCube(options) {
  const page = await site.open('#pipeline', options);
  await chooseExample(page, 'cube');
  await eventually(() => countsOf(page, 'object')).toBe('in 1 mesh out 24 vertices');
  return page;
}

async function clickIn(page, picture, across, down) {
  const box = await picture.boundingBox();
  await page.mouse.click(box.x + across * box.width, box.y + down * box.height);
}

describe('the Pipeline workspace', () => {
  test('opens on a strip of live pictures, and fits a laptop', async () => {
    const page = await site.open('#pipeline');
    const pictures = () =>
      page.locator('.stage-strip canvas').evaluateAll((all) => all.map((each) => each.toDataURL()));
    await eventually(async () => new Set(await pictures()).size).toBe(8);
    const first = await pictures();
    // The torus turns, which shows everywhere but in its own space.
    await eventually(async () => (await pictures()).map((now, at) => now !== first[at])).toEqual([
      false,
      ...Array(7).fill(true),
    ]);
    expect(await countsOf(page, 'clipped')).toMatch(/^in 2,372 triangles out 1,\d{3} triangles$/);
    const overflowOf = (selector) => page.locator(selector).evaluate((each) => each.scrollHeight - each.clientHeight);
    expect([await overflowOf('html'), await overflowOf('.controls')]).toEqual([0, 0]);
  });

  test('follows a vertex and a pixel through the stages, to the numbers worked by hand', async () => {
    const page = await openCube();
    await eventually(() => pickedText(page)).toContain('Eye 0.500 -0.500 -3.500 Clip 0.750 -1.000 1.000 3.500');
    await tile(page, 'clipped').click();
    await eventually(() => plain(page.getByRole('table', { name: 'P V M, of cube' }).locator('tbody'))).toBe(
      '1.50 0 0 1.50 0 2.00 0 -2.00 0 0 -2.00 2.00 0 0 -1.00 4.00',
    );
    expect(await accessibilityFaults(page)).toEqual([]);

    // The face is 3.5 from the eye, and a unit there is 480 / 3.5 pixels.
    await clickPixel(page, 456, 102);
    await eventually(() => pickedText(page)).toMatch(
      /^Pixel 45\d, 10\d Object -?0.0\d\d -?0.0\d\d 0.500 .* 0.6429 stays/,
    );
    expect(await accessibilityFaults(page)).toEqual([]);

    await tile(page, 'object').click();
    await clickIn(page, page.getByRole('img', { name: /object stage/ }), 0.57, 0.95);
    await eventually(() => pickedText(page)).toMatch(/^Vertex \d+ of cube Object 0.500 -0.500 0.500/);
    await page.getByLabel('Vertex', { exact: true }).fill('24');
    await eventually(() => plain(page.getByRole('alert'))).toContain('from 0 to 23');
  });

  test('orbits by dragging, which picks nothing', async () => {
    const page = await openCube();
    await eventually(async () => (await colourAt(page, 0.72, 0.8))[2]).toBeGreaterThan(100);
    const { x, y } = await pictureOf(page).boundingBox();
    await page.mouse.move(x + 10, y + 100);
    await page.mouse.down();
    await page.mouse.move(x + 460, y + 100, { steps: 4 });
    await page.mouse.up();
    // From behind, the cube is on the left.
    await eventually(() => pickedText(page)).toMatch(/^Vertex 18 .* Eye -0.500 -0.500 -4.500/);
    await eventually(async () => (await colourAt(page, 0.72, 0.8))[2]).toBeLessThan(10);
    expect((await colourAt(page, 0.28, 0.8))[2]).toBeGreaterThan(25);
  });

  test('shows a stage switched off, even while it is paused', async () => {
    const page = await site.open('#pipeline', { reducedMotion: 'reduce' });
    await eventually(() => countsOf(page, 'clipped')).toMatch(/out 1,\d{3}/);
    await page.getByLabel('Back-face culling').uncheck();
    await eventually(() => countsOf(page, 'clipped')).toMatch(/out 2,\d{3}/);
    expect(await plain(tile(page, 'clipped'))).toContain('no culling');
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByLabel('Depth test').uncheck();
    await eventually(() => countsOf(page, 'depth')).toMatch(/^in (\S+) fragments out \1 fragments$/);
  });

  test('sets a pipeline against one unit, for a + b × c and for the frame', async () => {
    const page = await openCube();
    await tile(page, 'timing').click();
    const totals = async () =>
      (await page.locator('.space-time figcaption b').allInnerTexts()).join().replaceAll('\u00a0', ' ');
    await eventually(totals).toBe('200 ns,110 ns');
    await page.getByLabel('Add', { exact: true }).fill('30');
    await eventually(totals).toBe('400 ns,310 ns');
    expect(await plain(page.locator('.timing-verdict'))).toContain('one comes every 30 ns');
    expect(await page.locator('.space-time .holding').count()).toBe(9);
    expect(await accessibilityFaults(page)).toEqual([]);

    await openTab(page, 'This frame');
    await eventually(() => plain(page.locator('.timing-verdict'))).toContain('slowest stage: fragment');
    await eventually(() => page.locator('.stage-lane').count()).toBe(8);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test('opens an OBJ file, and names the line of a bad index', async () => {
    const page = await openCube();
    const open = async (faces) => {
      if (!(await page.getByLabel('Mesh').isVisible())) await tile(page, 'object').click();
      const chooser = page.waitForEvent('filechooser');
      await page.getByRole('button', { name: 'Open OBJ, STL or PLY' }).click();
      const buffer = Buffer.from(`v 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\n${faces}`);
      await (await chooser).setFiles({ name: 'card.obj', mimeType: 'text/plain', buffer });
    };
    await open('f 1 2 9');
    await eventually(() => plain(page.locator('.notices'))).toMatch(/line 5.*no vertex 9/i);
    await open('f -4 -3 -2 -1');
    await eventually(() => countsOf(page, 'clipped')).toBe('in 2 triangles out 2 triangles');
  });

  test('draws each edge once on a vector display, and fits a phone', async () => {
    const page = await openCube({ viewport: PHONE });
    await openTab(page, 'Machine');
    await openTab(page, 'Vector');
    await eventually(() => countsOf(page, 'screen')).toBe('in 9 edges out 9 strokes');
    await openTab(page, 'Stages');
    await page.getByLabel('Back-face culling').uncheck();
    await eventually(() => countsOf(page, 'screen')).toBe('in 12 edges out 12 strokes');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
    expect(await accessibilityFaults(page)).toEqual([]);
  });
});
