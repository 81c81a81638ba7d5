// Chooses a table for a picture: Heckbert's median cut, splitting where the squared error is greatest.

import { blueOf, greenOf, luminanceOf, packRgb, redOf, snapLevel } from '../../hardware/common/colour.ts';
import type { Picture } from '../../hardware/common/picture.ts';
import { randomAt } from '../../hardware/common/random.ts';
import { clamp, type Rgb } from '../../hardware/common/units.ts';

/** Enough pixels to place 4,096 entries, and few enough that the choice costs the same for any picture. */
const MOST_SAMPLES = 1 << 16;

/** A run of the samples, and how it would best be cut. */
interface Box {
  readonly samples: Int32Array;
  readonly mean: readonly number[];
  /** The gun along which the samples are most spread (0 is red), and their squared error along it. */
  readonly gun: number;
  readonly error: number;
}

/** Every colour of the picture as a table of `bits` a gun holds it, dark to light; undefined past `most` colours. */
export function coloursOf({ rgba }: Picture, bits: number, most: number): Rgb[] | undefined {
  const snapped = Uint8Array.from({ length: 256 }, (_, level) => snapLevel(level, bits));
  const colours = new Set<Rgb>();
  let previous = -1;
  for (let at = 0; at < rgba.length; at += 4) {
    const colour = packRgb(snapped[rgba[at]], snapped[rgba[at + 1]], snapped[rgba[at + 2]]);
    if (colour !== previous && colours.add(colour).size > most) return undefined;
    previous = colour;
  }
  return darkToLight([...colours]);
}

/**
 * At most `count` different colours that a table of `bits` a gun can hold, dark to light, so that the highest plane
 * looks like the picture. A dither needs the colours on both sides of each that the table cannot hold.
 */
export function choosePalette(picture: Picture, count: number, bits: number, forDither: boolean): Rgb[] {
  const whole = boxOf(samplesOf(picture, bits, forDither));
  const boxes = [whole];
  while (boxes.length < count && boxes[boxes.length - 1].error > 0) {
    for (const half of halves(boxes.pop() as Box)) insertByError(boxes, half);
  }
  const snap = (level: number): number => snapLevel(clamp(level, 0, 255), bits);
  const colours = boxes.map((box) => (forDither ? outerEdge(box, whole) : box.mean));
  return darkToLight([...new Set(colours.map(([red, green, blue]) => packRgb(snap(red), snap(green), snap(blue))))]);
}

/** A dither can mix only what lies between its colours, so each moves outward by its box's standard deviation. */
function outerEdge({ mean, error, samples }: Box, whole: Box): number[] {
  const outward = mean.map((level, gun) => level - whole.mean[gun]);
  const step = Math.sqrt(error / samples.length) / Math.max(1, ...outward.map(Math.abs));
  return mean.map((level, gun) => level + step * outward[gun]);
}

function darkToLight(colours: Rgb[]): Rgb[] {
  return colours
    .map((colour) => ({ colour, light: luminanceOf(colour) }))
    .sort((a, b) => a.light - b.light || a.colour - b.colour)
    .map(({ colour }) => colour);
}

function samplesOf({ width, height, rgba }: Picture, bits: number, forDither: boolean): Int32Array {
  const samples = new Int32Array(Math.min(width * height, MOST_SAMPLES));
  const stride = (width * height) / samples.length;
  const top = 2 ** bits - 1;
  const snap = (level: number, rounding: number): number =>
    Math.round((Math.floor((level * top) / 255 + rounding) * 255) / top);
  for (let i = 0; i < samples.length; i++) {
    // An uneven step, so that the samples do not fall in with a pattern in the picture.
    const at = 4 * Math.floor((i + randomAt(2 * i)) * stride);
    const rounding = forDither ? randomAt(2 * i + 1) : 0.5;
    samples[i] = packRgb(snap(rgba[at], rounding), snap(rgba[at + 1], rounding), snap(rgba[at + 2], rounding));
  }
  return samples;
}

function boxOf(samples: Int32Array): Box {
  const sums = new Float64Array(3);
  const squares = new Float64Array(3);
  for (let i = 0; i < samples.length; i++) {
    const red = redOf(samples[i]);
    const green = greenOf(samples[i]);
    const blue = blueOf(samples[i]);
    sums[0] += red;
    sums[1] += green;
    sums[2] += blue;
    squares[0] += red * red;
    squares[1] += green * green;
    squares[2] += blue * blue;
  }
  const errors = [0, 1, 2].map((gun) => squares[gun] - sums[gun] ** 2 / samples.length);
  const error = Math.max(...errors);
  return { samples, mean: [0, 1, 2].map((gun) => sums[gun] / samples.length), gun: errors.indexOf(error), error };
}

/** Parts the samples in place, at their mean. */
function halves({ samples, mean, gun }: Box): Box[] {
  const shift = 16 - 8 * gun;
  let below = 0;
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i];
    if (((sample >> shift) & 255) > mean[gun]) continue;
    samples[i] = samples[below];
    samples[below++] = sample;
  }
  return [boxOf(samples.subarray(0, below)), boxOf(samples.subarray(below))];
}

function insertByError(boxes: Box[], box: Box): void {
  let low = 0;
  let high = boxes.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (boxes[middle].error < box.error) low = middle + 1;
    else high = middle;
  }
  boxes.splice(low, 0, box);
}
