/** Real GIFs, read back by another decoder and played round and round. */
import { decompressFrames, parseGIF } from 'gifuct-js';
import { expect, test } from 'vitest';
import { filmClip } from '../../../../workers/viewing/clips/clip.ts';
import { showing } from '../../../support/machines.ts';
import { worstFlashingShare } from '../wcag.ts';

/** A slide's whole width, on the screen that WCAG measures its field on. */
const SLIDE_PX = 1024;
/** One pixel in so many is checked, each way. It is odd, so that all the rows of the GIF's dither are. */
const STRIDE = 9;
const REFRESH_NS = 1e9 / 60;
const WHITE = 'FILLRECT 0, 0, WIDTH, HEIGHT';
const blinking = (one, other, frames) =>
  `COLOR 1\n${WHITE}\ntop: LUT 1, ${one}\nIF FRAME % ${2 * frames} < ${frames} THEN LUT 1, ${other}\nWAIT\nJMP top`;

function film(program, speed, durationNs, settings = {}) {
  const machine = showing(program, { mode: '32x24', refresh: 60, ...settings });
  const filming = filmClip([machine], { observer: 'eye', ghost: false, speed }, durationNs);
  const shares = [];
  for (let next = filming.next(); ; next = filming.next()) {
    if (next.done) return { ...next.value, shares, pictures: decode(next.value.gif) };
    shares.push(next.value);
  }
}

function decode(gif) {
  const frames = decompressFrames(parseGIF(gif.slice().buffer), false);
  const [width, height] = [frames[0].dims.width, frames[0].dims.height].map((side) => Math.floor(side / STRIDE));
  const rgba = new Uint8ClampedArray(4 * width * height);
  return frames.map(({ pixels, colorTable, transparentIndex, delay, dims }) => {
    for (let at = 0; at < width * height; at++) {
      const index = pixels[STRIDE * (Math.floor(at / width) * dims.width + (at % width))];
      if (index !== transparentIndex) rgba.set(colorTable[index], 4 * at);
    }
    return { delay, picture: { width, height, rgba: rgba.slice() } };
  });
}

function worstLooped(pictures) {
  const played = Array.from({ length: 2 * pictures.length + 50 }, (_, index) => {
    const { delay, picture } = pictures[index % pictures.length];
    return { wallMs: index * delay, picture };
  });
  return worstFlashingShare(played, SLIDE_PX, 80);
}

const greensOf = (pictures) => pictures.map(({ picture }) => picture.rgba[4 * (20 * picture.width + 20) + 1]);
const swingOf = (pictures) => Math.max(...greensOf(pictures)) - Math.min(...greensOf(pictures));

test.each([
  ['one refresh at a tenth of the speed', WHITE, 1 / 10, REFRESH_NS],
  ['one refresh at 1/18', WHITE, 1 / 18, REFRESH_NS],
  ['two refreshes at 1/12', WHITE, 1 / 12, 2 * REFRESH_NS],
  ['six refreshes at a tenth', WHITE, 1 / 10, 6 * REFRESH_NS],
  ['half a refresh, which flashes only by looping', WHITE, 1 / 25, REFRESH_NS / 2],
  ['the shortest clip of a blink', blinking('255, 255, 255', '0, 0, 0', 2), 1, 80e6],
  ['dark red against blue', blinking('68, 0, 0', '0, 0, 96', 6), 1, 12 * REFRESH_NS],
])('%s holds the limit across the seam, and says so', (_name, program, speed, durationNs) => {
  const { pictures, notice, shares } = film(program, speed, durationNs);
  expect(worstLooped(pictures)).toBeLessThanOrEqual(0.25);
  expect(notice).toMatch(/smoothed/);
  expect(pictures).toHaveLength(Math.round((25 * durationNs) / 1e9 / speed));
  // The picture is still there.
  expect(Math.max(...pictures[0].picture.rgba)).toBeGreaterThan(40);
  expect(shares).toEqual(shares.toSorted((one, other) => one - other));
});

test('a longer clip with two flashes at each end holds it too', () => {
  const program = `COLOR 1\n${WHITE}\ntop: t = FRAME % 96\non = 255 * (t % 10 < 5) * ((t < 26) + (t > 69))\nLUT 1, on, on, on\nWAIT\nJMP top`;
  const { pictures, notice } = film(program, 1, 96 * REFRESH_NS);
  expect(worstLooped(pictures)).toBeLessThanOrEqual(0.25);
  expect(notice).toMatch(/smoothed/);
});

test('a clip of two refreshes a second is left as it is', () => {
  const { pictures, notice } = film(WHITE, 1 / 30, REFRESH_NS);
  expect([notice, worstLooped(pictures)]).toEqual([null, 0]);
  expect(swingOf(pictures)).toBeGreaterThan(100);
});

test('a small patch may flash in a loop', () => {
  const { pictures, notice } = film('FILLRECT 8, 15, 10, 17', 1 / 10, REFRESH_NS);
  expect(notice).toBeNull();
  expect(worstLooped(pictures)).toBeGreaterThan(0.03);
  expect(worstLooped(pictures)).toBeLessThanOrEqual(0.25);
});
