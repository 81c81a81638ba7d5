/** Finds flashing, as WCAG 2.2 defines it, in the samples of a sequence of pictures. */
import { FlashArea } from './flash-area.ts';
import { ChangeTimes, LuminanceChanges, RedChanges } from './flash-changes.ts';
import { ColourMeasures, darkerStateLimit, type Shown } from './flash-rules.ts';
import { SAMPLES } from './flash-samples.ts';

/** Only flashes that occur together add up in area. Without this, thin moving lines would count as all they sweep. */
export const TOGETHER_MS = 80;
/** With less of a field than this, a tube cannot take one that it shares with a limited neighbour over the quarter. */
const LEAST_SHARED = 0.02;

export class FlashDetector {
  readonly area = new FlashArea();
  private readonly luminance = new LuminanceChanges();
  private readonly luminanceTimes = new ChangeTimes();
  private readonly red = new RedChanges();
  private readonly redTimes = new ChangeTimes();
  private readonly colour = new ColourMeasures();
  /** No pixel has the word 1, as all are opaque. */
  private readonly lastWords = new Int32Array(SAMPLES).fill(1);

  /**
   * Takes the next picture's samples, and gives the largest share of any ten-degree field that is now flashing too fast.
   * @param neighbour watches a tube beside this one, which a field may lie partly on
   */
  observe(samples: Int32Array, wallMs: number, shown: Shown, neighbour?: FlashDetector): number {
    if (!this.follow(samples, wallMs, shown)) return 0;
    const own = this.area.worstShare(wallMs - TOGETHER_MS, shown);
    if (!neighbour || own < LEAST_SHARED) return own;
    return Math.max(own, this.area.worstShareWith(neighbour.area, wallMs - TOGETHER_MS, shown));
  }

  /** Marks in `area` the samples that now flash too fast, and tells whether there are any. */
  follow(samples: Int32Array, wallMs: number, shown: Shown): boolean {
    const { lastWords } = this;
    const darkerBelow = darkerStateLimit(shown);
    let anyFlashed = false;
    for (let sample = 0; sample < samples.length; sample++) {
      if (samples[sample] === lastWords[sample]) continue;
      lastWords[sample] = samples[sample];
      const colour = this.colour.measure(samples[sample]);
      const isGeneralFlash =
        this.luminance.completes(sample, colour.luminance, darkerBelow) && this.luminanceTimes.add(sample, wallMs);
      const isRedFlash = this.red.completes(sample, colour) && this.redTimes.add(sample, wallMs);
      if (!isGeneralFlash && !isRedFlash) continue;
      this.area.flashedAtMs[sample] = wallMs;
      anyFlashed = true;
    }
    return anyFlashed;
  }
}
