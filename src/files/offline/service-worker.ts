/**
 * Keeps the whole page for use offline. The page itself is asked of the network first, so a reload always brings the
 * newest version; every other file is named by its content, and so is never out of date.
 * It imports nothing, as some browsers run a service worker only as a plain script.
 */

/** The build fills this in. */
declare const PAGE_BUILD: { readonly version: string; readonly files: readonly string[] };

interface LastingEvent {
  waitUntil(work: Promise<unknown>): void;
}

/** TypeScript's own declarations for a service worker cannot be mixed with those for a page. */
interface Scope {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void>; matchAll(): Promise<{ postMessage(message: unknown): void }[]> };
  skipWaiting(): Promise<void>;
  oninstall(event: LastingEvent): void;
  onactivate(event: LastingEvent): void;
  onfetch(event: { readonly request: Request; respondWith(response: Promise<Response>): void }): void;
}

/** A tab that is still open on an earlier version goes on fetching its own parts. */
const VERSIONS_KEPT = 3;
/** A lecture hall's network may be there and yet not answer. */
const LONGEST_WAIT_MS = 3000;

const worker = self as unknown as Scope;
const { version, files } = PAGE_BUILD;
const { scope } = worker.registration;
/** Copies of the page under other paths share the same caches. */
const PREFIX = `flyback ${scope} `;
const PAGE = `${scope}index.html`;
const ANY_HEADERS = { ignoreVary: true };

async function install(): Promise<void> {
  const cache = await caches.open(PREFIX + version);
  const keep = async (address: string): Promise<void> => {
    const isNamedByContent = address.startsWith(`${scope}assets/`);
    const known = isNamedByContent ? await caches.match(address, ANY_HEADERS) : undefined;
    const response = known ?? (await fetch(address, { cache: isNamedByContent ? 'default' : 'no-cache' }));
    if (!response.ok) throw new Error(`${address} could not be fetched.`);
    // A fresh response, as a browser refuses to open a page from one that was redirected.
    await cache.put(address, new Response(response.body, response));
  };
  try {
    await Promise.all(files.map((file) => keep(scope + file)));
  } catch (error) {
    await caches.delete(PREFIX + version);
    throw error;
  }
  await worker.skipWaiting();
}

async function activate(): Promise<void> {
  const earlier = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + version);
  await Promise.all(earlier.slice(0, 1 - VERSIONS_KEPT).map((name) => caches.delete(name)));
  await worker.clients.claim();
  for (const client of await worker.clients.matchAll()) client.postMessage(files.map((file) => scope + file));
}

const kept = (address: string): Promise<Response | undefined> =>
  caches.match(address, { ...ANY_HEADERS, cacheName: PREFIX + version });

async function page(request: Request): Promise<Response> {
  const fetched = fetch(request, { cache: 'no-cache' });
  const silence = new Promise<undefined>((resolve) => setTimeout(resolve, LONGEST_WAIT_MS));
  const answer = await Promise.race([fetched.catch(() => undefined), silence]);
  return answer && answer.status < 500 ? answer : ((await kept(PAGE)) ?? fetched);
}

async function part(request: Request): Promise<Response> {
  return (await kept(request.url)) ?? (await caches.match(request.url, ANY_HEADERS)) ?? fetch(request);
}

worker.oninstall = (event) => event.waitUntil(install());
worker.onactivate = (event) => event.waitUntil(activate());
worker.onfetch = (event) => {
  const { method, url } = event.request;
  if (method !== 'GET' || !url.startsWith(scope)) return;
  const path = url.slice(scope.length).replace(/[?#].*/, '');
  // The folder may be shared with a course's other pages, which are left alone.
  if (path === '' || path === 'index.html') event.respondWith(page(event.request));
  else if (path.startsWith('assets/') || files.includes(path)) event.respondWith(part(event.request));
};
