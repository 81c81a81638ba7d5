import { createMachine } from 'xstate';
import { type ChartState, send, tabulate } from '../chart-table.ts';
import type { Nanoseconds } from '../units.ts';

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

interface Stage {
  state: ChartState<StageState, StageEvent>;
  item: number;
  startNs: Nanoseconds;
  finishNs: Nanoseconds;
}

/** Stages in simulated time. Unless they are `overlapped`, one unit does them all, so one item is in hand at a time. */
export class StageLine {
  readonly stages: Stage[];
  nowNs: Nanoseconds = 0;
  private nextItem = 0;
  private itemsInHand = 0;

  constructor(
    private readonly workload: Workload,
    private readonly overlapped: boolean,
  ) {
    this.stages = Array.from({ length: workload.stageCount }, () => ({
      state: IDLE,
      item: -1,
      startNs: 0,
      finishNs: 0,
    }));
    this.moveItemsOn();
  }

  /** Infinity once the work is done. */
  nextFinishNs(): Nanoseconds {
    let soonest = Infinity;
    for (const stage of this.stages) {
      if (stage.state.value === 'working' && stage.finishNs < soonest) soonest = stage.finishNs;
    }
    return soonest;
  }

  runUntil(timeNs: Nanoseconds): void {
    for (let next = this.nextFinishNs(); next <= timeNs && next < Infinity; next = this.nextFinishNs()) {
      this.nowNs = next;
      this.moveItemsOn();
    }
  }

  /** From the last stage back, so that a stage that empties can be refilled in the same instant. */
  private moveItemsOn(): void {
    const { stages, workload } = this;
    for (let index = stages.length - 1; index >= 0; index--) {
      const stage = stages[index];
      if (stage.state.value === 'working' && stage.finishNs === this.nowNs) stage.state = send(stage.state, 'finish');
      if (stage.state.value === 'holding') this.tryToPass(index);
    }
    const hasRoom = stages[0].state.value === 'idle' && (this.overlapped || this.itemsInHand === 0);
    if (hasRoom && this.nextItem * workload.stageCount < workload.costsNs.length) {
      this.itemsInHand++;
      this.take(0, this.nextItem++);
    }
  }

  private tryToPass(index: number): void {
    const stage = this.stages[index];
    if (!goesOn(this.workload, stage.item, index)) this.itemsInHand--;
    else if (this.stages[index + 1].state.value === 'idle') this.take(index + 1, stage.item);
    else return;
    stage.state = send(stage.state, 'pass');
  }

  private take(index: number, item: number): void {
    const stage = this.stages[index];
    stage.state = send(stage.state, 'take');
    stage.item = item;
    stage.startNs = this.nowNs;
    stage.finishNs = this.nowNs + this.workload.costsNs[item * this.workload.stageCount + index];
  }
}

function goesOn({ stageCount, costsNs }: Workload, item: number, stage: number): boolean {
  return stage + 1 < stageCount && costsNs[item * stageCount + stage + 1] > 0;
}

/** When a `StageLine` will be done, without running it: an item leaves a stage once it is finished and the next is free. */
export function durationOf(workload: Workload, overlapped: boolean): Nanoseconds {
  const { stageCount, costsNs } = workload;
  const freeNs = new Float64Array(stageCount);
  let endNs = 0;
  for (let item = 0; item * stageCount < costsNs.length; item++) {
    let timeNs = overlapped ? freeNs[0] : endNs;
    for (let stage = 0, more = true; more; stage++) {
      timeNs += costsNs[item * stageCount + stage];
      more = goesOn(workload, item, stage);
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
  for (let nextNs = line.nextFinishNs(); nextNs < Infinity; nextNs = line.nextFinishNs()) {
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
