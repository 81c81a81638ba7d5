import type { Rgb } from '../common/units.ts';
import type { Path } from '../drawing/geometry/paths.ts';

/** What the beam draws without going dark. A single point is a dot. */
export interface BeamPath {
  /** In pixels, and all on the screen. */
  readonly points: Path;
  readonly colour: Rgb;
  /** A share of the full writing speed. */
  readonly speed: number;
  readonly item: number;
  readonly line: number;
}

/** The pieces of a path that lie on a screen, whose edges are half a pixel outside its outermost pixels. */
export function clipPath(points: Path, width: number, height: number): Path[] {
  let isInside = true;
  for (let at = 0; at < points.length && isInside; at += 2) {
    isInside =
      points[at] >= -0.5 && points[at] <= width - 0.5 && points[at + 1] >= -0.5 && points[at + 1] <= height - 0.5;
  }
  if (isInside) return [points];
  const pieces: number[][] = [];
  let isJoined = false;
  for (let at = 0; at + 3 < points.length; at += 2) {
    const [x, y, run, rise] = [
      points[at],
      points[at + 1],
      points[at + 2] - points[at],
      points[at + 3] - points[at + 1],
    ];
    const [enterX, leaveX] = sharesWithin(x, run, width);
    const [enterY, leaveY] = sharesWithin(y, rise, height);
    const [enter, leave] = [Math.max(0, enterX, enterY), Math.min(1, leaveX, leaveY)];
    if (enter < leave) {
      if (!isJoined) pieces.push([x + enter * run, y + enter * rise]);
      pieces[pieces.length - 1].push(x + leave * run, y + leave * rise);
    }
    isJoined = enter < leave && leave === 1;
  }
  return pieces;
}

/** The shares of a move along one axis at which it enters and leaves the screen. */
function sharesWithin(start: number, change: number, size: number): [number, number] {
  if (change === 0) return start >= -0.5 && start <= size - 0.5 ? [0, 1] : [1, 0];
  const [low, high] = [(-0.5 - start) / change, (size - 0.5 - start) / change];
  return change > 0 ? [low, high] : [high, low];
}

export function reversed(trace: BeamPath): BeamPath {
  const points: number[] = [];
  for (let at = trace.points.length - 2; at >= 0; at -= 2) points.push(trace.points[at], trace.points[at + 1]);
  return { ...trace, points };
}

/** The beam rests where it turns by more than 30°. */
const CORNER_COSINE = Math.cos(Math.PI / 6);

/** An open end is a corner too, but not the point at which a smooth loop closes. */
export function isCorner(points: readonly number[], at: number): boolean {
  const isEnd = at + 2 === points.length;
  const isLoop = isEnd && at > 2 && Math.abs(points[at] - points[0]) + Math.abs(points[at + 1] - points[1]) < 1e-6;
  if (isEnd && !isLoop) return true;
  const next = isEnd ? 2 : at + 2;
  const [inX, inY] = [points[at] - points[at - 2], points[at + 1] - points[at - 1]];
  const [outX, outY] = [points[next] - points[at], points[next + 1] - points[at + 1]];
  return inX * outX + inY * outY < CORNER_COSINE * Math.sqrt((inX * inX + inY * inY) * (outX * outX + outY * outY));
}
