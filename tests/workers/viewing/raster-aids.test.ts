import fc from 'fast-check';
import { expect, it } from 'vitest';
import { levelOfLight } from '../../../hardware/common/colour.ts';
import { blankPicture, OPAQUE, wordsOf } from '../../../hardware/common/picture.ts';
import { randomAt } from '../../../hardware/common/random.ts';
import { addRasterGhost } from '../../../workers/viewing/ghost.ts';
import { addTwitter } from '../../../workers/viewing/twitter.ts';
import { withPlainTwins } from '../../support/kernels.ts';
import { drawn, machineFor, seeded } from '../../support/machines.ts';

/** Noise, with a flat run in every 32 addresses. */
const noiseAt = (address, seed, count) => Math.floor(count * randomAt(seed + (address % 32 < 12 ? 0 : address)));

function noisyPicture(width, height, seed, mask = 0xffffff) {
  const picture = blankPicture(width, height);
  wordsOf(picture).set(wordsOf(picture).map((_, at) => OPAQUE | (noiseAt(at, seed, 2 ** 24) & mask)));
  return picture;
}

const largestGap = (one, other) => one.reduce((most, value, at) => Math.max(most, Math.abs(value - other[at])), 0);

it('the twitter kernel is within one level of its twin', () => {
  const dips = fc.tuple(...[0, 1].map(() => fc.double({ min: 0, max: 1, noNaN: true })));
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 1, max: 9 }), dips, (width, height, dips) => {
      const [fast, plain] = [0, 1].map(() => noisyPicture(width, height, width));
      addTwitter(fast, dips);
      withPlainTwins(() => addTwitter(plain, dips));
      expect(largestGap(fast.rgba, plain.rgba)).toBeLessThanOrEqual(1);
    }),
    seeded(60),
  );
});

it('twitter dims what a line has over the mean of its neighbours, by the dip of its field', () => {
  const picture = blankPicture(1, 6);
  wordsOf(picture).set([-1, OPAQUE, OPAQUE, -1, -1, -1]);
  addTwitter(picture, [0.25, 0.5]);
  const expected = [1 - 0.25, 0, 0, 1 - 0.5 / 2, 1, 1].map(levelOfLight);
  expect([...picture.rgba.filter((_, at) => at % 4 === 0)]).toEqual(expected);
});

it('the ghost kernel gives exactly its twin’s picture', () => {
  const settings = fc.record({
    planes: fc.constantFrom(1, 8, 12, 16, 24),
    hiddenPlanes: fc.constantFrom(0, 2),
    soloPlane: fc.constantFrom(null, null, 0),
  });
  fc.assert(
    fc.property(fc.constantFrom(64, 67), settings, fc.nat(1000), (width, settings, seed) => {
      const modeline = `0.1 ${width} 70 74 80 12 13 14 16`;
      const { display, frameBuffer } = machineFor('', { ...settings, modeline });
      frameBuffer.shown.set(frameBuffer.shown.map((_, at) => noiseAt(at, seed, 2 ** settings.planes)));
      const [fast, plain] = [0, 1].map(() => noisyPicture(width, 12, seed + 1, 0x3f3f3f));
      addRasterGhost(display, fast);
      withPlainTwins(() => addRasterGhost(display, plain));
      expect(largestGap(fast.rgba, plain.rgba)).toBe(0);
    }),
    seeded(30),
  );
});

it('the ghost of white is slate blue, in the place of its pixel', () => {
  const picture = noisyPicture(16, 12, 0, 0);
  addRasterGhost(drawn('COLOR 255, 255, 255\nPOINT 1, 11', { mode: '16x12' }).display, picture);
  expect([...picture.rgba.subarray(0, 12)]).toEqual([0, 0, 0, 255, 52, 66, 92, 255, 0, 0, 0, 255]);
});
