/** Holds the SVG reader to Chromium's own picture. All the drawings share one page and one screenshot. */
import { chromium } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import { readSvg } from '../../src/formats/svg/read-svg.ts';
import { chromiumPictures, differingPixels, ourPicture, silhouetteOf } from '../formats/svg/comparison.ts';
import { EXACT, FAULTS, TEXT, WARNED } from '../formats/svg/drawings.ts';
import { findBrowser } from './find-browser.ts';

const PICTURE = { width: 200, height: 200 };
const MARGIN = 4;
const SCREEN = { width: PICTURE.width + 2 * MARGIN, height: PICTURE.height + 2 * MARGIN };

/** An edge may be 2 pixels out, as a circle's centre and radius are rounded. A few pixels may differ at sharp tips. */
const SHAPE_TOLERANCE = { reach: 2, pixels: 20 };
/** The stroke characters have other forms than any font, so a letter need only be within half its height. */
const TEXT_TOLERANCE = { reach: 7, pixels: 50 };

const references = new Map();

beforeAll(async () => {
  const drawings = [EXACT, TEXT, WARNED].flatMap(Object.values).concat(Object.values(FAULTS).map(([text]) => text));
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    const pictures = await chromiumPictures(await browser.newPage(), drawings, PICTURE);
    for (const [index, text] of drawings.entries()) references.set(text, pictures[index]);
  } finally {
    await browser.close();
  }
});

function read(text) {
  const { program, leftOut } = readSvg(text, SCREEN);
  return { picture: ourPicture(program, PICTURE, MARGIN), leftOut };
}

const differenceFrom = (text, picture) => differingPixels(picture, references.get(text), SHAPE_TOLERANCE.reach);

function expectExact(text) {
  const { picture, leftOut } = read(text);
  expect(differenceFrom(text, picture)).toBeLessThanOrEqual(SHAPE_TOLERANCE.pixels);
  expect(leftOut).toEqual([]);
}

test.each(Object.entries(EXACT))('draws as Chromium does, with no warning: %s', (_, text) => expectExact(text));

test.each(Object.entries(FAULTS))('draws %s as Chromium does, and the fault would be detected', (_, fault) => {
  const [text, right, wrong] = fault;
  expectExact(text);
  expect(differenceFrom(text, read(text.replace(right, wrong)).picture)).toBeGreaterThan(20 * SHAPE_TOLERANCE.pixels);
});

function misplacedPixels(text, picture) {
  return differingPixels(silhouetteOf(picture), silhouetteOf(references.get(text)), TEXT_TOLERANCE.reach);
}

test.each(Object.entries(TEXT))('puts letters where Chromium does: %s', (_, text) => {
  const { picture, leftOut } = read(text);
  expect(misplacedPixels(text, picture)).toBeLessThanOrEqual(TEXT_TOLERANCE.pixels);
  expect(leftOut).toEqual([expect.stringMatching(/^a font/)]);
});

test('letters that ignored their list of positions would be detected', () => {
  const text = TEXT['a position for each character'];
  expect(misplacedPixels(text, read(text.replace('6 46 86', '6')).picture)).toBeGreaterThan(TEXT_TOLERANCE.pixels);
});

test.each(Object.entries(WARNED))('warns of %s, which it does not draw as Chromium does', (warning, text) => {
  const { picture, leftOut } = read(text);
  expect(differenceFrom(text, picture)).toBeGreaterThan(SHAPE_TOLERANCE.pixels);
  expect(leftOut).toEqual([expect.stringContaining(warning)]);
});
