/**
 * A direct-view storage tube. Wherever the beam has written, flood guns keep the phosphor lit, so nothing is refreshed
 * and nothing can be taken away but by erasing it all. Not emulated: write-through, the background glow and fading.
 */

import type { Movement, VectorSignal } from '../bus/signal.ts';
import type { VideoMode } from '../bus/video-mode.ts';
import { luminanceOf } from '../common/colour.ts';
import type { Nanoseconds, Rgb } from '../common/units.ts';
import { phosphorNamed } from './phosphors.ts';
import { type Stroke, strokeOf } from './strokes.ts';
import { VectorFilm } from './vector-film.ts';

const TARGET_WIDTH = 1024;
/** The dose at which the target is fully written. */
const FULL_DOSE = 0.45;

export class StorageTube implements VectorSignal {
  readonly kind = 'storage';
  readonly phosphor = phosphorNamed('P1');
  version = 0;
  /** The stroke being written, and the dose of all those before it, in the film's first channel. */
  private writing: Stroke | null = null;
  private readonly target: VectorFilm;
  private erasedNs: Nanoseconds = -Infinity;
  private eraseNs: Nanoseconds = 1;

  constructor(readonly mode: VideoMode) {
    const width = Math.round(TARGET_WIDTH * Math.min(1, mode.aspect));
    this.target = new VectorFilm(width, Math.max(1, Math.round(width / mode.aspect)));
  }

  /** The tube is bistable: any colour but black writes. */
  stroke(movement: Movement, colour: Rgb, chargePerNs: number): void {
    this.endPass();
    if (luminanceOf(colour) === 0) return;
    this.writing = strokeOf(this.mode, movement, 0xffffff, chargePerNs, 0);
  }

  beginPass(): void {}

  endPass(): void {
    if (!this.writing) return;
    this.target.sweep(this.writing, 0, 1, 1, 0, 0);
    this.writing = null;
    this.version++;
  }

  /** The whole screen is written, and then lets go. */
  erase(nowNs: Nanoseconds, durationNs: Nanoseconds): void {
    this.target.light.fill(0);
    this.writing = null;
    this.erasedNs = nowNs;
    this.eraseNs = durationNs;
    this.version++;
  }

  /** The phosphor is part of the storage target, and cannot be chosen. */
  changePhosphor(): void {}

  /** What is stored has no afterglow to build up. */
  settle(): void {}

  /** The light of the whole screen during an erase. */
  flashAt(nowNs: Nanoseconds): number {
    return Math.max(0, 1 - (nowNs - this.erasedNs) / this.eraseNs) ** 3;
  }

  /** The stored light, 0 to 1, at a point of the glass. */
  storedAt(x: number, y: number): number {
    const { width, height, light } = this.target;
    const [across, down] = [x * width - 0.5, y * width - 0.5];
    const [column, row] = [Math.floor(across), Math.floor(down)];
    if (column < 0 || row < 0 || column + 1 >= width || row + 1 >= height) return 0;
    const at = 3 * (row * width + column);
    const upper = light[at] + (across - column) * (light[at + 3] - light[at]);
    const lower = light[at + 3 * width] + (across - column) * (light[at + 3 * width + 3] - light[at + 3 * width]);
    return Math.min(1, (upper + (down - row) * (lower - upper)) / FULL_DOSE);
  }

  /** Takes the doses along a level line, which may lie between two rows, and tells whether there are any. */
  private readRow(down: number, doses: Float64Array): boolean {
    const { width, height, light } = this.target;
    const row = Math.floor(down) | 0;
    doses.fill(0);
    if (row < 0 || row + 1 >= height) return false;
    const share = down - row;
    let isWritten = false;
    for (let column = 0, at = 3 * row * width; column < width; column++, at += 3) {
      const dose = light[at] + share * (light[at + 3 * width] - light[at]);
      if (dose === 0) continue;
      doses[column] = dose;
      isWritten = true;
    }
    return isWritten;
  }

  expose(nowNs: Nanoseconds, film: VectorFilm): void {
    const { left, top, width } = film.viewport;
    const { target } = this;
    const [red, green, blue] = this.phosphor.layers[0].colour;
    const flash = this.flashAt(nowNs);
    // In the target's texels: the distance between the film's, and the place of its first.
    const step = (width * target.width) / film.width;
    const firstColumn = left * target.width + step / 2 - 0.5;
    const doses = new Float64Array(target.width);
    for (let row = 0; row < film.height; row++) {
      const isWritten = this.readRow(top * target.width + (row + 0.5) * step - 0.5, doses);
      if (!isWritten && flash === 0) continue;
      for (let column = 0, at = 3 * row * film.width; column < film.width; column++, at += 3) {
        const light = Math.max(flash, Math.min(1, between(doses, firstColumn + column * step) / FULL_DOSE));
        if (light === 0) continue;
        film.light[at] = light * red;
        film.light[at + 1] = light * green;
        film.light[at + 2] = light * blue;
      }
    }
    const stroke = this.writing;
    const gain = 1 / (FULL_DOSE * film.sharpness);
    if (stroke && nowNs > stroke.offsetNs) {
      film.sweep(
        stroke,
        0,
        Math.min(1, (nowNs - stroke.offsetNs) / stroke.durationNs),
        gain * red,
        gain * green,
        gain * blue,
      );
    }
  }
}

function between(values: Float64Array, place: number): number {
  const index = place | 0;
  if (place < 0 || index + 1 >= values.length) return 0;
  return values[index] + (place - index) * (values[index + 1] - values[index]);
}
