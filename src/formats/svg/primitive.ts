import { textPaths } from '../../../hardware/drawing/geometry/text.ts';
import { compose, type Matrix, type Point, scaling, transform, translation } from './geometry.ts';
import { controlPointsOf, pairsOf, type Subpath, straightSubpath } from './outline.ts';
import type { Region } from './regions.ts';

/** A primitive is something that the display language can draw. Its lengths are in screen pixels. */
export type Primitive =
  | { readonly kind: 'line'; readonly subpath: Subpath }
  | { readonly kind: 'fill'; readonly region: Region }
  | { readonly kind: 'circle'; readonly centre: Point; readonly radius: number; readonly filled: boolean }
  | { readonly kind: 'text'; readonly at: Point; readonly capHeight: number; readonly words: string };

export function lineThrough(points: readonly Point[], closed: boolean): Primitive {
  return { kind: 'line', subpath: straightSubpath(points, closed) };
}

/** `matrix` maps letters whose capitals are 1 high to the screen. */
export function textAsLines(words: string, matrix: Matrix): Primitive[] {
  const strokes = textPaths(words, 0, 0, 1).map((path) => pairsOf(path).map((point) => transform(matrix, point)));
  return strokes.map((points) => lineThrough(points, false));
}

/** Replaces text by its lines, and leaves any other primitive as it is. */
export function withoutText(primitive: Primitive): Primitive[] {
  if (primitive.kind !== 'text') return [primitive];
  const { at, capHeight, words } = primitive;
  return textAsLines(words, compose(translation(at.x, at.y), scaling(capHeight, capHeight)));
}

/** Gives points that show where a primitive lies. A circle has `circleSteps` of them. */
export function pointsOf(primitive: Primitive, circleSteps = 16): Point[] {
  switch (primitive.kind) {
    case 'line':
      return controlPointsOf([primitive.subpath]);
    case 'fill':
      return primitive.region.flat();
    case 'text':
      return withoutText(primitive).flatMap((line) => pointsOf(line));
    case 'circle':
      return Array.from({ length: circleSteps }, (_, step) => ({
        x: primitive.centre.x + primitive.radius * Math.cos((2 * Math.PI * step) / circleSteps),
        y: primitive.centre.y + primitive.radius * Math.sin((2 * Math.PI * step) / circleSteps),
      }));
  }
}
