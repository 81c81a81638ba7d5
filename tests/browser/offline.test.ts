import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, sep } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WORKER_FILE, writeBuildLine } from '../../src/page/files/offline/build.ts';
import { describeBuild } from '../../src/page/files/offline/plugin.ts';
import { noticesOf, openFiles, press, programOf, STILL, typeProgram } from './files.ts';
import { eventually, useSite } from './page.ts';

const site = useSite();
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** The built page as a later release would be, with another name for every script and style. */
function renamedRelease(built) {
  const rename = (text) => text.replace(/(-[\w-]{8})(\.(js|css)(["'`]|$))/g, '$1.r2$2');
  const files = new Map(
    [...built].map(([path, bytes]) => [rename(path), TYPES[extname(path)] ? rename(String(bytes)) : bytes]),
  );
  const code = files.get(WORKER_FILE).replace(/^.*\n/, '');
  return files.set(WORKER_FILE, writeBuildLine(describeBuild(files)) + code);
}

function builtRelease() {
  const paths = readdirSync('dist/page', { recursive: true }).filter(extname);
  return new Map(paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(`dist/page/${path}`)]));
}

/** A static host under a sub-path, which refuses Markdown as some do. */
async function startHost(files) {
  const host = { files, isUp: true };
  const server = createServer(({ url }, response) => {
    if (!host.isUp) return response.destroy();
    const path = url.replace('/year/1/', '').replace(/\?.*/, '') || 'index.html';
    if (!host.files.has(path) || path.endsWith('.md')) return response.writeHead(404).end();
    const headers = { 'Content-Type': TYPES[extname(path)] ?? 'text/plain', 'Cache-Control': 'no-store' };
    response.writeHead(200, headers).end(host.files.get(path));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return Object.assign(host, { url: `http://127.0.0.1:${server.address().port}/year/1/` });
}

test('after one visit the page works offline, and a new version keeps the work', async () => {
  const first = builtRelease();
  const second = renamedRelease(first);
  const host = await startHost(first);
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
  // The new page has been uploaded, and its scripts have not.
  Object.assign(host, { isUp: true, files: new Map(first).set('index.html', second.get('index.html')) });
  await page.reload();
  await eventually(() => programOf(page)).toBe('POINT 2, 2');

  // A browser looks for an update only when it is idle, which it is here.
  await visit('Algorithms', 'algorithms');
  host.files = second;
  await eventually(async () => {
    await page.evaluate(() => dispatchEvent(new Event('online')));
    return noticesOf(page);
  }).toContain('new version');
  // The open tab still finds the parts of its own version, which the host has withdrawn.
  await visit('Raster vs vector', 'compare');
  expect(await releaseOf()).not.toContain('.r2.');

  host.isUp = false;
  await press(page, 'Reload');
  await eventually(releaseOf).toContain('.r2.');
  await visit('Beam', 'beam');
  await eventually(() => programOf(page)).toBe('POINT 2, 2');
});

test('the page says so when its host keeps it from working offline', async () => {
  const files = builtRelease();
  const part = [...files.keys()].find((path) => path.startsWith('assets/help-'));
  const host = await startHost(files.set(part, '<!doctype html><title>Not found</title>'));
  const page = await (await site.browser.newContext(STILL)).newPage();
  await page.goto(`${host.url}#algorithms`);
  await eventually(() => noticesOf(page)).toContain(`will not work offline. The host sent a wrong copy of ${part}.`);
});
