import { expect, test } from 'vitest';
import { powerOn } from '../../../../software/experiment.ts';
import { filmClip } from '../../../../workers/viewing/clips/clip.ts';

const PROGRAM = 'FILLRECT 0, 0, WIDTH, HEIGHT';

function film(machines, speed, durationNs) {
  const filming = filmClip(machines, { observer: 'eye', ghost: false, speed }, durationNs);
  const [shares, instantsNs] = [[], new Set()];
  for (let next = filming.next(); ; next = filming.next()) {
    if (next.done) return { gif: Buffer.from(next.value.gif), shares, instantsNs: [...instantsNs] };
    shares.push(next.value);
    instantsNs.add(machines[0].nowNs);
  }
}

test('each picture is a 25th of a second of the clip after the last, in simulated time', () => {
  const { shares, instantsNs } = film([powerOn({ program: PROGRAM, settings: { mode: '32x24' } })], 1 / 40, 5e6);
  expect(instantsNs).toEqual([0, 1e6, 2e6, 3e6, 4e6]);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});

test('two tubes are filmed side by side', () => {
  const machines = ['raster', 'vector'].map((display) => powerOn({ program: PROGRAM, settings: { display } }));
  const { gif } = film(machines, 1 / 40, 2e6);
  expect([gif.toString('latin1', 0, 6), gif.readUInt16LE(6), gif.readUInt16LE(8)]).toEqual([
    'GIF89a',
    640 + 16 + 640,
    480,
  ]);
});

test('a clip that would play for too long is refused before any work', () => {
  expect(() => film([powerOn({})], 1e-3, 1e9)).toThrow('would play for 1000 s');
});
