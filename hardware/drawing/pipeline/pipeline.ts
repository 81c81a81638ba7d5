/**
 * The 3D pipeline: takes a mesh to the frame buffer, or as a wireframe to the vector generator.
 * Not emulated: programmable stages, blending, antialiasing, texture filtering, and queues between the stages.
 */
import type { Path } from '../../bus/commands.ts';
import { blueOf, greenOf, packRgb, redOf } from '../../common/colour.ts';
import type { Rgb } from '../../common/units.ts';
import type { DrawCall } from './draw-call.ts';
import { DrawLog } from './draw-log.ts';
import { FragmentMemory } from './fragment-memory.ts';
import type { FragmentTarget } from './fragments.ts';
import { MeshJob } from './mesh-job.ts';
import { planOf, STAGE_NAMES } from './plan.ts';
import type { StageState } from './stage-line.ts';
import { traceWireframe } from './wireframe.ts';

export class Pipeline {
  isUsed = false;
  /** The latest mesh on a raster machine. */
  job: MeshJob | null = null;
  private memory: FragmentMemory | null = null;
  private current = new DrawLog();
  private finished: DrawLog | null = null;

  /** The meshes of the last whole picture, or of the first while it is drawn. */
  get frame(): DrawLog {
    return this.finished ?? this.current;
  }

  /** In the order of `STAGE_NAMES`. */
  get stageStates(): StageState[] {
    return this.job?.line.stages.map(({ state }) => state.value) ?? STAGE_NAMES.map(() => 'idle');
  }

  /** It is allocated for the first mesh, as most programs have none. Both pages share it. */
  fragmentMemory({ width, height }: { width: number; height: number }): FragmentMemory {
    this.memory ??= new FragmentMemory(width, height);
    return this.memory;
  }

  /** @param slowdown how many times longer than their costs the stages take */
  shade(draw: DrawCall, target: FragmentTarget, overlapsStages: boolean, slowdown: number): MeshJob {
    this.isUsed = true;
    const plan = planOf(draw, target.memory);
    this.job = new MeshJob(plan, overlapsStages, target, slowdown);
    this.current.add({ draw, plan, output: this.job.output });
    return this.job;
  }

  /** The mesh's edges, joined into paths where one ends at the start of the next, with the colour of each path. */
  wireframe(draw: DrawCall): { paths: Path[]; colours: Rgb[] } {
    this.isUsed = true;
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
    return { paths, colours };
  }

  /** Begins a new picture. The depth buffer is a memory of its own, and is cleared at no further cost. */
  clear(): void {
    if (this.current.records.length === 0) return;
    this.memory?.depths.fill(Infinity);
    this.finished = this.current;
    this.current = new DrawLog();
  }

  /** The picture is complete for now, and later meshes are added to it. */
  keepPicture(): void {
    this.finished = this.current;
  }
}

function strokeColour({ mesh, colour }: DrawCall, vertex: number): Rgb {
  const tinted = (gun: number, level: number): number => Math.round((level * mesh.colours[3 * vertex + gun]) / 255);
  return packRgb(tinted(0, redOf(colour)), tinted(1, greenOf(colour)), tinted(2, blueOf(colour)));
}
