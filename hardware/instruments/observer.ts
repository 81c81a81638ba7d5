/** This file gives what a viewer sees of any kind of tube: its pictures, and the scene that the flicker model needs. */

import type { Picture } from '../common/picture.ts';
import { blankPicture } from '../common/picture.ts';
import type { Machine } from '../machine.ts';
import { FilmHolder } from './film-holder.ts';
import type { FlickerScene } from './flicker.ts';
import { RasterLight } from './raster-light.ts';
import { StorageLight } from './storage-light.ts';
import type { Shot, TubeLight } from './tube-light.ts';
import { VectorLight } from './vector-light.ts';

/** Returns the reader for a machine's kind of tube, so that the other instruments need not know the kind. */
export function lightOf(machine: Machine): TubeLight {
  const { display } = machine;
  if (display.kind === 'raster') return new RasterLight(machine, display);
  const { tube } = display;
  return tube.kind === 'storage' ? new StorageLight(machine, tube) : new VectorLight(machine, display, tube);
}

/** Returns a blank picture with a pixel for each spot of a raster, or of the given width for a vector display. */
export function pictureFor(machine: Machine, vectorWidth: number): Picture {
  const { width, height } = lightOf(machine).pictureSize(vectorWidth);
  return blankPicture(width, height);
}

/** Takes pictures of a tube at an instant. Keep one for a series of pictures, because it reuses its film. */
export class TubeCamera {
  private readonly holder = new FilmHolder();

  take(machine: Machine, shot: Shot, picture: Picture): Picture {
    lightOf(machine).take(shot, picture, this.holder);
    return picture;
  }
}

/** Describes the picture that the tube shows now, for the flicker model. */
export function flickerSceneOf(machine: Machine): FlickerScene {
  const { display, mode, settings } = machine;
  const { luminance, screenInches, viewingDistanceCm, lookAsideDegrees } = settings;
  return {
    phosphor: display.tube.phosphor,
    refreshHz: display.refreshHz,
    aspect: mode.aspect,
    viewing: { luminance, screenInches, viewingDistanceCm, lookAsideDegrees },
    layerLevels: lightOf(machine).layerLevels(),
  };
}
