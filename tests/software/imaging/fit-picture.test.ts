import fc from 'fast-check';
import { applyPaletteSync, buildPaletteSync, utils } from 'image-q';
import { describe, expect, test } from 'vitest';
import { DITHERS, DirectMapper } from '../../../hardware/memory/colour-mappers.ts';
import { NearestColour } from '../../../hardware/memory/nearest-colour.ts';
import { defaultPalette } from '../../../hardware/memory/palettes.ts';
import { fitPicture } from '../../../software/imaging/fit-picture.ts';
import { BUILT_IN_PICTURES, builtInPicture } from '../../../software/imaging/pictures/built-in.ts';
import { shrink } from '../../../software/imaging/shrink.ts';
import { colourAt, pictureOf } from '../../formats/picture-samples.ts';

const guns = (colour) => [colour >> 16, (colour >> 8) & 255, colour & 255];
const distance = (a, b) => guns(a).reduce((sum, level, gun) => sum + (level - guns(b)[gun]) ** 2, 0);
const fit = (picture, target) =>
  fitPicture(picture, {
    width: picture.width,
    height: picture.height,
    planes: 8,
    lutBits: 8,
    dither: 'none',
    ...target,
  });
const shown = ({ values, palette }) => Array.from(values, (value) => palette[value]);
const meanGuns = (colours) =>
  [0, 1, 2].map((gun) => colours.reduce((sum, colour) => sum + guns(colour)[gun], 0) / colours.length);
const meanError = (picture, colours) =>
  colours.reduce((sum, colour, at) => sum + distance(colour, colourAt(picture, at, 0)), 0) / colours.length;

const dusk = builtInPicture('dusk', { width: 96, height: 72 }, 4 / 3);

test('the nearest entry is the one that trying them all finds', () => {
  const colour = fc.oneof(
    fc.nat(0xffffff),
    fc.nat(0xffffff).map((any) => any & 0x0f0f0f),
  );
  const holds = (palette, colours) => {
    const search = new NearestColour(palette);
    return colours.every((wanted) => {
      const distances = palette.map((entry) => distance(entry, wanted));
      return search.indexOf(...guns(wanted)) === distances.indexOf(Math.min(...distances));
    });
  };
  const palettes = fc.array(colour, { minLength: 1, maxLength: 300, size: 'max' });
  fc.assert(fc.property(palettes, fc.array(colour, { minLength: 100 }), holds), { seed: 1, numRuns: 40 });
});

describe('dither', () => {
  test('ordered dither lights the cells of the Bayer matrix in turn', () => {
    const { values } = fit(
      pictureOf(4, 4, () => 0x404040),
      { planes: 1, palette: [0, 0xffffff], dither: 'ordered' },
    );
    expect([...values]).toEqual([0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 1, 0, 1, 0]);
  });

  test('Floyd–Steinberg gives what the sums on paper give', () => {
    // Grey 96: the top row meets 96, 138 and 45, and the second 104, 119 and 155.
    const target = { planes: 1, palette: [0, 0xffffff], dither: 'floyd-steinberg' };
    expect([
      ...fit(
        pictureOf(3, 2, () => 0x606060),
        target,
      ).values,
    ]).toEqual([0, 1, 0, 0, 0, 1]);
  });

  test.each(['ordered', 'floyd-steinberg'])(
    '%s keeps the mean colour through a table and in direct colour',
    (dither) => {
      for (const colour of [0x7a4020, 0x1dc4e6, 0x646464]) {
        const flat = pictureOf(64, 64, () => colour);
        const direct = new DirectMapper(15);
        const results = [
          [8, shown(fit(flat, { planes: 3, palette: defaultPalette(3), dither }))],
          [4, shown(fit(flat, { palette: defaultPalette(8), dither }))],
          [4, shown(fit(flat, { lutBits: 2, dither }))],
          [1, Array.from(fit(flat, { planes: 15, dither }).values, (value) => direct.colourOf(value))],
        ];
        for (const [tolerance, colours] of results) {
          const errors = meanGuns(colours).map((mean, gun) => Math.abs(mean - guns(colour)[gun]));
          expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance + 2);
        }
      }
    },
  );

  test('direct colour is 5-5-5, 5-6-5 and 8-8-8, red highest', () => {
    const orange = pictureOf(1, 1, () => 0xff8408);
    expect([15, 16, 24].map((planes) => fit(orange, { planes }).values[0])).toEqual([
      0b11111_10000_00001, 0b11111_100001_00001, 0xff8408,
    ]);
  });
});

describe('the chosen table', () => {
  test.each(DITHERS)('fits the planes and the width, with dither %s', (dither) => {
    for (const [planes, lutBits] of [
      [1, 8],
      [2, 1],
      [3, 1],
      [5, 2],
      [6, 2],
      [8, 4],
      [12, 8],
    ]) {
      const { values, palette } = fit(dusk, { planes, lutBits, dither, width: 100 });
      const top = 2 ** lutBits - 1;
      const levels = Array.from({ length: top + 1 }, (_, step) => Math.round((255 * step) / top));
      expect(palette.length).toBeLessThanOrEqual(2 ** planes);
      expect(values.every((value) => value < palette.length)).toBe(true);
      expect(palette.flatMap(guns).every((level) => levels.includes(level))).toBe(true);
      expect([values[0], palette[0]]).toEqual([0, 0]);
    }
  });

  test('each added plane lowers the error', () => {
    const errors = [1, 2, 3, 4, 6, 8, 10].map((planes) => meanError(dusk, shown(fit(dusk, { planes }))));
    for (let i = 1; i < errors.length; i++) expect(errors[i]).toBeLessThan(errors[i - 1]);
  });

  test("its error is close to that of image-q's Wu quantizer", () => {
    const points = utils.PointContainer.fromUint8Array(dusk.rgba, dusk.width, dusk.height);
    const options = { colorDistanceFormula: 'euclidean', paletteQuantization: 'wuquant', imageQuantization: 'nearest' };
    const rgba = applyPaletteSync(
      points,
      buildPaletteSync([points], { ...options, colors: 64 }),
      options,
    ).toUint8Array();
    const theirs = Array.from({ length: rgba.length / 4 }, (_, at) => colourAt({ width: 0, rgba }, at, 0));
    expect(meanError(dusk, shown(fit(dusk, { planes: 6 })))).toBeLessThan(1.15 * meanError(dusk, theirs));
  });

  test.each(DITHERS)('a picture of few enough colours is exact, with dither %s', (dither) => {
    const colours = [0x123456, 0x123457, 0xfedcba, 0x00ff00];
    expect(
      shown(
        fit(
          pictureOf(4, 1, (x) => colours[x]),
          { planes: 2, dither },
        ),
      ),
    ).toEqual(colours);
  });

  test('a grey table shows green lighter than blue', () => {
    const picture = pictureOf(2, 1, (x) => [0x00ff00, 0x0000ff][x]);
    expect([...fit(picture, { palette: [0, 0xffffff] }).values]).toEqual([1, 0]);
  });
});

describe('an indexed picture', () => {
  const palette = [0xff0000, 0x202020, 0x0000ff, 0xff0000];
  const indexed = (...indices) => ({
    ...pictureOf(indices.length, 1, (x) => palette[indices[x]]),
    indexed: { palette, indices: Uint8Array.from(indices) },
  });

  test.each([
    ['a spare entry', indexed(3, 0, 1, 2), 3, [4, 3, 0, 1, 2, 4], [...palette, 0]],
    ['an unused entry', indexed(3, 0, 1, 1), 2, [2, 3, 0, 1, 1, 2], palette.with(2, 0)],
    ['its darkest entry', indexed(3, 0, 1, 2), 2, [1, 3, 0, 1, 2, 1], palette],
  ])('keeps its palette and indices, with %s for the border', (_, picture, planes, values, table) => {
    expect(fit(picture, { planes, width: 6 })).toEqual({ values: Uint32Array.from(values), palette: table });
  });

  test('is mapped afresh to a given palette', () => {
    expect([...fit(indexed(0, 2), { palette: [0x0000aa, 0xaa0000] }).values]).toEqual([1, 0]);
  });
});

describe('size', () => {
  test('a wide picture is shrunk to fit and centred', () => {
    const { values } = fit(
      pictureOf(30, 10, () => 0xffffff),
      { planes: 1, width: 3, height: 3 },
    );
    expect([...values]).toEqual([0, 0, 0, 1, 1, 1, 0, 0, 0]);
  });

  test('shrinking keeps the light: a fine chequer becomes sRGB 188, and a flat colour stays', () => {
    expect(
      colourAt(
        shrink(
          pictureOf(8, 8, (x, y) => ((x + y) % 2) * 0xffffff),
          { width: 2, height: 2 },
        ),
        1,
        1,
      ),
    ).toBe(0xbcbcbc);
    const flat = (width, height) => pictureOf(width, height, () => 0x01c8ff);
    expect(shrink(flat(37, 23), { width: 11, height: 22 })).toEqual(flat(11, 22));
  });
});

test.each(BUILT_IN_PICTURES)('%s has more colours than the largest table', (name) => {
  const { values } = fit(builtInPicture(name, { width: 320, height: 200 }, 4 / 3), { planes: 24 });
  expect(new Set(values).size).toBeGreaterThan(4096);
});
