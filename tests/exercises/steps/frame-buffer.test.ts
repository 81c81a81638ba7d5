// Holds the stepping forms and the frame buffer's fast loops to the same pixels.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LINE_ALGORITHM_NAMES } from '../../../hardware/bus/commands.ts';
import { snapshot } from '../../../hardware/common/snapshot.ts';
import { drawn, litPixels, machineFor, pixelAt, seeded } from '../../support/machines.ts';
import { sorted, worked } from './worked.ts';

const SMALL = { mode: '320x200@70' };
const onScreen = (pixels) => sorted(pixels.filter(([x, y]) => x >= 0 && y >= 0 && x < 320 && y < 200));
const pixelsOf = (program) => litPixels(drawn(program, SMALL));
const between = (min, max) => fc.integer({ min, max });
const anywhere = fc.oneof(fc.tuple(between(-80, 400), between(-80, 280)), fc.tuple(between(-6, 10), between(-6, 10)));
const vertices = (point) => fc.array(point, { minLength: 3, maxLength: 7 }).map((points) => points.flat());

test.each(['bresenham', 'midpoint', 'dda', 'direct'])('LINE by %s', (algorithm) => {
  const property = fc.property(anywhere, anywhere, (from, to) => {
    const { pixels } = worked('line', [...from, ...to], { algorithm, start: 'left' });
    expect(pixelsOf(`ALGORITHM ${algorithm}\nOP XOR\nLINE ${from}, ${to}`)).toEqual(onScreen(pixels));
  });
  fc.assert(property, seeded(80));
});

test("LINE by Wu gives each pixel its share of the ink's light", () => {
  const light = (level) => (level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4);
  const property = fc.property(anywhere, anywhere, (from, to) => {
    const machine = drawn(`ALGORITHM WU\nLINE ${from}, ${to}`, { ...SMALL, planes: 24 });
    const { steps, frame } = worked('line', [...from, ...to], { algorithm: 'wu', start: 'left' });
    const shades = [{ pixel: frame.from, intensity: 1 }, ...steps.flatMap((step) => step.shades)];
    const lit = shades.filter(({ pixel, intensity }) => intensity > 0 && machine.frameBuffer.contains(...pixel));
    const errors = lit.map(({ pixel, intensity }) => Math.abs(light(pixelAt(machine, ...pixel) & 255) - intensity));
    expect(litPixels(machine)).toEqual(sorted(lit.map(({ pixel }) => pixel)));
    expect(Math.max(0, ...errors)).toBeLessThan(0.005);
  });
  fc.assert(property, seeded(40));
});

test.each(['bresenham', 'midpoint'])('CIRCLE and the %s circle', (algorithm) => {
  const property = fc.property(anywhere, between(0, 150), (centre, radius) => {
    const { pixels } = worked('circle', [...centre, radius], { algorithm });
    expect(pixelsOf(`OP XOR\nCIRCLE ${centre}, ${radius}`)).toEqual(onScreen(pixels));
  });
  fc.assert(property, seeded(40));
});

test('ELLIPSE', () => {
  const property = fc.property(anywhere, between(0, 90), between(0, 90), (centre, ...radii) => {
    const { pixels } = worked('ellipse', [...centre, ...radii]);
    expect(pixelsOf(`OP XOR\nELLIPSE ${centre}, ${radii}`)).toEqual(onScreen(pixels));
  });
  fc.assert(property, seeded(40));
});

test('FILLPOLY', () => {
  const property = fc.property(vertices(fc.tuple(between(-10, 40), between(-10, 40))), (numbers) => {
    expect(pixelsOf(`OP XOR\nFILLPOLY ${numbers}`)).toEqual(onScreen(worked('polygon', numbers).pixels));
  });
  fc.assert(property, seeded(60));
});

test('POLY and FLOOD', () => {
  const point = fc.tuple(between(2, 30), between(2, 30));
  const property = fc.property(point, vertices(point), (seed, numbers) => {
    const { pixels, outline, screen } = worked('flood', [...seed, ...numbers]);
    fc.pre(pixels.length > 0 && pixels.every(([x]) => x > screen.left));
    expect(pixelsOf(`POLY ${numbers}\nCOLOR RED\nFLOOD ${seed}`)).toEqual(sorted([...outline, ...pixels]));
  });
  fc.assert(property, seeded(30));
});

describe('the line algorithms on the machine', () => {
  test.each(LINE_ALGORITHM_NAMES)('%s draws only the visible part of a vast line', (algorithm) => {
    const vast = pixelsOf(`ALGORITHM ${algorithm}\nLINE -999999999, -333333333, 999999999, 333333333`);
    expect(vast).toEqual(pixelsOf(`ALGORITHM ${algorithm}\nLINE -3, -1, 333, 111`));
    expect(vast.length).toBeGreaterThanOrEqual(320);
  });

  test.each([
    ['bresenham', 4],
    ['midpoint', 4],
    ['dda', 1 + 8 + 8],
    ['direct', 1 + 16 + 8 + 8],
    ['wu', 2 + 3 * 8 + 8],
  ])('a step of %s takes %i ticks, four to a pixel write', (lineAlgorithm, ticks) => {
    const machine = machineFor('LINE 0, 0, 600, 0', { lineAlgorithm, pixelWriteNs: 200_000 });
    machine.advance(10e6);
    const before = machine.frameBuffer.writes;
    // Six frames of 800 × 525 dots, in which the video has the memory for 480 back porches of 48 dots.
    const dotNs = 1e3 / 25.175;
    machine.advance(Math.round(6 * 800 * 525 * dotNs));
    const due = (6 * (800 * 525 - 480 * 48) * dotNs) / (ticks * 50_000);
    expect(Math.abs(machine.frameBuffer.writes - before - due)).toBeLessThan(1);
  });

  test('a snapshot taken in the middle of a Wu line finishes the same picture', () => {
    const machine = machineFor('ALGORITHM WU\nLINE 0, 0, 300, 77', { ...SMALL, planes: 24 });
    machine.advance(20_000);
    const copy = snapshot(machine);
    expect(copy.frameBuffer.writes).toBeGreaterThan(0);
    expect(copy.frameBuffer.writes).toBeLessThan(500);
    for (const running of [machine, copy]) running.advance(1e6);
    expect(Buffer.from(copy.frameBuffer.drawn.buffer).equals(Buffer.from(machine.frameBuffer.drawn.buffer))).toBe(true);
  });
});
