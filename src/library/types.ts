/** These are the library's public types. They import no other package, so a user's compiler needs no other types. */
import type { Nanoseconds, Rgb } from '../../hardware/common/units.ts';

/**
 * Settings say how a machine differs from the default. Any setting of a MACHINE line may be given, and all are checked.
 */
export interface Settings {
  readonly display?: 'raster' | 'vector';
  readonly architecture?: 'host' | 'display-processor' | 'pipeline';
  readonly mode?: string;
  readonly modeline?: string | null;
  /** The rate is in hertz. */
  readonly refresh?: number | null;
  readonly planes?: number;
  readonly lutBits?: number;
  /** A palette is a list of colours as 0xRRGGBB, or a preset's name. */
  readonly palette?: readonly Rgb[] | string | null;
  readonly dither?: 'none' | 'ordered' | 'floyd-steinberg';
  readonly phosphor?: string;
  /** This is the luminance of white, in cd/m². */
  readonly luminance?: number;
  readonly [setting: string]: unknown;
}

export interface RenderOptions {
  readonly view?: 'screen' | 'framebuffer';
  readonly atNs?: Nanoseconds;
  readonly exposureNs?: Nanoseconds;
}

export interface ProbeOptions {
  readonly x: number;
  readonly y: number;
  readonly fromNs: Nanoseconds;
  readonly toNs: Nanoseconds;
  readonly stepNs: Nanoseconds;
}

export interface Sample {
  readonly timeUs: number;
  readonly light: number;
}
