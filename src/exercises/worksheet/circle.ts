import { eightWays } from '../steps/circle.ts';
import { tieOf } from '../steps/exercise.ts';
import { distinctPixels, type Point } from '../steps/step.ts';
import { type CircleTrace, inPlace, pixelAfter, type RoundTrace } from '../steps/trace.ts';
import { compass, counted, number, point, signTest, sum } from './notation.ts';
import {
  algorithmName,
  type Cell,
  type Column,
  type Explanation,
  MARK_WORDS,
  MOVE,
  NOTE,
  PIXEL,
  STEP,
  type Worksheet,
} from './worksheet.ts';

const isCentred = ({ centre }: RoundTrace): boolean => centre[0] === 0 && centre[1] === 0;

/** The table is relative to the centre. Off the origin, one more column gives the pixel that is plotted. */
export function screenColumn(figure: RoundTrace): Column[] {
  return isCentred(figure) ? [] : [{ heading: 'on screen', isText: true }];
}

export function screenCell(figure: RoundTrace, pixel: Point): Cell[] {
  return isCentred(figure) ? [] : [point(inPlace(figure, pixel))];
}

export function plotImages(figure: RoundTrace, images: readonly Point[]): string {
  const pixels = distinctPixels(images).map((image) => point(inPlace(figure, image)));
  return `Plot ${pixels.join(' ')}`;
}

function pseudocode({ exercise }: CircleTrace, first: string): string[] {
  const start = ['x ← 0; y ← r', `${first}; plot8(x, y)`, 'while x < y'];
  if (exercise.algorithm === 'bresenham') {
    const branches = ['  if d < 0', '    d ← d + 4x + 6', '  else', '    d ← d + 4(x − y) + 10; y ← y − 1'];
    return [...start, ...branches, '  x ← x + 1; plot8(x, y)'];
  }
  const test = `  if p ${tieOf(exercise) === 'diagonal' ? '<' : '≤'} 0`;
  const branches = [test, '    p ← p + 2x + 1', '  else', '    y ← y − 1; p ← p + 2x + 1 − 2y'];
  return [...start, '  x ← x + 1', ...branches, '  plot8(x, y)'];
}

function update(circle: CircleTrace, step: number): string {
  const { decision, diagonal, pixel } = circle.steps[step - 1];
  if (circle.exercise.algorithm === 'bresenham') {
    const [x, y] = pixelAfter(circle, step - 1);
    const d = number(decision);
    return diagonal ? `d + 4(x − y) + 10 = ${d} + 4(${x} − ${y}) + 10` : `d + 4x + 6 = ${d} + 4 × ${x} + 6`;
  }
  const straight = sum([decision, 2 * pixel[0], 1]);
  return diagonal ? `p + 2x + 1 − 2y = ${straight} − ${2 * pixel[1]}` : `p + 2x + 1 = ${straight}`;
}

function explainStep(circle: CircleTrace, name: string, step: number): Explanation {
  const { pixel, decision, nextDecision, diagonal, mark } = circle.steps[step - 1];
  const branch = (name === 'd' ? 3 : 4) + (diagonal ? 2 : 0);
  const tie = diagonal
    ? 'This 0 stands for 1/4, since p₀ dropped a quarter. The midpoint is outside, so the diagonal pixel is nearer.'
    : 'The tie rule steps straight. But this 0 stands for 1/4, so the diagonal pixel would be nearer.';
  return {
    code: [branch, branch + 1],
    working: [
      `${signTest(name, decision)}, so move ${compass(pixelAfter(circle, step - 1), pixel)} to ${point(pixel)}`,
      `next ${name} = ${update(circle, step)} = ${number(nextDecision)}`,
      plotImages(circle, eightWays(pixel)),
    ],
    note: mark && tie,
  };
}

function firstDecision({ exercise, radii: [r] }: CircleTrace): [name: string, letters: string, worked: string] {
  if (exercise.algorithm === 'bresenham') return ['d', '3 − 2r', `3 − ${2 * r} = ${number(3 - 2 * r)}`];
  if (exercise.conventions.decision === 'whole') return ['p', '1 − r', `1 − ${r} = ${number(1 - r)}`];
  return ['p', '5/4 − r', `1.25 − ${r} = ${number(1.25 - r)}`];
}

export function circleSheet(circle: CircleTrace): Worksheet {
  const { exercise, centre, radii, steps } = circle;
  const [name, letters, worked] = firstDecision(circle);
  const first = `${name}₀ = ${letters} = ${worked}`;
  const start = pixelAfter(circle, 0);
  const doubles = (pixel: Point): Cell[] => (name === 'p' ? [2 * pixel[0], 2 * pixel[1]] : []);
  const doubleColumns = name === 'p' ? [{ heading: '2x' }, { heading: '2y' }] : [];
  return {
    title: `${algorithmName(exercise.algorithm)} circle of radius ${radii[0]} about ${point(centre)}`,
    constants: [`Start at (0, r) = ${point(start)}, relative to the centre`, first],
    pseudocode: pseudocode(circle, `${name} ← ${letters}`),
    columns: [
      STEP,
      { heading: name, name: 'decision' },
      MOVE,
      ...PIXEL,
      ...doubleColumns,
      ...screenColumn(circle),
      NOTE,
    ],
    firstRow: 0,
    row(step) {
      const pixel = pixelAfter(circle, step);
      const place = [...pixel, ...doubles(pixel), ...screenCell(circle, pixel)];
      if (step === 0) return [0, '', '', ...place, ''];
      const { decision, mark } = steps[step - 1];
      return [step, decision, compass(pixelAfter(circle, step - 1), pixel), ...place, mark ? MARK_WORDS[mark] : ''];
    },
    explain: (step) =>
      step > 0
        ? explainStep(circle, name, step)
        : { code: [0, 1], working: [first, plotImages(circle, eightWays(start))] },
    conclusion: `Mirrored eight ways, the circle has ${counted(circle.pixels.length, 'pixel')}.`,
  };
}
