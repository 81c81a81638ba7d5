import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blankPicture, wordOf, wordsOf } from '../../../hardware/common/picture.ts';
import { Glow } from '../../../workers/viewing/glow.ts';
import { withPlainTwins } from '../../support/kernels.ts';
import { seeded } from '../../support/machines.ts';
import { largestDifference, randomPicture } from './pictures.ts';

const glowOf = (picture, gain, ceiling) => new Glow(picture).of(picture, gain, ceiling);

const SIZES = [
  [16, 12],
  [640, 480],
  [1024, 768],
  [8, 4096],
  [4096, 8],
  [500, 4096],
  [4096, 2160],
];

it.each(SIZES)('an even %ix%i picture glows evenly, in its own colour under the ceiling', (width, height) => {
  const picture = blankPicture(width, height);
  wordsOf(picture).fill(wordOf(0xff8040));
  const glow = glowOf(picture, 0.5, 100);
  const levels = [255, 128, 64].map((level) => Math.round((100 * level) / 2 / (100 + level / 2)));
  expect(new Set(wordsOf(glow)).size).toBe(1);
  expect([...glow.rgba.subarray(0, 4)]).toEqual([...levels, 255]);
});

it('no upright or level line is missed, and its glow is brightest over it', () => {
  for (let place = 300; place < 322; place++) {
    const [upright, level] = [blankPicture(1024, 768), blankPicture(1024, 768)];
    for (let y = 0; y < 768; y++) wordsOf(upright)[y * 1024 + place] = -1;
    wordsOf(level).fill(-1, place * 1024, (place + 1) * 1024);
    const cell = Math.floor((place * 96) / 1024);
    const redAt = (picture, column, row) => glowOf(picture, 4, 200).rgba[4 * (row * 96 + column)];
    expect(redAt(upright, cell, 40)).toBeGreaterThan(2 * redAt(upright, cell + 4, 40));
    expect(redAt(level, 40, cell)).toBeGreaterThan(2 * redAt(level, 40, cell + 4));
  }
});

it('the kernels give their twins’ glow within one level', () => {
  const side = fc.integer({ min: 1, max: 400 });
  const property = fc.property(side, side, fc.nat(1e6), fc.constantFrom(1, 3000), (width, height, seed, longestRun) => {
    const picture = randomPicture(width, height, seed, { longestRun });
    const plain = withPlainTwins(() => glowOf(picture, 0.9, 200));
    expect(largestDifference(glowOf(picture, 0.9, 200), plain)).toBeLessThanOrEqual(1);
  });
  fc.assert(property, seeded(30));
});
