/** What the 3D examples say of themselves in their comments. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { planEye } from '../../../../hardware/instruments/eye.ts';
import { flickerSceneOf } from '../../../../hardware/instruments/observer.ts';
import { reportOn } from '../../../../hardware/instruments/report.ts';
import { runToSteadyPicture } from '../../../../hardware/instruments/run-until.ts';
import { drawn, litPixels, machineFor, showing } from '../../../support/machines.ts';

const FOLDER = new URL('../../../../src/examples/pipeline/', import.meta.url);
const example = (name) => readFileSync(new URL(name, FOLDER), 'utf8');
const never = () => false;

test.each(readdirSync(FOLDER).filter((name) => name.endsWith('.dl')))('%s runs cleanly on both displays', (name) => {
  for (const display of ['raster', 'vector']) {
    const { processor, drawing } = showing(example(name), { display, mode: '64x48' });
    expect(processor.fault).toBeNull();
    expect(drawing.pipeline.frame.records.some(({ output }) => output.written > 0)).toBe(true);
    if (display === 'raster') expect(drawing.warnings.all).toEqual([]);
  }
});

test.each(readdirSync(FOLDER))('%s does not flicker on the machine that it asks for', (name) => {
  const scene = { ...flickerSceneOf(showing(example(name))), speed: 1, monitorHz: 60, twitterShare: 0 };
  expect(planEye(scene).kind).toBe('steady');
});

test.each([0, 17, 61])('the fan under XOR has no hole, seen from %i° round', (orbitYaw) => {
  const settings = { orbitYaw, orbitPitch: orbitYaw / 2 };
  const machine = drawn(example('shared-edge.dl'), settings);
  const lit = litPixels(machine);
  expect(lit).toHaveLength(machine.frameBuffer.writes);
  const rows = Array.from({ length: 48 }, (_, y) => machine.frameBuffer.drawn.subarray(64 * y, 64 * y + 64));
  for (const row of rows) expect(Array.from(row, (value) => (value ? '#' : ' ')).join('')).not.toMatch(/# +#/);
  expect(lit.length).toBeGreaterThan(400);
});

test('the dense torus takes one refresh in a pipeline and two in one unit, all the way round', () => {
  for (const orbitYaw of [0, 45, 90, 135, 180]) {
    const refreshesIn = (architecture) =>
      Math.ceil(drawn(example('dense.dl'), { architecture, orbitYaw }).processor.firstPassNs * 59.94e-9);
    expect([refreshesIn('pipeline'), refreshesIn('display-processor')]).toEqual([1, 2]);
  }
});

test.each(['still-life.dl', 'near-plane.dl'])(
  '%s makes a picture in each refresh of 640x480, all the way round',
  (name) => {
    for (const seconds of [0, 1.5, 4.5, 7, 13]) {
      const machine = machineFor(example(name).replaceAll('TIME', `(TIME + ${seconds})`), { mode: '640x480' });
      const shownPages = [1, 2, 3, 4].map((refresh) => {
        machine.advanceTo(refresh * 16.69e6 + 8e6);
        return machine.frameBuffer.shownPage;
      });
      expect(shownPages.join('')).toMatch(/^(0101|1010)$/);
    }
    expect(example(name)).not.toContain('mode=');
  },
);

test('the wireframe keeps its rate with the dial at half, and flickers with it full', () => {
  const [half, full] = [0.5, 1].map((value) => {
    const machine = machineFor(example('wireframe.dl'));
    machine.input.apply({ device: 'valuator', value });
    runToSteadyPicture(machine, never);
    return reportOn(machine, never);
  });
  expect(half.refreshHz).toBeCloseTo(60, 0);
  expect(half.flicker.verdict).not.toBe('flickers');
  expect(full.refreshHz).toBeLessThan(35);
  expect(full.flicker.verdict).toBe('flickers');
});
