import type { Picture } from '../common/picture.ts';
import type { Nanoseconds } from '../common/units.ts';
import type { Shutter } from '../crt/shutters.ts';
import type { GlassArea, VectorFilm } from '../crt/vector-film.ts';
import type { FilmHolder } from './film-holder.ts';

/** How a picture is taken at an instant. */
export interface Shot {
  readonly shutter: Shutter;
  /** What the light is multiplied by. The default is 1. */
  readonly gain?: number;
  /** The part of a vector display to show. The default is all of it. */
  readonly viewport?: GlassArea;
  /** Draws on a refreshed vector display's film before the light does. */
  readonly drawBackdrop?: (film: VectorFilm) => void;
}

/** Runs the machine on to an instant. */
export type Advance = (timeNs: Nanoseconds) => void;

/** The light of one kind of tube, as instruments read it. Light of 1 is the mean of steady white. */
export interface TubeLight {
  /** A raster has a pixel for each spot. A vector display has no pixels, and is given this width. */
  pictureSize(vectorWidth: number): { width: number; height: number };
  /** The luminance of steady white just behind the beam. */
  peak(): number;
  /** The picture's mean drive of each phosphor layer, from 0 to 1, as far as its light ripples. */
  layerLevels(): readonly number[];
  /** The share of an interlaced picture that differs strongly from the lines above and below. */
  twitterShare(): number;
  take(shot: Shot, picture: Picture, holder: FilmHolder): void;
  /** The light from now for a duration. */
  photograph(durationNs: Nanoseconds, picture: Picture, advance: Advance): void;
  /** The mean luminance of a pixel in each of `count` steps from now. */
  probe(x: number, y: number, stepNs: Nanoseconds, count: number, advance: Advance): Float64Array;
}
