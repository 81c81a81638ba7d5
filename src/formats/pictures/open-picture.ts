import { signal } from '@preact/signals';
import { proxy, wrap } from 'comlink';
import { InputError, revivedError } from '../../../hardware/common/input-error.ts';
import type { Picture } from '../../../hardware/common/picture.ts';
import type { ReadInWorker } from './picture-worker.ts';

/** This is the progress of the picture that is being read, from 0 to 1. It is null while there is none. */
export const readingProgress = signal<number | null>(null);

/** Reads a picture for the page. It uses a worker of its own, because ending that frees all the decoder's memory. */
export async function openPicture(bytes: Uint8Array): Promise<Picture> {
  const worker = new Worker(new URL('./picture-worker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = () =>
      reject(new InputError('The picture reader could not be started. Reload the page and try again.'));
  });
  let isReading = true;
  // Progress reports use another message port than the result, and so may arrive after it.
  const onProgress = (share: number): void => {
    if (isReading) readingProgress.value = share;
  };
  onProgress(0);
  try {
    return await Promise.race([wrap<ReadInWorker>(worker)(bytes, proxy(onProgress)), failure]);
  } catch (error) {
    throw revivedError(error);
  } finally {
    isReading = false;
    readingProgress.value = null;
    worker.terminate();
  }
}
