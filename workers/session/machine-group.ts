/**
 * One or two machines on one clock. The first is the leader: the transport follows it, and it is in this worker.
 * The second is the follower, which may be in another worker. Only this group tells either of them how far to run.
 */
import type { Nanoseconds } from '../../hardware/common/units.ts';
import type { InputEvent } from '../../hardware/input/devices.ts';
import type { Machine } from '../../hardware/machine.ts';
import type { Settings } from '../../hardware/settings.ts';
import type { MachineDescription } from '../protocol/machine-description.ts';
import type { FrameRequest, TubeFrame } from '../protocol/messages.ts';
import { TubeLimit } from '../viewing/tube-limit.ts';
import type { Motion } from '../viewing/viewer.ts';
import { Deadline } from './deadline.ts';
import { GRACE_MS, MachineRunner, type Runner } from './machine-runner.ts';
import type { Blueprint, Outcome, Position, Progress, RunOrder, ShotReport } from './runner-messages.ts';
import { type Eventually, type Task, waitFor } from './tasks.ts';

/** A run of the whole group. The trap holds for the leader only. */
export interface Run extends Pick<RunOrder, 'toNs' | 'watching' | 'trap'> {
  readonly keepsCheckpoints?: boolean;
}

export interface TubeReport extends Omit<ShotReport, 'shot'> {
  readonly tube: TubeFrame;
}

export class MachineGroup {
  /** The instant that every machine has reached. It keeps the fractions of a nanosecond that the machines do not. */
  nowNs: Nanoseconds = 0;
  /** It holds for every run until it is set again. */
  readonly deadline: Deadline;
  runners: readonly Runner[];
  private readonly leaderRunner: MachineRunner;
  /** Both tubes' limits are in this worker, so each sees all that the other has delivered, with no delay. */
  private readonly limits = TubeLimit.pair();
  private positions: Position[] = [];
  /** The run that the machine in front has completed, which the other has yet to complete if it is later than the clock. */
  private furthest: Run = { toNs: 0 };
  /** The machine that could not keep up in the last frame, and how much simulated time it got through. */
  private slowest: { readonly index: number; readonly strideNs: Nanoseconds } | null = null;

  constructor(private readonly readClockMs: () => number) {
    this.deadline = new Deadline(readClockMs);
    this.leaderRunner = new MachineRunner(readClockMs);
    this.runners = [this.leaderRunner];
  }

  get leader(): Machine {
    return this.leaderRunner.machine;
  }

  /** The earliest instant to which all the machines can go back. */
  get earliestNs(): Nanoseconds {
    return Math.max(...this.positions.map(({ earliestNs }) => earliestNs));
  }

  get latestNs(): Nanoseconds {
    return Math.max(...this.positions.map(({ nowNs }) => nowNs));
  }

  /** Whether one machine is behind the other because it could not keep up. */
  get isUneven(): boolean {
    return Math.floor(this.furthest.toNs) > this.nowNs;
  }

  /** @param follower runs the second machine from now on. If none was ever given, this worker runs that too. */
  *build(blueprints: readonly Blueprint[], follower?: Runner): Task<void> {
    const { leaderRunner, readClockMs } = this;
    const hasFollower = blueprints.length > 1;
    this.runners = hasFollower
      ? [leaderRunner, follower ?? this.runners[1] ?? new MachineRunner(readClockMs)]
      : [leaderRunner];
    this.positions = yield* this.askEach((runner, index) => runner.build(blueprints[index]));
    this.nowNs = 0;
    this.furthest = { toNs: 0 };
    this.slowest = null;
  }

  *canRetuneTo(settings: readonly Settings[]): Task<boolean> {
    if (settings.length !== this.runners.length) return false;
    return (yield* this.askEach((runner, index) => runner.canRetuneTo(settings[index]))).every(Boolean);
  }

  *retune(settings: readonly Settings[]): Task<void> {
    this.positions = yield* this.askEach((runner, index) => runner.retune(settings[index]));
  }

  *input(event: InputEvent): Task<void> {
    this.positions = yield* this.askEach((runner) => runner.input(event));
  }

  describe(): Task<MachineDescription[]> {
    return this.askEach((runner) => runner.describe());
  }

  *repaint(): Task<void> {
    yield* this.askEach((runner) => runner.repaint());
  }

  /** Runs each machine until its tube shows the picture. The deadline is then the time that they have left over. */
  *warmUp(allowedMs: number): Task<void> {
    const reports = yield* this.askEach((runner) => runner.warmUp(allowedMs));
    this.positions = reports;
    this.deadline.allow(Math.min(...reports.map(({ leftMs }) => leftMs)));
    this.synchronize();
  }

  /** Brings the clock up to a machine that has run ahead. */
  synchronize(): void {
    this.nowNs = Math.max(this.nowNs, this.latestNs);
  }

  /** Goes back to checkpoints at or before an instant, which must not be before `earliestNs`. */
  *rewindTo(timeNs: Nanoseconds): Task<void> {
    this.positions = yield* this.askEach((runner) => runner.rewindTo(timeNs));
    this.nowNs = Math.min(...this.positions.map(({ nowNs }) => nowNs));
    this.furthest = { toNs: this.latestNs, keepsCheckpoints: true };
  }

  /**
   * Runs the leader, and then the follower as far as the leader got. Steps and breakpoints need this, because the
   * leader may stop anywhere, and a follower that had passed that instant could not come back to it.
   */
  *runInTurn(run: Run): Task<Outcome> {
    const led = this.leaderRunner.run({ ...this.orderFor(run), trap: run.trap });
    const all = [led];
    for (const follower of this.runners.slice(1)) {
      const order = this.orderFor(run);
      all.push(yield* waitFor(follower.run({ ...order, toNs: led.reachedNs, allowedMs: order.allowedMs + GRACE_MS })));
    }
    this.noteProgress(all);
    // In a long step the leader may be hours ahead, and Pause must not wait for the follower to get there.
    if (run.watching || led.outcome === 'trapped') this.furthest = { ...run, toNs: led.reachedNs };
    return all.find(({ outcome }) => outcome !== 'arrived')?.outcome ?? 'arrived';
  }

  /** Runs a machine that fell behind in play up to the other. If the deadline stops it, `isUneven` stays true. */
  *catchUp(): Task<void> {
    if (!this.isUneven) return;
    const order = this.orderFor(this.furthest);
    const all = yield* this.askEach<Progress>((runner, index) => {
      const position = this.positions[index];
      const isBehind = position.nowNs < Math.floor(order.toNs);
      return isBehind ? runner.run(order) : { ...position, outcome: 'arrived', reachedNs: order.toNs };
    });
    this.noteProgress(all);
  }

  /** Takes every tube's picture at once, each straight after its machine's part of `run`, which can have no trap. */
  *photograph(request: FrameRequest, motion: Motion, run: Run | null): Task<TubeReport[]> {
    const { limits, runners } = this;
    const orders = run && this.ordersToRunTogether(run);
    const started = this.startEach((runner, index) => {
      const recycled = request.recycled.filter((_, place) => place % runners.length === index);
      const isSettling = limits[index].isSettling(request.view);
      return runner.photograph({ run: orders?.[index] ?? null, request: { ...request, recycled }, motion, isSettling });
    });
    const reports: TubeReport[] = [];
    for (const [index, answer] of started.entries()) {
      const { shot, ...report } = yield* waitFor(answer);
      reports.push({ ...report, tube: limits[index].deliver(shot, request.view) });
    }
    const all = reports.flatMap(({ progress }) => progress ?? []);
    if (run) this.noteRunTogether(run, all);
    return reports;
  }

  private orderFor({ toNs, watching, keepsCheckpoints }: Run): RunOrder {
    const checkpoints = keepsCheckpoints ? { goalNs: toNs, frameNs: this.leader.display.frameNs } : undefined;
    // The spare buffers go with the order for a picture, and must not be copied with this one.
    const withoutBuffers = watching && { ...watching, request: { ...watching.request, recycled: [] } };
    return { toNs, allowedMs: this.deadline.leftMs, checkpoints, watching: withoutBuffers };
  }

  /** While one machine cannot keep up, the other goes only as far as that one is likely to get, so the tubes agree. */
  private ordersToRunTogether(run: Run): RunOrder[] {
    const { slowest, positions } = this;
    const order = this.orderFor(run);
    const likelyNs = slowest ? positions[slowest.index].nowNs + slowest.strideNs : Infinity;
    const held = { ...order, toNs: Math.min(run.toNs, Math.max(this.nowNs, likelyNs)) };
    return this.runners.map((_, index) => (index === slowest?.index ? order : held));
  }

  private noteRunTogether(run: Run, all: readonly Progress[]): void {
    const before = this.positions;
    this.noteProgress(all);
    this.furthest = { ...run, toNs: Math.max(this.furthest.toNs, ...all.map(({ reachedNs }) => reachedNs)) };
    const overdue = all.filter(({ outcome }) => outcome === 'overdue').toSorted((a, b) => a.nowNs - b.nowNs);
    const index = all.indexOf(overdue[0]);
    this.slowest = index < 0 ? null : { index, strideNs: all[index].nowNs - before[index].nowNs };
  }

  private noteProgress(all: readonly Progress[]): void {
    this.positions = [...all];
    this.nowNs = Math.min(...all.map(({ reachedNs }) => reachedNs));
  }

  /** The follower is called first, so that its worker is busy while this one does the leader's part. */
  private startEach<Answer>(call: (runner: Runner, index: number) => Eventually<Answer>): Eventually<Answer>[] {
    const followerFirst = [...this.runners.entries()].reverse();
    return followerFirst.map(([index, runner]) => call(runner, index)).reverse();
  }

  private *askEach<Answer>(call: (runner: Runner, index: number) => Eventually<Answer>): Task<Answer[]> {
    const answers: Answer[] = [];
    for (const answer of this.startEach(call)) answers.push(yield* waitFor(answer));
    return answers;
  }
}
