/** The versions that a case can race. Each is a bundle of its own, made from a file in versions/. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUNDLES, RELEASED } from './folders.ts';

export type VersionName = 'current' | 'plain' | 'released';

/** The released version is undefined where git does not have it. */
export async function loadVersion(name: VersionName) {
  if (name === 'released' && !existsSync(RELEASED)) return undefined;
  return import(/* @vite-ignore */ pathToFileURL(join(BUNDLES, `${name}.js`)).href);
}
