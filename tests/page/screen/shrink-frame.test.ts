import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blankPicture, wordOf, wordsOf } from '../../../hardware/common/picture.ts';
import { randomAt } from '../../../hardware/common/random.ts';
import { shrink } from '../../../software/imaging/shrink.ts';
import { shrinkFrame } from '../../../src/page/screen/shrink-frame.ts';
import { seeded } from '../../support/machines.ts';

it('gives the plain form’s picture, in flat areas and in noise', () => {
  const side = fc.integer({ min: 1, max: 40 });
  fc.assert(
    fc.property(side, side, side, side, fc.constantFrom(0.03, 1), (width, height, wider, taller, speckled) => {
      const picture = blankPicture(width + wider, height + taller);
      const words = wordsOf(picture);
      for (let at = 0; at < words.length; at++)
        words[at] = wordOf(randomAt(at) < speckled ? 2 ** 24 * randomAt(-at) : 0xff4010);
      const plain = shrink(picture, { width, height }).rgba;
      const errors = shrinkFrame(picture, { width, height }).rgba.map((level, at) => Math.abs(level - plain[at]));
      // Shares are rounded to 1 in 512, which near black is a few levels.
      expect(Math.max(...errors)).toBeLessThanOrEqual(4);
    }),
    seeded(),
  );
});
