import { expect, test } from 'vitest';
import { STATEMENTS } from '../../software/display-list/instruction-table.ts';
import { press, programOf, typeProgram } from './files.ts';
import { accessibilityFaults, clickPixel, eventually, photographTube, useSite } from './page.ts';

const site = useSite();

async function newProgram(text) {
  const page = await site.open('#beam');
  await press(page, 'Open');
  await press(page, 'New program');
  await eventually(() => programOf(page)).toContain('as you type');
  await typeProgram(page, text);
  return page;
}

const isGreen = async (page) => {
  const [red, green] = (await photographTube(page)).at(0.4, 0.4);
  return green > 80 && green > 2 * red;
};

test('a program runs as it is typed, with completion, and runs on while the text is wrong', async () => {
  const page = await newProgram('COLOR GREEN\n');
  await page.keyboard.type('fillr');
  await eventually(() => page.locator('.cm-completionInfo').innerText()).toContain(STATEMENTS.get('FILLRECT').help);
  await page.getByRole('option', { name: 'FILLRECT' }).click();
  await page.keyboard.type('0, 0, 639, 479\nFOR i = 1 TO 2\nx = i\nnext\n');
  expect(await programOf(page)).toBe('COLOR GREEN\nFILLRECT 0, 0, 639, 479\nFOR i = 1 TO 2\n  x = i\nnext\n');
  expect(await page.locator('.code-statement').allTextContents()).toEqual(['COLOR', 'FILLRECT']);
  await eventually(() => isGreen(page)).toBe(true);

  await page.keyboard.insertText('CIRCEL 1, 2, 3');
  await eventually(() => page.locator('.cm-lintRange-error').allTextContents()).toEqual(['CIRCEL']);
  expect(await page.locator('.editor-problems').innerText()).toMatch(/Line 6.*CIRCLE/);
  expect(await isGreen(page)).toBe(true);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('a breakpoint follows its line and stops there, and the watch, the costs and a pixel tell of the run', async () => {
  const page = await newProgram('total = 0\nFOR i = 1 TO 3\n  total = total + i\n  FILLCIRCLE 150 * i, 240, 40\nNEXT');
  await page.locator('.cm-lineNumbers').getByText('4', { exact: true }).click();
  await page.locator('.cm-content').press('ControlOrMeta+Home');
  await page.keyboard.press('F9');
  await page.keyboard.insertText('; three discs\n');
  expect(await page.locator('.editor-breakpoint').allTextContents()).toEqual(['2', '5']);

  await press(page, 'Watch');
  await press(page, 'Run it again');
  await page.getByText('Stopped at line 2.').waitFor();
  const watch = () => page.locator('.editor-watch').textContent();
  for (const expected of ['total1i1', 'total3i2', 'total6i3']) {
    await press(page, 'Continue');
    await eventually(watch).toContain(expected);
  }
  expect(await page.locator('.editor-current').textContent()).toContain('FILLCIRCLE');
  await press(page, 'Continue');
  await page.getByText('The list has ended.').waitFor();

  await press(page, 'Costs');
  await clickPixel(page, 300, 240);
  await page.getByText('Line 5 drew (300, 240).').waitFor();
  expect(await page.locator('.editor-author').textContent()).toContain('FILLCIRCLE');
  await page.getByText(/^Line 5: 3 × /).waitFor();
  await eventually(() => page.locator('.editor-cost').first().textContent()).toBe('500\u00a0ns');
  expect(await accessibilityFaults(page)).toEqual([]);
});
