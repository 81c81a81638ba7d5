/** The session: what the page's transport drives. It runs the machines against the wall clock and hands out frames. */
import { type Actor, createActor } from 'xstate';
import { clamp, type Nanoseconds, SECOND } from '../../hardware/common/units.ts';
import type { InputEvent } from '../../hardware/input/devices.ts';
import type { Machine } from '../../hardware/machine.ts';
import type { MachineDescription } from '../protocol/machine-description.ts';
import { descriptionOf } from '../protocol/machine-description.ts';
import type { Change, Frame, FrameRequest, Loaded, SessionState, StepTarget } from '../protocol/messages.ts';
import { Viewer, type ViewPlan } from '../viewing/viewer.ts';
import { Loader } from './loader.ts';
import { type Limits, MachineGroup } from './machine-group.ts';
import { Pacer } from './pacer.ts';
import { type SessionContext, sessionChart } from './session-chart.ts';
import { timeOfPixel, timeOfShare, timeOfStep } from './step-targets.ts';

/** The computer's time for putting a picture up. A new experiment may find the worker cold, and is given longer than an edit. */
const WARM_UP_MS = { edit: 400, opening: 1500 };
/** Stepping shows the beam as if at this speed, whatever the speed of play. */
const STEPPING_SPEED = 1e-4;
/** Up to this many frames a second, checkpoints are cheap enough to keep while running. */
const MOST_CHECKPOINTS_A_SECOND = 6;
/** A step to the next instruction gives up after this long. */
const LONGEST_INSTRUCTION_NS = 60 * SECOND;
/** A picture that has not changed for a second is looked at less often, and one that never will less still. */
const REST = { afterMs: 1000, stillMs: 100, finishedMs: 500 };

export class Session {
  private readonly actor: Actor<typeof sessionChart>;
  private readonly loader = new Loader();
  private readonly pacer: Pacer;
  private readonly viewers = Viewer.pair();
  private group = new MachineGroup(this.loader.build());
  private breakpoints = new Set<number>();
  /** What the page was last told of the machines. */
  private described: readonly MachineDescription[] = [];

  constructor(readClockMs: () => number, chart = sessionChart) {
    this.actor = createActor(chart).start();
    this.pacer = new Pacer(readClockMs);
  }

  get machines(): readonly Machine[] {
    return this.group.machines;
  }

  private get state(): SessionState {
    return this.actor.getSnapshot().value;
  }

  private get context(): SessionContext {
    return this.actor.getSnapshot().context;
  }

  /** @param inputs the state of the input devices, for a new program */
  load(change: Change, inputs: readonly InputEvent[] = []): Loaded {
    const { loader } = this;
    const isAnother = loader.take(change);
    for (const event of inputs) loader.hold(event);
    if (isAnother || this.machines.some((machine, index) => !machine.canRetuneTo(loader.settings[index]))) {
      this.rebuild(change.isNew === true);
    } else if (!loader.refusal) {
      for (const [index, machine] of this.machines.entries()) machine.retune(loader.settings[index]);
      this.group.forgetPast();
    }
    this.described = this.machines.map(descriptionOf);
    return { programErrors: loader.programErrors, refusal: loader.refusal, machines: this.described };
  }

  /** Starts from power-on, with a blank frame buffer and a dark tube. */
  restart(): void {
    this.powerOn(false);
  }

  play(): void {
    this.pacer.restart();
    this.actor.send({ type: 'PLAY' });
  }

  pause(): void {
    this.actor.send({ type: 'PAUSE' });
  }

  setSpeed(speed: number): void {
    this.pacer.speed = clamp(speed, 1e-12, 1);
    this.group.synchronize();
  }

  setBreakpoints(lines: readonly number[]): void {
    this.breakpoints = new Set(lines);
  }

  input(event: InputEvent): void {
    this.loader.hold(event);
    for (const machine of this.machines) machine.input.apply(event);
    this.group.forgetPast();
    for (const viewer of this.viewers) viewer.changedMs = Infinity;
  }

  /** Pauses and runs the beam somewhere. A long way takes several frames. */
  goTo(goal: StepTarget): void {
    const { group } = this;
    group.synchronize();
    this.pacer.allow(WARM_UP_MS.edit);
    group.run(group.nowNs, [], this.limits);
    const isInstruction = 'step' in goal && goal.step === 'instruction';
    let toNs = this.timeOf(goal);
    if ('timeNs' in goal && toNs < group.earliestNs) this.restart();
    // A change from outside cannot be run backward through, but the same place comes round again a frame later.
    else if (toNs < group.earliestNs && toNs >= 0) toNs += Math.round(group.leader.display.frameNs);
    toNs = Math.max(toNs, this.group.earliestNs);
    const isRewound = toNs < this.group.leader.nowNs;
    if (isRewound) this.group.rewindTo(toNs);
    const step = { fromNs: this.group.nowNs, toNs, isInstruction };
    this.actor.send({ type: 'STEP', step, isExamining: 'timeNs' in goal ? goal.isExamining : true, isRewound });
    this.pacer.allow(30);
    this.continueStep();
  }

  /** The page needs whole pictures again. */
  repaint(): void {
    for (const viewer of this.viewers) viewer.forgetPicture();
  }

  frame(request: FrameRequest): Frame {
    const { pacer } = this;
    const dueNs = pacer.due(request.wallMs);
    this.continueStep();
    const plans = this.machines.map((machine) => Viewer.plan(machine, request, this.seenSpeed));
    if (this.isAtBreakpointAtPowerOn) this.actor.send({ type: 'BREAK_AT_POWER_ON' });
    if (this.state === 'running') this.runFor(dueNs, plans);
    this.reportFault();

    const { step, isExamining } = this.context;
    const motion = { speed: this.seenSpeed, isRunning: this.state === 'running' };
    const tubes = this.machines.map((machine, index) => {
      const viewer = this.viewers[index];
      viewer.recycle(request.recycled.filter((_, place) => place % this.machines.length === index));
      viewer.changedMs = Math.min(viewer.changedMs, request.wallMs);
      const plan = isExamining ? Viewer.plan(machine, request, motion.speed) : plans[index];
      return viewer.frame(machine, plan, request, motion);
    });
    const nextInMs = this.nextFrameInMs(request.wallMs);
    pacer.rest(nextInMs ?? 0);
    const { state, group } = this;
    const progress = step && (group.nowNs - step.fromNs) / (step.toNs - step.fromNs);
    const nowNs = group.leader.nowNs;
    const slowedTo = motion.isRunning ? pacer.slowedTo : null;
    return { tubes, state, isExamining, nowNs, slowedTo, progress, nextInMs, machines: this.describeIfChanged() };
  }

  /** A program can change the video mode, and going back in time can undo that. */
  private describeIfChanged(): readonly MachineDescription[] | null {
    if (this.machines.every(({ settings }, index) => settings === this.described[index]?.settings)) return null;
    this.described = this.machines.map(descriptionOf);
    return this.described;
  }

  private get seenSpeed(): number {
    return this.context.isExamining ? Math.min(STEPPING_SPEED, this.pacer.speed) : this.pacer.speed;
  }

  private get limits(): Limits {
    return { isOverdue: (graceMs) => this.pacer.isOverdue(graceMs) };
  }

  private get limitsWithBreakpoints(): Limits {
    const { breakpoints } = this;
    return { ...this.limits, trap: breakpoints.size > 0 ? (line) => breakpoints.has(line) : undefined };
  }

  /** New machines take over at the same place in the frame, already showing their picture. */
  private rebuild(isNew: boolean): void {
    const { frameStartNs: startNs, frameNs: lengthNs } = this.group.leader.display;
    const share = isNew ? 0 : (this.group.leader.nowNs - startNs) / lengthNs;
    this.powerOn(isNew);
    const { group, pacer } = this;
    pacer.allow(isNew ? WARM_UP_MS.opening : WARM_UP_MS.edit);
    // Quantizing a picture is one long instruction, and to give up just after it would leave a paused tube black.
    group.warmUp(pacer.forgiving(group.machines.length));
    const isSlow = this.seenSpeed * group.leader.display.refreshHz < MOST_CHECKPOINTS_A_SECOND;
    if (!isSlow || group.leader.processor.firstPassNs === null || !group.leader.display.isRefreshed) return;
    group.run(group.nowNs, [], this.limits);
    const placeNs = timeOfShare(group.leader, share);
    group.runTo(placeNs < group.nowNs ? placeNs + group.leader.display.frameNs : placeNs, this.limits);
  }

  private powerOn(isNew: boolean): void {
    this.group = new MachineGroup(this.loader.build());
    this.actor.send({ type: 'LOAD', isNew });
  }

  private timeOf(goal: StepTarget): Nanoseconds {
    const { leader } = this.group;
    if ('timeNs' in goal) return goal.timeNs;
    if ('shareOfFrame' in goal) return timeOfShare(leader, goal.shareOfFrame);
    if ('pixel' in goal) return timeOfPixel(this.machines[goal.machine ?? 0], goal.pixel);
    if (goal.step !== 'instruction') return timeOfStep(leader, goal.step, goal.backward ? -1 : 1);
    return leader.nowNs + (leader.processor.isStopped ? 0 : LONGEST_INSTRUCTION_NS);
  }

  private continueStep(): void {
    const { group } = this;
    const { step } = this.context;
    if (!step) return;
    // Stepping by instruction goes a frame at a time, so that it leaves checkpoints behind.
    const toNs = step.isInstruction ? Math.min(step.toNs, group.nowNs + group.leader.display.frameNs) : step.toNs;
    const outcome = step.isInstruction
      ? group.runTo(toNs, { ...this.limits, trap: () => true })
      : group.runTo(toNs, this.limits);
    if (outcome === 'trapped' || group.nowNs >= step.toNs || (step.isInstruction && group.leader.processor.isStopped))
      this.actor.send({ type: 'ARRIVE' });
    else if (outcome === 'arrived' && !this.pacer.isOverdue()) this.continueStep();
  }

  private runFor(dueNs: Nanoseconds, plans: readonly ViewPlan[]): void {
    const { group, pacer } = this;
    const beforeNs = group.nowNs;
    const inWholeRefreshes = plans.map(
      ({ kind }, index) => (kind === 'steady' || kind === 'stand-in') && this.machines[index].display.isRefreshed,
    );
    const isSlow = pacer.speed * SECOND < MOST_CHECKPOINTS_A_SECOND * group.leader.display.frameNs && pacer.speed < 1;
    if (!isSlow) group.forgetPast();
    const outcome =
      isSlow && !inWholeRefreshes.includes(true)
        ? group.runTo(beforeNs + dueNs, this.limitsWithBreakpoints)
        : group.run(beforeNs + dueNs, inWholeRefreshes, this.limitsWithBreakpoints);
    pacer.reached(group.nowNs - beforeNs);
    if (outcome === 'trapped') this.actor.send({ type: 'BREAK' });
  }

  /** The first instruction is fetched before the machine runs, and so passes no trap. */
  private get isAtBreakpointAtPowerOn(): boolean {
    const { leader } = this.group;
    return leader.nowNs === 0 && this.breakpoints.has(leader.processor.line);
  }

  private reportFault(): void {
    const fault = this.machines.map((machine) => machine.processor.fault).find(Boolean);
    if (fault) this.actor.send({ type: 'FAULT', message: fault.message });
  }

  private nextFrameInMs(wallMs: number): number | null {
    const changedMs = Math.max(...this.machines.map((_, index) => this.viewers[index].changedMs));
    if (this.state === 'stepping' || changedMs === wallMs) return 0;
    if (this.state !== 'running') return null;
    if (wallMs - changedMs < REST.afterMs || this.pacer.speed < 1e-2) return 0;
    return this.machines.every(({ processor }) => processor.isStopped) ? REST.finishedMs : REST.stillMs;
  }
}
