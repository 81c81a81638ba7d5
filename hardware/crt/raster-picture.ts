/** Turns a raster tube's light into sRGB pixels, fast enough for every frame. It gives what `RasterTube.lightOf` does. */
import { LIGHT_STEPS } from '../common/colour.ts';
import { type Picture, wordsOf } from '../common/picture.ts';
import type { RasterTube, Weights } from './raster-tube.ts';
import type { Shutter } from './shutters.ts';

/** Neighbours whose ages differ by less than this share get the same weights. No light is then off by 0.3 % of its peak. */
const AGE_TOLERANCE = 1 / 64;
/** A weight this near to 1 changes no gun level. */
const UNIT_TOLERANCE = 1e-4;

/** @param position dots into the frame at which the beam is */
export function developRaster(
  tube: RasterTube,
  shutter: Shutter,
  position: number,
  gain: number,
  picture: Picture,
): void {
  const { width, pattern } = tube;
  const weights = tube.weigh(shutter, 0, gain * LIGHT_STEPS, tube.newWeights());
  const words = wordsOf(picture);
  for (let line = 0; line < pattern.scanLines; line++) {
    for (let x = 0, length = width; x < width; x += length) {
      if (shutter.followsBeam) {
        const dots = tube.dotsSinceVisit(line, x, position);
        length = Math.min(width - x, Math.max(1, Math.floor(dots * AGE_TOLERANCE))) | 0;
        tube.weigh(shutter, (dots - (length - 1) / 2) * pattern.dotNs, gain * LIGHT_STEPS, weights);
      }
      developSpan(tube, weights, line, x, x + length);
    }
    copyStripIfFull(tube.memory.strip, words, (line + 1) * width);
  }
}

/** @param developed how many of the picture's pixels have been developed so far */
function copyStripIfFull(strip: Int32Array, words: Int32Array, developed: number): void {
  const filled = developed % strip.length;
  if (filled === 0) words.set(strip, developed - strip.length);
  else if (developed === words.length) words.set(strip.subarray(0, filled), developed - filled);
}

function developSpan(tube: RasterTube, weights: Weights, line: number, from: number, to: number): void {
  const isOnePass = to - from === tube.width && hasTwoMeans(tube);
  const updatesMeans = isOnePass && tube.takePendingLine(line);
  if (!updatesMeans) tube.updatePendingMeans(line);
  for (let x = from, end = 0; x < to; x = end) {
    end = tube.endOfRun(line, x, to);
    const spot = line * tube.width + x;
    const buffers = tube.isLaggingAt(line, x) ? tube.decayBuffers.length : 0;
    if (tube.phosphor.guns === 1) developOneGun(tube, weights, buffers, spot, end - x);
    else if (buffers === 0) developSettled(tube, weights, spot, end - x);
    else if (isOnePass) developTwoMeans(tube, weights, updatesMeans, spot, end - x);
    else developLagging(tube, weights, spot, end - x);
  }
}

/** True of P22 at the usual rates, where only the tails of green and blue outlast a frame. */
function hasTwoMeans({ phosphor, decayBuffers: buffers, width }: RasterTube): boolean {
  const areGreenAndBlue = buffers.length === 2 && buffers[0].layer === 1 && buffers[1].layer === 2;
  return phosphor.guns === 3 && areGreenAndBlue && width % 4 === 0;
}

/** Whether a gun with this weight, and with no lag, shows exactly its own level. */
const keepsLevels = (weight: number): boolean => Math.abs(weight / LIGHT_STEPS - 1) < UNIT_TOLERANCE;

function developSettled({ memory }: RasterTube, { drive }: Weights, spot: number, count: number): void {
  if (keepsLevels(drive[0]) && keepsLevels(drive[1]) && keepsLevels(drive[2])) {
    memory.copyLevels(spot, count);
    return;
  }
  for (let gun = 0; gun < 3; gun++) memory.weights[gun] = drive[gun];
  memory.developSettled(spot, count);
}

// The light is A d + Σ B (m − d), and the loops below take it as (A − Σ B) d + Σ B m.

function developTwoMeans(
  { memory, decayBuffers }: RasterTube,
  weights: Weights,
  updatesMeans: boolean,
  spot: number,
  count: number,
): void {
  for (let buffer = 0; buffer < 2; buffer++) {
    const { decay, layer } = decayBuffers[buffer];
    memory.weights[3 * buffer] = decay.survival;
    memory.weights[3 * buffer + 1] = weights.drive[layer] - weights.lag[buffer];
    memory.weights[3 * buffer + 2] = weights.lag[buffer];
  }
  memory.developTwoMeans(weights.drive[0], updatesMeans, spot, count);
}

function developLagging({ memory, decayBuffers }: RasterTube, weights: Weights, spot: number, count: number): void {
  memory.copyLevels(spot, count);
  for (let gun = 0, buffer = 0; gun < 3; gun++) {
    const firstBuffer = buffer;
    let driveWeight = weights.drive[gun];
    for (; buffer < decayBuffers.length && decayBuffers[buffer].layer === gun; buffer++) {
      memory.weights[buffer] = weights.lag[buffer];
      driveWeight -= weights.lag[buffer];
    }
    const buffers = buffer - firstBuffer;
    if (buffers > 0 || !keepsLevels(driveWeight))
      memory.developGun(gun, driveWeight, firstBuffer, buffers, spot, count);
  }
}

/** @param buffers 0 where no spot lags */
function developOneGun(tube: RasterTube, weights: Weights, buffers: number, spot: number, count: number): void {
  const { memory, decayBuffers } = tube;
  const { layers } = tube.phosphor;
  for (let channel = 0; channel < 3; channel++) {
    let driveTint = 0;
    for (let layer = 0; layer < layers.length; layer++) {
      driveTint += weights.drive[layer] * layers[layer].colour[channel];
    }
    for (let buffer = 0; buffer < buffers; buffer++) {
      const tint = weights.lag[buffer] * layers[decayBuffers[buffer].layer].colour[channel];
      memory.weights[3 * (buffer + 1) + channel] = tint;
      driveTint -= tint;
    }
    memory.weights[channel] = driveTint;
  }
  memory.developOneGun(buffers, spot, count);
}
