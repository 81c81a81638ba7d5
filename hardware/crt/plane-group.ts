import type { FilmGrid } from './film-grid.ts';
import type { FilmMemory } from './film-memory.ts';
import type { SegmentBatch } from './spot-segments.ts';
import type { Stroke } from './strokes.ts';

/** Up to three planes of a film that strokes are painted on together. Strokes wait in a batch until a plane is read. */
export class PlaneGroup {
  /** True until something is painted or a plane is read, as the reader may write to it. */
  isBlank = true;
  /** The light that a unit of dose gives each plane. Set it before `paint`. */
  readonly lightPerDose: Float64Array;
  private readonly batch: SegmentBatch;
  private inUse: readonly Float32Array[] = [];

  /** @param first the number of the group's first plane in the memory */
  constructor(
    private readonly memory: FilmMemory,
    private readonly first: number,
    private grid: FilmGrid,
  ) {
    this.batch = memory.newBatch();
    this.lightPerDose = this.batch.lightPerDose;
  }

  /** The planes in use, with all that has been painted on them. */
  get planes(): readonly Float32Array[] {
    this.isBlank = false;
    this.paintBatch();
    return this.inUse;
  }

  /** Starts again with this many blank planes. */
  clear(planeCount: number, grid: FilmGrid): void {
    if (!this.isBlank) for (const plane of this.inUse) plane.fill(0);
    this.isBlank = true;
    this.batch.length = 0;
    this.grid = grid;
    this.inUse = this.memory.planes.slice(this.first, this.first + planeCount);
  }

  /** Paints the piece of a stroke between two shares of its length. */
  paint(stroke: Stroke, from: number, to: number): void {
    this.isBlank = false;
    this.batch.add(this.grid, stroke, from, to);
    if (this.batch.isFull) this.paintBatch();
  }

  private paintBatch(): void {
    if (this.batch.length > 0) this.memory.paintSegments(this.batch, this.inUse, this.grid);
    this.batch.length = 0;
  }
}
