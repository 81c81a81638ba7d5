import { describe, expect, test } from 'vitest';
import { BLANKING_BEGINS_NS, FRAME_NS, MS, ROUND_MODE, US } from './measures.ts';
import { switchOn } from './observe.ts';

test.each([
  ['TABLETX', { device: 'locator', x: 12, y: 34, down: true }, 12],
  ['TABLETY', { device: 'locator', x: 12, y: 34, down: true }, 34],
  ['TABLETDOWN', { device: 'locator', x: 12, y: 34, down: true }, 1],
  ['DIAL', { device: 'valuator', value: 0.25 }, 0.25],
  ['BUTTON(3)', { device: 'choice', button: 3, held: true }, 1],
  ['CHOICE', { device: 'choice', button: 3, held: true }, 3],
  ['LETTER(2)', { device: 'string', text: 'AB' }, 66],
])('%s is a value that a program reads at once', (name, event, value) => {
  const machine = switchOn(`again:\nseen = ${name}\nJMP again`, ROUND_MODE).runTo(10 * US);
  expect(machine.variable('seen')).not.toBe(value);
  machine.input(event).runTo(11 * US);
  expect(machine.variable('seen')).toBe(value);
});

function penFires(drawing, tip, settings) {
  const machine = switchOn(`${drawing}\nWAIT\nhit = PENHIT\nWAIT`, { planes: 24, ...settings });
  return (
    machine
      .input({ device: 'pick', tip })
      .runTo(20 * MS)
      .variable('hit') === 1
  );
}

describe.each(['raster', 'vector'])('on a %s display the light pen', (display) => {
  describe.each([
    ['640x480@60', 640 / 110],
    ['1024x768@60', 1024 / 110],
  ])('at %s', (mode, radius) => {
    test.each([0, 45, 90, 180, 270])('sees a spot within 1/110 of the width, at %i°', (degrees) => {
      const angle = (degrees * Math.PI) / 180;
      const tipAt = (distance) => ({ x: 300 + distance * Math.cos(angle), y: 200 + distance * Math.sin(angle) });
      const firesAt = (distance) => penFires('POINT 300, 200', tipAt(distance), { display, mode });
      expect([firesAt(0.99 * radius), firesAt(1.01 * radius)]).toEqual([true, false]);
    });
  });

  test.each([
    ['64, 0, 0', true],
    ['0, 64, 0', true],
    ['0, 0, 64', true],
    ['63, 63, 63', false],
  ])('needs some gun at level 64: for %s, %s', (colour, fires) => {
    expect(penFires(`COLOR ${colour}\nPOINT 30, 20`, { x: 30, y: 20 }, { ...ROUND_MODE, display })).toBe(fires);
  });

  test('sees the middle of a line, and nothing beyond its end', () => {
    const firesAt = (x) => penFires('LINE 100, 200, 300, 200', { x, y: 200 }, { display });
    expect([90, 200, 310].map(firesAt)).toEqual([false, true, false]);
  });

  test('sees the pixel that it is on, even on a screen so coarse that its view is smaller', () => {
    expect(penFires('POINT 8, 6', { x: 8.45, y: 6 }, { display, mode: '16x12', refresh: 60 })).toBe(true);
  });
});

describe('the light pen reports at the end of the refresh', () => {
  const WATCHING = 'POINT 30, 40\nagain:\nhit = PENHIT\nx = PENX\ny = PENY\nJMP again';
  const readings = (machine) => ['hit', 'x', 'y'].map((name) => machine.variable(name));
  const withPen = (program, settings) => switchOn(program, settings).input({ device: 'pick', tip: { x: 30.2, y: 40 } });

  test('on a raster, as the blanking begins', () => {
    const machine = withPen(WATCHING, ROUND_MODE);
    expect(readings(machine.runTo(BLANKING_BEGINS_NS - 1))).toEqual([0, 0, 0]);
    expect(readings(machine.runTo(BLANKING_BEGINS_NS + 3 * US))).toEqual([1, 30, 40]);
  });

  test('on a vector display, to the next run of the list', () => {
    const program = 'POINT 30, 40\nFOR i = 1 TO 1000\nNEXT\nhit = PENHIT\nx = PENX\ny = PENY\nWAIT';
    const machine = withPen(program, { display: 'vector' });
    expect(readings(machine.runTo(10 * MS))).toEqual([0, 0, 0]);
    expect(readings(machine.runTo(20 * MS))).toEqual([1, 30, 40]);
  });

  test('for as long as it sees the beam, though the picture is still', () => {
    const machine = withPen(WATCHING, ROUND_MODE).runTo(100 * FRAME_NS);
    expect(machine.variable('hit')).toBe(1);
    machine.input({ device: 'pick', tip: null }).runTo(101 * FRAME_NS);
    expect(readings(machine)).toEqual([0, 30, 40]);
  });
});

test('the light pen picks the first item that it sees in a refresh', () => {
  const program = 'ITEM 7\nLINE 0, 200, 600, 200\nITEM 8\nLINE 300, 0, 300, 400\npicked = PENITEM\nWAIT';
  const machine = switchOn(program, { display: 'vector' }).input({ device: 'pick', tip: { x: 300, y: 200 } });
  expect(machine.runTo(20 * MS).variable('picked')).toBe(7);
});
