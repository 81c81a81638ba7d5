/** The wiring and the clock. Time skips from event to event, so how a duration is cut up makes no difference. */

import type { Program } from '../software/display-list/statement.ts';
import { ActivityLog, LANES } from './bus/activity-log.ts';
import type { Mesh } from './bus/mesh.ts';
import type { VideoMode } from './bus/video-mode.ts';
import type { Picture } from './common/picture.ts';
import type { Nanoseconds } from './common/units.ts';
import { DEFAULT_PIPELINE_OPTIONS } from './drawing/pipeline/options.ts';
import { Pipeline } from './drawing/pipeline/pipeline.ts';
import type { Plotter } from './drawing/plotter.ts';
import { HOST_SLOWDOWN, Host } from './host/host.ts';
import { InputDevices } from './input/devices.ts';
import { FrameBuffer } from './memory/frame-buffer.ts';
import { LookupTable } from './memory/lookup-table.ts';
import { givenPalette } from './memory/palettes.ts';
import { DisplayProcessor } from './processor/display-processor.ts';
import type { Settings } from './settings.ts';
import { resolveMode } from './video/modes.ts';
import { RasterController } from './video/raster-controller.ts';
import { VectorGenerator } from './video/vector-generator.ts';

/** The pictures and meshes that a program can name. */
export interface Assets {
  readonly pictures: Readonly<Record<string, Picture>>;
  readonly meshes: Readonly<Record<string, Mesh>>;
}

/** Reasons to stop before the time is up. */
export interface Watch {
  /** Asked after every event, and at least every hundred instructions. */
  readonly isEnough?: () => boolean;
  /** Asked with the source line of each instruction, before it runs. */
  readonly trap?: (line: number) => boolean;
}

/** A change to any of these makes another machine, which must start from power-on. */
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

const INSTRUCTIONS_PER_TURN = 100;

export class Machine {
  nowNs: Nanoseconds = 0;
  mode: VideoMode;
  readonly assets: Assets;
  readonly instructionNs: Nanoseconds;
  readonly pixelWriteNs: Nanoseconds;
  readonly frameBuffer: FrameBuffer;
  readonly table: LookupTable;
  readonly input: InputDevices;
  readonly host: Host;
  readonly pipeline: Pipeline;
  readonly display: RasterController | VectorGenerator;
  readonly processor: DisplayProcessor;
  readonly activity = new ActivityLog();
  /** The writes made by the end of the refresh in which the list was first run through. */
  firstPictureWrites: { readonly pixels: number; readonly entries: number } | null = null;

  /** @param tracksSourceLines whether the frame buffer remembers which line wrote each pixel, at twice the writes */
  constructor(
    program: Program,
    public settings: Settings,
    assets: Assets,
    tracksSourceLines = false,
  ) {
    this.mode = resolveMode(settings);
    this.assets = Object.freeze({ pictures: assets.pictures, meshes: assets.meshes });
    this.host = new Host(this, program.bytes);
    const slowdown = this.host.runsTheList ? HOST_SLOWDOWN : 1;
    this.instructionNs = settings.instructionNs * slowdown;
    this.pixelWriteNs = settings.pixelWriteNs * slowdown;
    this.frameBuffer = new FrameBuffer(this.mode.width, this.mode.height, settings.planes, tracksSourceLines);
    this.table = new LookupTable(settings.planes, settings.lutBits, givenPalette(settings));
    this.tuneMemory();
    this.input = new InputDevices(this.mode.width, this.mode.height);
    this.display = settings.display === 'raster' ? new RasterController(this) : new VectorGenerator(this);
    this.pipeline = new Pipeline(this);
    this.processor = new DisplayProcessor(this, program);
    this.logActivity();
  }

  get plotter(): Plotter {
    return this.display.plotter;
  }

  advance(durationNs: Nanoseconds): void {
    this.advanceTo(this.nowNs + durationNs);
  }

  /** Runs up to the last whole nanosecond at or before an instant. Gives false if the watch stopped it first. */
  advanceTo(timeNs: Nanoseconds, { isEnough, trap }: Watch = {}): boolean {
    const { processor } = this;
    const targetNs = Math.floor(timeNs);
    processor.trap = trap ?? null;
    processor.trapped = false;
    let isStopped = false;
    while (this.nowNs < targetNs && !isStopped) {
      this.turn(targetNs);
      isStopped = processor.trapped || isEnough?.() === true;
    }
    processor.trap = null;
    return !isStopped;
  }

  /** Whether `retune` can take these settings. */
  canRetuneTo(settings: Settings): boolean {
    // A list that has ended will not draw its meshes again, so a change to the pipeline must run it anew.
    const spent = this.processor.isStopped && this.pipeline.isUsed ? Object.keys(DEFAULT_PIPELINE_OPTIONS) : [];
    const fixed = [...BUILT_IN_SETTINGS, ...(spent as (keyof Settings)[])];
    return fixed.every((key) => String(settings[key]) === String(this.settings[key]));
  }

  /** Changes settings while running. An impossible timing throws, and leaves the machine as it was. */
  retune(settings: Settings): void {
    const before = this.settings;
    this.mode = resolveMode(settings);
    this.settings = settings;
    this.tuneMemory();
    this.display.retune(before);
  }

  /** The display calls this as each refresh ends. */
  endRefresh(): void {
    this.host.endRefresh();
    this.table.endRefresh(this.nowNs);
    this.input.pen.endRefresh();
    if (this.processor.firstPassNs === null) return;
    this.firstPictureWrites ??= { pixels: this.frameBuffer.writes, entries: this.table.writes };
  }

  private tuneMemory(): void {
    const { frameBuffer, table, settings } = this;
    const { display, soloPlane } = settings;
    frameBuffer.protectedPlanes = settings.protectedPlanes;
    table.soloBit = soloPlane === null || display === 'vector' ? 0 : (1 << soloPlane) & frameBuffer.allPlanes;
    table.layOver(settings.tableEdits, settings.tableCycle, this.nowNs);
  }

  /** Goes to the next event of any part. */
  private turn(targetNs: Nanoseconds): void {
    const { processor, display, host } = this;
    if (display.kind === 'raster' && display.isFinished && this.isUndisturbed) {
      this.nowNs = display.skipFrames(this.nowNs, targetNs);
    }
    const ignoresLines = display.kind === 'raster' && !processor.isBusy && processor.wait?.until !== 'line';
    let untilNs = Math.min(targetNs, ignoresLines ? display.nextStrideNs : display.nextEventNs, host.nextEventNs);
    if (processor.isBusy && host.letsListRun) {
      untilNs = Math.min(untilNs, this.nowNs + INSTRUCTIONS_PER_TURN * this.instructionNs);
      untilNs = processor.run(this.nowNs, untilNs, display.grantsMemory);
    }
    this.nowNs = untilNs;
    display.advanceTo(untilNs);
    host.update(this.isInPass);
    if (processor.wait && display.releases(processor.wait, untilNs)) {
      processor.wake();
      host.update(true);
    }
    this.logActivity();
  }

  private get isUndisturbed(): boolean {
    const { hostLoadMs, tableCycle } = this.settings;
    return hostLoadMs === 0 && !tableCycle && this.host.state.value === 'idle' && !this.input.pen.tip;
  }

  private get isInPass(): boolean {
    return this.processor.isBusy || this.processor.wait?.until === 'generator' || this.display.isDrawing;
  }

  private logActivity(): void {
    const { host, processor, display } = this;
    const hostState = host.state.value;
    const hostWrites = hostState === 'drawing' && processor.state.value === 'drawing';
    const displayWorks = display.kind === 'vector' ? display.isDrawing : processor.isBusy && !host.runsTheList;
    this.activity.record(
      this.nowNs,
      (hostState === 'application' ? LANES.application : 0) |
        (hostState === 'drawing' || hostState === 'sending' ? LANES.hostDrawing : 0) |
        (hostState === 'sending' || hostWrites ? LANES.bus : 0) |
        (displayWorks ? LANES.display : 0),
    );
  }
}
