import type { Place } from '../common/input-error.ts';

/** A message about one place in a program. */
export interface Diagnostic extends Place {
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

const MAX_WARNINGS = 100;

/** What the user should know about a running program. A loop repeats itself, so each line gets one warning at most. */
export class WarningLog {
  private readonly byLine = new Map<number, Diagnostic>();

  /** In the order in which they arose. */
  get all(): Diagnostic[] {
    return [...this.byLine.values()];
  }

  add({ line, column }: Place, message: string): void {
    if (this.byLine.has(line) || this.byLine.size >= MAX_WARNINGS) return;
    this.byLine.set(line, { severity: 'warning', message, line, column });
  }
}
