/** The built page, served from a sub-path as a static host would, and a real Chromium to open it in. */
import { chromium } from 'playwright-core';
import { preview } from 'vite';
import { findBrowser } from './find-browser.ts';

export const LAPTOP = { width: 1366, height: 768 };
export const PROJECTOR = { width: 1920, height: 1080 };
export const PHONE = { width: 390, height: 844 };

/** The page draws the flash limit's seed as one random 32-bit number. Other uses of randomness are left alone. */
function seedFlashLimit() {
  const original = crypto.getRandomValues.bind(crypto);
  crypto.getRandomValues = (array) =>
    array instanceof Uint32Array && array.length === 1 ? array.fill(4) : original(array);
}

export async function startSite() {
  const server = await preview({
    base: '/course/flyback/',
    logLevel: 'error',
    preview: { host: '127.0.0.1', port: 20_000 + (process.pid % 20_000) },
  });
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--enable-unsafe-swiftshader'] });
  const [url] = server.resolvedUrls.local;
  /** Uncaught errors, console errors and requests to other hosts, from every page. */
  const problems = [];

  /** Opens an address such as `#colour` or `?embed#beam` in a new profile, with Playwright's context options. */
  async function open(address = '', options = {}) {
    const context = await browser.newContext({ viewport: LAPTOP, serviceWorkers: 'block', ...options });
    await context.addInitScript(seedFlashLimit);
    context.on('weberror', (error) => problems.push(error.error().stack));
    context.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    context.on('request', (request) => {
      if (/^https?:/.test(request.url()) && !request.url().startsWith(url)) problems.push(`Asked for ${request.url()}`);
    });
    const page = await context.newPage();
    await page.goto(url + address);
    await page.waitForSelector('main[data-workspace]');
    return page;
  }

  const closePages = () => Promise.all(browser.contexts().map((context) => context.close()));
  const stop = () => browser.close().then(() => server.close());
  return { url, browser, problems, open, closePages, stop };
}
