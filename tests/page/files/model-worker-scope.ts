/** Runs the built service worker outside a browser, between a model of a static host and one of the Cache API. */
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join, sep } from 'node:path';
import { build } from 'vite';
import { offline } from '../../../src/page/files/offline/plugin.ts';

export const SCOPE = 'https://course.example/flyback/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** A small page, built as Flyback's is. Gives each file's text by its path. */
export async function buildRelease(name) {
  const root = mkdtempSync(join(tmpdir(), 'flyback-'));
  const sources = {
    'index.html': '<html><head><title>Flyback</title><script type="module" src="./main.js"></script></head></html>',
    'main.js': `import './main.css'; console.log('${name}'); import('./later.js');`,
    'later.js': `console.log('later ${name}');`,
    'main.css': 'p { background: url(./font.woff2) }',
    'font.woff2': 'font',
    'public/licenses.md': 'MIT',
  };
  mkdirSync(join(root, 'public'));
  for (const [path, text] of Object.entries(sources)) writeFileSync(join(root, path), text);
  const options = { configFile: false, logLevel: 'silent', base: './', build: { assetsInlineLimit: 0 } };
  await build({ ...options, root, plugins: [offline()] });
  const paths = readdirSync(join(root, 'dist'), { recursive: true }).filter(extname);
  const files = paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(join(root, 'dist', path), 'utf8')]);
  rmSync(root, { recursive: true });
  return Object.fromEntries(files);
}

export const answerOf = (text, type = 'text/html') => new Response(text, { headers: { 'Content-Type': type } });

class Caches {
  byName = new Map();
  isFull = false;

  keys = async () => [...this.byName.keys()];
  has = async (name) => this.byName.has(name);
  delete = async (name) => this.byName.delete(name);

  async open(name) {
    const cache = this.byName.get(name) ?? new Map();
    this.byName.set(name, cache);
    const put = async (address, answer) => {
      if (this.isFull) throw new DOMException('No room', 'QuotaExceededError');
      cache.set(address, [await answer.arrayBuffer(), { headers: answer.headers }]);
    };
    return { put };
  }

  async match(address, { cacheName } = {}) {
    const searched = cacheName ? [this.byName.get(cacheName)] : [...this.byName.values()];
    const found = searched.find((cache) => cache?.has(address))?.get(address);
    return found && new Response(...found);
  }
}

export class Site {
  caches = new Caches();
  /** What the worker has told the pages of its failures. */
  reports = [];
  timers = [];
  /** Gives the host's answer in place of a file, or nothing. It throws for a network that is down. */
  intercept = () => undefined;

  constructor(files) {
    this.files = files;
  }

  fetch = async (request, options = {}) => {
    const path = (request.url ?? request).slice(SCOPE.length) || 'index.html';
    const file = this.files[path];
    const usual = file === undefined ? new Response('', { status: 404 }) : answerOf(file, TYPES[extname(path)] ?? '');
    return this.intercept(path, options) ?? usual;
  };

  goOffline() {
    this.intercept = () => Promise.reject(new TypeError('Failed to fetch'));
  }

  /** Installs a worker, by default the host's. Gives false if that fails, which leaves the earlier one in charge. */
  async install(script = this.files['service-worker.js']) {
    const { caches, fetch, reports, timers } = this;
    const clients = { claim: async () => {}, matchAll: async () => [] };
    const self = { registration: { scope: SCOPE }, clients, skipWaiting: async () => {} };
    class BroadcastChannel {
      postMessage = (report) => reports.push(report);
    }
    const setTimeout = (run, _, value) => timers.push(() => run(value));
    const globals = { self, caches, fetch, BroadcastChannel, setTimeout };
    new Function(...Object.keys(globals), script)(...Object.values(globals));
    const send = (handler) => new Promise((waitUntil) => handler({ waitUntil }));
    try {
      await send(self.oninstall);
    } catch {
      return false;
    }
    await send(self.onactivate);
    this.worker = self;
    return true;
  }

  request(path) {
    return new Promise((respondWith) => {
      const waitUntil = (work) => Object.assign(this, { background: work });
      this.worker.onfetch({ request: new Request(SCOPE + path), respondWith, waitUntil });
    });
  }

  text = async (path) => (await this.request(path)).text();

  /** The one of these releases that a visit gets whole: its page, and every script and style. */
  async visit(releases) {
    const page = await this.text('');
    const [name, files] = Object.entries(releases).find(([, each]) => each['index.html'] === page) ?? [];
    if (!files) return page;
    for (const path of Object.keys(files).filter((each) => /^assets.*\.(js|css)$/.test(each))) {
      if ((await this.text(path).catch(() => null)) !== files[path]) return `${name} without ${path}`;
    }
    return name;
  }
}
