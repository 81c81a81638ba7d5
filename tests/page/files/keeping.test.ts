import { IDBObjectStore } from 'fake-indexeddb';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Profile } from './model-browser.ts';

afterEach(() => vi.restoreAllMocks());

async function tabWith(program) {
  const profile = new Profile();
  const tab = await profile.openTab();
  await tab.write(program);
  return { profile, tab };
}

/** Fails each write as Firefox does: as the error of its request, which then aborts the transaction. */
function failWrites(name) {
  return vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function () {
    const operation = () => {
      throw new DOMException('On purpose', name);
    };
    return this.transaction._execRequestAsync({ operation, source: this });
  });
}

describe('pages that start from one work', () => {
  it('lists one work however often its tab is reloaded', async () => {
    const { profile, tab } = await tabWith('one');
    for (const program of ['two', 'three']) {
      await tab.visit();
      tab.type(program);
    }
    await tab.visit();
    expect([tab.program, await profile.listed()]).toEqual(['three', ['three']]);
  });

  it('shows the tab’s newest work after Back, and after Forward', async () => {
    const { profile, tab } = await tabWith('older');
    await tab.visit();
    await tab.write('newer');
    await tab.go(-1);
    expect(tab.program).toBe('newer');
    await tab.write('newest');
    await tab.go(1);
    expect([tab.program, await profile.listed()]).toEqual(['newest', ['newest']]);
  });

  it('brings a page that only read the work up to date', async () => {
    const { tab } = await tabWith('older');
    await tab.visit();
    await tab.go(-1);
    await tab.write('newer');
    await tab.go(1);
    expect(tab.program).toBe('newer');
  });

  it('catches up although the revived page’s machine moves meanwhile', async () => {
    const { profile, tab } = await tabWith('older');
    await tab.visit();
    await tab.write('newer');
    await tab.revive(-1);
    await new Promise(setImmediate);
    tab.code.updateExperiment({ pausedAtNs: 5 });
    await profile.pass(500);
    expect([tab.program, tab.notices, await profile.listed()]).toEqual(['newer', '', ['newer']]);
  });

  it('catches up with a change that the page being left writes late', async () => {
    const { profile, tab } = await tabWith('older');
    await tab.visit();
    tab.type('newer');
    const [revived, left] = tab.history;
    tab.at = 0;
    revived.isFrozen = false;
    revived.send('pageshow', { persisted: true });
    await profile.settle();
    left.send('pagehide');
    await profile.pass(1000);
    expect(tab.program).toBe('newer');
  });

  it('keeps both if a revived page is changed before it has caught up', async () => {
    const { profile, tab } = await tabWith('older');
    await tab.visit();
    await tab.write('newer');
    await tab.revive(-1);
    await tab.write('older, changed');
    expect([tab.program, await profile.listed()]).toEqual(['older, changed', ['older, changed', 'newer']]);
    expect(tab.notices).toContain('You have other work in Beam');
  });

  it('keeps both when a tab is copied while it is away from Flyback', async () => {
    const { profile, tab } = await tabWith('shared');
    await tab.leave();
    const copy = await profile.openTab(tab);
    await tab.go(0);
    await tab.write('original');
    await copy.write('copy');
    expect(await profile.listed()).toEqual(['copy', 'original']);
  });

  it('leaves the original’s work alone when a copy of its tab is reloaded and changed', async () => {
    const { profile, tab } = await tabWith('original');
    const copy = await profile.openTab(tab);
    await copy.visit();
    await copy.write('copy');
    expect(await profile.listed()).toEqual(['copy', 'original']);
  });

  it('does not delete a work that has changed since Open listed it', async () => {
    const { profile, tab } = await tabWith('listed');
    const other = await profile.openTab();
    const [copies] = await other.code.ownRecords();
    await tab.write('changed');
    await other.code.discard(copies);
    expect(await profile.listed()).toEqual(['changed']);
  });

  it('saves on when the clock is put back', async () => {
    const { profile, tab } = await tabWith('before');
    profile.nowMs -= 3_600_000;
    await tab.write('after');
    await (await profile.openTab()).write('another tab');
    expect((await profile.listed()).sort()).toEqual(['after', 'another tab']);
    expect((await profile.openTab()).program).toBe('another tab');
  });

  it('loses no line in any order of typing, visits, Back, Forward and copied tabs', async () => {
    const moves = fc.constantFrom('type', 'type', 'wait', 'visit', 'back', 'forward', 'copy', 'copy away', 'new tab');
    const scripts = fc.array(fc.tuple(moves, fc.nat(5)), { minLength: 8, maxLength: 20 });
    const property = fc.asyncProperty(scripts, async (script) => {
      const profile = new Profile();
      const [tabs, typed] = [[await profile.openTab()], []];
      for (const [move, which] of script) {
        const tab = tabs[which % tabs.length];
        if (move === 'type') typed.push(`line${typed.length}`);
        if (move === 'type') tab.type(`${tab.program} ${typed.at(-1)}`);
        if (move === 'wait') await profile.pass(250 * which);
        if (move === 'visit') await tab.visit();
        if (move === 'back' && tab.at > 0) await tab.revive(-1);
        if (move === 'forward' && tab.history[tab.at + 1]) await tab.revive(1);
        if (move === 'copy away') await tab.leave();
        if (move.startsWith('copy')) tabs.push(await profile.openTab(tab));
        if (move === 'copy away') await tab.revive(0);
        if (move === 'new tab') tabs.push(await profile.openTab());
      }
      await profile.pass(500);
      expect((await profile.listed()).join(' ').split(' ')).toEqual(expect.arrayContaining(typed));
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('a slow store', () => {
  async function slowTab() {
    const { profile, tab } = await tabWith('mine');
    profile.silenceStore();
    await tab.visit();
    await profile.pass(5000);
    return { profile, tab };
  }

  it('is not called blocked, and its work appears when it answers', async () => {
    const { profile, tab } = await slowTab();
    expect([tab.program, tab.notices]).toEqual(['default', expect.stringContaining('has not answered yet')]);
    tab.code.updateExperiment({ view: { speed: 2 } });
    await profile.pass(500);
    await profile.wakeStore();
    expect([tab.program, tab.notices]).toEqual(['mine', '']);
    expect((await profile.openTab()).program).toBe('mine');
  });

  it('keeps the tab’s place if the page is reloaded before it answers', async () => {
    const { profile, tab } = await slowTab();
    profile.waiting = null;
    await (await profile.openTab()).write('another tab');
    await tab.visit();
    expect(tab.program).toBe('mine');
  });

  it('does not replace what was typed meanwhile, and offers the saved work', async () => {
    const { profile, tab } = await slowTab();
    await tab.write('meanwhile');
    expect(tab.page.send('beforeunload')).toBe(false);
    await profile.wakeStore();
    expect([tab.program, await profile.listed()]).toEqual(['meanwhile', ['meanwhile', 'mine']]);
    tab.code.notices.value.at(-1).action.run();
    await profile.settle();
    expect(tab.program).toBe('mine');
  });

  it('does not end a lesson when it answers', async () => {
    const { profile, tab } = await slowTab();
    await tab.code.showLessonExperiment({ ...tab.code.experiment.value, program: 'lesson' }, 'beam');
    await profile.wakeStore();
    expect(tab.program).toBe('lesson');
    await tab.code.openWorkspace('beam');
    expect(tab.program).toBe('mine');
  });
});

describe('the work that a new tab starts from', () => {
  it('is never an example that a workspace opened by itself', async () => {
    const { profile, tab } = await tabWith('beam');
    const other = await profile.openTab();
    await other.code.openWorkspace('colour');
    await other.write('colour');
    await tab.code.openWorkspace('colour');
    await profile.pass(500);
    expect([tab.program, (await profile.openTab()).program]).toEqual(['default', 'colour']);
  });

  it('is an example that the user chose', async () => {
    const { profile, tab } = await tabWith('mine');
    await profile.pass(10);
    await tab.code.replaceExperiment({ ...tab.code.experiment.value, program: 'example' });
    await profile.pass(500);
    expect([(await profile.openTab()).program, await profile.listed()]).toEqual(['example', ['mine']]);
  });

  it('is not older work that reached the store later', async () => {
    const { profile, tab } = await tabWith('first');
    const other = await profile.openTab();
    tab.type('older');
    other.type('newer');
    await other.leave();
    await profile.pass(500);
    expect((await profile.openTab()).program).toBe('newer');
  });
});

describe('a store that fails', () => {
  it.each([
    ['QuotaExceededError', /storage is full/],
    ['SecurityError', /storage is blocked/],
    ['UnknownError', /storage failed \(UnknownError\)/],
  ])('names the cause of a request’s %s, until saving works again', async (name, notice) => {
    const { profile, tab } = await tabWith('saved');
    const failure = failWrites(name);
    await tab.write('refused');
    expect(tab.notices).toMatch(notice);
    failure.mockRestore();
    await tab.write('taken');
    expect([tab.notices, await profile.listed()]).toEqual(['', ['taken']]);
  });

  it('still shows the newest text after a reload while it is full', async () => {
    const { profile, tab } = await tabWith('saved');
    const failure = failWrites('QuotaExceededError');
    for (const program of ['refused', 'refused again']) {
      await tab.write(program);
      await tab.visit();
      expect(tab.program).toBe(program);
    }
    failure.mockRestore();
    expect((await profile.openTab()).program).toBe('refused again');
  });
});

it('asks for persistent storage once, when there is first work to lose', async () => {
  const profile = new Profile();
  const persist = vi.fn(async () => false);
  profile.navigator.storage = { persist, persisted: async () => false };
  const tab = await profile.openTab();
  await profile.pass(500);
  expect(persist).not.toHaveBeenCalled();
  await tab.write('one');
  await tab.write('two');
  expect(persist).toHaveBeenCalledOnce();
});
