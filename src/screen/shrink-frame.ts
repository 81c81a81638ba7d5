/** What `shrink` does, quickly enough for every frame: where all the pixels under a new one agree, no sum is needed. */
import { LEVEL_OF_LIGHT, LIGHT_OF_LEVEL, LIGHT_STEPS } from '../../hardware/colour.ts';
import type { Size } from '../../hardware/memory/shrink.ts';
import { blankPicture, OPAQUE, type Picture, wordsOf } from '../../hardware/picture.ts';

/** Light in steps of the encoding table. */
const STEPS = LIGHT_OF_LEVEL.map((light) => light * LIGHT_STEPS);
const LEVEL = LEVEL_OF_LIGHT;
/** No pixel has this word, as all are opaque. */
const MIXED = 0;

/** Along one axis: the first old pixel under each new one, the one past the last, and their shares, `reach` to each. */
interface Cover {
  readonly firsts: Int32Array;
  readonly ends: Int32Array;
  readonly shares: Float64Array;
  readonly reach: number;
}

function coverOf(from: number, to: number): Cover {
  const reach = Math.ceil(from / to) + 1;
  const cover = { firsts: new Int32Array(to), ends: new Int32Array(to), shares: new Float64Array(to * reach), reach };
  for (let index = 0; index < to; index++) {
    const [start, end] = [(index * from) / to, ((index + 1) * from) / to];
    cover.firsts[index] = Math.floor(start);
    cover.ends[index] = Math.ceil(end);
    for (let old = Math.floor(start), at = index * reach; old < end; old++, at++) {
      cover.shares[at] = ((Math.min(end, old + 1) - Math.max(start, old)) * to) / from;
    }
  }
  return cover;
}

let shrunk = blankPicture(1, 1);

/** The picture that it gives is reused by the next call. */
export function shrinkFrame(picture: Picture, { width, height }: Size): Picture {
  if (shrunk.width !== width || shrunk.height !== height) shrunk = blankPicture(width, height);
  const [across, down] = [coverOf(picture.width, width), coverOf(picture.height, height)];
  const [source, words] = [wordsOf(picture), wordsOf(shrunk)];
  const columns = new Int32Array(picture.width);
  for (let y = 0; y < height; y++) {
    agreeDown(source, down.firsts[y], down.ends[y], columns);
    for (let x = 0; x < width; x++) {
      const word = agreeAcross(columns, across.firsts[x], across.ends[x]);
      words[y * width + x] = word === MIXED ? meanOf(source, picture.width, across, x, down, y) : word;
    }
  }
  return shrunk;
}

/** For each column, the word that these rows all have there. */
function agreeDown(source: Int32Array, first: number, end: number, columns: Int32Array): void {
  const width = columns.length | 0;
  columns.set(source.subarray(first * width, (first + 1) * width));
  for (let start = (first + 1) * width; start < end * width; start += width) {
    for (let x = 0; x < width; x++) if (source[start + x] !== columns[x]) columns[x] = MIXED;
  }
}

function agreeAcross(columns: Int32Array, first: number, end: number): number {
  const word = columns[first];
  for (let x = first + 1; x < end; x++) if (columns[x] !== word) return MIXED;
  return word;
}

function meanOf(source: Int32Array, width: number, across: Cover, x: number, down: Cover, y: number): number {
  const left = across.firsts[x];
  const count = across.ends[x] - left;
  let red = 0.5;
  let green = 0.5;
  let blue = 0.5;
  for (let row = down.firsts[y], rowShare = y * down.reach; row < down.ends[y]; row++, rowShare++) {
    for (let column = 0; column < count; column++) {
      const word = source[row * width + left + column];
      const share = down.shares[rowShare] * across.shares[x * across.reach + column];
      red += share * STEPS[word & 255];
      green += share * STEPS[(word >> 8) & 255];
      blue += share * STEPS[(word >> 16) & 255];
    }
  }
  return OPAQUE | LEVEL[red | 0] | (LEVEL[green | 0] << 8) | (LEVEL[blue | 0] << 16);
}
