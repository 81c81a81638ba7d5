/** Decides how much of a tube shows its flicker at the true depth: all of it, a small window, or none. */
import type { Picture } from '../../../hardware/common/picture.ts';
import type { Region } from '../../protocol/region.ts';
import { FlashArea } from './flash-area.ts';
import { TOGETHER_MS } from './flash-detector.ts';
import type { Shown } from './flash-rules.ts';
import { placeWindow } from './flicker-window.ts';
import { WHOLE_PICTURE } from './region.ts';

/** The choices, best first: the whole picture, and windows of these shares of WCAG's field. */
const CHOICES = ['whole', 0.15, 0.07] as const;
const NONE = CHOICES.length;
/** Of a field. Both are under the limiter's own share, and they differ so that a borderline picture stays as it is. */
const SHARE_TO_TAKE = 0.165;
const SHARE_TO_KEEP = 0.185;
/** A better choice is taken only once it has fitted for this long. */
const STEADY_MS = 1000;
/** A choice under which the limiter had to act after all is not tried again for this long. */
const RETRY_MS = 10_000;
/** Longer than the time between two choices. An older choice is no longer on show. */
const LASTS_MS = 400;

export interface Situation {
  readonly picture: Picture;
  readonly shown: Shown;
  readonly wallMs: number;
  /** The samples that would flash at the true depth, marked at `wallMs` or later. */
  readonly wouldFlash: FlashArea;
  /** The samples that flash whatever is chosen, such as a program's own blinking. */
  readonly flashesAnyway: FlashArea | null;
  readonly allowsWhole: boolean;
  readonly allowsWindow: boolean;
  readonly neighbour?: TrueFlicker;
}

export class TrueFlicker {
  /** The part at the true depth, by the last choice. */
  region: Region | null = null;
  /** All that flashes under the last choice. */
  private readonly planned = new FlashArea();
  private share = 0;
  private window: Region | null = null;
  private choice: number = NONE;
  private chosenMs = -Infinity;
  private nothingBetterMs = -Infinity;
  private barred = { upTo: -1, untilMs: -Infinity };

  choose(situation: Situation): void {
    const { wallMs } = situation;
    const isFresh = !this.isOnShow(wallMs);
    const keeps = (choice: number): boolean => !isFresh && choice >= this.choice;
    const firstThatFits = (from: number): number => {
      let choice = from;
      while (choice < NONE && !this.fits(choice, keeps(choice) ? SHARE_TO_KEEP : SHARE_TO_TAKE, situation)) choice++;
      return choice;
    };
    let choice = firstThatFits(wallMs < this.barred.untilMs ? this.barred.upTo + 1 : 0);
    if (isFresh || choice >= this.choice) this.nothingBetterMs = wallMs;
    else if (wallMs - this.nothingBetterMs < STEADY_MS) choice = firstThatFits(this.choice);
    if (choice === NONE) this.plan(null, situation);
    if (choice !== 0 && this.region) this.window = this.region;
    this.choice = choice;
    this.chosenMs = wallMs;
  }

  /** The limiter has had to act, so the present choice was too generous. */
  retreat(wallMs: number): void {
    if (this.choice !== NONE) this.barred = { upTo: this.choice, untilMs: wallMs + RETRY_MS };
  }

  forgetRetreat(): void {
    this.barred.untilMs = -Infinity;
  }

  /** Lets the next choice be a better one without waiting. */
  allowAtOnce(): void {
    this.chosenMs = -Infinity;
  }

  isOnShow(wallMs: number): boolean {
    return wallMs - this.chosenMs <= LASTS_MS;
  }

  /** The largest share of a field that flashes under the choice on show. */
  shareAt(wallMs: number): number {
    return this.region && this.isOnShow(wallMs) ? this.share : 0;
  }

  /** Leaves the choice planned, so the last one tried is the one that stands. */
  private fits(choice: number, mostShare: number, situation: Situation): boolean {
    const { picture, shown, wallMs, wouldFlash, allowsWhole, allowsWindow, neighbour } = situation;
    const size = CHOICES[choice];
    if (size === 'whole' ? !allowsWhole : !allowsWindow) return false;
    const region =
      size === 'whole' ? WHOLE_PICTURE : placeWindow(size, picture, shown, wouldFlash.counter(wallMs), this.window);
    if (!region) return false;
    this.plan(region, situation);
    this.share = this.planned.worstShare(wallMs, shown);
    if (this.share > mostShare) return false;
    if (!neighbour?.shareAt(wallMs)) return true;
    this.share = Math.max(this.share, this.planned.worstShareWith(neighbour.planned, neighbour.chosenMs, shown));
    // The neighbour may have kept a share that is too large to take, and this tube need not add to it.
    return this.share <= Math.max(mostShare, Math.min(neighbour.share, SHARE_TO_KEEP));
  }

  /** A window counts as flashing all over, since whatever is under it may light up. */
  private plan(region: Region | null, { wallMs, wouldFlash, flashesAnyway }: Situation): void {
    const { planned } = this;
    this.region = region;
    planned.clear();
    if (region === WHOLE_PICTURE) planned.markFrom(wouldFlash, wallMs, wallMs);
    else if (region) planned.markRegion(region, wallMs);
    const sinceMs = Math.max(wallMs - LASTS_MS, Math.min(this.chosenMs, wallMs - TOGETHER_MS));
    if (flashesAnyway) planned.markFrom(flashesAnyway, sinceMs, wallMs);
  }
}
