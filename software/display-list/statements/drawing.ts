import type { DrawingCommand, Path } from '../../../hardware/bus/commands.ts';
import { InputError } from '../../../hardware/common/input-error.ts';
import { arcPath, bezierPath, closed, rectanglePath } from '../../../hardware/drawing/geometry/paths.ts';
import type { Statement } from '../statement.ts';
import { coordinates, radius } from './operands.ts';

export const MAX_TEXT_CHARACTERS = 2000;
const MAX_TEXT_SIZE = 10_000;

/** A statement whose operands are all coordinates. */
function figure(name: string, form: string, help: string, commandFor: (at: number[]) => DrawingCommand): Statement {
  return {
    name,
    forms: [form],
    help,
    run: (processor, numbers) => processor.command(commandFor(coordinates(numbers))),
  };
}

const along = (path: Path): DrawingCommand => ({ kind: 'paths', paths: [path] });

export const DRAWING_STATEMENTS: readonly Statement[] = [
  figure('POINT', 'x, y', 'Plots one point.', ([x, y]) => ({ kind: 'point', x, y })),
  figure('LINE', 'x0, y0, x1, y1', 'Draws a line, both ends included.', (at) => {
    return { kind: 'line', x0: at[0], y0: at[1], x1: at[2], y1: at[3] };
  }),
  figure('POLYLINE', 'x, y, x, y, …', 'Draws lines from point to point.', along),
  figure('POLY', 'x, y, x, y, …', 'Draws a closed outline.', (at) => along(closed(at))),
  figure('RECT', 'x0, y0, x1, y1', 'Draws a rectangle, corners included.', ([x0, y0, x1, y1]) =>
    along(closed(rectanglePath(x0, y0, x1, y1))),
  ),
  figure('CIRCLE', 'x, y, r', 'Draws a circle, each pixel once. Radius 0 is a point.', ([x, y, r]) => {
    return { kind: 'circle', x, y, radius: radius(r) };
  }),
  figure('ELLIPSE', 'x, y, rx, ry', 'Draws an upright ellipse, each pixel once.', ([x, y, rx, ry]) => {
    return { kind: 'ellipse', x, y, radiusX: radius(rx), radiusY: radius(ry) };
  }),
  figure(
    'ARC',
    'x, y, r, from, to',
    'Draws part of a circle, anticlockwise between two angles in degrees.',
    ([x, y, r, from, to]) => along(arcPath(x, y, radius(r), r, from, to)),
  ),
  figure('BEZIER', 'x0, y0, x1, y1, x2, y2, x3, y3', 'Draws a cubic Bézier curve.', (at) => along(bezierPath(at))),
  figure('FILLRECT', 'x0, y0, x1, y1', 'Fills a rectangle, corners included.', ([x0, y0, x1, y1]) => {
    return { kind: 'fillRectangle', x0, y0, x1, y1 };
  }),
  figure('FILLCIRCLE', 'x, y, r', 'Fills a circle, its outline included.', ([x, y, r]) => {
    return { kind: 'fillCircle', x, y, radius: radius(r) };
  }),
  figure(
    'FILLPOLY',
    'x, y, x, y, …',
    'Fills a polygon by the even-odd rule: left and bottom edges in, right and top edges out.',
    (points) => ({ kind: 'fillPolygon', points }),
  ),
  figure(
    'CONTOUR',
    'x, y, x, y, …',
    'Adds a closed contour to the next FILLPOLY. One inside another makes a hole.',
    (points) => ({ kind: 'addContour', points }),
  ),
  figure('FLOOD', 'x, y', 'Fills the four-connected region of the colour at (x, y).', ([x, y]) => {
    return { kind: 'flood', x, y };
  }),
  {
    name: 'TEXT',
    forms: ['x, y, "string"', 'x, y, number', 'x, y, TYPED'],
    help: 'Writes in stroke characters, from the left end of the baseline. TYPED is what the keyboard holds.',
    run(processor, [x, y, number], { strings, keywords }) {
      const text = keywords.length > 0 ? processor.input.typed : (strings[0] ?? String(Number(number.toFixed(3))));
      coordinates([x, y]);
      if (text.length > MAX_TEXT_CHARACTERS) {
        throw new InputError(`A text may have ${MAX_TEXT_CHARACTERS.toLocaleString('en')} characters at most.`);
      }
      return processor.command({ kind: 'text', x, y, text });
    },
  },
  {
    name: 'TEXTSIZE',
    forms: ['height'],
    help: 'Sets the height of capital letters, in pixels.',
    run(processor, [height]) {
      if (height <= 0 || height > MAX_TEXT_SIZE) {
        throw new InputError(`A text size is above 0 and at most ${MAX_TEXT_SIZE}, not ${height}.`);
      }
      return processor.command({ kind: 'setTextSize', height });
    },
  },
  {
    name: 'CLEAR',
    forms: [''],
    help: 'Sets every pixel to colour 0, or erases a storage tube. A refreshed vector display needs no clearing.',
    run: (processor) => processor.command({ kind: 'clear' }),
  },
];
