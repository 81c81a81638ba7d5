// This file builds the scenes of lines, circles and ellipses, which choose between two pixels at each step.
import { eightWays, fourWays } from '../steps/circle.ts';
import { inFrame, pointAt } from '../steps/line-frame.ts';
import { type Point, samePoint } from '../steps/step.ts';
import { inPlace, type LineTrace, pixelAfter, type RoundTrace } from '../steps/trace.ts';
import { number } from '../worksheet/notation.ts';
import type { Shape } from './shapes.ts';

function markedCells(worked: LineTrace | RoundTrace, step: number): Shape {
  const marked = worked.steps.slice(0, step).filter((taken) => taken.mark);
  return { type: 'cells', ink: 'marked', pixels: marked.map((taken) => inPlace(worked, taken.pixel)) };
}

const SHADE_LEVELS = 32;

function shadedCells(line: LineTrace, step: number): Shape[] {
  const levels = Array.from({ length: SHADE_LEVELS + 1 }, (): Point[] => []);
  levels[SHADE_LEVELS].push(line.frame.from);
  for (const taken of line.steps.slice(0, step)) {
    const shades = ('shades' in taken && taken.shades) || [];
    for (const { pixel, intensity } of shades) levels[Math.round(intensity * SHADE_LEVELS)].push(pixel);
  }
  return levels.map((pixels, level) => ({ type: 'cells', ink: 'pixel', pixels, opacity: level / SHADE_LEVELS }));
}

export function lineScene(line: LineTrace, step: number): Shape[] {
  const plain: Shape = { type: 'cells', ink: 'pixel', pixels: line.pixels.slice(0, step + 1) };
  return [
    ...(line.exercise.algorithm === 'wu' ? shadedCells(line, step) : [plain, markedCells(line, step)]),
    { type: 'path', ink: 'curve', points: [line.frame.from, line.frame.to] },
  ];
}

function candidateCells(chosen: Point, other: Point): Shape[] {
  return [
    { type: 'cells', ink: 'guide', pixels: [other], hollow: true },
    { type: 'cells', ink: 'current', pixels: [chosen], hollow: true },
  ];
}

function midpoint([a, b]: readonly Point[], towards: Point): Shape[] {
  const at: Point = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  const beside: Point = [at[0] + towards[0] / 2, at[1] + towards[1] / 2];
  return [
    { type: 'dot', ink: 'current', at },
    { type: 'label', ink: 'current', at: beside, text: 'midpoint', towards, isDetail: true },
  ];
}

/** Returns a labelled bar from each candidate pixel to the true curve. */
function distances(candidates: readonly Point[], onCurve: Point, towards: Point, texts: readonly string[]): Shape[] {
  const bars = candidates.flatMap((pixel, index): Shape[] => {
    const ink = index === 0 ? 'current' : 'other';
    const at: Point = [pixel[0] + towards[0] / 2, pixel[1] + towards[1] / 2];
    // Labels that are side by side are moved apart.
    const apart: Point = [towards[0] || Math.sign(pixel[0] - candidates[1 - index][0]), towards[1]];
    return [
      { type: 'path', ink, points: [pixel, onCurve], bold: true },
      { type: 'label', ink, at, text: texts[index], towards: apart, isDetail: true },
    ];
  });
  return [...bars, { type: 'dot', ink: 'curve', at: onCurve }];
}

export function lineChoice(line: LineTrace, step: number): Shape[] {
  const { frame } = line;
  if (step === 0) return [{ type: 'cells', ink: 'current', pixels: [frame.from], hollow: true }];
  const taken = line.steps[step - 1];
  const [u, v] = inFrame(frame, taken.pixel);
  const trueV = frame.v0 + (step * frame.sv * frame.dv) / frame.du;
  const heldV = 'exact' in taken ? inFrame(frame, taken.exact)[1] : trueV;
  const side = 'diagonal' in taken ? frame.sv * (taken.diagonal ? -1 : 1) : Math.sign(heldV - v) || frame.sv;
  const candidates = [taken.pixel, pointAt(frame, u, v + side)];
  const cells = candidateCells(candidates[0], candidates[1]);
  const ahead = pointAt(frame, frame.su, 0);
  if (line.exercise.algorithm === 'midpoint') return [...cells, ...midpoint(candidates, ahead)];
  const gaps = [Math.abs(heldV - v), Math.abs(heldV - v - side)];
  const texts = gaps.map((gap) => ('shades' in taken ? `${Math.round(100 * (1 - gap))} % lit` : number(gap)));
  return [...cells, ...distances(candidates, pointAt(frame, u, heldV), ahead, texts)];
}

/** Returns the axes of symmetry. An ellipse also gets the line between its two regions. */
function symmetryLines(figure: RoundTrace): Shape[] {
  const [rx, ry] = figure.radii;
  const across = ([x, y]: Point): Point[] => [
    [-x, -y],
    [x, y],
  ];
  const diagonal = (rx + 1) * Math.SQRT1_2;
  const reach = 1.2 / (Math.hypot(rx, ry) || 1);
  const slanted: Point[][] =
    figure.kind === 'circle'
      ? [across([diagonal, diagonal]), across([diagonal, -diagonal])]
      : [
          [
            [0, 0],
            [rx * rx * reach, ry * ry * reach],
          ],
        ];
  return [across([rx + 1, 0]), across([0, ry + 1]), ...slanted].map((ends) => {
    return { type: 'path', ink: 'guide', points: ends.map((end) => inPlace(figure, end)), dashed: true };
  });
}

function regionLabels(figure: RoundTrace): Shape[] {
  const [rx, ry] = figure.radii;
  if (figure.kind === 'circle') return [];
  return [
    { type: 'label', ink: 'guide', at: inPlace(figure, [rx * 0.3, ry + 0.6]), text: 'region 1', towards: [0, 1] },
    { type: 'label', ink: 'guide', at: inPlace(figure, [rx * 0.55, 0]), text: 'region 2', towards: [0, 1] },
  ];
}

function imagesOf(figure: RoundTrace, pixel: Point): Point[] {
  return (figure.kind === 'circle' ? eightWays : fourWays)(pixel).map((image) => inPlace(figure, image));
}

export function roundScene(figure: RoundTrace, step: number): Shape[] {
  const walked = Array.from({ length: step + 1 }, (_, taken) => pixelAfter(figure, taken));
  return [
    ...symmetryLines(figure),
    { type: 'cells', ink: 'mirror', pixels: walked.flatMap((pixel) => imagesOf(figure, pixel)) },
    { type: 'cells', ink: 'pixel', pixels: walked.map((pixel) => inPlace(figure, pixel)) },
    markedCells(figure, step),
    { type: 'ellipse', ink: 'curve', centre: figure.centre, radii: figure.radii },
    ...regionLabels(figure),
  ];
}

export function roundChoice(figure: RoundTrace, step: number): Shape[] {
  const pixel = pixelAfter(figure, step);
  const images: Shape = { type: 'cells', ink: 'current', pixels: imagesOf(figure, pixel), hollow: true };
  const taken = figure.steps[step - 1];
  if (!taken || taken.mark === 'tip') return [images];
  const [x, y] = pixelAfter(figure, step - 1);
  const isSteep = 'region' in taken && taken.region === 2;
  const straight: Point = isSteep ? [x, y - 1] : [x + 1, y];
  const other: Point = samePoint(pixel, straight) ? [x + 1, y - 1] : straight;
  const candidates = [pixel, other].map((candidate) => inPlace(figure, candidate));
  const cells = [images, ...candidateCells(candidates[0], candidates[1])];
  if (figure.exercise.algorithm === 'midpoint') return [...cells, ...midpoint(candidates, isSteep ? [0, -1] : [1, 0])];
  // Bresenham's d is the sum of the two candidates' x² + y² − r².
  const [r] = figure.radii;
  const texts = [pixel, other].map(([across, up]) => `error ${number(across ** 2 + up ** 2 - r ** 2)}`);
  const onCurve = inPlace(figure, [x + 1, Math.sqrt(r ** 2 - (x + 1) ** 2)]);
  return [...cells, ...distances(candidates, onCurve, [1, 0], texts)];
}
