import { MILLISECOND, type Nanoseconds } from '../../hardware/common/units.ts';

/** A gap longer than this is a stall, and the time beyond it is dropped: catching up would only stall again. */
const LONGEST_GAP_MS = 70;
/** The computer's time that one frame may take, which bounds how long Pause waits for an answer. */
const BUDGET_MS = 30;
/** The speed reached is averaged over about this much wall time. */
const AVERAGING_MS = 700;
const KEEPING_UP = 0.93;

/** Turns wall time into simulated time. Nothing else reads the wall clock. */
export class Pacer {
  /** Simulated seconds in a second. */
  speed = 1;
  private lastWallMs: number | null = null;
  private gapMs = 0;
  private restMs = 0;
  private deadlineMs = 0;
  private shareReached = 1;

  constructor(private readonly readClockMs: () => number) {}

  /** Begins a frame, and gives the simulated time that is due since the last. */
  due(wallMs: number): Nanoseconds {
    this.gapMs = Math.max(0, wallMs - (this.lastWallMs ?? wallMs));
    this.lastWallMs = wallMs;
    this.allow(BUDGET_MS + this.restMs / 2);
    return Math.min(this.gapMs, LONGEST_GAP_MS + this.restMs) * MILLISECOND * this.speed;
  }

  /** Ends a frame in which this much simulated time passed. */
  reached(durationNs: Nanoseconds): void {
    if (this.gapMs === 0) return;
    const share = durationNs / (this.gapMs * MILLISECOND * this.speed);
    // One long gap, such as a hidden tab, says nothing of the computer's speed.
    const weight = Math.min(this.gapMs, 40) / AVERAGING_MS;
    this.shareReached += (Math.min(1, share) - this.shareReached) * weight;
  }

  /** The next frame is meant to come this late. */
  rest(milliseconds: number): void {
    this.restMs = milliseconds;
  }

  /** Forgets the time since the last frame. */
  restart(): void {
    this.lastWallMs = null;
    this.shareReached = 1;
  }

  get slowedTo(): number | null {
    return this.shareReached < KEEPING_UP ? this.shareReached * this.speed : null;
  }

  allow(milliseconds: number): void {
    this.deadlineMs = this.readClockMs() + milliseconds;
  }

  /** An `isOverdue` that does not count the first few stalls between its calls against the time allowed. */
  forgiving(stalls: number): () => boolean {
    let [left, askedMs] = [stalls, this.readClockMs()];
    return () => {
      const gapMs = this.readClockMs() - askedMs;
      askedMs += gapMs;
      if (gapMs > LONGEST_GAP_MS && left-- > 0) this.deadlineMs += gapMs;
      return askedMs > this.deadlineMs;
    };
  }

  /** Whether the time allowed, and this much more, is used up. */
  isOverdue(graceMs = 0): boolean {
    return this.readClockMs() > this.deadlineMs + graceMs;
  }
}
