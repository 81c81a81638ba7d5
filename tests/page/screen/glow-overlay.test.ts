import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blankPicture, wordOf, wordsOf } from '../../../hardware/common/picture.ts';
import { GlowOverlay } from '../../../src/page/screen/glow-overlay.ts';
import { withPlainTwins } from '../../support/kernels.ts';
import { seeded } from '../../support/machines.ts';
import { largestDifference, randomPicture } from '../../workers/viewing/pictures.ts';

function laid(picture, glow) {
  const overlay = new GlowOverlay(picture, glow);
  overlay.lay(picture, glow);
  return overlay.result;
}

it('gives its twin’s picture within one level', () => {
  const side = fc.integer({ min: 1, max: 30 });
  const property = fc.property(side, side, side, side, fc.nat(1e6), (width, height, columns, rows, seed) => {
    const [picture, glow] = [randomPicture(width, height, seed), randomPicture(columns, rows, seed + 5000)];
    const plain = withPlainTwins(() => laid(picture, glow));
    expect(largestDifference(laid(picture, glow), plain)).toBeLessThanOrEqual(1);
  });
  fc.assert(property, seeded());
});

it('blends between the centres of cells, and keeps the brighter of the picture and the glow', () => {
  const [picture, glow] = [blankPicture(8, 1), blankPicture(2, 1)];
  wordsOf(picture).fill(wordOf(0x140000));
  wordsOf(glow).set([wordOf(0), wordOf(0x500000)]);
  const reds = laid(picture, glow).rgba.filter((_, at) => at % 4 === 0);
  expect([...reds]).toEqual([20, 20, 20, 30, 50, 70, 80, 80]);
});
