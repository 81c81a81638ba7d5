import type { Path } from '../../bus/commands.ts';
import { scanPolygon } from '../geometry/polygon.ts';
import { clearMarks, marksFor } from './marks.ts';
import { Runs, type Shape, type Size } from './shape.ts';

/** Left and bottom edges are in, right and top edges out, so neighbours neither overlap nor leave a crack. */
export function filledPolygon(size: Size, contours: readonly Path[]): Shape {
  const runs = new Runs(size);
  scanPolygon(contours, size.height, 1, (y, left, right) => runs.addSpan(y, Math.ceil(left), Math.ceil(right)));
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

  /** Adds a seed for each run of open pixels in part of a row. */
  function addSeeds(from: number, to: number): void {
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
    if (rowStart > 0) addSeeds(left - width, right - width);
    if (rowStart + width < pixels.length) addSeeds(left + width, right + width);
  }
  return clearMarks(runs);
}
