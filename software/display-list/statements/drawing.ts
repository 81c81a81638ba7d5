import type { Work } from '../../../hardware/bus/work.ts';
import { InputError } from '../../../hardware/common/input-error.ts';
import { arcPath, bezierPath, closed, rectanglePath } from '../../../hardware/drawing/geometry/paths.ts';
import { canWrite, textPaths } from '../../../hardware/drawing/geometry/text.ts';
import type { Machine } from '../../../hardware/machine.ts';
import type { Statement } from '../statement.ts';
import { coordinates, radius } from './operands.ts';

export const MAX_CONTOUR_POINTS = 500_000;
export const MAX_TEXT_CHARACTERS = 2000;
const MAX_TEXT_SIZE = 10_000;

function writeText(machine: Machine, x: number, y: number, text: string): Work {
  coordinates([x, y]);
  if (text.length > MAX_TEXT_CHARACTERS) {
    throw new InputError(`A text may have ${MAX_TEXT_CHARACTERS.toLocaleString('en')} characters at most.`);
  }
  if (!canWrite(text)) machine.processor.warn('The font has only printable ASCII: other characters are drawn as ?.');
  return machine.plotter.paths(textPaths(text, x, y, machine.processor.registers.textSize));
}

/** A statement whose operands are all coordinates. */
function figure(name: string, form: string, help: string, draw: (machine: Machine, at: number[]) => Work): Statement {
  return { name, forms: [form], help, run: (machine, numbers) => draw(machine, coordinates(numbers)) };
}

export const DRAWING_STATEMENTS: readonly Statement[] = [
  figure('POINT', 'x, y', 'Plots one point.', ({ plotter }, [x, y]) => plotter.point(x, y)),
  figure('LINE', 'x0, y0, x1, y1', 'Draws a line, both ends included.', ({ plotter }, at) =>
    plotter.line(at[0], at[1], at[2], at[3]),
  ),
  figure('POLYLINE', 'x, y, x, y, …', 'Draws lines from point to point.', ({ plotter }, at) => plotter.paths([at])),
  figure('POLY', 'x, y, x, y, …', 'Draws a closed outline.', ({ plotter }, at) => plotter.paths([closed(at)])),
  figure('RECT', 'x0, y0, x1, y1', 'Draws a rectangle, corners included.', ({ plotter }, [x0, y0, x1, y1]) =>
    plotter.paths([closed(rectanglePath(x0, y0, x1, y1))]),
  ),
  figure('CIRCLE', 'x, y, r', 'Draws a circle, each pixel once. Radius 0 is a point.', ({ plotter }, [x, y, r]) =>
    plotter.circle(x, y, radius(r)),
  ),
  figure('ELLIPSE', 'x, y, rx, ry', 'Draws an upright ellipse, each pixel once.', ({ plotter }, [x, y, rx, ry]) =>
    plotter.ellipse(x, y, radius(rx), radius(ry)),
  ),
  figure(
    'ARC',
    'x, y, r, from, to',
    'Draws part of a circle, anticlockwise between two angles in degrees.',
    ({ plotter }, [x, y, r, from, to]) => plotter.paths([arcPath(x, y, radius(r), r, from, to)]),
  ),
  figure('BEZIER', 'x0, y0, x1, y1, x2, y2, x3, y3', 'Draws a cubic Bézier curve.', ({ plotter }, at) =>
    plotter.paths([bezierPath(at)]),
  ),
  figure('FILLRECT', 'x0, y0, x1, y1', 'Fills a rectangle, corners included.', ({ plotter }, [x0, y0, x1, y1]) =>
    plotter.fillRectangle(x0, y0, x1, y1),
  ),
  figure('FILLCIRCLE', 'x, y, r', 'Fills a circle, its outline included.', ({ plotter }, [x, y, r]) =>
    plotter.fillCircle(x, y, radius(r)),
  ),
  figure(
    'FILLPOLY',
    'x, y, x, y, …',
    'Fills a polygon by the even-odd rule: left and bottom edges in, right and top edges out.',
    ({ plotter, processor: { registers } }, at) => {
      registers.contourPoints = 0;
      return plotter.fillPolygon([...registers.contours.splice(0), at]);
    },
  ),
  figure(
    'CONTOUR',
    'x, y, x, y, …',
    'Adds a closed contour to the next FILLPOLY. One inside another makes a hole.',
    ({ processor: { registers } }, at) => {
      registers.contourPoints += at.length / 2;
      if (registers.contourPoints > MAX_CONTOUR_POINTS) {
        throw new InputError(`More than ${MAX_CONTOUR_POINTS.toLocaleString('en')} points are waiting for a FILLPOLY.`);
      }
      registers.contours.push(at);
      return undefined;
    },
  ),
  figure('FLOOD', 'x, y', 'Fills the four-connected region of the colour at (x, y).', ({ plotter }, [x, y]) =>
    plotter.flood(x, y),
  ),
  {
    name: 'TEXT',
    forms: ['x, y, "string"', 'x, y, number', 'x, y, TYPED'],
    help: 'Writes in stroke characters, from the left end of the baseline. TYPED is what the keyboard holds.',
    run(machine, [x, y, number], { strings, keywords }) {
      const text = keywords.length > 0 ? machine.input.typed : (strings[0] ?? String(Number(number.toFixed(3))));
      return writeText(machine, x, y, text);
    },
  },
  {
    name: 'TEXTSIZE',
    forms: ['height'],
    help: 'Sets the height of capital letters, in pixels.',
    run({ processor }, [height]) {
      if (height <= 0 || height > MAX_TEXT_SIZE) {
        throw new InputError(`A text size is above 0 and at most ${MAX_TEXT_SIZE}, not ${height}.`);
      }
      processor.registers.textSize = height;
    },
  },
  {
    name: 'CLEAR',
    forms: [''],
    help: 'Sets every pixel to colour 0, or erases a storage tube. A refreshed vector display needs no clearing.',
    run({ plotter, pipeline }) {
      pipeline.clear();
      return plotter.clear();
    },
  },
];
