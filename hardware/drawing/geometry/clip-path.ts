import type { Path } from '../../bus/commands.ts';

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
