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

const IDLE = tabulate<StageState, StageEvent>(stageChart);

/** Items that go through the same stages in order. */
export interface Workload {
  readonly stageCount: number;
  /** Item by item, the time that each stage takes. The first is never 0, and at a 0 the item leaves the line. */
  readonly costsNs: Uint32Array;
}

/** A stage at one instant. `item` is the item that it has in hand or had last, or −1 before the first. */
export interface Stage {
  readonly state: ChartState<StageState, StageEvent>;
  readonly item: number;
}

/**
 * Stages in simulated time. Unless they are `overlapped`, one unit does them all, so one item is in hand at a time.
 * An item leaves a stage once it is finished and the next stage is free, so the whole timetable is known in advance.
 * It is frozen, so snapshots share it.
 */
export class StageLine {
  readonly durationNs: Nanoseconds;
  readonly itemCount: number;
  /** Item by item, when each stage is free of that item and of all before it. */
  private readonly freeNs: Float64Array;

  constructor(
    private readonly workload: Workload,
    private readonly overlapped: boolean,
  ) {
    this.itemCount = workload.costsNs.length / workload.stageCount;
    this.freeNs = freeTimesOf(workload, overlapped);
    this.durationNs = this.emptyAfter(this.itemCount - 1);
    Object.freeze(this);
  }

  /** The first item that has yet to leave a stage at an instant, or `itemCount` if none. It may not have come yet. */
  private itemAt(stage: number, timeNs: Nanoseconds): number {
    let low = 0;
    let high = this.itemCount;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.freeAfter(middle, stage) <= timeNs) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** When an item enters a stage that it visits. */
  startNs(item: number, stage: number): Nanoseconds {
    if (stage > 0) return this.freeAfter(item, stage - 1);
    return this.overlapped ? this.freeAfter(item - 1, 0) : this.emptyAfter(item - 1);
  }

  /** Null if the item leaves the line before that stage. */
  visitOf(item: number, stage: number): Visit | null {
    const leaveNs = this.freeAfter(item, stage);
    if (leaveNs === this.freeAfter(item - 1, stage)) return null;
    const startNs = this.startNs(item, stage);
    const finishNs = startNs + this.workload.costsNs[item * this.workload.stageCount + stage];
    return { item, stage, startNs, finishNs, leaveNs };
  }

  /** Sends a stage's chart those events of its latest visit that have happened by an instant. */
  stageAt(stage: number, timeNs: Nanoseconds): Stage {
    const visit = this.latestVisit(stage, timeNs);
    if (!visit) return { state: IDLE, item: -1 };
    let state = send(IDLE, 'take');
    if (visit.finishNs <= timeNs) state = send(state, 'finish');
    if (visit.leaveNs <= timeNs) state = send(state, 'pass');
    return { state, item: visit.item };
  }

  private latestVisit(stage: number, timeNs: Nanoseconds): Visit | null {
    for (let item = Math.min(this.itemAt(stage, timeNs), this.itemCount - 1); item >= 0; item--) {
      const visit = this.visitOf(item, stage);
      if (visit && visit.startNs <= timeNs) return visit;
    }
    return null;
  }

  /** When a stage is free of an item and of all before it. */
  freeAfter(item: number, stage: number): Nanoseconds {
    return this.freeNs[(item + 1) * this.workload.stageCount + stage];
  }

  /** When every stage is free of an item and of all before it. */
  private emptyAfter(item: number): Nanoseconds {
    const { stageCount } = this.workload;
    return Math.max(...this.freeNs.subarray((item + 1) * stageCount, (item + 2) * stageCount));
  }
}

/** Gives a row of times for each item, after a row of zeros that stands for the start. */
function freeTimesOf({ stageCount, costsNs }: Workload, overlapped: boolean): Float64Array {
  const freeNs = new Float64Array(stageCount + costsNs.length);
  let endNs = 0;
  // The item's costs begin at `row`, and so do the times of the item before it.
  for (let row = 0; row < costsNs.length; row += stageCount) {
    const last = row + stageCount - 1;
    let at = row;
    let timeNs = (overlapped ? freeNs[row] : endNs) + costsNs[row];
    for (; at < last && costsNs[at + 1] > 0; at++) {
      if (freeNs[at + 1] > timeNs) timeNs = freeNs[at + 1];
      freeNs[at + stageCount] = timeNs;
      timeNs += costsNs[at + 1];
    }
    freeNs[at + stageCount] = timeNs;
    for (at++; at <= last; at++) freeNs[at + stageCount] = freeNs[at];
    endNs = timeNs;
  }
  return freeNs;
}

export const durationOf = (workload: Workload, overlapped: boolean): Nanoseconds =>
  new StageLine(workload, overlapped).durationNs;

/** One item's time in one stage: it works until `finishNs`, and is held until `leaveNs`. */
export interface Visit {
  readonly item: number;
  readonly stage: number;
  readonly startNs: Nanoseconds;
  readonly finishNs: Nanoseconds;
  readonly leaveNs: Nanoseconds;
}

/** The bars of a space-time diagram, in the order in which they begin. */
export function timetableOf(workload: Workload, overlapped: boolean): Visit[] {
  const line = new StageLine(workload, overlapped);
  const { stageCount, costsNs } = workload;
  return Array.from(costsNs, (_, at) => line.visitOf(Math.floor(at / stageCount), at % stageCount))
    .filter((visit) => visit !== null)
    .sort((first, second) => first.startNs - second.startNs || first.stage - second.stage);
}
