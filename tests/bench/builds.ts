/** Builds what the cases run: their own files, each version of the product, and each version's page. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { build } from 'vite';
import { kernels } from '../../src/build/kernel-plugin.ts';
import { BUNDLES, PAGES, RELEASED } from './folders.ts';

const RELEASED_COMMIT = 'fbdb949e8cdccda2774779583017f0a85c81bb9d';
const RELEASED_PATHS = ['hardware', 'workers', 'src', 'package.json', 'tsconfig.json', 'vite.config.ts'];

export const NO_HISTORY =
  `Git cannot find the released commit, ${RELEASED_COMMIT.slice(0, 7)}, so nothing is compared with it. ` +
  'Run the bench in a clone with its whole history: `git fetch --unshallow` completes a shallow one.';

/** Fills a folder under another name first, so that an interrupted run leaves no half of one to be used later. */
async function makeOnce(folder: string, fill: (partial: string) => unknown): Promise<void> {
  if (existsSync(folder)) return;
  const partial = `${folder}.partial`;
  rmSync(partial, { recursive: true, force: true });
  await fill(partial);
  renameSync(partial, folder);
}

/** Gives false where git or the commit is missing. */
export async function extractReleased(): Promise<boolean> {
  if (existsSync(RELEASED)) return true;
  const git = spawnSync('git', ['archive', '--format=zip', RELEASED_COMMIT, ...RELEASED_PATHS], { maxBuffer: 2 ** 28 });
  if (git.status !== 0) return false;
  await makeOnce(RELEASED, (folder) => {
    for (const [path, bytes] of Object.entries(unzipSync(git.stdout))) {
      if (path.endsWith('/')) continue;
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), bytes);
    }
  });
  return true;
}

/**
 * Bundles one file of tests/bench as the product is bundled, and gives the bundle's address.
 * No two bundles share any of our code, so none is slowed by what the compiler learns from another.
 */
export async function bundle(file: string): Promise<string> {
  const name = basename(file).replace(/ts$/, 'js');
  await build({
    configFile: false,
    logLevel: 'silent',
    publicDir: false,
    plugins: [kernels()],
    resolve: { alias: { released: RELEASED } },
    build: {
      ssr: true,
      outDir: BUNDLES,
      emptyOutDir: false,
      target: 'node20',
      rolldownOptions: { input: join('tests/bench', file), output: { topLevelVar: false, entryFileNames: name } },
    },
  });
  return pathToFileURL(join(BUNDLES, name)).href;
}

export async function buildPages(): Promise<void> {
  await build({ logLevel: 'error' });
  if (!existsSync(RELEASED)) return;
  const released = { configFile: join(RELEASED, 'vite.config.ts'), root: join(RELEASED, 'src/app') };
  await makeOnce(PAGES.released, (outDir) => build({ ...released, logLevel: 'error', build: { outDir } }));
}
