import { arcPath } from '../../../hardware/drawing/geometry/paths.ts';
import type { Statement } from '../statement.ts';
import { COLOUR_STATEMENTS } from './colour.ts';
import { DRAWING_STATEMENTS } from './drawing.ts';
import { coordinates, pixelValue, radius } from './operands.ts';
import { movePen } from './registers.ts';

function spelling(name: string, of: string, form?: string): Statement {
  const original = [...DRAWING_STATEMENTS, ...COLOUR_STATEMENTS].find(
    (statement) => statement.name === of,
  ) as Statement;
  return {
    name,
    forms: [form ?? original.forms[0]],
    help: `The same as ${of}.${/x/.test(form ?? original.forms[0]) ? ' Unlike in C, y grows upward.' : ''}`,
    run: original.run,
  };
}

function penMove(name: string, action: string, help: string): Statement {
  return {
    name,
    forms: ['x, y'],
    help,
    run(machine, [x, y]) {
      Object.assign(machine.processor.registers, { x, y });
      return movePen(machine, action);
    },
  };
}

export const GRAPHICS_H_STATEMENTS: readonly Statement[] = [
  {
    name: 'putpixel',
    forms: ['x, y, c'],
    help: 'Plots one point in a colour, and leaves the drawing colour as it was.',
    run(machine, [x, y, colour]) {
      const { registers } = machine.processor;
      const drawingColour = registers.colour;
      coordinates([x, y]);
      registers.colour = pixelValue(machine, colour);
      const work = machine.plotter.point(x, y);
      registers.colour = drawingColour;
      return work;
    },
  },
  spelling('line', 'LINE'),
  spelling('circle', 'CIRCLE'),
  spelling('rectangle', 'RECT'),
  spelling('bar', 'FILLRECT'),
  spelling('setcolor', 'COLOR'),
  spelling('outtextxy', 'TEXT'),
  spelling('cleardevice', 'CLEAR'),
  penMove('moveto', 'M', 'Moves the pen, dark.'),
  penMove('lineto', 'L', 'Draws a line from the pen.'),
  {
    name: 'arc',
    forms: ['x, y, from, to, r'],
    help: 'ARC, with the radius last.',
    run({ plotter }, numbers) {
      const [x, y, from, to, r] = coordinates(numbers);
      return plotter.paths([arcPath(x, y, radius(r), r, from, to)]);
    },
  },
  {
    name: 'ellipse',
    forms: ['x, y, from, to, rx, ry', 'x, y, rx, ry'],
    help: 'An ellipse, or its arc between two angles in degrees.',
    run({ plotter }, numbers) {
      const [x, y, from, to] = coordinates(numbers);
      const [rx, ry] = numbers.slice(-2).map(radius);
      const isWhole = numbers.length === 4 || Math.abs(to - from) >= 360;
      return isWhole ? plotter.ellipse(x, y, rx, ry) : plotter.paths([arcPath(x, y, rx, ry, from, to)]);
    },
  },
];
