/** The line to the worker, which is started again if it dies. */
import { signal } from '@preact/signals';
import { type Remote, wrap } from 'comlink';
import type { ExposedSession } from '../../../../workers/machine.worker.ts';
import { setAwakeTimeout } from '../awake-timeout.ts';
import { notify } from '../notices.ts';

/** The longest honest job, fitting a large photograph on a slow computer, takes well under this. */
const LONGEST_SILENCE_MS = 30_000;
const RESTARTS = { most: 3, withinMs: 20_000 };

interface Connection {
  readonly worker: Worker;
  readonly session: Remote<ExposedSession>;
  /** Ends each call that waits for an answer. */
  readonly waiting: Set<() => void>;
}

/** Null while a worker that keeps dying is left dead. */
export const connection = signal<Connection | null>(null);
let deathsMs: number[] = [];

export function connect(): void {
  const worker = new Worker(new URL('../../../../workers/machine.worker.ts', import.meta.url), { type: 'module' });
  const made = { worker, session: wrap<ExposedSession>(worker), waiting: new Set<() => void>() };
  worker.addEventListener('error', (event) => replace(made, event.message || 'it could not be started'));
  connection.value = made;
}

function replace(dead: Connection, cause: string): void {
  if (dead !== connection.peek()) return;
  dead.worker.terminate();
  for (const end of dead.waiting) end();
  const nowMs = performance.now();
  deathsMs = [...deathsMs.filter((timeMs) => nowMs - timeMs < RESTARTS.withinMs), nowMs];
  if (deathsMs.length <= RESTARTS.most) {
    notify(`The machine stopped (${cause}), and was started again with your work.`);
    connect();
    return;
  }
  connection.value = null;
  notify(`The machine keeps stopping (${cause}). Your work is kept, and the next change to it starts the machine.`, {
    kind: 'error',
  });
}

/** Calls the session. Gives undefined if the worker is dead, or dies before it answers. */
export function ask<Answer>(call: (session: Remote<ExposedSession>) => Promise<Answer>): Promise<Answer | undefined> {
  const current = connection.peek();
  if (!current) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const cancelWatchdog = setAwakeTimeout(() => replace(current, 'it did not answer'), LONGEST_SILENCE_MS);
    const end = (answer?: Answer): void => {
      cancelWatchdog();
      current.waiting.delete(end);
      resolve(answer);
    };
    current.waiting.add(end);
    call(current.session).then(end, (error: Error) => replace(current, error.message));
  });
}
