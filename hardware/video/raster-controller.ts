/**
 * The raster controller: counts dots and lines, and feeds each row through the lookup table to the guns.
 *
 * One line, in dots. A field has the same four phases, counted in lines.
 *
 *               │◄──────── active ────────►│ front │ sync │ back  │
 *               │                          │ porch │      │ porch │
 *   video       ▄▆█▇▅▃▅▇█▆▄▂▄▆█▇▅▃▅▇█▆▄▂▄▆▄________________________▄▆█
 *   sync        ───────────────────────────────────┐______┌───────────
 *   beam        left ─────────── sweeps ────► right│◄flies│ sweeps ──►
 *   memory      ─────────────── processor ────────────────│ video │───
 *                                          ▲              ▲       ▲
 *                         WAITLINE wakes ──┘    row is due┘       └── row is copied to the shift register
 *
 * A refresh ends where the vertical front porch begins: WAIT wakes there, and a pending page swap happens.
 * Not emulated: a border colour, sync that fails to lock, and the video amplifier's bandwidth.
 */
import { createMachine } from 'xstate';
import { type Phase, ScanPattern } from '../bus/scan-pattern.ts';
import type { BeamSensor, RasterSignal, ScanOut, Video } from '../bus/signal.ts';
import { type AxisTiming, refreshHz, type VideoMode } from '../bus/video-mode.ts';
import type { Wait } from '../bus/work.ts';
import { send, tabulate } from '../common/chart-table.ts';
import type { Hertz, Nanoseconds } from '../common/units.ts';
import type { LookupTable } from '../memory/lookup-table.ts';
import type { MemoryPort } from '../memory/memory-port.ts';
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

/** While no other part waits for a line, the machine's clock advances by this many lines at a time. */
const LINES_PER_STRIDE = 16;
const ALL_LEVEL_BITS = 0xffffff;

interface Wiring<Tube> {
  readonly port: MemoryPort;
  readonly table: LookupTable;
  readonly pen: BeamSensor;
  readonly tube: Tube;
}

/** The controller knows the tube only as a signal. The type parameter lets instruments reach the tube itself. */
export class RasterController<Tube extends RasterSignal = RasterSignal> implements Display, ScanOut {
  readonly kind = 'raster';
  readonly repeatsList = false;
  readonly isRefreshed = true;
  readonly isDrawing = false;
  readonly port: MemoryPort;
  readonly tube: Tube;
  state = POWER_ON;
  clock: DotClock;
  refreshes = 0;
  /** The counters: the field, the line of the frame, and the scan line that it lights or −1. */
  field = 0;
  line = 0;
  scanLine = 0;
  private readonly table: LookupTable;
  private readonly pen: BeamSensor;
  private nextEventNs: Nanoseconds = 0;
  /** Where this line began, and where the two phases in progress end, in dots since the mode began. */
  private lineStart = 0;
  private horizontalEnd: number;
  private verticalEnd: number;
  /** How many pixels of this line have gone to the guns. */
  private scanned = 0;
  /** Room for the gun levels of one line, for a light pen, an inspector or a plane that is shown alone. */
  private readonly lineLevels: Int32Array;
  /** What `version` was when each scan line was last read, and when this one began. */
  private readonly versions: Float64Array;
  private lineVersion = 0;
  /** How often the tube has been lit afresh by `retune`. */
  private preloads = 0;
  /** How many lit lines one after another have had the same video as in the frame before. */
  private repeatedLines = 0;
  private blankingBeganNs: Nanoseconds = -1;
  private lineEndedNs: Nanoseconds = -1;

  /**
   * @param visiblePlanes the planes that the beam reads. It takes the others as 0.
   * @param nowNs the instant at which the beam starts the top-left pixel
   */
  constructor(
    public pattern: ScanPattern,
    { port, table, pen, tube }: Wiring<Tube>,
    private visiblePlanes: number,
    private nowNs: Nanoseconds,
  ) {
    this.port = port;
    this.table = table;
    this.pen = pen;
    this.tube = tube;
    this.clock = new DotClock(pattern.dotNs, nowNs);
    this.lineLevels = new Int32Array(pattern.mode.width);
    this.versions = new Float64Array(pattern.scanLines).fill(-1);
    this.horizontalEnd = pattern.mode.horizontal.active;
    this.verticalEnd = pattern.fields[0].active;
    port.requestRow();
    this.beginLine();
    this.advanceTo(nowNs);
  }

  get grantsMemory(): boolean {
    return this.port.state.value.owner === 'processor';
  }

  get refreshHz(): Hertz {
    return refreshHz(this.pattern.mode);
  }

  /** The beam finishes the field in which the list ended, and then scans a whole frame. */
  get refreshesToShow(): number {
    return 1 + this.pattern.fields.length;
  }

  /** Dots since the frame began, with the fraction of the dot in progress. */
  get position(): number {
    return this.clock.positionAt(this.nowNs) - this.frameStart;
  }

  /** In dots since the mode began. */
  get frameStart(): number {
    return this.lineStart - this.line * this.pattern.lineDots;
  }

  get frameStartNs(): Nanoseconds {
    return this.clock.timeOf(this.frameStart);
  }

  get frameNs(): Nanoseconds {
    return this.pattern.frameNs;
  }

  /** The dot of the line, which counts on through the horizontal blanking. */
  get dot(): number {
    return Math.floor(this.position) % this.pattern.lineDots;
  }

  /** The row of the frame buffer that this line shows, or null in the vertical blanking. */
  get row(): number | null {
    return this.scanLine < 0 ? null : this.pattern.rowOf(this.scanLine);
  }

  /** In the vertical blanking, this is where the spot left the picture. */
  get spot(): { x: number; y: number } {
    const { row } = this;
    return row === null ? { x: this.pattern.mode.width, y: 0 } : { x: this.dot, y: row };
  }

  /** Whether a whole frame has been the same as the one before, and nothing has been written since. */
  get isRepeating(): boolean {
    return this.repeatedLines > this.pattern.scanLines && this.lineVersion === this.version;
  }

  /** The pixel value on its way to the table, or null while the beam is blanked. */
  get valueUnderBeam(): number | null {
    const isLit = this.scanLine >= 0 && this.state.value.horizontal === 'active';
    return isLit ? this.port.shiftRegister[this.scanned - 1] & this.visiblePlanes : null;
  }

  /** Grows with everything that can change the video. */
  get version(): number {
    return this.port.version + this.table.writes + this.preloads;
  }

  nextStopNs(isWatched: boolean): Nanoseconds {
    if (isWatched) return this.nextEventNs;
    return this.clock.timeOf(Math.min(this.verticalEnd, this.lineStart + LINES_PER_STRIDE * this.pattern.lineDots));
  }

  advanceTo(nowNs: Nanoseconds): void {
    this.nowNs = nowNs;
    while (this.nextEventNs <= nowNs) {
      const dot = Math.min(this.horizontalEnd, this.verticalEnd);
      this.nextEventNs = this.clock.timeOf(dot);
      if (this.nextEventNs > nowNs) break;
      if (this.verticalEnd === dot) this.endVerticalPhase();
      else this.endHorizontalPhase();
    }
    this.scanBefore(nowNs + 1);
  }

  scanBefore(timeNs: Nanoseconds): void {
    if (this.scanLine < 0 || this.scanned === this.lineLevels.length) return;
    this.scanUpTo(Math.min(this.lineLevels.length, this.clock.dotAt(timeNs - 1) - this.lineStart + 1));
  }

  releases(wait: Wait): boolean {
    if (wait.until !== 'line') return this.blankingBeganNs === this.nowNs;
    return this.lineEndedNs === this.nowNs && this.nextScanLine === this.pattern.scanLinesOf(wait.y)[0];
  }

  /** Jumps over whole frames in which nothing would happen, and gives the instant reached, at most `limitNs`. */
  skipFrames(limitNs: Nanoseconds): Nanoseconds {
    const frames = Math.floor((limitNs - this.nowNs) / this.pattern.frameNs) - 1;
    if (frames < 1) return this.nowNs;
    const dots = frames * this.pattern.frameDots;
    this.nowNs = this.clock.timeOf(this.clock.dotAt(this.nowNs) + dots);
    this.lineStart += dots;
    this.horizontalEnd += dots;
    this.verticalEnd += dots;
    this.refreshes += frames * this.pattern.fields.length;
    this.nextEventNs = this.clock.timeOf(Math.min(this.horizontalEnd, this.verticalEnd));
    return this.nowNs;
  }

  /**
   * Goes on from the same place with another pixel clock or other planes, and lights the tube as if it had always
   * shown what is in memory now. The mode must have the same lines and dots as before.
   */
  retune(mode: VideoMode, visiblePlanes: number): void {
    if (mode.pixelClockHz !== this.pattern.mode.pixelClockHz) {
      this.pattern = new ScanPattern(mode);
      this.clock = this.clock.changedTo(this.pattern.dotNs, this.nowNs);
      this.nextEventNs = this.clock.timeOf(Math.min(this.horizontalEnd, this.verticalEnd));
    }
    this.visiblePlanes = visiblePlanes;
    this.tube.resynchronize(this.pattern);
    for (let scanLine = 0; scanLine < this.pattern.scanLines; scanLine++) {
      this.tube.preload(scanLine, this.signalOfRow(this.pattern.rowOf(scanLine)));
    }
    this.preloads++;
    this.repeatedLines = 0;
    this.lineVersion = -1;
  }

  /** The gun levels that a row of the page on show would give. The array is reused by the next call. */
  videoOfRow(y: number): Int32Array {
    return this.translate(this.port.shownRow(y), 0, this.lineLevels.length);
  }

  /** The same row in the form that the signal carries. It holds until the controller is next used. */
  signalOfRow(y: number): Video {
    return this.signalOf(this.port.shownRow(y), 0, this.lineLevels.length);
  }

  private translate(values: Int32Array, from: number, to: number): Int32Array {
    this.table.translate(values, this.visiblePlanes, this.lineLevels, from, to);
    return this.lineLevels;
  }

  private signalOf(values: Int32Array, from: number, to: number): Video {
    const { soloBit, shownColours, writes: coloursVersion } = this.table;
    if (!soloBit) return { values, planeMask: this.visiblePlanes, colours: shownColours, coloursVersion };
    // A plane that is shown alone bypasses the table, so its gun levels are sent as they are.
    return { values: this.translate(values, from, to), planeMask: ALL_LEVEL_BITS, colours: null, coloursVersion };
  }

  private get nextScanLine(): number {
    return this.pattern.scanLineAt((this.line + 1) % this.pattern.frameLines);
  }

  private endHorizontalPhase(): void {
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

  private endVerticalPhase(): void {
    this.state = send(this.state, 'LINES_DONE');
    const phase = this.state.value.vertical;
    if (phase === 'active') this.field = (this.field + 1) % this.pattern.fields.length;
    this.verticalEnd += this.pattern.fields[this.field][phase];
    if (phase !== 'frontPorch') return;
    this.port.beginBlanking();
    this.refreshes++;
    this.blankingBeganNs = this.nextEventNs;
  }

  private beginLine(): void {
    this.scanLine = this.state.value.vertical === 'active' ? this.pattern.scanLineAt(this.line) : -1;
    if (this.scanLine < 0) return;
    this.port.copyRow(this.pattern.rowOf(this.scanLine));
    this.tube.beginLine(this.scanLine);
    this.scanned = 0;
    if (this.lineVersion !== this.version) this.repeatedLines = 0;
    this.lineVersion = this.version;
  }

  private endLine(): void {
    this.scanUpTo(this.lineLevels.length);
    this.repeatedLines = this.isLineRepeated ? this.repeatedLines + 1 : 0;
    this.versions[this.scanLine] = this.lineVersion;
  }

  private get isLineRepeated(): boolean {
    return this.versions[this.scanLine] === this.version;
  }

  private scanUpTo(end: number): void {
    const { scanLine, scanned, pen } = this;
    if (end <= scanned) return;
    this.scanned = end;
    const { shiftRegister } = this.port;
    const y = this.pattern.rowOf(scanLine);
    const isWatched = pen.watchesRow(y);
    if (this.isLineRepeated && !isWatched) this.tube.rescan(scanLine, scanned, end);
    else this.tube.scan(scanLine, this.signalOf(shiftRegister, scanned, end), scanned, end);
    if (isWatched) pen.seeRow(y, this.translate(shiftRegister, scanned, end), scanned, end);
  }
}

/** This is `timing[phase]`. It is spelt out because JavaScript engines are slow to look up a key that keeps changing. */
function lengthOf(timing: AxisTiming, phase: Phase): number {
  if (phase === 'active') return timing.active;
  if (phase === 'sync') return timing.sync;
  return phase === 'frontPorch' ? timing.frontPorch : timing.backPorch;
}
