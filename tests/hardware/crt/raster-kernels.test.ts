import fc from 'fast-check';
import { expect, it } from 'vitest';
import { levelOfLight } from '../../../hardware/common/colour.ts';
import { randomAt } from '../../../hardware/common/random.ts';
import { snapshot } from '../../../hardware/common/snapshot.ts';
import { PHOSPHOR_NAMES } from '../../../hardware/crt/phosphors.ts';
import { INSTANT, ONE_REFRESH, trail } from '../../../hardware/crt/shutters.ts';
import { pictureFor, TubeCamera } from '../../../hardware/instruments/observer.ts';
import { withPlainTwins } from '../../support/kernels.ts';
import { machineFor, seeded, sum } from '../../support/machines.ts';

const camera = new TubeCamera();
const pictureOf = (machine, shot) => camera.take(machine, shot, pictureFor(machine, 0)).rgba;
const largestGap = (one, other) => one.reduce((most, value, at) => Math.max(most, Math.abs(value - other[at])), 0);

/** Writes the table all the time, and so in mid-line too. */
const TABLE_WRITER = 'top: FOR i = 1 TO 40\nNEXT\nn = n + 1\nLUT 1, n * 37 % 256, n * 91 % 256, n % 256\nJMP top';

/** Widths that end inside a vector and inside a segment, and heights that end inside a strip. */
const scenes = fc.record({
  width: fc.constantFrom(64, 67, 70, 100, 133),
  height: fc.constantFrom(12, 71),
  phosphor: fc.oneof(fc.constant('P22'), fc.constantFrom(...PHOSPHOR_NAMES)),
  refresh: fc.constantFrom(25, 60, 60, 60, 240),
  planes: fc.constantFrom(1, 4, 8, 12, 16, 24),
  hiddenPlanes: fc.constantFrom(0, 0, 2),
  soloPlane: fc.constantFrom(null, null, null, 0),
  writesTable: fc.boolean(),
  stepsNs: fc.array(fc.integer({ min: 1000, max: 30e6 }), { minLength: 3, maxLength: 3 }),
});
const shots = fc.record({
  shutter: fc.constantFrom(ONE_REFRESH, ONE_REFRESH, INSTANT, trail(8e6, 30)),
  gain: fc.constantFrom(1, 1, 0.05, 0.9, 1e4),
});

function machineOf({ width, height, writesTable, stepsNs, ...settings }) {
  const modeline = `0.6 ${width} 140 144 150 ${height} 72 73 75`;
  return machineFor(writesTable && settings.planes <= 12 ? TABLE_WRITER : '', { ...settings, modeline });
}

/** Puts noise and a flat run into a part of every row, so that each line has segments that lag and others that do not. */
function scribble({ frameBuffer }, step) {
  const { shown, width, allPlanes } = frameBuffer;
  for (let address = 0; address < shown.length; address++) {
    const x = address % width;
    if (Math.floor(x / 40) % 3 === step % 3) continue;
    shown[address] = x % 40 < 14 ? 1 : Math.floor(randomAt(address + 1e5 * step) * (allPlanes + 1));
  }
  frameBuffer.writes++;
}

/** Gives the picture after each step. */
function run(machine, { stepsNs }, shot, advance = (durationNs) => machine.advance(durationNs)) {
  return stepsNs.map((durationNs, step) => {
    scribble(machine, step);
    advance(durationNs);
    return pictureOf(machine, shot);
  });
}

it('the kernels give their twins’ gun levels and means, and their pictures within one level', () => {
  fc.assert(
    fc.property(scenes, shots, (scene, shot) => {
      const [fast, plain] = [machineOf(scene), withPlainTwins(() => machineOf(scene))];
      const [fastTube, plainTube] = [fast.display.tube, plain.display.tube];
      expect([fastTube.memory.block.kernels === null, plainTube.memory.block.kernels]).toEqual([false, null]);
      const expected = run(plain, scene, shot);
      for (const [step, picture] of run(fast, scene, shot).entries()) {
        expect(largestGap(picture, expected[step])).toBeLessThanOrEqual(1);
      }
      expect(largestGap(fastTube.levels, plainTube.levels)).toBe(0);
      expect(largestGap(fastTube.memory.countdowns, plainTube.memory.countdowns)).toBe(0);
      expect(largestGap(fastTube.memory.means, plainTube.memory.means)).toBeLessThan(1e-6);
    }),
    seeded(60),
  );
});

it('a picture is the closed form’s light, from means that a copy of the tube updates without a picture', () => {
  fc.assert(
    fc.property(scenes, fc.constantFrom(1, 0.7), (scene, gain) => {
      const machine = machineOf(scene);
      run(machine, scene, { shutter: ONE_REFRESH, gain });
      scribble(machine, 3);
      machine.advance(20e6);
      const { tube } = snapshot(machine).display;
      const weights = tube.weigh(ONE_REFRESH, 0, gain, tube.newWeights());
      const picture = pictureOf(machine, { shutter: ONE_REFRESH, gain });
      const lightAt = (spot, channel) =>
        sum(tube.phosphor.layers.map(({ colour }, layer) => colour[channel] * tube.lightOf(spot, layer, weights)));
      const expected = picture.map((_, at) => (at % 4 === 3 ? 255 : levelOfLight(lightAt(at >> 2, at % 4))));
      expect(largestGap(picture, expected)).toBeLessThanOrEqual(1);
    }),
    seeded(30),
  );
});

it('neither uneven pieces of time nor pictures taken between them change the light', () => {
  fc.assert(
    fc.property(scenes, shots, (scene, shot) => {
      const [whole, pieces] = [machineOf(scene), machineOf(scene)];
      const advanceInPieces = (durationNs) => {
        const endNs = pieces.nowNs + durationNs;
        for (let piece = 0; pieces.nowNs < endNs; piece++) {
          pieces.advanceTo(Math.min(endNs, pieces.nowNs + 1 + 2e5 * randomAt(piece)));
          if (piece % 16 === 0) pictureOf(pieces, shot);
        }
      };
      const expected = run(whole, scene, shot);
      for (const [step, picture] of run(pieces, scene, shot, advanceInPieces).entries()) {
        expect(largestGap(picture, expected[step])).toBe(0);
      }
    }),
    seeded(30),
  );
});

it('a black spot beside one that never stops changing fades to exact black, and never into the subnormal numbers', () => {
  const program = 'POINT 3, 3\nWAIT\nWAIT\ntop: CLEAR\nPOINT 5 + FRAME % 2, 3\nWAIT\nJMP top';
  const machine = machineFor(program, { mode: '16x12' });
  const { tube } = machine.display;
  const weights = tube.weigh(ONE_REFRESH, 0, 1, tube.newWeights());
  const lights = Array.from({ length: 120 }, () => {
    machine.advance(machine.display.frameNs);
    expect(tube.memory.means.filter((mean) => mean !== 0 && Math.abs(mean) < 2 ** -126)).toHaveLength(0);
    return tube.lightOf(8 * 16 + 3, 1, weights);
  });
  expect([lights[3] > 0, tube.isLaggingAt(8, 3), lights.at(-1)]).toEqual([true, true, 0]);
});

it.each(['P22', 'P39'])('on %s, a still picture that was copied or settled fades as the original does', (phosphor) => {
  const original = machineFor('COLOR 14\nFILLRECT 2, 2, 9, 9', { mode: '16x12', phosphor });
  original.advance(5e9);
  const [copy, settled] = [snapshot(original), snapshot(original)];
  settled.display.tube.settle();
  const [expected, ...others] = [original, copy, settled].map((machine) => {
    machine.frameBuffer.shown.fill(0);
    machine.frameBuffer.writes++;
    machine.advance(2 * machine.display.frameNs);
    return pictureOf(machine, { shutter: ONE_REFRESH });
  });
  expect(expected[4 * (6 * 16 + 5) + 1]).toBeGreaterThan(10);
  expect(others).toEqual([expected, expected]);
});

it('a second picture of the same instant equals the first, whatever the gain of one between them', () => {
  const scene = { width: 64, height: 12, planes: 8, phosphor: 'P22', refresh: 60, stepsNs: [20e6, 20e6] };
  const machine = machineOf(scene);
  const shot = { shutter: ONE_REFRESH, gain: 0.9 };
  const first = run(machine, scene, shot).at(-1);
  expect(largestGap(pictureOf(machine, { ...shot, gain: 0.5 }), first)).toBeGreaterThan(10);
  expect(largestGap(pictureOf(machine, shot), first)).toBe(0);
});
