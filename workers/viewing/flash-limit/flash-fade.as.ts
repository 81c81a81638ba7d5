/**
 * The smoother's loops, four pixels at a time. Their plain twin is `PlainFader` in flash-fade.ts.
 *
 * Each four pixels have a state of six vectors. The first three are the recent average of red, green and blue, as floats.
 * The other three are the ends of the fade for each gun, as 16-bit light: the start in a lane's low half, and the end in
 * its high half.
 */
import { levelsOfLight } from '../../../hardware/common/srgb.as';
import { isSame, lightsAt, luminanceOf, splat, sumOf } from './colour-measures.as';
import { COLOUR_RIPPLE, FADE_WHITE, LEAST_FADED_LIGHT, LUMINANCE_RIPPLE } from './flash-constants.as';

const ENDS = 48;
const STATE_BYTES = 96;
/** An average that decayed all the way to zero would become subnormal, which is very slow. */
const LEAST_AVERAGE = 1e-9;

function addToAverage(average: usize, light: v128, weight: v128): void {
  const before = v128.load(average);
  v128.store(average, f32x4.add(before, f32x4.mul(weight, f32x4.sub(f32x4.pmax(light, splat(LEAST_AVERAGE)), before))));
}

function wordsOfLevels(red: v128, green: v128, blue: v128): v128 {
  return v128.or(v128.or(red, i32x4.shl(green, 8)), v128.or(i32x4.shl(blue, 16), i32x4.splat(0xff000000)));
}

/** Adds the input to the average with this weight, and then writes the average over the input. */
export function takeAverage(words: usize, count: i32, lights: usize, state: usize, weight: f32): void {
  for (let at = words; at < words + 4 * count; at += 16, state += STATE_BYTES) {
    for (let gun = 0; gun < 3; gun++) addToAverage(state + 16 * gun, lightsAt(at + gun, lights), f32x4.splat(weight));
    const red = levelsOfLight(v128.load(state));
    v128.store(at, wordsOfLevels(red, levelsOfLight(v128.load(state, 16)), levelsOfLight(v128.load(state, 32))));
  }
}

/** The end of the last fade becomes the start of the next, which ends at these words. */
export function fadeTo(words: usize, count: i32, lights: usize, state: usize): void {
  for (let at = words; at < words + 4 * count; at += 16, state += STATE_BYTES) {
    for (let gun = 0; gun < 3; gun++) {
      // Adding 2²³ rounds a float, and leaves the whole number in its lowest bits.
      const end = f32x4.add(f32x4.mul(lightsAt(at + gun, lights), splat(FADE_WHITE)), splat(8388608));
      const ends = state + ENDS + 16 * gun;
      v128.store(ends, v128.or(i32x4.shr_u(v128.load(ends), 16), i32x4.shl(end, 16)));
    }
  }
}

function lightBetween(ends: v128, startShare: v128, endShare: v128): v128 {
  const start = f32x4.convert_i32x4_s(v128.and(ends, i32x4.splat(0xffff)));
  return f32x4.add(f32x4.mul(start, startShare), f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(ends, 16)), endShare));
}

function shareKept(light: v128, moreRed: v128, moreGreen: v128, moreBlue: v128, rippleGain: v128): v128 {
  const brighter = f32x4.abs(luminanceOf(moreRed, moreGreen, moreBlue));
  const strayed = sumOf(f32x4.abs(moreRed), f32x4.abs(moreGreen), f32x4.abs(moreBlue));
  // This is the twin's formula with its top and bottom multiplied by `light`, which saves a division.
  const ofLuminance = f32x4.mul(f32x4.mul(brighter, light), splat(1 / LUMINANCE_RIPPLE));
  const excess = f32x4.pmax(ofLuminance, f32x4.mul(strayed, splat(1 / COLOUR_RIPPLE)));
  const length = f32x4.sqrt(f32x4.add(f32x4.mul(light, light), f32x4.mul(excess, excess)));
  return f32x4.div(f32x4.mul(rippleGain, light), length);
}

/** A mask of the pixels whose fade starts from a colour that is too dark to fade. */
function startsTooDark(state: usize): v128 {
  const lows = i32x4.splat(0xffff);
  const redAndGreen = i32x4.add(v128.and(v128.load(state, ENDS), lows), v128.and(v128.load(state, ENDS + 16), lows));
  const light = f32x4.convert_i32x4_s(i32x4.add(redAndGreen, v128.and(v128.load(state, ENDS + 32), lows)));
  return f32x4.lt(light, splat(LEAST_FADED_LIGHT * FADE_WHITE));
}

/** Gives one instant of the fade with its ripple. Each of the two shares includes the division by `FADE_WHITE`. */
function blend(
  state: usize,
  liveRed: v128,
  liveGreen: v128,
  liveBlue: v128,
  startShare: v128,
  endShare: v128,
  ripple: v128,
): v128 {
  let red = lightBetween(v128.load(state, ENDS), startShare, endShare);
  let green = lightBetween(v128.load(state, ENDS + 16), startShare, endShare);
  let blue = lightBetween(v128.load(state, ENDS + 32), startShare, endShare);
  const light = sumOf(red, green, blue);
  const moreRed = f32x4.sub(liveRed, red);
  const moreGreen = f32x4.sub(liveGreen, green);
  const moreBlue = f32x4.sub(liveBlue, blue);
  let kept = shareKept(light, moreRed, moreGreen, moreBlue, ripple);
  const isTooDark = f32x4.lt(light, splat(LEAST_FADED_LIGHT));
  if (v128.any_true(isTooDark)) {
    // Such a pixel has no ripple. It shows the start of its fade if that is too dark as well, and otherwise the end.
    const isStart = startsTooDark(state);
    const ofStart = v128.bitselect(v128.and(splat(1 / FADE_WHITE), isStart), startShare, isTooDark);
    const ofEnd = v128.bitselect(v128.andnot(splat(1 / FADE_WHITE), isStart), endShare, isTooDark);
    red = lightBetween(v128.load(state, ENDS), ofStart, ofEnd);
    green = lightBetween(v128.load(state, ENDS + 16), ofStart, ofEnd);
    blue = lightBetween(v128.load(state, ENDS + 32), ofStart, ofEnd);
    kept = v128.andnot(kept, isTooDark);
  }
  return wordsOfLevels(
    levelsOfLight(f32x4.add(red, f32x4.mul(kept, moreRed))),
    levelsOfLight(f32x4.add(green, f32x4.mul(kept, moreGreen))),
    levelsOfLight(f32x4.add(blue, f32x4.mul(kept, moreBlue))),
  );
}

function hasEndsOfPrevious(state: usize): bool {
  const previous = state - STATE_BYTES;
  const red = v128.xor(v128.load(state, ENDS), v128.load(previous, ENDS));
  const green = v128.xor(v128.load(state, ENDS + 16), v128.load(previous, ENDS + 16));
  const blue = v128.xor(v128.load(state, ENDS + 32), v128.load(previous, ENDS + 32));
  return !v128.any_true(v128.or(v128.or(red, green), blue));
}

/** Adds the input to the average with this weight, and then writes one instant of the fade over the input. */
export function show(
  words: usize,
  count: i32,
  lights: usize,
  state: usize,
  weight: f32,
  progress: f64,
  ripple: f32,
): void {
  const weights = f32x4.splat(weight);
  const startShare = splat((1 - progress) / FADE_WHITE);
  const endShare = splat(progress / FADE_WHITE);
  const end = words + 4 * count;
  for (let at = words; at < end; ) {
    const live = v128.load(at);
    const red = lightsAt(at, lights);
    const green = lightsAt(at + 1, lights);
    const blue = lightsAt(at + 2, lights);
    const faded = blend(state, red, green, blue, startShare, endShare, f32x4.splat(ripple));
    // Most pictures are runs of one colour, which all get the same result.
    do {
      addToAverage(state, red, weights);
      addToAverage(state + 16, green, weights);
      addToAverage(state + 32, blue, weights);
      v128.store(at, faded);
      at += 16;
      state += STATE_BYTES;
    } while (at < end && isSame(v128.load(at), live) && hasEndsOfPrevious(state));
  }
}
