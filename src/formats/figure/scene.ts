// What the grid shows after some number of steps: the true figure, the pixels so far, and how the last one was chosen.
import { eightWays, fourWays } from '../../../hardware/rasterizer/steps/circle.ts';
import { inFrame, pointAt } from '../../../hardware/rasterizer/steps/line-frame.ts';
import { spanPixels } from '../../../hardware/rasterizer/steps/polygon.ts';
import { type Box, boxAround, type Point, samePoint, toPoints } from '../../../hardware/rasterizer/steps/step.ts';
import {
  type ClipTrace,
  type FloodTrace,
  inPlace,
  type LineTrace,
  type PolygonTrace,
  pixelAfter,
  type RoundTrace,
  type Trace,
} from '../../../hardware/rasterizer/steps/trace.ts';
import { outcodeBits } from '../worksheet/clip.ts';
import { vertexName } from '../worksheet/fill.ts';
import { number } from '../worksheet/notation.ts';
import { closed, type Shape } from './shapes.ts';

/** With `showsChoice`, the last step taken is picked out and explained. */
export function sceneOf(worked: Trace, step: number, showsChoice: boolean): Shape[] {
  if ('frame' in worked) return [...lineScene(worked, step), ...(showsChoice ? lineChoice(worked, step) : [])];
  if ('centre' in worked) return [...roundScene(worked, step), ...(showsChoice ? roundChoice(worked, step) : [])];
  if (worked.kind === 'polygon') return polygonScene(worked, step, showsChoice);
  if (worked.kind === 'flood') return floodScene(worked, step, showsChoice);
  return clipScene(worked, step, showsChoice);
}

export function boundsOf(worked: Trace): Box {
  if ('frame' in worked) return boxAround([...worked.pixels, worked.frame.to]);
  if ('centre' in worked) return boxAround(fourWays(worked.radii).map((corner) => inPlace(worked, corner)));
  return worked.kind === 'flood' ? worked.screen : boxAround(toPoints(worked.exercise.numbers));
}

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

function lineScene(line: LineTrace, step: number): Shape[] {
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

/** A bar from each candidate to the true curve, with what it measures. */
function distances(candidates: readonly Point[], onCurve: Point, towards: Point, texts: readonly string[]): Shape[] {
  const bars = candidates.flatMap((pixel, index): Shape[] => {
    const ink = index === 0 ? 'current' : 'other';
    const at: Point = [pixel[0] + towards[0] / 2, pixel[1] + towards[1] / 2];
    return [
      { type: 'path', ink, points: [pixel, onCurve], bold: true },
      { type: 'label', ink, at, text: texts[index], towards, isDetail: true },
    ];
  });
  return [...bars, { type: 'dot', ink: 'curve', at: onCurve }];
}

function lineChoice(line: LineTrace, step: number): Shape[] {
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

/** The lines that a figure is mirrored in, or for an ellipse's quadrant the line that parts its regions. */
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
    { type: 'label', ink: 'guide', at: inPlace(figure, [rx * 0.72, 0]), text: 'region 2', towards: [0, 1] },
  ];
}

function imagesOf(figure: RoundTrace, pixel: Point): Point[] {
  return (figure.kind === 'circle' ? eightWays : fourWays)(pixel).map((image) => inPlace(figure, image));
}

function roundScene(figure: RoundTrace, step: number): Shape[] {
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

function roundChoice(figure: RoundTrace, step: number): Shape[] {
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

function vertexLabels(vertices: readonly Point[]): Shape[] {
  const { left, bottom, right, top } = boxAround(vertices);
  return vertices.map((at, index) => {
    const towards: Point = [Math.sign(2 * at[0] - left - right), Math.sign(2 * at[1] - bottom - top) || 1];
    return { type: 'label', ink: 'curve', at, text: vertexName(index), towards };
  });
}

function polygonScene({ vertices, steps }: PolygonTrace, step: number, showsChoice: boolean): Shape[] {
  const shapes: Shape[] = [
    { type: 'cells', ink: 'pixel', pixels: steps.slice(0, step).flatMap(spanPixels) },
    { type: 'path', ink: 'curve', points: closed(vertices) },
    ...vertexLabels(vertices),
  ];
  const line = steps[step - 1];
  if (!line || !showsChoice) return shapes;
  const { left, right } = boxAround(vertices, 1);
  return [
    ...shapes,
    { type: 'cells', ink: 'current', pixels: spanPixels(line), hollow: true },
    { type: 'path', ink: 'current', points: toPoints([left, line.y, right, line.y]), dashed: true },
    ...line.crossings.map(
      ({ edge }): Shape => ({ type: 'path', ink: 'other', points: [edge.lower, edge.upper], bold: true }),
    ),
    ...line.crossings.map(({ x }): Shape => ({ type: 'dot', ink: 'current', at: [x, line.y] })),
  ];
}

function boxPath({ left, bottom, right, top }: Box): Point[] {
  return closed(toPoints([left, bottom, right, bottom, right, top, left, top]));
}

function floodScene({ outline, pixels, steps, screen }: FloodTrace, step: number, showsChoice: boolean): Shape[] {
  const edge = boxAround(toPoints([screen.left, screen.bottom, screen.right, screen.top]), 0.5);
  const shapes: Shape[] = [
    { type: 'path', ink: 'guide', points: boxPath(edge), dashed: true },
    { type: 'cells', ink: 'outline', pixels: outline },
    { type: 'cells', ink: 'pixel', pixels: pixels.slice(0, step) },
  ];
  if (step === 0 || !showsChoice) return shapes;
  const openCalls: Point[] = [];
  for (const { pixel, depth } of steps.slice(0, step)) openCalls.splice(depth - 1, Infinity, pixel);
  return [
    ...shapes,
    { type: 'path', ink: 'curve', points: openCalls },
    { type: 'cells', ink: 'current', pixels: [pixels[step - 1]], hollow: true },
  ];
}

function regionCodes({ left, bottom, right, top }: Box): Shape[] {
  const columns = [
    [left, -1, 1],
    [(left + right) / 2, 0, 0],
    [right, 1, 2],
  ];
  const rows = [
    [bottom, -1, 4],
    [(bottom + top) / 2, 0, 0],
    [top, 1, 8],
  ];
  return columns.flatMap(([x, dx, xBit]) =>
    rows.map(
      ([y, dy, yBit]): Shape => ({
        type: 'label',
        ink: 'guide',
        at: [x, y],
        text: outcodeBits(xBit | yBit),
        towards: [dx, dy],
      }),
    ),
  );
}

function clipScene(clip: ClipTrace, step: number, showsChoice: boolean): Shape[] {
  const { window, line } = clip;
  const far = boxAround(toPoints(clip.exercise.numbers), 1e7);
  const sides = {
    left: toPoints([window.left, far.bottom, window.left, far.top]),
    right: toPoints([window.right, far.bottom, window.right, far.top]),
    bottom: toPoints([far.left, window.bottom, far.right, window.bottom]),
    top: toPoints([far.left, window.top, far.right, window.top]),
  };
  const taken = step > 0 ? clip.steps[step - 1] : undefined;
  const remains = remainsAfter(clip, step) ?? [];
  const side = showsChoice && taken && 'side' in taken ? sides[taken.side] : [];
  return [
    ...Object.values(sides).map((points): Shape => ({ type: 'path', ink: 'guide', points, dashed: true })),
    ...(clip.kind === 'cohen-sutherland' ? regionCodes(window) : []),
    { type: 'path', ink: 'curve', points: boxPath(window) },
    { type: 'path', ink: 'other', points: side },
    { type: 'path', ink: 'curve', points: line, dashed: true },
    { type: 'path', ink: 'pixel', points: remains, bold: true },
    ...remains.map((at): Shape => ({ type: 'dot', ink: 'current', at })),
    ...line.map((at, index): Shape => ({ type: 'label', ink: 'curve', at, text: 'AB'[index], towards: [0, 1] })),
  ];
}

function remainsAfter(clip: ClipTrace, step: number): readonly Point[] | null {
  if (step === 0) return clip.line;
  if (step === clip.steps.length) return clip.clipped;
  return clip.kind === 'liang-barsky' ? clip.steps[step - 1].remains : clip.steps[step].ends;
}
