import { describe, expect, test } from 'vitest';
import { render, report } from '../../../src/library/index.ts';
import {
  BLANKING_BEGINS_NS,
  colourAt,
  coloursOf,
  FRAME_NS,
  lightOfLevel,
  lightsAt,
  litCount,
  MS,
  meanLightAt,
  ROUND_MODE,
  US,
  visitNs,
} from './measures.ts';

/** P39 is one exponential, which falls to a tenth in 150 ms. */
const TAU_NS = (150 * MS) / Math.LN10;

/** The light that an energy, deposited at one instant, gives between two others. */
function emitted(energy, atNs, fromNs, toNs) {
  const leftAt = (timeNs) => Math.exp(-Math.max(0, timeNs - atNs) / TAU_NS);
  return energy * (leftAt(fromNs) - leftAt(toNs));
}

/** The mean light over a window, of some visits that each deposit `energy`. */
const meanOfVisits = (visitsNs, energy, fromNs, toNs) =>
  visitsNs.reduce((sum, atNs) => sum + emitted(energy, atNs, fromNs, toNs), 0) / (toNs - fromNs);

describe('under a raster', () => {
  const P39 = { ...ROUND_MODE, phosphor: 'P39' };
  const THREE_FRAMES = 'POINT 10, 20\nWAIT\nWAIT\nWAIT\nCLEAR';
  const VISITS_NS = [0, 1, 2].map((frame) => frame * FRAME_NS + visitNs(10, 20) + US / 2);

  test('a probe gives the integral of the exponential, as it builds up and as it fades', () => {
    const stepNs = 1.7 * MS;
    lightsAt(THREE_FRAMES, P39, [10, 20], { toNs: 60 * stepNs, stepNs }).forEach((light, step) => {
      expect(light).toBeCloseTo(meanOfVisits(VISITS_NS, FRAME_NS, step * stepNs, (step + 1) * stepNs), 5);
    });
  });

  test('an exposure gives the same integral', () => {
    const green = (colourAt(render(THREE_FRAMES, P39, { atNs: 5 * MS, exposureNs: 40 * MS }), 10, 20) >> 8) & 255;
    const light = meanOfVisits(VISITS_NS, FRAME_NS, 5 * MS, 45 * MS);
    expect(light).toBeGreaterThan(lightOfLevel(green - 0.6));
    expect(light).toBeLessThan(lightOfLevel(green + 0.6));
  });

  test('the spot is one pixel, with no glow about it', () => {
    expect(litCount(render('POINT 10, 20', ROUND_MODE))).toBe(1);
  });

  test('the spot is lit for one dot’s time, so its light rises evenly through that dot', () => {
    const fromNs = visitNs(10, 20) - 250;
    const lights = lightsAt('POINT 10, 20', P39, [10, 20], { fromNs, toNs: fromNs + 1750, stepNs: 250 });
    const eighths = lights.map((light) => Number(((8 * light) / (FRAME_NS / TAU_NS)).toFixed(2)));
    expect(eighths).toEqual([0, 1, 3, 5, 7, 8, 8]);
  });

  test('an even picture is measured without scan lines or a mask', () => {
    const picture = render('COLOR 90, 140, 200\nFILLRECT 0, 0, 63, 47', { ...ROUND_MODE, planes: 24 });
    expect(new Set(coloursOf(picture))).toEqual(new Set([0x5a8cc8]));
  });

  describe.each(['P22', 'P4', 'P1', 'P7'])('a steady white pixel of %s averages 1', (phosphor) => {
    test.each([10, 50, 200])('at %i Hz', (refresh) => {
      const light = meanLightAt('POINT 10, 20', { ...ROUND_MODE, phosphor, refresh }, [10, 20], 3000 * MS, 3100 * MS);
      expect(light).toBeCloseTo(1, 4);
    });
  });

  test.each([
    ['green', 0x00ff00, 'P31'],
    ['blue', 0x0000ff, 'P11'],
  ])('P22’s %s builds up and fades as its own phosphor does', (_, colour, phosphor) => {
    const program = (value) => `COLOR ${value}\n${THREE_FRAMES}`;
    const eachFrame = { toNs: 8 * FRAME_NS, stepNs: FRAME_NS };
    const gun = lightsAt(program(colour), { ...ROUND_MODE, planes: 24 }, [10, 20], eachFrame);
    const alone = lightsAt(program(0xffffff), { ...ROUND_MODE, planes: 24, phosphor }, [10, 20], eachFrame);
    expect(gun.map((light, frame) => light / gun[0] / (alone[frame] / alone[0]))).toEqual(
      Array(8).fill(expect.closeTo(1, 3)),
    );
  });

  test('a trail is exactly black once it has faded to a millionth, and no sooner', () => {
    const program = 'POINT 10, 20\nFOR i = 1 TO 200\nWAIT\nNEXT\nCLEAR\nrest:\nWAIT\nJMP rest';
    const clearedNs = 199 * FRAME_NS + BLANKING_BEGINS_NS;
    const millionthNs = Math.round(clearedNs + TAU_NS * Math.log(1e6));
    const frameFrom = (fromNs) => meanLightAt(program, P39, [10, 20], fromNs, fromNs + FRAME_NS);
    expect(frameFrom(millionthNs - 2 * FRAME_NS) / 1e-6).toBeCloseTo(1.15, 0);
    expect(frameFrom(millionthNs + 3 * FRAME_NS)).toBe(0);
  });
});

describe('under a vector beam', () => {
  const VECTOR = { display: 'vector', refresh: 50 };
  const LINE = 'LINE 0, 240, 320, 240';
  const steadyLight = (program, settings, point) =>
    meanLightAt(program, { ...VECTOR, ...settings }, point, 2000 * MS, 2200 * MS);

  test.each([
    {},
    { refresh: 20 },
    { phosphor: 'P39' },
    { vectorPreset: 'atari' },
    { vectorPreset: 'fast' },
    { mode: '1024x768@60' },
  ])('the centre of a full-speed white line averages 1, with %j', (settings) => {
    expect(steadyLight(LINE, settings, [160, 240])).toBeCloseTo(1, 3);
  });

  test.each([0.5, 1, 2, 3])('%f σ aside, the light is a Gaussian’s, with σ at 1/2200 of the width', (sigmas) => {
    const light = steadyLight(LINE, {}, [160, 240 + (sigmas * 640) / 2200]);
    expect(light / Math.exp(-(sigmas ** 2) / 2)).toBeCloseTo(1, 2);
  });

  test.each([
    [-1, 0.1587],
    [0, 0.5],
    [1, 0.8413],
  ])('%i σ along from a line’s start, the light is the normal distribution’s %f', (sigmas, share) => {
    const light = steadyLight('LINE 100, 240, 320, 240', {}, [100 + (sigmas * 640) / 2200, 240]);
    expect(light).toBeCloseTo(share, 2);
  });

  test('a list that cannot reach its rate gives less light, in proportion', () => {
    // Half a screen at this speed takes 40 ms, which is twice the shortest period.
    const slow = { vectorWriteUs: 80_000, vectorMoveUs: 0, vectorSettleUs: 0, vectorDwellUs: 0.001 };
    expect(report(LINE, { ...VECTOR, ...slow }).refreshHz).toBeCloseTo(25, 2);
    expect(steadyLight(LINE, slow, [160, 240])).toBeCloseTo(0.5, 3);
  });

  test('equal passes at an uneven pace each glow from their own instant', () => {
    // The list begins every 20 ms, but its fourth run goes on for 30 ms after it has drawn.
    const program = 'LINE 0, 0, 320, 0\nagain:\nIF FRAME = 3 AND TIME < 0.09 THEN JMP again';
    const noMoves = { ...VECTOR, phosphor: 'P39', vectorMoveUs: 0, vectorSettleUs: 0 };
    const visitsNs = [0, 20, 40, 60, 90, 110, 130, 150].map((ms) => ms * MS + 50 * US);
    const light = meanLightAt(program, noMoves, [160, 0], 155 * MS, 160 * MS);
    expect(light).toBeCloseTo(meanOfVisits(visitsNs, 20 * MS, 155 * MS, 160 * MS), 3);
  });

  describe('a stroke that is drawn once', () => {
    const ONCE = 'IF FRAME = 0 THEN LINE 0, 0, 320, 0';
    const P39 = { ...VECTOR, phosphor: 'P39' };
    /** After two instructions the beam takes 50 µs to write a quarter of the screen. */
    const PASSED_NS = 1000 + 50 * US;

    test('gives the integral of the exponential', () => {
      const stepNs = 7 * MS;
      lightsAt(ONCE, P39, [160, 0], { toNs: 30 * stepNs, stepNs }).forEach((light, step) => {
        expect(light).toBeCloseTo(meanOfVisits([PASSED_NS], 20 * MS, step * stepNs, (step + 1) * stepNs), 4);
      });
    });

    test('is exactly black after 14 time constants, and no sooner', () => {
      const lightAfter = (constants) => {
        const fromNs = Math.round(constants * TAU_NS);
        return meanLightAt(ONCE, P39, [160, 0], fromNs, fromNs + MS);
      };
      expect(lightAfter(13.9) / (((20 * MS) / TAU_NS) * Math.exp(-13.9))).toBeCloseTo(1, 1);
      expect(lightAfter(14.1)).toBe(0);
    });
  });
});
