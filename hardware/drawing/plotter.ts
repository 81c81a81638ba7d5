import type { Figure, LineAlgorithmName, Path } from '../bus/commands.ts';
import type { WarningLog } from '../bus/diagnostics.ts';
import type { VideoMode } from '../bus/video-mode.ts';
import type { Work } from '../bus/work.ts';
import type { Nanoseconds, Rgb } from '../common/units.ts';
import type { Dither } from '../memory/colour-mappers.ts';
import type { FrameBuffer } from '../memory/frame-buffer.ts';
import type { LookupTable } from '../memory/lookup-table.ts';
import type { PresetName } from '../memory/palettes.ts';
import type { DrawingState } from './drawing-state.ts';
import type { PipelineOptions } from './pipeline/options.ts';
import type { Pipeline } from './pipeline/pipeline.ts';

/** The settings that drawing reads. */
export interface DrawingSettings extends PipelineOptions {
  readonly lineAlgorithm: LineAlgorithmName;
  readonly dither: Dither;
  readonly palette: PresetName | readonly Rgb[] | null;
  readonly vectorFill: 'hatch' | 'outline';
}

/** What drawing costs. The host's slowdown is already in the times. */
export interface DrawingCosts {
  readonly pixelWriteNs: Nanoseconds;
  /** The time to hand one end point to a vector generator, or null where that takes none. */
  readonly endpointNs: Nanoseconds | null;
  /** How many times longer than their costs the 3D stages take, and whether they work at the same time. */
  readonly stageSlowdown: number;
  readonly overlapsStages: boolean;
}

/** What the drawing unit lends a plotter for the length of one command. */
export interface DrawingContext {
  readonly state: DrawingState;
  readonly settings: DrawingSettings;
  readonly costs: DrawingCosts;
  readonly mode: VideoMode;
  readonly frameBuffer: FrameBuffer;
  readonly table: LookupTable;
  readonly pipeline: Pipeline;
  readonly warnings: WarningLog;
  readonly nowNs: Nanoseconds;
}

/** The part of drawing that depends on the display: a raster takes frame-buffer writes, a vector display strokes. */
export interface Plotter {
  readonly hasPixels: boolean;
  draw(figure: Figure, context: DrawingContext): Work;
  /** Lets the beam read the lookup table as it was up to now. */
  beforeTableWrite(context: DrawingContext): void;
  requestSwap(): void;
  /** The caller has finished one picture, and waits for the next refresh. */
  endPicture(context: DrawingContext): void;
}

export function warn({ warnings, state }: DrawingContext, message: string): void {
  warnings.add(state.source, message);
}

export const pointsIn = (paths: readonly Path[]): number => paths.reduce((sum, points) => sum + points.length / 2, 0);
