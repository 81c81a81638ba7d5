import { Clipper64, ClipType, FillRule } from 'clipper2-ts';
import { clamp } from '../../../hardware/common/units.ts';
import { type Point, signedAreaOf, turn } from './geometry.ts';
import type { ImportLog } from './limits.ts';

/** A region is a set of closed contours in screen pixels, which is filled by the even-odd rule. */
export type Region = readonly (readonly Point[])[];

/** Clipper works in whole numbers. */
const UNITS_PER_PIXEL = 64;
const FARTHEST_UNITS = 2 ** 30;

const toUnit = (pixels: number): number => clamp(Math.round(pixels * UNITS_PER_PIXEL), -FARTHEST_UNITS, FARTHEST_UNITS);
const toUnits = (paths: Region): Point[][] =>
  paths.map((path) => path.map(({ x, y }) => ({ x: toUnit(x), y: toUnit(y) })));
const toPixels = (paths: Region): Point[][] =>
  paths.map((path) => path.map(({ x, y }) => ({ x: x / UNITS_PER_PIXEL, y: y / UNITS_PER_PIXEL })));

/** Gives the area inside `contours` by either rule, as contours that do not cross. Holes wind the other way round. */
export function filledRegionOf(contours: Region, rule: string | undefined, log: ImportLog): Point[][] {
  countSweepWork(contours, log);
  const clipper = new Clipper64();
  const solution: Point[][] = [];
  clipper.addSubject(toUnits(contours));
  clipper.execute(ClipType.Union, rule === 'evenodd' ? FillRule.EvenOdd : FillRule.NonZero, solution);
  return toPixels(solution);
}

export function unionOf(regions: readonly Region[], log: ImportLog): Region {
  if (regions.length <= 1) return regions[0] ?? [];
  // All the outer contours must wind the same way. Clipper's results do, but a plain rectangle may not.
  const wound = regions.flatMap((region) =>
    region.length === 1 && signedAreaOf(region[0]) < 0 ? [region[0].toReversed()] : region,
  );
  return filledRegionOf(wound, 'nonzero', log);
}

export function clipRegion(region: Region, window: Region, log: ImportLog): Region {
  return combine(ClipType.Intersection, region, window, log);
}

export function subtractRegion(region: Region, removed: Region, log: ImportLog): Region {
  return combine(ClipType.Difference, region, removed, log);
}

function combine(operation: ClipType, subject: Region, other: Region, log: ImportLog): Region {
  countSweepWork([...subject, ...other], log);
  const clipper = new Clipper64();
  const solution: Point[][] = [];
  clipper.addSubject(toUnits(subject));
  clipper.addClip(toUnits(other));
  clipper.execute(operation, FillRule.EvenOdd, solution);
  return toPixels(solution);
}

/** Lines that cross one another are cheap to draw but slow for Clipper, so they are clipped a section at a time. */
const POINTS_PER_SECTION = 64;

export function clipLine(points: readonly Point[], window: Region, log: ImportLog): Point[][] {
  const pieces: Point[][] = [];
  for (let first = 0; first + 1 < points.length; first += POINTS_PER_SECTION - 1) {
    countSweepWork(window, log);
    const clipper = new Clipper64();
    const inside: Point[][] = [];
    clipper.addOpenSubject(toUnits([points.slice(first, first + POINTS_PER_SECTION)]));
    clipper.addClip(toUnits(window));
    clipper.execute(ClipType.Intersection, FillRule.EvenOdd, [], inside);
    pieces.push(...toPixels(inside));
  }
  return pieces;
}

/** Clipper's cost follows the edges that share a row and those that cross, so both are counted before it starts. */
function countSweepWork(contours: Region, log: ImportLog): void {
  const edges = contours.flatMap((contour) =>
    contour.map((to, index) => {
      const from = contour.at(index - 1) as Point;
      return from.y < to.y ? { low: from, high: to } : { low: to, high: from };
    }),
  );
  log.spend('points', edges.length);
  edges.sort((one, other) => one.low.y - other.low.y);
  for (const [index, { low, high }] of edges.entries()) {
    let crossings = 0;
    let next = index + 1;
    for (; next < edges.length && edges[next].low.y <= high.y; next++) {
      const other = edges[next];
      const straddles = turn(low, high, other.low) * turn(low, high, other.high) < 0;
      if (straddles && turn(other.low, other.high, low) * turn(other.low, other.high, high) < 0) crossings++;
    }
    log.spend('edge comparisons', next - index);
    if (crossings > 0) log.spend('crossings', crossings);
  }
}
