import { proxy, wrap } from 'comlink';
import { InputError } from '../../../hardware/common/input-error.ts';
import type { Opened, OpenOptions } from '../../formats/open.ts';
import { openPicture } from '../../formats/pictures/open-picture.ts';
import { MAX_PROJECT_BYTES } from '../../formats/project.ts';
import { notify } from '../state/notices.ts';
import type { Reader } from './reader.worker.ts';

/** A notice appears only if a file takes longer than this to open. */
const NOTICE_AFTER_MS = 600;

/** Reads a file in a worker of its own, so that the tube keeps running. Returns null if the user cancels. */
export async function readFile(file: File, screen: OpenOptions['screen']): Promise<Opened | null> {
  if (file.size > MAX_PROJECT_BYTES) throw new InputError(`It is larger than ${MAX_PROJECT_BYTES / 2 ** 20} MB.`);
  const worker = new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' });
  let timer: ReturnType<typeof setTimeout> | undefined;
  let withdraw = (): void => {};
  const interruption = new Promise<null>((resolve, reject) => {
    worker.onerror = () =>
      reject(new InputError('The file reader could not be started. Reload the page and try again.'));
    timer = setTimeout(() => {
      withdraw = notify(`Opening ${file.name}…`, {
        lasts: true,
        action: { label: 'Cancel', run: () => resolve(null) },
      });
    }, NOTICE_AFTER_MS);
  });
  try {
    const readPicture = proxy((bytes: Uint8Array) => openPicture(bytes));
    return await Promise.race([wrap<Reader>(worker)(file, screen, readPicture), interruption]);
  } finally {
    clearTimeout(timer);
    withdraw();
    worker.terminate();
  }
}
