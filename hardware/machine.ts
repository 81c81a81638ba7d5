/**
 * The wiring and the clock. Each part is given only the parts that it is wired to, and the clock carries the few other
 * signals between them. Time skips from event to event, so advancing in pieces equals advancing at once.
 */
import { ActivityLog, LANES } from './bus/activity-log.ts';
import type { VideoMode } from './bus/video-mode.ts';
import type { ModeRequest } from './bus/work.ts';
import type { Nanoseconds } from './common/units.ts';
import { DrawingUnit } from './drawing/drawing-unit.ts';
import { DEFAULT_PIPELINE_OPTIONS } from './drawing/pipeline/options.ts';
import { Host } from './host/host.ts';
import { InputDevices } from './input/devices.ts';
import type { FrameBuffer } from './memory/frame-buffer.ts';
import type { LookupTable } from './memory/lookup-table.ts';
import type { Assets, DisplayList } from './processor/display-list.ts';
import { DisplayProcessor } from './processor/display-processor.ts';
import type { Settings } from './settings.ts';
import type { ListStatus } from './video/display.ts';
import { resolveMode } from './video/modes.ts';
import type { VectorBeam } from './video/vector-beam.ts';
import { buildVideoSystem, retuneVideoSystem, type VideoSystem } from './video-system.ts';

/** Lets the caller stop the clock before the time is up. */
export interface Watch {
  /** This is asked whenever the clock stops for an event, and at least every hundred instructions. */
  readonly isEnough?: () => boolean;
  /** Whether every movement of a vector beam is an event. Otherwise the clock may pass over all those of one figure. */
  readonly seesEachMovement?: boolean;
  /** This is asked with the source line of each instruction, before it runs. */
  readonly trap?: (line: number) => boolean;
}

/** When the user changes one of these, the program must run again from power-on, on a new machine. */
const BUILT_IN_SETTINGS: readonly (keyof Settings)[] = [
  'display',
  'architecture',
  'mode',
  'modeline',
  'planes',
  'lutBits',
  'palette',
  'dither',
  'instructionNs',
  'pixelWriteNs',
  'lineAlgorithm',
  'vectorPreset',
  'vectorFill',
];

/** A turn is one step of the clock, from an event to the next. */
const INSTRUCTIONS_PER_TURN = 100;

export class Machine {
  nowNs: Nanoseconds = 0;
  /** The settings in force: those that were given, with the mode and planes that the program has asked for since. */
  settings: Settings;
  readonly assets: Assets;
  readonly instructionNs: Nanoseconds;
  readonly host: Host;
  readonly processor: DisplayProcessor;
  readonly drawing: DrawingUnit;
  readonly input: InputDevices;
  /** These four are replaced when the program changes the mode, so do not hold them while the machine runs. */
  mode: VideoMode;
  frameBuffer: FrameBuffer;
  table: LookupTable;
  display: VideoSystem['display'];
  readonly activity = new ActivityLog();
  /** The writes made by the end of the refresh in which the list was first run through. */
  firstPictureWrites: { readonly pixels: number; readonly entries: number } | null = null;
  private modeRequest: ModeRequest | null = null;

  /** @param tracksSourceLines whether the frame buffer remembers which line wrote each pixel */
  constructor(
    program: DisplayList,
    public givenSettings: Settings,
    assets: Assets,
    private readonly tracksSourceLines = false,
  ) {
    const settings = givenSettings;
    this.settings = settings;
    this.assets = Object.freeze({ pictures: assets.pictures, meshes: assets.meshes });
    this.host = new Host(settings.architecture === 'host', program.bytes);
    this.host.loadMs = settings.hostLoadMs;
    const { slowdown, endpointNs, runsTheList } = this.host;
    this.instructionNs = settings.instructionNs * slowdown;
    this.input = new InputDevices(resolveMode(settings));

    const video = this.buildVideo(program);
    ({ mode: this.mode, frameBuffer: this.frameBuffer, table: this.table, display: this.display } = video);
    this.drawing = new DrawingUnit(video, settings, {
      pixelWriteNs: settings.pixelWriteNs * slowdown,
      endpointNs,
      stageSlowdown: slowdown,
      overlapsStages: settings.architecture === 'pipeline',
    });
    this.processor = new DisplayProcessor(
      program,
      { drawing: this.drawing, input: this.input, display: this.display, assets: this.assets },
      { instructionNs: this.instructionNs, stopsAtEachStep: runsTheList },
    );
    this.logActivity(0);
  }

  /** Whether the list has ended and every frame from now on will leave a raster's tube exactly as it is. */
  get isPictureFinal(): boolean {
    const { display } = this;
    return this.processor.isStopped && display.kind === 'raster' && display.isRepeating && display.tube.isAtRest;
  }

  advance(durationNs: Nanoseconds): void {
    this.advanceTo(this.nowNs + durationNs);
  }

  /** Runs up to the last whole nanosecond at or before an instant. Gives false if the watch stopped it first. */
  advanceTo(timeNs: Nanoseconds, { isEnough, seesEachMovement = false, trap }: Watch = {}): boolean {
    const { processor } = this;
    const targetNs = Math.floor(timeNs);
    processor.trap = trap ?? null;
    processor.trapped = false;
    let isStopped = false;
    while (this.nowNs < targetNs && !isStopped) {
      this.skipIdleFrames(targetNs);
      this.runToNextEvent(targetNs, seesEachMovement);
      isStopped = processor.trapped || isEnough?.() === true;
    }
    processor.trap = null;
    return !isStopped;
  }

  /** Whether `retune` can take these settings. */
  canRetuneTo(settings: Settings): boolean {
    // A list that has ended will not draw its meshes again, so a change to the pipeline must run it anew.
    const hasDrawnMeshes = this.processor.isStopped && this.drawing.pipeline.isUsed;
    const pipelineSettings = Object.keys(hasDrawnMeshes ? DEFAULT_PIPELINE_OPTIONS : {}) as (keyof Settings)[];
    const isSame = (key: keyof Settings): boolean => String(settings[key]) === String(this.givenSettings[key]);
    return BUILT_IN_SETTINGS.every(isSame) && pipelineSettings.every(isSame);
  }

  /** Changes settings while running. An impossible timing throws, and leaves the machine as it was. */
  retune(given: Settings): void {
    const before = this.settings;
    const settings = withMode(given, this.modeRequest);
    this.mode = resolveMode(settings);
    this.givenSettings = given;
    this.settings = this.drawing.settings = settings;
    this.host.loadMs = settings.hostLoadMs;
    retuneVideoSystem(this, this.mode, [before, settings], this.nowNs);
  }

  /**
   * Changes the video mode and the planes at this instant. The memory, the table and the drawing state become as they
   * are at power-on, the tube goes dark, and the beam starts a new frame. The clock, the host and the list go on.
   * Asking for what is already in use changes nothing. A mode that does not exist throws an InputError.
   */
  changeMode(request: ModeRequest): void {
    const settings = withMode(this.givenSettings, request);
    const { name } = resolveMode(settings);
    if (this.settings.modeline === null && name === this.mode.name && request.planes === this.settings.planes) return;
    this.modeRequest = request;
    this.settings = this.drawing.settings = settings;
    const video = this.buildVideo(this.processor.program);
    video.display.refreshes = this.display.refreshes;
    ({ mode: this.mode, frameBuffer: this.frameBuffer, table: this.table, display: this.display } = video);
    this.drawing.connect(video);
    this.processor.display = video.display;
    this.input.resize(video.mode);
    this.firstPictureWrites = null;
  }

  private buildVideo({ lineCount }: DisplayList): VideoSystem {
    const { settings, tracksSourceLines, nowNs } = this;
    return buildVideoSystem(settings, { pen: this.input.pen, sourceLineCount: lineCount, tracksSourceLines }, nowNs);
  }

  private skipIdleFrames(targetNs: Nanoseconds): void {
    const { display, host, settings } = this;
    if (display.kind !== 'raster' || !this.isPictureFinal) return;
    const isDisturbed = host.loadMs > 0 || host.state.value !== 'idle' || settings.tableCycle || this.input.pen.tip;
    if (!isDisturbed) this.nowNs = display.skipFrames(targetNs);
  }

  /** Takes every part to the next instant at which one of them may affect another. */
  private runToNextEvent(targetNs: Nanoseconds, seesEachMovement: boolean): void {
    const { processor, display, host } = this;
    const limitNs = Math.min(targetNs, host.nextEventNs);
    if (display.kind === 'vector' && display.isDrawing && !host.runsTheList && !seesEachMovement) {
      this.runWithBeam(display.beam, limitNs);
    } else {
      const watchesLines = processor.isBusy || processor.wait?.until === 'line';
      this.runProcessor(Math.min(limitNs, display.nextStopNs(watchesLines)));
    }
    const { refreshes } = display;
    display.advanceTo(this.nowNs, this.listStatus);
    if (display.refreshes !== refreshes) this.endRefresh();
    host.update(this.nowNs, this.isInPass);
    this.wakeProcessorIfDue();
    this.logActivity(this.nowNs);
  }

  /** Moves the clock on to an instant, or to where the processor sleeps, stops or has had its turn. */
  private runProcessor(limitNs: Nanoseconds): void {
    const { processor, nowNs } = this;
    if (processor.isBusy && this.host.letsListRun) {
      const turnEndNs = Math.min(limitNs, nowNs + INSTRUCTIONS_PER_TURN * this.instructionNs);
      this.nowNs = processor.run(nowNs, turnEndNs, this.display.grantsMemory);
    } else this.nowNs = limitNs;
  }

  /**
   * A busy vector beam and a display processor do not affect each other until one has to wait for the other. So the
   * processor runs first, and the beam then catches up, which takes one turn of the clock for a whole figure.
   */
  private runWithBeam(beam: VectorBeam, limitNs: Nanoseconds): void {
    const { processor } = this;
    const wasBusy = processor.isBusy;
    if (wasBusy) this.runProcessor(limitNs);
    const waitsForBeam = !wasBusy || processor.wait?.until === 'generator';
    const untilNs = waitsForBeam ? limitNs : this.nowNs;
    beam.advanceTo(untilNs);
    const { endNs } = beam.movement;
    if (beam.isBusy) this.nowNs = untilNs;
    else if (endNs < this.nowNs) this.logActivity(endNs);
    else this.nowNs = endNs;
  }

  private wakeProcessorIfDue(): void {
    const { processor, host } = this;
    const { wait } = processor;
    if (!wait) return;
    if (wait.until === 'mode') this.changeMode(wait.request);
    else if (!this.display.releases(wait, host.delaysPass)) return;
    processor.wake();
    host.update(this.nowNs, true);
  }

  private endRefresh(): void {
    this.host.endRefresh();
    this.table.endRefresh(this.nowNs);
    this.input.pen.endRefresh();
    if (this.processor.firstPassNs === null) return;
    this.firstPictureWrites ??= { pixels: this.frameBuffer.writes, entries: this.table.writes };
  }

  private get listStatus(): ListStatus {
    if (this.processor.wait?.until === 'refresh') return 'waiting';
    return this.processor.isStopped ? 'stopped' : 'running';
  }

  private get isInPass(): boolean {
    const until = this.processor.wait?.until;
    return this.processor.isBusy || until === 'generator' || until === 'mode' || this.display.isDrawing;
  }

  private logActivity(timeNs: Nanoseconds): void {
    const { host, processor, display } = this;
    const hostState = host.state.value;
    const hostWrites = hostState === 'drawing' && processor.state.value === 'drawing';
    const displayWorks = display.kind === 'vector' ? display.isDrawing : processor.isBusy && !host.runsTheList;
    this.activity.record(
      timeNs,
      (hostState === 'application' ? LANES.application : 0) |
        (hostState === 'drawing' || hostState === 'sending' ? LANES.hostDrawing : 0) |
        (hostState === 'sending' || hostWrites ? LANES.bus : 0) |
        (displayWorks ? LANES.display : 0),
    );
  }
}

function withMode(settings: Settings, request: ModeRequest | null): Settings {
  if (!request) return settings;
  return Object.freeze({
    ...settings,
    mode: request.mode,
    modeline: null,
    planes: request.planes as Settings['planes'],
  });
}
