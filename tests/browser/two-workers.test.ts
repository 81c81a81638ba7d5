import { expect, test } from 'vitest';
import { chooseExample, eventually, useSite } from './page.ts';

const site = useSite();

/** Keeps the state and both machines' instants from the last frame that a worker sent to the page. */
function watchFrames() {
  const { addEventListener } = Worker.prototype;
  Worker.prototype.addEventListener = function (...operands) {
    this.onmessage = ({ data: { value } }) => {
      if (value?.tubes) globalThis.latest = { state: value.state, ns: value.tubes.map(({ status }) => status.nowNs) };
    };
    addEventListener.apply(this, operands);
  };
}

test('two tubes have a worker each, on one clock, and one tube has one', async () => {
  const page = await site.open('#algorithms');
  await page.addInitScript(watchFrames);
  await page.evaluate(() => history.replaceState(null, '', '#compare'));
  await page.reload();
  await chooseExample(page, 'globe');
  const latest = () => page.evaluate(() => globalThis.latest ?? { ns: [] });
  const names = async () => (await Promise.all(page.workers().map((each) => each.evaluate('self.name')))).sort();
  await eventually(async () => (await latest()).ns[1]).toBeGreaterThan(0.5e9);
  expect(await names()).toEqual(['', 'follower']);

  // The second machine's pictures are made in the second worker, and its death is noticed.
  const follower = page.workers()[1];
  await follower.evaluate(() => {
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message, ...rest) {
      if (message.value?.shot?.tube) reportError(new Error('out of order'));
      postMessage.call(this, message, ...rest);
    };
  });
  await page.getByText(/The machine stopped .*out of order/).waitFor();
  await page.evaluate(() => delete globalThis.latest);
  await eventually(async () => (await latest()).ns[1]).toBeGreaterThan(0.2e9);
  expect([await names(), page.workers().includes(follower)]).toEqual([['', 'follower'], false]);
  // In play, each machine goes on to the end of its own refresh, and neither is given more than 70 ms at once.
  const running = await latest();
  expect(Math.abs(running.ns[0] - running.ns[1])).toBeLessThan(0.1e9);

  await page.keyboard.press('ArrowRight');
  await eventually(async () => (await latest()).state).toBe('paused');
  const { ns } = await latest();
  expect(ns[1]).toBe(ns[0]);

  await page.evaluate(() => location.assign('#beam'));
  await eventually(() => page.workers().length).toBe(1);
  expect(site.problems.splice(0).filter((problem) => !problem.includes('out of order'))).toEqual([]);
});
