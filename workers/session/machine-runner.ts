/** One machine and its viewer, with enough of the machine's past to go back through a frame. */
import { snapshot } from '../../hardware/common/snapshot.ts';
import type { Nanoseconds } from '../../hardware/common/units.ts';
import type { InputEvent } from '../../hardware/input/devices.ts';
import { runFirstPass, runToSteadyPicture } from '../../hardware/instruments/run-until.ts';
import { Machine, type Watch } from '../../hardware/machine.ts';
import type { Settings } from '../../hardware/settings.ts';
import { descriptionOf, type MachineDescription } from '../protocol/machine-description.ts';
import type { Point } from '../protocol/messages.ts';
import { Viewer, type ViewPlan } from '../viewing/viewer.ts';
import { Deadline } from './deadline.ts';
import type {
  Blueprint,
  Outcome,
  Position,
  Progress,
  RunOrder,
  ShotOrder,
  ShotReport,
  Watching,
} from './runner-messages.ts';
import { timeOfPixel } from './step-targets.ts';
import type { Eventually } from './tasks.ts';

/** They are taken a frame apart, so that they reach back at least two frames. */
const CHECKPOINTS = 3;
/** A list that takes longer is there to be watched as it draws, and is not run ahead. */
const LONGEST_WARM_UP_NS = 0.3e9;
/** Reading the wall clock costs more than an event does. */
const EVENTS_PER_CLOCK_READING = 16;
/** Stopping in mid-frame would show a tear that the program did not make, so a frame may run this much over. */
export const GRACE_MS = 40;

/**
 * Play starts at the end of a refresh. Where the tube has the monitor's rate, every frame is then due at the end of one,
 * and an error this small in the monitor's clock would run two refreshes in one frame and none in the next.
 */
const CLOCK_JITTER_NS = 2e6;

/** A `MachineRunner` in this worker or in another. */
export type Runner = {
  readonly [Name in Exclude<keyof MachineRunner, 'machine'>]: (
    ...parameters: Parameters<MachineRunner[Name]>
  ) => Eventually<ReturnType<MachineRunner[Name]>>;
};

/** It knows nothing of play, pause or any other machine, and does only what its session orders. */
export class MachineRunner {
  /** There is none until `build` has been called. */
  machine!: Machine;
  private readonly viewer = new Viewer();
  private readonly deadline: Deadline;
  private checkpoints: Machine[] = [];
  private describedSettings: Settings | null = null;
  /** The plan that the last run followed, which the picture after it must follow too. */
  private planned: (Watching & { readonly plan: ViewPlan }) | null = null;

  constructor(readClockMs: () => number) {
    this.deadline = new Deadline(readClockMs);
  }

  build({ program, settings, assets, inputs }: Blueprint): Position {
    this.machine = new Machine(program, settings, assets, true);
    for (const event of inputs) this.machine.input.apply(event);
    return this.forgetPast();
  }

  canRetuneTo(settings: Settings): boolean {
    return this.machine.canRetuneTo(settings);
  }

  retune(settings: Settings): Position {
    this.machine.retune(settings);
    return this.forgetPast();
  }

  input(event: InputEvent): Position {
    this.machine.input.apply(event);
    return this.forgetPast();
  }

  describe(): MachineDescription {
    this.describedSettings = this.machine.settings;
    return descriptionOf(this.machine);
  }

  timeOfPixel(pixel: Point): Nanoseconds {
    return timeOfPixel(this.machine, pixel);
  }

  repaint(): void {
    this.viewer.forgetPicture();
  }

  /** Runs until the tube shows the picture, so that an edit is seen at once even in slow motion. */
  warmUp(allowedMs: number): Position & { readonly leftMs: number } {
    const { machine, deadline } = this;
    deadline.allow(allowedMs);
    // Quantizing a picture is one long instruction, and to give up just after it would leave a paused tube black.
    const isLate = seldom(deadline.ignoringOneStall());
    const hasRunList = runFirstPass(machine, () => isLate() || machine.nowNs > LONGEST_WARM_UP_NS);
    if (hasRunList && runToSteadyPicture(machine, isLate)) machine.display.tube.settle();
    return { ...this.position, leftMs: deadline.leftMs };
  }

  /** Goes back to a checkpoint at or before an instant, if it is past that. The instant must not be before `earliestNs`. */
  rewindTo(timeNs: Nanoseconds): Position {
    this.checkpoints = this.checkpoints.filter(({ nowNs }) => nowNs <= timeNs);
    const checkpoint = this.checkpoints.at(-1);
    if (checkpoint && this.machine.nowNs > timeNs) this.machine = snapshot(checkpoint);
    return this.position;
  }

  run(order: RunOrder): Progress {
    this.deadline.allow(order.allowedMs);
    const outcome = this.advance(order);
    return { ...this.position, outcome, reachedNs: outcome === 'arrived' ? order.toNs : this.machine.nowNs };
  }

  /** The picture that it gives has yet to pass the flash limit. */
  photograph({ run, request, motion, isSettling }: ShotOrder): ShotReport {
    const progress = run && this.run(run);
    const { machine, viewer, planned } = this;
    const isPlanned = planned?.request.wallMs === request.wallMs && planned.speed === motion.speed;
    const plan = isPlanned ? planned.plan : Viewer.plan(machine, request, motion.speed);
    this.planned = null;
    viewer.recycle(request.recycled);
    return {
      progress,
      shot: viewer.shoot(machine, plan, request, motion, isSettling),
      // A program can change the video mode, and going back in time can undo that.
      description: machine.settings === this.describedSettings ? null : this.describe(),
      faultMessage: machine.processor.fault?.message ?? null,
      isStopped: machine.processor.isStopped,
    };
  }

  private get position(): Position {
    return { nowNs: this.machine.nowNs, earliestNs: (this.checkpoints[0] ?? this.machine).nowNs };
  }

  /** After a change from outside, a replay from an earlier checkpoint would no longer lead here. */
  private forgetPast(): Position {
    this.checkpoints = [];
    this.planned = null;
    return this.position;
  }

  private advance({ toNs, checkpoints, watching, trap: lines }: RunOrder): Outcome {
    const trap = lines && ((line: number) => lines === 'every line' || lines.has(line));
    if (watching && !checkpoints) this.forgetPast();
    if (watching && this.needsWholeRefreshes(watching)) return this.runWholeRefreshes(toNs, trap);
    return checkpoints ? this.runWithCheckpoints(toNs, checkpoints, trap) : this.runExactly(toNs, trap);
  }

  private needsWholeRefreshes(watching: Watching): boolean {
    const plan = Viewer.plan(this.machine, watching.request, watching.speed);
    this.planned = { ...watching, plan };
    return (plan.kind === 'steady' || plan.kind === 'stand-in') && this.machine.display.isRefreshed;
  }

  private runExactly(toNs: Nanoseconds, trap: Watch['trap']): Outcome {
    this.machine.advanceTo(toNs, { isEnough: seldom(() => this.deadline.isOverdue()), trap });
    return this.outcomeOfRunTo(toNs);
  }

  private runWithCheckpoints(
    toNs: Nanoseconds,
    { goalNs, frameNs }: NonNullable<RunOrder['checkpoints']>,
    trap: Watch['trap'],
  ): Outcome {
    const { machine } = this;
    for (;;) {
      const spacingNs = Math.max(frameNs, machine.display.frameNs);
      const isNear = goalNs - machine.nowNs <= CHECKPOINTS * spacingNs;
      const lastNs = this.checkpoints.at(-1)?.nowNs ?? -Infinity;
      if (isNear && machine.nowNs >= lastNs + spacingNs) {
        this.checkpoints = [...this.checkpoints.slice(1 - CHECKPOINTS), snapshot(machine)];
      }
      const stopNs = isNear ? machine.nowNs + Math.ceil(spacingNs / 4) : goalNs - (CHECKPOINTS - 0.5) * spacingNs;
      const outcome = this.runExactly(Math.min(toNs, stopNs), trap);
      if (outcome !== 'arrived' || machine.nowNs >= Math.floor(toNs)) return outcome;
      if (this.deadline.isOverdue()) return 'overdue';
    }
  }

  /** Goes on past the instant to the end of a refresh, unless one ends just before it. */
  private runWholeRefreshes(dueNs: Nanoseconds, trap: Watch['trap']): Outcome {
    const { machine, deadline } = this;
    const toNs = dueNs - Math.min(CLOCK_JITTER_NS, machine.display.frameNs / 4);
    const { processor } = machine;
    const isLate = seldom(() => deadline.isOverdue(GRACE_MS));
    processor.trapped = false;
    // A finished picture skips whole frames, but only when it is given several at once.
    if (machine.isPictureFinal) machine.advanceTo(toNs - machine.display.frameNs, { isEnough: isLate });
    while (machine.nowNs < toNs && !processor.trapped) {
      const { refreshes, frameNs } = machine.display;
      const isOver = (): boolean => machine.display.refreshes !== refreshes || isLate();
      machine.advanceTo(machine.nowNs + Math.min(0.1e9, 1.5 * frameNs), { isEnough: isOver, trap });
      if (deadline.isOverdue()) break;
    }
    return this.outcomeOfRunTo(toNs);
  }

  private outcomeOfRunTo(toNs: Nanoseconds): Outcome {
    if (this.machine.processor.trapped) return 'trapped';
    return this.machine.nowNs < Math.floor(toNs) ? 'overdue' : 'arrived';
  }
}

/** Gives a function that asks only now and then, and repeats the last answer in between. */
function seldom(ask: () => boolean): () => boolean {
  let calls = 0;
  let answer = false;
  return () => {
    if (++calls % EVENTS_PER_CLOCK_READING === 0) answer = ask();
    return answer;
  };
}
