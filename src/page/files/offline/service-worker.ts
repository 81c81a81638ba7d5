/**
 * Keeps the whole page for use offline. The page itself is asked of the network first, so a reload brings the newest
 * version that is whole; every other file is named by its content, and so is never out of date.
 * It shares no module with the page, so that it is built as one plain script, which is all that some browsers run.
 */
import { isPageOf, PAGE_FILE, type PageBuild, readBuildLine, WORKER_FILE } from './build.ts';
import { VersionCaches } from './version-caches.ts';

/** The build fills this in. */
declare const PAGE_BUILD: PageBuild;

interface LastingEvent {
  waitUntil(work: Promise<unknown>): void;
}

interface FetchEvent extends LastingEvent {
  readonly request: Request;
  respondWith(response: Promise<Response>): void;
}

/** TypeScript's own declarations for a service worker cannot be mixed with those for a page. */
interface Scope {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void>; matchAll(): Promise<{ postMessage(message: unknown): void }[]> };
  skipWaiting(): Promise<void>;
  oninstall(event: LastingEvent): void;
  onactivate(event: LastingEvent): void;
  onfetch(event: FetchEvent): void;
}

/** A lecture hall's network may be there and yet not answer. */
const LONGEST_WAIT_MS = 3000;

const worker = self as unknown as Scope;
const { scope } = worker.registration;
const versions = new VersionCaches(scope);

function causeOf({ name, message }: Error): string {
  if (name === 'QuotaExceededError') return 'The browser’s storage is full.';
  return name === 'TypeError' ? 'The connection failed while the page was being copied.' : message;
}

async function install(): Promise<void> {
  try {
    await versions.keep(PAGE_BUILD);
  } catch (error) {
    // The browser gives a page no reason for a failed installation. register.ts listens on this channel.
    new BroadcastChannel(`flyback offline ${scope}`).postMessage(causeOf(error as Error));
    throw error;
  }
  await worker.skipWaiting();
}

async function activate(): Promise<void> {
  await versions.dropOld(PAGE_BUILD);
  await worker.clients.claim();
  const addresses = Object.keys(PAGE_BUILD.files).map((path) => scope + path);
  for (const client of await worker.clients.matchAll()) client.postMessage(addresses);
}

/** Returns whether the host's response should be shown in place of the stored version. */
async function isUsable(answer: Response): Promise<boolean> {
  // A redirect to a login, or a refusal, is for the user to see.
  if (!answer.ok) return answer.status < 500;
  const html = await answer.clone().text();
  if (isPageOf(PAGE_BUILD, html)) return true;
  // The user must also see a login page, or another site. A page that ends before its title is an unfinished upload.
  if (!html.includes('<title>Flyback')) return /<\/(title|body|html)>/i.test(html);
  // A host that is in the middle of an upload may have the new page and not yet its scripts.
  const newer = readBuildLine(await (await fetch(scope + WORKER_FILE, { cache: 'no-cache' })).text());
  if (!isPageOf(newer, html)) return false;
  if (!(await versions.page(newer))) await versions.keep(newer);
  return true;
}

async function page(event: FetchEvent): Promise<Response> {
  const fetched = fetch(event.request, { cache: 'no-cache' });
  const verdict = fetched.then(isUsable).catch(() => false);
  // A new version that is too slow for this visit is still fetched for the next.
  event.waitUntil(verdict);
  const kept = await versions.page(PAGE_BUILD).catch(() => undefined);
  if (!kept) return fetched;
  const silence = new Promise<false>((resolve) => setTimeout(resolve, LONGEST_WAIT_MS, false));
  return (await Promise.race([verdict, silence])) ? fetched : kept;
}

async function part(request: Request, path: string): Promise<Response> {
  return (await versions.part(PAGE_BUILD, path).catch(() => undefined)) ?? fetch(request);
}

worker.oninstall = (event) => event.waitUntil(install());
worker.onactivate = (event) => event.waitUntil(activate());
worker.onfetch = (event) => {
  const { method, url } = event.request;
  if (method !== 'GET' || !url.startsWith(scope)) return;
  const path = url.slice(scope.length).replace(/[?#].*/, '');
  // The folder may be shared with a course's other pages, which are left alone.
  if (path === '' || path === PAGE_FILE) event.respondWith(page(event));
  else if (path.startsWith('assets/') || Object.hasOwn(PAGE_BUILD.files, path))
    event.respondWith(part(event.request, path));
};
