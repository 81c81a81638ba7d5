/** A longer gap than this between two readings of the clock is a stall. */
export const LONGEST_GAP_MS = 70;

/** A limit on the computer's time. Each worker has its own clock, so a deadline is passed on as the time that is left. */
export class Deadline {
  private endMs = 0;

  constructor(private readonly readClockMs: () => number) {}

  allow(milliseconds: number): void {
    this.endMs = this.readClockMs() + milliseconds;
  }

  /** It is negative once the deadline has passed. */
  get leftMs(): number {
    return this.endMs - this.readClockMs();
  }

  /** Whether the time allowed, and this much more, is used up. */
  isOverdue(graceMs = 0): boolean {
    return this.leftMs + graceMs < 0;
  }

  /** Gives an `isOverdue` that does not count the first stall between its calls against the time allowed. */
  ignoringOneStall(): () => boolean {
    let hasStalled = false;
    let askedMs = this.readClockMs();
    return () => {
      const gapMs = this.readClockMs() - askedMs;
      askedMs += gapMs;
      if (gapMs > LONGEST_GAP_MS && !hasStalled) this.endMs += gapMs;
      hasStalled ||= gapMs > LONGEST_GAP_MS;
      return askedMs > this.endMs;
    };
  }
}
