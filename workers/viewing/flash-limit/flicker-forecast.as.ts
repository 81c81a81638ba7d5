/** Judges four samples at a time at the top and at the bottom of a cycle. flicker-forecast.ts holds the plain twin. */
import { isLongerThan, isSaturatedRed, lightsAt, luminanceOf, splat, uOf, vOf } from './colour-measures.as';
import { CHROMATICITY_STEP, FORECAST_STEP_SHARE, LUMINANCE_STEP, ROUNDING } from './flash-constants.as';

// The three tables of light by level lie at these offsets in bytes.
const AT_FULL_GAIN = 0;
const AT_BRIGHTEST = 1024;
const AT_DARKEST = 2048;

/** One gun's light on the glass, which shows the brighter of the picture and its glow. */
function shownLight(levels: usize, table: usize, glow: v128): v128 {
  return f32x4.pmax(lightsAt(levels, table), glow);
}

/** Sets the word in `marks` of each sample that would flash, and leaves the others as they are. */
export function markFlashes(
  samples: usize,
  glows: usize,
  count: i32,
  tables: usize,
  darkerBelow: f64,
  marks: usize,
): void {
  const darker = splat(darkerBelow + ROUNDING);
  for (let at = 0; at < 4 * count; at += 16) {
    // Black cannot flash, and a marked sample has been judged already.
    const guns = v128.and(v128.load(samples + at), i32x4.splat(0xffffff));
    if (!v128.any_true(v128.andnot(guns, v128.load(marks + at)))) continue;
    const redGlow = lightsAt(glows + at, tables + AT_FULL_GAIN);
    const greenGlow = lightsAt(glows + at + 1, tables + AT_FULL_GAIN);
    const blueGlow = lightsAt(glows + at + 2, tables + AT_FULL_GAIN);
    const red = shownLight(samples + at, tables + AT_BRIGHTEST, redGlow);
    const green = shownLight(samples + at + 1, tables + AT_BRIGHTEST, greenGlow);
    const blue = shownLight(samples + at + 2, tables + AT_BRIGHTEST, blueGlow);
    const darkRed = shownLight(samples + at, tables + AT_DARKEST, redGlow);
    const darkGreen = shownLight(samples + at + 1, tables + AT_DARKEST, greenGlow);
    const darkBlue = shownLight(samples + at + 2, tables + AT_DARKEST, blueGlow);

    const dark = luminanceOf(darkRed, darkGreen, darkBlue);
    const swing = f32x4.sub(luminanceOf(red, green, blue), dark);
    const isStep = f32x4.ge(swing, splat(FORECAST_STEP_SHARE * LUMINANCE_STEP - ROUNDING));
    const isGeneralFlash = v128.and(isStep, f32x4.lt(dark, darker));

    const hasRed = v128.or(isSaturatedRed(red, green, blue), isSaturatedRed(darkRed, darkGreen, darkBlue));
    const alongU = f32x4.sub(uOf(red, green, blue), uOf(darkRed, darkGreen, darkBlue));
    const alongV = f32x4.sub(vOf(red, green, blue), vOf(darkRed, darkGreen, darkBlue));
    const isRedFlash = v128.and(hasRed, isLongerThan(FORECAST_STEP_SHARE * CHROMATICITY_STEP, alongU, alongV));
    v128.store(marks + at, v128.or(v128.load(marks + at), v128.or(isGeneralFlash, isRedFlash)));
  }
}
