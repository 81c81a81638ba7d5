import { blankPicture, OPAQUE, type Picture, wordsOf } from '../hardware/picture.ts';

/** Cells across the screen. Light scatters in the faceplate over about two of them. */
const CELLS = 96;

/** A small, blurred copy of a picture, with its levels multiplied by `gain` and then held under `ceiling`. */
export function glowOf(picture: Picture, gain: number, ceiling: number): Picture {
  const { width, height } = picture;
  const [columns, rows] = [CELLS, Math.max(1, Math.min(2 * CELLS, Math.round((CELLS * height) / width)))];
  const sums = averageCells(picture, columns, rows);
  blur(sums, 3, columns, 3 * columns, rows);
  blur(sums, 3 * columns, rows, 3, columns);
  const glow = blankPicture(columns, rows);
  const words = wordsOf(glow);
  const level = (sum: number): number => (ceiling * gain * sum) / (ceiling + gain * sum) + 0.5;
  for (let cell = 0; cell < words.length; cell++) {
    words[cell] = OPAQUE | level(sums[3 * cell]) | (level(sums[3 * cell + 1]) << 8) | (level(sums[3 * cell + 2]) << 16);
  }
  return glow;
}

/** Reads a third of the pixels, along slanted lines that no upright or level stroke can slip between. */
function averageCells(picture: Picture, columns: number, rows: number): Float32Array {
  const { width, height } = picture;
  const words = wordsOf(picture);
  const stride = width >= 3 * columns ? 3 : 1;
  const sums = new Float32Array(3 * columns * rows);
  for (let row = 0, cell = 0; row < rows; row++) {
    const top = Math.floor((row * height) / rows);
    const bottom = Math.max(top + 1, Math.floor(((row + 1) * height) / rows));
    for (let column = 0; column < columns; column++, cell += 3) {
      const left = Math.floor((column * width) / columns);
      const right = Math.max(left + 1, Math.floor(((column + 1) * width) / columns));
      let red = 0;
      let green = 0;
      let blue = 0;
      let count = 0;
      for (let y = top; y < bottom; y++) {
        for (let at = y * width + left + (y % stride); at < y * width + right; at += stride, count++) {
          const word = words[at];
          red += word & 255;
          green += (word >> 8) & 255;
          blue += (word >> 16) & 255;
        }
      }
      sums[cell] = red / count;
      sums[cell + 1] = green / count;
      sums[cell + 2] = blue / count;
    }
  }
  return sums;
}

/** A forward and a backward running average along every line, which together fall off exponentially, as halation does. */
function blur(sums: Float32Array, step: number, length: number, lineStep: number, lines: number): void {
  for (let line = 0; line < lines; line++) {
    for (let first = line * lineStep; first < line * lineStep + 3; first++) {
      const last = first + (length - 1) * step;
      for (let at = first + step; at <= last; at += step) sums[at] = (sums[at] + sums[at - step]) / 2;
      for (let at = last - step; at >= first; at -= step) sums[at] = (sums[at] + sums[at + step]) / 2;
    }
  }
}
