// This file writes an exercise as a display list. Its lines are short, to suit the narrow program panel.

import { SECOND } from '../../../hardware/common/units.ts';
import { pixelsNotIn } from '../steps/compare.ts';
import { DEFAULT_CONVENTIONS } from '../steps/conventions.ts';
import { type Box, boxAround, boxHolds, type Point } from '../steps/step.ts';
import { type ClipTrace, type Trace, trace, wholeNumbers } from '../steps/trace.ts';
import { algorithmName } from '../worksheet/worksheet.ts';
import { boundsOf } from './scene.ts';

type PixelTrace = Exclude<Trace, ClipTrace>;

const SCREENS: readonly Point[] = [
  [16, 12],
  [32, 24],
  [64, 48],
  [160, 120],
  [640, 480],
];
const [WIDTH, HEIGHT] = SCREENS[SCREENS.length - 1];
/**
 * Bresenham's algorithm takes about this long to draw the figure. The other line algorithms cost more, and take longer.
 */
const DRAWING_NS = 1.5 * SECOND;
const MOST_POINTS = 5000;

/**
 * Returns the smallest screen that holds the figure, and the shift onto it. A figure that fits none starts in the
 * middle.
 */
function placeOf(worked: PixelTrace): { screen: Point; shift: Point; fits: boolean } {
  const { left, bottom, right, top } = boundsOf(worked);
  const holding = SCREENS.find(([width, height]) => right - left < width && top - bottom < height);
  if (!holding) {
    const [x, y] = worked.pixels[0] ?? [left, bottom];
    return { screen: [WIDTH, HEIGHT], shift: [WIDTH / 2 - x, HEIGHT / 2 - y], fits: false };
  }
  const isOnScreen = left >= 0 && bottom >= 0 && right < holding[0] && top < holding[1];
  const centred: Point = [(holding[0] - 1 - left - right) >> 1, (holding[1] - 1 - bottom - top) >> 1];
  return { screen: holding, shift: isOnScreen ? [0, 0] : centred, fits: true };
}

/** Returns whether the machine's own statement, which has no conventions to choose, lights the pixels of the table. */
function isMachinesWay(worked: PixelTrace): boolean {
  const { exercise, pixels } = worked;
  if (worked.kind === 'flood') {
    const inside = boxAround(worked.vertices);
    return (
      exercise.algorithm === 'four-connected' && pixels.length > 0 && pixels.every((pixel) => boxHolds(inside, pixel))
    );
  }
  const { du, dv } = 'frame' in worked ? worked.frame : { du: 0, dv: 0 };
  if (dv > du) return false;
  const usual = trace({
    ...exercise,
    numbers: wholeNumbers(exercise),
    conventions: { ...DEFAULT_CONVENTIONS, start: 'left' },
  });
  return usual.pixels.length === pixels.length && pixelsNotIn(usual.pixels, pixels).length === 0;
}

function statementsFor(worked: PixelTrace, at: (...points: Point[]) => string): string[] {
  if ('frame' in worked)
    return [`ALGORITHM ${worked.exercise.algorithm.toUpperCase()}`, `LINE ${at(worked.frame.from, worked.frame.to)}`];
  if (worked.kind === 'circle') return [`CIRCLE ${at(worked.centre)}, ${worked.radii[0]}`];
  if (worked.kind === 'ellipse') return [`ELLIPSE ${at(worked.centre)}, ${worked.radii.join(', ')}`];
  return [worked.kind === 'polygon' ? `FILLPOLY ${at(...worked.vertices)}` : `FLOOD ${at(worked.seed)}`];
}

function drawing(worked: PixelTrace, at: (...points: Point[]) => string): string[] {
  if (isMachinesWay(worked)) return statementsFor(worked, at);
  const reason = '; The machine’s own statement would not';
  if (worked.pixels.length > MOST_POINTS || worked.exercise.algorithm === 'wu') {
    return [
      '; The machine has its own conventions,',
      '; so some pixels differ from the table.',
      ...statementsFor(worked, at),
    ];
  }
  return [
    reason,
    '; give the table’s pixels, so here they',
    '; are, one by one.',
    ...worked.pixels.map((pixel) => `POINT ${at(pixel)}`),
  ];
}

function pixelProgram(worked: PixelTrace): string[] {
  const { screen, shift, fits } = placeOf(worked);
  const at = (...points: Point[]): string => points.map(([x, y]) => `${x + shift[0]}, ${y + shift[1]}`).join(', ');
  const outline = worked.kind === 'flood' ? worked.outline : [];
  const visible = { left: -shift[0], bottom: -shift[1], right: screen[0] - shift[0], top: screen[1] - shift[1] };
  const writes = [...outline, ...worked.pixels].filter((pixel) => boxHolds(visible, pixel)).length;
  return [
    ...(shift.some((by) => by !== 0) ? [`; Moved by (${shift.join(', ')}), onto the screen.`] : []),
    ...(fits ? [] : ['; Only a part of it fits.']),
    '; Writing is slowed, to be watched.',
    '; Press R to see it again.',
    `MACHINE mode=${screen.join('x')}${worked.exercise.algorithm === 'wu' ? ' planes=24' : ''}`,
    `MACHINE pixelWriteNs=${Number((DRAWING_NS / Math.max(10, writes)).toPrecision(1))}`,
    ...(worked.kind === 'flood' ? [`POLY ${at(...worked.vertices)}`] : []),
    'COLOR LIGHTGREEN',
    ...drawing(worked, at),
  ];
}

const cornersOf = ({ left, bottom, right, top }: Box): Point[] => [
  [left, bottom],
  [right, top],
];

/** A clip's coordinates are real, so it is scaled to fill the screen. */
function clipProgram(clip: ClipTrace): string[] {
  const { left, bottom, right, top } = boundsOf(clip);
  const scale = 0.9 * Math.min(WIDTH / (right - left || 1), HEIGHT / (top - bottom || 1));
  const onScreen = ([x, y]: Point): number[] => [
    WIDTH / 2 + (x - (left + right) / 2) * scale,
    HEIGHT / 2 + (y - (bottom + top) / 2) * scale,
  ];
  const at = (points: readonly Point[]): string => points.flatMap(onScreen).map(Math.round).join(', ');
  return [
    '; Scaled to fill the screen.',
    `RECT ${at(cornersOf(clip.window))}`,
    'COLOR DARKGRAY',
    `LINE ${at(clip.line)}`,
    ...(clip.clipped
      ? ['; The part that is left', 'COLOR LIGHTGREEN', `LINE ${at(clip.clipped)}`]
      : ['; It is rejected.']),
  ];
}

export function programForFigure(worked: Trace): string {
  const { algorithm, figure } = worked.exercise;
  const body = 'clipped' in worked ? clipProgram(worked) : pixelProgram(worked);
  return `${[`; ${algorithmName(algorithm)} ${figure}`, ...body].join('\n')}\n`;
}
