import type { Path } from '../../bus/commands.ts';
import { clamp } from '../../common/units.ts';

/** How far a chord may stray from its curve, in pixels. */
const FLATNESS = 0.08;
const MOST_CHORDS = 1024;

export const closed = (points: Path): Path => [...points, points[0], points[1]];

export const rectanglePath = (x0: number, y0: number, x1: number, y1: number): Path => [x0, y0, x1, y0, x1, y1, x0, y1];

function sampled(chords: number, pointAt: (share: number) => [number, number]): Path {
  const count = clamp(Math.ceil(chords), 1, MOST_CHORDS);
  const points: number[] = [];
  for (let index = 0; index <= count; index++) points.push(...pointAt(index / count));
  return points;
}

/** Anticlockwise from the first angle to the second, in degrees; equal angles, or a turn or more, give the whole. */
export function arcPath(
  x: number,
  y: number,
  radiusX: number,
  radiusY: number,
  fromDegrees = 0,
  toDegrees = 360,
): Path {
  const turn = toDegrees - fromDegrees;
  const sweep = ((Math.abs(turn) >= 360 ? 360 : (turn + 360) % 360 || 360) * Math.PI) / 180;
  const chordAngle = Math.min(Math.PI / 8, Math.sqrt((8 * FLATNESS) / Math.max(radiusX, radiusY)));
  return sampled(sweep / chordAngle, (share) => {
    const angle = (fromDegrees * Math.PI) / 180 + sweep * share;
    return [x + radiusX * Math.cos(angle), y + radiusY * Math.sin(angle)];
  });
}

/** A cubic Bézier curve from its four control points. The number of chords is Wang's bound. */
export function bezierPath(controls: Path): Path {
  const bendAt = (at: number): number => controls[at] - 2 * controls[at + 2] + controls[at + 4];
  const bend = Math.max(Math.hypot(bendAt(0), bendAt(1)), Math.hypot(bendAt(2), bendAt(3)));
  return sampled(Math.sqrt((0.75 * bend) / FLATNESS), (t) => {
    const u = 1 - t;
    const blend = (at: number): number =>
      u ** 3 * controls[at] + 3 * u * t * (u * controls[at + 2] + t * controls[at + 4]) + t ** 3 * controls[at + 6];
    return [blend(0), blend(1)];
  });
}
