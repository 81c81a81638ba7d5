/** One or two machines on one clock, with enough of their past to go back through a frame. */

import { snapshot } from '../../hardware/common/snapshot.ts';
import type { Nanoseconds } from '../../hardware/common/units.ts';
import { runFirstPass, runToSteadyPicture } from '../../hardware/instruments/run-until.ts';
import type { Machine } from '../../hardware/machine.ts';

/** Taken a frame apart, so that they reach back at least two. */
const CHECKPOINTS = 3;
/** A list that takes longer is there to be watched as it draws, and is not run ahead. */
const LONGEST_WARM_UP_NS = 0.3e9;
/** Reading the wall clock costs more than an event does. */
const EVENTS_PER_LOOK = 16;
/** Stopping in mid-frame would show a tear that the program did not make, so a frame may run this much over. */
const GRACE_MS = 40;

export interface Limits {
  readonly isOverdue: (graceMs?: number) => boolean;
  /** Asked with each source line of the first machine. */
  readonly trap?: (line: number) => boolean;
}

type Outcome = 'arrived' | 'trapped' | 'overdue';

function seldom(ask: () => boolean): () => boolean {
  let asked = 0;
  let answer = false;
  return () => {
    if (++asked % EVENTS_PER_LOOK === 0) answer = ask();
    return answer;
  };
}

export class MachineGroup {
  /** It keeps the fractions of a nanosecond that the machines do not. */
  nowNs: Nanoseconds = 0;
  private checkpoints: { nowNs: Nanoseconds; machines: Machine[] }[] = [];

  constructor(public machines: Machine[]) {}

  get leader(): Machine {
    return this.machines[0];
  }

  /** The earliest instant that it can go back to. */
  get earliestNs(): Nanoseconds {
    return this.checkpoints[0]?.nowNs ?? this.latestNs;
  }

  private get latestNs(): Nanoseconds {
    return Math.max(...this.machines.map((machine) => machine.nowNs));
  }

  /** Runs each machine until its tube shows the picture, so that an edit is seen at once even in slow motion. */
  warmUp(isOverdue: () => boolean): void {
    for (const machine of this.machines) {
      const isLate = seldom(isOverdue);
      if (!runFirstPass(machine, () => isLate() || machine.nowNs > LONGEST_WARM_UP_NS)) continue;
      if (!runToSteadyPicture(machine, isLate)) continue;
      machine.display.tube.settle();
    }
    this.synchronize();
  }

  /** Brings the clock up to a machine that has run ahead to the end of a refresh. */
  synchronize(): void {
    this.nowNs = Math.max(this.nowNs, this.latestNs);
  }

  /** After a change from outside, a replay from an earlier checkpoint would no longer lead here. */
  forgetPast(): void {
    this.checkpoints = [];
  }

  /** Goes back to a checkpoint at or before an instant, which must not be before `earliestNs`. */
  rewindTo(timeNs: Nanoseconds): void {
    this.checkpoints = this.checkpoints.filter((checkpoint) => checkpoint.nowNs <= timeNs);
    const checkpoint = this.checkpoints.at(-1);
    if (!checkpoint) return;
    this.machines = snapshot(checkpoint.machines);
    this.nowNs = checkpoint.nowNs;
  }

  /** Runs all the machines to exactly the same instant, leaving checkpoints over the last few frames before it. */
  runTo(targetNs: Nanoseconds, limits: Limits): Outcome {
    for (;;) {
      const lengthNs = this.leader.display.frameNs;
      const isNear = targetNs - this.nowNs <= CHECKPOINTS * lengthNs;
      const lastNs = this.checkpoints.at(-1)?.nowNs ?? -Infinity;
      if (isNear && this.nowNs >= lastNs + lengthNs) this.keepCheckpoint();
      const pauseNs = isNear ? this.nowNs + lengthNs / 4 : targetNs - (CHECKPOINTS - 0.5) * lengthNs;
      const outcome = this.run(Math.min(targetNs, pauseNs), [], limits);
      if (outcome !== 'arrived' || this.nowNs >= targetNs) return outcome;
      if (limits.isOverdue()) return 'overdue';
    }
  }

  /** @param inWholeRefreshes for each machine, whether it goes on past the instant to the end of a refresh */
  run(targetNs: Nanoseconds, inWholeRefreshes: readonly boolean[], { isOverdue, trap }: Limits): Outcome {
    let outcome: Outcome = 'arrived';
    let reachedNs = targetNs;
    for (const [index, machine] of this.machines.entries()) {
      const limits = { isOverdue, trap: index === 0 ? trap : undefined };
      if (inWholeRefreshes[index]) runWholeRefreshes(machine, reachedNs, limits);
      else machine.advanceTo(reachedNs, { isEnough: seldom(() => isOverdue(index * GRACE_MS)), trap: limits.trap });
      if (limits.trap && machine.processor.trapped) outcome = 'trapped';
      else if (machine.nowNs < Math.floor(reachedNs)) outcome = outcome === 'arrived' ? 'overdue' : outcome;
      else continue;
      reachedNs = machine.nowNs;
    }
    this.nowNs = reachedNs;
    return outcome;
  }

  private keepCheckpoint(): void {
    const nowNs = Math.max(Math.floor(this.nowNs), this.latestNs);
    this.checkpoints = [...this.checkpoints.slice(1 - CHECKPOINTS), { nowNs, machines: snapshot(this.machines) }];
  }
}

function runWholeRefreshes(machine: Machine, targetNs: Nanoseconds, { isOverdue, trap }: Limits): void {
  const { processor } = machine;
  const isLate = seldom(() => isOverdue(GRACE_MS));
  processor.trapped = false;
  // A finished picture skips whole frames, but only when it is given several at once.
  if (machine.isPictureFinal) machine.advanceTo(targetNs - machine.display.frameNs, { isEnough: isLate });
  while (machine.nowNs < targetNs && !processor.trapped) {
    const { refreshes, frameNs } = machine.display;
    const isOver = (): boolean => machine.display.refreshes !== refreshes || isLate();
    machine.advanceTo(machine.nowNs + Math.min(0.1e9, 1.5 * frameNs), { isEnough: isOver, trap });
    if (isOverdue()) return;
  }
}
