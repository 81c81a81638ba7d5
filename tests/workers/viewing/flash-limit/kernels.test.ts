/** Each kernel of the flash limit against its plain twin. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { wordsOf } from '../../../../hardware/common/picture.ts';
import { FlashDetector } from '../../../../workers/viewing/flash-limit/flash-detector.ts';
import { GlassSampler } from '../../../../workers/viewing/flash-limit/flash-samples.ts';
import { FlickerForecast } from '../../../../workers/viewing/flash-limit/flicker-forecast.ts';
import { LevelMapper, levelsAtGain } from '../../../../workers/viewing/flash-limit/level-mapper.ts';
import { faderFor } from '../../../../workers/viewing/flash-limit/simd-fader.ts';
import { withPlainTwins } from '../../../support/kernels.ts';
import { seeded } from '../../../support/machines.ts';
import { COLOUR_MASKS, largestDifference, randomPicture } from '../pictures.ts';

const SHOWN = { width: 300, height: 225, isShaded: false };
const seeds = fc.nat(1e6);
const looks = fc.record({ longestRun: fc.constantFrom(1, 40), mask: fc.constantFrom(...COLOUR_MASKS) });
const glowFor = (seed) => randomPicture(8, 6, seed, { mask: 0x070707 });
const differing = (one, other) => one.filter((value, at) => value !== other[at]).length;
const marked = ({ flashedAtMs }) => flashedAtMs.filter(Number.isFinite).length;

it('the samples of a picture under its glow are the same', () => {
  const take = () => new GlassSampler(3).take(randomPicture(33, 21, 1), randomPicture(8, 6, 5000));
  expect(differing(take(), withPlainTwins(take))).toBe(0);
});

it.each(COLOUR_MASKS)('the detector marks the same samples at the same times, among the colours of mask %i', (mask) => {
  for (const isShaded of [false, true]) {
    const detectors = [new FlashDetector(), withPlainTwins(() => new FlashDetector())];
    const sampler = new GlassSampler(1);
    for (let frame = 0; frame < 40; frame++) {
      const samples = sampler.take(randomPicture(64, 48, 10_000 * frame, { mask, longestRun: 3 }));
      for (const detector of detectors) detector.follow(samples, frame * 70, { ...SHOWN, isShaded });
      expect(differing(detectors[0].area.flashedAtMs, detectors[1].area.flashedAtMs)).toBe(0);
    }
    expect(marked(detectors[0].area)).toBeGreaterThan(0);
  }
});

it('the forecast marks the same samples', () => {
  const forecasts = [new FlickerForecast(1), withPlainTwins(() => new FlickerForecast(1))];
  let total = 0;
  const property = fc.property(seeds, looks, fc.nat(100), fc.boolean(), (seed, look, percent, isRescaled) => {
    const picture = randomPicture(64, 48, seed, look);
    const flicker = { gains: [1.03, percent / 100], isRescaled };
    const [simd, plain] = forecasts.map((each) => each.forecast(picture, glowFor(seed), SHOWN, flicker, 5));
    expect(differing(simd.flashedAtMs, plain.flashedAtMs)).toBe(0);
    total += marked(simd);
  });
  fc.assert(property, seeded(30));
  expect(total).toBeGreaterThan(0);
});

it('dimming gives the same levels', () => {
  const mappers = [new LevelMapper(), withPlainTwins(() => new LevelMapper())];
  const property = fc.property(fc.integer({ min: 1, max: 9000 }), seeds, looks, (width, seed, look) => {
    const rows = mappers.map(() => wordsOf(randomPicture(width, 1, seed, look)));
    for (const [index, mapper] of mappers.entries()) mapper.map([rows[index]], levelsAtGain(0.4));
    expect(differing(...rows)).toBe(0);
  });
  fc.assert(property, seeded(30));
});

/** The pictures of two fades, each followed by the average. The second fade has a ripple. */
function faded(width, height, seed, look) {
  const fader = faderFor({ width, height });
  const pictureAt = (index) => randomPicture(width, height, seed + 20_000 * index, look);
  fader.fadeTo(pictureAt(0));
  return [1, 2].flatMap((fade) => {
    fader.fadeTo(pictureAt(fade));
    const pictures = [0, 1, 2, 3, 4].map(pictureAt);
    for (let step = 0; step < 4; step++) fader.show(pictures[step], 0.3, 0.31 * step, fade === 2);
    fader.takeAverage(pictures[4], 0.1);
    return pictures;
  });
}

it('the fader gives the same pictures within one level', () => {
  const side = fc.integer({ min: 1, max: 40 });
  const property = fc.property(side, side, seeds, looks, (...recording) => {
    const plain = withPlainTwins(() => faded(...recording));
    const differences = faded(...recording).map((picture, index) => largestDifference(picture, plain[index]));
    expect(Math.max(...differences)).toBeLessThanOrEqual(1);
  });
  // The example is large enough to take several batches.
  fc.assert(property, { ...seeded(40), endOnFailure: true, examples: [[91, 71, 1, { longestRun: 40 }]] });
});

it('the fader keeps the average and the fade of a flat area when detail comes into it', () => {
  const flat = (word) => {
    const picture = randomPicture(50, 9, 0);
    wordsOf(picture).fill(word);
    return picture;
  };
  const run = () => {
    const fader = faderFor({ width: 50, height: 9 });
    fader.fadeTo(flat(0xff2080c0));
    fader.fadeTo(flat(0xffe04010));
    const pictures = [flat(0xff30f070), flat(0xff808080), flat(0xff101010), flat(0xff000000)];
    wordsOf(pictures[1])[255] = 0xffffffff;
    for (let step = 0; step < 3; step++) fader.show(pictures[step], 0.5, 0.4 * step, true);
    fader.takeAverage(pictures[3], 0.1);
    return pictures;
  };
  const plain = withPlainTwins(run);
  expect(Math.max(...run().map((picture, index) => largestDifference(picture, plain[index])))).toBeLessThanOrEqual(1);
});
