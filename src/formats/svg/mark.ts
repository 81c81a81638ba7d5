import type { Point } from './geometry.ts';
import { controlPointsOf, type Subpath, straightSubpath } from './outline.ts';
import type { Region } from './regions.ts';

/** What the display language can draw, in screen pixels. */
export type Mark =
  | { readonly kind: 'line'; readonly subpath: Subpath }
  | { readonly kind: 'fill'; readonly region: Region }
  | { readonly kind: 'circle'; readonly centre: Point; readonly radius: number; readonly filled: boolean }
  | { readonly kind: 'text'; readonly at: Point; readonly capHeight: number; readonly words: string };

export function lineThrough(points: readonly Point[], closed: boolean): Mark {
  return { kind: 'line', subpath: straightSubpath(points, closed) };
}

export function pointsOf(mark: Mark): Point[] {
  switch (mark.kind) {
    case 'line':
      return controlPointsOf([mark.subpath]);
    case 'fill':
      return mark.region.flat();
    case 'text':
      return [mark.at];
    case 'circle':
      return Array.from({ length: 16 }, (_, step) => ({
        x: mark.centre.x + mark.radius * Math.cos((step * Math.PI) / 8),
        y: mark.centre.y + mark.radius * Math.sin((step * Math.PI) / 8),
      }));
  }
}
