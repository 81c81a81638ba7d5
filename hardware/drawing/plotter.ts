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

/** Drawing reads only these settings. */
export interface DrawingSettings extends PipelineOptions {
  readonly lineAlgorithm: LineAlgorithmName;
  readonly dither: Dither;
  readonly palette: PresetName | readonly Rgb[] | null;
  readonly vectorFill: 'hatch' | 'outline';
}

/** These are the costs of drawing. The times already include the host's slowdown. */
export interface DrawingCosts {
  readonly pixelWriteNs: Nanoseconds;
  /** This is the time to send one end point to a vector generator, or null if that takes no time. */
  readonly endpointNs: Nanoseconds | null;
  /**
   * The times of the 3D stages are multiplied by this. `overlapsStages` says whether the stages work at the same time.
   */
  readonly stageSlowdown: number;
  readonly overlapsStages: boolean;
}

/** The drawing unit passes this to a plotter with each command. The plotter must not keep it. */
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

/** A plotter turns figures into what one kind of display takes: frame-buffer writes, or a vector beam's strokes. */
export interface Plotter {
  readonly hasPixels: boolean;
  draw(figure: Figure, context: DrawingContext): Work;
  /** Brings the beam up to the present, so that what it has already scanned uses the old lookup table. */
  beforeTableWrite(context: DrawingContext): void;
  requestSwap(): void;
  /** This is called when the caller has finished one picture, and waits for the next refresh. */
  endPicture(context: DrawingContext): void;
}

export function warn({ warnings, state }: DrawingContext, message: string): void {
  warnings.add(state.source, message);
}

export const pointsIn = (paths: readonly Path[]): number => paths.reduce((sum, points) => sum + points.length / 2, 0);
