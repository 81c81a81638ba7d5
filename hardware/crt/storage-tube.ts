/**
 * A direct-view storage tube. Wherever the beam has written on its target, flood guns keep the phosphor lit. So nothing
 * is refreshed, and nothing can be removed except by erasing everything.
 * Not emulated: write-through, the background glow and fading.
 */

import type { Movement, VectorSignal } from '../bus/signal.ts';
import type { VideoMode } from '../bus/video-mode.ts';
import { luminanceOf } from '../common/colour.ts';
import type { Nanoseconds, Rgb } from '../common/units.ts';
import { FilmGrid } from './film-grid.ts';
import { LONGEST_SAMPLED_ROW } from './film-memory.ts';
import { phosphorNamed } from './phosphors.ts';
import { paintSegments } from './spot-kernels.ts';
import { SEGMENT_FIELDS, SegmentBatch } from './spot-segments.ts';
import { type Stroke, strokeOf } from './strokes.ts';
import type { VectorFilm } from './vector-film.ts';

const TARGET_WIDTH = LONGEST_SAMPLED_ROW;
/** The dose at which the target is fully written. */
const FULL_DOSE = 0.45;

export class StorageTube implements VectorSignal {
  readonly kind = 'storage';
  readonly phosphor = phosphorNamed('P1');
  /** It grows whenever the stored picture changes. */
  version = 0;
  /** The stroke that is being written. It reaches the target when the next begins, or the pass ends. */
  private writing: Stroke | null = null;
  /** The target, as the dose at each texel of a grid. */
  private readonly doses: Float32Array;
  private readonly grid: FilmGrid;
  private readonly batch = new SegmentBatch(new Float64Array(SEGMENT_FIELDS));
  private erasedNs: Nanoseconds = -Infinity;
  private eraseNs: Nanoseconds = 1;

  constructor(readonly mode: VideoMode) {
    const width = Math.round(TARGET_WIDTH * Math.min(1, mode.aspect));
    this.grid = new FilmGrid(width, Math.max(1, Math.round(width / mode.aspect)));
    this.doses = new Float32Array(width * this.grid.height);
    this.batch.lightPerDose[0] = 1;
  }

  /** The target is either written or not, so every colour but black writes the same. */
  stroke(movement: Movement, colour: Rgb, chargePerNs: number): void {
    this.endPass();
    if (luminanceOf(colour) === 0) return;
    this.writing = strokeOf(this.mode, movement, 0xffffff, chargePerNs, 0);
  }

  beginPass(): void {}

  /** A probe reads the target and must be exact, so the plain twin paints it. The beam is slow enough for that. */
  endPass(): void {
    const { writing, batch, grid } = this;
    if (!writing) return;
    batch.add(grid, writing, 0, 1);
    paintSegments(batch, [this.doses], grid);
    batch.length = 0;
    this.writing = null;
    this.version++;
  }

  /** Erasing writes the whole screen, which flashes, and then lets all of it go dark. */
  erase(nowNs: Nanoseconds, durationNs: Nanoseconds): void {
    this.doses.fill(0);
    this.writing = null;
    this.erasedNs = nowNs;
    this.eraseNs = durationNs;
    this.version++;
  }

  /** The phosphor belongs to the storage target, and cannot be chosen. */
  changePhosphor(): void {}

  /** What is stored has no afterglow to build up. */
  settle(): void {}

  /** The light of the whole screen during an erase. */
  flashAt(nowNs: Nanoseconds): number {
    return Math.max(0, 1 - (nowNs - this.erasedNs) / this.eraseNs) ** 3;
  }

  /** The stored light, 0 to 1, at a point of the glass. */
  storedAt(x: number, y: number): number {
    const { doses } = this;
    const { width, height } = this.grid;
    const [across, down] = [x * width - 0.5, y * width - 0.5];
    const [column, row] = [Math.floor(across), Math.floor(down)];
    if (column < 0 || row < 0 || column + 1 >= width || row + 1 >= height) return 0;
    const inRowFrom = (at: number): number => doses[at] + (across - column) * (doses[at + 1] - doses[at]);
    const [upper, lower] = [inRowFrom(row * width + column), inRowFrom((row + 1) * width + column)];
    return Math.min(1, (upper + (down - row) * (lower - upper)) / FULL_DOSE);
  }

  /** Puts the light of an instant on a blank film. */
  expose(nowNs: Nanoseconds, film: VectorFilm): void {
    film.useOneColour(this.phosphor.layers[0].colour);
    this.copyTargetTo(film, this.flashAt(nowNs));
    const stroke = this.writing;
    if (!stroke || nowNs <= stroke.offsetNs) return;
    const writtenShare = Math.min(1, (nowNs - stroke.offsetNs) / stroke.durationNs);
    film.sweep(stroke, 0, writtenShare, 1 / (FULL_DOSE * film.sharpness), 0, 0);
  }

  /** Gives each texel of the film the light that `storedAt` finds at its centre, or the flash if that is brighter. */
  private copyTargetTo(film: VectorFilm, flash: number): void {
    const { memory, grid } = film;
    const { width, height } = this.grid;
    const placeOf = (edge: number, texel: number): number => (edge + (texel + 0.5) / grid.scale) * width - 0.5;
    for (let texel = 0; texel < film.width; texel++) {
      const place = placeOf(grid.viewport.left, texel);
      const isOnTarget = place >= 0 && place < width - 1;
      memory.sampling.columns[texel] = isOnTarget ? place : LONGEST_SAMPLED_ROW;
      memory.sampling.shares[texel] = place - Math.floor(place);
    }
    const [light] = film.light.planes;
    const targetRow = (row: number): Float32Array => this.doses.subarray(row * width, (row + 1) * width);
    for (let row = 0; row < film.height; row++) {
      const filmRow = light.subarray(row * film.width, (row + 1) * film.width);
      const place = placeOf(grid.viewport.top, row);
      if (place >= 0 && place < height - 1) {
        memory.loadRow(targetRow(place | 0), targetRow((place | 0) + 1), place % 1);
        memory.sampleRow(filmRow, 1 / FULL_DOSE, flash);
      } else filmRow.fill(flash);
    }
  }
}
