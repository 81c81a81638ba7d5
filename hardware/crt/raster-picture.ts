/** Turns a raster tube's light into sRGB pixels, fast enough for every frame. */
import { LEVEL_OF_LIGHT, LIGHT_OF_LEVEL, LIGHT_STEPS, luminanceOf } from '../colour.ts';
import { OPAQUE, type Picture, wordsOf } from '../picture.ts';
import type { RasterTube, Weights } from './raster-tube.ts';
import type { Shutter } from './shutters.ts';

/** Neighbours whose ages differ by less than this share are weighed together. No light is then off by 0.3 % of its peak. */
const AGE_TOLERANCE = 1 / 64;

type Kernel = (tube: RasterTube, weights: Weights, words: Int32Array, from: number, to: number) => void;

/**
 * @param position dots into the frame at which the beam is
 * @param gains the exposure of the even and of the odd scan lines
 */
export function developRaster(
  tube: RasterTube,
  shutter: Shutter,
  position: number,
  gains: readonly [number, number],
  picture: Picture,
): void {
  const { width, pattern } = tube;
  const words = wordsOf(picture);
  const weights = tube.newWeights();
  const unsettledKernel = kernelFor(tube);
  const settledKernel = tube.phosphor.guns === 3 ? settledColour : unsettledKernel;
  for (let line = 0; line < pattern.scanLines; line++) {
    const kernel = tube.isSettled(line) ? settledKernel : unsettledKernel;
    for (let x = 0, length = 0; x < width; x += length) {
      const dots = tube.dotsSinceVisit(line, x, position);
      length = shutter.followsBeam ? Math.min(width - x, Math.max(1, Math.floor(dots * AGE_TOLERANCE))) : width;
      tube.weigh(shutter, (dots - (length - 1) / 2) * pattern.dotNs, gains[line & 1] * LIGHT_STEPS, weights);
      kernel(tube, weights, words, line * width + x, line * width + x + length);
    }
  }
}

function kernelFor({ phosphor, stores }: RasterTube): Kernel {
  if (phosphor.guns === 1) return oneGun;
  if (stores.length === 0) return settledColour;
  return stores.length === 2 && stores[0].layer === 1 && stores[1].layer === 2 ? laggingGreenAndBlue : anyColour;
}

/** `light` is in steps of the encoding table. */
function encode(light: number): number {
  const step = (light + 0.5) | 0;
  return step >>> 0 <= LIGHT_STEPS ? LEVEL_OF_LIGHT[step] : step < 0 ? 0 : 255;
}

const pack = (red: number, green: number, blue: number): number =>
  OPAQUE | encode(red) | (encode(green) << 8) | (encode(blue) << 16);

const settledColour: Kernel = ({ levels }, { drive }, words, from, to) => {
  const light = LIGHT_OF_LEVEL;
  const [red, green, blue] = drive;
  let previous = 0;
  let word = OPAQUE;
  for (let spot = from; spot < to; spot++) {
    const level = levels[spot];
    if (level !== previous) {
      word = pack(light[level >> 16] * red, light[(level >> 8) & 255] * green, light[level & 255] * blue);
      previous = level;
    }
    words[spot] = word;
  }
};

/** P22 at the usual rates: only the tails of green and blue outlast a frame. */
const laggingGreenAndBlue: Kernel = ({ levels, stores }, { drive, lag }, words, from, to) => {
  const light = LIGHT_OF_LEVEL;
  const [red, green, blue] = drive;
  const [greenLag, blueLag] = lag;
  const greenLags = stores[0].lags;
  const blueLags = stores[1].lags;
  for (let spot = from; spot < to; spot++) {
    const level = levels[spot];
    words[spot] = pack(
      light[level >> 16] * red,
      light[(level >> 8) & 255] * green + greenLags[spot] * greenLag,
      light[level & 255] * blue + blueLags[spot] * blueLag,
    );
  }
};

/** What the stores add to each layer of the run in hand. */
let lagLight: Float32Array[] = [];

function gatherLags({ stores, width }: RasterTube, { lag }: Weights, from: number, to: number): Float32Array[] {
  if ((lagLight[0]?.length ?? 0) < width) lagLight = [0, 1, 2].map(() => new Float32Array(width));
  for (const sums of lagLight) sums.fill(0, 0, to - from);
  for (let index = 0; index < stores.length; index++) {
    const { lags, layer } = stores[index];
    const sums = lagLight[layer];
    const weight = lag[index];
    for (let spot = from; spot < to; spot++) sums[spot - from] += lags[spot] * weight;
  }
  return lagLight;
}

const anyColour: Kernel = (tube, weights, words, from, to) => {
  const light = LIGHT_OF_LEVEL;
  const [red, green, blue] = weights.drive;
  const [redLags, greenLags, blueLags] = gatherLags(tube, weights, from, to);
  for (let spot = from; spot < to; spot++) {
    const level = tube.levels[spot];
    words[spot] = pack(
      light[level >> 16] * red + redLags[spot - from],
      light[(level >> 8) & 255] * green + greenLags[spot - from],
      light[level & 255] * blue + blueLags[spot - from],
    );
  }
};

/** One gun lights one layer, or two of different colours. */
const oneGun: Kernel = (tube, weights, words, from, to) => {
  const { levels, phosphor } = tube;
  const [firstWeight, secondWeight = 0] = weights.drive;
  const [firstRed, firstGreen, firstBlue] = phosphor.layers[0].colour;
  const [secondRed, secondGreen, secondBlue] = phosphor.layers[1]?.colour ?? [0, 0, 0];
  const [firstLags, secondLags] = gatherLags(tube, weights, from, to);
  let previous = 0;
  let drive = 0;
  for (let spot = from; spot < to; spot++) {
    if (levels[spot] !== previous) {
      previous = levels[spot];
      drive = luminanceOf(previous);
    }
    const first = drive * firstWeight + firstLags[spot - from];
    const second = drive * secondWeight + secondLags[spot - from];
    words[spot] = pack(
      first * firstRed + second * secondRed,
      first * firstGreen + second * secondGreen,
      first * firstBlue + second * secondBlue,
    );
  }
};
