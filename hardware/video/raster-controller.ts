/**
 * The raster controller: counts dots and lines through the porches and syncs, and feeds each row through the lookup
 * table to the guns. Not emulated: a border colour, sync that fails to lock, and the video amplifier's bandwidth.
 */
import { createMachine } from 'xstate';
import { type Phase, ScanPattern } from '../bus/scan-pattern.ts';
import { type AxisTiming, refreshHz } from '../bus/video-mode.ts';
import type { Wait } from '../bus/work.ts';
import { send, tabulate } from '../common/chart-table.ts';
import type { Hertz, Nanoseconds } from '../common/units.ts';
import { phosphorNamed } from '../crt/phosphors.ts';
import { RasterTube } from '../crt/raster-tube.ts';
import { Rasterizer } from '../drawing/raster-plotter.ts';
import type { Machine } from '../machine.ts';
import { MemoryPort } from '../memory/memory-port.ts';
import type { Settings } from '../settings.ts';
import type { Display } from './display.ts';
import { DotClock } from './dot-clock.ts';

export const rasterChart = createMachine({
  id: 'raster beam',
  type: 'parallel',
  states: {
    horizontal: {
      initial: 'active',
      states: {
        active: { on: { DOTS_DONE: 'frontPorch' } },
        frontPorch: { on: { DOTS_DONE: 'sync' } },
        sync: { on: { DOTS_DONE: 'backPorch' } },
        backPorch: { on: { DOTS_DONE: 'active' } },
      },
    },
    vertical: {
      initial: 'active',
      states: {
        active: { on: { LINES_DONE: 'frontPorch' } },
        frontPorch: { on: { LINES_DONE: 'sync' } },
        sync: { on: { LINES_DONE: 'backPorch' } },
        backPorch: { on: { LINES_DONE: 'active' } },
      },
    },
  },
});

const POWER_ON = tabulate<{ horizontal: Phase; vertical: Phase }, 'DOTS_DONE' | 'LINES_DONE'>(rasterChart);

/** With no one watching the lines, this many go by in one turn of the clock. */
const LINES_PER_STRIDE = 16;

export class RasterController implements Display {
  readonly kind = 'raster';
  readonly repeatsList = false;
  readonly isDrawing = false;
  readonly plotter: Rasterizer;
  readonly port: MemoryPort;
  state = POWER_ON;
  pattern: ScanPattern;
  clock: DotClock;
  tube: RasterTube;
  refreshes = 0;
  nextEventNs: Nanoseconds = 0;
  /** The counters: the field, the line of the frame, and the scan line that it lights or −1. */
  field = 0;
  line = 0;
  scanLine = 0;
  /** In dots since power-on. */
  private lineStart = 0;
  private horizontalEnd: number;
  private verticalEnd: number;
  /** How many pixels of this line have gone to the guns. */
  private scanned = 0;
  private readonly video: Int32Array;
  /** What `version` was when each scan line was last read, and when this one began. */
  private readonly versions: Float64Array;
  private lineVersion = 0;
  private retunings = 0;
  /** Lit lines in a row that have left the tube as it was. */
  private quietLines = 0;
  private blankingBeganNs: Nanoseconds = -1;
  private lineEndedNs: Nanoseconds = -1;

  constructor(private readonly machine: Machine) {
    this.pattern = new ScanPattern(machine.mode);
    this.clock = new DotClock(this.pattern.dotNs);
    this.plotter = new Rasterizer(machine);
    this.port = new MemoryPort(machine.frameBuffer);
    this.tube = new RasterTube(phosphorNamed(machine.settings.phosphor), this.pattern);
    this.video = new Int32Array(machine.mode.width);
    this.versions = new Float64Array(this.pattern.scanLines).fill(-1);
    this.horizontalEnd = machine.mode.horizontal.active;
    this.verticalEnd = this.pattern.fields[0].active;
    this.port.requestRow();
    this.beginLine();
    this.advanceTo(0);
  }

  get grantsMemory(): boolean {
    return this.port.state.value.owner === 'processor';
  }

  get refreshHz(): Hertz {
    return refreshHz(this.pattern.mode);
  }

  /** Dots since the frame began, with the fraction of the dot in progress. */
  get position(): number {
    return this.clock.positionAt(this.machine.nowNs) - this.frameStart;
  }

  /** In dots since power-on. */
  get frameStart(): number {
    return this.lineStart - this.line * this.pattern.lineDots;
  }

  /** Whether every frame from now on will leave the tube exactly as it is. */
  get isFinished(): boolean {
    return (
      this.machine.processor.isStopped && this.quietLines > this.pattern.scanLines && this.lineVersion === this.version
    );
  }

  /** How far the clock may go at once, while the processor neither writes to memory nor waits for a line. */
  get nextStrideNs(): Nanoseconds {
    return this.clock.timeOf(Math.min(this.verticalEnd, this.lineStart + LINES_PER_STRIDE * this.pattern.lineDots));
  }

  /** The pixel value on its way to the table, or null while the beam is blanked. */
  get valueUnderBeam(): number | null {
    const isLit = this.scanLine >= 0 && this.state.value.horizontal === 'active';
    return isLit ? this.port.shiftRegister[this.scanned - 1] & this.visiblePlanes : null;
  }

  private get visiblePlanes(): number {
    return this.machine.frameBuffer.allPlanes & ~this.machine.settings.hiddenPlanes;
  }

  /** Grows with everything that can change the video. */
  get version(): number {
    return this.machine.frameBuffer.writes + this.machine.table.writes + this.port.swaps + this.retunings;
  }

  advanceTo(nowNs: Nanoseconds): void {
    while (this.nextEventNs <= nowNs) {
      const dot = Math.min(this.horizontalEnd, this.verticalEnd);
      this.nextEventNs = this.clock.timeOf(dot);
      if (this.nextEventNs > nowNs) break;
      if (this.verticalEnd === dot) this.countLines();
      else this.countDots();
    }
    this.scanBefore(nowNs + 1);
  }

  /** Sends the guns every pixel of this line that begins before an instant. */
  scanBefore(timeNs: Nanoseconds): void {
    if (this.scanLine < 0 || this.scanned === this.video.length) return;
    this.scanUpTo(Math.min(this.video.length, this.clock.dotAt(timeNs - 1) - this.lineStart + 1));
  }

  releases(wait: Wait, nowNs: Nanoseconds): boolean {
    if (wait.until !== 'line') return this.blankingBeganNs === nowNs;
    return this.lineEndedNs === nowNs && this.nextScanLine === this.pattern.scanLinesOf(wait.y)[0];
  }

  /** Jumps over whole frames in which nothing would happen, and gives the instant reached, at most `limitNs`. */
  skipFrames(nowNs: Nanoseconds, limitNs: Nanoseconds): Nanoseconds {
    const frames = Math.floor((limitNs - nowNs) / this.pattern.frameNs) - 1;
    if (frames < 1) return nowNs;
    const dots = frames * this.pattern.frameDots;
    const reachedNs = this.clock.timeOf(this.clock.dotAt(nowNs) + dots);
    this.lineStart += dots;
    this.horizontalEnd += dots;
    this.verticalEnd += dots;
    this.refreshes += frames * this.pattern.fields.length;
    this.nextEventNs = this.clock.timeOf(Math.min(this.horizontalEnd, this.verticalEnd));
    return reachedNs;
  }

  retune(before: Settings): void {
    const { mode, settings, nowNs } = this.machine;
    const isRetimed = mode.pixelClockHz !== this.pattern.mode.pixelClockHz;
    if (isRetimed) {
      this.pattern = new ScanPattern(mode);
      this.clock = this.clock.changedTo(this.pattern.dotNs, nowNs);
      this.nextEventNs = this.clock.timeOf(Math.min(this.horizontalEnd, this.verticalEnd));
    }
    const readsOtherPlanes = settings.hiddenPlanes !== before.hiddenPlanes || settings.soloPlane !== before.soloPlane;
    if (isRetimed || settings.phosphor !== before.phosphor || readsOtherPlanes) {
      this.tube = new RasterTube(phosphorNamed(settings.phosphor), this.pattern, this.tube.version + 1);
      this.prime();
    }
  }

  /** Lights the tube as if it had always shown what is in memory now, so that a change of tube shows at once. */
  prime(): void {
    for (let scanLine = 0; scanLine < this.pattern.scanLines; scanLine++) {
      this.tube.settleTo(scanLine, this.videoOfRow(this.pattern.rowOf(scanLine)));
    }
    this.retunings++;
    this.quietLines = 0;
    this.lineVersion = -1;
  }

  /** What the guns would get from a row of the page on show. The array is reused by the next call. */
  videoOfRow(y: number): Int32Array {
    const { frameBuffer, table } = this.machine;
    const row = frameBuffer.shown.subarray(y * frameBuffer.width, (y + 1) * frameBuffer.width);
    table.translate(row, this.visiblePlanes, this.video, 0, frameBuffer.width);
    return this.video;
  }

  private get nextScanLine(): number {
    return this.pattern.scanLineAt((this.line + 1) % this.pattern.frameLines);
  }

  private countDots(): void {
    const dot = this.horizontalEnd;
    this.state = send(this.state, 'DOTS_DONE');
    const phase = this.state.value.horizontal;
    this.horizontalEnd += lengthOf(this.pattern.mode.horizontal, phase);
    if (phase === 'frontPorch') {
      if (this.scanLine >= 0) this.endLine();
      this.lineEndedNs = this.nextEventNs;
    } else if (phase === 'backPorch' && this.nextScanLine >= 0) {
      this.port.requestRow();
    } else if (phase === 'active') {
      this.lineStart = dot;
      this.line = (this.line + 1) % this.pattern.frameLines;
      this.beginLine();
    }
  }

  private countLines(): void {
    this.state = send(this.state, 'LINES_DONE');
    const phase = this.state.value.vertical;
    if (phase === 'active') this.field = (this.field + 1) % this.pattern.fields.length;
    this.verticalEnd += this.pattern.fields[this.field][phase];
    if (phase !== 'frontPorch') return;
    this.port.beginBlanking();
    this.machine.endRefresh();
    this.refreshes++;
    this.blankingBeganNs = this.nextEventNs;
  }

  private beginLine(): void {
    this.scanLine = this.state.value.vertical === 'active' ? this.pattern.scanLineAt(this.line) : -1;
    if (this.scanLine < 0) return;
    this.port.copyRow(this.pattern.rowOf(this.scanLine));
    this.tube.beginLine(this.scanLine);
    this.scanned = 0;
    if (this.lineVersion !== this.version) this.quietLines = 0;
    this.lineVersion = this.version;
  }

  private endLine(): void {
    this.scanUpTo(this.video.length);
    this.quietLines = this.isLineQuiet ? this.quietLines + 1 : 0;
    this.versions[this.scanLine] = this.lineVersion;
  }

  private get isLineQuiet(): boolean {
    return this.versions[this.scanLine] === this.version && this.tube.isSettled(this.scanLine);
  }

  private scanUpTo(end: number): void {
    const { scanLine, scanned, video, machine } = this;
    if (end <= scanned) return;
    this.scanned = end;
    const y = this.pattern.rowOf(scanLine);
    const isWatched = machine.input.pen.watchesRow(y);
    if (this.isLineQuiet && !isWatched) return;
    machine.table.translate(this.port.shiftRegister, this.visiblePlanes, video, scanned, end);
    this.tube.excite(scanLine, video, scanned, end);
    if (isWatched) machine.input.pen.seeRow(y, video, scanned, end);
  }
}

/** `sweep[phase]`, spelt out, as a key that keeps changing is looked up the slow way. */
function lengthOf(timing: AxisTiming, phase: Phase): number {
  if (phase === 'active') return timing.active;
  if (phase === 'sync') return timing.sync;
  return phase === 'frontPorch' ? timing.frontPorch : timing.backPorch;
}
