/** The loops that turn a run of spots into pixels, one for each kind of tube. All give what `lightOf` does. */
import { LEVEL_OF_LIGHT, LIGHT_OF_LEVEL, LIGHT_STEPS, luminanceOf } from '../colour.ts';
import { OPAQUE } from '../picture.ts';
import { MAX_MODE_SIDE } from '../video/modes.ts';
import { areGreenAndBlue, FULL_MEAN } from './raster-store.ts';
import type { RasterTube, Weights } from './raster-tube.ts';

/** The weights are in steps of the encoding table. */
type Kernel = (tube: RasterTube, weights: Weights, words: Int32Array, from: number, to: number) => void;

// The compiler builds a module's own constants into the code, but looks up an import at every use.
const LIGHT = LIGHT_OF_LEVEL;
const LEVEL = LEVEL_OF_LIGHT;
const LAST_STEP = LIGHT_STEPS;
const BLACK = OPAQUE;

export function kernelFor(tube: RasterTube, isLagging: boolean): Kernel {
  const { phosphor, stores } = tube;
  const isSettled = stores.length === 0 || !isLagging;
  if (phosphor.guns === 1) return isSettled ? settledOneGun : laggingOneGun;
  if (isSettled) return settledColour;
  return areGreenAndBlue(stores) ? laggingGreenAndBlue : laggingColour;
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
const laggingGreenAndBlue: Kernel = ({ levels, stores }, { drive, lag }, words, from, to) => {
  const greenLag = lag[0];
  const blueLag = lag[1];
  const red = drive[0];
  const green = drive[1] - greenLag * FULL_MEAN;
  const blue = drive[2] - blueLag * FULL_MEAN;
  const greenMeans = stores[0].means;
  const blueMeans = stores[1].means;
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

function gatherMeans({ stores }: RasterTube, { drive, lag }: Weights, from: number, to: number): void {
  meanLight.fill(0, 0, 3 * (to - from));
  driveLeft.fill(0).set(drive);
  for (let index = 0; index < stores.length; index++) {
    const { means, layer } = stores[index];
    const weight = lag[index];
    driveLeft[layer] -= weight * FULL_MEAN;
    for (let spot = from, at = layer; spot < to; spot++, at += 3) meanLight[at] += means[spot] * weight;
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

const NO_LAYER = [0, 0, 0];

/** One gun lights one layer, or two of different colours. */
const settledOneGun: Kernel = ({ levels, phosphor: { layers } }, { drive }, words, from, to) => {
  let red = 0;
  let green = 0;
  let blue = 0;
  for (let layer = 0; layer < layers.length; layer++) {
    red += layers[layer].colour[0] * drive[layer];
    green += layers[layer].colour[1] * drive[layer];
    blue += layers[layer].colour[2] * drive[layer];
  }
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

const laggingOneGun: Kernel = (tube, weights, words, from, to) => {
  gatherMeans(tube, weights, from, to);
  const { levels, phosphor } = tube;
  const [firstRed, firstGreen, firstBlue] = phosphor.layers[0].colour;
  const [secondRed, secondGreen, secondBlue] = phosphor.layers[1]?.colour ?? NO_LAYER;
  for (let spot = from, at = 0; spot < to; spot++, at += 3) {
    const luminance = luminanceOf(levels[spot]);
    const first = luminance * driveLeft[0] + meanLight[at];
    const second = luminance * driveLeft[1] + meanLight[at + 1];
    words[spot] = pack(
      first * firstRed + second * secondRed,
      first * firstGreen + second * secondGreen,
      first * firstBlue + second * secondBlue,
    );
  }
};
