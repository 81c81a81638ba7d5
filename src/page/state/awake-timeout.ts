/** One freeze can use up at most this much of the delay. */
const TICK_MS = 500;

/**
 * This is like `setTimeout`, but it counts only the time for which the page runs. Gives a function that cancels it.
 * When a frozen tab or a sleeping computer wakes, an overdue timer fires at once, before what it waits for has had any
 * time. So this counts short timers one after another, and a freeze uses up only one of them.
 */
export function setAwakeTimeout(onTimeout: () => void, delayMs: number): () => void {
  let timer: ReturnType<typeof setTimeout>;
  function wait(leftMs: number): void {
    timer = leftMs > TICK_MS ? setTimeout(wait, TICK_MS, leftMs - TICK_MS) : setTimeout(onTimeout, leftMs);
  }
  wait(delayMs);
  return () => clearTimeout(timer);
}
