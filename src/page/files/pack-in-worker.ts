import { type Remote, wrap } from 'comlink';
import { revivedError } from '../../../hardware/common/input-error.ts';
import { PACKER } from './packer.ts';

/**
 * Packs or unpacks in a worker, so that the tube keeps running. If no worker can be started, the page does it itself.
 */
export async function packInWorker<Result>(
  job: (packer: Remote<typeof PACKER> | typeof PACKER) => Promise<Result>,
): Promise<Result> {
  const worker = new Worker(new URL('./packer.worker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise((resolve) => worker.addEventListener('error', resolve));
  try {
    return await Promise.race([job(wrap<typeof PACKER>(worker)), failure.then(() => job(PACKER))]);
  } catch (error) {
    throw revivedError(error);
  } finally {
    worker.terminate();
  }
}
