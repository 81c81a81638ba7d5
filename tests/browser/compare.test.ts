import { expect, test } from 'vitest';
import { chooseExample, eventually, photographTube, pictureOf, pointAtPixel, readout, useSite } from './page.ts';

const site = useSite();
/** In the order of the page. */
const [RASTER, VECTOR] = [0, 1];

const rate = async (page, side) => Number.parseFloat(await page.locator(`[data-rate=${side}]`).innerText());

async function open(example) {
  const page = await site.open('#compare');
  if (example) await chooseExample(page, example);
  await pictureOf(page, VECTOR).waitFor();
  return page;
}

/** The brightest gun within two of the monitor's pixels of one of the tube's. */
async function lightNear(page, machine, x, y) {
  const { at, width, height } = await photographTube(page, machine);
  const offsets = [-2, -1, 0, 1, 2];
  return Math.max(...offsets.flatMap((a) => offsets.flatMap((b) => at(x / 640 + a / width, 1 - y / 480 + b / height))));
}

test('more lines slow the vector tube and leave the raster alone, and the plot passes through the live point', async () => {
  const page = await open();
  await eventually(() => rate(page, 'vector')).toBe(75);
  await page.getByLabel('Complexity').press('End');
  // 800 chords with a mean length of 4/π × 226 pixels, at 200 µs for 640, take 72 ms before any dark move.
  await eventually(() => rate(page, 'vector')).toBeLessThan(1000 / 72);
  expect(await rate(page, 'vector')).toBeGreaterThan(1000 / 85);
  expect(await rate(page, 'raster')).toBe(75);
  await eventually(() => page.locator('.verdict').allInnerTexts()).toEqual(['steady', 'flickers']);

  const missBy = async () => {
    const path = (await page.locator('[data-curve=vector]').getAttribute('d')) ?? '';
    const [x, y] = path.split('L').at(-1).split(' ').map(Number);
    const dot = page.locator('.load-plot .dot').last();
    return Math.hypot(x - (await dot.getAttribute('cx')), y - (await dot.getAttribute('cy')));
  };
  await eventually(missBy).toBeLessThan(1);
});

test('application work steals refresh time from a host, and none from a display processor', async () => {
  const page = await open('globe');
  await page.getByLabel('The application’s own work').fill('50');
  await eventually(() => readout(page, 'Host, on the application')).toBe('100 %');
  expect(await rate(page, 'vector')).toBe(60);
  await page.getByRole('radio', { name: 'Host' }).check();
  await eventually(() => rate(page, 'vector')).toBeLessThan(1000 / 50);
  expect(await page.getByRole('button', { name: /^Display processor/ }).count()).toBe(0);
  await page.getByRole('img', { name: /^The host is busy for 100/ }).waitFor();
});

test('the light pen fires only on light, with an item on one tube and counters on the other', async () => {
  const page = await open('light-pen');
  const reading = () => page.locator('[data-device=pen]').innerText();
  await page.locator('[data-device=pen]').waitFor();
  await pointAtPixel(page, 320, 440, { machine: VECTOR });
  await eventually(reading).toMatch(/vector: no light · raster: no light/);
  await pointAtPixel(page, 319, 350, { machine: RASTER });
  await eventually(reading).toMatch(/vector: item 2 · raster: counters 31\d, 350/);
});

test('the sketch pad keeps a line on both tubes, and a key takes it back', async () => {
  const page = await open('sketch-pad');
  await page.getByRole('button', { name: /Undo/ }).waitFor();
  await pointAtPixel(page, 100, 100);
  await page.mouse.down();
  await eventually(() => lightNear(page, VECTOR, 106, 100)).toBeGreaterThan(120);
  await pointAtPixel(page, 500, 100);
  await eventually(() => lightNear(page, VECTOR, 300, 100)).toBeGreaterThan(120);
  await page.mouse.up();
  await pointAtPixel(page, 500, 400);
  await eventually(() => lightNear(page, VECTOR, 506, 400)).toBeGreaterThan(120);
  await eventually(() => lightNear(page, RASTER, 300, 100)).toBeGreaterThan(120);
  await page.keyboard.down('1');
  await eventually(() => lightNear(page, VECTOR, 300, 100)).toBeLessThan(40);
});

test('typed text reaches the program', async () => {
  const page = await open('sign');
  await page.getByLabel('Keyboard').fill('');
  await eventually(() => lightNear(page, VECTOR, 40, 60)).toBeLessThan(40);
  await page.getByLabel('Keyboard').fill('A');
  await eventually(() => lightNear(page, VECTOR, 40, 60)).toBeGreaterThan(100);
});
