import { arcPath } from '../../../hardware/drawing/geometry/paths.ts';
import type { Statement } from '../statement.ts';
import { COLOUR_STATEMENTS } from './colour.ts';
import { DRAWING_STATEMENTS } from './drawing.ts';
import { coordinates, radius } from './operands.ts';
import { goToRegisters } from './registers.ts';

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
    run(processor, [x, y]) {
      processor.x = x;
      processor.y = y;
      return goToRegisters(processor, action);
    },
  };
}

export const GRAPHICS_H_STATEMENTS: readonly Statement[] = [
  {
    name: 'putpixel',
    forms: ['x, y, c'],
    help: 'Plots one point in a colour, and leaves the drawing colour as it was.',
    run(processor, [x, y, value]) {
      coordinates([x, y]);
      return processor.command({ kind: 'colouredPoint', x, y, value });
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
    run(processor, numbers) {
      const [x, y, from, to, r] = coordinates(numbers);
      return processor.command({ kind: 'paths', paths: [arcPath(x, y, radius(r), r, from, to)] });
    },
  },
  {
    name: 'ellipse',
    forms: ['x, y, from, to, rx, ry', 'x, y, rx, ry'],
    help: 'An ellipse, or its arc between two angles in degrees.',
    run(processor, numbers) {
      const [x, y, from, to] = coordinates(numbers);
      const [radiusX, radiusY] = numbers.slice(-2).map(radius);
      const isWhole = numbers.length === 4 || Math.abs(to - from) >= 360;
      if (isWhole) return processor.command({ kind: 'ellipse', x, y, radiusX, radiusY });
      return processor.command({ kind: 'paths', paths: [arcPath(x, y, radiusX, radiusY, from, to)] });
    },
  },
];
