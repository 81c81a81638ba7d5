import { expect, test } from 'vitest';
import { openBareTab } from './bare-tab.ts';
import { eventually, useSite } from './page.ts';

const site = useSite();
const EDITOR = 'document.querySelector(".cm-content")';

/**
 * Chromium throws a page out of its cache if a script has to run there, if a new service worker claims it, or if it
 * is in the middle of a transaction. This runs in each page, and takes chance out of all three.
 */
function keepCacheable() {
  // Comlink's clean-up would run whenever the next page happens to collect garbage.
  delete window.FinalizationRegistry;
  delete Navigator.prototype.serviceWorker;
  let openCount = 0;
  let isLeaving = false;
  const { transaction } = IDBDatabase.prototype;
  IDBDatabase.prototype.transaction = function (...given) {
    if (isLeaving) throw new DOMException('The page is leaving.', 'AbortError');
    const begun = transaction.apply(this, given);
    openCount++;
    for (const end of ['complete', 'abort']) begun.addEventListener(end, () => openCount--);
    return begun;
  };
  addEventListener('pageshow', () => (isLeaving = false));
  window.prepareToLeave = () => (isLeaving ||= openCount === 0);
}

test('a page that Back revives from the back/forward cache goes on from the newest work', async () => {
  const { send, evaluate } = await openBareTab();
  const shown = () => evaluate(`${EDITOR}?.textContent`);
  const isFirstPage = () => evaluate('"isFirstPage" in window');
  async function type(text) {
    await evaluate(`${EDITOR}.focus()`);
    await send('Input.dispatchKeyEvent', { type: 'keyDown', commands: ['selectAll'] });
    await send('Input.insertText', { text });
    await eventually(shown).toBe(text);
  }

  await send('Page.enable');
  await send('Page.addScriptToEvaluateOnNewDocument', { source: `(${keepCacheable})()` });
  await send('Page.navigate', { url: `${site.url}#beam` });
  await eventually(shown).toBeTruthy();
  await type('; older');
  await eventually(() => evaluate('window.isFirstPage = prepareToLeave()')).toBe(true);
  await send('Page.navigate', { url: `${site.url}?again#beam` });
  await eventually(isFirstPage).toBe(false);
  await eventually(shown).toBe('; older');
  await type('; newer');

  await evaluate('history.back()');
  await eventually(() => evaluate('location.search')).toBe('');
  expect(await isFirstPage()).toBe(true);
  await eventually(shown).toBe('; newer');
  await type('; newest');
  await send('Page.reload');
  await eventually(isFirstPage).toBe(false);
  await eventually(shown).toBe('; newest');
});
