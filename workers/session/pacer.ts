import { MILLISECOND, type Nanoseconds } from '../../hardware/common/units.ts';
import { LONGEST_GAP_MS } from './deadline.ts';

/** The computer's time that one frame may take, which bounds how long Pause waits for an answer. */
const BUDGET_MS = 30;
/** The speed reached is averaged over about this much wall time. */
const AVERAGING_MS = 700;
/** Below this share of the speed that was asked for, the page says that the computer cannot keep up. */
const KEEPING_UP = 0.93;

/** Turns the monitor's time into simulated time. A session has one pacer, however many machines it runs. */
export class Pacer {
  /** Simulated seconds in a second. */
  speed = 1;
  private lastWallMs: number | null = null;
  private gapMs = 0;
  private restMs = 0;
  private shareReached = 1;

  /** The computer's time that the next frame may take. A frame after a rest has more to do, and so is given more. */
  get budgetMs(): number {
    return BUDGET_MS + this.restMs / 2;
  }

  /**
   * Begins a frame, and gives the simulated time that is due since the last.
   * The time of a stall is dropped, because catching up would only stall again.
   */
  due(wallMs: number): Nanoseconds {
    this.gapMs = Math.max(0, wallMs - (this.lastWallMs ?? wallMs));
    this.lastWallMs = wallMs;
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

  /** Says that the next frame is meant to come this late, so that the gap is not taken for a stall. */
  rest(milliseconds: number): void {
    this.restMs = milliseconds;
  }

  /** Forgets the time since the last frame. */
  restart(): void {
    this.lastWallMs = null;
    this.shareReached = 1;
  }

  /** The speed reached, or null while the computer keeps up. */
  get slowedTo(): number | null {
    return this.shareReached < KEEPING_UP ? this.shareReached * this.speed : null;
  }
}
