/** The glass turns the tube's light, which has one value for each spot, into the monitor's pixels. */
import type { Picture } from '../../../hardware/common/picture.ts';
import type { RendererChoice } from '../state/preferences.ts';

export interface GlassShape {
  /** The size of the canvas, in the monitor's pixels. */
  readonly width: number;
  readonly height: number;
  /** It is 0 on a vector display, whose picture already holds the spot's profile. */
  readonly scanLines: number;
  /** Whether it is a three-gun tube with an aperture grille. */
  readonly hasMask: boolean;
}

export interface Glass {
  readonly renderer: RendererName;
  readonly canvas: HTMLCanvasElement;
  reshape(shape: GlassShape): void;
  /** Copies the pictures, and keeps neither. */
  show(picture: Picture, glow: Picture): void;
}

export type RendererName = Exclude<RendererChoice, 'auto'>;

/**
 * How far the dark between scan lines shows, from 0 to 1. With under two of the monitor's pixels to a line it cannot
 * be drawn without moiré.
 */
export function scanLineDepth({ height, scanLines }: GlassShape): number {
  if (scanLines === 0) return 0;
  const pitch = height / scanLines;
  return Math.min(1, Math.max(0, (pitch - 1.9) / 3));
}
