/**
 * The raster tube's loops in plain TypeScript: the twins of raster-kernels.as.ts. Each array that is given here is
 * already cut to the span in hand. The symbols are those of README.md, and weights are in steps of LEVEL_OF_LIGHT.
 */
import type { Video } from '../bus/signal.ts';
import { LEVEL_OF_LIGHT, LIGHT_OF_LEVEL, LIGHT_STEPS, luminanceOf } from '../common/colour.ts';
import { OPAQUE, wordOf } from '../common/picture.ts';

/** A line is followed in segments of this many spots, so that a small moving thing costs only its own segments. */
export const SEGMENT_SPOTS = 32;
/** In place of a gun's number: the drive is the luminance of all three levels, as in a tube with one gun. */
export const LUMINANCE = -1;
/** Means take black as this drive. With 0 they would fade into the subnormal numbers, which processors are slow with. */
export const BLACK_DRIVE = 1e-12;

const DRIVES = LIGHT_OF_LEVEL.map((light) => light || BLACK_DRIVE);

const driveOfGun = (levels: number, gun: number): number => LIGHT_OF_LEVEL[(levels >> (16 - 8 * gun)) & 255];
const encode = (steps: number): number =>
  steps >= LIGHT_STEPS ? 255 : steps > 0 ? LEVEL_OF_LIGHT[(steps + 0.5) | 0] : 0;

/**
 * Stores the gun levels of a span of video, and sets the countdown of each segment that changes to `frames`.
 * `levels` and `countdowns` are those of the whole line. Gives whether anything changed.
 */
export function lookUp(
  { values, planeMask, colours }: Video,
  levels: Int32Array,
  countdowns: Int32Array,
  frames: number,
  from: number,
  to: number,
): boolean {
  let hasChanged = false;
  for (let x = from; x < to; ) {
    const segment = Math.floor(x / SEGMENT_SPOTS);
    const end = Math.min(to, (segment + 1) * SEGMENT_SPOTS);
    let changes = 0;
    for (; x < end; x++) {
      const value = values[x] & planeMask;
      const fresh = colours === null ? value : colours[value];
      changes |= fresh ^ levels[x];
      levels[x] = fresh;
    }
    if (changes === 0) continue;
    countdowns[segment] = frames;
    hasChanged = true;
  }
  return hasChanged;
}

/** One visit of the beam: m ← d + s (m − d). */
export function updateMeans(levels: Int32Array, gun: number, means: Float32Array, survival: number): void {
  for (let spot = 0; spot < levels.length; spot++) {
    const drive = (gun === LUMINANCE ? luminanceOf(levels[spot]) : driveOfGun(levels[spot], gun)) || BLACK_DRIVE;
    means[spot] = drive + survival * (means[spot] - drive);
  }
}

/** Gun levels are sRGB, so a settled colour tube that is seen for one refresh shows exactly its levels. */
export function copyLevels(levels: Int32Array, words: Int32Array): void {
  for (let spot = 0; spot < levels.length; spot++) words[spot] = wordOf(levels[spot]);
}

/** Replaces one channel of a colour tube's pixels with the weighted sum of that gun's drive and its means. */
export function developGun(
  levels: Int32Array,
  gun: number,
  driveWeight: number,
  means: readonly Float32Array[],
  meanWeights: Float32Array,
  words: Int32Array,
): void {
  const shift = 8 * gun;
  for (let spot = 0; spot < levels.length; spot++) {
    let light = driveOfGun(levels[spot], gun) * driveWeight;
    for (let buffer = 0; buffer < means.length; buffer++) light += means[buffer][spot] * meanWeights[buffer];
    words[spot] = (words[spot] & ~(255 << shift)) | (encode(light) << shift);
  }
}

/** A colour tube's pixels where no spot lags: each gun's drive times its weight. */
export function developSettled(levels: Int32Array, weights: Float32Array, words: Int32Array): void {
  copyLevels(levels, words);
  for (let gun = 0; gun < 3; gun++) developGun(levels, gun, weights[gun], [], weights, words);
}

/** A gun with no means shows a level that depends on its own level alone. This fills a table of them. */
export function tabulateLevels(weight: number, table: Uint8Array): void {
  for (let level = 0; level < table.length; level++) table[level] = encode(LIGHT_OF_LEVEL[level] * weight);
}

/**
 * The commonest work, in one pass: the pixels of a colour tube in which only green and blue have a mean each.
 * @param factors green's survival, drive weight and mean weight, and then blue's
 * @param reds what `tabulateLevels` gives for the red gun
 * @param updatesMeans whether the last visit has yet to be added to the means
 */
export function developTwoMeans(
  levels: Int32Array,
  greenMeans: Float32Array,
  blueMeans: Float32Array,
  factors: Float32Array,
  reds: Uint8Array,
  updatesMeans: boolean,
  words: Int32Array,
): void {
  const [greenSurvival, greenDriveWeight, greenMeanWeight, blueSurvival, blueDriveWeight, blueMeanWeight] = factors;
  for (let spot = 0; spot < levels.length; spot++) {
    const level = levels[spot];
    const greenDrive = DRIVES[(level >> 8) & 255];
    const blueDrive = DRIVES[level & 255];
    let greenMean = greenMeans[spot];
    let blueMean = blueMeans[spot];
    if (updatesMeans) {
      greenMean = greenMeans[spot] = greenDrive + greenSurvival * (greenMean - greenDrive);
      blueMean = blueMeans[spot] = blueDrive + blueSurvival * (blueMean - blueDrive);
    }
    const green = encode(greenDrive * greenDriveWeight + greenMean * greenMeanWeight);
    const blue = encode(blueDrive * blueDriveWeight + blueMean * blueMeanWeight);
    words[spot] = OPAQUE | reds[level >> 16] | (green << 8) | (blue << 16);
  }
}

/** `tints` has a red, a green and a blue weight for the luminance, and then three more for each array of means. */
export function developOneGun(
  levels: Int32Array,
  means: readonly Float32Array[],
  tints: Float32Array,
  words: Int32Array,
): void {
  for (let spot = 0; spot < levels.length; spot++) {
    if (means.length === 0 && spot > 0 && levels[spot] === levels[spot - 1]) {
      words[spot] = words[spot - 1];
      continue;
    }
    const luminance = luminanceOf(levels[spot]);
    let word = OPAQUE;
    for (let channel = 0; channel < 3; channel++) {
      let light = luminance * tints[channel];
      for (let buffer = 0; buffer < means.length; buffer++) {
        light += means[buffer][spot] * tints[3 * (buffer + 1) + channel];
      }
      word |= encode(light) << (8 * channel);
    }
    words[spot] = word;
  }
}
