import type { Nanoseconds } from '../../../hardware/common/units.ts';
import { CULLED, CUT, OUTSIDE, PIECE_SIZE } from '../../../hardware/drawing/pipeline/assembly.ts';
import type { DrawCall } from '../../../hardware/drawing/pipeline/draw-call.ts';
import type { DrawRecord } from '../../../hardware/drawing/pipeline/draw-log.ts';
import { edgesOf } from '../../../hardware/drawing/pipeline/edges.ts';
import { type MeshPlan, STAGE_NAMES } from '../../../hardware/drawing/pipeline/plan.ts';
import { durationOf, type Workload } from '../../../hardware/drawing/pipeline/stage-line.ts';
import { transformMesh } from '../../../hardware/drawing/pipeline/vertices.ts';
import { clipLines, wiresOf } from '../../../hardware/drawing/pipeline/wireframe.ts';

/** What went into and came out of each stage in one frame, and how long the stages took over it. */
export class StageCounts {
  vertices = 0;
  /** Triangles and lines; on a vector display, edges and lines. */
  primitives = 0;
  outside = 0;
  cut = 0;
  culled = 0;
  /** Triangles that reach the rasterizer, or lines that reach the vector generator. */
  pieces = 0;
  fragments = 0;
  /** Fragments that passed the depth test, or strokes. */
  written = 0;
  /** In the order of `STAGE_NAMES`. */
  readonly busyNs: Nanoseconds[] = STAGE_NAMES.map(() => 0);
  overlappedNs: Nanoseconds = 0;

  constructor(records: readonly DrawRecord[]) {
    for (const { draw, plan, output } of records) {
      this.vertices += draw.mesh.positions.length / 3;
      this.written += output.written;
      if (plan) this.addPlan(plan);
      else this.addWireframe(draw);
    }
  }

  private addWireframe(draw: DrawCall): void {
    const vertices = transformMesh(draw);
    const all = (edgesOf(draw.mesh).ends.length + draw.mesh.lines.length) / 2;
    const facing = wiresOf(draw, vertices);
    this.primitives += all;
    this.culled += all - facing.length / 2;
    this.outside += facing.length / 2;
    clipLines(vertices, facing, draw.options.clipping, (_corners, _vertex, isCut) => {
      this.outside--;
      this.pieces++;
      if (isCut) this.cut++;
    });
  }

  private addPlan(plan: MeshPlan): void {
    const { fates, pieces } = plan.assembly;
    this.primitives += fates.length;
    for (const fate of fates) {
      if (fate === OUTSIDE) this.outside++;
      else if (fate === CUT) this.cut++;
      else if (fate === CULLED) this.culled++;
    }
    this.pieces += pieces.length / PIECE_SIZE;
    this.fragments += plan.firstFragment[fates.length];
    for (let at = 0; at < plan.costsNs.length; at++) this.busyNs[at % plan.stageCount] += plan.costsNs[at];
    this.overlappedNs += durationOf(plan, true);
  }
}

/** The costs of a few primitives in a row, from the first at or after `from` that makes a fragment. */
export function excerptOf(plan: MeshPlan, from: number, count: number): Workload & { readonly first: number } {
  const { firstFragment, stageCount, costsNs } = plan;
  const primitives = firstFragment.length - 1;
  let first = Math.min(from, primitives);
  while (first < primitives && firstFragment[first + 1] === firstFragment[first]) first++;
  first = Math.max(0, Math.min(first, primitives - count));
  return { first, stageCount, costsNs: costsNs.slice(first * stageCount, (first + count) * stageCount) };
}
