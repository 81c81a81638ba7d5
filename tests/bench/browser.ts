/** Serves each version's built page, and opens it in Chromium at 1366x768 with no graphics card. */
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { findBrowser } from '../browser/find-browser.ts';
import { PAGES } from './folders.ts';
import { installMeter } from './page-meter.ts';
import { loadVersion } from './versions.ts';

const VIEWPORT = { width: 1366, height: 768 };
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.wasm': 'application/wasm' };

/** The server keeps the requests, because it alone sees those of every worker. */
async function serve(folder: string) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const path = join(folder, pathname === '/' ? 'index.html' : pathname);
    requests.push({ pathname, path, atMs: Date.now() });
    const bytes = await readFile(path).catch(() => undefined);
    response.writeHead(bytes ? 200 : 404, { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream' });
    response.end(bytes);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, requests };
}

/** A case's process ends with the case, and its servers with it. */
export async function startBrowser() {
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--enable-unsafe-swiftshader'] });
  const system = await browser.newBrowserCDPSession();

  /** Opens a version's page in a new profile. Gives undefined for a version that is missing. */
  async function open(name: keyof typeof PAGES, fragment = '') {
    const version = await loadVersion(name);
    if (!version) return undefined;
    const { url, requests } = await serve(PAGES[name]);
    const context = await browser.newContext({ viewport: VIEWPORT, serviceWorkers: 'block' });
    await context.addInitScript(`(${installMeter})(${version.readFrame})`);
    const page = await context.newPage();
    await page.goto(`${url}?renderer=canvas${fragment}`);
    await page.waitForSelector('main[data-workspace]');
    return new Tab(page, version, requests);
  }

  async function cpuSeconds() {
    const { processInfo } = await system.send('SystemInfo.getProcessInfo');
    return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  }

  /** Gives the result of some work, and the cores that all the browser's processes kept busy meanwhile. */
  async function withCores(work) {
    const [before, startMs] = [await cpuSeconds(), performance.now()];
    const result = await work();
    const seconds = (performance.now() - startMs) / 1000;
    return { result, cores: ((await cpuSeconds()) - before) / seconds };
  }

  return { open, withCores, close: () => browser.close() };
}

/** Makes a case's `measure` from a generator that is given a browser. */
export const inBrowser = (measure) =>
  async function* () {
    const browser = await startBrowser();
    try {
      yield* measure(browser);
    } finally {
      await browser.close();
    }
  };

class Tab {
  constructor(
    readonly page,
    private readonly version,
    readonly requests,
  ) {}

  /** Opens an experiment by a link, as a user would. The page is not loaded again, so its code stays compiled. */
  async follow(workspace: string, given): Promise<void> {
    const experiment = { program: '', settings: {}, pictures: {}, meshes: {}, view: {}, pausedAtNs: null, ...given };
    const link = await this.version.writeLink({ workspace, experiments: { [workspace]: experiment } });
    await this.page.evaluate((fragment) => {
      globalThis.meter.answers = [];
      location.hash = fragment;
    }, link);
    await this.page.waitForSelector(`main[data-workspace=${workspace}]`);
  }

  /** Opens an experiment on a paused page, and lets it run for a time. */
  async play(workspace: string, experiment, settlingMs: number): Promise<void> {
    await this.follow(workspace, experiment);
    await this.waitUntilRunning(true);
    await wait(settlingMs);
  }

  /** Leaves the page paused on an empty screen, so that it takes no time from another. */
  async pause(workspace: string): Promise<void> {
    await this.follow(workspace, { pausedAtNs: 0 });
    await this.waitUntilRunning(false);
  }

  close(): Promise<void> {
    return this.page.context().close();
  }

  private waitUntilRunning(isRunning: boolean) {
    const hasState = (wanted) => globalThis.meter.answers.at(-1)?.isRunning === wanted;
    return this.page.waitForFunction(hasState, isRunning, { polling: 20 });
  }
}
