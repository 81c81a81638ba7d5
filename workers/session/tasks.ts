/**
 * Work that may have to wait for another worker. A task is a generator that yields each promise for which it waits.
 * It is used in place of an async function because a task that never has to wait ends before `perform` returns. So the
 * same session is synchronous when all its machines are in one thread, and asynchronous when they are not.
 */

export type Task<Result> = Generator<Promise<unknown>, Result, unknown>;

/** A value from this thread, or the promise of one from another. */
export type Eventually<Value> = Value | Promise<Value>;

/** Use it with `yield*`, as `await` is used in an async function. */
export function* waitFor<Value>(value: Eventually<Value>): Task<Value> {
  return value instanceof Promise ? ((yield value) as Value) : value;
}

function resume<Result>(task: Task<Result>, answer?: unknown): Eventually<Result> {
  const next = task.next(answer);
  return next.done ? next.value : next.value.then((value) => resume(task, value));
}

/** Performs tasks one at a time, in the order in which they were given. A task that fails does not stop the next. */
export class TaskQueue {
  /** It settles when the last task has ended, and is null while no task is waiting. */
  private last: Promise<unknown> | null = null;

  perform<Result>(work: () => Task<Result>): Eventually<Result> {
    return this.call(() => resume(work()));
  }

  /** Calls a plain or an async function in its turn. */
  call<Result>(work: () => Eventually<Result>): Eventually<Result> {
    const result = this.last ? this.last.then(work) : work();
    if (result instanceof Promise) {
      const release = (): void => {
        if (this.last === ended) this.last = null;
      };
      const ended: Promise<void> = result.then(release, release);
      this.last = ended;
    }
    return result;
  }
}
