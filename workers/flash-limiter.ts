/** The last stage before the viewer: holds a sequence of pictures within WCAG 2.3.1, and otherwise leaves it alone. */
import { blankPicture, type Picture } from '../hardware/picture.ts';
import { FlashDetector } from './flash-detector.ts';
import { FlashSmoother } from './flash-smoother.ts';

/** WCAG allows a quarter of the field. The rest is room for the error of sampling. */
const SHARE_TO_ACT = 0.2;
/** Lower, so that a borderline picture does not switch the limit on and off. */
const SHARE_TO_KEEP_ACTING = 0.1;
/** Longer than it takes to see the slowest flashing. */
const CALM_MS = 1300;

interface Intervention {
  readonly smoother: FlashSmoother;
  /** Watches what the viewer is being spared, to know when it has stopped. */
  readonly input: FlashDetector;
  lastFlashMs: number;
}

export class FlashLimiter {
  /** The limiter of a tube beside this one. Flashes on the two add up. */
  neighbour: FlashLimiter | null = null;
  private readonly delivered: FlashDetector;
  private lastDelivered = blankPicture(1, 1);
  private intervention: Intervention | null = null;

  /** The seed places the samples. It is random by default, so that no program can be written to flash around them. */
  constructor(private readonly seed = Math.floor(Math.random() * 2 ** 30)) {
    this.delivered = new FlashDetector(seed);
  }

  /** True while the output would still change for an unchanged input, so pictures must keep coming. */
  get settling(): boolean {
    return this.intervention !== null;
  }

  /**
   * Changes `picture` in place where it must, and tells whether it is acting. `wallMs` never goes back.
   * `shownWidthPx` is in CSS pixels; `aspect` is the shape on the page, where the pixels are not square.
   */
  limit(picture: Picture, wallMs: number, shownWidthPx: number, aspect = picture.width / picture.height): boolean {
    const shown = { width: shownWidthPx, height: shownWidthPx / aspect };
    const beside = this.neighbour?.delivered;
    if (this.intervention) {
      const share = this.intervention.input.observe(picture, wallMs, shown, beside);
      if (share >= SHARE_TO_KEEP_ACTING) this.intervention.lastFlashMs = wallMs;
      if (wallMs - this.intervention.lastFlashMs > CALM_MS) this.intervention = null;
    }
    if (!this.intervention && this.delivered.observe(picture, wallMs, shown, beside) >= SHARE_TO_ACT) {
      const smoother = new FlashSmoother(this.lastDelivered, wallMs);
      this.intervention = { smoother, input: new FlashDetector(this.seed), lastFlashMs: wallMs };
    }
    if (this.intervention) {
      this.intervention.smoother.smooth(picture, wallMs);
      this.delivered.observe(picture, wallMs, shown);
    }
    this.remember(picture);
    return this.settling;
  }

  private remember({ width, height, rgba }: Picture): void {
    const sameSize = width === this.lastDelivered.width && height === this.lastDelivered.height;
    if (!sameSize) this.lastDelivered = blankPicture(width, height);
    this.lastDelivered.rgba.set(rgba);
  }
}
