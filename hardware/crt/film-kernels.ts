/** The loops over whole planes of a film. These are the plain twins of film-kernels.as.ts. */
import { levelOfLight } from '../common/colour.ts';
import { OPAQUE } from '../common/picture.ts';

export type Tint = readonly [red: number, green: number, blue: number];

/** A plane, and the linear light that a value of 1 on it adds to the picture. */
export interface TintedPlane {
  readonly plane: Float32Array;
  readonly tint: Tint;
}

/** The share of overexposure that spills into the other colours, as it does in a photograph. */
const SPILL = 0.12;
/** A value that fades below this becomes 0, before it can reach the subnormal numbers, which are slow. */
const FADED_OUT = 1e-6;

export function fadePlane(plane: Float32Array, share: number): void {
  for (let texel = 0; texel < plane.length; texel++) {
    const value = plane[texel] * share;
    plane[texel] = value < FADED_OUT ? 0 : value;
  }
}

export function addPlane(target: Float32Array, source: Float32Array, weight: number): void {
  for (let texel = 0; texel < target.length; texel++) target[texel] += weight * source[texel];
}

/** Adds up the light of some planes, and writes it as sRGB pixels. */
export function develop(sources: readonly TintedPlane[], gain: number, words: Int32Array): void {
  for (let texel = 0; texel < words.length; texel++) {
    let red = 0;
    let green = 0;
    let blue = 0;
    for (let source = 0; source < sources.length; source++) {
      const { plane, tint } = sources[source];
      const value = gain * plane[texel];
      if (value === 0) continue;
      red += value * tint[0];
      green += value * tint[1];
      blue += value * tint[2];
    }
    words[texel] = red + green + blue === 0 ? OPAQUE : wordOfLight(red, green, blue);
  }
}

function wordOfLight(red: number, green: number, blue: number): number {
  const spill = SPILL * Math.max(0, red - 1, green - 1, blue - 1);
  return OPAQUE | levelOfLight(red + spill) | (levelOfLight(green + spill) << 8) | (levelOfLight(blue + spill) << 16);
}

/** Where each texel of a film's row lies in a row of a storage target: `shares` of the way from `columns` to the next. */
export interface RowSampling {
  readonly columns: Int32Array;
  readonly shares: Float32Array;
}

/** Moves each value of one row a share of the way towards that of another. */
export function blendRows(row: Float32Array, other: Float32Array, share: number): void {
  for (let column = 0; column < row.length; column++) row[column] += share * (other[column] - row[column]);
}

/** Fills a film's row with the values of another row times `gain`, limited to the range from `least` to 1. */
export function sampleRow(
  target: Float32Array,
  row: Float32Array,
  { columns, shares }: RowSampling,
  gain: number,
  least: number,
): void {
  for (let texel = 0; texel < target.length; texel++) {
    const column = columns[texel];
    const value = row[column] + shares[texel] * (row[column + 1] - row[column]);
    target[texel] = Math.max(least, Math.min(1, gain * value));
  }
}
