import type { Point } from '../steps/step.ts';

/** An ink says what a shape stands for. A palette gives each ink its colour. */
export type Ink = 'pixel' | 'mirror' | 'current' | 'curve' | 'guide' | 'outline' | 'marked' | 'other' | 'wrong';

/** Shapes are in grid coordinates, where a pixel's centre has whole coordinates and y grows upward. */
export type Shape = { readonly ink: Ink } & (
  | { readonly type: 'cells'; readonly pixels: readonly Point[]; readonly opacity?: number; readonly hollow?: boolean }
  | { readonly type: 'path'; readonly points: readonly Point[]; readonly dashed?: boolean; readonly bold?: boolean }
  | { readonly type: 'ellipse'; readonly centre: Point; readonly radii: Point }
  | { readonly type: 'dot'; readonly at: Point }
  | {
      readonly type: 'label';
      readonly at: Point;
      readonly text: string;
      /** The label is moved away from its point in this direction. */
      readonly towards: Point;
      /** A detail is shown only if the pixels are drawn large enough for it. */
      readonly isDetail?: boolean;
    }
);

export function closed(points: readonly Point[]): Point[] {
  return [...points, points[0]];
}
