import { blankPicture, OPAQUE, type Picture, wordsOf } from '../../hardware/common/picture.ts';

/** Cells across the screen. Light scatters in the faceplate over about two of them. */
const CELLS = 96;
/** A cell's mean level is kept as a whole number, in this many parts. */
const PARTS = 64;

/** A small, blurred copy of a picture, with its levels multiplied by `gain` and then held under `ceiling`. */
export function glowOf(picture: Picture, gain: number, ceiling: number): Picture {
  const { width, height } = picture;
  const [columns, rows] = [CELLS, Math.max(1, Math.min(2 * CELLS, Math.round((CELLS * height) / width)))];
  const means = averageCells(picture, columns, rows);
  for (let row = 0; row < rows; row++) blur(means, 3 * columns * row, 3 * columns, 3);
  blur(means, 0, means.length, 3 * columns);

  const levels = new Uint8Array(4 * 256);
  for (let quarters = 0; quarters < levels.length; quarters++) {
    const level = (gain * quarters) / 4;
    levels[quarters] = Math.round((ceiling * level) / (ceiling + level));
  }
  const glow = blankPicture(columns, rows);
  const words = wordsOf(glow);
  const levelAt = (at: number): number => levels[((4 * means[at]) / PARTS) | 0];
  for (let cell = 0, at = 0; cell < words.length; cell++, at += 3) {
    words[cell] = OPAQUE | levelAt(at) | (levelAt(at + 1) << 8) | (levelAt(at + 2) << 16);
  }
  return glow;
}

/** Reads a dozen or more of each cell's pixels, along slanted lines that no upright or level stroke can slip between. */
function averageCells(picture: Picture, columns: number, rows: number): Int32Array {
  const { width, height } = picture;
  const words = wordsOf(picture);
  const stride = Math.max(1, Math.floor(Math.min(width / columns, height / rows) / 2)) | 0;
  const lefts = Int32Array.from({ length: columns + 1 }, (_, column) => (column * width) / columns);
  const means = new Int32Array(3 * columns * rows);
  for (let row = 0, cell = 0; row < rows; row++) {
    const top = ((row * height) / rows) | 0;
    const bottom = Math.max(top + 1, (((row + 1) * height) / rows) | 0);
    for (let column = 0; column < columns; column++, cell += 3) {
      const left = lefts[column];
      const right = Math.max(left + 1, lefts[column + 1]);
      // Red and blue are summed in one word. They have room for 257 pixels, and the largest mode gives under 100.
      let redAndBlue = 0;
      let green = 0;
      let count = 0;
      for (let start = top * width, slant = 0; start < bottom * width; start += width) {
        for (let at = start + left + slant; at < start + right; at += stride, count++) {
          redAndBlue = (redAndBlue + (words[at] & 0xff00ff)) | 0;
          green += words[at] & 0xff00;
        }
        if (++slant === stride) slant = 0;
      }
      const share = PARTS / count;
      means[cell] = (redAndBlue & 0xffff) * share;
      means[cell + 1] = (green >> 8) * share;
      means[cell + 2] = (redAndBlue >>> 16) * share;
    }
  }
  return means;
}

/** A forward and a backward running average of values a step apart. Together they fall off exponentially, as halation does. */
function blur(means: Int32Array, start: number, length: number, step: number): void {
  const end = (start + length) | 0;
  for (let at = start + step; at < end; at++) means[at] = (means[at] + means[at - step]) >> 1;
  for (let at = end - step - 1; at >= start; at--) means[at] = (means[at] + means[at + step]) >> 1;
}
