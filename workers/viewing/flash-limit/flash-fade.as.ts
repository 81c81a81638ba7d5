/**
 * The smoother's loops. Their plain twin is `PlainFader` in flash-fade.ts.
 *
 * Pixels are taken in groups of four, and groups in tiles. A tile goes through several short loops, because in one long
 * loop the processor would spend most of its time waiting for the result of the step before.
 */
import { isSame, lightsAt, luminanceOf, splat, sumOf } from './colour-measures.as';
import {
  COLOUR_RIPPLE,
  FADE_STEPS,
  FADE_WHITE,
  LEAST_FADED_LIGHT,
  LUMINANCE_RIPPLE,
  TILE_PIXELS,
} from './flash-constants.as';

const TILE_GROUPS = TILE_PIXELS / 4;

// A group's state is six vectors, at these offsets in bytes. Red, green and blue always follow each other.
/** The recent average, as floats. */
const AVERAGE = 0;
/** The ends of the fade, as 16-bit light less `END_BIAS`. A lane's low half is the start, and its high half the end. */
const ENDS = 48;
const STATE_BYTES = 96;
/** A tile's state ends with a flag. Until it is set, all the tile's groups are alike, and only the first has a state. */
const IS_VARIED = TILE_GROUPS * STATE_BYTES;
const TILE_BYTES = IS_VARIED + 16;
/** The instruction that mixes the two ends takes signed numbers. */
const END_BIAS = 32768;

// The loops pass eight vectors of floats to each other for each group, at these offsets in the work area.
/** The light of the input, which is later replaced by that of the output. */
const LIGHT = 0;
const FADE = 48;
/** The share of the ripple that is kept is the numerator over the square root of the other number. */
const NUMERATOR = 96;
const DENOMINATOR_SQUARED = 112;
const WORK_BYTES = 128;

/** An average that decayed all the way to zero would become subnormal, which is very slow. */
const LEAST_AVERAGE = 1e-9;
/** Adding 2²³ to a float rounds it to a whole number, and leaves that number in the float's lowest bits. */
const ROUNDER = 8388608.0;

function repeatsFirstGroup(words: usize): bool {
  for (let at = words + 16; at < words + 4 * TILE_PIXELS; at += 16) {
    if (!isSame(v128.load(at), v128.load(words))) return false;
  }
  return true;
}

/** Gives the number of a tile's groups that must be calculated for this input, and makes sure that each has a state. */
function prepareTile(words: usize, state: usize): i32 {
  if (load<bool>(state, IS_VARIED)) return TILE_GROUPS;
  if (repeatsFirstGroup(words)) return 1;
  for (let at = state; at < state + IS_VARIED - STATE_BYTES; at += 16) v128.store(at, v128.load(at), STATE_BYTES);
  store<bool>(state, true, IS_VARIED);
  return TILE_GROUPS;
}

function addToAverage(average: usize, light: v128, weight: v128): void {
  const before = v128.load(average);
  v128.store(average, f32x4.add(before, f32x4.mul(weight, f32x4.sub(f32x4.add(light, splat(LEAST_AVERAGE)), before))));
}

/** Puts the input's light in the work area, and adds it to the average. */
function decode(words: usize, groups: i32, lights: usize, state: usize, work: usize, weight: v128): void {
  for (const end = words + 16 * groups; words < end; words += 16, state += STATE_BYTES, work += WORK_BYTES) {
    const red = lightsAt(words, lights);
    const green = lightsAt(words + 1, lights);
    const blue = lightsAt(words + 2, lights);
    v128.store(work, red, LIGHT);
    v128.store(work, green, LIGHT + 16);
    v128.store(work, blue, LIGHT + 32);
    addToAverage(state + AVERAGE, red, weight);
    addToAverage(state + AVERAGE + 16, green, weight);
    addToAverage(state + AVERAGE + 32, blue, weight);
  }
}

/** @param shares the start's share and the end's, in the two halves of each lane. They add up to `FADE_STEPS`. */
function lightBetween(ends: v128, shares: v128): v128 {
  const light = i32x4.add(i32x4.dot_i16x8_s(ends, shares), i32x4.splat(END_BIAS * FADE_STEPS));
  return f32x4.mul(f32x4.convert_i32x4_s(light), splat(1 / (FADE_WHITE * f64(FADE_STEPS))));
}

/** Puts one instant of a group's fade in the work area, and gives the light of its three guns together. */
function storeFade(state: usize, work: usize, shares: v128): v128 {
  const red = lightBetween(v128.load(state, ENDS), shares);
  const green = lightBetween(v128.load(state, ENDS + 16), shares);
  const blue = lightBetween(v128.load(state, ENDS + 32), shares);
  v128.store(work, red, FADE);
  v128.store(work, green, FADE + 16);
  v128.store(work, blue, FADE + 32);
  return sumOf(red, green, blue);
}

function isTooDark(light: v128): v128 {
  return f32x4.lt(light, splat(LEAST_FADED_LIGHT));
}

/** A pixel that is too dark to fade has no ripple. It shows the start if that is too dark as well, and otherwise the end. */
function fade(groups: i32, state: usize, work: usize, shares: v128, rippleGain: v128): void {
  const onlyStart = i32x4.splat(FADE_STEPS);
  const onlyEnd = i32x4.splat(FADE_STEPS << 16);
  for (const end = work + WORK_BYTES * groups; work < end; state += STATE_BYTES, work += WORK_BYTES) {
    const light = storeFade(state, work, shares);
    const isDark = isTooDark(light);
    v128.store(work, v128.andnot(f32x4.mul(light, rippleGain), isDark), NUMERATOR);
    if (!v128.any_true(isDark)) continue;
    const oneEnd = v128.bitselect(onlyStart, onlyEnd, isTooDark(storeFade(state, work, onlyStart)));
    storeFade(state, work, v128.bitselect(oneEnd, shares, isDark));
  }
}

/** How far one gun of the input is above the fade. */
function departureOf(gun: usize): v128 {
  return f32x4.sub(v128.load(gun, LIGHT), v128.load(gun, FADE));
}

/** This is the twin's `shareKept` with its top and bottom multiplied by the fade's light, which saves a division. */
function measureRipple(groups: i32, work: usize): void {
  for (const end = work + WORK_BYTES * groups; work < end; work += WORK_BYTES) {
    const red = departureOf(work);
    const green = departureOf(work + 16);
    const blue = departureOf(work + 32);
    // The numerator is the fade's light, or else 0, which keeps no ripple whatever the denominator is.
    const light = f32x4.pmax(v128.load(work, NUMERATOR), splat(LEAST_FADED_LIGHT));
    const brighter = f32x4.mul(f32x4.abs(luminanceOf(red, green, blue)), f32x4.mul(light, splat(1 / LUMINANCE_RIPPLE)));
    const strayed = f32x4.mul(sumOf(f32x4.abs(red), f32x4.abs(green), f32x4.abs(blue)), splat(1 / COLOUR_RIPPLE));
    const excess = f32x4.pmax(brighter, strayed);
    v128.store(work, f32x4.add(f32x4.mul(light, light), f32x4.mul(excess, excess)), DENOMINATOR_SQUARED);
  }
}

/** Stores a light as its index in the table of levels. Every light here is from 0 to 1, so none needs clipping. */
function storeIndex(gun: usize, light: v128, lightSteps: v128): void {
  v128.store(gun, f32x4.add(f32x4.mul(light, lightSteps), splat(ROUNDER)), LIGHT);
}

function addRippleToGun(gun: usize, kept: v128, lightSteps: v128): void {
  storeIndex(gun, f32x4.add(v128.load(gun, FADE), f32x4.mul(kept, departureOf(gun))), lightSteps);
}

function addRipple(groups: i32, work: usize, lightSteps: v128): void {
  for (const end = work + WORK_BYTES * groups; work < end; work += WORK_BYTES) {
    const kept = f32x4.div(v128.load(work, NUMERATOR), f32x4.sqrt(v128.load(work, DENOMINATOR_SQUARED)));
    addRippleToGun(work, kept, lightSteps);
    addRippleToGun(work + 16, kept, lightSteps);
    addRippleToGun(work + 32, kept, lightSteps);
  }
}

function levelAt(index: usize, levels: usize): u32 {
  return u32(load<u8>(levels + usize(load<u16>(index, LIGHT))));
}

function wordAt(lane: usize, levels: usize): u32 {
  return 0xff000000 | levelAt(lane, levels) | (levelAt(lane + 16, levels) << 8) | (levelAt(lane + 32, levels) << 16);
}

/** Writes a whole tile of pixels from the indices in the work area. */
function encode(words: usize, groups: i32, work: usize, levels: usize): void {
  let at = words;
  for (; at < words + 16 * groups; at += 16, work += WORK_BYTES) {
    store<u32>(at, wordAt(work, levels));
    store<u32>(at, wordAt(work + 4, levels), 4);
    store<u32>(at, wordAt(work + 8, levels), 8);
    store<u32>(at, wordAt(work + 12, levels), 12);
  }
  for (const first = v128.load(words); at < words + 4 * TILE_PIXELS; at += 16) v128.store(at, first);
}

/** The end of the last fade becomes the start of the next, which ends at these words. */
export function fadeTo(words: usize, count: i32, lights: usize, state: usize): void {
  for (const end = words + 4 * count; words < end; words += 4 * TILE_PIXELS, state += TILE_BYTES) {
    const groups = prepareTile(words, state);
    for (let group = 0; group < groups; group++) {
      for (let gun = 0; gun < 3; gun++) {
        const light = f32x4.mul(lightsAt(words + 16 * group + gun, lights), splat(FADE_WHITE));
        const biased = i32x4.sub(f32x4.add(light, splat(ROUNDER)), i32x4.splat(END_BIAS));
        const ends = state + STATE_BYTES * group + ENDS + 16 * gun;
        v128.store(ends, v128.or(i32x4.shr_u(v128.load(ends), 16), i32x4.shl(biased, 16)));
      }
    }
  }
}

/** Adds the input to the average with this weight, and then writes the average over the input. */
export function takeAverage(
  words: usize,
  count: i32,
  lights: usize,
  state: usize,
  work: usize,
  levels: usize,
  lightSteps: f32,
  weight: f32,
): void {
  for (const end = words + 4 * count; words < end; words += 4 * TILE_PIXELS, state += TILE_BYTES) {
    const groups = prepareTile(words, state);
    decode(words, groups, lights, state, work, f32x4.splat(weight));
    for (let group = 0; group < groups; group++) {
      for (let gun = 0; gun < 3; gun++) {
        const average = v128.load(state + STATE_BYTES * group + 16 * gun, AVERAGE);
        storeIndex(work + WORK_BYTES * group + 16 * gun, average, f32x4.splat(lightSteps));
      }
    }
    encode(words, groups, work, levels);
  }
}

/**
 * Adds the input to the average with this weight, and then writes one instant of the fade over the input.
 * @param step how far the fade has gone, from 0 to `FADE_STEPS`
 * @param rippleGain 1 for a ripple, or 0 for none
 */
export function show(
  words: usize,
  count: i32,
  lights: usize,
  state: usize,
  work: usize,
  levels: usize,
  lightSteps: f32,
  weight: f32,
  step: i32,
  rippleGain: f32,
): void {
  const shares = i32x4.splat((FADE_STEPS - step) | (step << 16));
  for (const end = words + 4 * count; words < end; words += 4 * TILE_PIXELS, state += TILE_BYTES) {
    const groups = prepareTile(words, state);
    decode(words, groups, lights, state, work, f32x4.splat(weight));
    fade(groups, state, work, shares, f32x4.splat(rippleGain));
    measureRipple(groups, work);
    addRipple(groups, work, f32x4.splat(lightSteps));
    encode(words, groups, work, levels);
  }
}
