/**
 * Turns any sequence of pictures into one that cannot flash. It fades in straight lines from one average of the input to
 * the next, and a straight line holds at most one change.
 */
import { blankPicture, type Picture, wordsOf } from '../../../hardware/common/picture.ts';
import { FLASH_SPAN_MS } from './flash-changes.ts';
import type { Fader } from './flash-fade.ts';
import { faderFor } from './simd-fader.ts';

/** With fades this long, any one second overlaps at most five of them. */
const FADE_MS = 270;
const AVERAGING_MS = 500;

export class FlashSmoother {
  /** The two ends of the fade. They are kept here so that it can go on when the picture changes size. */
  private from: Picture;
  private to: Picture;
  private fader?: Fader;
  private averagedMs = 0;
  private lastMs: number;
  private fadeStartMs: number;
  private fadeMs = FADE_MS;

  /** It starts by holding `shown`, the last picture that the viewer got, while it takes a first average. */
  constructor(
    shown: Picture,
    private readonly startMs: number,
  ) {
    this.from = resized(shown, shown);
    this.to = resized(shown, shown);
    this.lastMs = startMs;
    this.fadeStartMs = startMs;
  }

  smooth(picture: Picture, wallMs: number): void {
    const fader = this.faderFitting(picture);
    let weight = this.weightAt(wallMs);
    if (wallMs >= this.fadeStartMs + this.fadeMs) {
      this.startFade(fader, picture, weight, wallMs);
      weight = 0;
    }
    // The flashes before the start leave room for one change in the first second, so that has one fade and no ripple.
    const hasRipple = wallMs > this.startMs + FLASH_SPAN_MS;
    fader.show(picture, weight, (wallMs - this.fadeStartMs) / this.fadeMs, hasRipple);
  }

  private faderFitting(picture: Picture): Fader {
    if (this.fader && picture.width === this.to.width && picture.height === this.to.height) return this.fader;
    this.from = resized(this.from, picture);
    this.to = resized(this.to, picture);
    this.averagedMs = 0;
    this.fader = faderFor(picture);
    this.fader.fadeTo(this.from);
    this.fader.fadeTo(this.to);
    return this.fader;
  }

  /** Gives the weight in the average of the picture that comes now, and counts its time as averaged. */
  private weightAt(wallMs: number): number {
    const elapsedMs = Math.max(1, wallMs - this.lastMs);
    this.lastMs = wallMs;
    this.averagedMs = Math.min(AVERAGING_MS, this.averagedMs + elapsedMs);
    return Math.min(1, elapsedMs / this.averagedMs);
  }

  /** Adds the picture to the average, and starts a fade to that average. */
  private startFade(fader: Fader, picture: Picture, weight: number, wallMs: number): void {
    [this.from, this.to] = [this.to, this.from];
    this.fadeStartMs = wallMs;
    this.fadeMs = Math.max(FADE_MS, this.startMs + FLASH_SPAN_MS - wallMs);
    this.to.rgba.set(picture.rgba);
    fader.takeAverage(this.to, weight);
    fader.fadeTo(this.to);
  }
}

/** A copy at another size, by the nearest pixel. */
function resized(source: Picture, { width, height }: Picture): Picture {
  if (width === source.width && height === source.height) return { width, height, rgba: source.rgba.slice() };
  const copy = blankPicture(width, height);
  const [words, sourceWords] = [wordsOf(copy), wordsOf(source)];
  for (let y = 0; y < height; y++) {
    const sourceRow = Math.floor(((y + 0.5) * source.height) / height) * source.width;
    for (let x = 0; x < width; x++) {
      words[y * width + x] = sourceWords[sourceRow + Math.floor(((x + 0.5) * source.width) / width)];
    }
  }
  return copy;
}
