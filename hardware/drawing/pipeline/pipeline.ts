/**
 * The 3D pipeline: takes a mesh to the frame buffer, or as a wireframe to the vector generator.
 * Not emulated: programmable stages, blending, antialiasing, texture filtering, and queues between the stages.
 */

import type { Mesh } from '../../bus/mesh.ts';
import type { Work } from '../../bus/work.ts';
import { blueOf, greenOf, packRgb, redOf } from '../../common/colour.ts';
import type { Rgb } from '../../common/units.ts';
import { HOST_SLOWDOWN } from '../../host/host.ts';
import type { Machine } from '../../machine.ts';
import type { VectorPlotter } from '../vector-plotter.ts';
import { type DrawCall, drawCall } from './draw-call.ts';
import { Frame } from './frame.ts';
import { FrameBufferTarget } from './frame-buffer-target.ts';
import { MeshJob } from './mesh-job.ts';
import { planOf, STAGE_NAMES } from './plan.ts';
import type { StageState } from './stage-line.ts';
import { traceWireframe } from './wireframe.ts';

export class Pipeline {
  isUsed = false;
  /** The latest mesh on a raster machine. */
  job: MeshJob | null = null;
  /** Allocated by the first mesh, as most programs have none. Both pages share it. */
  private depths: Float32Array | null = null;
  private current = new Frame();
  private finished: Frame | null = null;

  constructor(private readonly machine: Machine) {}

  /** The last whole picture, or the first while it is drawn. */
  get frame(): Frame {
    return this.machine.processor.isStopped ? this.current : (this.finished ?? this.current);
  }

  /** In the order of `STAGE_NAMES`. */
  get stageStates(): StageState[] {
    return STAGE_NAMES.map((_, stage) => this.job?.line.stages[stage].state.value ?? 'idle');
  }

  /** How many times longer than their costs the stages take: the host does them in software. */
  get slowdown(): number {
    return this.machine.host.runsTheList ? HOST_SLOWDOWN : 1;
  }

  draw(name: string, mesh: Mesh): Work {
    const { processor, table, mode, settings, display } = this.machine;
    const { scene, colour } = processor.registers;
    const screen = { width: mode.width, height: mode.height, aspect: mode.aspect };
    const draw = drawCall(scene.setup, { name, mesh, colour: table.colourOf(colour) }, screen, settings);
    this.isUsed = true;
    return display.kind === 'raster' ? this.shade(draw) : this.stroke(draw, display.plotter);
  }

  /** Empties the depth buffer. It is a memory of its own, cleared alongside the frame buffer at no further cost. */
  clear(): void {
    if (this.current.records.length === 0) return;
    this.depths?.fill(Infinity);
    this.finished = this.current;
    this.current = new Frame();
  }

  /** The processor has gone to sleep until the next refresh. */
  endFrame(): void {
    if (this.machine.display.repeatsList) this.clear();
    else this.finished = this.current;
  }

  private shade(draw: DrawCall): Work {
    const { machine } = this;
    if (machine.settings.dither === 'floyd-steinberg' && machine.table.planes < 24) {
      machine.processor.warn(
        'Fragments come in no order that an error could be passed along, so a mesh’s dither is ordered.',
      );
    }
    const plan = planOf(draw);
    this.depths ??= new Float32Array(draw.screen.width * draw.screen.height).fill(Infinity);
    const target = new FrameBufferTarget(machine, this.depths);
    this.job = new MeshJob(plan, machine.settings.architecture === 'pipeline', target, this.slowdown);
    this.current.add({ draw, plan, output: this.job.output });
    return this.job;
  }

  private stroke(draw: DrawCall, plotter: VectorPlotter): Work {
    const paths: number[][] = [];
    const colours: Rgb[] = [];
    const output = { written: 0 };
    traceWireframe(draw, (x0, y0, x1, y1, vertex) => {
      const colour = strokeColour(draw, vertex);
      const path = paths.at(-1);
      output.written++;
      if (path?.at(-2) === x0 && path.at(-1) === y0 && colours.at(-1) === colour) {
        path.push(x1, y1);
      } else {
        paths.push([x0, y0, x1, y1]);
        colours.push(colour);
      }
    });
    this.current.add({ draw, plan: null, output });
    return plotter.paths(paths, colours);
  }
}

function strokeColour({ mesh, colour }: DrawCall, vertex: number): Rgb {
  const tinted = (gun: number, level: number): number => Math.round((level * mesh.colours[3 * vertex + gun]) / 255);
  return packRgb(tinted(0, redOf(colour)), tinted(1, greenOf(colour)), tinted(2, blueOf(colour)));
}
