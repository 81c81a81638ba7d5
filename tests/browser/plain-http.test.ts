import { expect, test } from 'vitest';
import { openFiles, press, programOf, STILL, typeProgram } from './files.ts';
import { accessibilityFaults, eventually, useSite } from './page.ts';

const site = useSite();
/** Browsers trust localhost as they do HTTPS. This name is never looked up: the test answers for it. */
const ADDRESS = 'http://course.test/';

async function openOverHttp() {
  const context = await site.browser.newContext(STILL);
  context.on('weberror', (error) => site.problems.push(error.error().stack));
  await context.route('**', (route) =>
    route.fulfill({ path: `dist/page/${new URL(route.request().url()).pathname.slice(1) || 'index.html'}` }),
  );
  const page = await context.newPage();
  await page.goto(ADDRESS);
  expect(await page.evaluate(() => [isSecureContext, 'clipboard' in navigator])).toEqual([false, false]);
  return page;
}

/** What is on the clipboard, found as a user would find it: by pasting. */
async function pasted(page) {
  const field = await page.evaluateHandle(() => document.body.appendChild(document.createElement('textarea')));
  await field.press('ControlOrMeta+v');
  const text = await field.inputValue();
  await field.evaluate((element) => element.remove());
  return text;
}

test('over plain HTTP the page saves, opens and copies, and says what it cannot do', async () => {
  const page = await openOverHttp();
  await typeProgram(page, 'POINT 1, 1');
  await page.reload();
  await eventually(() => programOf(page)).toBe('POINT 1, 1');

  const chooser = page.waitForEvent('filechooser');
  await openFiles(page, { 'a.dl': 'POINT 2, 2' });
  expect(await (await chooser).element().evaluate((input) => input.isConnected)).toBe(true);
  await eventually(() => programOf(page)).toBe('POINT 2, 2');

  await press(page, 'Open');
  await eventually(() => page.getByRole('dialog').innerText()).toMatch(/seven days.*will not work offline.*HTTPS/s);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.press('Escape');

  await press(page, 'Share');
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await press(page, 'Copy');
  await page.getByRole('button', { name: 'Copied' }).waitFor();
  await page.keyboard.press('Escape');
  expect(await pasted(page)).toBe(link);

  await page.getByRole('link', { name: 'Algorithms', exact: true }).click();
  await press(page, 'Copy the table as CSV');
  expect(await pasted(page)).toMatch(/^step,decision/);
});
