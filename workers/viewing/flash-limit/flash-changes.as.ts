/** Follows four samples at a time, and finds those that flash too fast. flash-changes.ts holds the plain twin. */
import { isLongerThan, isSame, isSaturatedRed, lightsAt, luminanceOf, splat, uOf, vOf } from './colour-measures.as';
import {
  BURST_MS,
  CHANGES_ALLOWED,
  CHROMATICITY_STEP,
  FLASH_SPAN_MS,
  LUMINANCE_STEP,
  ROUNDING,
} from './flash-constants.as';

// The history of four samples is a run of vectors, at these offsets in bytes.
const LAST_WORDS = 0;
/** The extremes of luminance since the last change. */
const LOWEST = 16;
const HIGHEST = 32;
/** Masks for the direction of the last change of luminance, and of the last change of red. */
const HAS_RISEN = 48;
const HAS_FALLEN = 64;
const HAS_ENTERED_RED = 80;
const HAS_LEFT_RED = 96;
/** Boxes in u′v′ around the saturated reds and the other colours since the last change. Each has four edges. */
const REDS = 112;
const OTHERS = 176;
const HISTORY_BYTES = 240;
/** A box's edges are the least u′, the least −u′, the least v′ and the least −v′. In an empty box all are infinite. */
const BOX_BYTES = 64;

/** A sample has the times of its last six changes of luminance, oldest first, and then the same for red. */
const TIMES_BYTES = 8 * CHANGES_ALLOWED;

/** Prepares a history that is all zeros. No pixel has the word 0, as all are opaque. */
export function start(history: usize, count: i32): void {
  for (let sample = 0; sample < count; sample += 4, history += HISTORY_BYTES) {
    v128.store(history, splat(Infinity), LOWEST);
    v128.store(history, splat(-Infinity), HIGHEST);
    for (let edge = 0; edge < 2 * BOX_BYTES; edge += 16) v128.store(history + edge, splat(Infinity), REDS);
  }
}

/** Keeps the direction of the last change, in two masks that lie side by side. */
function turn(masks: usize, forward: v128, backward: v128): void {
  v128.store(masks, v128.or(forward, v128.andnot(v128.load(masks), backward)));
  v128.store(masks, v128.andnot(v128.or(backward, v128.load(masks, 16)), forward), 16);
}

/** Gives a bit for each sample whose luminance completes a change that is opposite to its last. */
function followLuminance(history: usize, luminance: v128, darkerBelow: v128, isNew: v128): i32 {
  const lowest = f32x4.pmin(luminance, v128.load(history, LOWEST));
  const highest = f32x4.pmax(luminance, v128.load(history, HIGHEST));
  const step = splat(LUMINANCE_STEP - ROUNDING);
  const isUp = v128.and(f32x4.ge(f32x4.sub(luminance, lowest), step), f32x4.lt(lowest, darkerBelow));
  const isDown = v128.and(f32x4.ge(f32x4.sub(highest, luminance), step), f32x4.lt(luminance, darkerBelow));
  const rose = v128.and(isNew, v128.andnot(isUp, v128.load(history, HAS_RISEN)));
  const fell = v128.and(isNew, v128.andnot(isDown, v128.load(history, HAS_FALLEN)));
  const isChange = v128.or(rose, fell);
  turn(history + HAS_RISEN, rose, fell);
  v128.store(history, v128.bitselect(luminance, lowest, isChange), LOWEST);
  v128.store(history, v128.bitselect(luminance, highest, isChange), HIGHEST);
  return i32x4.bitmask(isChange);
}

/** The distance along one axis to the farther of a box's two edges. It is 0 for an empty box. */
function reachOf(edges: usize, place: v128): v128 {
  const reach = f32x4.pmax(f32x4.sub(place, v128.load(edges)), f32x4.sub(f32x4.neg(place), v128.load(edges, 16)));
  return f32x4.pmax(reach, splat(0));
}

function isStepFrom(box: usize, u: v128, v: v128): v128 {
  return isLongerThan(CHROMATICITY_STEP, reachOf(box, u), reachOf(box + 32, v));
}

/** `emptying` is infinite where the box is to be emptied first, and `skipping` where the place is not to be added. */
function moveEdge(edge: usize, place: v128, emptying: v128, skipping: v128): void {
  v128.store(edge, f32x4.pmin(f32x4.add(place, skipping), f32x4.add(v128.load(edge), emptying)));
}

function addToBox(box: usize, u: v128, v: v128, isEmptied: v128, isSkipped: v128): void {
  const emptying = v128.and(isEmptied, splat(Infinity));
  const skipping = v128.and(isSkipped, splat(Infinity));
  moveEdge(box, u, emptying, skipping);
  moveEdge(box + 16, f32x4.neg(u), emptying, skipping);
  moveEdge(box + 32, v, emptying, skipping);
  moveEdge(box + 48, f32x4.neg(v), emptying, skipping);
}

/** Gives a bit for each sample whose colour completes a change into the reds or out of them, opposite to its last. */
function followRed(history: usize, isRed: v128, u: v128, v: v128, isNew: v128): i32 {
  const isIn = v128.and(isStepFrom(history + OTHERS, u, v), isRed);
  const isOut = v128.andnot(isStepFrom(history + REDS, u, v), isRed);
  const entered = v128.and(isNew, v128.andnot(isIn, v128.load(history, HAS_ENTERED_RED)));
  const left = v128.and(isNew, v128.andnot(isOut, v128.load(history, HAS_LEFT_RED)));
  const isChange = v128.or(entered, left);
  turn(history + HAS_ENTERED_RED, entered, left);
  addToBox(history + REDS, u, v, isChange, v128.not(isRed));
  addToBox(history + OTHERS, u, v, isChange, isRed);
  return i32x4.bitmask(isChange);
}

/** Records a change for each of four samples whose bit is set, and gives the bits of those that have one too many. */
function addChanges(times: usize, changes: i32, wallMs: f64): i32 {
  let tooMany = 0;
  for (; changes !== 0; changes &= changes - 1) {
    const lane = ctz(changes);
    const at = times + 2 * TIMES_BYTES * lane;
    const isTooMany = i32(wallMs - load<f64>(at) <= FLASH_SPAN_MS) | i32(wallMs - load<f64>(at, 8) <= BURST_MS);
    tooMany |= isTooMany << lane;
    for (let slot = 8; slot < TIMES_BYTES; slot += 8) store<f64>(at + slot - 8, load<f64>(at + slot));
    store<f64>(at + TIMES_BYTES - 8, wallMs);
  }
  return tooMany;
}

/** Lists in `flashing` the samples that now flash too fast, and gives their number. `count` is a multiple of four. */
export function follow(
  samples: usize,
  count: i32,
  lights: usize,
  history: usize,
  times: usize,
  wallMs: f64,
  darkerBelow: f64,
  flashing: usize,
): i32 {
  const darker = splat(darkerBelow + ROUNDING);
  let found = 0;
  for (let sample = 0; sample < count; sample += 4, history += HISTORY_BYTES, times += 8 * TIMES_BYTES) {
    const at = samples + 4 * sample;
    if (isSame(v128.load(at), v128.load(history, LAST_WORDS))) continue;
    const isNew = i32x4.ne(v128.load(at), v128.load(history, LAST_WORDS));
    v128.store(history, v128.load(at), LAST_WORDS);
    const red = lightsAt(at, lights);
    const green = lightsAt(at + 1, lights);
    const blue = lightsAt(at + 2, lights);
    const ofLuminance = followLuminance(history, luminanceOf(red, green, blue), darker, isNew);
    const isRed = isSaturatedRed(red, green, blue);
    const ofRed = followRed(history, isRed, uOf(red, green, blue), vOf(red, green, blue), isNew);
    let tooMany = addChanges(times, ofLuminance, wallMs) | addChanges(times + TIMES_BYTES, ofRed, wallMs);
    for (; tooMany !== 0; tooMany &= tooMany - 1) store<i32>(flashing + 4 * found++, sample + ctz(tooMany));
  }
  return found;
}
