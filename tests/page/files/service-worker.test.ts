import { describe, expect, it, vi } from 'vitest';
import { answerOf, buildRelease, SCOPE, Site } from './model-worker-scope.ts';

const releases = {};
for (const name of ['one', 'two', 'three', 'four']) releases[name] = await buildRelease(name);
const { one, two, three, four } = releases;
const pathIn = (files, start) => Object.keys(files).find((path) => path.startsWith(start));
const LOGIN = '<html><head><title>Sign in</title></head></html>';

async function installedSite() {
  const site = new Site(one);
  expect(await site.install()).toBe(true);
  return site;
}

async function visitOffline(site) {
  site.goOffline();
  return site.visit(releases).catch(() => 'nothing');
}

describe('an installation that fails', () => {
  it.each([
    ['the network is down', (site) => site.goOffline()],
    ['the storage is full', (site) => Object.assign(site.caches, { isFull: true })],
    ['the host wants a login', (site) => Object.assign(site, { intercept: () => answerOf(LOGIN) })],
  ])('leaves the version in use whole when it is installed again and %s', async (_, spoil) => {
    const site = await installedSite();
    spoil(site);
    await site.install();
    expect(await visitOffline(site)).toBe('one');
  });

  it('leaves no half of a new version behind, and gives the reason', async () => {
    const site = await installedSite();
    site.files = two;
    site.caches.isFull = true;
    expect([await site.install(), site.caches.byName.size]).toEqual([false, 1]);
    expect(site.reports).toEqual(['The browser’s storage is full.']);
  });

  it('names a script that the host refuses', async () => {
    const site = new Site(one);
    site.intercept = (path) => (path.includes('later') ? new Response('', { status: 403 }) : undefined);
    expect(await site.install()).toBe(false);
    expect(site.reports).toEqual([`The host refused ${pathIn(one, 'assets/later')} (status 403).`]);
  });
});

describe('a wrong answer', () => {
  it.each([
    ['HTML for a script', 'assets/later', () => answerOf(two['index.html'])],
    ['HTML with a script’s type', 'assets/later', () => answerOf(LOGIN, 'text/javascript')],
    ['half a script', 'assets/later', () => answerOf('console.lo', 'text/javascript')],
    ['a login for the page', 'index.html', () => answerOf(LOGIN)],
    ['the earlier version’s page', 'index.html', () => answerOf(one['index.html'])],
  ])('is not kept: %s', async (_, start, answer) => {
    const site = await installedSite();
    Object.assign(site, { files: two, intercept: (path) => (path.startsWith(start) ? answer() : undefined) });
    expect(await site.install()).toBe(false);
    expect(site.reports).toEqual([`The host sent a wrong copy of ${pathIn(two, start)}.`]);
    expect(await visitOffline(site)).toBe('one');
    site.intercept = () => undefined;
    await site.install();
    expect(await visitOffline(site)).toBe('two');
  });

  it('is not taken from the browser’s own cache', async () => {
    const site = new Site(one);
    site.intercept = (path, { cache }) => (path.includes('later') && cache !== 'reload' ? answerOf(LOGIN) : undefined);
    await site.install();
    expect(await visitOffline(site)).toBe('one');
  });

  it('is not carried over from an earlier version’s cache', async () => {
    const site = new Site(one);
    const earlier = await site.caches.open(`flyback ${SCOPE} earlier`);
    await earlier.put(SCOPE + pathIn(one, 'assets/later'), answerOf(LOGIN));
    await site.install();
    expect(await visitOffline(site)).toBe('one');
  });
});

it.each(['.md', '.woff2'])('works offline from a host that refuses %s files', async (extension) => {
  const site = new Site(one);
  site.intercept = (path) => (path.endsWith(extension) ? new Response('', { status: 404 }) : undefined);
  expect(await site.install()).toBe(true);
  expect(await visitOffline(site)).toBe('one');
});

it('works offline from a host that adds to its pages', async () => {
  const page = one['index.html'].replace('</head>', '<script src="/counter.js"></script></head>');
  const site = new Site({ ...one, 'index.html': page });
  await site.install();
  expect(await visitOffline(site)).toBe(page);
});

describe('a visit during an upload', () => {
  it('gets a whole version whichever of the new files have arrived, and the new one once all have', async () => {
    const changed = Object.keys(two).filter((path) => two[path] !== one[path]);
    expect(changed).toHaveLength(4);
    for (let arrived = 0; arrived < 2 ** changed.length; arrived++) {
      const paths = changed.filter((_, bit) => arrived & (1 << bit));
      const site = await installedSite();
      site.files = { ...one, ...Object.fromEntries(paths.map((path) => [path, two[path]])) };
      expect(await site.visit(releases), paths.join()).toBe(paths.length === changed.length ? 'two' : 'one');
    }
  });

  it.each([0, 10, 60, -9])('gets the kept version if the page is cut at character %i', async (length) => {
    const site = await installedSite();
    site.files = { ...two, 'index.html': two['index.html'].slice(0, length) };
    expect(await site.visit(releases)).toBe('one');
  });

  it('does not wait for a slow new version, which is ready for the next visit', async () => {
    const site = await installedSite();
    let deliver = () => {};
    const delivered = new Promise((resolve) => {
      deliver = resolve;
    });
    const slowly = (path) => delivered.then(() => answerOf(two[path], 'text/javascript'));
    Object.assign(site, { files: two, intercept: (path) => (path.includes('later') ? slowly(path) : undefined) });
    const visit = site.text('');
    await vi.waitUntil(() => site.timers.length > 0, 30_000);
    site.timers[0]();
    expect(await visit).toBe(one['index.html']);
    deliver();
    await site.background;
    site.files = { 'index.html': two['index.html'], 'service-worker.js': two['service-worker.js'] };
    site.intercept = () => undefined;
    expect(await site.visit(releases)).toBe('two');
  });
});

it('shows a login page or another site that has taken the address', async () => {
  const site = await installedSite();
  site.intercept = () => answerOf(LOGIN);
  expect(await site.visit(releases)).toBe(LOGIN);
});

it('keeps three versions, for the tabs that are still open on them', async () => {
  const site = await installedSite();
  for (const files of [two, three, four]) await Object.assign(site, { files }).install();
  site.goOffline();
  const isKept = (files) => site.request(pathIn(files, 'assets/later')).then(Boolean, () => false);
  expect(await Promise.all([one, two, three, four].map(isKept))).toEqual([false, true, true, true]);
});
