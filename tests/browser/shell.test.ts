import { describe, expect, test } from 'vitest';
import { WORKSPACES } from '../../src/formats/project-schema.ts';
import { accessibilityFaults, chooseExample, eventually, photographTube, pictureOf, useSite } from './page.ts';
import { LAPTOP, PHONE } from './site.ts';

const site = useSite();
const shown = (page) => page.locator('main').getAttribute('data-workspace');

describe.each(WORKSPACES)('the %s workspace', (name) => {
  test('fits a laptop and a phone, and axe finds nothing serious', async () => {
    const page = await site.open(`#${name}`, { reducedMotion: 'reduce' });
    if (name !== 'algorithms') await pictureOf(page).waitFor();
    const extent = () =>
      page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]);
    expect(await extent()).toEqual([LAPTOP.width, LAPTOP.height]);
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.setViewportSize(PHONE);
    await eventually(async () => (await extent())[0]).toBe(PHONE.width);
    expect(await accessibilityFaults(page)).toEqual([]);
  });
});

test('the address holds the workspace, so Back and reload work', async () => {
  const page = await site.open('#nonsense');
  await eventually(() => page.url()).toBe(`${site.url}#beam`);
  await page.getByRole('link', { name: 'Algorithms' }).click();
  await eventually(() => shown(page)).toBe('algorithms');
  await page.reload();
  await eventually(() => shown(page)).toBe('algorithms');
  await page.goBack();
  await eventually(() => shown(page)).toBe('beam');
  await pictureOf(page).waitFor();
});

test('for a viewer who asks for less motion it opens paused, in mid-frame', async () => {
  const page = await site.open('', { reducedMotion: 'reduce' });
  await eventually(() => page.locator('[data-fact=y] dd').innerText()).toMatch(/^1\d\d$/);
  await page.getByRole('button', { name: 'Run', exact: true }).waitFor();
});

test('? lists the keys, and the dialogs and panels pass axe', async () => {
  const page = await site.open('', { reducedMotion: 'reduce' });
  await pictureOf(page).waitFor();
  await page.keyboard.press('?');
  await page.getByRole('dialog').getByText('Step a pixel').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: /^Display processor/ }).click();
  await page.locator('.statechart').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('the tube has a pixel for each of a dense screen’s, and projecting enlarges it', async () => {
  const page = await site.open('', { deviceScaleFactor: 2, reducedMotion: 'reduce' });
  const size = () => page.locator('.glass canvas').evaluate((canvas) => [canvas.width, canvas.clientWidth]);
  await eventually(size).toEqual([1280, 640]);
  await page.keyboard.press('f');
  await eventually(async () => (await size())[1]).toBeGreaterThan(780);
  expect(await page.getByRole('navigation').isVisible()).toBe(false);
});

test('a worker that dies is started again with the work', async () => {
  const page = await site.open();
  await chooseExample(page, 'test-card');
  await page.getByLabel('Speed').press('End');
  const greenBar = async () => (await photographTube(page)).at(3.5 / 8, 0.1).map((level) => level > 128);
  await eventually(greenBar).toEqual([false, true, false]);
  await page.workers()[0].evaluate(() =>
    setTimeout(() => {
      throw new Error('out of order');
    }),
  );
  await page.getByText(/The machine stopped .*out of order/).waitFor();
  await page.getByLabel('Video mode').selectOption('64x48');
  await eventually(() => page.locator('[data-part=memory]').innerText()).toBe('64×48×8');
  await eventually(greenBar).toEqual([false, true, false]);
  expect(site.problems.splice(0).filter((problem) => !problem.includes('out of order'))).toEqual([]);
});

test('after a menu is used with the mouse, keys go to the page and not to the menu', async () => {
  const page = await site.open();
  const examples = page.getByLabel('Example', { exact: true });
  // The open list is the browser's own window, which a test cannot wait for. This is what the page sees of a choice in it.
  await examples.dispatchEvent('pointerdown');
  await examples.focus();
  await examples.selectOption('test-card');
  await eventually(() => page.locator('.program .hint').first().innerText()).toMatch(/^Watch the scope/);
  await page.keyboard.press('v');
  await eventually(() => page.getByRole('radio', { name: 'A camera' }).isChecked()).toBe(true);
  await page.keyboard.press('s');
  expect(await examples.inputValue()).toBe('test-card');
});

test('a screen that nothing falls on says so', async () => {
  const page = await site.open();
  await page.waitForSelector('.cm-editor');
  await page.getByLabel('Program text').fill('CIRCLE 320, 240, 100');
  await page.getByLabel('Video mode').selectOption('32x24');
  await page.getByText('Nothing was drawn on this screen. From the bottom left, x runs to 31 and y to 23.').waitFor();
});
