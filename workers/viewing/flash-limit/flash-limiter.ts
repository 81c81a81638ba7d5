/** The last stage before the viewer: holds a sequence of pictures within WCAG 2.3.1, and otherwise leaves it alone. */
import { blankPicture, type Picture } from '../../../hardware/common/picture.ts';
import type { Region } from '../../protocol/region.ts';
import type { FlashArea } from './flash-area.ts';
import { FLASH_SPAN_MS } from './flash-changes.ts';
import { FlashDetector, TOGETHER_MS } from './flash-detector.ts';
import type { Shown } from './flash-rules.ts';
import { GlassSampler } from './flash-samples.ts';
import { FlashSmoother } from './flash-smoother.ts';
import { copyRegion } from './region.ts';

/** WCAG allows a quarter of the field. The rest is room for the error of sampling. */
export const SHARE_TO_ACT = 0.2;
/** Of the share at which it acts. It is lower, so that a borderline picture does not switch the limit on and off. */
const PART_TO_KEEP_ACTING = 0.5;
/** Longer than it takes to see the slowest flashing. */
const CALM_MS = 1300;

interface Surroundings {
  /** The glass lays this over the picture, so it is judged and smoothed with it. */
  readonly glow?: Picture;
  /** The limiter of a tube beside this one. Flashes on the two add up. */
  readonly neighbour?: FlashLimiter;
  /** The share of a field at which to act, where something else nearby uses up part of the limit. */
  readonly shareToAct?: number;
  /** A part that is not smoothed. The caller must keep it small enough. */
  readonly spared?: Region | null;
  /** The samples of the picture under its glow, where the caller has already taken them with the same seed. */
  readonly samples?: Int32Array;
}

interface Intervention {
  readonly startMs: number;
  readonly smoother: FlashSmoother;
  readonly glowSmoother: FlashSmoother;
  /** Watches what the viewer is being spared, to know when it has stopped. */
  readonly input: FlashDetector;
  lastFlashMs: number;
  /** Whether the input has been over the limit since the start. It may not be, once a window has been taken out of it. */
  isConfirmed: boolean;
  /**
   * Whether the last picture was kept. The smoothing must not end without it, because a new one may start from it at
   * once. Pictures are kept only in the second half of the calm, which saves a copy of each while the flashing lasts.
   */
  mayEnd: boolean;
}

export class FlashLimiter {
  private readonly sampler: GlassSampler;
  private readonly delivered = new FlashDetector();
  private lastPicture = blankPicture(1, 1);
  private lastGlow = blankPicture(1, 1);
  private intervention: Intervention | null = null;
  /** The shares of a field that were delivered flashing in the last second, oldest first. */
  private shares: { wallMs: number; share: number }[] = [];

  /** @param seed places the samples */
  constructor(seed: number) {
    this.sampler = new GlassSampler(seed);
  }

  /** True while the output would still change for an unchanged input, so pictures must keep coming. */
  get settling(): boolean {
    return this.intervention !== null;
  }

  /** Where the input flashes, once the flashes that were delivered before the smoothing are a second in the past. */
  smoothedArea(wallMs: number): FlashArea | null {
    const { intervention } = this;
    return intervention && wallMs > intervention.startMs + FLASH_SPAN_MS ? intervention.input.area : null;
  }

  /** The largest share of a field that it has delivered flashing since an instant, up to a second ago. */
  shareSince(sinceMs: number): number {
    return this.shares.reduce((most, { wallMs, share }) => (wallMs >= sinceMs ? Math.max(most, share) : most), 0);
  }

  /** Changes `picture` and its glow in place where it must, and tells whether it is acting. `wallMs` never goes back. */
  limit(picture: Picture, wallMs: number, shown: Shown, surroundings: Surroundings = {}): boolean {
    const { glow, neighbour, shareToAct = SHARE_TO_ACT } = surroundings;
    const input = surroundings.samples ?? this.sampler.take(picture, glow);
    const observe = (detector: FlashDetector, samples: Int32Array): number =>
      detector.observe(samples, wallMs, shown, neighbour?.delivered);
    if (this.intervention) {
      const inputShare = observe(this.intervention.input, input);
      if (!isStillNeeded(this.intervention, inputShare / shareToAct, wallMs)) this.intervention = null;
    }
    let share = this.intervention ? 0 : observe(this.delivered, input);
    if (share >= shareToAct) this.intervene(wallMs);
    if (this.intervention) {
      smooth(this.intervention, picture, wallMs, surroundings);
      share = observe(this.delivered, this.sampler.take(picture, glow));
    }
    this.remember(picture, glow, wallMs, share);
    return this.settling;
  }

  private intervene(wallMs: number): void {
    this.intervention = {
      startMs: wallMs,
      smoother: new FlashSmoother(this.lastPicture, wallMs),
      glowSmoother: new FlashSmoother(this.lastGlow, wallMs),
      input: new FlashDetector(),
      lastFlashMs: wallMs,
      isConfirmed: false,
      mayEnd: false,
    };
  }

  private remember(picture: Picture, glow: Picture | undefined, wallMs: number, share: number): void {
    const { intervention } = this;
    if (intervention) intervention.mayEnd = wallMs - intervention.lastFlashMs > CALM_MS / 2;
    if (!intervention || intervention.mayEnd) {
      this.lastPicture = copyInto(this.lastPicture, picture);
      if (glow) this.lastGlow = copyInto(this.lastGlow, glow);
    }
    this.shares = this.shares.filter((entry) => entry.wallMs >= wallMs - FLASH_SPAN_MS - TOGETHER_MS);
    if (share > 0) this.shares.push({ wallMs, share });
  }
}

/** @param part the input's flashing share of a field, over the share at which to act */
function isStillNeeded(intervention: Intervention, part: number, wallMs: number): boolean {
  intervention.isConfirmed ||= part >= 1;
  if (intervention.isConfirmed && part >= PART_TO_KEEP_ACTING) intervention.lastFlashMs = wallMs;
  return wallMs - intervention.lastFlashMs <= CALM_MS || !intervention.mayEnd;
}

function smooth(intervention: Intervention, picture: Picture, wallMs: number, { glow, spared }: Surroundings): void {
  const putBack = spared && copyRegion(picture, spared);
  intervention.smoother.smooth(picture, wallMs);
  putBack?.();
  if (glow) intervention.glowSmoother.smooth(glow, wallMs);
}

/** Gives a new picture where the old one has another size. */
function copyInto(old: Picture, { width, height, rgba }: Picture): Picture {
  const copy = width === old.width && height === old.height ? old : blankPicture(width, height);
  copy.rgba.set(rgba);
  return copy;
}
