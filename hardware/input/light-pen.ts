/** The pick device. It is a photocell: it knows nothing of where it is, and fires only when the beam lights its spot. */

import type { BeamSensor, Movement } from '../bus/signal.ts';
import type { BeamPath } from '../bus/work.ts';
import type { Rgb } from '../common/units.ts';

export interface PenHit {
  /** The beam's counters, or its deflection, when the pen fired. */
  readonly x: number;
  readonly y: number;
  /** The item being drawn, and its source line. Both are 0 on a raster, whose beam knows no items. */
  readonly item: number;
  readonly line: number;
}

/** The radius of its field of view, in screen widths. */
const APERTURE = 1 / 110;
/** Some gun must be at least this bright. */
const THRESHOLD = 0x40;

const isBright = (colour: Rgb): boolean => Math.max(colour >> 16, (colour >> 8) & 255, colour & 255) >= THRESHOLD;

export class LightPen implements BeamSensor {
  /** Where the user holds it against the glass, in pixels. Programs cannot read this. */
  tip: { x: number; y: number } | null = null;
  /** What it saw in the last whole refresh. */
  hit: PenHit | null = null;
  lastX = 0;
  lastY = 0;
  private latched: PenHit | null = null;

  /** @param screenWidth in pixels */
  constructor(public screenWidth: number) {}

  /** Of its field of view, in pixels. */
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
