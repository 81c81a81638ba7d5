// Marks pixels that may come in any order: a fill, or a curve with its mirror images.
import { eightWays, fourWays } from '../steps/circle.ts';
import { distinctPixels, type Point, pixelKey } from '../steps/step.ts';
import { inPlace, pixelAfter, type RoundTrace } from '../steps/trace.ts';
import { counted, point } from '../worksheet/notation.ts';
import { countsOf } from './table.ts';
import { pairsIn, pointOf, type Value, type ValueLine } from './values.ts';
import type { Verdict } from './verdict.ts';

export interface Listed {
  readonly pixel: Point;
  readonly line?: number;
}

/** Marks an answer whose pixels may be in any order. `stages` holds the pixels of each step, from step 0. */
export function checkSet(given: readonly Listed[], stages: readonly Point[][], readAs: string): Verdict {
  const expected = distinctPixels(stages.flat());
  const isWhole = (pixel: Point): boolean => pixel.every(Number.isInteger);
  const expectedKeys = new Set(expected.map(pixelKey));
  const givenKeys = new Set(given.filter(({ pixel }) => isWhole(pixel)).map(({ pixel }) => pixelKey(pixel)));
  const isMissing = (pixel: Point): boolean => !givenKeys.has(pixelKey(pixel));
  const stray = given.find(({ pixel }) => !isWhole(pixel) || !expectedKeys.has(pixelKey(pixel)));
  const step = stages.findIndex((pixels) => pixels.some(isMissing));
  if (step < 0 && !stray)
    return { correct: true, message: `Correct: ${counted(expected.length, 'pixel')}, all right.`, readAs };
  const faults = [
    ...(step >= 0 ? [`Step ${step} is wrong: ${point(stages[step].filter(isMissing)[0])} is missing.`] : []),
    ...(stray ? [`${point(stray.pixel)} is not part of the figure.`] : []),
  ];
  const place = { step: step < 0 ? undefined : step, line: stray?.line, wrongPixel: stray?.pixel };
  return { correct: false, message: faults.join(' '), ...place, readAs };
}

/**
 * Returns the pixels of lines that hold only pixels and perhaps a line number. Any other line makes the result empty.
 */
export function listedPixels(lines: readonly ValueLine[]): Listed[] {
  const isCounter = ({ heading }: Value): boolean => heading?.kind === 'step' || heading?.kind === 'region';
  const pairs = lines.map((line, index) => {
    const values = line.values.filter((value) => !isCounter(value));
    const stated = pairsIn(values);
    if (stated.length > 0) {
      const isNumbered = !values[0].heading && values[0].value >= 0 && Math.abs(values[0].value - index) <= 1;
      return 2 * stated.length + Number(isNumbered) === values.length ? stated : undefined;
    }
    if (values.length % 2 === 1 || values.some(({ heading }) => heading)) return undefined;
    return Array.from({ length: values.length / 2 }, (_, at) => values.slice(2 * at, 2 * at + 2));
  });
  if (pairs.includes(undefined)) return [];
  return pairs.flatMap((each = []) => each.map((pair) => ({ pixel: pointOf(pair), line: pair[0].line })));
}

const PORTIONS: readonly [name: string, holds: (pixel: Point) => boolean][] = [
  ['the first quadrant', ([x, y]) => x >= 0 && y >= 0],
  ['the upper half', ([, y]) => y >= 0],
  ['the right half', ([x]) => x >= 0],
  ['the whole figure', () => true],
];

/** Counts the pixels that are in only one of the two lists. */
function difference(given: readonly Listed[], expected: readonly Point[]): number {
  const [givenKeys, expectedKeys] = [
    new Set(given.map(({ pixel }) => pixelKey(pixel))),
    new Set(expected.map(pixelKey)),
  ];
  const shared = [...givenKeys].filter((key) => expectedKeys.has(key)).length;
  return givenKeys.size + expectedKeys.size - 2 * shared;
}

/** A pixel may be listed as often as mirroring produces it. A further copy may be a mistake for another pixel. */
function hasNeedlessRepeat(given: readonly Listed[], images: readonly Point[]): boolean {
  const left = countsOf(images.map(pixelKey));
  return given.some(({ pixel }) => {
    const count = left.get(pixelKey(pixel)) ?? 0;
    left.set(pixelKey(pixel), count - 1);
    return count <= 0;
  });
}

/**
 * Marks a quadrant, a half or the whole of a curve, in screen coordinates or relative to the centre. Returns undefined
 * if the answer is nearer to the stepped part, or is not clearly any of these.
 */
export function checkWholeFigure(figure: RoundTrace, lines: readonly ValueLine[]): Verdict | undefined {
  const asWritten = listedPixels(lines);
  if (asWritten.length === 0) return undefined;
  const stepped = Array.from({ length: figure.steps.length + 1 }, (_, step) => pixelAfter(figure, step));
  const images = stepped.map(figure.kind === 'circle' ? eightWays : fourWays);
  const placed = (pixels: readonly Point[]): Point[] => pixels.map((pixel) => inPlace(figure, pixel));
  const placements = [asWritten, asWritten.map(({ pixel, line }) => ({ pixel: inPlace(figure, pixel), line }))];
  const [{ given, name, stages, distance }] = placements
    .flatMap((given) =>
      PORTIONS.map(([name, holds]) => {
        const stages = images.map((pixels) => placed(pixels.filter(holds)));
        return { given, name, stages, distance: difference(given, stages.flat()) };
      }),
    )
    .sort((a, b) => a.distance - b.distance);
  // An ellipse's stepped part is its first quadrant, which may then come in any order.
  const fromStepped = Math.min(...placements.map((pixels) => difference(pixels, placed(stepped))));
  if ((distance > 0 && fromStepped <= distance) || 2 * distance > given.length) return undefined;
  const verdict = checkSet(given, stages, `Read as ${name}, in any order.`);
  return verdict.correct && hasNeedlessRepeat(given, stages.flat()) ? undefined : verdict;
}
