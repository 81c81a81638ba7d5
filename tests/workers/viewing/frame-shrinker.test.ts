import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blankPicture, wordOf, wordsOf } from '../../../hardware/common/picture.ts';
import { FrameShrinker } from '../../../workers/viewing/frame-shrinker.ts';
import { withPlainTwins } from '../../support/kernels.ts';
import { seeded } from '../../support/machines.ts';
import { COLOUR_MASKS, largestDifference, randomPicture } from './pictures.ts';

function shrunk(picture, width, height) {
  const result = blankPicture(width, height);
  new FrameShrinker(picture, result).shrink(picture, result);
  return result;
}

it('gives its twin’s picture within one level, in flat areas and in noise', () => {
  const side = fc.integer({ min: 1, max: 60 });
  const look = fc.record({ longestRun: fc.constantFrom(1, 300), mask: fc.constantFrom(...COLOUR_MASKS) });
  fc.assert(
    fc.property(side, side, side, side, fc.nat(1e6), look, (width, height, wider, taller, seed, options) => {
      const picture = randomPicture(width + wider, height + taller, seed, options);
      const plain = withPlainTwins(() => shrunk(picture, width, height));
      expect(largestDifference(shrunk(picture, width, height), plain)).toBeLessThanOrEqual(1);
    }),
    seeded(),
  );
});

it('keeps every level of a flat colour exactly', () => {
  const [picture, result] = [blankPicture(37, 23), blankPicture(11, 20)];
  const shrinker = new FrameShrinker(picture, result);
  for (let level = 0; level < 256; level++) {
    const word = wordOf((level << 16) | ((255 - level) << 8) | (level ^ 0x55));
    wordsOf(picture).fill(word);
    shrinker.shrink(picture, result);
    expect(new Set(wordsOf(result))).toEqual(new Set([word]));
  }
});

it('keeps the light of fine detail: a chequerboard becomes level 188, which is half of white', () => {
  const picture = blankPicture(16, 12);
  wordsOf(picture).set(wordsOf(picture).map((_, at) => wordOf((at + (at >> 4)) % 2 ? 0xffffff : 0)));
  expect(Math.abs(shrunk(picture, 8, 6).rgba[0] - 188)).toBeLessThanOrEqual(1);
});
