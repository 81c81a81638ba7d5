/** Opens the built page in Chromium with no graphics card, and measures it from outside. */
import { setTimeout as wait } from 'node:timers/promises';
import { LAPTOP, startSite } from '../browser/site.ts';

/** Runs in the page before any script of its own. */
function installMeter() {
  const meter = { ticks: 0, pictures: 0, firstPictureMs: 0, longestTaskMs: 0, simulatedNs: 0 };
  globalThis.meter = meter;
  let lastFrameMs = 0;
  const { drawImage } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.drawImage = function (...operands) {
    const frameMs = document.timeline.currentTime;
    if (frameMs !== lastFrameMs && (!meter.firstPictureMs || this.canvas.closest('.glass'))) {
      lastFrameMs = frameMs;
      meter.pictures++;
      meter.firstPictureMs ||= Date.now();
    }
    return drawImage.apply(this, operands);
  };
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) meter.longestTaskMs = Math.max(meter.longestTaskMs, duration);
  }).observe({ type: 'longtask' });
  globalThis.Worker = class extends Worker {
    constructor(...operands) {
      super(...operands);
      this.addEventListener('message', ({ data }) => {
        if (data.value?.tubes) meter.simulatedNs = data.value.nowNs;
      });
    }
  };
}

export async function withPages(use) {
  const site = await startSite();
  const system = await site.browser.newBrowserCDPSession();

  async function open(address, listen = () => undefined) {
    await site.closePages();
    const context = await site.browser.newContext({ viewport: LAPTOP, serviceWorkers: 'block' });
    await context.addInitScript(installMeter);
    listen(context);
    const page = await context.newPage();
    await page.goto(`${site.url}?renderer=canvas${address}`);
    await page.waitForSelector('main[data-workspace]');
    return page;
  }

  /** Of all the browser's processes together. */
  async function cpuSeconds() {
    const { processInfo } = await system.send('SystemInfo.getProcessInfo');
    return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  }

  /** The cores that the browser keeps busy. */
  async function cores(seconds = 4) {
    const before = await cpuSeconds();
    await wait(1000 * seconds);
    return ((await cpuSeconds()) - before) / seconds;
  }

  return use({ open, cores, site }).finally(site.stop);
}

/** Counts the browser's frames, and those in which a tube was drawn, once the page has had time to settle. */
export async function watchFrames(page, seconds = 4) {
  await wait(2500);
  return page.evaluate(async (seconds) => {
    const { meter } = globalThis;
    const nextFrame = () => new Promise(requestAnimationFrame);
    const startMs = await nextFrame();
    Object.assign(meter, { ticks: 0, pictures: 0, longestTaskMs: 0 });
    const startNs = meter.simulatedNs;
    let elapsedMs = 0;
    for (; elapsedMs < 1000 * seconds; meter.ticks++) elapsedMs = (await nextFrame()) - startMs;
    return {
      framesASecond: (1000 * meter.ticks) / elapsedMs,
      picturesASecond: (1000 * meter.pictures) / elapsedMs,
      longestTaskMs: meter.longestTaskMs,
      speed: (meter.simulatedNs - startNs) / 1e6 / elapsedMs,
    };
  }, seconds);
}

export const chooseExample = (page, id) => page.getByLabel('Example', { exact: true }).selectOption(id);
