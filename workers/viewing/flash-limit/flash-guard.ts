/**
 * The flash limit of one tube and its loupe. It shows as much of the true flicker as fits within the limit, and shares
 * the limit with whatever else can lie in the same field of view.
 */
import type { Picture } from '../../../hardware/common/picture.ts';
import type { Region } from '../../protocol/region.ts';
import { LOUPE_ASPECT, LOUPE_WIDTH_PX } from '../loupe.ts';
import { FLASH_SPAN_MS } from './flash-changes.ts';
import { FlashDetector, TOGETHER_MS } from './flash-detector.ts';
import { FlashLimiter, SHARE_TO_ACT } from './flash-limiter.ts';
import type { Shown } from './flash-rules.ts';
import { GlassSampler } from './flash-samples.ts';
import { type Flicker, FlickerForecast } from './flicker-forecast.ts';
import { dimRegion } from './region.ts';
import { TrueFlicker } from './true-flicker.ts';

/** Of a field, for the tubes and the loupes together. A loupe may be anywhere, so all of it counts with any field. */
const MOST_SHARE_IN_ALL = 0.24;
/** A loupe gives way to the tubes, down to this share. Two of them fit between the tubes' share and the whole. */
const LEAST_LOUPE_SHARE = 0.02;
/** While the picture is smoothed, the window is looked at again this often. */
const WINDOW_REVIEW_MS = 200;
const LOUPE: Shown = { width: LOUPE_WIDTH_PX, height: LOUPE_WIDTH_PX / LOUPE_ASPECT, isShaded: true };

/** A stand-in that has been turned down, and how to get from it to the true one. */
export interface FaintStandIn extends Flicker {
  /** The true stand-in's light now, over that of the faint one. */
  readonly deepening: number;
  /** Whether this is the first picture of a cycle, when a change between the two makes the least jump. */
  readonly startsCycle: boolean;
}

export interface TubePicture {
  readonly picture: Picture;
  readonly glow: Picture;
  readonly shown: Shown;
  readonly wallMs: number;
  /** The refresh's flicker in it: a faint stand-in, the beam's own trail, or none. */
  readonly flicker: FaintStandIn | 'trail' | null;
  readonly allowsWindow: boolean;
}

export interface Outcome {
  readonly isSmoothed: boolean;
  /** The part that shows the true flicker, where the flicker had been turned down or smoothed. */
  readonly trueRegion: Region | null;
}

export class FlashGuard {
  private readonly limiter: FlashLimiter;
  private readonly loupeLimiter: FlashLimiter;
  private readonly sampler: GlassSampler;
  private readonly forecast: FlickerForecast;
  /** Watches the picture under a faint stand-in, for the flashes that are its own. */
  private readonly ownFlashes = new FlashDetector();
  private readonly trueFlicker = new TrueFlicker();
  /** What the last choice of the true region was made for, and when. */
  private chosen = { key: '', wallMs: -Infinity };

  /** @param neighbour gives the guard of a tube beside this one */
  constructor(
    seed: number,
    private readonly neighbour: () => FlashGuard | undefined,
  ) {
    this.limiter = new FlashLimiter(seed);
    this.loupeLimiter = new FlashLimiter(seed);
    this.sampler = new GlassSampler(seed);
    this.forecast = new FlickerForecast(seed);
  }

  /** True while the output would still change for an unchanged input, so pictures must keep coming. */
  isSettling(hasLoupe: boolean): boolean {
    return this.limiter.settling || (hasLoupe && this.loupeLimiter.settling);
  }

  /** Another machine is on show, to which the choices for the last do not apply. */
  startAfresh(): void {
    this.trueFlicker.forgetRetreat();
    this.chosen.key = '';
  }

  /** Changes the picture and its glow in place. */
  limitTube(tube: TubePicture): Outcome {
    const { picture, glow, shown, wallMs, flicker } = tube;
    const spared = flicker === 'trail' ? this.windowInSmoothing(tube) : null;
    const samples = this.sampler.take(picture, glow);
    const deepened = flicker && flicker !== 'trail' ? this.deepen(tube, flicker, samples) : null;

    const loupeShare = this.guards.reduce((sum, guard) => sum + guard.loupeLimiter.shareSince(wallMs - TOGETHER_MS), 0);
    const shareToAct = Math.max(LEAST_LOUPE_SHARE, Math.min(SHARE_TO_ACT, MOST_SHARE_IN_ALL - loupeShare));
    const neighbour = this.neighbour()?.limiter;
    // Deepening changes the picture, so the limiter must then sample it again.
    const surroundings = { glow, neighbour, shareToAct, spared, samples: deepened ? undefined : samples };
    const isSmoothed = this.limiter.limit(picture, wallMs, shown, surroundings);
    if (isSmoothed && deepened) this.trueFlicker.retreat(wallMs);
    return { isSmoothed, trueRegion: isSmoothed ? spared : deepened };
  }

  /** Changes the loupe's picture in place. A stand-in stays faint in it, as the loupe is nearly half of a field. */
  limitLoupe(picture: Picture, wallMs: number): void {
    const sinceMs = wallMs - FLASH_SPAN_MS;
    const tubeShare = Math.max(...this.guards.map((guard) => guard.limiter.shareSince(sinceMs)));
    const plannedShare = Math.max(...this.guards.map((guard) => guard.trueFlicker.shareAt(wallMs)));
    const loupeShare = this.neighbour()?.loupeLimiter.shareSince(sinceMs) ?? 0;
    const shareToAct = Math.max(LEAST_LOUPE_SHARE, SHARE_TO_ACT - Math.max(tubeShare, plannedShare) - loupeShare);
    this.loupeLimiter.limit(picture, wallMs, LOUPE, { shareToAct });
  }

  private get guards(): FlashGuard[] {
    const neighbour = this.neighbour();
    return neighbour ? [this, neighbour] : [this];
  }

  /** Takes the part that fits the limit from the faint stand-in to the true one, and gives that part. */
  private deepen(tube: TubePicture, standIn: FaintStandIn, samples: Int32Array): Region | null {
    const { picture, glow, shown, wallMs, allowsWindow } = tube;
    this.ownFlashes.follow(samples, wallMs, shown);
    if (this.isChoiceDue(tube, standIn.startsCycle)) {
      const wouldFlash = this.forecast.forecast(picture, glow, shown, standIn, wallMs);
      const areas = { wouldFlash, flashesAnyway: this.ownFlashes.area };
      const neighbour = this.neighbour()?.trueFlicker;
      this.trueFlicker.choose({ picture, shown, wallMs, ...areas, allowsWhole: true, allowsWindow, neighbour });
    }
    const region = this.limiter.settling ? null : this.trueFlicker.region;
    if (region) dimRegion(picture, region, standIn.deepening);
    return region;
  }

  /** Below the rates of a stand-in the trail itself flashes, and the window is a part that the smoothing leaves out. */
  private windowInSmoothing(tube: TubePicture): Region | null {
    const { picture, shown, wallMs, allowsWindow } = tube;
    const smoothed = this.limiter.smoothedArea(wallMs);
    if (!smoothed) return null;
    if (this.isChoiceDue(tube, wallMs - this.chosen.wallMs >= WINDOW_REVIEW_MS)) {
      const areas = { wouldFlash: smoothed.markedSince(wallMs - FLASH_SPAN_MS, wallMs), flashesAnyway: null };
      const neighbour = this.neighbour()?.trueFlicker;
      this.trueFlicker.choose({ picture, shown, wallMs, ...areas, allowsWhole: false, allowsWindow, neighbour });
    }
    return this.trueFlicker.region;
  }

  /** A choice is due at its usual time, and at once when the tube's size or the view has changed. */
  private isChoiceDue({ picture, shown, wallMs, flicker, allowsWindow }: TubePicture, isTime: boolean): boolean {
    const key = JSON.stringify([picture.width, picture.height, shown, flicker === 'trail', allowsWindow]);
    if (key === this.chosen.key && !isTime && this.trueFlicker.isOnShow(wallMs)) return false;
    if (key !== this.chosen.key) this.trueFlicker.allowAtOnce();
    this.chosen = { key, wallMs };
    return true;
  }
}
