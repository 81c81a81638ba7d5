/** Finds flashing, as WCAG 2.3.1 defines it, in a sequence of pictures, from a sample of their pixels. */
import { LIGHT_OF_LEVEL, LUMINANCE_SHARES } from '../hardware/colour.ts';
import { type Picture, wordsOf } from '../hardware/picture.ts';
import { randomAt } from '../hardware/random.ts';
import { COLUMNS, FlashArea, ROWS, type ShownSize } from './flash-area.ts';

/** The least change that counts: of relative luminance, and of red less green and blue. */
const LUMINANCE_STEP = 0.1;
const RED_STEP = 20 / 320;
/** Three flashes. One more change within the second would fail. */
const CHANGES_ALLOWED = 6;
/** A second, and a little for the jitter between here and the glass. */
export const FLASH_WINDOW_MS = 1050;
/**
 * Six changes this quickly are stopped one early, to leave the smoother one for its fade to the mean. After six slower
 * ones, its opening hold is long enough for the first of them to drop out of the second.
 */
const BURST_MS = 800;
/** Only flashes that occur together add up in area. Without this, thin moving lines would count as all they sweep. */
const TOGETHER_MS = 80;
/** With less of a field than this, a tube cannot take one that it shares with a limited neighbour over the quarter. */
const LEAST_SHARED = 0.03;

const [RED_SHARE, GREEN_SHARE, BLUE_SHARE] = LUMINANCE_SHARES;

const SAMPLES = COLUMNS * ROWS;

/** For each sample, the times at which one quantity last turned round by a whole step. */
class Reversals {
  /** The extremes since the last change. */
  private readonly lowest = new Float32Array(SAMPLES).fill(Infinity);
  private readonly highest = new Float32Array(SAMPLES).fill(-Infinity);
  private readonly direction = new Int8Array(SAMPLES);
  private readonly timesMs = new Float64Array(SAMPLES * CHANGES_ALLOWED).fill(-Infinity);
  private readonly oldestSlot = new Uint8Array(SAMPLES);

  constructor(private readonly step: number) {}

  /** Whether this value makes a change, and that change is one too many. */
  exceeds(sample: number, value: number, wallMs: number): boolean {
    if (value < this.lowest[sample]) this.lowest[sample] = value;
    if (value > this.highest[sample]) this.highest[sample] = value;
    const rose = this.direction[sample] <= 0 && value - this.lowest[sample] >= this.step;
    const fell = this.direction[sample] >= 0 && this.highest[sample] - value >= this.step;
    if (!rose && !fell) return false;
    this.direction[sample] = rose ? 1 : -1;
    this.lowest[sample] = value;
    this.highest[sample] = value;
    const first = sample * CHANGES_ALLOWED;
    const sixChangesAgoMs = this.timesMs[first + this.oldestSlot[sample]];
    this.timesMs[first + this.oldestSlot[sample]] = wallMs;
    this.oldestSlot[sample] = (this.oldestSlot[sample] + 1) % CHANGES_ALLOWED;
    const fiveChangesAgoMs = this.timesMs[first + this.oldestSlot[sample]];
    return wallMs - sixChangesAgoMs <= FLASH_WINDOW_MS || wallMs - fiveChangesAgoMs <= BURST_MS;
  }
}

export class FlashDetector {
  private readonly luminance = new Reversals(LUMINANCE_STEP);
  private readonly redness = new Reversals(RED_STEP);
  private readonly lastWords = new Int32Array(SAMPLES).fill(1);
  private readonly area = new FlashArea();
  private readonly pixelOfSample = new Int32Array(SAMPLES);
  private sampled = { width: 0, height: 0 };

  /** `seed`, a whole number, places each sample within its cell of the grid. */
  constructor(private readonly seed: number) {}

  /**
   * Takes the next picture, and gives the largest share of any ten-degree field that is now flashing too fast.
   * @param neighbour watches a tube beside this one, which a field may lie partly on
   */
  observe(picture: Picture, wallMs: number, shown: ShownSize, neighbour?: FlashDetector): number {
    this.placeSamples(picture);
    const words = wordsOf(picture);
    let anyFlashed = false;
    for (let sample = 0; sample < SAMPLES; sample++) {
      const word = words[this.pixelOfSample[sample]];
      if (word === this.lastWords[sample]) continue;
      this.lastWords[sample] = word;
      if (!this.flashes(sample, word, wallMs)) continue;
      this.area.flashedAtMs[sample] = wallMs;
      anyFlashed = true;
    }
    if (!anyFlashed) return 0;
    const own = this.area.worstShare(wallMs - TOGETHER_MS, shown);
    if (!neighbour || own < LEAST_SHARED) return own;
    return Math.max(own, this.area.worstShareWith(neighbour.area, wallMs - TOGETHER_MS, shown));
  }

  private flashes(sample: number, word: number, wallMs: number): boolean {
    const lights = LIGHT_OF_LEVEL;
    const red = lights[word & 255];
    const green = lights[(word >> 8) & 255];
    const blue = lights[(word >> 16) & 255];
    const luminance = RED_SHARE * red + GREEN_SHARE * green + BLUE_SHARE * blue;
    const generalFlash = this.luminance.exceeds(sample, luminance, wallMs);
    const redFlash = this.redness.exceeds(sample, Math.max(0, red - green - blue), wallMs);
    return generalFlash || redFlash;
  }

  /** A sample keeps its place on the glass, and so its history, when the picture changes size. */
  private placeSamples({ width, height }: Picture): void {
    if (width === this.sampled.width && height === this.sampled.height) return;
    this.sampled = { width, height };
    for (let sample = 0; sample < SAMPLES; sample++) {
      const across = ((sample % COLUMNS) + randomAt(this.seed + 2 * sample)) / COLUMNS;
      const down = (Math.floor(sample / COLUMNS) + randomAt(this.seed + 2 * sample + 1)) / ROWS;
      this.pixelOfSample[sample] = Math.floor(down * height) * width + Math.floor(across * width);
    }
  }
}
