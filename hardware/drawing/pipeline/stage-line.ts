import { createMachine } from 'xstate';
import { type ChartState, tabulate } from '../../common/chart-table.ts';
import type { Nanoseconds } from '../../common/units.ts';

export type StageState = 'idle' | 'working' | 'holding';
type StageEvent = 'take' | 'finish' | 'pass';

/** Every stage of a pipeline runs this chart. It holds one item, and keeps it until the next stage is idle. */
export const stageChart = createMachine({
  id: 'pipeline stage',
  initial: 'idle',
  states: {
    idle: { description: 'Waits for the stage before it', on: { take: 'working' } },
    working: { description: 'Works on one item', on: { finish: 'holding' } },
    holding: { description: 'Has finished, and waits for the stage after it', on: { pass: 'idle' } },
  },
});

const IDLE = tabulate<StageState, StageEvent>(stageChart);

/** Items that go through the same stages in order. */
export interface Workload {
  readonly stageCount: number;
  /** Item by item, the time that each stage takes. An item leaves the line before its first stage of 0. */
  readonly costsNs: Uint32Array;
}

type State = ChartState<StageState, StageEvent>;

/** Its methods are its chart's events. They read the table directly, as they run millions of times a second. */
class Stage {
  state = IDLE;
  item = -1;
  startNs: Nanoseconds = 0;
  finishNs: Nanoseconds = 0;

  take(item: number, nowNs: Nanoseconds, costNs: Nanoseconds): void {
    this.state = this.state.next.take as State;
    this.item = item;
    this.startNs = nowNs;
    this.finishNs = nowNs + costNs;
  }

  finish(): void {
    this.state = this.state.next.finish as State;
  }

  pass(): void {
    this.state = this.state.next.pass as State;
  }
}

/** Stages in simulated time. Unless they are `overlapped`, one unit does them all, so one item is in hand at a time. */
export class StageLine {
  readonly stages: Stage[];
  /** Infinity once the work is done. */
  nextFinishNs: Nanoseconds = Infinity;
  private nextItem = 0;
  private itemsInHand = 0;

  constructor(
    private readonly workload: Workload,
    private readonly overlapped: boolean,
  ) {
    this.stages = Array.from({ length: workload.stageCount }, () => new Stage());
    this.moveItemsOn(0);
  }

  runUntil(timeNs: Nanoseconds): void {
    while (this.nextFinishNs <= timeNs && this.nextFinishNs < Infinity) this.moveItemsOn(this.nextFinishNs);
  }

  /** From the last stage back, so that a stage that empties can be refilled in the same instant. */
  private moveItemsOn(nowNs: Nanoseconds): void {
    const { stages } = this;
    const { stageCount, costsNs } = this.workload;
    for (let index = stageCount - 1; index >= 0; index--) {
      const stage = stages[index];
      if (stage.state.value === 'working' && stage.finishNs === nowNs) stage.finish();
      if (stage.state.value !== 'holding') continue;
      const nextCostNs = index + 1 < stageCount ? costsNs[stage.item * stageCount + index + 1] : 0;
      if (nextCostNs === 0) this.itemsInHand--;
      else if (stages[index + 1].state.value === 'idle') stages[index + 1].take(stage.item, nowNs, nextCostNs);
      else continue;
      stage.pass();
    }
    const hasRoom = stages[0].state.value === 'idle' && (this.overlapped || this.itemsInHand === 0);
    if (hasRoom && this.nextItem * stageCount < costsNs.length) {
      stages[0].take(this.nextItem, nowNs, costsNs[this.nextItem * stageCount]);
      this.nextItem++;
      this.itemsInHand++;
    }
    this.findNextFinish();
  }

  private findNextFinish(): void {
    let soonestNs = Infinity;
    for (let index = 0; index < this.stages.length; index++) {
      const { state, finishNs } = this.stages[index];
      if (state.value === 'working' && finishNs < soonestNs) soonestNs = finishNs;
    }
    this.nextFinishNs = soonestNs;
  }
}

/** When a `StageLine` will be done, without running it: an item leaves a stage once it is finished and the next is free. */
export function durationOf({ stageCount, costsNs }: Workload, overlapped: boolean): Nanoseconds {
  const freeNs = new Float64Array(stageCount);
  let endNs = 0;
  for (let item = 0; item * stageCount < costsNs.length; item++) {
    let timeNs = overlapped ? freeNs[0] : endNs;
    for (let stage = 0, more = true; more; stage++) {
      timeNs += costsNs[item * stageCount + stage];
      more = stage + 1 < stageCount && costsNs[item * stageCount + stage + 1] > 0;
      if (more) timeNs = Math.max(timeNs, freeNs[stage + 1]);
      freeNs[stage] = timeNs;
    }
    endNs = Math.max(endNs, timeNs);
  }
  return endNs;
}

/** One item's time in one stage: it works until `finishNs`, and is held until `leaveNs`. */
export interface Visit {
  readonly item: number;
  readonly stage: number;
  readonly startNs: Nanoseconds;
  readonly finishNs: Nanoseconds;
  leaveNs: Nanoseconds;
}

/** The bars of a space-time diagram, by watching a line run. */
export function timetableOf(workload: Workload, overlapped: boolean): Visit[] {
  const line = new StageLine(workload, overlapped);
  const visits: Visit[] = [];
  const current: Visit[] = [];
  for (let nextNs = line.nextFinishNs; nextNs < Infinity; nextNs = line.nextFinishNs) {
    line.stages.forEach(({ state, item, startNs, finishNs }, stage) => {
      if (state.value === 'idle') return;
      if (current[stage]?.item !== item) {
        current[stage] = { item, stage, startNs, finishNs, leaveNs: nextNs };
        visits.push(current[stage]);
      }
      current[stage].leaveNs = nextNs;
    });
    line.runUntil(nextNs);
  }
  return visits;
}
