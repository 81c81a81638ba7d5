import type { Picture } from '../common/picture.ts';
import type { Nanoseconds } from '../common/units.ts';
import type { Shutter } from '../crt/shutters.ts';
import type { GlassArea, VectorFilm } from '../crt/vector-film.ts';
import type { FilmHolder } from './film-holder.ts';

/** A shot says how a picture is taken at an instant. */
export interface Shot {
  readonly shutter: Shutter;
  /** The light is multiplied by this. The default is 1. */
  readonly gain?: number;
  /** Only this part of a vector display is shown. The default is all of it. */
  readonly viewport?: GlassArea;
  /** This draws on a refreshed vector display's film before the light is added. */
  readonly drawBackdrop?: (film: VectorFilm) => void;
}

/** Advances the machine to an instant. */
export type Advance = (timeNs: Nanoseconds) => void;

/** Instruments read the light of each kind of tube through this interface. A light of 1 is the mean of steady white. */
export interface TubeLight {
  /** A raster has a pixel for each spot. A vector display has no pixels, and is given this width. */
  pictureSize(vectorWidth: number): { width: number; height: number };
  /** Returns the luminance of steady white just behind the beam. */
  peak(): number;
  /**
   * Returns the picture's mean drive of each phosphor layer, from 0 to 1. Light that does not ripple is not counted.
   */
  layerLevels(): readonly number[];
  /** Returns the share of an interlaced picture that differs strongly from the lines above and below. */
  twitterShare(): number;
  take(shot: Shot, picture: Picture, holder: FilmHolder): void;
  /** Collects the light from now for a duration. */
  photograph(durationNs: Nanoseconds, picture: Picture, advance: Advance): void;
  /** Returns the mean luminance of a pixel in each of `count` steps from now. */
  probe(x: number, y: number, stepNs: Nanoseconds, count: number, advance: Advance): Float64Array;
}
