import { describe, expect, it } from 'vitest';
import { machineFor } from '../../support/machines.ts';

const FIGURES = 'ITEM 7\nLINE 100, 100, 300, 100\nITEM 8\nCIRCLE 400, 300, 50\nCOLOR BLACK\nLINE 0, 400, 600, 400';

function penHit(display, x, y) {
  const machine = machineFor(FIGURES, { display });
  machine.advance(1e9);
  machine.input.apply({ device: 'pick', tip: { x, y } });
  machine.advance(40e6);
  return machine.input.pen.hit;
}

describe('the light pen', () => {
  it('gives the item being drawn on a vector display', () => {
    expect(penHit('vector', 200, 102)).toMatchObject({ item: 7, line: 2, x: 200, y: 100 });
    expect(penHit('vector', 451, 300)).toMatchObject({ item: 8, line: 4 });
  });

  it('gives the counters of the first lit pixel that the raster brings into view', () => {
    expect(penHit('raster', 200, 102)).toEqual({ x: 195, y: 100, item: 0, line: 0 });
  });

  it.each(['raster', 'vector'])('sees nothing where a %s screen is dark', (display) => {
    expect([penHit(display, 400, 300), penHit(display, 200, 400)]).toEqual([null, null]);
  });
});

it('lets a program read the other four devices', () => {
  const machine = machineFor('a = TABLETX\nb = TABLETDOWN\nc = DIAL\nd = BUTTON(2) + 10 * CHOICE\ne = LETTER(2)');
  machine.input.apply({ device: 'locator', x: 12, y: 34, down: true });
  machine.input.apply({ device: 'valuator', value: 0.25 });
  machine.input.apply({ device: 'choice', button: 2, held: true });
  machine.input.apply({ device: 'string', text: 'AB' });
  machine.advance(1e6);
  expect([...machine.processor.variables]).toEqual([12, 1, 0.25, 21, 66]);
});
