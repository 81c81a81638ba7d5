import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const FILE_NAME = 'service-worker.js';

/** Builds the service worker beside the page, and tells it the page's files. */
export function offline(): Plugin {
  let publicFiles: string[] = [];
  return {
    name: 'flyback-offline',
    apply: 'build',
    enforce: 'post',
    configResolved({ publicDir }) {
      publicFiles = readdirSync(publicDir);
    },
    buildStart() {
      const id = fileURLToPath(new URL('./service-worker.ts', import.meta.url));
      this.emitFile({ type: 'chunk', id, fileName: FILE_NAME });
    },
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        const { [FILE_NAME]: worker, 'index.html': page } = bundle;
        if (worker.type !== 'chunk' || page.type !== 'asset') return this.error('The page was not built as expected.');
        const files = [...publicFiles, ...Object.keys(bundle).filter((name) => name !== FILE_NAME)].sort();
        const version = createHash('sha256').update(files.join()).update(page.source).update(worker.code).digest('hex');
        worker.code = `const PAGE_BUILD = ${JSON.stringify({ version: version.slice(0, 16), files })};\n${worker.code}`;
      },
    },
  };
}
