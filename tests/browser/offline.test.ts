import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { noticesOf, openFiles, press, programOf, STILL, typeProgram } from './files.ts';
import { eventually, useSite } from './page.ts';

const site = useSite();
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** A static host under a sub-path. A release renames every script and style, and withdraws those of the last. */
async function startHost() {
  const host = { release: 1, isUp: true };
  const server = createServer(({ url }, response) => {
    if (!host.isUp) return response.destroy();
    const mark = `.r${host.release}`;
    const path = url.replace('/year/1/', '').replace(/\?.*/, '') || 'index.html';
    const [built, type] = [path.replace(mark, ''), TYPES[extname(path)]];
    try {
      if (/^assets.*\.(js|css)$/.test(path) && built === path) throw new Error('Withdrawn');
      const bytes = readFileSync(`dist/page/${built}`);
      const renamed = () =>
        String(bytes)
          .replace(/(-[\w-]{8})(\.(js|css)["'`])/g, `$1${mark}$2`)
          .replace('PAGE_BUILD = {"version":"', `$&${mark}`);
      response
        .writeHead(200, { 'Content-Type': type ?? 'text/plain', 'Cache-Control': 'no-store' })
        .end(type ? renamed() : bytes);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return Object.assign(host, { url: `http://127.0.0.1:${server.address().port}/year/1/` });
}

test('after one visit the page works offline, and a new version keeps the work', async () => {
  const host = await startHost();
  const page = await (await site.browser.newContext(STILL)).newPage();
  const releaseOf = () => page.locator('script[type=module]').getAttribute('src');
  const visit = async (name, workspace) => {
    await page.getByRole('link', { name, exact: true }).click();
    await page.waitForSelector(`main[data-workspace=${workspace}]`);
  };
  await page.goto(host.url);
  await typeProgram(page, 'POINT 1, 1');
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  expect(await noticesOf(page)).toBe('');

  host.isUp = false;
  await page.reload();
  await eventually(() => programOf(page)).toBe('POINT 1, 1');
  await openFiles(page, { 'a.svg': '<svg viewBox="0 0 4 3"><circle cx="2" cy="1" r="1"/></svg>' });
  await eventually(() => programOf(page)).toContain('FILLCIRCLE');

  await typeProgram(page, 'POINT 2, 2');
  // A browser looks for an update only when it is idle, which it is here.
  await visit('Algorithms', 'algorithms');
  Object.assign(host, { isUp: true, release: 2 });
  await eventually(async () => {
    await page.evaluate(() => dispatchEvent(new Event('online')));
    return noticesOf(page);
  }).toContain('new version');
  // The open tab still finds the parts of its own version, which the host has withdrawn.
  await visit('Raster vs vector', 'compare');
  expect(await releaseOf()).toContain('.r1.');

  host.isUp = false;
  await press(page, 'Reload');
  await eventually(releaseOf).toContain('.r2.');
  await visit('Beam', 'beam');
  await eventually(() => programOf(page)).toBe('POINT 2, 2');
});
