import { afterEach, beforeEach, expect, test, vi } from 'vitest';

/** A page's timers. While it is frozen the clock goes on and none fires, and on waking all that are overdue do. */
function fakePage() {
  const timers = new Set();
  let nowMs = 0;
  vi.stubGlobal('setTimeout', (callback, delayMs, ...rest) => {
    const timer = { dueMs: nowMs + delayMs, fire: () => callback(...rest) };
    timers.add(timer);
    return timer;
  });
  vi.stubGlobal('clearTimeout', (timer) => timers.delete(timer));
  function run(seconds) {
    for (const endMs = nowMs + 1000 * seconds; nowMs < endMs; nowMs += 100) {
      for (const timer of [...timers]) if (timer.dueMs <= nowMs && timers.delete(timer)) timer.fire();
    }
  }
  return { run, freeze: (seconds) => (nowMs += 1000 * seconds) };
}

class SilentWorker extends EventTarget {
  isTerminated = false;
  constructor() {
    super();
    workers.push(this);
  }
  postMessage(_message, ports) {
    for (const port of ports) port.close();
  }
  terminate() {
    this.isTerminated = true;
  }
}

let [page, worker, workers, line, ask] = [];

beforeEach(async () => {
  vi.resetModules();
  workers = [];
  line = await import('../../../src/page/state/session/connection.ts');
  vi.stubGlobal('Worker', SilentWorker);
  line.connect();
  [page, worker, ask] = [fakePage(), line.connection.value.worker, line.ask];
});
afterEach(() => vi.unstubAllGlobals());

const never = () => new Promise(() => {});

test('a worker that is silent for 30 s is replaced', () => {
  ask(never);
  page.run(29.5);
  expect(worker.isTerminated).toBe(false);
  page.run(1);
  expect(worker.isTerminated).toBe(true);
});

test('the time for which the page was frozen is not silence', () => {
  ask(never);
  for (const workedSeconds of [1, 13, 13]) {
    page.freeze(3600);
    page.run(workedSeconds);
  }
  expect(worker.isTerminated).toBe(false);
  page.run(4);
  expect(worker.isTerminated).toBe(true);
});

test.each([
  ['silence', () => ask(never) && page.run(31)],
  ['an error in the first', () => workers[0].dispatchEvent(new Event('error'))],
  ['an error in the second', () => workers[1].dispatchEvent(new Event('error'))],
])('with two workers, %s ends both and starts the first again', (_name, fail) => {
  expect(line.startFollower()).not.toBeNull();
  expect(line.startFollower()).toBeNull();
  fail();
  expect(workers.map(({ isTerminated }) => isTerminated)).toEqual([true, true, false]);
  expect(line.connection.value).toMatchObject({ worker: workers[2], follower: null });
});

test('a late answer ends the wait', async () => {
  const answer = ask(() => Promise.resolve('frame'));
  page.run(20);
  expect(await answer).toBe('frame');
  page.run(60);
  expect(worker.isTerminated).toBe(false);
});
