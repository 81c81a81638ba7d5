// This is the textbook's recursive flood fill. The calls are kept on a list, so that no depth overflows the real stack.
import { type Box, boxHolds, type Point, pixelKey } from './step.ts';

export interface FloodStep {
  readonly pixel: Point;
  /**
   * `caller` is the pixel whose call made this one, and `neighbour` is an index into `NEIGHBOURS`. The seed has
   * neither.
   */
  readonly caller?: Point;
  readonly neighbour?: number;
  /** This many calls are open at once, including this one. */
  readonly depth: number;
}

/** The neighbours are tried in this order. A four-connected fill uses the first four. */
export const NEIGHBOURS: readonly Point[] = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

export function* floodSteps(seed: Point, outline: readonly Point[], screen: Box, ways: 4 | 8): Generator<FloodStep> {
  const coloured = new Set(outline.map(pixelKey));
  const isEmpty = (pixel: Point): boolean => boxHolds(screen, pixel) && !coloured.has(pixelKey(pixel));
  if (!isEmpty(seed)) return;
  coloured.add(pixelKey(seed));
  yield { pixel: seed, depth: 1 };

  const calls = [{ pixel: seed, tried: 0 }];
  for (let call = calls.at(-1); call; call = calls.at(-1)) {
    if (call.tried === ways) {
      calls.pop();
      continue;
    }
    const neighbour = call.tried++;
    const pixel: Point = [call.pixel[0] + NEIGHBOURS[neighbour][0], call.pixel[1] + NEIGHBOURS[neighbour][1]];
    if (!isEmpty(pixel)) continue;
    coloured.add(pixelKey(pixel));
    calls.push({ pixel, tried: 0 });
    yield { pixel, caller: call.pixel, neighbour, depth: calls.length };
  }
}
