import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { machineFor, seeded, showing } from '../../support/machines.ts';

const phaseOf = (count, [active, front, sync]) =>
  count < active
    ? 'active'
    : count < active + front
      ? 'frontPorch'
      : count < active + front + sync
        ? 'sync'
        : 'backPorch';

/** VESA's 640x480@60, in whole-number arithmetic. */
function closedForm(timeNs) {
  const dots = (BigInt(timeNs) * 25_175_000n) / 1_000_000_000n;
  const [x, line] = [Number(dots % 800n), Number((dots / 800n) % 525n)];
  const refreshes = Number((dots + 45n * 800n) / (800n * 525n));
  return { x, line, refreshes, horizontal: phaseOf(x, [640, 16, 96]), vertical: phaseOf(line, [480, 10, 2]) };
}

function beamOf({ display }) {
  return {
    x: Math.floor(display.position) % 800,
    line: display.line,
    refreshes: display.refreshes,
    ...display.state.value,
  };
}

describe('the beam', () => {
  it.each([
    ['from power-on', 0],
    ['after 24 hours', 24 * 3600 * 1e9],
  ])('is where the closed form puts it, %s', (_, startNs) => {
    const machine = machineFor('CIRCLE 320, 240, 100');
    machine.advanceTo(startNs);
    for (const stepNs of fc.sample(fc.integer({ min: 1, max: 900_000 }), seeded(500))) {
      machine.advance(stepNs);
      expect(beamOf(machine)).toEqual(closedForm(machine.nowNs));
    }
  });

  it('keeps its place when the refresh changes, and then runs at exactly that rate', () => {
    const machine = machineFor('');
    machine.advance(5e6);
    const before = beamOf(machine);
    machine.retune({ ...machine.settings, refresh: 25 });
    expect(beamOf(machine)).toEqual(before);
    machine.advance(4e9);
    expect(beamOf(machine)).toEqual({ ...before, refreshes: 100 });
  });

  it('spaces interlaced vertical syncs evenly, every other one in mid-line', () => {
    const machine = machineFor('', { mode: '720x576i@50' });
    const syncs = [];
    for (let wasSync = false; syncs.length < 3; machine.advanceTo(machine.display.nextEventNs)) {
      const isSync = machine.display.state.value.vertical === 'sync';
      if (isSync && !wasSync) syncs.push(machine.nowNs / 64_000);
      wasSync = isSync;
    }
    expect(syncs.map((lines) => Math.round(lines * 100) / 100)).toEqual([290.5, 603, 915.5]);
  });
});

describe('racing the beam', () => {
  const coloursOn = ({ display }) => new Set(display.tube.levels);

  it('shows more colours than the table has entries', () => {
    const program = 'top: FOR y = 47 TO 0 STEP -1\nWAITLINE y\nLUT 0, y * 5, 0, 0\nNEXT\nJMP top';
    const machine = showing(program, { mode: '64x48', planes: 1 });
    expect(coloursOn(machine).size).toBe(48);
    expect(machine.display.tube.levels[(47 - 10) * 64]).toBe(50 << 16);
  });

  it('reads the table pixel by pixel', () => {
    const machine = machineFor('LUT 0, 255, 0, 0', { instructionNs: 4000 });
    machine.advance(30_000);
    expect(machine.display.tube.levels.indexOf(0xff0000)).toBe(Math.ceil(4000 * 0.025175));
  });

  it.each([
    ['WAIT', 2],
    ['SWAP', 1],
  ])('a slow fill that ends in %s shows up to %i colours in one frame', (ending, colours) => {
    const machine = showing(`top: c = 3 - c\nCOLOR c + 1\nFILLRECT 0, 0, 63, 47\n${ending}\nJMP top`, {
      mode: '64x48',
      pixelWriteNs: 30_000,
    });
    const counts = Array.from({ length: 8 }, () => {
      machine.advance(machine.display.pattern.frameNs);
      return coloursOn(machine).size;
    });
    expect(Math.max(...counts)).toBe(colours);
  });
});
