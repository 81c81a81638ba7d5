import { describe, expect, test } from 'vitest';
import { powerOn } from '../../software/experiment.ts';
import { BEAM_EXAMPLES } from '../../src/examples/beam.ts';
import { COMPARE_EXAMPLES } from '../../src/examples/compare.ts';

const litPixels = ({ frameBuffer }) => frameBuffer.shown.filter((value) => value !== 0).length;

function start(examples, id, settings = {}) {
  const { program, view } = examples.find((example) => example.id === id);
  const machine = powerOn({ program, settings });
  machine.input.apply({ device: 'string', text: view?.typed ?? '' });
  return machine;
}

describe.each([...BEAM_EXAMPLES, ...COMPARE_EXAMPLES])('$title', (example) => {
  test('draws on a raster with no fault and no warning', () => {
    const machine = start([example], example.id);
    machine.advance(0.3e9);
    expect([machine.processor.fault, ...machine.processor.drawing.warnings.all]).toEqual([null]);
    expect(litPixels(machine)).toBeGreaterThan(50);
  });
});

test.each(['16x12', '64x48', '320x200@70', '720x576i@50', '1024x768@60'])('the sunset fills %s', (mode) => {
  const machine = start(BEAM_EXAMPLES, 'sunset', { mode });
  machine.advance(0.2e9);
  expect(litPixels(machine)).toBe(machine.mode.width * machine.mode.height);
});

describe.each(['raster', 'vector'])('the lander, on a %s display', (display) => {
  function fly(pilot) {
    const machine = start(COMPARE_EXAMPLES, 'lander', { display });
    const { processor } = machine;
    const read = (name) =>
      processor.variables[processor.program.variableNames.findIndex((each) => each.toLowerCase() === name)];
    const hold = (button, held) => machine.input.apply({ device: 'choice', button, held });
    hold(2, true);
    machine.advance(50e6);
    while (read('state') === 1) {
      for (const [at, held] of pilot(read).entries()) hold(at + 1, held);
      machine.advance(100e6);
    }
    return { 2: 'landed', 3: 'crashed' }[read('state')];
  }

  test('crashes if left to fall', () => {
    expect(fly(() => [false, false, false])).toBe('crashed');
  });

  test('can be landed', () => {
    const pilot = (read) => {
      const wantedVx = Math.max(-45, Math.min(45, 0.5 * (448 - read('x'))));
      return [read('vx') > wantedVx + 3, read('vy') < -18 - (read('y') - 44) / 14, read('vx') < wantedVx - 3];
    };
    expect(fly(pilot)).toBe('landed');
  });
});
