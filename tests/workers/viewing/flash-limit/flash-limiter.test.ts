import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomAt } from '../../../../hardware/common/random.ts';
import { faintDepthOf } from '../../../../workers/viewing/flash-limit/safe-stand-in.ts';
import { grey, isOn, isUnchanged, limited, record, SHOWN_PX, WHITE } from '../recordings.ts';
import { worstFlashingShare } from '../wcag.ts';

const trail = (rate) => (_x, y, t) => (t * rate < y ? 0 : grey(255 * Math.exp(-((t * rate - y) % 1))));

describe('holds WCAG 2.3.1 for', () => {
  test.each(
    Object.entries({
      'white at 3.6 Hz': (_x, _y, t) => (isOn(t, 3.6) ? WHITE : 0),
      'white at 15 Hz': (_x, _y, t) => (isOn(t, 15) ? WHITE : 0),
      'a faint flash': (_x, _y, t) => grey(isOn(t, 10) ? 91 : 0),
      'a dark red flash': (_x, _y, t) => (isOn(t, 8) ? 0x600000 : 0),
      'red against a grey of its luminance': (_x, _y, t) => (isOn(t, 8) ? 0xff0000 : grey(127)),
      'the faintest red against black': (_x, _y, t) => (isOn(t, 8) ? 0x020000 : 0),
      'a reversing chequerboard': (x, y, t) => (isOn(t + ((x * 32 + y * 24) % 2) / 12, 6) ? WHITE : 0),
      'a patch of three tenths of the field': (x, y, t) => (x < 0.31 && y < 0.25 && isOn(t, 10) ? WHITE : 0),
      'a rolling trail': trail(5),
      noise: (x, y, t) => (randomAt(x * 32 + y * 768 + Math.round(t * 60) * 768) * 2 ** 24) | 0,
      'bursts with rests': (_x, _y, t) => (t % 2.1 < 0.6 && isOn(t, 12) ? WHITE : 0),
      'a rising rate': (_x, _y, t) => (isOn(t, t) ? WHITE : 0),
    }),
  )('%s', (_name, colourAt) => {
    const input = record(colourAt, { seconds: 5, stepMs: () => 1000 / 40 });
    expect(worstFlashingShare(input, SHOWN_PX)).toBeGreaterThan(0.25);
    expect(worstFlashingShare(limited(input), SHOWN_PX)).toBeLessThanOrEqual(0.25);
  });

  test('random flashing at uneven times, with gaps', () => {
    const nearlyBlack = fc.nat(WHITE).map((colour) => colour & 0x0f0303);
    const colour = fc.oneof(fc.constantFrom(0, WHITE, 0xff0000, 0x00ff00), fc.nat(WHITE), nearlyBlack);
    const passage = fc.record({ a: colour, b: colour, rate: fc.integer({ min: 0, max: 60 }), roll: fc.nat(2) });
    const passages = fc.array(passage, { minLength: 8, maxLength: 8 });
    const property = fc.property(passages, fc.nat(1e6), fc.constantFrom(200, 682, 1400), (parts, seed, shownPx) => {
      const colourAt = (_x, y, t) => {
        const { a, b, rate, roll } = parts[Math.floor(t / 0.7)];
        return ((t * rate) / 3 + y * roll) % 1 < 0.5 ? a : b;
      };
      const stepMs = (frame) => (randomAt(seed + frame) < 0.02 ? 400 : 5 + 50 * randomAt(seed + frame));
      const output = limited(record(colourAt, { seconds: 5.5, stepMs }), shownPx);
      expect(worstFlashingShare(output, shownPx, 50)).toBeLessThanOrEqual(0.25);
    });
    fc.assert(property, { seed: 4, numRuns: 10 });
  });

  test('a picture that changes size with every flash', () => {
    const [small, large] = [record(() => 0, { width: 16, height: 12 }), record(() => WHITE)];
    const output = limited(small.map((frame, index) => (index % 4 < 2 ? frame : large[index])));
    const corner = output.map(({ wallMs, picture }) => ({
      wallMs,
      picture: { width: 1, height: 1, rgba: picture.rgba },
    }));
    expect(worstFlashingShare(corner, 341)).toBe(0);
  });
});

describe('leaves alone', () => {
  test.each(
    Object.entries({
      'a still picture': (x) => grey(255 * x),
      'a blink at 2.5 Hz': (_x, _y, t) => (isOn(t, 2.5) ? WHITE : 0),
      'a small fast blinker': (x, y, t) => (x < 0.15 && y < 0.15 && isOn(t, 10) ? WHITE : 0),
      'a bouncing ball': (x, y, t) => (Math.hypot(x - 0.5 - 0.4 * Math.sin(4 * t), y - 0.5) < 0.15 ? WHITE : 0),
      'a thin line that sweeps four times a second': (x, _y, t) => ((x + 4 * t) % 1 < 1 / 96 ? WHITE : 0),
      'the slow-motion trail': trail(2.4),
    }),
  )('%s', (_name, colourAt) => {
    const input = record(colourAt, { width: 96, height: 72, seconds: 3 });
    expect(limited(input).every((frame, index) => !frame.acting && isUnchanged(frame, input[index]))).toBe(true);
  });
});

test('while it acts, a faint flicker stays around the mean light; afterwards it lets go', () => {
  const input = record((_x, _y, t) => (t > 4 || isOn(t, 10) ? WHITE : 0), { seconds: 6 });
  const output = limited(input);
  const levels = output.slice(180, 240).map(({ picture }) => picture.rgba[0]);
  // Half of white's light is level 188.
  expect(Math.min(...levels)).toBeGreaterThan(170);
  expect(Math.max(...levels)).toBeLessThan(205);
  expect(Math.max(...levels) - Math.min(...levels)).toBeGreaterThan(8);
  expect(output[200]).toMatchObject({ acting: true, settling: true });
  expect(output.at(-1)).toMatchObject({ acting: false, settling: false });
  expect(isUnchanged(output.at(-1), input.at(-1))).toBe(true);
});

test('a stand-in is turned down to less than a flash, and deeper stays deeper', () => {
  const depths = [0.01, 0.03, 0.2, 0.6, 1].map(faintDepthOf);
  expect(depths[0]).toBe(0.01);
  expect(depths.every((depth, index) => depth > (depths[index - 1] ?? 0) && depth < 0.06)).toBe(true);
});
