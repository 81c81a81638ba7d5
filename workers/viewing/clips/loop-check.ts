/** Checks a clip against the flash limit as it will be seen: round and round, with its end joined to its start. */
import type { Picture } from '../../../hardware/common/picture.ts';
import { FlashDetector } from '../flash-limit/flash-detector.ts';
import { SHARE_TO_ACT } from '../flash-limit/flash-limiter.ts';
import type { Shown } from '../flash-limit/flash-rules.ts';
import { FlashSampler } from '../flash-limit/flash-samples.ts';

/** How much is played again after the end. It is well over the second in which flashes are counted. */
const REPLAY_MS = 3000;
/** Fixed, so that the same command makes the same file. */
const SEED = 1;

export class LoopCheck {
  private readonly sampler = new FlashSampler(SEED);
  private readonly detector = new FlashDetector();
  /** The samples of the pictures that are played again. */
  private readonly opening: Int32Array[] = [];
  private shown: Shown;
  private played = 0;
  private worstShare = 0;

  constructor(
    private readonly pictureMs: number,
    shownWidthPx: number,
  ) {
    this.shown = { width: shownWidthPx, height: shownWidthPx, isShaded: false };
  }

  add(picture: Picture): void {
    this.shown = { ...this.shown, height: (this.shown.width * picture.height) / picture.width };
    const samples = this.sampler.take(picture);
    if (this.played * this.pictureMs < REPLAY_MS) this.opening.push(samples.slice());
    this.play(samples);
  }

  /** Asked once, after the last picture. A short clip is played as many times over as it takes. */
  flashes(): boolean {
    for (let index = 0; index * this.pictureMs < REPLAY_MS; index++)
      this.play(this.opening[index % this.opening.length]);
    return this.worstShare >= SHARE_TO_ACT;
  }

  private play(samples: Int32Array): void {
    const share = this.detector.observe(samples, this.played++ * this.pictureMs, this.shown);
    this.worstShare = Math.max(this.worstShare, share);
  }
}
