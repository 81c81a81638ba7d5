import type { Nanoseconds } from '../units.ts';
import { type FragmentTarget, FragmentUnit } from './fragments.ts';
import type { Plan } from './plan.ts';
import { durationOf, StageLine } from './stage-line.ts';

/** One mesh on its way into the frame buffer. A fragment lands when the last stage has spent its time on it. */
export class MeshJob {
  readonly durationNs: Nanoseconds;
  readonly line: StageLine;
  readonly fragments: FragmentUnit;

  constructor(
    readonly plan: Plan,
    overlapped: boolean,
    private readonly target: FragmentTarget,
  ) {
    this.durationNs = durationOf(plan, overlapped);
    this.line = new StageLine(plan, overlapped);
    this.fragments = new FragmentUnit(plan.draw, plan.assembly);
  }

  workUntil(elapsedNs: Nanoseconds): void {
    this.line.runUntil(elapsedNs);
    const { item, startNs, finishNs } = this.line.stages[this.plan.stageCount - 1];
    if (item < 0) return;
    const ofThisItem = Math.floor((Math.min(elapsedNs, finishNs) - startNs) / this.plan.fragmentNs);
    this.fragments.takeUpTo(this.plan.firstFragment[item] + ofThisItem, this.target);
  }
}
