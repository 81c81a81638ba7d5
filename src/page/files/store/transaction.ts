/** Runs IndexedDB transactions, so that each fails with its true cause, and a long silence is noticed. */
import { computed, signal } from '@preact/signals';
import { createStore, promisifyRequest } from 'idb-keyval';

/** A busy disk may answer later than this, and some browsers that block storage never do. */
const LONGEST_SILENCE_MS = 4000;

const store = createStore('flyback', 'work');
const overdueCount = signal(0);

/** This is true while the store has left a transaction unanswered for too long. It may still answer. */
export const isStoreSilent = computed(() => overdueCount.value > 0);

type Act<Result> = (table: IDBObjectStore) => Result | Promise<Result>;

/**
 * It waits for `abort`, and not for `error` as idb-keyval's own writes do. Firefox reports a full store as the error
 * of one request, and that event reaches the transaction while the transaction's own error is still null.
 */
async function runToEnd<Result>(table: IDBObjectStore, act: Act<Result>): Promise<Result> {
  const { transaction } = table;
  const isCommitted = new Promise<boolean>((resolve) => {
    transaction.oncomplete = () => resolve(true);
    transaction.onabort = () => resolve(false);
  });
  try {
    const result = await act(table);
    if (await isCommitted) return result;
    throw new Error('It gave no reason.');
  } catch (error) {
    abort(transaction);
    await isCommitted;
    throw transaction.error ?? error;
  }
}

/** Undoes the first half of a change whose second half has failed. */
function abort(transaction: IDBTransaction): void {
  try {
    transaction.abort();
  } catch {
    // It has ended already.
  }
}

/**
 * Runs `act` as one transaction, so that no other page can write between its reading and its writing. `act` may await
 * only requests to the table, because the transaction ends as soon as none is pending.
 */
export async function transact<Result>(mode: IDBTransactionMode, act: Act<Result>): Promise<Result> {
  let isOverdue = false;
  const timer = setTimeout(() => {
    isOverdue = true;
    overdueCount.value++;
  }, LONGEST_SILENCE_MS);
  try {
    return await store(mode, (table) => runToEnd(table, act));
  } finally {
    clearTimeout(timer);
    if (isOverdue) overdueCount.value--;
  }
}

/** Reads with a single request. */
export const ask = <Answer>(request: (table: IDBObjectStore) => IDBRequest<Answer>): Promise<Answer> =>
  transact('readonly', (table) => promisifyRequest(request(table)));
