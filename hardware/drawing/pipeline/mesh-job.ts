import type { Nanoseconds } from '../../common/units.ts';
import { type FragmentTarget, FragmentUnit } from './fragments.ts';
import type { MeshPlan } from './plan.ts';
import { type Stage, StageLine } from './stage-line.ts';

/** One mesh on its way into the frame buffer. A fragment is written when the last stage has spent its time on it. */
export class MeshJob {
  readonly durationNs: Nanoseconds;
  /** Fragments that have passed the depth test. It outlives the job, in the frame's records. */
  readonly output = { written: 0 };
  private readonly stageLine: StageLine;
  private readonly fragments: FragmentUnit;
  /** The time since the job began, as the stages count it. */
  private nowNs: Nanoseconds = 0;
  /** The first item that has yet to leave the last stage. */
  private nextItem = 0;

  constructor(
    readonly plan: MeshPlan,
    overlapped: boolean,
    target: FragmentTarget,
    private readonly slowdown = 1,
  ) {
    this.stageLine = new StageLine(plan, overlapped);
    this.durationNs = slowdown * this.stageLine.durationNs;
    this.fragments = new FragmentUnit(plan.draw, plan.assembly, target);
  }

  /** The stages as they are now. */
  get line(): { stages: Stage[] } {
    const { plan, stageLine, nowNs } = this;
    return { stages: Array.from({ length: plan.stageCount }, (_, stage) => stageLine.stageAt(stage, nowNs)) };
  }

  workUntil(elapsedNs: Nanoseconds): void {
    this.nowNs = Math.floor(elapsedNs / this.slowdown);
    this.fragments.takeUpTo(this.fragmentsDue() | 0);
    this.output.written = this.fragments.written;
  }

  private fragmentsDue(): number {
    const { plan, stageLine, nowNs } = this;
    const lastStage = plan.stageCount - 1;
    let item = this.nextItem;
    while (item < stageLine.itemCount && stageLine.freeAfter(item, lastStage) <= nowNs) item++;
    this.nextItem = item;
    const workedNs = item < stageLine.itemCount ? Math.max(0, nowNs - stageLine.startNs(item, lastStage)) : 0;
    return plan.firstFragment[item] + Math.floor(workedNs / plan.fragmentNs);
  }
}
