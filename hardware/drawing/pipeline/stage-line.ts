import { createMachine } from 'xstate';
import { type ChartState, send, tabulate } from '../../common/chart-table.ts';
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

type State = ChartState<StageState, StageEvent>;

const IDLE = tabulate<StageState, StageEvent>(stageChart);
const HOLDING = send(send(IDLE, 'take'), 'finish');

/** Items that go through the same stages in order. */
export interface Workload {
  readonly stageCount: number;
  /** Item by item, the time that each stage takes. An item leaves the line before its first stage of 0. */
  readonly costsNs: Uint32Array;
}

/** Its methods are its chart's events. They read the table directly, as they run millions of times a second. */
class Stage {
  state = IDLE;
  item = -1;
  startNs: Nanoseconds = 0;
  finishNs: Nanoseconds = 0;
  /** When the stage will next change by itself: `finishNs` while it works, and otherwise never. */
  dueNs: Nanoseconds = Infinity;

  take(item: number, nowNs: Nanoseconds, costNs: Nanoseconds): void {
    this.state = this.state.next.take as State;
    this.item = item;
    this.startNs = nowNs;
    this.finishNs = nowNs + costNs;
    this.dueNs = this.finishNs;
  }

  finish(): void {
    this.state = this.state.next.finish as State;
    this.dueNs = Infinity;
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
  /** The stage that finishes then. */
  private nextToFinish = 0;
  private nowNs: Nanoseconds = 0;
  private nextItem = 0;
  private itemsInHand = 0;

  constructor(
    private readonly workload: Workload,
    private readonly overlapped: boolean,
  ) {
    this.stages = Array.from({ length: workload.stageCount }, () => new Stage());
    this.admitItem();
    this.findNextFinish();
  }

  runUntil(timeNs: Nanoseconds): void {
    const { stages } = this;
    while (this.nextFinishNs <= timeNs && this.nextFinishNs < Infinity) {
      let index = this.nextToFinish;
      this.nowNs = this.nextFinishNs;
      stages[index].finish();
      // A stage that empties is refilled in the same instant, if the one before it is holding an item.
      while (index >= 0 && stages[index].state === HOLDING && this.passOn(index)) index--;
      this.admitItem();
      this.findNextFinish();
    }
  }

  /** Moves a finished item to the next stage, or out of the line. Gives false if it must wait. */
  private passOn(index: number): boolean {
    const { stages } = this;
    const { stageCount, costsNs } = this.workload;
    const { item } = stages[index];
    const nextCostNs = index + 1 < stageCount ? costsNs[item * stageCount + index + 1] : 0;
    if (nextCostNs === 0) this.itemsInHand--;
    else if (stages[index + 1].state === IDLE) stages[index + 1].take(item, this.nowNs, nextCostNs);
    else return false;
    stages[index].pass();
    return true;
  }

  private admitItem(): void {
    const { stageCount, costsNs } = this.workload;
    const first = this.stages[0];
    const hasRoom = first.state === IDLE && (this.overlapped || this.itemsInHand === 0);
    if (!hasRoom || this.nextItem * stageCount >= costsNs.length) return;
    first.take(this.nextItem, this.nowNs, costsNs[this.nextItem * stageCount]);
    this.nextItem++;
    this.itemsInHand++;
  }

  private findNextFinish(): void {
    const { stages } = this;
    let soonest = 0;
    let soonestNs = stages[0].dueNs;
    for (let index = 1; index < stages.length; index++) {
      if (stages[index].dueNs >= soonestNs) continue;
      soonest = index;
      soonestNs = stages[index].dueNs;
    }
    this.nextToFinish = soonest;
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
