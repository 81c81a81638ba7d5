import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exifOf, jpegOf, pictureOf, rawPng } from '../formats/picture-samples.ts';
import {
  accessibilityFaults,
  chooseExample,
  clickPixel,
  eventually,
  photographTube,
  pointAtPixel,
  readout,
  useSite,
} from './page.ts';
import { PHONE } from './site.ts';

const site = useSite();

const set = (page, label, value) => page.getByLabel(label, { exact: true }).fill(String(value));
const stage = (page, title) =>
  page
    .locator('.path-stage', { has: page.getByText(title, { exact: true }) })
    .locator('.path-value')
    .textContent();
const showsColours = (page, count) => eventually(() => readout(page, 'Colours shown')).toBe(count);

/** The gun that is strongest on the tube, at shares of it from the top left; or 'none' where it is dark. */
async function strongestGuns(page, ...places) {
  const { at } = await photographTube(page);
  return places.map((place) => {
    const guns = at(...place);
    return Math.max(...guns) < 60 ? 'none' : ['red', 'green', 'blue'][guns.indexOf(Math.max(...guns))];
  });
}

async function open(page, button, name, buffer) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByText(button).click()]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer });
}

/** Indices 0 to 3 in upright stripes: black, red, green and blue. */
const STRIPES = rawPng({
  width: 640,
  height: 480,
  colourType: 3,
  extras: { PLTE: [0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255] },
  rows: Array.from({ length: 641 * 480 }, (_, at) => at % 641 && Math.floor(((at % 641) - 1) / 160)),
});
const EACH_STRIPE = [0.12, 0.37, 0.62, 0.87].map((across) => [across, 0.7]);
const showsStripes = (page, ...guns) => eventually(() => strongestGuns(page, ...EACH_STRIPE)).toEqual(guns);

async function withStripes(options) {
  const page = await site.open('#colour', options);
  await open(page, 'Open your own picture', 'stripes.png', STRIPES);
  await showsColours(page, '4');
  return page;
}

test('a pixel is followed, its entry edited and the table saved, with no write to memory', async () => {
  const page = await withStripes();
  await clickPixel(page, 400, 100);
  await eventually(() => stage(page, 'Address')).toBe('64,400');
  expect([await stage(page, 'Bits'), await stage(page, 'Index')]).toEqual(['00000010', '2']);
  await page.getByText('Entry 2 · 76,800 pixels').waitFor();

  await page.getByRole('button', { name: 'Pause' }).click();
  await set(page, 'Red', 255);
  await set(page, 'Green', 16);
  await showsStripes(page, 'none', 'red', 'red', 'blue');
  await eventually(() => readout(page, 'Table writes')).toBe('2');
  expect(await readout(page, 'Memory writes')).toBe('0');
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByLabel('Palettes').check();
  const [saved] = await Promise.all([page.waitForEvent('download'), page.getByLabel('Save the table as .hex').click()]);
  expect(readFileSync(await saved.path(), 'utf8')).toMatch(/^000000\nff0000\nff1000\n0000ff\n/);
  await open(page, 'Open…', 'two.hex', Buffer.from('000000\n00ff00\n'));
  await showsStripes(page, 'none', 'none', 'green', 'none');
});

test('planes are hidden and shown alone, and one setting is pinned against another', async () => {
  const page = await withStripes();
  await page.getByLabel('Hide plane 0').click();
  await showsStripes(page, 'none', 'none', 'green', 'green');
  await page.getByLabel('Show plane 0 alone').click();
  await showsColours(page, '2');
  await page.getByLabel('Show plane 0 alone').click();

  await page.getByLabel('Pin this setting').check();
  await page.getByLabel('Palettes').check();
  await page.getByLabel('Recolour with').selectOption('cga');
  await showsStripes(page, 'none', 'red', 'none', 'none');
  await page.getByLabel('Wipe').press('End');
  await showsStripes(page, 'none', 'red', 'green', 'blue');
  await pointAtPixel(page, 600, 100);
  await eventually(() => stage(page, 'Colour')).toContain('#0000ff');
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('one plane and back loses nothing, cycling writes no pixel, and the path follows a slow beam', async () => {
  const page = await site.open('#colour');
  await showsColours(page, '32');
  const before = await stage(page, 'Colour');
  await set(page, 'Planes', 0);
  await showsColours(page, '2');
  await set(page, 'Planes', 4);
  await showsColours(page, '32');
  await eventually(() => stage(page, 'Colour')).toBe(before);

  await page.getByLabel('Cycle the colours').check();
  await eventually(() => stage(page, 'Colour')).not.toBe(before);
  await eventually(() => readout(page, 'Table writes')).not.toBe('0');
  expect(await readout(page, 'Memory writes')).toBe('0');

  await page.getByLabel('Speed').fill('200');
  const places = new Set();
  await eventually(async () => places.add(await stage(page, 'Beam')).size).toBeGreaterThan(3);
});

test('a phone’s photo stands upright, and a damaged one leaves it there', async () => {
  const page = await site.open('#colour');
  const photo = jpegOf(
    pictureOf(480, 360, (x) => (x < 240 ? 0xff0000 : 0x0000ff)),
    exifOf(6),
  );
  const places = [
    [0.5, 0.2],
    [0.5, 0.8],
    [0.1, 0.5],
  ];
  await open(page, 'Open your own picture', 'photo.jpg', photo);
  await eventually(() => strongestGuns(page, ...places)).toEqual(['red', 'blue', 'none']);
  await open(page, 'Open your own picture', 'cut.jpg', photo.subarray(0, 1000));
  await page.getByText(/cut\.jpg.*cut short/).waitFor();
  expect(await strongestGuns(page, ...places)).toEqual(['red', 'blue', 'none']);
});

test('on a phone, the sums follow the controls and nothing overflows', async () => {
  const page = await site.open('#colour', { viewport: PHONE });
  await chooseExample(page, 'scan-lines');
  await showsColours(page, '583');
  await page.getByLabel('Sums').check();
  await set(page, 'Planes', 14);
  await set(page, 'Load at', 1e6);
  await eventually(() => readout(page, 'Time to load')).toBe('7.3728 s');
  expect(await readout(page, 'Frame buffer')).toBe('921,600 bytes');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  expect(await accessibilityFaults(page)).toEqual([]);
});
