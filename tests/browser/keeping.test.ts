import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readProject } from '../../src/formats/project.ts';
import { PROJECT } from '../formats/project-sample.ts';
import { noticesOf, press, programOf, STILL, saved, typeProgram } from './files.ts';
import { accessibilityFaults, chooseExample, eventually, useSite } from './page.ts';

const site = useSite();
const FROZEN = JSON.parse(readFileSync('tests/formats/samples/version-1.store.json', 'utf8'));

/** Runs a script in a new profile, at the page's origin, and then opens the page. */
async function openAfter(script, argument) {
  const context = await site.browser.newContext({ ...STILL, serviceWorkers: 'block' });
  const page = await context.newPage();
  await page.goto(`${site.url}icon.svg`);
  await page.evaluate(script, argument);
  await page.goto(site.url);
  await page.waitForSelector('main[data-workspace]');
  return page;
}

async function fillStore({ indexedDB: records, localStorage: notes = {} }) {
  Object.assign(localStorage, notes);
  const request = indexedDB.open('flyback');
  request.onupgradeneeded = () => {
    const table = request.result.createObjectStore('work');
    for (const [key, value] of Object.entries(records)) table.put(value, key);
  };
  await new Promise((resolve) => request.addEventListener('success', resolve));
  request.result.close();
}

test('work survives a reload at once, a crashed worker, an example and a second tab', async () => {
  const first = await site.open('#beam', STILL);
  await typeProgram(first, '; first\nPOINT 1, 1');
  await first.reload();
  await eventually(() => programOf(first)).toBe('; first\nPOINT 1, 1');

  const machine = first.workers().find((worker) => worker.url().includes('machine'));
  await machine.evaluate(() => self.reportError(new Error('A crash on purpose')));
  await eventually(() => noticesOf(first)).toContain('started again');
  site.problems.splice(0, Infinity, ...site.problems.filter((problem) => !problem.includes('on purpose')));
  expect(await programOf(first)).toBe('; first\nPOINT 1, 1');

  // A tab opened by another starts with a copy of its session, as a duplicated tab does.
  const [second] = await Promise.all([first.waitForEvent('popup'), first.evaluate(() => void open(location.href))]);
  await eventually(() => programOf(second)).toBe('; first\nPOINT 1, 1');
  await typeProgram(second, '; second\nPOINT 2, 2');
  await second.close({ runBeforeUnload: true });
  await first.reload();
  await eventually(() => programOf(first)).toBe('; first\nPOINT 1, 1');

  await chooseExample(first, { index: 2 });
  await eventually(() => programOf(first)).not.toContain('; first');
  await first.reload();
  await press(first, 'Open');
  const titles = () => first.locator('.files-work > :first-child').allTextContents();
  await eventually(async () => (await titles()).sort()).toEqual(['first', 'second']);
  expect(await accessibilityFaults(first)).toEqual([]);
  await press(first, 'Delete first');
  await press(first, 'Delete for good');
  await eventually(titles).toEqual(['second']);
  await first.getByRole('button', { name: /^second/ }).click();
  await eventually(() => programOf(first)).toBe('; second\nPOINT 2, 2');
});

test('the frozen version 1 store is read', async () => {
  const page = await openAfter(fillStore, FROZEN);
  expect(await readProject(String(await saved(page, /^Project/)))).toMatchObject({
    ...PROJECT,
    experiments: {
      ...PROJECT.experiments,
      colour: { ...PROJECT.experiments.colour, pausedAtNs: expect.closeTo(8_300_000, -2) },
    },
  });
});

test('newer and damaged work is refused, and left as it is', async () => {
  const records = {
    'latest/beam': 'a',
    'work/a': { version: 2 },
    'latest/colour': 'b',
    'work/b': { version: 1, id: 'b' },
  };
  const page = await openAfter(fillStore, { indexedDB: records });
  expect(await noticesOf(page)).toMatch(/saved work is from a newer Flyback/);
  expect(await noticesOf(page)).toMatch(/saved work is damaged/);
  await typeProgram(page, 'POINT 3, 3');
  await page.reload();
  await eventually(() => programOf(page)).toBe('POINT 3, 3');
  const { origins } = await page.context().storageState({ indexedDB: true });
  expect(origins[0].indexedDB[0].stores[0].records).toContainEqual({ key: 'work/a', value: { version: 2 } });
});

test('full and blocked storage are reported, and the page works on', async () => {
  const page = await site.open('#beam', STILL);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No room', 'QuotaExceededError');
    };
  });
  await typeProgram(page, 'POINT 4, 4');
  await eventually(() => noticesOf(page)).toContain('storage is full');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save a project file')]);
  expect(readFileSync(await download.path(), 'utf8')).toContain('POINT 4, 4');

  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, { get: refuse });
  });
  const warned = page.waitForEvent('dialog').then((dialog) => dialog.accept().then(() => dialog.type()));
  await page.reload();
  expect(await warned).toBe('beforeunload');
  await eventually(() => noticesOf(page)).toContain('storage is blocked');
  await typeProgram(page, 'POINT 5');
  await eventually(() => page.locator('.editor-problems').innerText()).toContain('Line 1');
});
