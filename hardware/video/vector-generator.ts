/**
 * The vector generator: takes paths from the processor for the beam to draw, and paces the passes of the list.
 * The processor fetches the next figure while the beam draws this one.
 *
 *   paths ─────────►┌──────────────────┐──► beam ──► tube
 *   list status ───►│ vector generator │       └───► light pen
 *   host busy ─────►└──────────────────┘──► "go on", to the sleeping processor
 */
import { createMachine } from 'xstate';
import type { BeamSensor, VectorSignal } from '../bus/signal.ts';
import type { VideoMode } from '../bus/video-mode.ts';
import type { BeamPath, BeamTask, Wait } from '../bus/work.ts';
import { offer, tabulate } from '../common/chart-table.ts';
import { type Hertz, type Nanoseconds, SECOND } from '../common/units.ts';
import { DisplayFile } from '../memory/display-file.ts';
import type { Display, ListStatus } from './display.ts';
import { PassTotals } from './pass-totals.ts';
import { nearestFirst } from './path-order.ts';
import { VectorBeam } from './vector-beam.ts';
import { DEFAULT_REFRESH_HZ, VECTOR_PRESETS, type VectorSpeedSettings, vectorSpeedsOf } from './vector-speeds.ts';

/** The refresh cycle. A pass ends on entering `resting` or `stopped`, and the next begins on entering `starting`. */
export const passChart = createMachine({
  id: 'vector pass',
  initial: 'starting',
  states: {
    starting: { on: { PATH: 'writing', LIST_WAITS: 'resting' } },
    writing: { on: { LIST_WAITS: 'resting', LIST_STOPS: 'stopped' } },
    stopped: {},
    resting: { on: { TIME_UP: 'due' } },
    due: { on: { HOST_FREE: 'starting' } },
  },
});

type PassEvent = 'PATH' | 'LIST_WAITS' | 'LIST_STOPS' | 'TIME_UP' | 'HOST_FREE';
const POWER_ON = tabulate<'starting' | 'writing' | 'resting' | 'due' | 'stopped', PassEvent>(passChart);

/** A list that never ends is sorted in batches of this many paths. */
const MOST_HELD_PATHS = 100_000;

interface VectorSettings extends VectorSpeedSettings {
  /** The fastest that the display may refresh, or null for the usual rate. */
  readonly refresh: Hertz | null;
  readonly sortStrokes: boolean;
}

interface Wiring<Tube> {
  readonly pen: BeamSensor;
  readonly tube: Tube;
  readonly sourceLineCount: number;
}

/** The generator knows the tube only as a signal. The type parameter lets instruments reach the tube itself. */
export class VectorGenerator<Tube extends VectorSignal = VectorSignal> implements Display {
  readonly kind = 'vector';
  readonly grantsMemory = true;
  /** These are the pass in which the list first ends, and two more, after which its period is known. */
  readonly refreshesToShow = 3;
  readonly isRefreshed: boolean;
  readonly beam: VectorBeam;
  readonly tube: Tube;
  pass = POWER_ON;
  refreshes = 0;
  /** These two describe the last whole pass. */
  lastTotals: PassTotals | null = null;
  lastFile = new DisplayFile();
  frameStartNs: Nanoseconds = 0;
  private nowNs: Nanoseconds = 0;
  private lastPeriodNs: Nanoseconds = 0;
  private firstMoveNs: Nanoseconds | null = null;
  /** These paths wait to be sorted. */
  private held: BeamPath[] = [];

  /** @param nowNs the instant at which the first pass begins */
  constructor(
    private readonly mode: VideoMode,
    { pen, tube, sourceLineCount }: Wiring<Tube>,
    private settings: VectorSettings,
    nowNs: Nanoseconds,
  ) {
    this.isRefreshed = !VECTOR_PRESETS[settings.vectorPreset].stores;
    this.tube = tube;
    this.beam = new VectorBeam(mode, vectorSpeedsOf(settings), tube, pen, sourceLineCount);
    this.nowNs = this.frameStartNs = nowNs;
  }

  get repeatsList(): boolean {
    return this.isRefreshed;
  }

  get isDrawing(): boolean {
    return this.beam.isBusy;
  }

  get fastestRefreshHz(): Hertz {
    return this.settings.refresh ?? DEFAULT_REFRESH_HZ;
  }

  /** The last refresh's length, or this one's once it has outlasted that. */
  get periodNs(): Nanoseconds {
    return Math.max(this.shortestPeriodNs, this.lastPeriodNs, this.nowNs - this.frameStartNs);
  }

  /** A storage tube's one frame is the time that it took to write. */
  get frameNs(): Nanoseconds {
    return (!this.isRefreshed && this.lastTotals?.passNs) || this.periodNs;
  }

  get refreshHz(): Hertz {
    return this.periodNs === this.shortestPeriodNs ? this.fastestRefreshHz : SECOND / this.periodNs;
  }

  get spot(): { x: number; y: number } {
    return this.beam.spotAt(this.nowNs);
  }

  nextStopNs(): Nanoseconds {
    if (this.beam.isBusy) return this.beam.movement.endNs;
    return this.pass.value === 'resting' ? Math.max(this.nowNs + 1, this.nextPassNs) : Infinity;
  }

  advanceTo(nowNs: Nanoseconds, list: ListStatus): void {
    this.nowNs = nowNs;
    this.beam.advanceTo(nowNs);
    if (this.beam.isBusy || list === 'running') return;
    if (this.held.length > 0) this.drawHeld();
    else this.report(list === 'waiting' ? 'LIST_WAITS' : 'LIST_STOPS');
  }

  releases(wait: Wait, isHostBusy: boolean): boolean {
    if (this.beam.isBusy) return false;
    if (wait.until === 'generator') {
      this.accept(wait.task);
      return true;
    }
    if (this.nowNs >= this.nextPassNs) this.report('TIME_UP');
    return !isHostBusy && this.report('HOST_FREE');
  }

  retune(settings: VectorSettings): void {
    if (settings.refresh !== this.settings.refresh) this.lastPeriodNs = 0;
    this.settings = settings;
    this.beam.speeds = vectorSpeedsOf(settings);
  }

  private get shortestPeriodNs(): Nanoseconds {
    return Math.round(SECOND / this.fastestRefreshHz);
  }

  private get nextPassNs(): Nanoseconds {
    return this.frameStartNs + this.shortestPeriodNs;
  }

  /** Tells the chart what has happened. If the chart takes it, begins what the new state calls for and gives true. */
  private report(event: PassEvent): boolean {
    const before = this.pass;
    this.pass = offer(before, event);
    if (this.pass === before) return false;
    const state = this.pass.value;
    if (state === 'starting') this.beginPass();
    else if (state === 'writing') this.firstMoveNs = this.nowNs;
    else if (state === 'resting' || state === 'stopped') this.endPass();
    return true;
  }

  private beginPass(): void {
    this.lastPeriodNs = this.nowNs - this.frameStartNs;
    this.frameStartNs = this.nowNs;
    this.tube.beginPass(this.nowNs);
  }

  private endPass(): void {
    const { beam, nowNs } = this;
    const { totals, file } = beam;
    totals.passNs = nowNs - (this.firstMoveNs ?? nowNs);
    totals.displayFileBytes = file.bytes;
    totals.endpoints = file.endpoints;
    this.lastTotals = Object.freeze(totals);
    beam.totals = new PassTotals();
    // The two files are swapped, so that no pass has to allocate one.
    beam.file = this.lastFile;
    beam.file.clear();
    this.lastFile = file;
    this.firstMoveNs = null;
    this.refreshes++;
    this.tube.endPass();
  }

  private accept(task: BeamTask): void {
    if (task.kind === 'erase') {
      this.held = [];
      this.beam.erase(task.sourceLine, this.nowNs);
    } else if (this.settings.sortStrokes) {
      for (const path of task.paths) this.held.push(path);
      if (this.held.length >= MOST_HELD_PATHS) this.drawHeld();
    } else {
      this.draw(task.paths);
    }
  }

  private drawHeld(): void {
    this.draw(nearestFirst(this.held, this.mode.width, this.mode.height));
    this.held = [];
  }

  private draw(paths: readonly BeamPath[]): void {
    // Nearly every path finds the pass under way, and this test costs far less than offering the event by name.
    if (paths.length > 0 && this.pass.next.PATH) this.report('PATH');
    this.beam.draw(paths, this.nowNs);
  }
}
