/** The numbers that the flash limit's kernels share with their twins. Both AssemblyScript and TypeScript read this file. */

/** The least change of relative luminance that WCAG 2.2 counts. */
export const LUMINANCE_STEP = 0.1;
/** A colour is a saturated red where red has this share of the light of its three guns. */
export const SATURATED_RED_SHARE = 0.8;
/** A change to or from a saturated red counts where it is longer than this in the CIE 1976 u′v′ diagram. */
export const CHROMATICITY_STEP = 0.2;
/** A threshold is made stricter by this much, so that the rounding of floats never lets a flash through. */
export const ROUNDING = 1e-6;

/** Six changes are three flashes. One more change within the second would fail. */
export const CHANGES_ALLOWED = 6;
/** Changes are counted over a second, and a little more for the jitter between here and the glass. */
export const FLASH_SPAN_MS = 1050;
/**
 * Six changes within this time are stopped one early, which leaves the smoother one change for its fade to the mean.
 * After six slower ones, the smoother holds its first picture until the first of them is over a second old.
 */
export const BURST_MS = 800;

/** The forecast is a little stricter than WCAG, so that rounding cannot tip a whole even area over a threshold. */
export const FORECAST_STEP_SHARE = 0.85;

/** How far the ripple's luminance may stray to either side. Twice this, with 8-bit rounding, stays under WCAG's step. */
export const LUMINANCE_RIPPLE = 0.044;
/** How far the ripple's three guns together may stray, as a share of their light. That keeps it under the step in u′v′. */
export const COLOUR_RIPPLE = 0.1;
/** With less light than this in the three guns together, rounding to 8 bits can change the hue by a whole step. */
export const LEAST_FADED_LIGHT = 0.004;
/** The ends of a fade are kept as 16-bit light, in which white is this number. */
export const FADE_WHITE = 65535.0;
/** A fade goes from its start to its end in this many steps, which is the largest signed 16-bit number. */
export const FADE_STEPS = 32767;
/** The smoother's kernels work on runs of this many pixels, which they call tiles. */
export const TILE_PIXELS = 128;
