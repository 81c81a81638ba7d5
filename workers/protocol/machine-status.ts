import type { Diagnostic } from '../../hardware/bus/diagnostics.ts';
import type { Hertz, Nanoseconds } from '../../hardware/common/units.ts';
import type { StageState } from '../../hardware/drawing/pipeline/stage-line.ts';
import type { PenHit } from '../../hardware/input/light-pen.ts';
import type { Machine } from '../../hardware/machine.ts';
import type { PassTotals } from '../../hardware/video/pass-totals.ts';
import type { RasterController } from '../../hardware/video/raster-controller.ts';
import type { VectorGenerator } from '../../hardware/video/vector-generator.ts';

interface RasterBeamStatus {
  readonly kind: 'raster';
  readonly state: RasterController['state']['value'];
  readonly port: RasterController['port']['state']['value'];
  /** Dots since the frame began. */
  readonly position: number;
  readonly line: number;
  /** The dot of the line, which runs on into the blanking; and the row, or null in the vertical blanking. */
  readonly x: number;
  readonly y: number | null;
}

interface VectorBeamStatus {
  readonly kind: 'vector';
  readonly state: VectorGenerator['beam']['state']['value'];
  readonly pass: VectorGenerator['pass']['value'];
  readonly x: number;
  readonly y: number;
  readonly strokesDrawn: number;
  readonly lastPass: PassTotals | null;
}

/** The small facts about a machine that go with every frame. */
export interface MachineStatus {
  readonly nowNs: Nanoseconds;
  readonly refreshes: number;
  /** 0 on a storage tube, which is not refreshed. */
  readonly refreshHz: Hertz;
  readonly frameNs: Nanoseconds;
  readonly shareOfFrame: number;
  readonly host: Machine['host']['state']['value'];
  readonly processor: Machine['processor']['state']['value'];
  readonly listEnd: Machine['processor']['listEnd']['value'];
  /** Of the 3D pipeline. */
  readonly lastStage: StageState;
  /** The source line at work, or 0. */
  readonly line: number;
  readonly beam: RasterBeamStatus | VectorBeamStatus;
  readonly pixelWrites: number;
  readonly tableWrites: number;
  readonly penHit: PenHit | null;
  /** The fault first, if there is one, and then the warnings. */
  readonly diagnostics: readonly Diagnostic[];
}

function beamOf({ display }: Machine): RasterBeamStatus | VectorBeamStatus {
  if (display.kind === 'vector') {
    const { beam, pass, spot, lastTotals: lastPass } = display;
    return {
      kind: 'vector',
      state: beam.state.value,
      pass: pass.value,
      ...spot,
      strokesDrawn: beam.totals.strokes,
      lastPass,
    };
  }
  const { state, port, position, line, dot: x, row: y } = display;
  return { kind: 'raster', state: state.value, port: port.state.value, position, line, x, y };
}

export function statusOf(machine: Machine): MachineStatus {
  const { nowNs, display, processor, host, drawing, frameBuffer, table, input } = machine;
  const { frameStartNs, frameNs } = display;
  // The processor fetches ahead of a vector beam, and the line to mark is the one whose stroke is seen.
  const beamLine = display.kind === 'vector' && !processor.trapped ? display.beam.path?.sourceLine : undefined;
  return {
    nowNs,
    refreshes: display.refreshes,
    refreshHz: display.isRefreshed ? display.refreshHz : 0,
    frameNs,
    shareOfFrame: Math.min(1, (nowNs - frameStartNs) / frameNs),
    host: host.state.value,
    processor: processor.state.value,
    listEnd: processor.listEnd.value,
    lastStage: drawing.pipeline.stageStates.at(-1) ?? 'idle',
    line: beamLine ?? processor.line,
    beam: beamOf(machine),
    pixelWrites: frameBuffer.writes,
    tableWrites: table.writes,
    penHit: input.pen.hit,
    diagnostics: [...(processor.fault ? [processor.fault] : []), ...drawing.warnings.all],
  };
}
