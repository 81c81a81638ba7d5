/** Where a film's texels lie on the glass. A texel is one square cell of a film, and becomes one pixel of a picture. */
import { SPOT_SIGMA } from './spot.ts';

/** The area of the glass that a film covers, in screen widths from the top-left corner. */
export interface GlassArea {
  readonly left: number;
  readonly top: number;
  readonly width: number;
}

export const WHOLE_SCREEN: GlassArea = Object.freeze({ left: 0, top: 0, width: 1 });

/** A finer spot is blurred to this many texels, keeping its energy, or lines would look like rows of beads. */
const FINEST_SIGMA = 0.55;

export class FilmGrid {
  /** The number of texels in a screen width. */
  readonly scale: number;
  /** The spot's standard deviation, in texels. */
  readonly sigma: number;
  /** The share of its true light that the centre of a line keeps when the spot is blurred to `sigma`. */
  readonly sharpness: number;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly viewport = WHOLE_SCREEN,
  ) {
    this.scale = width / viewport.width;
    this.sigma = Math.max(FINEST_SIGMA, SPOT_SIGMA * this.scale);
    this.sharpness = (SPOT_SIGMA * this.scale) / this.sigma;
  }
}
