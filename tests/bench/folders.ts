/** Where the bench keeps what it builds. npm runs it from the project's root. */
import { resolve } from 'node:path';

export const BUNDLES = resolve('dist/bench/bundles');
export const PROFILES = resolve('dist/bench');
/** The source of the released commit. It never changes, so it and its page are kept from run to run. */
export const RELEASED = resolve('dist/bench/released');
export const PAGES = { current: resolve('dist/page'), released: resolve('dist/bench/released-page') };
