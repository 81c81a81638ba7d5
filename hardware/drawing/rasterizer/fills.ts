import type { Path } from '../../bus/commands.ts';
import { scanPolygon } from '../geometry/polygon.ts';
import { marksFor, unmarked } from './marks.ts';
import { Runs, type Shape, type Size } from './shape.ts';

/** Left and bottom edges are in, right and top edges out, so neighbours neither overlap nor leave a crack. */
export function filledPolygon(size: Size, contours: readonly Path[]): Shape {
  const runs = new Runs(size);
  scanPolygon(contours, size.height, 1, (y, left, right) => runs.addSpan(y, Math.ceil(left), Math.ceil(right)));
  return runs;
}

/** Corners included. Rows go from the top down, as the beam does. */
export function filledRectangle(size: Size, x0: number, y0: number, x1: number, y1: number): Shape {
  const runs = new Runs(size);
  const bottom = Math.max(0, Math.min(y0, y1));
  for (let y = Math.min(size.height - 1, Math.max(y0, y1)); y >= bottom; y--) {
    runs.addSpan(y, Math.min(x0, x1), Math.max(x0, x1) + 1);
  }
  return runs;
}

/** The four-connected region of the seed's value. Seeds wait on a list, so no region can overflow the call stack. */
export function floodedRegion(size: Size, pixels: Int32Array, seedX: number, seedY: number): Shape {
  const { width, height } = size;
  const runs = new Runs(size);
  if (seedX < 0 || seedY < 0 || seedX >= width || seedY >= height) return runs;
  const reached = marksFor(size);
  const value = pixels[seedY * width + seedX];
  const isOpen = (address: number): boolean => pixels[address] === value && reached[address] === 0;
  const seeds = [seedY * width + seedX];

  function sow(from: number, to: number): void {
    for (let address = from; address < to; address++) {
      if (isOpen(address) && (address === from || !isOpen(address - 1))) seeds.push(address);
    }
  }

  for (let seed = seeds.pop(); seed !== undefined; seed = seeds.pop()) {
    if (!isOpen(seed)) continue;
    const rowStart = seed - (seed % width);
    let left = seed;
    let right = seed + 1;
    while (left > rowStart && isOpen(left - 1)) left--;
    while (right < rowStart + width && isOpen(right)) right++;
    reached.fill(1, left, right);
    runs.add(left, right - left);
    if (rowStart > 0) sow(left - width, right - width);
    if (rowStart + width < pixels.length) sow(left + width, right + width);
  }
  return unmarked(runs);
}
