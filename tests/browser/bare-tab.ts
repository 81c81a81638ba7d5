/**
 * One tab of a Chromium that Playwright does not drive. Playwright turns the back/forward cache off, and does not
 * support a page that is revived from it.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findBrowser } from './find-browser.ts';

const FLAGS = [
  '--headless',
  '--no-sandbox',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-dev-shm-usage',
  '--force-prefers-reduced-motion',
  '--window-size=1366,768',
  '--remote-debugging-pipe',
];

/** The DevTools protocol over a pipe is JSON, with a zero byte after each message. */
function connect(input, output) {
  const waiting = [];
  let rest = '';
  output.setEncoding('utf8').on('data', (chunk) => {
    const messages = (rest + chunk).split('\0');
    rest = messages.pop();
    for (const { id, result } of messages.map((text) => JSON.parse(text))) waiting[id]?.(result);
  });
  return (method, params, sessionId) =>
    new Promise((resolve) => {
      input.write(`${JSON.stringify({ id: waiting.push(resolve) - 1, method, params, sessionId })}\0`);
    });
}

/** The browser is closed when the test ends. */
export async function openBareTab() {
  const profile = mkdtempSync(join(tmpdir(), 'flyback-'));
  const stdio = ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'];
  const browser = spawn(findBrowser(), [...FLAGS, `--user-data-dir=${profile}`, 'about:blank'], { stdio });
  const ended = once(browser, 'exit');
  const call = connect(browser.stdio[3], browser.stdio[4]);
  onTestFinished(async () => {
    void call('Browser.close');
    await ended;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }, 60_000);
  const { targetId } = await call('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await call('Target.attachToTarget', { targetId, flatten: true });
  const send = (method, params) => call(method, params, sessionId);
  /** Gives undefined if the script throws, or the page is between two documents. */
  const evaluate = async (expression) => (await send('Runtime.evaluate', { expression }))?.result.value;
  return { send, evaluate };
}
