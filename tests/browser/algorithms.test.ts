import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { TRACE_WRITERS } from '../../src/exercises/write-trace.ts';
import { worked } from '../exercises/steps/worked.ts';
import { accessibilityFaults, chooseExample, eventually, photographTube, useSite } from './page.ts';
import { PHONE } from './site.ts';

const site = useSite();

const plain = (text) => text.replace(/\s+/g, ' ').trim();
const textOf = (page, selector) =>
  eventually(async () => plain((await page.locator(selector).allInnerTexts()).join(' ')));
const title = (page) => textOf(page, '.grid-head h2');
const currentRow = (page) => textOf(page, '.step-table [aria-current]');
const choose = (page, name) => page.getByRole('radio', { name, exact: true }).click();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function typeLine(page, ends) {
  for (const [at, label] of ['x₀', 'y₀', 'x₁', 'y₁'].entries()) await page.getByLabel(label).fill(String(ends[at]));
  await page.getByLabel('y₁').blur();
}

/** Where a pixel is on the page, read off the numbers along the axes as a person would. */
function placeOf(page, pixel) {
  return page.evaluate(([x, y]) => {
    const middleOf = (anchor, value) => {
      const numerals = document.querySelectorAll(`.grid-paper text[text-anchor=${anchor}]:not([paint-order])`);
      const box = [...numerals]
        .find((each) => each.textContent.replace('−', '-') === `${value}`)
        .getBoundingClientRect();
      return [box.x + box.width / 2, box.y + box.height / 2];
    };
    return [middleOf('middle', x)[0], middleOf('end', y)[1]];
  }, pixel);
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

test('the row, the pseudocode and the formula move together, and follow the tie rule', async () => {
  const page = await site.open('#algorithms');
  await typeLine(page, [35, 40, 43, 45]);
  await textOf(page, '.sheet-constants').toContain('p₀ = 2Δy − Δx = 10 − 8 = 2');
  for (const key of ['Home', 'ArrowRight']) await page.keyboard.press(key);
  await currentRow(page).toBe('1 2 NE 36 41');
  await textOf(page, '.step-formulas').toContain('2 + 10 − 16 = −4');
  await textOf(page, '.pseudocode [aria-current]').toContain('p + 2Δy − 2Δx');

  await page.keyboard.press('m');
  await currentRow(page).toBe('4 0 NE 39 43 tie');
  await choose(page, 'Straight');
  await currentRow(page).toBe('4 0 E 39 42 tie');
  await textOf(page, '.pseudocode [aria-current]').toBe('if p ≤ 0 p ← p + 2Δy');
  expect(await accessibilityFaults(page)).toEqual([]);

  for (const key of ['+', '+', '+', '+', ' ']) await page.keyboard.press(key);
  await currentRow(page).toBe('8 8 NE 43 45');
  await page.getByRole('button', { name: 'Play' }).waitFor();

  for (const [name, format] of [
    ['LaTeX', 'latex'],
    ['SVG', 'svg'],
  ]) {
    await choose(page, name);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: /^Download the/ }).click(),
    ]);
    const due = TRACE_WRITERS[format](worked('line', [35, 40, 43, 45], { tie: 'straight' }));
    expect(readFileSync(await download.path(), 'utf8')).toBe(due);
  }
});

test('ends move by pointer and by key, and the grid pans and zooms about the pointer', async () => {
  const page = await site.open('#algorithms');
  await page.locator('.grid-handle').first().waitFor();
  await drag(page, await placeOf(page, [15, 10]), await placeOf(page, [7, 5]));
  await title(page).toBe('Bresenham line from (2, 2) to (7, 5)');
  await page.getByRole('button', { name: /^Second end/ }).press('ArrowUp');
  await title(page).toBe('Bresenham line from (2, 2) to (7, 6)');
  await page.mouse.click(...(await placeOf(page, [4, 4])));
  await currentRow(page).toBe('2 1 NE 4 4');

  const near = ([x, y]) => [expect.closeTo(x, -0.5), expect.closeTo(y, -0.5)];
  const [x, y] = await placeOf(page, [9, 3]);
  await drag(page, [x, y], [x + 50, y - 70]);
  await eventually(() => placeOf(page, [9, 3])).toEqual(near([x + 50, y - 70]));
  const cell = (await placeOf(page, [10, 3]))[0] - (x + 50);
  await page.mouse.wheel(0, -300);
  await eventually(() => placeOf(page, [10, 3])).toEqual(near([x + 50 + 2 * cell, y - 70]));
});

test('a long table holds only the rows in sight, and one past the limit is refused', async () => {
  const page = await site.open('#algorithms');
  await typeLine(page, [0, 0, 10_000, 3000]);
  await currentRow(page).toBe('10000 −10000 E 10000 3000');
  await page.locator('.step-table').evaluate((table) => table.scrollTo(0, table.scrollHeight / 2));
  await textOf(page, '.step-table tbody').toContain('5000 −10000 E 5000 1500');
  expect(await page.locator('.step-table tr').count()).toBeLessThan(100);

  await page.getByLabel('x₁').fill('100001');
  await textOf(page, '.step-working').toContain('the limit is 100,000');
  await page.getByLabel('x₁').fill('seven');
  await textOf(page, '.refusal').toContain('not a number');
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('a window may be inside out while it is being typed', async () => {
  const page = await site.open('#algorithms');
  await choose(page, 'Clip');
  await page.getByLabel('xmin').fill('12');
  await textOf(page, '.step-working').toContain('inside out');
  await page.getByLabel('xmax').fill('20');
  await title(page).toContain('window (12, 4)–(20, 8)');
});

test('an answer from another book is recognised, and a comparison names the pixel', async () => {
  const page = await site.open('#algorithms');
  await chooseExample(page, 'tie');
  await title(page).toContain('(35, 40)');
  await choose(page, 'Compare');
  await textOf(page, '.worksheet .note').toBe('Only Midpoint lights (39, 42). Only Bresenham lights (39, 43).');
  await textOf(page, '.algorithm-measures').toContain('multiplications 0 0 1 10 1');
  expect(await accessibilityFaults(page)).toEqual([]);

  await choose(page, 'Check my answer');
  await page.getByLabel('Your answer').fill('36,41; 37,41; 38,42; 39,42; 40,43; 41,44; 42,44; 43,45');
  await textOf(page, '.answer-finding').toBe('Step 4 is wrong: the pixel should be (39, 43), not (39, 42).');
  await textOf(page, '.step-formulas').toContain('p = 0, so move NE');
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(page, 'Use that convention');
  await textOf(page, '.answer-finding').toBe('Correct: 8 steps, all right.');
  await page.getByLabel('Your answer').fill('36 41\n37 4l');
  await textOf(page, '.answer-finding.unread').toBe('Could not read this answer, so it is not marked.');
  await textOf(page, '.answer-findings .note').toBe('Line 2: "4l" is not a number.');

  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(new File(['\ufeffx;y\r\n36;41\r\n37;42\r\n'], 'answer.csv'));
    return dropped;
  });
  await page.getByLabel('Your answer').dispatchEvent('drop', { dataTransfer });
  await textOf(page, '.answer-finding').toContain('Step 2 is wrong');
  expect(await page.getByLabel('Your answer').inputValue()).toBe('x;y\n36;41\n37;42\n');
});

test('practice on a phone takes each next pixel, counts mistakes, and gives the own exercise back', async () => {
  const page = await site.open('#algorithms', { viewport: PHONE, hasTouch: true });
  await choose(page, 'Practice');
  await title(page).toBe('Bresenham line from (4, −1) to (2, −7)');
  const tap = async (pixel) => {
    await page.locator('.grid-paper').scrollIntoViewIfNeeded();
    await page.touchscreen.tap(...(await placeOf(page, pixel)));
  };
  await tap([4, -2]);
  await textOf(page, '.practice-prompt').toContain('Right. Step 2 of 6');
  await textOf(page, '.step-formulas').not.toContain('next p');
  await tap([4, -3]);
  await textOf(page, '.step-formulas').toContain('A hint for step 2: p = 2 > 0');
  expect(await accessibilityFaults(page)).toEqual([]);
  for (const move of ['SW', 'S', 'S', 'SW', 'S']) await press(page, move);
  await textOf(page, '.practice-prompt').toBe('Finished: 5 of 6 steps right at the first try.');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  await choose(page, 'Steps');
  await title(page).toBe('Bresenham line from (2, 2) to (15, 10)');
});

test('the figure runs on the machine', async () => {
  const page = await site.open('#algorithms');
  await typeLine(page, [1, 1, 4, 4]);
  await press(page, 'Run on the machine');
  const isLit = async (x, y) => (await photographTube(page)).at((x + 0.5) / 16, 1 - (y + 0.5) / 12)[1] > 120;
  await eventually(() => isLit(4, 4)).toBe(true);
  expect(await isLit(4, 2)).toBe(false);
});
