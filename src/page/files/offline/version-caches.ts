/**
 * Stores each version of the page in a cache of its own. The page's HTML goes in last, and marks a cache as complete.
 */
import { isPageOf, PAGE_FILE, type PageBuild } from './build.ts';

/** Earlier versions are kept because a tab that is still open on one goes on fetching its files. */
const VERSIONS_KEPT = 3;
const ANY_HEADERS = { ignoreVary: true };

const isNamedByContent = (path: string): boolean => path.startsWith('assets/');
/** The page works without its fonts, icon and licences, and some hosts refuse such kinds of file. */
const isNeeded = (path: string): boolean => isNamedByContent(path) && !path.endsWith('.woff2');

async function sha256(bytes: ArrayBuffer): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/**
 * Returns a copy of a response if it is the build's own file, and not a login page, an error page or a partial upload.
 */
async function verified(build: PageBuild, path: string, answer?: Response): Promise<Response | undefined> {
  if (!answer?.ok) return undefined;
  const bytes = await answer.arrayBuffer();
  const isRight =
    path === PAGE_FILE ? isPageOf(build, new TextDecoder().decode(bytes)) : (await sha256(bytes)) === build.files[path];
  // It must be a copy, because a browser refuses to open a page from a response that was redirected.
  return isRight ? new Response(bytes, answer) : undefined;
}

export class VersionCaches {
  private readonly scope: string;
  /** The prefix includes the scope, because copies of the page under other paths share the same cache storage. */
  private readonly prefix: string;

  /** `scope` is the address of the page's folder. */
  constructor(scope: string) {
    this.scope = scope;
    this.prefix = `flyback ${scope} `;
  }

  /** Stores a whole version, or throws and leaves every cache that was there as it was. */
  async keep(build: PageBuild): Promise<void> {
    const obtain = async (path: string): Promise<{ path: string; file?: Response }> => {
      const file = this.obtain(build, path);
      return { path, file: await (isNeeded(path) ? file : file.catch(() => undefined)) };
    };
    const paths = Object.keys(build.files).filter((path) => path !== PAGE_FILE);
    const [page, parts] = await Promise.all([this.obtain(build, PAGE_FILE), Promise.all(paths.map(obtain))]);
    const name = this.prefix + build.version;
    const isNew = !(await caches.has(name));
    const cache = await caches.open(name);
    try {
      await Promise.all(parts.map(({ path, file }) => file && cache.put(this.scope + path, file)));
      await cache.put(this.scope + PAGE_FILE, page);
    } catch (error) {
      // Half a version would only take room from the user's work.
      if (isNew && !(await this.page(build))) await caches.delete(name);
      throw error;
    }
  }

  /** Takes a correct copy of a file from our caches, the browser's HTTP cache or the host, in that order. */
  private async obtain(build: PageBuild, path: string): Promise<Response> {
    const address = this.scope + path;
    const known = await verified(build, path, await this.part(build, path));
    if (known) return known;
    const usual = isNamedByContent(path) ? await verified(build, path, await fetch(address)) : undefined;
    if (usual) return usual;
    const answer = await fetch(address, { cache: 'reload' });
    const fresh = await verified(build, path, answer);
    if (fresh) return fresh;
    throw new Error(
      answer.ok ? `The host sent a wrong copy of ${path}.` : `The host refused ${path} (status ${answer.status}).`,
    );
  }

  private inCache(cacheName: string, path: string): Promise<Response | undefined> {
    return caches.match(this.scope + path, { ...ANY_HEADERS, cacheName });
  }

  /** Returns the names of this page's caches, oldest first. */
  private async names(): Promise<string[]> {
    return (await caches.keys()).filter((name) => name.startsWith(this.prefix));
  }

  /** Returns a version's HTML, if the whole version is stored. */
  page({ version }: PageBuild): Promise<Response | undefined> {
    return this.inCache(this.prefix + version, PAGE_FILE);
  }

  /** Returns a file of this build. A file that is named by its content may also come from another build. */
  async part({ version }: PageBuild, path: string): Promise<Response | undefined> {
    const own = await this.inCache(this.prefix + version, path);
    if (own || !isNamedByContent(path)) return own;
    for (const name of await this.names()) {
      const file = await this.inCache(name, path);
      // A cache that was filled without checks may hold an error page under a script's name.
      if (file && !file.headers.get('Content-Type')?.includes('text/html')) return file;
    }
    return undefined;
  }

  /** Deletes all that is older than the last few whole versions. */
  async dropOld({ version }: PageBuild): Promise<void> {
    const others = (await this.names()).filter((name) => name !== this.prefix + version);
    let wholeCount = 1;
    for (const name of others.reverse()) {
      if (wholeCount >= VERSIONS_KEPT) await caches.delete(name);
      else if (await this.inCache(name, PAGE_FILE)) wholeCount++;
    }
  }
}
