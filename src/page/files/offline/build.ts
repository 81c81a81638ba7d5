/** The build describes one version of the page like this, in the first line of the service worker. */
export interface PageBuild {
  readonly version: string;
  /** This maps each file's path, from the page's folder, to its SHA-256 in hexadecimal. */
  readonly files: Readonly<Record<string, string>>;
}

export const WORKER_FILE = 'service-worker.js';
export const PAGE_FILE = 'index.html';

export const writeBuildLine = (build: PageBuild): string => `const PAGE_BUILD = ${JSON.stringify(build)};\n`;

/** Throws if the script does not begin with a line from `writeBuildLine`. */
export const readBuildLine = (script: string): PageBuild =>
  JSON.parse(/^const PAGE_BUILD = (.*);/.exec(script)?.[1] ?? '');

/**
 * Returns whether HTML is the whole page of a build. A host may add to a page, so only the files that it names are
 * compared.
 */
export function isPageOf({ files }: PageBuild, html: string): boolean {
  const named = [...html.matchAll(/"\.\/(assets\/[^"]+)"/g)].map(([, path]) => path);
  return html.includes('</html>') && named.some((path) => path.endsWith('.js')) && named.every((path) => path in files);
}
