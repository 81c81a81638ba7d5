/** The camera decides which part of the grid is in view. */

import { clamp } from '../../../../hardware/common/units.ts';
import { fitView, toGrid, type View, visibleBox } from '../../../exercises/figure/view.ts';
import { MAX_COORDINATE } from '../../../exercises/steps/exercise.ts';
import { type Box, boxHolds, type Point } from '../../../exercises/steps/step.ts';
import type { Json } from '../../../formats/project-schema.ts';
import type { Size } from '../../kit/use-size.ts';
import { viewState } from '../../state/project.ts';

/** A scale is the side of a cell, in CSS pixels. */
const SMALLEST_SCALE = 1e-4;
const LARGEST_SCALE = 240;
const LARGEST_FITTED_SCALE = 64;
const CLOSE_SCALE = 40;
const FARTHEST = 2 * MAX_COORDINATE;

type Camera = readonly [x: number, y: number, scale: number];

function isCamera(saved: Json): boolean {
  if (!Array.isArray(saved) || saved.length !== 3 || !saved.every(Number.isFinite)) return false;
  const [x, y, scale] = saved;
  return Math.max(Math.abs(x), Math.abs(y)) <= FARTHEST && scale >= SMALLEST_SCALE && scale <= LARGEST_SCALE;
}

/** Null fits the whole figure. */
const camera = viewState<Camera | null>('camera', null, isCamera);

export function viewOf(bounds: Box, { width, height }: Size): View {
  if (!camera.value) return fitView(bounds, width, height, LARGEST_FITTED_SCALE);
  const [x, y, scale] = camera.value;
  return { centre: [x, y], scale, width, height };
}

export function lookAt([x, y]: Point, scale: number): void {
  camera.value = [
    clamp(x, -FARTHEST, FARTHEST),
    clamp(y, -FARTHEST, FARTHEST),
    clamp(scale, SMALLEST_SCALE, LARGEST_SCALE),
  ];
}

export function fitFigure(): void {
  camera.value = null;
}

export function lookCloselyAt(view: View, point: Point): void {
  lookAt(point, Math.max(CLOSE_SCALE, view.scale));
}

/** Zooms by `factor`, and brings what was under the screen point `from` to `to`. */
export function moveView(view: View, from: Point, to: Point, factor = 1): void {
  const scale = clamp(view.scale * factor, SMALLEST_SCALE, LARGEST_SCALE);
  const held = toGrid(view, from);
  const under = toGrid({ ...view, scale }, to);
  lookAt([view.centre[0] + held[0] - under[0], view.centre[1] + held[1] - under[1]], scale);
}

export function keepInSight(view: View, point: Point): void {
  if (camera.value && !boxHolds(visibleBox(view, -0.5), point)) lookAt(point, view.scale);
}
