import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { luminanceOf, packRgb } from '../../hardware/common/colour.ts';
import { sampleMachine } from '../../src/library/measure.ts';
import { machineFor } from '../support/machines.ts';
import { worstFlashingShare } from '../workers/viewing/wcag.ts';
import { accessibilityFaults, chooseExample, clickPixel, eventually, pictureOf, readout, useSite } from './page.ts';

const site = useSite();
const BRIGHT_PAGE = readFileSync(new URL('../../src/examples/flicker/bright-page.dl', import.meta.url), 'utf8');

const textOf = async (page, selector) => (await page.locator(selector).innerText()).replace(/\s+/g, ' ');
const button = (page, name) => page.getByRole('button', { name, exact: true });
const choose = (page, name) => page.getByRole('radio', { name, exact: true }).check();
const unfold = (page, title) => page.locator('summary', { hasText: title }).click();

async function openExample(id) {
  const page = await site.open('?renderer=canvas#beam');
  await chooseExample(page, id);
  await page.locator('.flicker-verdict').waitFor();
  return page;
}

async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

/** The slider is logarithmic, in 400 positions from 1 to 240 Hz. */
const slideTo = (page, rateHz) =>
  page.getByLabel('Refresh rate', { exact: true }).fill(String(Math.round((400 * Math.log(rateHz)) / Math.log(240))));

/** What the glass really shows, glow and all, at each of the monitor's frames. */
async function recordGlass(page, seconds) {
  const frames = await pictureOf(page)
    .locator('canvas')
    .first()
    .evaluate(async (glass, lengthMs) => {
      const context = new OffscreenCanvas(16, 12).getContext('2d', { willReadFrequently: true });
      context.imageSmoothingEnabled = false;
      const taken = [];
      while (taken.length < 20 || taken.at(-1).wallMs < taken[0].wallMs + lengthMs) {
        const wallMs = await new Promise(requestAnimationFrame);
        context.drawImage(glass, 0, 0, 16, 12);
        taken.push({ wallMs, rgba: [...context.getImageData(0, 0, 16, 12).data] });
      }
      return taken;
    }, seconds * 1000);
  return frames.map(({ wallMs, rgba }) => ({ wallMs, picture: { width: 16, height: 12, rgba } }));
}

/** Of the luminance of a blank part of the bright page: by default one outside the window. */
function swingOf(frames, column = 13) {
  const at = 4 * (6 * 16 + column);
  const lights = frames.map(({ picture: { rgba } }) => luminanceOf(packRgb(...rgba.slice(at, at + 3))));
  return Math.max(...lights) - Math.min(...lights);
}

test('a page flickers as its rate falls, within the limit until the warning is accepted', async () => {
  const page = await openExample('flicker');
  await eventually(() => textOf(page, '.flicker-verdict')).toBe('Steady fuses at about 70 Hz');
  await eventually(async () => swingOf(await recordGlass(page, 0.4))).toBe(0);

  await slideTo(page, 35);
  await eventually(() => textOf(page, '.flicker-verdict')).toBe('Flickers fuses at about 70 Hz');
  await page.getByText('Stand-in', { exact: true }).waitFor();
  const limited = await recordGlass(page, 1.3);
  expect(swingOf(limited)).toBeGreaterThan(0.015);
  expect(swingOf(limited)).toBeLessThan(0.1);
  expect(worstFlashingShare(limited, 640)).toBeLessThanOrEqual(0.25);
  await page.getByText('Flicker at full strength').waitFor();
  await eventually(async () => swingOf(await recordGlass(page, 0.4), 7)).toBeGreaterThan(0.2);

  await button(page, 'Flash limit acting…').click();
  expect(await accessibilityFaults(page)).toEqual([]);
  // Enter alone must not be able to lift it.
  await page.keyboard.press('Enter');
  await button(page, 'Flash limit acting…').click();
  await button(page, 'Show full flicker').click();
  await eventually(async () => swingOf(await recordGlass(page, 0.5))).toBeGreaterThan(0.2);
  await page.getByLabel('Length of the sweep').press('Escape');
  await button(page, 'Flash limit acting…').waitFor();

  await choose(page, 'P19');
  await slideTo(page, 60);
  await eventually(() => textOf(page, '.flicker-verdict')).toMatch(/^Steady fuses at about 3\d Hz/);
  await eventually(() => page.locator('.flash-badge, .stand-in-tag').count()).toBe(0);
});

test('reduced motion closes the window, and so does its switch, which is saved; full flicker is not', async () => {
  const page = await openExample('flicker');
  const window = page.locator('.flicker-window');
  await slideTo(page, 35);
  await window.waitFor();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await window.waitFor({ state: 'detached' });
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await window.waitFor();
  await button(page, 'Hide the window').click();
  await window.waitFor({ state: 'detached' });

  await unfold(page, 'Flash limit');
  await button(page, 'Lift the limit…').click();
  await button(page, 'Show full flicker').click();
  await button(page, 'Full flicker: stop').waitFor();
  await page.reload();
  await button(page, 'Show a window').waitFor();
  expect(await page.locator('.flash-badge.lifted, .flicker-window').count()).toBe(0);
});

test('the photodiode goes where it is put, and its samples are those of its command', async () => {
  const page = await openExample('flicker');
  await clickPixel(page, 20, 100);
  // The desk is level 190, which is 0.515 of white.
  await eventually(() => textOf(page, '.photodiode-scope figcaption')).toMatch(/at \(20, 100\).*mean 0\.515\./);
  expect(await textOf(page, '.photodiode-scope .scope-screen')).toMatch(/one refresh, 11\.76 ms/);
  await choose(page, 'Log');
  await page.getByRole('img', { name: /on a log scale/ }).waitFor();

  await unfold(page, 'Photodiode');
  await unfold(page, 'Viewing conditions');
  await unfold(page, 'working');
  const [x, y, fromNs, toNs, stepNs] = (await textOf(page, '.probe-command')).match(/\d+/g).map(Number);
  const csv = decodeURIComponent(await page.getByRole('link', { name: /CSV/ }).getAttribute('href'));
  const rows = csv.trim().split('\n').slice(1);
  const probed = sampleMachine(machineFor(BRIGHT_PAGE, { refresh: 85 }), { x, y, fromNs, toNs, stepNs });
  expect(rows).toHaveLength(probed.length);
  for (const [index, { light }] of probed.entries()) expect(Number(rows[index].split(',')[1])).toBeCloseTo(light, 2);

  await page.getByLabel('Luminance of white').press('Home');
  await eventually(() => textOf(page, '.flicker-verdict')).toMatch(/fuses at about [34]\d Hz/);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('the timing tab works the course’s sums, and refuses an impossible modeline', async () => {
  const page = await site.open('#beam', { reducedMotion: 'reduce' });
  await choose(page, 'Timing');
  await enter(page, 'Refresh', '60');
  await choose(page, 'Ignored');
  await eventually(() => readout(page, 'Time per pixel')).toBe('54.25 ns');
  expect(await readout(page, 'Time per line')).toBe('34.72 µs');
  await enter(page, 'Memory access', '200');
  await eventually(() => readout(page, 'Refresh the memory allows')).toBe('16.3 Hz');
  await enter(page, 'Any size', '1280x1024');
  await choose(page, 'Given');
  await eventually(() => readout(page, 'Lost to retrace')).toBe('33.7 %');
  await enter(page, 'Horizontal', '50');
  await page.getByText(/no time is left for the picture/).waitFor();

  await unfold(page, 'Modeline');
  await enter(page, 'X11 modeline', 'Modeline "1024x768i" 44.9 1024 1032 1208 1264 768 768 776 817 interlace');
  await eventually(() => readout(page, 'Field rate')).toBe('86.958 Hz');
  await enter(page, 'X11 modeline', '25 640 600 752 800 480 490 492 525');
  await page.getByText(/hsyncstart \(600\) is less than hdisp/).waitFor();
  expect(await readout(page, 'Field rate')).toBe('86.958 Hz');
  expect(await accessibilityFaults(page)).toEqual([]);
});
