/**
 * A vector display's beam: it moves dark, settles, and draws at a constant speed, resting on corners.
 * Not emulated: overshoot, ringing and the converters' steps.
 */
import { createMachine } from 'xstate';
import type { BeamSensor, VectorSignal } from '../bus/signal.ts';
import type { VideoMode } from '../bus/video-mode.ts';
import type { BeamPath } from '../bus/work.ts';
import { send, tabulate } from '../common/chart-table.ts';
import { MICROSECOND, MILLISECOND, type Nanoseconds } from '../common/units.ts';
import { DisplayFile } from '../memory/display-file.ts';
import { isCorner } from './beam-paths.ts';
import { PassTotals } from './pass-totals.ts';
import type { VectorSpeeds } from './vector-speeds.ts';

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
type BeamState = typeof POWER_ON;

/** A storage tube's erase pulse. The time is approximate. */
const ERASE_NS = 500 * MILLISECOND;

/** Rounds a duration. `Math.round` compiles to a branch, which the processor would mispredict for every other line. */
const wholeNs = (durationNs: number): Nanoseconds => Math.floor(durationNs + 0.5);

export class VectorBeam {
  state = POWER_ON;
  /** The movement in progress, in pixels. At rest the two ends are the same. */
  readonly movement = { x0: 0, y0: 0, x1: 0, y1: 0, startNs: 0, endNs: 0 };
  /** The path that the beam is working on. */
  path: BeamPath | null = null;
  /** What this pass has drawn so far. */
  totals = new PassTotals();
  file = new DisplayFile();
  /** The time spent for each source line since power-on, dark moves included. */
  readonly lineCostsNs: Float64Array;
  private queue: readonly BeamPath[] = [];
  private nextInQueue = 0;
  /** The point that the beam is at or is drawing towards, as the index of its x in the path's points. */
  private at = 0;
  /** The entry of the display file that has the path's first point. */
  private firstEntry = 0;
  private sourceLine = 0;
  private hasWritten = false;
  /** The instant at which the next movement can begin. */
  private freeNs: Nanoseconds = 0;

  constructor(
    private readonly mode: VideoMode,
    public speeds: VectorSpeeds,
    private readonly tube: VectorSignal,
    private readonly pen: BeamSensor,
    sourceLineCount: number,
  ) {
    this.lineCostsNs = new Float64Array(sourceLineCount + 1);
  }

  get isBusy(): boolean {
    return this.state.value !== 'idle';
  }

  /** The entry of the display file that the beam is working on, or null between paths. */
  get entry(): number | null {
    return this.path && this.firstEntry + this.at / 2;
  }

  /** Where the spot is, in pixels. */
  spotAt(nowNs: Nanoseconds): { x: number; y: number } {
    const { x0, y0, x1, y1, startNs, endNs } = this.movement;
    const share = nowNs >= endNs ? 1 : (nowNs - startNs) / (endNs - startNs);
    return { x: x0 + share * (x1 - x0), y: y0 + share * (y1 - y0) };
  }

  /** The beam must be idle. */
  draw(paths: readonly BeamPath[], nowNs: Nanoseconds): void {
    this.queue = paths;
    this.nextInQueue = 0;
    this.freeNs = nowNs;
    this.beginPath();
    this.advanceTo(nowNs);
  }

  /** The beam must be idle. A tube on which nothing has been written is not erased. */
  erase(sourceLine: number, nowNs: Nanoseconds): void {
    this.sourceLine = sourceLine;
    this.freeNs = nowNs;
    if (this.hasWritten) this.enter(send(this.state, 'ERASE'));
  }

  /** Finishes every movement that ends by an instant. If that leaves the beam idle, it became so at `movement.endNs`. */
  advanceTo(nowNs: Nanoseconds): void {
    while (this.isBusy && this.movement.endNs <= nowNs) {
      const { path, state } = this;
      if (path && (state.value === 'drawing' || state.value === 'dwelling')) this.pen.seeStroke(this.movement, path);
      this.enter(path ? this.nextState(path) : send(state, 'DONE'));
    }
  }

  private beginPath(): void {
    const { queue } = this;
    const path = this.nextInQueue < queue.length ? queue[this.nextInQueue++] : null;
    this.path = path;
    if (!path) return;
    this.at = 0;
    this.sourceLine = path.sourceLine;
    this.firstEntry = this.file.add(path);
    this.enter(this.nextState(path));
  }

  /**
   * Follows the first event that the path calls for and that the chart takes in this state. Each event is read from the
   * chart's table by its name, which is several times faster than `send`. Only a fault in the chart reaches that.
   */
  private nextState({ points }: BeamPath): BeamState {
    const { at, state, movement } = this;
    const { next } = state;
    const isAtStart = at === 0;
    if (isAtStart && (points[0] !== movement.x1 || points[1] !== movement.y1)) return next.MOVE ?? send(state, 'MOVE');
    const arrived = isAtStart && next.ARRIVE;
    if (arrived) return arrived;
    const dwelling = (isAtStart ? points.length === 2 : isCorner(points, at)) && next.DWELL;
    if (dwelling) return dwelling;
    return at + 2 < points.length ? (next.DRAW ?? send(state, 'DRAW')) : (next.DONE ?? send(state, 'DONE'));
  }

  /** Enters a state of the chart, and begins what it calls for. */
  private enter(state: BeamState): void {
    this.state = state;
    const activity = state.value;
    if (activity === 'idle') this.beginPath();
    else if (!this.path) this.beginErase();
    else if (activity === 'drawing') this.beginStroke(this.path);
    else if (activity === 'dwelling') this.beginDwell(this.path);
    else if (activity === 'moving') this.beginMove(this.path);
    else this.beginSettling();
  }

  private beginMove({ points }: BeamPath): void {
    const x = points[0];
    const y = points[1];
    const length = this.lengthTo(x, y);
    const durationNs = wholeNs(Math.min(this.speeds.jumpUs, length * this.speeds.moveUs) * MICROSECOND);
    this.totals.darkLength += length;
    this.totals.movingNs += durationNs;
    this.travel(x, y, durationNs);
  }

  private beginSettling(): void {
    const durationNs = wholeNs(this.speeds.settleUs * MICROSECOND);
    this.totals.settlingNs += durationNs;
    this.rest(durationNs);
  }

  private beginStroke(path: BeamPath): void {
    this.at += 2;
    const x = path.points[this.at];
    const y = path.points[this.at + 1];
    const length = this.lengthTo(x, y);
    const durationNs = Math.max(1, wholeNs((length * this.speeds.writeUs * MICROSECOND) / path.speed));
    this.totals.strokes++;
    this.totals.litLength += length;
    this.totals.drawingNs += durationNs;
    this.travel(x, y, durationNs);
    this.light(path);
  }

  private beginDwell(path: BeamPath): void {
    const durationNs = Math.max(1, wholeNs((this.speeds.dwellUs * MICROSECOND) / path.speed));
    if (path.points.length === 2) this.totals.strokes++;
    this.totals.dwellingNs += durationNs;
    this.rest(durationNs);
    this.light(path);
  }

  private beginErase(): void {
    this.hasWritten = false;
    this.tube.erase(this.freeNs, ERASE_NS);
    this.rest(ERASE_NS);
  }

  /** The beam current is set so that a stroke at full speed is as bright as its colour. */
  private light({ colour }: BeamPath): void {
    if (colour !== 0) this.hasWritten = true;
    this.tube.stroke(this.movement, colour, 1 / (this.speeds.writeUs * MICROSECOND));
  }

  private rest(durationNs: Nanoseconds): void {
    this.travel(this.movement.x1, this.movement.y1, durationNs);
  }

  private travel(x: number, y: number, durationNs: Nanoseconds): void {
    const { movement } = this;
    movement.x0 = movement.x1;
    movement.y0 = movement.y1;
    movement.x1 = x;
    movement.y1 = y;
    movement.startNs = this.freeNs;
    this.freeNs += durationNs;
    movement.endNs = this.freeNs;
    this.lineCostsNs[this.sourceLine] += durationNs;
  }

  /** The distance from the beam, in screen widths. Pixels need not be square. */
  private lengthTo(x: number, y: number): number {
    const { width, height, aspect } = this.mode;
    const across = (x - this.movement.x1) / width;
    const up = (y - this.movement.y1) / (height * aspect);
    return Math.sqrt(across * across + up * up);
  }
}
