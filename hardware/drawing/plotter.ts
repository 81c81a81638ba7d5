import type { Work } from '../bus/work.ts';
import type { Path } from './geometry/paths.ts';

/**
 * What the drawing statements ask of a display, in real-valued pixels and in the current colour.
 * The raster answers with frame-buffer writes, the vector display with strokes.
 */
export interface Plotter {
  point(x: number, y: number): Work;
  line(x0: number, y0: number, x1: number, y1: number): Work;
  paths(paths: readonly Path[]): Work;
  circle(x: number, y: number, radius: number): Work;
  ellipse(x: number, y: number, radiusX: number, radiusY: number): Work;
  fillRectangle(x0: number, y0: number, x1: number, y1: number): Work;
  fillCircle(x: number, y: number, radius: number): Work;
  fillPolygon(contours: readonly Path[]): Work;
  flood(x: number, y: number): Work;
  clear(): Work;
}
