/**
 * The vector generator: moves the beam dark, lets it settle, and draws at a constant speed, resting on corners.
 * The processor fetches the next figure meanwhile. Not emulated: overshoot, ringing and the converters' steps.
 */
import { createMachine } from 'xstate';
import type { Wait } from '../bus/work.ts';
import { send, tabulate } from '../common/chart-table.ts';
import { type Hertz, MICROSECOND, type Nanoseconds, SECOND } from '../common/units.ts';
import { phosphorNamed } from '../crt/phosphors.ts';
import { ERASE_NS, StorageTube } from '../crt/storage-tube.ts';
import { VectorTube } from '../crt/vector-tube.ts';
import { VectorPlotter } from '../drawing/vector-plotter.ts';
import type { Machine } from '../machine.ts';
import type { Settings } from '../settings.ts';
import { type BeamPath, isCorner } from './beam-paths.ts';
import type { Display } from './display.ts';
import { PassTotals } from './pass-account.ts';
import { nearestFirst } from './path-order.ts';
import { DEFAULT_REFRESH_HZ, VECTOR_PRESETS, type VectorSpeeds, vectorSpeedsOf } from './vector-speeds.ts';

export const vectorChart = createMachine({
  id: 'vector beam',
  initial: 'idle',
  states: {
    idle: { on: { MOVE: 'moving', DRAW: 'drawing', DWELL: 'dwelling', ERASE: 'erasing' } },
    moving: { on: { ARRIVE: 'settling' } },
    settling: { on: { DRAW: 'drawing', DWELL: 'dwelling' } },
    drawing: { on: { DRAW: 'drawing', DWELL: 'dwelling', DONE: 'idle' } },
    dwelling: { on: { DRAW: 'drawing', DONE: 'idle' } },
    erasing: { on: { DONE: 'idle' } },
  },
});

type Activity = 'idle' | 'moving' | 'settling' | 'drawing' | 'dwelling' | 'erasing';
type Event = 'MOVE' | 'ARRIVE' | 'DRAW' | 'DWELL' | 'ERASE' | 'DONE';
const POWER_ON = tabulate<Activity, Event>(vectorChart);

/** A list that never ends is sorted in batches. */
const MOST_HELD_TRACES = 100_000;

export class VectorGenerator implements Display {
  readonly kind = 'vector';
  readonly grantsMemory = true;
  readonly repeatsList: boolean;
  readonly plotter: VectorPlotter;
  state = POWER_ON;
  speeds: VectorSpeeds;
  tube: VectorTube | StorageTube;
  refreshes = 0;
  nextEventNs: Nanoseconds = Infinity;
  /** The movement in progress, in pixels. At rest the two ends are the same. */
  readonly movement = { x0: 0, y0: 0, x1: 0, y1: 0, startNs: 0, endNs: 0 };
  /** The trace in hand. */
  trace: BeamPath | null = null;
  totals = new PassTotals();
  lastTotals: PassTotals | null = null;
  passStartNs: Nanoseconds = 0;
  private lastPeriodNs: Nanoseconds = 0;
  private firstMoveNs: Nanoseconds | null = null;
  private isBetweenPasses = false;
  private queue: readonly BeamPath[] = [];
  private queued = 0;
  /** Where in the trace's points the beam is. */
  private at = 0;
  /** Traces kept back to be sorted. */
  private held: BeamPath[] = [];

  constructor(private readonly machine: Machine) {
    this.repeatsList = !VECTOR_PRESETS[machine.settings.vectorPreset].stores;
    this.plotter = new VectorPlotter(machine);
    this.speeds = vectorSpeedsOf(machine.settings);
    this.tube = this.repeatsList
      ? new VectorTube(phosphorNamed(machine.settings.phosphor), machine.mode)
      : new StorageTube(machine.mode);
  }

  get isDrawing(): boolean {
    return this.state.value !== 'idle';
  }

  get fastestRefreshHz(): Hertz {
    return this.machine.settings.refresh ?? DEFAULT_REFRESH_HZ;
  }

  private get shortestPeriodNs(): Nanoseconds {
    return Math.round(SECOND / this.fastestRefreshHz);
  }

  /** The last refresh's length, or this one's once it has outlasted that. */
  get periodNs(): Nanoseconds {
    return Math.max(this.shortestPeriodNs, this.lastPeriodNs, this.machine.nowNs - this.passStartNs);
  }

  /** The rate that the list really achieves. */
  get refreshHz(): Hertz {
    return this.periodNs === this.shortestPeriodNs ? this.fastestRefreshHz : SECOND / this.periodNs;
  }

  /** Where the spot is now, in pixels. */
  get spot(): { x: number; y: number } {
    const { x0, y0, x1, y1, startNs, endNs } = this.movement;
    const share = this.machine.nowNs >= endNs ? 1 : (this.machine.nowNs - startNs) / (endNs - startNs);
    return { x: x0 + share * (x1 - x0), y: y0 + share * (y1 - y0) };
  }

  advanceTo(nowNs: Nanoseconds): void {
    this.advanceLegs(nowNs);
    if (!this.isDrawing && !this.isBetweenPasses) this.serveList(nowNs);
  }

  releases(wait: Wait, nowNs: Nanoseconds): boolean {
    if (this.isDrawing) return false;
    if (wait.until === 'generator') this.accept(this.plotter.take());
    else if (this.mayBeginPass(nowNs)) this.beginPass(nowNs);
    else return false;
    this.advanceLegs(nowNs);
    return true;
  }

  retune(before: Settings): void {
    const { settings, nowNs } = this.machine;
    this.speeds = vectorSpeedsOf(settings);
    if (this.tube.kind === 'refreshed' && settings.phosphor !== before.phosphor) {
      this.tube.settle(phosphorNamed(settings.phosphor));
    }
    if (settings.refresh !== before.refresh) this.lastPeriodNs = 0;
    this.schedule(nowNs);
  }

  /** A move or a settling of no length is over at once. */
  private advanceLegs(nowNs: Nanoseconds): void {
    while (this.isDrawing && this.movement.endNs <= nowNs) this.finishLeg();
    this.schedule(nowNs);
  }

  private schedule(nowNs: Nanoseconds): void {
    if (this.isDrawing || !this.isBetweenPasses) {
      this.nextEventNs = this.isDrawing ? this.movement.endNs : Infinity;
      return;
    }
    const dueNs = Math.max(nowNs + 1, this.passStartNs + this.shortestPeriodNs);
    this.nextEventNs = dueNs === nowNs + 1 && !this.hostIsFree ? Infinity : dueNs;
  }

  private get hostIsFree(): boolean {
    const { host } = this.machine;
    return !host.runsTheList || host.state.value !== 'application';
  }

  private mayBeginPass(nowNs: Nanoseconds): boolean {
    return this.isBetweenPasses && nowNs >= this.passStartNs + this.shortestPeriodNs && this.hostIsFree;
  }

  /** Once the processor has reached the end of the list, draws what was held back and closes the pass. */
  private serveList(nowNs: Nanoseconds): void {
    const { processor } = this.machine;
    const isAtEnd = processor.wait?.until === 'refresh' || (processor.isStopped && this.firstMoveNs !== null);
    if (this.held.length > 0 && (isAtEnd || processor.isStopped)) this.drawHeld();
    else if (isAtEnd) this.endPass(nowNs, !processor.isStopped);
    this.advanceLegs(nowNs);
  }

  private endPass(nowNs: Nanoseconds, anotherFollows: boolean): void {
    this.totals.passNs = nowNs - (this.firstMoveNs ?? nowNs);
    this.lastTotals = Object.freeze(this.totals);
    this.totals = new PassTotals();
    this.firstMoveNs = null;
    this.isBetweenPasses = anotherFollows;
    this.refreshes++;
    this.tube.endPass();
    this.machine.endRefresh();
  }

  private beginPass(nowNs: Nanoseconds): void {
    this.lastPeriodNs = nowNs - this.passStartNs;
    this.passStartNs = nowNs;
    this.isBetweenPasses = false;
    this.tube.beginPass(nowNs);
  }

  private accept(figure: BeamPath[] | 'erase'): void {
    if (figure === 'erase') {
      this.held = [];
      if (this.tube.kind === 'storage' && this.tube.erase(this.machine.nowNs)) this.rest('ERASE', ERASE_NS);
    } else if (this.machine.settings.sortStrokes) {
      for (const trace of figure) this.held.push(trace);
      if (this.held.length >= MOST_HELD_TRACES) this.drawHeld();
    } else {
      this.draw(figure);
    }
  }

  private drawHeld(): void {
    this.draw(nearestFirst(this.held, this.machine.mode.width, this.machine.mode.height));
    this.held = [];
  }

  private draw(traces: readonly BeamPath[]): void {
    this.queue = traces;
    this.queued = 0;
    this.beginTrace();
  }

  private beginTrace(): void {
    this.trace = this.queue[this.queued++] ?? null;
    if (!this.trace) return;
    this.firstMoveNs ??= this.machine.nowNs;
    this.at = 0;
    const [x, y] = this.trace.points;
    const length = this.lengthTo(x, y);
    if (length === 0) {
      this.write(this.trace);
      return;
    }
    const durationNs = Math.round(Math.min(this.speeds.jumpUs, length * this.speeds.moveUs) * MICROSECOND);
    this.totals.darkLength += length;
    this.totals.movingNs += durationNs;
    this.travel('MOVE', x, y, durationNs);
  }

  private finishLeg(): void {
    const { trace, movement } = this;
    const activity = this.state.value;
    if (!trace || activity === 'erasing') {
      this.state = send(this.state, 'DONE');
    } else if (activity === 'moving') {
      const durationNs = Math.round(this.speeds.settleUs * MICROSECOND);
      this.totals.settlingNs += durationNs;
      this.rest('ARRIVE', durationNs);
    } else if (activity === 'settling') {
      this.write(trace);
    } else {
      this.machine.input.pen.seeStroke(movement.x0, movement.y0, movement.x1, movement.y1, trace);
      if (activity === 'drawing' && isCorner(trace.points, this.at)) this.dwell(trace);
      else if (this.at + 2 < trace.points.length) this.write(trace);
      else this.endTrace();
    }
  }

  private endTrace(): void {
    this.state = send(this.state, 'DONE');
    this.beginTrace();
  }

  /** Draws the trace's next stroke, or the trace itself if it is a dot. */
  private write(trace: BeamPath): void {
    const { points, speed } = trace;
    if (points.length === 2) {
      this.totals.strokes++;
      this.dwell(trace);
      return;
    }
    this.at += 2;
    const length = this.lengthTo(points[this.at], points[this.at + 1]);
    const durationNs = Math.max(1, Math.round((length * this.speeds.writeUs * MICROSECOND) / speed));
    this.totals.strokes++;
    this.totals.litLength += length;
    this.totals.drawingNs += durationNs;
    this.travel('DRAW', points[this.at], points[this.at + 1], durationNs);
    this.light(trace);
  }

  private dwell(trace: BeamPath): void {
    const durationNs = Math.max(1, Math.round((this.speeds.dwellUs * MICROSECOND) / trace.speed));
    this.totals.dwellingNs += durationNs;
    this.rest('DWELL', durationNs);
    this.light(trace);
  }

  /** The beam current is set so that a stroke at full speed is as bright as its colour. */
  private light({ colour }: BeamPath): void {
    this.tube.excite(this.movement, colour, 1 / (this.speeds.writeUs * MICROSECOND));
  }

  private rest(event: Event, durationNs: Nanoseconds): void {
    this.travel(event, this.movement.x1, this.movement.y1, durationNs);
  }

  private travel(event: Event, x: number, y: number, durationNs: Nanoseconds): void {
    const { movement } = this;
    this.state = send(this.state, event);
    movement.x0 = movement.x1;
    movement.y0 = movement.y1;
    movement.x1 = x;
    movement.y1 = y;
    movement.startNs = this.machine.nowNs;
    movement.endNs = movement.startNs + durationNs;
    const { processor } = this.machine;
    processor.lineBeamNs[this.trace?.line ?? processor.line] += durationNs;
  }

  /** From the beam, in screen widths. Pixels need not be square. */
  private lengthTo(x: number, y: number): number {
    const { width, height, aspect } = this.machine.mode;
    const [across, up] = [(x - this.movement.x1) / width, (y - this.movement.y1) / (height * aspect)];
    return Math.sqrt(across * across + up * up);
  }
}
