/** Builds and wires the parts that depend on the video mode: the memory, the display and its tube. */
import { ScanPattern } from './bus/scan-pattern.ts';
import type { BeamSensor } from './bus/signal.ts';
import type { VideoMode } from './bus/video-mode.ts';
import type { Nanoseconds } from './common/units.ts';
import { phosphorNamed } from './crt/phosphors.ts';
import { RasterTube } from './crt/raster-tube.ts';
import { StorageTube } from './crt/storage-tube.ts';
import { VectorTube } from './crt/vector-tube.ts';
import type { DrawingOutput } from './drawing/drawing-unit.ts';
import { RasterPlotter } from './drawing/raster-plotter.ts';
import { VectorPlotter } from './drawing/vector-plotter.ts';
import { FrameBuffer } from './memory/frame-buffer.ts';
import { LookupTable } from './memory/lookup-table.ts';
import { MemoryPort } from './memory/memory-port.ts';
import { givenPalette } from './memory/palettes.ts';
import type { Settings } from './settings.ts';
import { resolveMode } from './video/modes.ts';
import { RasterController } from './video/raster-controller.ts';
import { VectorGenerator } from './video/vector-generator.ts';
import { VECTOR_PRESETS } from './video/vector-speeds.ts';

export type RasterDisplay = RasterController<RasterTube>;
export type VectorDisplay = VectorGenerator<VectorTube | StorageTube>;

export interface VideoSystem extends DrawingOutput {
  readonly display: RasterDisplay | VectorDisplay;
}

interface Surroundings {
  readonly pen: BeamSensor;
  readonly sourceLineCount: number;
  /** Whether the frame buffer remembers which source line wrote each pixel. */
  readonly tracksSourceLines: boolean;
}

/** The memory is blank, the tube is dark, and the beam starts its first frame at `nowNs`. */
export function buildVideoSystem(settings: Settings, surroundings: Surroundings, nowNs: Nanoseconds): VideoSystem {
  const { pen, sourceLineCount, tracksSourceLines } = surroundings;
  const mode = resolveMode(settings);
  const phosphor = phosphorNamed(settings.phosphor);
  const frameBuffer = new FrameBuffer(mode.width, mode.height, settings.planes, tracksSourceLines);
  const table = new LookupTable(settings.planes, settings.lutBits, givenPalette(settings));
  tuneMemory(frameBuffer, table, settings, nowNs);
  if (settings.display === 'raster') {
    const pattern = new ScanPattern(mode);
    const tube = new RasterTube(phosphor, pattern, table.colours.length);
    const wiring = { port: new MemoryPort(frameBuffer), table, pen, tube };
    const display = new RasterController(pattern, wiring, visiblePlanes(frameBuffer, settings), nowNs);
    return { mode, frameBuffer, table, display, plotter: new RasterPlotter(wiring.port, display) };
  }
  const { stores } = VECTOR_PRESETS[settings.vectorPreset];
  const tube = stores ? new StorageTube(mode) : new VectorTube(phosphor, mode, nowNs);
  const display = new VectorGenerator(mode, { pen, tube, sourceLineCount }, settings, nowNs);
  return { mode, frameBuffer, table, display, plotter: new VectorPlotter(!stores) };
}

/** Takes up the settings that can change without a new frame buffer. `mode` has the same size as before. */
export function retuneVideoSystem(
  { frameBuffer, table, display }: Omit<VideoSystem, 'plotter'>,
  mode: VideoMode,
  [before, settings]: readonly [Settings, Settings],
  nowNs: Nanoseconds,
): void {
  tuneMemory(frameBuffer, table, settings, nowNs);
  const hasNewPhosphor = settings.phosphor !== before.phosphor;
  if (hasNewPhosphor) display.tube.changePhosphor(phosphorNamed(settings.phosphor));
  if (display.kind === 'vector') {
    display.retune(settings);
    return;
  }
  const isRetimed = mode.pixelClockHz !== display.pattern.mode.pixelClockHz;
  const readsOtherPlanes = settings.hiddenPlanes !== before.hiddenPlanes || settings.soloPlane !== before.soloPlane;
  if (hasNewPhosphor || isRetimed || readsOtherPlanes) display.retune(mode, visiblePlanes(frameBuffer, settings));
}

const visiblePlanes = ({ allPlanes }: FrameBuffer, { hiddenPlanes }: Settings): number => allPlanes & ~hiddenPlanes;

function tuneMemory(frameBuffer: FrameBuffer, table: LookupTable, settings: Settings, nowNs: Nanoseconds): void {
  const { display, soloPlane } = settings;
  frameBuffer.protectedPlanes = settings.protectedPlanes;
  table.soloBit = soloPlane === null || display === 'vector' ? 0 : (1 << soloPlane) & frameBuffer.allPlanes;
  table.layOver(settings.tableEdits, settings.tableCycle, nowNs);
}
