import type { Nanoseconds } from '../../common/units.ts';
import { type FragmentTarget, FragmentUnit } from './fragments.ts';
import type { MeshPlan } from './plan.ts';
import { durationOf, StageLine } from './stage-line.ts';

/** One mesh on its way into the frame buffer. A fragment is written when the last stage has spent its time on it. */
export class MeshJob {
  readonly durationNs: Nanoseconds;
  readonly line: StageLine;
  /** Fragments that have passed the depth test. It outlives the job, in the frame's records. */
  readonly output = { written: 0 };
  private readonly fragments: FragmentUnit;

  constructor(
    readonly plan: MeshPlan,
    overlapped: boolean,
    target: FragmentTarget,
    private readonly slowdown = 1,
  ) {
    this.durationNs = slowdown * durationOf(plan, overlapped);
    this.line = new StageLine(plan, overlapped);
    this.fragments = new FragmentUnit(plan.draw, plan.assembly, target);
  }

  workUntil(elapsedNs: Nanoseconds): void {
    const { plan, line, fragments } = this;
    const nowNs = Math.floor(elapsedNs / this.slowdown);
    line.runUntil(nowNs);
    const { item, startNs, finishNs } = line.stages[plan.stageCount - 1];
    if (item < 0) return;
    const ofThisItem = Math.floor((Math.min(nowNs, finishNs) - startNs) / plan.fragmentNs);
    fragments.takeUpTo((plan.firstFragment[item] + ofThisItem) | 0);
    this.output.written = fragments.written;
  }
}
