import type { Nanoseconds } from '../common/units.ts';

/** Converts between dots and the machine's whole nanoseconds with one multiplication, so errors do not add up. */
export class DotClock {
  constructor(
    private readonly dotNs: Nanoseconds,
    private readonly epochNs: Nanoseconds = 0,
    private readonly epochPosition = 0,
  ) {}

  /** The first whole nanosecond of a dot. */
  timeOf(dot: number): Nanoseconds {
    return this.epochNs + Math.ceil((dot - this.epochPosition) * this.dotNs);
  }

  /** The dot in progress. It agrees with `timeOf` even where rounding would not. */
  dotAt(timeNs: Nanoseconds): number {
    const dot = Math.floor(this.epochPosition + (timeNs - this.epochNs) / this.dotNs);
    if (this.timeOf(dot + 1) <= timeNs) return dot + 1;
    return this.timeOf(dot) > timeNs ? dot - 1 : dot;
  }

  /** The dot in progress, with its fraction. */
  positionAt(timeNs: Nanoseconds): number {
    const dot = this.dotAt(timeNs);
    const fraction = (timeNs - this.epochNs) / this.dotNs - (dot - this.epochPosition);
    return dot + Math.min(0.999, Math.max(0, fraction));
  }

  /** A clock of another rate that takes over at an instant. */
  changedTo(dotNs: Nanoseconds, nowNs: Nanoseconds): DotClock {
    return new DotClock(dotNs, nowNs, this.positionAt(nowNs));
  }
}
