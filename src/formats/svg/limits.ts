import { InputError } from '../../../hardware/common/input-error.ts';

export const MAX_SVG_CHARACTERS = 8_000_000;
export const MAX_SVG_DEPTH = 100;

/** These limit one whole drawing. A few lines of `use` can ask for billions, so the work is counted as it is done. */
export const SVG_LIMITS = {
  elements: 100_000,
  points: 2_000_000,
  crossings: 200_000,
  'style comparisons': 20_000_000,
  'edge comparisons': 200_000_000,
} as const;

/** Records the work that one import has done, and what it could not draw as a browser would. */
export class ImportLog {
  private readonly spent = new Map<string, number>();
  private readonly omissions = new Map<string, Set<object>>();

  spend(what: keyof typeof SVG_LIMITS, amount: number): void {
    const total = (this.spent.get(what) ?? 0) + amount;
    this.spent.set(what, total);
    if (total <= SVG_LIMITS[what]) return;
    const limit = SVG_LIMITS[what].toLocaleString('en');
    throw new InputError(`This drawing is too intricate: it needs more than ${limit} ${what}. Simplify it first.`);
  }

  /** A warning is counted once for each source, however often that source is drawn. */
  leaveOut(what: string, source: object = {}): void {
    this.omissions.set(what, (this.omissions.get(what) ?? new Set()).add(source));
  }

  leftOut(): string[] {
    return [...this.omissions].map(([what, { size }]) => (size > 1 ? `${what} (${size} times)` : what));
  }
}
