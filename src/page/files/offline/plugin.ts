import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { type PageBuild, WORKER_FILE, writeBuildLine } from './build.ts';

const sha256 = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

/** `contents` has every file of the page by its path, including the service worker's own code. */
export function describeBuild(contents: ReadonlyMap<string, string | Uint8Array>): PageBuild {
  const hashes = [...contents].map(([path, content]) => [path, sha256(content)]).sort();
  return {
    version: sha256(hashes.join()).slice(0, 16),
    files: Object.fromEntries(hashes.filter(([path]) => path !== WORKER_FILE)),
  };
}

/** Builds the service worker beside the page, and tells it the page's files. */
export function offline(): Plugin {
  let publicFiles: string[] = [];
  return {
    name: 'flyback-offline',
    apply: 'build',
    configResolved({ publicDir }) {
      publicFiles = readdirSync(publicDir);
    },
    buildStart() {
      const id = fileURLToPath(new URL('./service-worker.ts', import.meta.url));
      this.emitFile({ type: 'chunk', id, fileName: WORKER_FILE });
    },
    // The hashes are taken from the written files, because other plugins change them until then.
    writeBundle({ dir = '' }, bundle) {
      const paths = [...publicFiles, ...Object.keys(bundle)];
      const contents = new Map(paths.map((path) => [path, readFileSync(join(dir, path))]));
      writeFileSync(join(dir, WORKER_FILE), writeBuildLine(describeBuild(contents)) + contents.get(WORKER_FILE));
    },
  };
}
