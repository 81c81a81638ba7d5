import type { Hertz } from '../../../../hardware/common/units.ts';

const GAPS_JUDGED = 45;
/** Longer gaps are rests between frames, and say nothing of the monitor. */
const LONGEST_GAP_MS = 50;
/** A smaller change is noise, and would only make a stand-in's rate wander. */
const LEAST_CHANGE = 0.08;

/** The monitor's refresh rate, from the median gap between animation frames. */
class MonitorRate {
  hertz: Hertz = 60;
  private lastMs = 0;
  private gapsMs: number[] = [];

  tick(wallMs: number): void {
    const gapMs = wallMs - this.lastMs;
    this.lastMs = wallMs;
    if (gapMs <= 0 || gapMs > LONGEST_GAP_MS || this.gapsMs.push(gapMs) < GAPS_JUDGED) return;
    const measured = 1000 / this.gapsMs.sort((a, b) => a - b)[GAPS_JUDGED >> 1];
    if (Math.abs(measured / this.hertz - 1) > LEAST_CHANGE) this.hertz = Math.round(measured);
    this.gapsMs = [];
  }
}

export const monitorRate = new MonitorRate();
