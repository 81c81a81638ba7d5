/** Each threshold of WCAG 2.2's definition, from both sides: just over it is held, and just under it is untouched. */
import { describe, expect, test } from 'vitest';
import { grey, isOn, isUnchanged, limited, record, SHOWN_PX, WHITE } from '../recordings.ts';
import { stateOf, worstFlashingShare } from '../wcag.ts';

const between =
  (one, other, rate = 10) =>
  (_x, _y, t) =>
    isOn(t, rate) ? one : other;
/** A patch of so many of the recording's pixels. The field is 40 × 30 of them. */
const patch =
  (columns, rows, left = 20, top = 15) =>
  (x, y, t) => {
    const [column, row] = [Math.round(80 * x) - left, Math.round(60 * y) - top];
    return column >= 0 && column < columns && row >= 0 && row < rows && isOn(t, 10) ? WHITE : 0;
  };
const both = (one, other) => (x, y, t) => one(x, y, t) | other(x, y, t);
const recorded = (colourAt) => record(colourAt, { seconds: 3, width: 80, height: 60, stepMs: () => 20 });
const distance = (one, other) => Math.hypot(stateOf(one).u - stateOf(other).u, stateOf(one).v - stateOf(other).v);

const DARK_RED = 0x440000;
const [BARELY_SATURATED, NOT_SATURATED] = [0x601e1e, 0x602424];
const [FAR_FROM_RED, NEAR_TO_RED] = [0x442f2f, 0x442727];
const BLUE = 0x000060;

test('the checker puts the primaries and white where CIE 1976 has them', () => {
  const places = [0xff0000, 0x00ff00, 0x0000ff, WHITE].map(stateOf).map(({ u, v }) => [u.toFixed(3), v.toFixed(3)]);
  expect(places.flat().map(Number)).toEqual([0.451, 0.523, 0.125, 0.563, 0.175, 0.158, 0.198, 0.468]);
});

test('the colours below lie where their cases say', () => {
  const lights = [92, 86, 229, 233].map((level) => stateOf(grey(level)).luminance.toFixed(3));
  expect(lights).toEqual(['0.107', '0.093', '0.784', '0.815']);
  expect([BARELY_SATURATED, NOT_SATURATED].map((colour) => stateOf(colour).redShare.toFixed(2))).toEqual([
    '0.82',
    '0.77',
  ]);
  expect([FAR_FROM_RED, NEAR_TO_RED].map((colour) => distance(DARK_RED, colour).toFixed(2))).toEqual(['0.22', '0.19']);
});

describe.each([
  ['the area: 28 % of a field, and 17 %', patch(21, 16), patch(17, 12)],
  ['the area, in a corner: 26 %, and 17 %', patch(21, 15, 59, 45), patch(17, 12, 63, 48)],
  [
    'the field’s width: two patches of 15 % within it, and beyond it',
    both(patch(6, 30, 10), patch(6, 30, 44)),
    both(patch(6, 30, 10), patch(6, 30, 50)),
  ],
  [
    'the field’s height: two patches of 17 % within it, and beyond it',
    both(patch(40, 5, 20, 10), patch(40, 5, 20, 35)),
    both(patch(40, 5, 20, 10), patch(40, 5, 20, 40)),
  ],
  ['the rate: 3.2 flashes a second, and 2.7', between(WHITE, 0, 3.2), between(WHITE, 0, 2.7)],
  ['the change of luminance: 0.107, and 0.093', between(grey(92), 0), between(grey(86), 0)],
  ['the darker state: 0.784, and 0.815', between(WHITE, grey(229)), between(WHITE, grey(233))],
  ['red’s share: 0.82, and 0.77', between(BARELY_SATURATED, BLUE), between(NOT_SATURATED, BLUE)],
  ['the step in u′v′: 0.22, and 0.19', between(DARK_RED, FAR_FROM_RED), between(DARK_RED, NEAR_TO_RED)],
  ['the hue: dark red against blue, and dark green against it', between(DARK_RED, BLUE), between(0x004400, BLUE)],
  ['black: dark red against it, and against a darker red', between(DARK_RED, 0), between(DARK_RED, 0x100000)],
])('%s', (_name, over, under) => {
  test('the first is not delivered', () => {
    const input = recorded(over);
    expect(worstFlashingShare(input, SHOWN_PX)).toBeGreaterThan(0.25);
    expect(worstFlashingShare(limited(input), SHOWN_PX)).toBe(0);
  });

  test('the second is untouched', () => {
    const input = recorded(under);
    expect(worstFlashingShare(input, SHOWN_PX)).toBeLessThanOrEqual(0.25);
    expect(limited(input).every((frame, index) => isUnchanged(frame, input[index]))).toBe(true);
  });
});

test('flashes that come a little apart count as one area', () => {
  const later = (colourAt) => (x, y, t) => colourAt(x, y, t + 0.08);
  const input = recorded(both(patch(6, 30, 10), later(patch(6, 30, 20))));
  expect(worstFlashingShare(input, SHOWN_PX, 50)).toBeGreaterThan(0.25);
  expect(worstFlashingShare(limited(input), SHOWN_PX, 50)).toBeLessThanOrEqual(0.25);
});

test('a bright flicker is not excused where the glass will shade it', () => {
  const shade = ({ wallMs, picture }) => ({
    wallMs,
    picture: { ...picture, rgba: picture.rgba.map((level) => 0.93 * level) },
  });
  const input = recorded(between(WHITE, grey(233)));
  expect(worstFlashingShare(input.map(shade), SHOWN_PX)).toBeGreaterThan(0.25);
  expect(worstFlashingShare(limited(input, SHOWN_PX, true).map(shade), SHOWN_PX)).toBe(0);
});

test.each([
  ['seven changes that only just fit in a second', 163],
  ['a burst, where the fade to the mean would be a seventh change', 20],
])('the count: %s', (_name, stepMs) => {
  const alternating = (_x, _y, t) => (Math.round((1000 * t) / stepMs) % 2 === 1 ? WHITE : 0);
  const input = record(alternating, { seconds: 2, stepMs: () => stepMs });
  expect(worstFlashingShare(input, SHOWN_PX)).toBe(1);
  expect(worstFlashingShare(limited(input), SHOWN_PX)).toBe(0);
});
