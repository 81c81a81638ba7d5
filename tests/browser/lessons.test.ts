import { expect, test } from 'vitest';
import { COURSE } from '../../src/page/lessons/course/course.ts';
import { accessibilityFaults, chooseExample, eventually, useSite } from './page.ts';

const site = useSite();
const phase = (page, name) => page.locator(`.lesson[data-phase=${name}]`).waitFor();

/** What a textbook says, for each step: the place of the right prediction among those offered. */
const ANSWERS = {
  beam: [1, 2, 2, 1],
  retrace: [1, 1, 2],
  flicker: [2, 2, 0],
  interlace: [1, 1, 1],
  'raster-and-vector': [1, 1, 1],
  'display-processor': [0, 2, 1],
  planes: [2, 0, 2],
  'lookup-table': [2, 1, 1],
  lines: [0, 1, 1, 0],
  circles: [2, 1, 0],
  pipeline: [1, 1, 1],
  'light-pen': [1, 1],
};

test.each(COURSE)(
  '“$title” can be walked to its end, and the machine bears out the textbook',
  async ({ id, steps }) => {
    const page = await site.open(`#lesson/${id}`);
    for (const [index, { title }] of steps.entries()) {
      await page.getByRole('heading', { name: title, exact: true }).waitFor();
      await phase(page, 'predicting');
      expect((await page.locator('.picture, .grid-stage').first().boundingBox()).height).toBeGreaterThan(220);
      const predictions = page.locator('.predictions button');
      await predictions.first().click();
      const task = await page.locator('.lesson-task').innerText();
      await page.getByRole('button', { name: 'Show me' }).click();
      await phase(page, 'done');
      const borneOut = await predictions.evaluateAll((all) =>
        all.flatMap((each, at) => (each.matches('.borne-out') ? [at] : [])),
      );
      expect(borneOut, title).toEqual([ANSWERS[id][index]]);
      const text = await page.locator('.lesson-body').innerText();
      expect(text).toContain(ANSWERS[id][index] === 0 ? 'As you predicted' : 'Not what you predicted');
      expect(text + task).not.toMatch(/[{}–]|NaN|undefined|∞/);
      if (index + 1 < steps.length) await page.getByRole('link', { name: 'Next step' }).click();
    }
  },
);

test('a step waits for the student’s own hand, and leaving gives their work back', async () => {
  const page = await site.open();
  await chooseExample(page, 'orrery');
  await page.getByRole('button', { name: 'Lessons' }).click();
  await page.getByRole('link', { name: /Retrace and sync/ }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole('link', { name: /How a beam paints/ }).click();
  await page.getByRole('button', { name: 'The one to the right' }).click();
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await page.locator('.lesson').getAttribute('data-phase')).toBe('trying');
  await page.keyboard.press('ArrowRight');
  await page.getByText('It is now on pixel 6 of row 7.').waitFor();
  await page.getByRole('link', { name: 'Leave the lesson' }).click();
  await eventually(() => page.getByLabel('Example', { exact: true }).inputValue()).toBe('orrery');
});

test('an address that names no lesson says so, and opens a workspace', async () => {
  const page = await site.open('#lesson/beam/9');
  await page.getByText('There is no step 9 in the lesson “beam”.').waitFor();
  expect(page.url()).toBe(`${site.url}#beam`);
});

test('going too far is pointed out, and Show me still works from there', async () => {
  const page = await site.open('#lesson/beam/1');
  await page.getByRole('button', { name: 'The one below' }).click();
  expect(await page.getByRole('radio', { name: 'Pixel' }).isChecked()).toBe(true);
  await page.keyboard.press('ArrowDown');
  await page.getByText('That is too far.').waitFor();
  await page.getByRole('button', { name: 'Show me' }).click();
  await page.getByText('It is now on pixel 6 of row 7.').waitFor();
});
