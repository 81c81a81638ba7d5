import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { snapshot } from '../../hardware/common/snapshot.ts';
import { INSTANT } from '../../hardware/crt/shutters.ts';
import { probe } from '../../hardware/instruments/measurements.ts';
import { pictureFor, TubeCamera } from '../../hardware/instruments/observer.ts';
import { machineFor, seeded } from '../support/machines.ts';

const camera = new TubeCamera();

const BUSY = `
top: COLOR 1 + FRAME % 15
FILLPOLY 2, 2, 60, 9 + FRAME, 20, 45
CIRCLE 30, 24, 5 + TIME * 200
LUT 3, TIME * 3000, 90, 20
WAITLINE 20
LINE 0, FRAME, 63, 40
TEXT 3, 3, FRAME
SWAP
CLEAR
JMP top`;

function stateOf(machine) {
  const picture = pictureFor(machine, 64);
  camera.take(machine, { shutter: INSTANT, gain: 0.1 }, picture);
  const { frameBuffer, processor, display, table, nowNs } = machine;
  return {
    nowNs,
    pages: [frameBuffer.page(0).join(), frameBuffer.page(1).join(), frameBuffer.shownPage, table.colours.join()],
    processor: [processor.state.value, processor.counter, [...processor.lineCostsNs]],
    display: [(display.beam ?? display).state.value, display.pass?.value, display.refreshes],
    picture: picture.rgba.join(),
    light: [...probe(snapshot(machine), 20, 20, 1e6, 3)],
  };
}

describe.each([
  { mode: '64x48', pixelWriteNs: 3000 },
  { mode: '64x48', phosphor: 'P7', architecture: 'host', hostLoadMs: 3 },
  { mode: '64x48', display: 'vector', vectorPreset: 'atari' },
  { mode: '64x48', display: 'vector', architecture: 'host', hostLoadMs: 9, sortStrokes: true },
])('with %j', (settings) => {
  it('advancing in uneven pieces equals advancing at once, for memory and for light', () => {
    const piece = fc.oneof(fc.nat(50), fc.nat(40_000), fc.nat(20_000_000));
    fc.assert(
      fc.property(fc.array(piece, { minLength: 5, maxLength: 40, size: 'max' }), (pieces) => {
        const [whole, cut] = [machineFor(BUSY, settings), machineFor(BUSY, settings)];
        whole.advance(pieces.reduce((sum, ns) => sum + ns));
        for (const ns of pieces) cut.advance(ns);
        expect(stateOf(cut)).toEqual(stateOf(whole));
      }),
      seeded(15),
    );
  });

  it('a snapshot runs on as the original does, and apart from it', () => {
    const machine = machineFor(BUSY, settings);
    machine.advance(20_123_456);
    const [copy, before] = [snapshot(machine), stateOf(machine)];
    copy.advance(50e6);
    expect(stateOf(machine)).toEqual(before);
    machine.advance(50e6);
    expect(stateOf(copy)).toEqual(stateOf(machine));
    expect(stateOf(copy).picture).not.toEqual(before.picture);
  });
});

it('charges instructions and pixel writes, and lands a line’s pixels one by one', () => {
  const machine = machineFor('LINE 0, 0, 99, 0');
  machine.advance(500 + 40 * 20);
  expect(machine.frameBuffer.writes).toBe(40);
  machine.advance(1e6);
  expect(machine.processor.lineCostsNs[1]).toBe(500 + 100 * 20);
});
