/** What the page costs besides its pictures: its processor time when nobody watches, and its download. */
import { readFileSync } from 'node:fs';
import { setTimeout as wait } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { inBrowser } from './browser.ts';
import type { Case } from './measure.ts';
import { MOVING_BARS } from './scenes.ts';

const MOST_IDLE_CORES = 0.1;
const MOST_SCRIPT_KB = 350;

async function* measureIdle(browser) {
  const tab = await browser.open('current', '#beam');
  const { page } = tab;
  async function settled(label, atMost) {
    await wait(1200);
    return { label, value: (await browser.withCores(() => wait(2000))).cores, unit: 'cores', atMost };
  }
  await tab.play('beam', { program: MOVING_BARS }, 0);
  yield await settled('moving bars at 640x480@60');
  await page.getByRole('button', { name: 'Pause', exact: true }).click();
  yield await settled('paused', MOST_IDLE_CORES);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  const session = await page.context().newCDPSession(page);
  const { windowId } = await session.send('Browser.getWindowForTarget');
  await session.send('Browser.setWindowBounds', { windowId, bounds: { windowState: 'minimized' } });
  yield await settled('running, with its window minimized', MOST_IDLE_CORES);
}

/** WebAssembly counts whether it lies inside a script or in a file of its own. A file that two workers load counts once. */
async function scriptKilobytes(tab): Promise<number> {
  const pictureMs = await (await tab.page.waitForFunction(() => globalThis.meter.firstPictureMs)).jsonValue();
  const scripts = tab.requests.filter(({ pathname, atMs }) => /\.(m?js|wasm)$/.test(pathname) && atMs <= pictureMs);
  if (!scripts.some(({ pathname }) => pathname.includes('worker'))) throw new Error('No worker’s script was seen.');
  const paths = new Set(scripts.map(({ path }) => path));
  return [...paths].reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0) / 1000;
}

async function* measureScript(browser) {
  for (const [label, fragment] of [
    ['the opening page', ''],
    ['Raster vs vector, with two tubes', '#compare'],
  ]) {
    const tab = await browser.open('current', fragment);
    yield { label, value: await scriptKilobytes(tab), unit: 'KB gzipped', atMost: MOST_SCRIPT_KB };
    await tab.close();
  }
}

export const cases: Case[] = [
  { name: 'page-idle', title: 'The browser’s processor time', needsPage: true, measure: inBrowser(measureIdle) },
  {
    name: 'page-script',
    title: 'Script and WebAssembly before the first picture, every worker’s included',
    needsPage: true,
    measure: inBrowser(measureScript),
  },
];
