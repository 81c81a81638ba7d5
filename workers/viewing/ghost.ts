/** The ghost of the picture: an aid, in a slate blue that no phosphor has, which shows what the beam is going to draw. */

import { OPAQUE, type Picture, wordsOf } from '../../hardware/common/picture.ts';
import type { VectorFilm } from '../../hardware/crt/vector-film.ts';
import type { Machine } from '../../hardware/machine.ts';
import type { RasterController } from '../../hardware/video/raster-controller.ts';
import { lighten } from './lighten.ts';

/** The ghost of white, as sRGB levels and as linear light. */
const LEVELS = [52, 66, 92];
const LIGHT = [0.03, 0.05, 0.1] as const;

const GHOST_OF_GREY = Int32Array.from({ length: 256 }, (_, grey) => {
  const [red, green, blue] = LEVELS.map((level) => Math.round(level * (grey / 255) ** 0.8));
  return OPAQUE | red | (green << 8) | (blue << 16);
});

/** Lays what is in memory under a finished picture: each channel keeps the brighter of the two. */
export function addRasterGhost(display: RasterController, picture: Picture): void {
  const words = wordsOf(picture);
  for (let line = 0; line < picture.height; line++) {
    addGhostOfLine(display.videoOfRow(display.pattern.rowOf(line)), words, line * picture.width);
  }
}

function addGhostOfLine(video: Int32Array, words: Int32Array, start: number): void {
  let lastColour = 0;
  let lastLight = 0;
  let word = 0;
  for (let x = 0; x < video.length; x++) {
    const colour = video[x];
    if (colour === 0) continue;
    const light = words[start + x];
    // Most pictures are runs of one colour.
    if (colour !== lastColour || light !== lastLight) {
      lastColour = colour;
      lastLight = light;
      word = lighten(light, GHOST_OF_GREY[(5 * (colour >> 16) + 8 * ((colour >> 8) & 255) + 3 * (colour & 255)) >> 4]);
    }
    words[start + x] = word;
  }
}

/** Puts the last pass on the film that the picture is about to be taken on. */
export function addVectorGhost({ display }: Machine, film: VectorFilm): void {
  if (display.tube.kind !== 'refreshed') return;
  const gain = 1 / film.sharpness;
  display.tube.wholePass.forEach((stroke) => {
    if (stroke.colour !== 0) film.sweep(stroke, 0, 1, gain * LIGHT[0], gain * LIGHT[1], gain * LIGHT[2]);
  });
}
