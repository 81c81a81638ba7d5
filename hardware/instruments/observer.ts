/** What someone in front of either tube sees: its pictures, and the figures that the flicker model needs. */
import { LIGHT_OF_LEVEL, LUMINANCE_SHARES, luminanceOf } from '../common/colour.ts';
import { blankPicture, type Picture } from '../common/picture.ts';
import type { Nanoseconds } from '../common/units.ts';
import { driveOf } from '../crt/guns.ts';
import { developRaster } from '../crt/raster-picture.ts';
import type { RasterTube } from '../crt/raster-tube.ts';
import { ONE_REFRESH, peakOf, type Shutter } from '../crt/shutters.ts';
import { SPOT_SIGMA } from '../crt/spot.ts';
import { VectorFilm, type Viewport, WHOLE_SCREEN } from '../crt/vector-film.ts';
import { exposeVectors, vectorDecays } from '../crt/vector-picture.ts';
import type { VectorTube } from '../crt/vector-tube.ts';
import type { Machine } from '../machine.ts';
import type { FlickerScene } from './flicker.ts';

/** A thin line looks dimmer than an area of the same luminance, so a photographer opens up for it. */
export const VECTOR_EXPOSURE = 1.5;

/** A pixel for each spot of a raster, or as wide as asked for a vector display. */
export function pictureSizeFor({ display, mode }: Machine, vectorWidth: number): { width: number; height: number } {
  if (display.kind === 'raster') return { width: mode.width, height: display.pattern.scanLines };
  return { width: vectorWidth, height: Math.max(1, Math.round(vectorWidth / mode.aspect)) };
}

export function pictureFor(machine: Machine, vectorWidth: number): Picture {
  const { width, height } = pictureSizeFor(machine, vectorWidth);
  return blankPicture(width, height);
}

/** The last few films, which are large. */
const films: VectorFilm[] = [];
/** Of a film that holds a whole refresh: the tube, and all else that its light depends on. */
const subjects = new WeakMap<VectorFilm, { tube: VectorTube; key: string }>();

const keptFilmFor = ({ width, height }: Picture): VectorFilm | undefined =>
  films.find((film) => film.width === width && film.height === height);

/** A film that is blank, but for what has been put on it since it was last developed. */
export function filmFor(picture: Picture, viewport: Viewport = WHOLE_SCREEN): VectorFilm {
  let film = keptFilmFor(picture);
  if (!film) {
    film = new VectorFilm(picture.width, picture.height);
    if (films.push(film) > 2) films.shift();
  }
  subjects.delete(film);
  film.aim(viewport);
  return film;
}

const exposureOn = (film: VectorFilm): number => VECTOR_EXPOSURE / Math.sqrt(film.sharpness);

/** Flicker dims a refresh differently in each of the monitor's frames, but its strokes need drawing only once. */
function filmOfRefresh(
  tube: VectorTube,
  nowNs: Nanoseconds,
  periodNs: Nanoseconds,
  picture: Picture,
  viewport?: Viewport,
): VectorFilm {
  const key = JSON.stringify([tube.version, periodNs, viewport]);
  const kept = keptFilmFor(picture);
  if (kept && subjects.get(kept)?.tube === tube && subjects.get(kept)?.key === key) return kept;
  const film = filmFor(picture, viewport);
  exposeVectors(tube, ONE_REFRESH, nowNs, periodNs, exposureOn(film), film);
  subjects.set(film, { tube, key });
  return film;
}

/**
 * Takes the tube's light now through a shutter.
 * @param gains the exposure of the even and of the odd scan lines; a vector display takes the first
 * @param viewport the part of a vector display to show
 */
export function observe(
  { display, nowNs }: Machine,
  shutter: Shutter,
  gains: readonly [number, number],
  picture: Picture,
  viewport?: Viewport,
): void {
  if (display.kind === 'raster') {
    developRaster(display.tube, shutter, display.position, gains, picture);
    return;
  }
  const { tube, periodNs } = display;
  if (tube.kind === 'refreshed' && shutter === ONE_REFRESH && tube.isPassComplete) {
    filmOfRefresh(tube, nowNs, periodNs, picture, viewport).develop(picture, gains[0]);
    return;
  }
  const film = filmFor(picture, viewport);
  if (tube.kind === 'storage') tube.expose(nowNs, film);
  else exposeVectors(tube, shutter, nowNs, periodNs, gains[0] * exposureOn(film), film);
  film.develop(picture);
}

/** The luminance of steady white just behind the beam, over its mean. */
export function peakLight({ display }: Machine): number {
  const { phosphor } = display.tube;
  return peakOf(phosphor, display.kind === 'raster' ? display.tube.decays : vectorDecays(phosphor, display.periodNs));
}

/** The picture that is really shown, for the flicker model. A storage tube's light has no ripple, so it counts as dark. */
export function flickerSceneOf({ display, mode, settings }: Machine): FlickerScene {
  const { phosphor } = display.tube;
  const { luminance, screenInches, viewingDistanceCm, lookAsideDegrees } = settings;
  const viewing = { luminance, screenInches, viewingDistanceCm, lookAsideDegrees };
  const scene = { phosphor, refreshHz: display.refreshHz, aspect: mode.aspect, viewing };
  if (display.kind === 'raster') return { ...scene, layerLevels: surveyOf(display.tube).layerLevels };
  if (display.tube.kind === 'storage') return { ...scene, layerLevels: [0] };
  return { ...scene, layerLevels: strokeLevels(display.tube, display.refreshHz / display.fastestRefreshHz) };
}

/** The share of an interlaced picture that differs strongly from the lines above and below. */
export function twitterShareOf({ display, mode }: Machine): number {
  return display.kind === 'raster' && mode.interlaced ? surveyOf(display.tube).twitterShare : 0;
}

interface Survey {
  readonly version: number;
  readonly layerLevels: number[];
  readonly twitterShare: number;
}

const surveys = new WeakMap<RasterTube, Survey>();
const SURVEYED_SPOTS = 20_000;
const STRONG_CONTRAST = 0.25;
const LIGHT = LIGHT_OF_LEVEL;

/** Looks at some spots of every line, each line's further along, so that no stripes can hide between them. */
function surveyOf(tube: RasterTube): Survey {
  const known = surveys.get(tube);
  if (known?.version === tube.version) return known;
  const { levels, width, phosphor, pattern } = tube;
  const stride = Math.min(width, Math.ceil(levels.length / SURVEYED_SPOTS)) | 1;
  let [red, green, blue, spots, twittering] = [0, 0, 0, 0, 0];
  for (let line = 0; line < pattern.scanLines; line++) {
    for (let spot = line * width + ((line >> 1) % stride); spot < (line + 1) * width; spot += stride, spots++) {
      const level = levels[spot];
      red += LIGHT[level >> 16];
      green += LIGHT[(level >> 8) & 255];
      blue += LIGHT[level & 255];
      if (pattern.mode.interlaced && standsOut(tube, spot)) twittering++;
    }
  }
  const guns = [red, green, blue];
  const luminance = guns.reduce((sum, light, gun) => sum + LUMINANCE_SHARES[gun] * light, 0);
  const sums = phosphor.guns === 3 ? guns : phosphor.layers.map(() => luminance);
  const survey = {
    version: tube.version,
    layerLevels: sums.map((sum) => sum / spots),
    twitterShare: twittering / spots,
  };
  surveys.set(tube, survey);
  return survey;
}

function standsOut({ levels, width }: RasterTube, spot: number): boolean {
  const above = levels[spot < width ? spot : spot - width];
  const below = levels[spot + width < levels.length ? spot + width : spot];
  return Math.abs(luminanceOf(levels[spot]) - (luminanceOf(above) + luminanceOf(below)) / 2) > STRONG_CONTRAST;
}

function strokeLevels(tube: VectorTube, duty: number): number[] {
  const areaPerCharge = SPOT_SIGMA * Math.sqrt(2 * Math.PI) * tube.mode.aspect;
  const charges = tube.phosphor.layers.map(() => 0);
  tube.wholePass.forEach(({ charge, colour }) => {
    for (let layer = 0; layer < charges.length; layer++)
      charges[layer] += charge * driveOf(tube.phosphor, colour, layer);
  });
  return charges.map((charge) => charge * areaPerCharge * duty);
}
