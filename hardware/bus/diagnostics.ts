import type { Place } from '../common/input-error.ts';

/** A diagnostic is a message about one place in a program. */
export interface Diagnostic extends Place {
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

const MAX_WARNINGS = 100;

/** Collects the warnings of a running program. Each line gets at most one, since a loop would repeat it. */
export class WarningLog {
  private readonly byLine = new Map<number, Diagnostic>();

  /** Returns the warnings in the order in which they arose. */
  get all(): Diagnostic[] {
    return [...this.byLine.values()];
  }

  add({ line, column }: Place, message: string): void {
    if (this.byLine.has(line) || this.byLine.size >= MAX_WARNINGS) return;
    this.byLine.set(line, { severity: 'warning', message, line, column });
  }
}
