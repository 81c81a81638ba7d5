/** The ghost of the picture: an aid, in a slate blue that no phosphor has, which shows what the beam is going to draw. */

import { levelsOfValue, type Video } from '../../hardware/bus/signal.ts';
import { MAX_MODE_SIDE } from '../../hardware/bus/video-mode.ts';
import { blueOf, greenOf, redOf } from '../../hardware/common/colour.ts';
import { Kernels } from '../../hardware/common/kernel-block.ts';
import { OPAQUE, type Picture, wordsOf } from '../../hardware/common/picture.ts';
import type { VectorFilm } from '../../hardware/crt/vector-film.ts';
import type { Machine } from '../../hardware/machine.ts';
import type { RasterController } from '../../hardware/video/raster-controller.ts';
import code from './ghost.as.ts?wasm';
import { lighten } from './lighten.ts';
import { workBlock } from './work-block.ts';

/** The ghost of white, as sRGB levels and as linear light. */
const LEVELS = [52, 66, 92];
const LIGHT = [0.03, 0.05, 0.1] as const;

const GHOST_OF_GREY = Int32Array.from({ length: 256 }, (_, grey) => {
  const [red, green, blue] = LEVELS.map((level) => Math.round(level * (grey / 255) ** 0.8));
  return OPAQUE | red | (green << 8) | (blue << 16);
});

/** The longest colour table is that of 16 planes. */
const MOST_COLOURS = 2 ** 16;

const ghostBlock = workBlock(new Kernels<{ addGhostOfLine(...parameters: number[]): void }>(code), {
  ghostOfGrey: [Int32Array, GHOST_OF_GREY.length],
  values: [Int32Array, MAX_MODE_SIDE],
  words: [Int32Array, MAX_MODE_SIDE],
  colours: [Int32Array, MOST_COLOURS],
});

/** Lays what is in memory under a finished picture: each channel keeps the brighter of the two. */
export function addRasterGhost(display: RasterController, picture: Picture): void {
  const { width, height } = picture;
  const words = wordsOf(picture);
  const addGhost = kernelFor(display, width) ?? addGhostOfLine;
  for (let line = 0; line < height; line++) {
    addGhost(display.signalOfRow(display.pattern.rowOf(line)), words.subarray(line * width, (line + 1) * width));
  }
}

function addGhostOfLine(video: Video, words: Int32Array): void {
  for (let x = 0; x < words.length; x++) {
    const colour = levelsOfValue(video, x);
    if (colour === 0) continue;
    const grey = (5 * redOf(colour) + 8 * greenOf(colour) + 3 * blueOf(colour)) >> 4;
    words[x] = lighten(words[x], GHOST_OF_GREY[grey]);
  }
}

/** `addGhostOfLine` in SIMD, for the lines of one picture, or null where there is no SIMD. */
function kernelFor(display: RasterController, width: number): typeof addGhostOfLine | null {
  const block = ghostBlock();
  if (!block) return null;
  const { ghostOfGrey, values, words, colours } = block.arrays;
  const table = display.signalOfRow(0).colours;
  if (table) colours.set(table);
  ghostOfGrey.set(GHOST_OF_GREY);
  const line = words.subarray(0, width);
  const tableAddress = table ? colours.byteOffset : 0;
  return (video, pixels) => {
    values.set(video.values);
    line.set(pixels);
    const { byteOffset: ghosts } = ghostOfGrey;
    block.kernels.addGhostOfLine(values.byteOffset, video.planeMask, tableAddress, ghosts, line.byteOffset, width);
    pixels.set(line);
  };
}

/** Puts the last pass on the film that the picture is about to be taken on. */
export function addVectorGhost({ display }: Machine, film: VectorFilm): void {
  if (display.tube.kind !== 'refreshed') return;
  const gain = 1 / film.sharpness;
  display.tube.wholePass.forEach((stroke) => {
    if (stroke.colour !== 0) film.sweep(stroke, 0, 1, gain * LIGHT[0], gain * LIGHT[1], gain * LIGHT[2]);
  });
}
