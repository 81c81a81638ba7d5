import { describe, expect, it } from 'vitest';
import { levelOfLight } from '../../../hardware/common/colour.ts';
import { PHOSPHOR_NAMES } from '../../../hardware/crt/phosphors.ts';
import { INSTANT, ONE_REFRESH, trail } from '../../../hardware/crt/shutters.ts';
import { probe } from '../../../hardware/instruments/measurements.ts';
import { pictureFor, TubeCamera } from '../../../hardware/instruments/observer.ts';
import { machineFor, showing, sum } from '../../support/machines.ts';

const camera = new TubeCamera();

function pictureOf(machine, shutter, gain = 1) {
  const picture = pictureFor(machine, 0);
  camera.take(machine, { shutter, gain }, picture);
  return picture.rgba;
}

describe.each(PHOSPHOR_NAMES)('on %s', (phosphor) => {
  it('a blinking pixel’s light is the solution of dE/dt = drive − E/τ', () => {
    const program = 'top: WAIT\nCOLOR 15 * (FRAME % 3 > 0)\nPOINT 5, 8\nJMP top';
    const machine = machineFor(program, { mode: '16x12', phosphor });
    const { pattern, tube } = machine.display;
    const [stepNs, count, fineNs] = [400_000, 250, 50];
    const samples = probe(machine, 5, 8, stepNs, count);

    const expected = new Float64Array(count);
    const visitNs = (3 * pattern.lineDots + 5) * pattern.dotNs;
    const terms = tube.phosphor.layers.flatMap((layer) => layer.terms.map((term) => ({ ...term, layer, stored: 0 })));
    for (let nowNs = 0; nowNs < stepNs * count; nowNs += fineNs) {
      const frame = Math.floor(nowNs / pattern.frameNs);
      const intoNs = nowNs - frame * pattern.frameNs - visitNs;
      const litNs = frame % 3 === 0 ? 0 : Math.max(0, Math.min(intoNs + fineNs, pattern.dotNs) - Math.max(intoNs, 0));
      for (const term of terms) {
        const emitted = ((term.stored + litNs / pattern.dotNs / 2) * fineNs) / (term.tauNs + fineNs / 2);
        term.stored += litNs / pattern.dotNs - emitted;
        expected[Math.floor(nowNs / stepNs)] +=
          (emitted * term.share * term.layer.luminanceShare * pattern.frameNs) / stepNs;
      }
    }
    const worst = Math.max(...samples.map((light, index) => Math.abs(light - expected[index])));
    expect(worst / Math.max(...expected)).toBeLessThan(1e-4);
  });

  it('steady white averages 1, over a refresh or an hour', () => {
    const machine = machineFor('FILLRECT 0, 0, 15, 11', { mode: '16x12', phosphor, refresh: 50 });
    machine.advance(10e9);
    expect(sum(probe(machine, 3, 3, 1e5, 200)) / 200).toBeCloseTo(1, 5);
    expect(probe(machine, 3, 3, 3600e9, 1)[0]).toBeCloseTo(1, 5);
  });

  it('a trail ends in exact black', () => {
    const machine = machineFor('FILLRECT 0, 0, 15, 11\nWAIT\nWAIT\nCLEAR', { mode: '16x12', phosphor });
    machine.advance(10e9);
    expect(Math.max(...probe(machine, 3, 3, 1e6, 40))).toBe(0);
  });

  it.each([60, 240])('the fast loops give the plain form’s picture at %i Hz', (refresh) => {
    const program = 'top: FOR y = 0 TO 47\nCOLOR y * 5 + FRAME * 7 * (y > 9)\nLINE 0, y, 63, y\nNEXT\nWAIT\nJMP top';
    const machine = showing(program, { mode: '64x48', phosphor, refresh });
    machine.advance(3_210_000);
    const { tube, position, pattern } = machine.display;
    for (const [shutter, gain] of [
      [ONE_REFRESH, 1],
      [INSTANT, 0.05],
      [trail(8e6, 30), 1],
    ]) {
      const errors = pictureOf(machine, shutter, gain).map((level, at) => {
        const [spot, channel] = [at >> 2, at & 3];
        const ageNs = tube.dotsSinceVisit(spot >> 6, spot & 63, position) * pattern.dotNs;
        const weights = tube.weigh(shutter, ageNs, gain, tube.newWeights());
        const light = sum(
          tube.phosphor.layers.map(({ colour }, layer) => colour[channel] * tube.lightOf(spot, layer, weights)),
        );
        return channel === 3 ? 0 : Math.abs(level - levelOfLight(light));
      });
      expect(Math.max(...errors)).toBeLessThanOrEqual(shutter.followsBeam ? 2 : 1);
    }
  });
});

it('shows a still picture in exactly its own colours', () => {
  const machine = machineFor('FOR x = 0 TO 255\nCOLOR x, 255 - x, x\nPOINT x, 479\nNEXT', { planes: 24 });
  machine.advance(1e9);
  const rgba = pictureOf(machine, ONE_REFRESH);
  for (let x = 0; x < 256; x++) expect([...rgba.subarray(4 * x, 4 * x + 3)]).toEqual([x, 255 - x, x]);
});

it('a moving spot leaves the same trail on a wide line, across its blocks, as the closed form gives', () => {
  const program = 'top: WAIT\nCLEAR\nPOINT FRAME * 7, 5\nJMP top';
  const machine = machineFor(program, { mode: '160x120', phosphor: 'P39', refresh: 50 });
  machine.advance(21 * 20e6 - 1e5);
  const { tube } = machine.display;
  const weights = tube.weigh(ONE_REFRESH, 0, 1, tube.newWeights());
  const survival = Math.exp(-20e6 / tube.phosphor.layers[0].terms[0].tauNs);
  const green = pictureOf(machine, ONE_REFRESH).filter((_, at) => at % 4 === 1);
  for (let x = 0, spot = 114 * 160; x < 160; x++, spot++) {
    const light = x % 7 === 0 && x > 0 && x <= 140 ? (1 - survival) * survival ** (20 - x / 7) : 0;
    expect(tube.lightOf(spot, 0, weights)).toBeCloseTo(light, 4);
    expect(Math.abs(green[spot] - levelOfLight(light))).toBeLessThanOrEqual(1);
  }
});
