/** Ten minutes of use, which must leave the page's memory where it was. */
import { setTimeout as wait } from 'node:timers/promises';
import { WORKSPACES } from '../../src/formats/project-schema.ts';
import { sum } from '../support/machines.ts';
import { inBrowser } from './browser.ts';
import { type Case, median } from './measure.ts';

const MINUTES = Number(process.env.SOAK_MINUTES ?? 10);
const MODES = ['1024x768@60', '64x48', '720x576i@50', '640x480@60'];

/** Visits every workspace, tries two of its examples, and ends on the first workspace as it began. */
async function tour(page, round) {
  for (const workspace of WORKSPACES.toReversed()) {
    await page.locator(`nav a[href="#${workspace}"]`).click();
    const examples = page.locator(`main[data-workspace=${workspace}]`).getByLabel('Example', { exact: true });
    await examples.waitFor();
    const ids = await examples.locator('option:enabled').evaluateAll((options) => options.map(({ value }) => value));
    for (const id of [ids[round % ids.length], ids[0]]) {
      await examples.selectOption(id);
      await wait(1000);
    }
  }
  for (const mode of MODES) {
    await page.getByLabel('Video mode').selectOption(mode);
    await wait(700);
  }
}

/** The heap and the array buffers of the page and its workers, after a collection, in megabytes. */
async function memoryOf(session, workers) {
  let replies = 0;
  const askWorker = (sessionId) => (method) =>
    new Promise((resolve) => {
      const id = ++replies;
      session.on('Target.receivedMessageFromTarget', function hear({ message }) {
        if (JSON.parse(message).id !== id) return;
        session.off('Target.receivedMessageFromTarget', hear);
        resolve(JSON.parse(message).result);
      });
      void session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method }) });
    });
  const parts = [];
  for (const ask of [(method) => session.send(method), ...[...workers].map(askWorker)]) {
    await ask('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await ask('Runtime.getHeapUsage');
    parts.push(usedSize / 2 ** 20, backingStorageSize / 2 ** 20);
  }
  return { parts, megabytes: sum(parts), nodes: (await session.send('Memory.getDOMCounters')).nodes };
}

async function* measureSoak(browser) {
  const { page } = await browser.open('current', '#beam');
  const session = await page.context().newCDPSession(page);
  const workers = new Set();
  session.on('Target.attachedToTarget', ({ sessionId }) => workers.add(sessionId));
  session.on('Target.detachedFromTarget', ({ sessionId }) => workers.delete(sessionId));
  await session.send('Target.setAutoAttach', { autoAttach: true, waitForDebuggerOnStart: false, flatten: false });
  const readings = [];
  for (const endMs = Date.now() + 60_000 * MINUTES; Date.now() < endMs || readings.length < 3; ) {
    await tour(page, readings.length);
    readings.push(await memoryOf(session, workers));
    console.log(
      `Tour ${readings.length}: ${readings
        .at(-1)
        .parts.map((part) => part.toFixed(1))
        .join(' + ')} MB`,
    );
  }
  // In the first third, code is still being loaded and compiled.
  const third = Math.floor(readings.length / 3);
  const [middle, last] = [readings.slice(third, 2 * third), readings.slice(-third)];
  const typical = (part, field) => median(part.map((reading) => reading[field]));
  const growth = (label, field) => ({
    label,
    value: typical(last, field) / typical(middle, field),
    unit: '×',
    atMost: 1.1,
  });
  yield* [
    { label: `heaps and buffers after ${readings.length} tours`, value: typical(last, 'megabytes'), unit: 'MB' },
    growth('the last third against the middle third', 'megabytes'),
    growth('the same for the page’s elements', 'nodes'),
  ];
}

export const cases: Case[] = [
  {
    name: 'soak',
    title: `${MINUTES} minutes of switching workspaces, examples and modes`,
    isOptional: true,
    needsPage: true,
    measure: inBrowser(measureSoak),
  },
];
