/**
 * The light pen is the pick device. It is a photocell, so it fires when the beam passes under it but has no position.
 */

import type { BeamSensor, Movement } from '../bus/signal.ts';
import type { BeamPath } from '../bus/work.ts';
import type { Rgb } from '../common/units.ts';

export interface PenHit {
  /** This is where the beam was when the pen fired, in pixels. */
  readonly x: number;
  readonly y: number;
  /** This item was being drawn, from this source line. Both are 0 on a raster, where the beam only reads pixels. */
  readonly item: number;
  readonly line: number;
}

/** This is the radius of the pen's field of view, in screen widths. */
const APERTURE = 1 / 110;
/** The pen fires only if some gun has at least this level, out of 255. */
const THRESHOLD = 0x40;

const isBright = (colour: Rgb): boolean => Math.max(colour >> 16, (colour >> 8) & 255, colour & 255) >= THRESHOLD;

export class LightPen implements BeamSensor {
  /** The user holds the pen against the glass here, in pixels. Programs cannot read this. */
  tip: { x: number; y: number } | null = null;
  /** This is what the pen saw in the last whole refresh. */
  hit: PenHit | null = null;
  lastX = 0;
  lastY = 0;
  private latched: PenHit | null = null;

  /** `screenWidth` is in pixels. */
  constructor(public screenWidth: number) {}

  /** Returns the radius of the field of view, in pixels. */
  get radius(): number {
    return Math.max(0.5, this.screenWidth * APERTURE);
  }

  watchesRow(y: number): boolean {
    return this.tip !== null && this.latched === null && Math.abs(y - this.tip.y) <= this.radius;
  }

  seeRow(y: number, video: Int32Array, from: number, to: number): void {
    if (!this.tip) return;
    const last = Math.min(to - 1, this.tip.x + this.radius);
    for (let x = Math.max(from, Math.ceil(this.tip.x - this.radius)); x <= last && !this.latched; x++) {
      if (isBright(video[x]) && Math.hypot(x - this.tip.x, y - this.tip.y) <= Math.max(this.radius, Math.SQRT1_2)) {
        this.latched = { x, y, item: 0, line: 0 };
      }
    }
  }

  seeStroke({ x0, y0, x1, y1 }: Movement, path: BeamPath): void {
    if (!this.tip || this.latched || !isBright(path.colour)) return;
    const [run, rise] = [x1 - x0, y1 - y0];
    const along = ((this.tip.x - x0) * run + (this.tip.y - y0) * rise) / (run * run + rise * rise || 1);
    const share = Math.min(1, Math.max(0, along));
    const [x, y] = [x0 + share * run, y0 + share * rise];
    if (Math.hypot(x - this.tip.x, y - this.tip.y) <= this.radius)
      this.latched = { x, y, item: path.item, line: path.sourceLine };
  }

  endRefresh(): void {
    this.hit = this.latched;
    this.latched = null;
    if (this.hit) [this.lastX, this.lastY] = [this.hit.x, this.hit.y];
  }
}
