// A quantity is something that a column of an answer can hold. It gives the values that are expected in the column.
import { firstWhere } from '../../../hardware/common/search.ts';
import type { MethodStep } from '../steps/mistakes.ts';
import type { WeightedPixel } from '../steps/real-line.ts';
import { type Point, samePoint } from '../steps/step.ts';
import { compass } from '../worksheet/notation.ts';
import type { Kind } from './headings.ts';
import { COMPASS } from './values.ts';

export type Step = MethodStep & { readonly region?: number; readonly shades?: readonly WeightedPixel[] };

/** A sequence holds the steps that one method gives, whether the method is right or mistaken. */
export interface StepSequence {
  readonly start: Point;
  /** A curve's pixels may be written relative to this centre, or in screen coordinates. */
  readonly centre?: Point;
  readonly radii?: Point;
  /** These are the straight and the diagonal move, if they are the same at every step. */
  readonly moves?: readonly Point[];
  /** This is true of a method that is only tried as an explanation of a wrong answer. */
  readonly isHypothesis?: boolean;
  steps(): Iterable<Step>;
}

/** Returns a sequence's step by its number, with the start as step 0. */
export type StepLookup = (step: number) => Step | undefined;

/** Steps are calculated on demand, because most hypotheses are ruled out within a few. */
export function lookupOf({ start, steps }: StepSequence): StepLookup {
  const worked: Step[] = [{ pixel: start, exact: start }];
  const rest = steps()[Symbol.iterator]();
  return (step) => {
    while (worked.length <= step) {
      const next = rest.next();
      if (next.done) break;
      worked.push(next.value);
    }
    return worked[step];
  };
}

export interface Quantity {
  /** Messages use this name. */
  readonly name: string;
  readonly kind: Kind;
  /** The values belong to the step that is this many ahead of the pixel in the same row. */
  readonly ahead: number;
  /** If this is true, a value may have fewer decimal places even if it is a half or a quarter. */
  readonly isReal?: boolean;
  /** Returns the values that are right in the row of this step. The first is the usual one. */
  expected(stepAt: StepLookup, step: number): readonly (number | undefined)[];
}

export type PointQuantity = readonly [x: Quantity, y: Quantity];

export interface Quantities {
  /** These are the ways to write a step's own pixel. */
  readonly pixels: readonly PointQuantity[];
  /** A row may also have these points. */
  readonly points: readonly PointQuantity[];
  readonly numbers: readonly Quantity[];
}

function pointQuantity(name: string, at: (step: Step) => Point | undefined, ahead = 0, isReal = false): PointQuantity {
  const along = (axis: 0 | 1): Quantity => ({
    name: `${name} ${'xy'[axis]}`.trim(),
    kind: `${isReal ? 'exact ' : ''}${'xy'[axis]}` as Kind,
    ahead,
    isReal,
    expected(stepAt, step) {
      const taken = stepAt(step + ahead);
      return [taken && at(taken)?.[axis]];
    },
  });
  return [along(0), along(1)];
}

function numberQuantity(name: string, kind: Kind, at: (step: Step) => number | undefined, ahead = 0): Quantity {
  const expected: Quantity['expected'] = (stepAt, step) => {
    const taken = stepAt(step + ahead);
    return [taken && at(taken)];
  };
  return { name, kind, ahead, expected };
}

/**
 * A decision may stand beside the pixel that it chose, beside the one before, or already updated beside that one.
 * Where an ellipse changes region, an updated decision may be the old region's or the new one's.
 */
const DECISIONS = [0, 1, 2].map(
  (ahead): Quantity => ({
    name: 'decision',
    kind: 'decision',
    ahead,
    expected(stepAt, step) {
      const chosen = Math.max(1, step + ahead);
      const own = stepAt(chosen)?.decision;
      // No decision chose the start, whose cell may hold the first one, or 0 for nothing.
      if (step + ahead === 0) return [own, 0];
      return ahead > 0 || own === undefined ? [own, stepAt(chosen - 1)?.nextDecision] : [own];
    },
  }),
);

/** Books name a line's two moves E and NE in every octant. */
const movesOf = (isLine: boolean): Quantity[] =>
  [0, 1].map((ahead) => ({
    name: 'move',
    kind: 'move',
    ahead,
    expected(stepAt, step) {
      const [from, to] = [stepAt(step + ahead - 1), stepAt(step + ahead)];
      if (!from || !to) return [];
      const move = compass(from.pixel, to.pixel);
      return [move, ...(isLine ? [move.length === 2 ? 'NE' : 'E'] : [])].map((name) => COMPASS.indexOf(name));
    },
  }));

/** Steps may be counted from 0 or from 1, with or without the start, and afresh in an ellipse's second region. */
const COUNTERS = [0, -1, 1].map(
  (shift): Quantity => ({
    name: 'step',
    kind: 'step',
    ahead: 0,
    expected(stepAt, step) {
      if (stepAt(step)?.region !== 2) return [step + shift];
      const regionStart = firstWhere(1, step, (earlier) => stepAt(earlier)?.region === 2);
      return [step + shift, step - regionStart, step - regionStart + 1];
    },
  }),
);

const ownPixel = ({ pixel, shades }: Step): WeightedPixel | undefined =>
  shades?.find((weighted) => samePoint(weighted.pixel, pixel));
const partnerPixel = ({ pixel, shades }: Step): WeightedPixel | undefined =>
  shades?.find((weighted) => !samePoint(weighted.pixel, pixel));

/** An intensity may be written as a fraction of 1, or as a percentage. */
const LIGHTS = [1, 100].flatMap((full) =>
  [
    numberQuantity('light', 'light', (step) => full * (ownPixel(step)?.intensity ?? 1)),
    numberQuantity("partner's light", 'light', (step) => full * (partnerPixel(step)?.intensity ?? 0)),
  ].map((light): Quantity => {
    const expected: Quantity['expected'] = (stepAt, step) =>
      light.expected(stepAt, step).flatMap((value) => [value, full > 1 && value ? Math.round(value) : value]);
    return { ...light, isReal: true, expected };
  }),
);

function mirrorImages([cx, cy]: Point): PointQuantity[] {
  const signs = [
    [1, 1],
    [1, -1],
    [-1, 1],
    [-1, -1],
  ];
  return signs.flatMap(([sx, sy]) => [
    pointQuantity('mirrored', ({ pixel: [x, y] }) => [cx + sx * x, cy + sy * y]),
    pointQuantity('mirrored', ({ pixel: [x, y] }) => [cx + sx * y, cy + sy * x]),
  ]);
}

/** The start and the steps of a mistaken method have no region, so either number is accepted for them. */
function regionOf(ahead: number): Quantity {
  const expected: Quantity['expected'] = (stepAt, step) => {
    const region = stepAt(step + ahead)?.region;
    return region ? [region] : [1, 2];
  };
  return { name: 'region', kind: 'region', ahead, expected };
}

/** Returns the terms of a curve's update, which books print beside each pixel. */
function curveTerms([rx, ry]: Point, isEllipse: boolean): Quantity[] {
  const [alongX, alongY] = isEllipse ? [2 * ry * ry, 2 * rx * rx] : [2, 2];
  return [0, -1, 1].flatMap((ahead) => [
    numberQuantity(isEllipse ? '2ry²x' : '2x', 'unknown', ({ pixel }) => alongX * pixel[0], ahead),
    numberQuantity(isEllipse ? '2rx²y' : '2y', 'unknown', ({ pixel }) => alongY * pixel[1], ahead),
    ...(isEllipse && ahead >= 0 ? [regionOf(ahead)] : []),
  ]);
}

/** Within each list the likeliest comes first, and wins where two fit equally well. */
export function quantitiesOf({ centre, radii, moves = [] }: StepSequence, stepAt: StepLookup): Quantities {
  const first = stepAt(1);
  const origins: Point[] = centre && !samePoint(centre, [0, 0]) ? [[0, 0], centre] : [[0, 0]];
  const pixelsAt = (name: string, ahead: number): PointQuantity[] =>
    origins.map(([cx, cy]) => pointQuantity(name, ({ pixel: [x, y] }) => [cx + x, cy + y], ahead));
  const pixels = pixelsAt('', 0);
  const exact =
    first && !first.exact ? [] : [0, -1].map((ahead) => pointQuantity('exact', (step) => step.exact, ahead, true));
  const partner = first?.shades ? [pointQuantity("partner's", (step) => partnerPixel(step)?.pixel)] : [];
  const candidates = moves.flatMap(([dx, dy]) => {
    const beside = ({ pixel: [x, y] }: Step): Point => [x + dx, y + dy];
    // A step's candidates lie beside the pixel before it, but a wrong one belongs to the step itself.
    const ofThisStep = pointQuantity("candidate's", beside, -1).map((half) => ({ ...half, ahead: 0 }));
    return [[ofThisStep[0], ofThisStep[1]] as const, pointQuantity("candidate's", beside)];
  });
  const mirrored = centre ? origins.flatMap(mirrorImages) : [];
  return {
    pixels,
    points: [
      ...pixels,
      ...exact,
      ...partner,
      ...pixelsAt('previous', -1),
      ...pixelsAt('next', 1),
      ...mirrored,
      ...candidates,
    ],
    numbers: [
      ...(first && first.decision === undefined ? [] : DECISIONS),
      ...COUNTERS,
      ...exact.flat(),
      ...(!first || first.shades ? LIGHTS : []),
      ...partner.flat(),
      ...(radii ? curveTerms(radii, first?.region !== undefined) : []),
      ...movesOf(!centre),
    ],
  };
}
