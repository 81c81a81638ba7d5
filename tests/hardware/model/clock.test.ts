import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { colourAt, FRAME_NS, firstLightNs, lightsAt, litCount, MS, ROUND_MODE, US, visitNs } from './measures.ts';
import { switchOn } from './observe.ts';

test('time is a whole number of nanoseconds', () => {
  expect(switchOn('').runTo(1234.9).nowNs).toBe(1234);
});

describe('at time 0', () => {
  test('the beam starts the top-left pixel', () => {
    expect(switchOn('').rasterBeam).toEqual({ horizontal: 'active', vertical: 'active', across: 0, down: 0.5 });
  });

  test('the frame buffer is blank, and the first instruction has begun', () => {
    const machine = switchOn('POINT 3, 4', ROUND_MODE);
    expect(litCount(machine.runTo(500 + 20 - 1).memory)).toBe(0);
    expect(colourAt(machine.runTo(500 + 20).memory, 3, 4)).toBe(0xffffff);
  });

  test('the tube is dark, even where the blank frame buffer stands for white', () => {
    const settings = { ...ROUND_MODE, palette: [0xffffff, 0], phosphor: 'P7' };
    expect(firstLightNs('', settings, [0, 47])).toBe(0);
    expect(firstLightNs('', settings, [10, 20])).toBe(visitNs(10, 20));
  });
});

describe('uneven pieces of time give the same state as one piece', () => {
  const program = `again:
    CLEAR
    turns = turns + 1
    IDENTITY
    ROTATE 50 * turns, 1, 1, 0
    MESH "cube"
    CIRCLE 32, 24, 5 + turns % 9
    LINE 0, 24, 63, 24
    drawn = TIME
    SWAP
    JMP again`;
  const END_NS = 70 * MS;

  function stateOf(machine, display) {
    const picture = display === 'raster' ? [machine.rasterBeam, machine.memory.rgba.join()] : machine.vectorBeam;
    return [picture, machine.hostState, machine.variable('drawn'), machine.probe(20, 24, MS, 20)];
  }

  test.each([
    ['raster', 'display-processor'],
    ['raster', 'host'],
    ['raster', 'pipeline'],
    ['vector', 'display-processor'],
    ['vector', 'host'],
  ])('on a %s display, with the architecture %s', (display, architecture) => {
    const settings = { ...ROUND_MODE, display, architecture, hostLoadMs: 2, pixelWriteNs: 300, phosphor: 'P1' };
    const whole = stateOf(switchOn(program, settings).runTo(END_NS), display);
    expect(Math.min(...whole.at(-1))).toBeGreaterThan(0);
    const cutsGiveTheSame = (shares) => {
      const machine = switchOn(program, settings);
      for (const share of shares.toSorted((a, b) => a - b)) machine.runTo((share * END_NS) / 9973);
      expect(stateOf(machine.runTo(END_NS), display)).toEqual(whole);
    };
    const shares = fc.array(fc.nat(9973), { minLength: 100, maxLength: 200 });
    fc.assert(fc.property(shares, cutsGiveTheSame), { seed: 1981, numRuns: 4, endOnFailure: true });
  });
});

describe('no error gathers', () => {
  test('after a day the beam is on the dot that one multiplication gives', () => {
    const timeNs = 86_400e9 + 20;
    const dots = Number((BigInt(timeNs) * 25_175n) / 1_000_000n);
    const { across, down } = switchOn('', { mode: '640x480@60' }).runTo(timeNs).rasterBeam;
    expect([Math.floor(across), Math.floor(down)]).toEqual([dots % 800, Math.floor(dots / 800) % 525]);
  });

  test('after a million frames a pixel is lit in its own microsecond', () => {
    const fromNs = 1e6 * FRAME_NS;
    const lights = lightsAt('POINT 10, 20', ROUND_MODE, [10, 20], { fromNs, toNs: fromNs + FRAME_NS, stepNs: US });
    expect(lights.findIndex((light, step) => light > lights[step - 1]) * US).toBe(visitNs(10, 20));
  });
});
