/** The quantities in WCAG 2.2's definition of a general flash and of a red flash. Colours are words of a picture. */
import { LIGHT_OF_LEVEL, LUMINANCE_SHARES } from '../../../hardware/common/colour.ts';

/** The least change of relative luminance that counts. */
export const LUMINANCE_STEP = 0.1;
/** A change counts only where its darker state is below this. */
const DARKER_STATE_BELOW = 0.8;
/** A colour is a saturated red where red has this share of the light of its three guns. */
const SATURATED_RED_SHARE = 0.8;
/** A change to or from a saturated red counts where it is longer than this in the CIE 1976 u′v′ diagram. */
export const CHROMATICITY_STEP = 0.2;

/** An import is looked up at each use, which these functions cannot afford. */
const LIGHT = LIGHT_OF_LEVEL;
const [RED_SHARE, GREEN_SHARE, BLUE_SHARE] = LUMINANCE_SHARES;

/** How a picture appears on the page. Its size is in CSS pixels. */
export interface Shown {
  readonly width: number;
  readonly height: number;
  /** Whether dark gaps between scan lines are drawn over it afterwards. */
  readonly isShaded: boolean;
}

/** Shading takes the brightest states below WCAG's 0.80, so under it no change is excused for being bright. */
export const darkerStateLimit = ({ isShaded }: Shown): number => (isShaded ? 1 : DARKER_STATE_BELOW);

/** One colour's measures. It is filled again for each colour, as there are thousands in a frame. */
export class ColourMeasures {
  luminance = 0;
  isSaturatedRed = false;
  u = 0;
  v = 0;
  private word = Number.NaN;

  measure(word: number): this {
    if (word === this.word) return this;
    this.word = word;
    const red = LIGHT[word & 255];
    const green = LIGHT[(word >> 8) & 255];
    const blue = LIGHT[(word >> 16) & 255];
    this.luminance = RED_SHARE * red + GREEN_SHARE * green + BLUE_SHARE * blue;
    this.isSaturatedRed = red > 0 && red >= SATURATED_RED_SHARE * (red + green + blue);
    // Black has no chromaticity. It is given white's, so that red against black is a red flash.
    if (this.luminance > 0) this.locate(red, green, blue);
    else this.locate(1, 1, 1);
    return this;
  }

  /** By the sRGB matrix to CIE XYZ. */
  private locate(red: number, green: number, blue: number): void {
    const x = 0.4124 * red + 0.3576 * green + 0.1805 * blue;
    const y = RED_SHARE * red + GREEN_SHARE * green + BLUE_SHARE * blue;
    const z = 0.0193 * red + 0.1192 * green + 0.9505 * blue;
    const scale = 1 / (x + 15 * y + 3 * z);
    this.u = 4 * x * scale;
    this.v = 9 * y * scale;
  }
}
