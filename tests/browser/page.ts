/** What browser tests do with a page. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { startSite } from './site.ts';

/** A site for one test file. Each test's pages are closed after it, and it fails if they had any problem. */
export function useSite() {
  const site = {};
  beforeAll(async () => void Object.assign(site, await startSite()));
  afterEach(async () => {
    await site.closePages();
    expect(site.problems.splice(0)).toEqual([]);
  });
  afterAll(() => site.stop?.());
  return site;
}

/** Retries a reading until the matcher that follows holds. */
export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 100 });

export const pictureOf = (page, machine = 0) => page.locator('.picture:has(canvas)').nth(machine);

/** A screenshot of a tube's picture. `at` takes shares of it from the top left, and gives red, green and blue. */
export async function photographTube(page, machine = 0) {
  const png = PNG.sync.read(await pictureOf(page, machine).screenshot());
  const at = (across, down) => {
    const start = 4 * (Math.floor(down * png.height) * png.width + Math.floor(across * png.width));
    return [...png.data.subarray(start, start + 3)];
  };
  return { width: png.width, height: png.height, data: png.data, at };
}

/** Moves the mouse to the centre of a pixel, counted from the bottom left. */
export async function pointAtPixel(page, x, y, { machine = 0, width = 640, height = 480 } = {}) {
  const box = await pictureOf(page, machine).boundingBox();
  await page.mouse.move(box.x + ((x + 0.5) / width) * box.width, box.y + (1 - (y + 0.5) / height) * box.height);
}

export async function clickPixel(page, x, y, options) {
  await pointAtPixel(page, x, y, options);
  await page.mouse.down();
  await page.mouse.up();
}

export async function chooseExample(page, id) {
  await page.getByLabel('Example', { exact: true }).selectOption(id);
}

/** The text of the readout with this label. */
export async function readout(page, label) {
  const line = page.locator('.readout-line', { has: page.getByText(label, { exact: true }) });
  return (await line.locator('.readout-value').first().innerText()).replaceAll('\u00a0', ' ');
}

/** What axe finds serious or critical, as a list that should be empty. */
export async function accessibilityFaults(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 160)} ${failureSummary}`),
    );
}
