/** The loops that turn a run of spots into pixels, one for each kind of tube. All give what `lightOf` does. */

import { MAX_MODE_SIDE } from '../bus/video-mode.ts';
import { LEVEL_OF_LIGHT, LIGHT_OF_LEVEL, LIGHT_STEPS, luminanceOf } from '../common/colour.ts';
import { OPAQUE } from '../common/picture.ts';
import { areGreenAndBlue, FULL_MEAN } from './decay-buffer.ts';
import type { RasterTube, Weights } from './raster-tube.ts';

/** The weights are in steps of the encoding table. */
type Kernel = (tube: RasterTube, weights: Weights, words: Int32Array, from: number, to: number) => void;

// The compiler builds a module's own constants into the code, but looks up an import at every use.
const LIGHT = LIGHT_OF_LEVEL;
const LEVEL = LEVEL_OF_LIGHT;
const LAST_STEP = LIGHT_STEPS;
const BLACK = OPAQUE;

export function kernelFor(tube: RasterTube, isLagging: boolean): Kernel {
  const { phosphor, decayBuffers } = tube;
  const isSettled = decayBuffers.length === 0 || !isLagging;
  if (phosphor.guns === 1) return isSettled ? settledOneGun : laggingOneGun;
  if (isSettled) return settledColour;
  return areGreenAndBlue(decayBuffers) ? laggingGreenAndBlue : laggingColour;
}

function encode(light: number): number {
  const step = (light + 0.5) | 0;
  return step >>> 0 <= LAST_STEP ? LEVEL[step] : step < 0 ? 0 : 255;
}

const pack = (red: number, green: number, blue: number): number =>
  BLACK | encode(red) | (encode(green) << 8) | (encode(blue) << 16);

const settledColour: Kernel = ({ levels }, { drive }, words, from, to) => {
  const red = drive[0];
  const green = drive[1];
  const blue = drive[2];
  let previous = 0;
  let word = BLACK;
  for (let spot = from; spot < to; spot++) {
    const level = levels[spot];
    if (level !== previous) {
      word = pack(LIGHT[level >> 16] * red, LIGHT[(level >> 8) & 255] * green, LIGHT[level & 255] * blue);
      previous = level;
    }
    words[spot] = word;
  }
};

/** A lag is a mean minus the drive, so its weight comes off the drive's. */
const laggingGreenAndBlue: Kernel = ({ levels, decayBuffers }, { drive, lag }, words, from, to) => {
  const greenLag = lag[0];
  const blueLag = lag[1];
  const red = drive[0];
  const green = drive[1] - greenLag * FULL_MEAN;
  const blue = drive[2] - blueLag * FULL_MEAN;
  const greenMeans = decayBuffers[0].meanDrive;
  const blueMeans = decayBuffers[1].meanDrive;
  for (let spot = from; spot < to; spot++) {
    const level = levels[spot];
    words[spot] = pack(
      LIGHT[level >> 16] * red,
      LIGHT[(level >> 8) & 255] * green + greenMeans[spot] * greenLag,
      LIGHT[level & 255] * blue + blueMeans[spot] * blueLag,
    );
  }
};

/** What the means add to each layer of the run in hand, side by side, and what that leaves of each drive's weight. */
const meanLight = new Float64Array(3 * MAX_MODE_SIDE);
const driveLeft = new Float64Array(3);

function gatherMeans({ decayBuffers }: RasterTube, { drive, lag }: Weights, from: number, to: number): void {
  meanLight.fill(0, 0, 3 * (to - from));
  driveLeft.set(drive);
  for (let index = 0; index < decayBuffers.length; index++) {
    const { meanDrive, layer } = decayBuffers[index];
    const weight = lag[index];
    driveLeft[layer] -= weight * FULL_MEAN;
    for (let spot = from, at = layer; spot < to; spot++, at += 3) meanLight[at] += meanDrive[spot] * weight;
  }
}

const laggingColour: Kernel = (tube, weights, words, from, to) => {
  gatherMeans(tube, weights, from, to);
  const { levels } = tube;
  for (let spot = from, at = 0; spot < to; spot++, at += 3) {
    const level = levels[spot];
    words[spot] = pack(
      LIGHT[level >> 16] * driveLeft[0] + meanLight[at],
      LIGHT[(level >> 8) & 255] * driveLeft[1] + meanLight[at + 1],
      LIGHT[level & 255] * driveLeft[2] + meanLight[at + 2],
    );
  }
};

/** One channel of the light of white, where one gun lights one layer, or two of different colours. */
function whiteOf({ phosphor: { layers } }: RasterTube, { drive }: Weights, channel: number): number {
  let light = 0;
  for (let layer = 0; layer < layers.length; layer++) light += layers[layer].colour[channel] * drive[layer];
  return light;
}

const settledOneGun: Kernel = (tube, weights, words, from, to) => {
  const { levels } = tube;
  const red = whiteOf(tube, weights, 0);
  const green = whiteOf(tube, weights, 1);
  const blue = whiteOf(tube, weights, 2);
  let previous = 0;
  let word = BLACK;
  for (let spot = from; spot < to; spot++) {
    if (levels[spot] !== previous) {
      previous = levels[spot];
      const luminance = luminanceOf(previous);
      word = pack(luminance * red, luminance * green, luminance * blue);
    }
    words[spot] = word;
  }
};

/** The light of a unit of a store's mean, in each channel. */
function tintOf({ decayBuffers, phosphor }: RasterTube, { lag }: Weights, index: number, channel: number): number {
  return index < decayBuffers.length ? lag[index] * phosphor.layers[decayBuffers[index].layer].colour[channel] : 0;
}

/** No phosphor with one gun has more than two exponentials that outlast a frame. */
const laggingOneGun: Kernel = (tube, weights, words, from, to) => {
  const { levels, decayBuffers } = tube;
  const firstMeans = decayBuffers[0].meanDrive;
  const secondMeans = decayBuffers[decayBuffers.length - 1].meanDrive;
  const firstRed = tintOf(tube, weights, 0, 0);
  const firstGreen = tintOf(tube, weights, 0, 1);
  const firstBlue = tintOf(tube, weights, 0, 2);
  const secondRed = tintOf(tube, weights, 1, 0);
  const secondGreen = tintOf(tube, weights, 1, 1);
  const secondBlue = tintOf(tube, weights, 1, 2);
  const red = whiteOf(tube, weights, 0) - (firstRed + secondRed) * FULL_MEAN;
  const green = whiteOf(tube, weights, 1) - (firstGreen + secondGreen) * FULL_MEAN;
  const blue = whiteOf(tube, weights, 2) - (firstBlue + secondBlue) * FULL_MEAN;
  for (let spot = from; spot < to; spot++) {
    const level = levels[spot];
    const first = firstMeans[spot];
    const second = secondMeans[spot];
    if ((level | first | second) === 0) {
      words[spot] = BLACK;
      continue;
    }
    const luminance = level === 0 ? 0 : luminanceOf(level);
    words[spot] = pack(
      luminance * red + first * firstRed + second * secondRed,
      luminance * green + first * firstGreen + second * secondGreen,
      luminance * blue + first * firstBlue + second * secondBlue,
    );
  }
};
