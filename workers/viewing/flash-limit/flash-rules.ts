/** The quantities in WCAG 2.2's definition of a general flash and of a red flash. Colours are words of a picture. */
import { LIGHT_OF_LEVEL, LUMINANCE_SHARES } from '../../../hardware/common/colour.ts';
import { ROUNDING, SATURATED_RED_SHARE } from './flash-constants.as.ts';

/** A change counts only where its darker state is below this. */
const DARKER_STATE_BELOW = 0.8;

/** These are local copies, because Vitest looks an import up at each use, which is too slow for a loop. */
const LIGHT = LIGHT_OF_LEVEL;
const [RED_SHARE, GREEN_SHARE, BLUE_SHARE] = LUMINANCE_SHARES;
/** Some dark colours have exactly WCAG's share of red, and must count. */
const LEAST_RED_SHARE = SATURATED_RED_SHARE - ROUNDING;

/** How a picture appears on the page. Its size is in CSS pixels. */
export interface Shown {
  readonly width: number;
  readonly height: number;
  /** Whether dark gaps between scan lines are drawn over it afterwards. */
  readonly isShaded: boolean;
}

/** Shading takes the brightest states below WCAG's 0.80, so under it no change is excused for being bright. */
export const darkerStateLimit = ({ isShaded }: Shown): number => (isShaded ? 1 : DARKER_STATE_BELOW);

/** The measures of one colour. The same object is filled again for each colour, as a frame has thousands. */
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
    this.isSaturatedRed = red > LEAST_RED_SHARE * (red + green + blue);
    // Black has no chromaticity. It is given white's, so that red against black is a red flash.
    if (this.luminance > 0) this.locate(red, green, blue);
    else this.locate(1, 1, 1);
    return this;
  }

  /** Finds u′ and v′, through the sRGB matrix to CIE XYZ. */
  private locate(red: number, green: number, blue: number): void {
    const x = 0.4124 * red + 0.3576 * green + 0.1805 * blue;
    const y = RED_SHARE * red + GREEN_SHARE * green + BLUE_SHARE * blue;
    const z = 0.0193 * red + 0.1192 * green + 0.9505 * blue;
    const scale = 1 / (x + 15 * y + 3 * z);
    this.u = 4 * x * scale;
    this.v = 9 * y * scale;
  }
}
