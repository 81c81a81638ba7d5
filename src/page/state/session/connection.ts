/** The line to the session's worker, and the second worker that two tubes need. If either dies, both start again. */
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
  /** It runs the second machine, and is null while there is only one. Only the session talks to it. */
  follower: Worker | null;
  /** Ends each call that waits for an answer. */
  readonly waiting: Set<() => void>;
}

/** Null while a worker that keeps dying is left dead. */
export const connection = signal<Connection | null>(null);
let deathsMs: number[] = [];

export function connect(): void {
  const worker = new Worker(new URL('../../../../workers/machine.worker.ts', import.meta.url), { type: 'module' });
  const made: Connection = { worker, session: wrap<ExposedSession>(worker), follower: null, waiting: new Set() };
  replaceOnError(made, worker);
  connection.value = made;
}

/**
 * Starts the second worker, and gives the session's end of a line to it. Gives null if it is running already.
 * The page starts it, and not the first worker, so that the page hears of its errors and can end it at any time.
 */
export function startFollower(): MessagePort | null {
  const current = connection.peek();
  if (!current || current.follower) return null;
  current.follower = new Worker(new URL('../../../../workers/machine.worker.ts', import.meta.url), {
    type: 'module',
    name: 'follower',
  });
  replaceOnError(current, current.follower);
  const { port1, port2 } = new MessageChannel();
  current.follower.postMessage(null, [port1]);
  return port2;
}

/** Call it only once the session has let go of the second machine. */
export function stopFollower(): void {
  const current = connection.peek();
  if (!current) return;
  current.follower?.terminate();
  current.follower = null;
}

function replaceOnError(owner: Connection, worker: Worker): void {
  worker.addEventListener('error', (event) => replace(owner, event.message || 'it could not be started'));
}

function replace(dead: Connection, cause: string): void {
  if (dead !== connection.peek()) return;
  dead.worker.terminate();
  dead.follower?.terminate();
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

/**
 * Calls the session. Gives undefined if a worker is dead, or dies before the answer.
 * The session waits for the follower, so silence from either worker is silence here.
 */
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
