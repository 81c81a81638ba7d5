import type { Box, Point } from '../steps/step.ts';

/** A view is the visible part of the grid. `scale` is the side of one cell. It and the size are in screen pixels. */
export interface View {
  readonly centre: Point;
  readonly scale: number;
  readonly width: number;
  readonly height: number;
}

/** These margins, in screen pixels, hold the numbers along the axes on the left and below. */
export const RULER_WIDTH = 30;
export const RULER_HEIGHT = 22;

export function toScreen({ centre, scale, width, height }: View, [x, y]: Point): Point {
  return [(width + RULER_WIDTH) / 2 + (x - centre[0]) * scale, (height - RULER_HEIGHT) / 2 - (y - centre[1]) * scale];
}

export function toGrid(view: View, [x, y]: Point): Point {
  const [middleX, middleY] = toScreen(view, view.centre);
  return [view.centre[0] + (x - middleX) / view.scale, view.centre[1] - (y - middleY) / view.scale];
}

/** Returns the visible part of the grid, widened by `margin` cells. */
export function visibleBox(view: View, margin = 0): Box {
  const [left, top] = toGrid(view, [RULER_WIDTH, 0]);
  const [right, bottom] = toGrid(view, [view.width, view.height - RULER_HEIGHT]);
  return { left: left - margin, bottom: bottom - margin, right: right + margin, top: top + margin };
}

export function fitView({ left, bottom, right, top }: Box, width: number, height: number, largestScale: number): View {
  const padded = (cells: number): number => cells + Math.max(3, cells * 0.12);
  const across = (width - RULER_WIDTH) / padded(right - left);
  const down = (height - RULER_HEIGHT) / padded(top - bottom);
  return {
    centre: [(left + right) / 2, (bottom + top) / 2],
    scale: Math.min(across, down, largestScale),
    width,
    height,
  };
}
