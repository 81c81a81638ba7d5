/**
 * Follows each sample through time, and finds the opposing changes of which flashes are made. This is the plain twin of
 * flash-changes.as.ts.
 */
import { BURST_MS, CHANGES_ALLOWED, CHROMATICITY_STEP, FLASH_SPAN_MS, LUMINANCE_STEP } from './flash-constants.as.ts';
import { ColourMeasures } from './flash-rules.ts';
import { SAMPLES } from './flash-samples.ts';

export { FLASH_SPAN_MS };

/** These are local copies, because Vitest looks an import up at each use, which is too slow for a loop. */
const [LEAST_CHANGE, LEAST_DISTANCE_SQUARED] = [LUMINANCE_STEP, CHROMATICITY_STEP ** 2];

export class SampleChanges {
  private readonly luminance = new LuminanceChanges();
  private readonly luminanceTimes = new ChangeTimes();
  private readonly red = new RedChanges();
  private readonly redTimes = new ChangeTimes();
  private readonly colour = new ColourMeasures();
  /** No pixel has the word 0, as all are opaque. */
  private readonly lastWords = new Int32Array(SAMPLES);

  /** Lists in `flashing` the samples that now flash too fast, and gives their number. */
  follow(samples: Int32Array, wallMs: number, darkerBelow: number, flashing: Int32Array): number {
    const { lastWords } = this;
    let found = 0;
    for (let sample = 0; sample < samples.length; sample++) {
      if (samples[sample] === lastWords[sample]) continue;
      lastWords[sample] = samples[sample];
      const colour = this.colour.measure(samples[sample]);
      const isGeneralFlash =
        this.luminance.completes(sample, colour.luminance, darkerBelow) && this.luminanceTimes.add(sample, wallMs);
      const isRedFlash = this.red.completes(sample, colour) && this.redTimes.add(sample, wallMs);
      if (isGeneralFlash || isRedFlash) flashing[found++] = sample;
    }
    return found;
  }
}

/** The times of each sample's last six changes. */
class ChangeTimes {
  private readonly timesMs = new Float64Array(SAMPLES * CHANGES_ALLOWED).fill(-Infinity);
  private readonly oldestSlot = new Uint8Array(SAMPLES);

  /** Records a change, and tells whether it is one too many. */
  add(sample: number, wallMs: number): boolean {
    const first = sample * CHANGES_ALLOWED;
    const sixChangesAgoMs = this.timesMs[first + this.oldestSlot[sample]];
    this.timesMs[first + this.oldestSlot[sample]] = wallMs;
    this.oldestSlot[sample] = (this.oldestSlot[sample] + 1) % CHANGES_ALLOWED;
    const fiveChangesAgoMs = this.timesMs[first + this.oldestSlot[sample]];
    return wallMs - sixChangesAgoMs <= FLASH_SPAN_MS || wallMs - fiveChangesAgoMs <= BURST_MS;
  }
}

class LuminanceChanges {
  /** The extremes since the last change. */
  private readonly lowest = new Float64Array(SAMPLES).fill(Infinity);
  private readonly highest = new Float64Array(SAMPLES).fill(-Infinity);
  /** The direction of the last change: 1 for up, -1 for down. */
  private readonly direction = new Int8Array(SAMPLES);

  /** Whether this luminance completes a change that is opposite to the sample's last. */
  completes(sample: number, luminance: number, darkerBelow: number): boolean {
    if (luminance < this.lowest[sample]) this.lowest[sample] = luminance;
    if (luminance > this.highest[sample]) this.highest[sample] = luminance;
    const lowest = this.lowest[sample];
    const direction = this.direction[sample];
    const rose = direction <= 0 && luminance - lowest >= LEAST_CHANGE && lowest < darkerBelow;
    const fell = direction >= 0 && this.highest[sample] - luminance >= LEAST_CHANGE && luminance < darkerBelow;
    if (!rose && !fell) return false;
    this.direction[sample] = rose ? 1 : -1;
    this.lowest[sample] = luminance;
    this.highest[sample] = luminance;
    return true;
  }
}

/** For each sample, a box in u′v′ around some of its past colours. Its corners can only overstate a distance. */
class ChromaticityBoxes {
  /** The least and greatest u′, and the least and greatest v′. */
  private readonly edges = new Float32Array(4 * SAMPLES);
  private readonly isFilled = new Uint8Array(SAMPLES);

  add(sample: number, { u, v }: ColourMeasures): void {
    const { edges } = this;
    const at = 4 * sample;
    const isEmpty = this.isFilled[sample] === 0;
    if (isEmpty || u < edges[at]) edges[at] = u;
    if (isEmpty || u > edges[at + 1]) edges[at + 1] = u;
    if (isEmpty || v < edges[at + 2]) edges[at + 2] = v;
    if (isEmpty || v > edges[at + 3]) edges[at + 3] = v;
    this.isFilled[sample] = 1;
  }

  empty(sample: number): void {
    this.isFilled[sample] = 0;
  }

  reachesStepFrom(sample: number, { u, v }: ColourMeasures): boolean {
    if (this.isFilled[sample] === 0) return false;
    const { edges } = this;
    const at = 4 * sample;
    const alongU = Math.max(u - edges[at], edges[at + 1] - u);
    const alongV = Math.max(v - edges[at + 2], edges[at + 3] - v);
    return alongU * alongU + alongV * alongV > LEAST_DISTANCE_SQUARED;
  }
}

/** No two saturated reds are a whole step apart, so every change is either into the reds or out of them. */
class RedChanges {
  /** The saturated reds and the other colours since the last change. */
  private readonly reds = new ChromaticityBoxes();
  private readonly others = new ChromaticityBoxes();
  /** The direction of the last change: 1 for into the reds, -1 for out of them. */
  private readonly direction = new Int8Array(SAMPLES);

  /** Whether this colour completes a change that is opposite to the sample's last. */
  completes(sample: number, colour: ColourMeasures): boolean {
    const direction = colour.isSaturatedRed ? 1 : -1;
    const alike = colour.isSaturatedRed ? this.reds : this.others;
    const unlike = colour.isSaturatedRed ? this.others : this.reds;
    const isChange = direction !== this.direction[sample] && unlike.reachesStepFrom(sample, colour);
    if (isChange) {
      this.direction[sample] = direction;
      alike.empty(sample);
      unlike.empty(sample);
    }
    alike.add(sample, colour);
    return isChange;
  }
}
