/** Provides the pictures of one tube's frames, and reuses their memory from one frame to the next. */
import { blankPicture, type Picture } from '../../hardware/common/picture.ts';
import type { Size } from '../../software/imaging/shrink.ts';
import { FrameShrinker } from './frame-shrinker.ts';
import { Glow } from './glow.ts';

const MOST_SPARE_BUFFERS = 3;
/** Thin lines fill little of a cell of the glow, so a vector display's needs more gain. The ceiling is a level. */
const GLOWS = { raster: { gain: 0.2, ceiling: 90 }, vector: { gain: 0.9, ceiling: 70 } };

const isSameSize = (one: Size, other: Size): boolean => one.width === other.width && one.height === other.height;

/** A picture that is larger than the glass in only one direction is left for the glass to scale. */
export const isShrunk = (picture: Size, glass: Size): boolean =>
  picture.width > glass.width && picture.height > glass.height;

export class FramePictures {
  private spare: ArrayBuffer[] = [];
  /** Present while the tube's picture is larger than the glass. The whole picture then never leaves the worker. */
  private shrinking: { readonly whole: Picture; readonly shrinker: FrameShrinker } | null = null;
  private glow?: Glow;

  /** Takes back the buffers of pictures that have been shown. */
  recycle(buffers: readonly ArrayBuffer[]): void {
    this.spare = [...this.spare, ...buffers].slice(-MOST_SPARE_BUFFERS);
  }

  /**
   * Gives a picture for the tube's light, which may still hold an earlier one.
   * @param glass the size at which it will be shown, in the monitor's pixels
   */
  blank(size: Size, glass: Size): Picture {
    if (!isShrunk(size, glass)) {
      this.shrinking = null;
      return this.spareOfSize(size);
    }
    const kept = this.shrinking && isSameSize(this.shrinking.whole, size) ? this.shrinking : null;
    if (kept && isSameSize(kept.shrinker.to, glass)) return kept.whole;
    const whole = kept?.whole ?? blankPicture(size.width, size.height);
    this.shrinking = { whole, shrinker: new FrameShrinker(size, glass) };
    return whole;
  }

  /** Shrinks the last picture from `blank` to the glass where it is larger, so that later work is on shown pixels only. */
  fitted(whole: Picture): Picture {
    if (!this.shrinking) return whole;
    const { shrinker } = this.shrinking;
    const shrunk = this.spareOfSize(shrinker.to);
    shrinker.shrink(whole, shrunk);
    return shrunk;
  }

  glowOf(picture: Picture, display: keyof typeof GLOWS): Picture {
    const { width, height } = picture;
    if (!this.glow || !isSameSize(this.glow.size, picture)) this.glow = new Glow({ width, height });
    return this.glow.of(picture, GLOWS[display].gain, GLOWS[display].ceiling);
  }

  private spareOfSize({ width, height }: Size): Picture {
    const index = this.spare.findIndex((buffer) => buffer.byteLength === 4 * width * height);
    if (index < 0) return blankPicture(width, height);
    return { width, height, rgba: new Uint8ClampedArray(this.spare.splice(index, 1)[0]) };
  }
}
