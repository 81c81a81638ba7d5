import type { DrawCall } from './draw-call.ts';
import type { MeshPlan } from './plan.ts';

/** What is kept of one mesh for the inspector. */
export interface DrawRecord {
  readonly draw: DrawCall;
  /** Null on a vector display, which has no rasterizer to plan for. */
  readonly plan: MeshPlan | null;
  /** Fragments that passed the depth test, or strokes. */
  readonly output: { readonly written: number };
}

const MOST_DRAWS_KEPT = 256;
const MOST_VERTICES_KEPT = 200_000;

/** The meshes of one picture, as far as they are kept for the inspector. */
export class DrawLog {
  readonly records: DrawRecord[] = [];
  drawsLeftOut = 0;
  private vertices = 0;

  add(record: DrawRecord): void {
    if (this.records.length === MOST_DRAWS_KEPT || this.vertices > MOST_VERTICES_KEPT) this.drawsLeftOut++;
    else this.records.push(record);
    this.vertices += record.draw.mesh.positions.length / 3;
  }
}
