import type { BeamPath } from '../bus/work.ts';

export function reversed(path: BeamPath): BeamPath {
  const points: number[] = [];
  for (let at = path.points.length - 2; at >= 0; at -= 2) points.push(path.points[at], path.points[at + 1]);
  return { ...path, points };
}

/** The beam rests where it turns by more than 30°. */
const CORNER_COSINE = Math.cos(Math.PI / 6);

/** `at` is the index of the point's x. An open end counts as a corner, but the point where a smooth loop closes does not. */
export function isCorner(points: readonly number[], at: number): boolean {
  const isEnd = at + 2 === points.length;
  const isLoop = isEnd && at > 2 && Math.abs(points[at] - points[0]) + Math.abs(points[at + 1] - points[1]) < 1e-6;
  if (isEnd && !isLoop) return true;
  const next = isEnd ? 2 : at + 2;
  const inX = points[at] - points[at - 2];
  const inY = points[at + 1] - points[at - 1];
  const outX = points[next] - points[at];
  const outY = points[next + 1] - points[at + 1];
  return inX * outX + inY * outY < CORNER_COSINE * Math.sqrt((inX * inX + inY * inY) * (outX * outX + outY * outY));
}
