import { Clipper64, ClipType, FillRule } from 'clipper2-ts';
import { clamp } from '../../../hardware/units.ts';
import { type Point, turn } from './geometry.ts';
import type { Tally } from './limits.ts';

/** Closed contours in screen pixels, filled by the even-odd rule. */
export type Region = readonly (readonly Point[])[];

/** Clipper works in whole numbers. */
const UNITS_A_PIXEL = 64;
const FARTHEST_UNITS = 2 ** 30;

const toUnit = (pixels: number): number => clamp(Math.round(pixels * UNITS_A_PIXEL), -FARTHEST_UNITS, FARTHEST_UNITS);
const toUnits = (paths: Region): Point[][] =>
  paths.map((path) => path.map(({ x, y }) => ({ x: toUnit(x), y: toUnit(y) })));
const toPixels = (paths: Region): Point[][] =>
  paths.map((path) => path.map(({ x, y }) => ({ x: x / UNITS_A_PIXEL, y: y / UNITS_A_PIXEL })));

/** The area inside `contours` by either rule, as contours that do not cross. Holes wind the other way round. */
export function untangle(contours: Region, rule: string | undefined, tally: Tally): Point[][] {
  chargeForSweep(contours, tally);
  const clipper = new Clipper64();
  const solution: Point[][] = [];
  clipper.addSubject(toUnits(contours));
  clipper.execute(ClipType.Union, rule === 'evenodd' ? FillRule.EvenOdd : FillRule.NonZero, solution);
  return toPixels(solution);
}

export function clipRegion(region: Region, window: Region, tally: Tally): Point[][] {
  chargeForSweep([...region, ...window], tally);
  const clipper = new Clipper64();
  const solution: Point[][] = [];
  clipper.addSubject(toUnits(region));
  clipper.addClip(toUnits(window));
  clipper.execute(ClipType.Intersection, FillRule.EvenOdd, solution);
  return toPixels(solution);
}

/** Lines that cross one another cost nothing to draw but much to sweep, so they are clipped a stretch at a time. */
const POINTS_A_STRETCH = 64;

export function clipLine(points: readonly Point[], window: Region, tally: Tally): Point[][] {
  const pieces: Point[][] = [];
  for (let first = 0; first + 1 < points.length; first += POINTS_A_STRETCH - 1) {
    chargeForSweep(window, tally);
    const clipper = new Clipper64();
    const inside: Point[][] = [];
    clipper.addOpenSubject(toUnits([points.slice(first, first + POINTS_A_STRETCH)]));
    clipper.addClip(toUnits(window));
    clipper.execute(ClipType.Intersection, FillRule.EvenOdd, [], inside);
    pieces.push(...toPixels(inside));
  }
  return pieces;
}

/** Clipper's cost follows the edges that share a row and those that cross, so both are counted before it starts. */
function chargeForSweep(contours: Region, tally: Tally): void {
  const edges = contours.flatMap((contour) =>
    contour.map((to, index) => {
      const from = contour.at(index - 1) as Point;
      return from.y < to.y ? { low: from, high: to } : { low: to, high: from };
    }),
  );
  tally.spend('points', edges.length);
  edges.sort((one, other) => one.low.y - other.low.y);
  for (const [index, { low, high }] of edges.entries()) {
    let crossings = 0;
    let next = index + 1;
    for (; next < edges.length && edges[next].low.y <= high.y; next++) {
      const other = edges[next];
      const straddles = turn(low, high, other.low) * turn(low, high, other.high) < 0;
      if (straddles && turn(other.low, other.high, low) * turn(other.low, other.high, high) < 0) crossings++;
    }
    tally.spend('edge comparisons', next - index);
    if (crossings > 0) tally.spend('crossings', crossings);
  }
}
