import { type Remote, wrap } from 'comlink';
import { InputError } from '../../../hardware/common/input-error.ts';
import { PACKER } from './packer.ts';

/**
 * Packs or unpacks in a worker, so that the tube keeps running. If no worker can be started, the page does it itself.
 */
export async function packAside<Result>(
  job: (packer: Remote<typeof PACKER> | typeof PACKER) => Promise<Result>,
): Promise<Result> {
  const worker = new Worker(new URL('./packer.worker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise((resolve) => worker.addEventListener('error', resolve));
  try {
    return await Promise.race([job(wrap<typeof PACKER>(worker)), failure.then(() => job(PACKER))]);
  } catch (error) {
    // An error loses its class when it leaves a worker, but keeps its name.
    throw error instanceof Error && error.name === 'InputError' ? new InputError(error.message) : error;
  } finally {
    worker.terminate();
  }
}
