/**
 * Finds by bisection the least whole number from `low` that passes a test, or returns `high` if none below it does. The
 * test must stay true once it is true.
 */
export function firstWhere(low: number, high: number, passes: (value: number) => boolean): number {
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
