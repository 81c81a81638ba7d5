import type { Point } from '../steps/step.ts';

/** What a shape stands for. A palette gives each its colour. */
export type Ink = 'pixel' | 'mirror' | 'current' | 'curve' | 'guide' | 'outline' | 'marked' | 'other' | 'wrong';

/** In grid coordinates, where a pixel's centre is a whole point and y grows upward. */
export type Shape = { readonly ink: Ink } & (
  | { readonly type: 'cells'; readonly pixels: readonly Point[]; readonly opacity?: number; readonly hollow?: boolean }
  | { readonly type: 'path'; readonly points: readonly Point[]; readonly dashed?: boolean; readonly bold?: boolean }
  | { readonly type: 'ellipse'; readonly centre: Point; readonly radii: Point }
  | { readonly type: 'dot'; readonly at: Point }
  | {
      readonly type: 'label';
      readonly at: Point;
      readonly text: string;
      /** The direction in which the label stands off from its point. */
      readonly towards: Point;
      /** Shown only where pixels are drawn large enough for it. */
      readonly isDetail?: boolean;
    }
);

export function closed(points: readonly Point[]): Point[] {
  return [...points, points[0]];
}
