// A scene is what the grid shows after some steps: the true figure, the pixels so far, and how the last was chosen.
import { fourWays } from '../steps/circle.ts';
import { spanPixels } from '../steps/polygon.ts';
import { type Box, boxAround, type Point, toPoints } from '../steps/step.ts';
import { type ClipTrace, type FloodTrace, inPlace, type PolygonTrace, type Trace } from '../steps/trace.ts';
import { outcodeBits } from '../worksheet/clip.ts';
import { vertexName } from '../worksheet/fill.ts';
import { closed, type Shape } from './shapes.ts';
import { lineChoice, lineScene, roundChoice, roundScene } from './walk-scene.ts';

/** With `showsChoice`, the last step that was taken is highlighted and explained. */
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
