/**
 * The raster tube's loops in SIMD, four spots at a time. Their twins in raster-twins.ts explain them.
 * Every array has four bytes for each spot, so one offset in bytes serves them all.
 *
 * `drives` is a table of the drive of each gun level. Light is encoded with the table LEVEL_OF_LIGHT, which is quicker
 * here than the formula of srgb.as.ts, and weights are given in steps of it. `rounder` is 2²³ plus that table's address.
 * Adding 2²³ to a float rounds it to a whole number and leaves the number in the lowest bits, so adding `rounder` to a
 * light gives the address of its entry. The table lies in the block's first 64 KB, so that address fits in 16 bits.
 */
import { gatherByByte, gatherByWord, levelsOfValues } from '../common/gather.as';

const SEGMENT_SHIFT = 5;
const SEGMENT_SPOTS = 1 << SEGMENT_SHIFT;
const LIGHT_STEPS: f32 = 8191;
const OPAQUE = 255 << 24;
/** No spot has these gun levels. */
const NO_LEVELS = -1;

/** All ones in the first `count` lanes. A span that ends inside a vector must leave the other lanes as they are. */
function firstLanes(count: i32): v128 {
  return i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count));
}

/** Stores four spots' gun levels, and gives the bits that changed. */
function replaceLevels(levels: usize, fresh: v128): v128 {
  const changes = v128.xor(fresh, v128.load(levels));
  v128.store(levels, fresh);
  return changes;
}

/** The usual case, a whole segment and a table, in a loop with no other test. */
function lookUpSegment(values: usize, planeMask: u32, colours: usize, levels: usize): v128 {
  let changes = i32x4.splat(0);
  for (let at: usize = 0; at < usize(4 * SEGMENT_SPOTS); at += 32) {
    const first = replaceLevels(levels + at, gatherByWord(colours, values + at, planeMask));
    const second = replaceLevels(levels + at + 16, gatherByWord(colours, values + at + 16, planeMask));
    changes = v128.or(changes, v128.or(first, second));
  }
  return changes;
}

/** `values`, `levels` and `countdowns` are the addresses of the line's first spot and segment. */
export function lookUp(
  values: usize,
  planeMask: u32,
  colours: usize,
  levels: usize,
  countdowns: usize,
  frames: i32,
  from: i32,
  to: i32,
): bool {
  let hasChanged = false;
  for (let x = from; x < to; ) {
    const segment = x >> SEGMENT_SHIFT;
    const end = min(to, (segment + 1) << SEGMENT_SHIFT);
    let changes = i32x4.splat(0);
    if (colours !== 0 && end - x === SEGMENT_SPOTS) {
      changes = lookUpSegment(values + 4 * x, planeMask, colours, levels + 4 * x);
      x = end;
    }
    for (; x + 4 <= end; x += 4) {
      changes = v128.or(changes, replaceLevels(levels + 4 * x, levelsOfValues(colours, values + 4 * x, planeMask)));
    }
    if (x < end) {
      const fresh = levelsOfValues(colours, values + 4 * x, planeMask);
      const merged = v128.bitselect(fresh, v128.load(levels + 4 * x), firstLanes(end - x));
      changes = v128.or(changes, replaceLevels(levels + 4 * x, merged));
      x = end;
    }
    if (v128.any_true(changes)) {
      store<i32>(countdowns + 4 * segment, frames);
      hasChanged = true;
    }
  }
  return hasChanged;
}

/** Gun levels are 0xRRGGBB, so in memory red is the third byte and blue the first. */
function driveOfGun(drives: usize, levels: usize, gun: i32): v128 {
  return gatherByByte(drives, levels + (2 - gun));
}

/** The shares are LUMINANCE_SHARES of colour.ts. */
function luminanceOf(red: v128, green: v128, blue: v128): v128 {
  const yellow = f32x4.add(f32x4.mul(red, f32x4.splat(0.2126)), f32x4.mul(green, f32x4.splat(0.7152)));
  return f32x4.add(yellow, f32x4.mul(blue, f32x4.splat(0.0722)));
}

function nextMean(mean: v128, drive: v128, survival: v128): v128 {
  return f32x4.add(drive, f32x4.mul(survival, f32x4.sub(mean, drive)));
}

/** `gun` is negative for the luminance. */
export function updateMeans(drives: usize, levels: usize, gun: i32, means: usize, survival: f32, count: i32): void {
  const survivals = f32x4.splat(survival);
  for (let spot = 0; spot < count; spot += 4) {
    const at: usize = 4 * spot;
    const spots = levels + at;
    const drive =
      gun < 0
        ? luminanceOf(driveOfGun(drives, spots, 0), driveOfGun(drives, spots, 1), driveOfGun(drives, spots, 2))
        : driveOfGun(drives, spots, gun);
    const mean = v128.load(means + at);
    const next = nextMean(mean, drive, survivals);
    if (spot + 4 <= count) v128.store(means + at, next);
    else v128.store(means + at, v128.bitselect(next, mean, firstLanes(count - spot)));
  }
}

// The kernels below write up to three words past their span. Spans are developed from left to right, so the next one
// writes over them.

/** The address of each light's entry in the encoding table, in the low half of its lane. */
function entriesOf(light: v128, rounder: f32): v128 {
  const clipped = f32x4.pmin(f32x4.splat(LIGHT_STEPS), f32x4.pmax(f32x4.splat(0), light));
  return f32x4.add(clipped, f32x4.splat(rounder));
}

/** Copies four entries into one channel of four pixels. `channel` is its address in the first. */
function storeChannel(channel: usize, entries: v128): void {
  store<u8>(channel, load<u8>(i16x8.extract_lane_u(entries, 0)));
  store<u8>(channel, load<u8>(i16x8.extract_lane_u(entries, 2)), 4);
  store<u8>(channel, load<u8>(i16x8.extract_lane_u(entries, 4)), 8);
  store<u8>(channel, load<u8>(i16x8.extract_lane_u(entries, 6)), 12);
}

function wordsOfLevels(levels: v128): v128 {
  return v128.or(
    v128.swizzle(levels, i8x16(2, 1, 0, -1, 6, 5, 4, -1, 10, 9, 8, -1, 14, 13, 12, -1)),
    i32x4.splat(OPAQUE),
  );
}

export function copyLevels(levels: usize, words: usize, count: i32): void {
  for (let at: usize = 0; at < usize(4 * count); at += 16)
    v128.store(words + at, wordsOfLevels(v128.load(levels + at)));
}

function weigh(value: v128, weight: usize): v128 {
  return f32x4.mul(value, v128.load32_splat(weight));
}

/** `means` and `meanWeights` are those of the gun's first decay buffer. The next one's means are `planeBytes` on. */
export function developGun(
  drives: usize,
  rounder: f32,
  levels: usize,
  gun: i32,
  driveWeight: f32,
  means: usize,
  planeBytes: usize,
  meanWeights: usize,
  buffers: i32,
  words: usize,
  count: i32,
): void {
  for (let at: usize = 0; at < usize(4 * count); at += 16) {
    let light = f32x4.mul(driveOfGun(drives, levels + at, gun), f32x4.splat(driveWeight));
    for (let buffer = 0; buffer < buffers; buffer++) {
      light = f32x4.add(light, weigh(v128.load(means + buffer * planeBytes + at), meanWeights + 4 * buffer));
    }
    storeChannel(words + at + gun, entriesOf(light, rounder));
  }
}

/** Whether four spots have the gun levels of the four before them. Most pictures are runs of one colour. */
function isRepeat(levels: v128, previous: v128): bool {
  return !v128.any_true(v128.xor(levels, previous));
}

export function developSettled(
  drives: usize,
  rounder: f32,
  levels: usize,
  weights: usize,
  words: usize,
  count: i32,
): void {
  let previous = i32x4.splat(NO_LEVELS);
  let latest = words;
  for (let at: usize = 0; at < usize(4 * count); at += 16) {
    const level = v128.load(levels + at);
    if (isRepeat(level, previous)) {
      v128.store(words + at, v128.load(latest));
      continue;
    }
    previous = level;
    latest = words + at;
    v128.store(latest, i32x4.splat(OPAQUE));
    storeChannel(latest, entriesOf(weigh(driveOfGun(drives, levels + at, 0), weights), rounder));
    storeChannel(latest + 1, entriesOf(weigh(driveOfGun(drives, levels + at, 1), weights + 4), rounder));
    storeChannel(latest + 2, entriesOf(weigh(driveOfGun(drives, levels + at, 2), weights + 8), rounder));
  }
}

/** `tints` has a red, a green and a blue weight for the luminance, and then three more for each decay buffer. */
export function developOneGun(
  drives: usize,
  rounder: f32,
  levels: usize,
  means: usize,
  planeBytes: usize,
  tints: usize,
  buffers: i32,
  words: usize,
  count: i32,
): void {
  let previous = i32x4.splat(NO_LEVELS);
  let luminance = previous;
  let latest = words;
  for (let at: usize = 0; at < usize(4 * count); at += 16) {
    const level = v128.load(levels + at);
    if (!isRepeat(level, previous)) {
      previous = level;
      const spots = levels + at;
      luminance = luminanceOf(driveOfGun(drives, spots, 0), driveOfGun(drives, spots, 1), driveOfGun(drives, spots, 2));
    } else if (buffers === 0) {
      v128.store(words + at, v128.load(latest));
      continue;
    }
    let red = weigh(luminance, tints);
    let green = weigh(luminance, tints + 4);
    let blue = weigh(luminance, tints + 8);
    for (let buffer = 0; buffer < buffers; buffer++) {
      const mean = v128.load(means + buffer * planeBytes + at);
      const tint = tints + 12 * (buffer + 1);
      red = f32x4.add(red, weigh(mean, tint));
      green = f32x4.add(green, weigh(mean, tint + 4));
      blue = f32x4.add(blue, weigh(mean, tint + 8));
    }
    latest = words + at;
    v128.store(latest, i32x4.splat(OPAQUE));
    storeChannel(latest, entriesOf(red, rounder));
    storeChannel(latest + 1, entriesOf(green, rounder));
    storeChannel(latest + 2, entriesOf(blue, rounder));
  }
}

export function tabulateLevels(drives: usize, rounder: f32, weight: f32, table: usize): void {
  for (let level: usize = 0; level < 256; level++) {
    const light = f32x4.mul(v128.load32_splat(drives + 4 * level), f32x4.splat(weight));
    store<u8>(table + level, load<u8>(i16x8.extract_lane_u(entriesOf(light, rounder), 0)));
  }
}

function lightOf(drive: v128, driveWeight: v128, mean: v128, meanWeight: v128): v128 {
  return f32x4.add(f32x4.mul(drive, driveWeight), f32x4.mul(mean, meanWeight));
}

/** `count` is a multiple of 4. `factors` is green's survival, drive weight and mean weight, and then blue's. */
export function developTwoMeans(
  drives: usize,
  rounder: f32,
  levels: usize,
  greenMeans: usize,
  blueMeans: usize,
  factors: usize,
  reds: usize,
  updatesMeans: bool,
  words: usize,
  count: i32,
): void {
  const greenSurvival = v128.load32_splat(factors);
  const greenDriveWeight = v128.load32_splat(factors, 4);
  const greenMeanWeight = v128.load32_splat(factors, 8);
  const blueSurvival = v128.load32_splat(factors, 12);
  const blueDriveWeight = v128.load32_splat(factors, 16);
  const blueMeanWeight = v128.load32_splat(factors, 20);
  for (let at: usize = 0; at < usize(4 * count); at += 16) {
    const greenDrive = driveOfGun(drives, levels + at, 1);
    const blueDrive = driveOfGun(drives, levels + at, 2);
    let greenMean = v128.load(greenMeans + at);
    let blueMean = v128.load(blueMeans + at);
    if (updatesMeans) {
      greenMean = nextMean(greenMean, greenDrive, greenSurvival);
      blueMean = nextMean(blueMean, blueDrive, blueSurvival);
      v128.store(greenMeans + at, greenMean);
      v128.store(blueMeans + at, blueMean);
    }
    const green = lightOf(greenDrive, greenDriveWeight, greenMean, greenMeanWeight);
    const blue = lightOf(blueDrive, blueDriveWeight, blueMean, blueMeanWeight);
    const blueEntries = i32x4.shl(entriesOf(blue, rounder), 16);
    v128.store(words + at, i16x8.shuffle(entriesOf(green, rounder), blueEntries, 0, 9, 2, 11, 4, 13, 6, 15));
  }
  encodePixels(levels, reds, words, count);
}

/** `greenEntry` and `blueEntry` are addresses in the encoding table. */
function pixelOf(redLevel: usize, greenEntry: usize, blueEntry: usize, reds: usize): i32 {
  const red = i32(load<u8>(reds + redLevel));
  return OPAQUE | red | (i32(load<u8>(greenEntry)) << 8) | (i32(load<u8>(blueEntry)) << 16);
}

/**
 * Each word has the addresses of green's and of blue's entry, and becomes a pixel. As a loop of its own this is a fifth
 * quicker than as part of the one before, because the processor can overlap more turns of two short loops.
 * It only looks up bytes, which is quicker without SIMD.
 */
function encodePixels(levels: usize, reds: usize, words: usize, count: i32): void {
  for (const end = words + 4 * count; words < end; words += 16, levels += 16) {
    store<i32>(words, pixelOf(load<u8>(levels, 2), load<u16>(words), load<u16>(words, 2), reds));
    store<i32>(words, pixelOf(load<u8>(levels, 6), load<u16>(words, 4), load<u16>(words, 6), reds), 4);
    store<i32>(words, pixelOf(load<u8>(levels, 10), load<u16>(words, 8), load<u16>(words, 10), reds), 8);
    store<i32>(words, pixelOf(load<u8>(levels, 14), load<u16>(words, 12), load<u16>(words, 14), reds), 12);
  }
}
