import { describe, expect, test } from 'vitest';
import { DEFAULT_VIEWING } from '../../../hardware/common/viewing-conditions.ts';
import { PHOSPHOR_NAMES, phosphorNamed } from '../../../hardware/crt/phosphors.ts';
import { planEye } from '../../../hardware/instruments/eye.ts';
import { assessFlicker, fieldOf, rippleAt } from '../../../hardware/instruments/flicker.ts';
import { sensitivity } from '../../../hardware/instruments/flicker-sensitivity.ts';

const NO_PERSISTENCE = { layers: [{ luminanceShare: 1, terms: [{ tauNs: 0, share: 1 }] }] };

const sceneOf = (name, { level = 1, viewing = {}, ...rest } = {}) => ({
  phosphor: name === 'none' ? NO_PERSISTENCE : phosphorNamed(name),
  refreshHz: 60,
  aspect: 4 / 3,
  viewing: { ...DEFAULT_VIEWING, ...viewing },
  layerLevels: [level, level, level],
  speed: 1,
  monitorHz: 60,
  twitterShare: 0,
  ...rest,
});
const fusion = (name, changes) => assessFlicker(sceneOf(name, changes)).fusionHz;

describe('the flicker model', () => {
  test.each([
    [1, 39.674],
    [8.859, 56.488],
    [112.88, 73.093],
    [1000, 86.668],
  ])("at %f cd/m² it reaches 10 within 0.01 Hz of its sourceLines' %f Hz", (luminance, rate) => {
    const field = { widthDegrees: 43, heightDegrees: 29, asideDegrees: 0 };
    expect(sensitivity(rate - 0.01, luminance, field)).toBeGreaterThan(10);
    expect(sensitivity(rate + 0.01, luminance, field)).toBeLessThan(10);
  });

  test.each([0, 5, 15, 40])('a field %i° aside pools as its narrow strips do', (aside) => {
    const strip = (index) => ({ widthDegrees: 1, heightDegrees: 22, asideDegrees: Math.abs(aside - 14.5 + index) });
    const pooled = Array.from({ length: 30 }, (_, index) => sensitivity(60, 100, strip(index)) ** 3.80022);
    const whole = sensitivity(60, 100, { widthDegrees: 30, heightDegrees: 22, asideDegrees: aside });
    expect(pooled.reduce((sum, part) => sum + part) ** (1 / 3.80022) / whole).toBeCloseTo(1, 3);
  });

  test('the default view is 30° by 22.5°', () => {
    const { widthDegrees, heightDegrees } = fieldOf(sceneOf('P4'));
    expect([widthDegrees.toFixed(0), heightDegrees.toFixed(1)]).toEqual(['30', '22.5']);
  });

  test.each([
    ['none', 76, 60],
    ['P4', 71, 57],
    ['P31', 69, 56],
    ['P1', 58, 47],
    ['P39', 40, 34],
  ])('with %s, white fuses near %i Hz and a dark picture near %i Hz', (name, white, dark) => {
    expect(Math.abs(fusion(name) - white)).toBeLessThan(1);
    expect(Math.abs(fusion(name, { level: 0.1 }) - dark)).toBeLessThan(1.1);
  });

  test('the ripple is the fundamental of the light, found by summing over time', () => {
    const scene = sceneOf('P22', { layerLevels: [0.2, 0.9, 0.5] });
    let [mean, cosine, sine] = [0, 0, 0];
    for (let ns = 500; ns < 2e8; ns += 1000) {
      for (const [gun, { terms, luminanceShare }] of scene.phosphor.layers.entries()) {
        const decay = terms.reduce((sum, { share, tauNs }) => sum + (share / tauNs) * Math.exp(-ns / tauNs), 0);
        const light = decay * luminanceShare * scene.layerLevels[gun];
        mean += light;
        cosine += light * Math.cos(2 * Math.PI * 60e-9 * ns);
        sine += light * Math.sin(2 * Math.PI * 60e-9 * ns);
      }
    }
    expect(rippleAt(scene, 60)).toBeCloseTo((2 * Math.hypot(cosine, sine)) / mean, 4);
  });

  test('a brighter, larger or nearer screen fuses later', () => {
    for (const viewing of [{ luminance: 300 }, { screenInches: 21 }, { viewingDistanceCm: 30 }]) {
      expect(fusion('P4', { viewing })).toBeGreaterThan(fusion('P4') + 0.5);
    }
  });

  test('the verdict is marginal within 10 Hz of fusion', () => {
    const at = (offset) => assessFlicker(sceneOf('P4', { refreshHz: fusion('P4') + offset }));
    expect([-11, -9, 9, 11].map((offset) => at(offset).verdict)).toEqual([
      'flickers',
      'marginal',
      'marginal',
      'steady',
    ]);
    expect(at(0).visibility).toBeCloseTo(1, 3);
  });

  test('black is steady at any rate', () => {
    expect(assessFlicker(sceneOf('P4', { level: 0, refreshHz: 1 }))).toEqual({
      fusionHz: 0,
      verdict: 'steady',
      visibility: 0,
    });
  });
});

describe("the eye's plan", () => {
  const MONITORS = [30, 60, 75, 144, 240];

  test.each(PHOSPHOR_NAMES)('with %s it is steady above fusion, and deepens below', (name) => {
    for (const monitorHz of MONITORS) {
      const plan = (refreshHz) => planEye(sceneOf(name, { refreshHz, monitorHz }));
      expect(plan(fusion(name) + 0.1).kind).toBe('steady');
      let last = 0;
      for (let rate = fusion(name) - 0.1; rate > 20; rate -= 2) {
        const { depth, standInHz } = plan(rate);
        expect(depth === 1 || depth > last).toBe(true);
        expect(standInHz).toBe(Math.min(rate, monitorHz / 4));
        last = depth;
      }
    }
  });

  test('a trail fades with the eye in real time, and over the frame in slow motion', () => {
    expect(planEye(sceneOf('P4', { refreshHz: 2 }))).toEqual({ kind: 'trail', eyeTauNs: 40e6 });
    expect(planEye(sceneOf('P4', { refreshHz: 50, speed: 1 / 200 }))).toEqual({
      kind: 'trail',
      eyeTauNs: expect.closeTo(20e6 / 3, 0),
    });
  });

  test('thin lines twitter where the field rate is steady, unless the phosphor is long', () => {
    const interlaced = { refreshHz: 87, twitterShare: 0.002 };
    expect(planEye(sceneOf('P22', interlaced)).kind).toBe('steady');
    expect(planEye(sceneOf('P22', interlaced)).twitterDepth).toBeGreaterThan(0.05);
    expect(planEye(sceneOf('P39', interlaced)).twitterDepth).toBe(0);
    expect(planEye(sceneOf('P22', { refreshHz: 87 })).twitterDepth).toBe(0);
  });
});
