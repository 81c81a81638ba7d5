import type { Viewport } from '../../bus/scene.ts';
import { clamp } from '../../common/units.ts';
import type { DrawCall } from './draw-call.ts';
import { W, X, Y, Z } from './vertices.ts';

/** Corners are snapped to this fraction of a pixel, as in hardware, so that the fill rule's ties are exact. */
const SUBPIXELS = 256;

export const snap = (pixels: number): number => Math.round(pixels * SUBPIXELS) / SUBPIXELS;

/**
 * Divides a vertex by w and maps it to the viewport, in place. Pixel centres are at whole numbers, so −1 and 1 land
 * half a pixel outside the first and the last. z becomes a depth from 0 (near) to 1 (far), and w becomes 1/w.
 */
export function toWindow(vertices: Float64Array, at: number, viewport: Viewport): void {
  const overW = 1 / vertices[at + W];
  vertices[at + X] = snap(viewport.left - 0.5 + ((vertices[at + X] * overW + 1) * viewport.width) / 2);
  vertices[at + Y] = snap(viewport.bottom - 0.5 + ((vertices[at + Y] * overW + 1) * viewport.height) / 2);
  vertices[at + Z] = (vertices[at + Z] * overW + 1) / 2;
  vertices[at + W] = overW;
}

/** The pixels that may be written: `right` and `top` are the first that may not. */
export interface Scissor {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

/** Without clipping nothing holds a mesh to its viewport, but there is no memory beyond the screen. */
export function scissorOf({ viewport, screen, options }: DrawCall): Scissor {
  if (!options.clipping) return { left: 0, bottom: 0, right: screen.width, top: screen.height };
  return {
    left: clamp(viewport.left, 0, screen.width) | 0,
    bottom: clamp(viewport.bottom, 0, screen.height) | 0,
    right: clamp(viewport.left + viewport.width, 0, screen.width) | 0,
    top: clamp(viewport.bottom + viewport.height, 0, screen.height) | 0,
  };
}
