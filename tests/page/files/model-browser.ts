/**
 * A browser profile with tabs, their history and a back/forward cache, around the page's real code for keeping work.
 * IndexedDB is fake-indexeddb. Time passes only when a test says so, and only for pages that are not frozen.
 */
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { build } from 'vite';

const [{ output }] = await build({
  configFile: false,
  logLevel: 'silent',
  build: {
    write: false,
    minify: false,
    lib: { entry: 'tests/page/files/page-entry.ts', formats: ['iife'], name: 'page' },
  },
});
const PAGE_CODE = `${output[0].code}; return page;`;

/** As in a browser, its items are its own enumerable properties. */
class Storage {
  getItem(key) {
    return this[key] ?? null;
  }
  setItem(key, value) {
    this[key] = value;
  }
  removeItem(key) {
    delete this[key];
  }
}

const nextTask = () => new Promise((resolve) => setImmediate(resolve));

export class Profile {
  nowMs = Date.UTC(2030, 0, 1);
  store = new IDBFactory();
  localStorage = new Storage();
  navigator = {};
  pages = [];
  /** While this is a list, requests to open the store wait in it. */
  waiting = null;

  indexedDB = {
    open: (name) => {
      const request = {};
      const answer = () => {
        const real = this.store.open(name);
        for (const type of ['upgradeneeded', 'success'])
          real.addEventListener(type, () => Object.assign(request, { result: real.result })[`on${type}`]());
      };
      if (this.waiting) this.waiting.push(answer);
      else answer();
      return request;
    },
  };

  silenceStore() {
    this.waiting = [];
  }

  async wakeStore() {
    for (const answer of this.waiting) answer();
    this.waiting = null;
    await this.pass(1000);
  }

  /** The store runs on the event loop alone, so it is at rest once a few turns pass with no transaction open. */
  async settle() {
    const isBusy = () => this.store._databases.get('flyback')?.transactions.some(({ _state }) => _state !== 'finished');
    for (let quietTurns = 0; quietTurns < 8; quietTurns = isBusy() ? 0 : quietTurns + 1) await nextTask();
  }

  async pass(ms) {
    await this.settle();
    this.nowMs += ms;
    for (const page of this.pages) if (!page.isFrozen) page.runTimers(ms);
    await this.settle();
  }

  /** @param original a tab to duplicate */
  async openTab(original) {
    const tab = new Tab(this, Object.assign(new Storage(), original?.sessionStorage));
    await tab.visit();
    return tab;
  }

  /** The programs that Open lists in a new tab, newest first. */
  async listed() {
    const works = await new Page(this, new Storage()).code.ownRecords();
    return works.map(([{ experiment }]) => experiment.program);
  }
}

class Page {
  events = new EventTarget();
  timers = new Set();
  isFrozen = false;

  constructor(profile, sessionStorage) {
    const { indexedDB, localStorage, navigator } = profile;
    const addEventListener = (...given) => this.events.addEventListener(...given);
    const setTimeout = (run, leftMs) => {
      const timer = { run, leftMs };
      this.timers.add(timer);
      return timer;
    };
    const globals = {
      ...{ indexedDB, IDBKeyRange, localStorage, sessionStorage, navigator, addEventListener, setTimeout },
      clearTimeout: (timer) => this.timers.delete(timer),
      document: { addEventListener },
      location: { search: '' },
      matchMedia: () => ({ matches: false, addEventListener() {} }),
      Date: Object.assign(class extends Date {}, { now: () => profile.nowMs }),
    };
    this.code = new Function(...Object.keys(globals), PAGE_CODE)(...Object.values(globals));
    profile.pages.push(this);
  }

  runTimers(ms) {
    for (const timer of [...this.timers]) {
      timer.leftMs -= ms;
      if (timer.leftMs <= 0 && this.timers.delete(timer)) timer.run();
    }
  }

  /** Gives false if the page objects. */
  send(type, details) {
    return this.events.dispatchEvent(Object.assign(new Event(type, { cancelable: true }), details));
  }
}

class Tab {
  history = [];
  at = -1;

  constructor(profile, sessionStorage) {
    Object.assign(this, { profile, sessionStorage });
  }

  get page() {
    return this.history[this.at];
  }

  get code() {
    return this.page.code;
  }

  get program() {
    return this.code.experiment.value.program;
  }

  get notices() {
    return this.code.notices.value.map(({ text }) => text).join('\n');
  }

  /** The change is not yet saved when this returns. */
  type(program) {
    this.profile.nowMs += 10;
    this.code.updateExperiment({ program });
  }

  async write(program) {
    this.type(program);
    await this.profile.pass(500);
  }

  async leave() {
    if (!this.page) return;
    this.page.send('pagehide');
    this.page.isFrozen = true;
    await this.profile.pass(10);
  }

  /** Opens Flyback again in this tab. The page that was there goes into the back/forward cache. */
  async visit() {
    await this.leave();
    this.history.splice(++this.at, Infinity, new Page(this.profile, this.sessionStorage));
    const { code } = this;
    void code.restoreProject().then(() => code.openWorkspace(code.project.value.workspace));
    await this.profile.settle();
  }

  /** Back is -1, and Forward 1. The page has not yet had time to read the store when this returns. */
  async revive(step) {
    await this.leave();
    this.at += step;
    this.page.isFrozen = false;
    this.page.send('pageshow', { persisted: true });
  }

  async go(step) {
    await this.revive(step);
    await this.profile.settle();
  }
}
