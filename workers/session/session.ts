/**
 * The session: what the page's transport drives. It runs the machines against the wall clock and hands out frames.
 * Its methods take effect in the order in which they are called. They are synchronous unless `load` has been given a
 * follower in another worker, and then they may give promises.
 */
import { type Actor, createActor } from 'xstate';
import { clamp, type Nanoseconds, SECOND } from '../../hardware/common/units.ts';
import type { InputEvent } from '../../hardware/input/devices.ts';
import type { Machine } from '../../hardware/machine.ts';
import type { MachineDescription } from '../protocol/machine-description.ts';
import type { Change, Frame, FrameRequest, Loaded, SessionState, StepTarget } from '../protocol/messages.ts';
import type { Motion } from '../viewing/viewer.ts';
import { Loader } from './loader.ts';
import { MachineGroup, type Run, type TubeReport } from './machine-group.ts';
import { MachineRunner, type Runner } from './machine-runner.ts';
import { Pacer } from './pacer.ts';
import { type SessionContext, sessionChart } from './session-chart.ts';
import { timeOfShare, timeOfStep } from './step-targets.ts';
import { type Eventually, type Task, TaskQueue, waitFor } from './tasks.ts';

/** The computer's time for putting a picture up. A new experiment may find the worker cold, and is given longer than an edit. */
const WARM_UP_MS = { edit: 400, opening: 1500 };
/** The computer's time for bringing the machines to the same instant when play stops. */
const CATCH_UP_MS = 400;
/** The computer's time that a step may take before its first frame. */
const STEP_START_MS = 30;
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
  private readonly queue = new TaskQueue();
  private readonly loader = new Loader();
  private readonly pacer = new Pacer();
  private readonly group: MachineGroup;
  private breakpoints = new Set<number>();
  /** What the page was last told of the machines. */
  private described: readonly MachineDescription[] = [];
  /** When a picture last changed or input last came, by the monitor's clock. Infinity stands for the next frame. */
  private changedMs = -Infinity;

  constructor(readClockMs: () => number, chart = sessionChart) {
    this.actor = createActor(chart).start();
    this.group = new MachineGroup(readClockMs);
    this.queue.perform(() => this.group.build(this.loader.blueprints));
  }

  /** The machines that are in this thread. */
  get machines(): readonly Machine[] {
    return this.group.runners.flatMap((runner) => (runner instanceof MachineRunner ? [runner.machine] : []));
  }

  /**
   * @param inputs the state of the input devices, for a new program
   * @param follower runs the second machine for as long as there is one. It may come with a change of `displays`.
   */
  load(change: Change, inputs: readonly InputEvent[] = [], follower?: Runner): Eventually<Loaded> {
    return this.queue.perform(() => this.applyChange(change, inputs, follower));
  }

  /** Starts from power-on, with a blank frame buffer and a dark tube. */
  restart(): Eventually<void> {
    return this.queue.perform(() => this.powerOn(false));
  }

  play(): Eventually<void> {
    return this.queue.call(() => {
      this.pacer.restart();
      this.actor.send({ type: 'PLAY' });
    });
  }

  pause(): Eventually<void> {
    return this.queue.perform(() => {
      this.actor.send({ type: 'PAUSE' });
      return this.catchUp();
    });
  }

  setSpeed(speed: number): Eventually<void> {
    return this.queue.call(() => {
      this.pacer.speed = clamp(speed, 1e-12, 1);
      this.group.synchronize();
    });
  }

  setBreakpoints(lines: readonly number[]): Eventually<void> {
    return this.queue.perform(() => {
      this.breakpoints = new Set(lines);
      // A leader that was behind could otherwise stop at an instant that the follower has already passed.
      return this.catchUp();
    });
  }

  input(event: InputEvent): Eventually<void> {
    return this.queue.perform(() => {
      this.loader.hold(event);
      this.changedMs = Infinity;
      return this.group.input(event);
    });
  }

  /** Pauses and runs the beam somewhere. A long way takes several frames. */
  goTo(goal: StepTarget): Eventually<void> {
    return this.queue.perform(() => this.beginStep(goal));
  }

  /** The page needs whole pictures again. */
  repaint(): Eventually<void> {
    return this.queue.perform(() => this.group.repaint());
  }

  frame(request: FrameRequest): Eventually<Frame> {
    return this.queue.perform(() => this.makeFrame(request));
  }

  /** Lends the runners out between two commands. No machine moves until the answer has come. */
  withRunners<Answer>(use: (runners: readonly Runner[]) => Eventually<Answer>): Eventually<Answer> {
    return this.queue.call(() => use(this.group.runners));
  }

  private get state(): SessionState {
    return this.actor.getSnapshot().value;
  }

  private get context(): SessionContext {
    return this.actor.getSnapshot().context;
  }

  private get motion(): Motion {
    const { speed } = this.pacer;
    return {
      speed: this.context.isExamining ? Math.min(STEPPING_SPEED, speed) : speed,
      isRunning: this.state === 'running',
    };
  }

  private *applyChange(change: Change, inputs: readonly InputEvent[], follower?: Runner): Task<Loaded> {
    const { loader, group } = this;
    const mustRebuild = loader.take(change);
    for (const event of inputs) loader.hold(event);
    if (mustRebuild || !(yield* group.canRetuneTo(loader.settings))) {
      yield* this.rebuild(change.isNew === true, follower);
    } else if (!loader.refusal) {
      yield* group.retune(loader.settings);
    }
    this.described = yield* group.describe();
    return { programErrors: loader.programErrors, refusal: loader.refusal, machines: this.described };
  }

  /** New machines take over at the same place in the frame, already showing their picture. */
  private *rebuild(isNew: boolean, follower?: Runner): Task<void> {
    const { group } = this;
    const { frameStartNs, frameNs } = group.leader.display;
    const share = isNew ? 0 : (group.leader.nowNs - frameStartNs) / frameNs;
    yield* this.powerOn(isNew, follower);
    yield* group.warmUp(isNew ? WARM_UP_MS.opening : WARM_UP_MS.edit);
    const isSlow = this.motion.speed * group.leader.display.refreshHz < MOST_CHECKPOINTS_A_SECOND;
    if (!isSlow || group.leader.processor.firstPassNs === null || !group.leader.display.isRefreshed) return;
    yield* group.runInTurn({ toNs: group.nowNs });
    const placeNs = timeOfShare(group.leader, share);
    const toNs = placeNs < group.nowNs ? placeNs + group.leader.display.frameNs : placeNs;
    yield* group.runInTurn({ toNs, keepsCheckpoints: true });
  }

  private *powerOn(isNew: boolean, follower?: Runner): Task<void> {
    yield* this.group.build(this.loader.blueprints, follower);
    this.actor.send({ type: 'LOAD', isNew });
  }

  private catchUp(): Task<void> {
    this.group.deadline.allow(CATCH_UP_MS);
    return this.group.catchUp();
  }

  private *beginStep(goal: StepTarget): Task<void> {
    const { group } = this;
    group.synchronize();
    group.deadline.allow(CATCH_UP_MS);
    yield* group.runInTurn({ toNs: group.nowNs });
    let toNs = yield* waitFor(this.timeOf(goal));
    if ('timeNs' in goal && toNs < group.earliestNs) yield* this.powerOn(false);
    // A change from outside cannot be run backward through, but the same place comes round again a frame later.
    else if (toNs < group.earliestNs && toNs >= 0) toNs += Math.round(group.leader.display.frameNs);
    toNs = Math.max(toNs, group.earliestNs);
    const isRewound = toNs < group.latestNs;
    if (isRewound) yield* group.rewindTo(toNs);
    const step = { fromNs: group.nowNs, toNs, isInstruction: 'step' in goal && goal.step === 'instruction' };
    this.actor.send({ type: 'STEP', step, isExamining: 'timeNs' in goal ? goal.isExamining : true, isRewound });
    group.deadline.allow(STEP_START_MS);
    yield* this.continueStep();
  }

  private timeOf(goal: StepTarget): Eventually<Nanoseconds> {
    const { leader, runners } = this.group;
    if ('timeNs' in goal) return goal.timeNs;
    if ('shareOfFrame' in goal) return timeOfShare(leader, goal.shareOfFrame);
    if ('pixel' in goal) return runners[goal.machine ?? 0].timeOfPixel(goal.pixel);
    if (goal.step !== 'instruction') return timeOfStep(leader, goal.step, goal.backward ? -1 : 1);
    return leader.nowNs + (leader.processor.isStopped ? 0 : LONGEST_INSTRUCTION_NS);
  }

  private *continueStep(): Task<void> {
    const { group } = this;
    const { step } = this.context;
    if (!step) return;
    const { isInstruction } = step;
    for (;;) {
      // Stepping by instruction goes a frame at a time, so that it leaves checkpoints behind.
      const toNs = isInstruction ? Math.min(step.toNs, group.nowNs + group.leader.display.frameNs) : step.toNs;
      const trap = isInstruction ? 'every line' : undefined;
      const outcome = yield* group.runInTurn({ toNs, trap, keepsCheckpoints: true });
      if (outcome === 'trapped' || group.nowNs >= step.toNs || (isInstruction && group.leader.processor.isStopped)) {
        return this.actor.send({ type: 'ARRIVE' });
      }
      if (outcome === 'overdue' || group.deadline.isOverdue()) return;
    }
  }

  private *makeFrame(request: FrameRequest): Task<Frame> {
    const { group, pacer } = this;
    const dueNs = pacer.due(request.wallMs);
    group.deadline.allow(pacer.budgetMs);
    yield* this.continueStep();
    if (this.isAtBreakpointAtPowerOn) this.actor.send({ type: 'BREAK_AT_POWER_ON' });
    if (this.state === 'paused' || this.state === 'faulted') yield* group.catchUp();

    const beforeNs = group.nowNs;
    const run = this.state === 'running' ? this.runOfPlay(dueNs, request) : null;
    if (run?.trap && (yield* group.runInTurn(run)) === 'trapped') this.actor.send({ type: 'BREAK' });
    const { motion } = this;
    const reports = yield* group.photograph(request, motion, run?.trap ? null : run);
    if (run) pacer.reached(group.nowNs - beforeNs);
    const message = reports.find(({ faultMessage }) => faultMessage !== null)?.faultMessage;
    if (message) this.actor.send({ type: 'FAULT', message });

    // After a fault, the pictures that were taken as moving must be taken again at rest.
    const isChanged = reports.some(({ tube }) => tube.picture) || motion.isRunning !== this.motion.isRunning;
    this.changedMs = isChanged ? request.wallMs : Math.min(this.changedMs, request.wallMs);
    return this.frameOf(reports, request.wallMs);
  }

  private runOfPlay(dueNs: Nanoseconds, request: FrameRequest): Run {
    const { group, breakpoints } = this;
    const { speed } = this.pacer;
    return {
      toNs: group.nowNs + dueNs,
      watching: { request, speed },
      keepsCheckpoints: speed < 1 && speed * SECOND < MOST_CHECKPOINTS_A_SECOND * group.leader.display.frameNs,
      trap: breakpoints.size > 0 ? breakpoints : undefined,
    };
  }

  /** The first instruction is fetched before the machine runs, and so passes no trap. */
  private get isAtBreakpointAtPowerOn(): boolean {
    const { leader } = this.group;
    return leader.nowNs === 0 && this.breakpoints.has(leader.processor.line);
  }

  private frameOf(reports: readonly TubeReport[], wallMs: number): Frame {
    const { state, group, pacer } = this;
    const { step, isExamining } = this.context;
    const nextInMs = this.nextFrameInMs(reports, wallMs);
    pacer.rest(nextInMs ?? 0);
    const isRedescribed = reports.some(({ description }) => description);
    if (isRedescribed) this.described = reports.map(({ description }, index) => description ?? this.described[index]);
    return {
      tubes: reports.map(({ tube }) => tube),
      state,
      isExamining,
      nowNs: group.leader.nowNs,
      slowedTo: state === 'running' ? pacer.slowedTo : null,
      progress: step && (group.nowNs - step.fromNs) / (step.toNs - step.fromNs),
      nextInMs,
      machines: isRedescribed ? this.described : null,
    };
  }

  private nextFrameInMs(reports: readonly TubeReport[], wallMs: number): number | null {
    if (this.state === 'stepping' || this.changedMs === wallMs) return 0;
    if (this.state !== 'running') return this.group.isUneven ? 0 : null;
    if (wallMs - this.changedMs < REST.afterMs || this.pacer.speed < 1e-2) return 0;
    return reports.every(({ isStopped }) => isStopped) ? REST.finishedMs : REST.stillMs;
  }
}
