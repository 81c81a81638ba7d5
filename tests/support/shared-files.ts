/** Other people's files are not in the repository. Tests find them in a folder `shared` beside it, if there is one. */
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const SHARED = '../shared';
const ROOT = new URL('../../', import.meta.url);

/**
 * The path of a file or folder in `../shared`. Where it is missing, the calling test ends here, and the run lists it
 * as left out. This is the only way in which a test may skip.
 * @param context Vitest's context of the test. `test.for` passes it, and `test.each` does not.
 */
export function sharedPath(context, name) {
  const path = fileURLToPath(new URL(`${SHARED}/${name}`, ROOT));
  if (!existsSync(path)) context.skip(`${SHARED}/${name} is not here`);
  return path;
}

/** Whether `sharedPath` gave this reason for skipping. */
export const isMissingSharedFile = (reason) => reason?.startsWith(`${SHARED}/`) === true;
