// This file marks what Wu's line adds to an answer: a second, dimmer pixel at each step, and the intensity of each.
import { inFrame } from '../steps/line-frame.ts';
import type { WeightedPixel } from '../steps/real-line.ts';
import { type Point, samePoint } from '../steps/step.ts';
import type { RealLineTrace, WalkTrace } from '../steps/trace.ts';
import { counted, number, point } from '../worksheet/notation.ts';
import { sequenceOfTrace } from './diagnose.ts';
import { isKnown } from './headings.ts';
import { type Match, matchSequence } from './match.ts';
import type { Table } from './table.ts';
import { agrees, pointOf, type Value } from './values.ts';
import type { Verdict } from './verdict.ts';

function isWuLine(worked: WalkTrace): worked is RealLineTrace {
  return worked.exercise.algorithm === 'wu';
}

/** Rows that give both pixels of a step may give the lower one first, and not the brighter. */
export function matchLowerPixelFirst(worked: WalkTrace, tables: readonly Table[]): Match[] {
  if (!isWuLine(worked)) return [];
  const steps = () => worked.steps.map((step) => ({ ...step, pixel: step.shades?.[0].pixel ?? step.pixel }));
  return matchSequence(tables, { ...sequenceOfTrace(worked), steps }).filter(({ reading }) =>
    reading.quantities.some((quantity) => quantity?.name.startsWith('partner') && quantity.kind !== 'light'),
  );
}

interface Listed {
  readonly step: number;
  readonly pixel: Point;
  readonly light?: Value;
  readonly line?: number;
}

/** Reads a table of x, y and perhaps intensity. The result is empty if there is any other column but the step. */
function listedIn({ frame }: RealLineTrace, { headings, rows }: Table): Listed[] {
  const columns = [...headings.keys()].filter((at) => headings[at]?.kind !== 'step');
  const kinds = columns.map((column, at) =>
    isKnown(headings[column]) ? headings[column].kind : ['x', 'y', 'light'][at],
  );
  const [x, y, light] = ['x', 'y', 'light'].map((kind) => columns[kinds.indexOf(kind)]);
  const isPlain = columns.length === (light === undefined ? 2 : 3);
  if (!isPlain || rows.some(({ cells, isShort }) => isShort || !cells[x] || !cells[y])) return [];
  return rows.map(({ cells }) => {
    const pixel = pointOf([cells[x], cells[y]] as Value[]);
    return { step: (inFrame(frame, pixel)[0] - frame.u0) * frame.su, pixel, light: cells[light], line: cells[x]?.line };
  });
}

function pixelPairAt(line: RealLineTrace, step: number): readonly WeightedPixel[] {
  if (step !== 0) return line.steps[step - 1]?.shades ?? [];
  const [x, y] = line.frame.from;
  const partner: Point = line.frame.axis === 'x' ? [x, y + 1] : [x + 1, y];
  return [
    { pixel: [x, y], intensity: 1 },
    { pixel: partner, intensity: 0 },
  ];
}

const weightedPixelOf = (line: RealLineTrace, { step, pixel }: Listed): WeightedPixel | undefined =>
  pixelPairAt(line, step).find((weighted) => samePoint(weighted.pixel, pixel));

type Fault = { readonly step: number; readonly line?: number; readonly cause: string; readonly wrongPixel?: Point };

function faultsIn(line: RealLineTrace, listed: readonly Listed[]): Fault[] {
  const full = listed.filter(({ light }) => light && light.value > 1).length > listed.length / 3 ? 100 : 1;
  const seen = new Set<string>();
  const wrong = listed.flatMap((row): Fault[] => {
    const { step, pixel, light } = row;
    const weighted = seen.has(String(pixel)) ? undefined : weightedPixelOf(line, row);
    seen.add(String(pixel));
    const place = { step: Math.min(Math.max(0, Math.round(step)), line.steps.length), line: row.line };
    if (!weighted)
      return [
        { ...place, cause: `${point(pixel)} is not one of its two pixels, or is given twice`, wrongPixel: pixel },
      ];
    const expected = full * weighted.intensity;
    if (!light || agrees(light, expected) || (full === 100 && light.value === Math.round(expected))) return [];
    return [{ ...place, cause: `the light should be ${number(expected)}, not ${number(light.value)}` }];
  });
  const missing = line.steps.flatMap(({ shades = [] }, at) =>
    shades
      .filter(({ pixel, intensity }) => intensity > 0 && !seen.has(String(pixel)))
      .map(({ pixel }) => ({ step: at + 1, cause: `${point(pixel)} is missing` })),
  );
  return [...wrong, ...missing].sort((a, b) => a.step - b.step);
}

/** Marks an answer that has a row for each of a step's two pixels. Returns undefined for any other answer. */
export function checkPixelPairs(worked: WalkTrace, tables: readonly Table[]): Verdict | undefined {
  if (!isWuLine(worked)) return undefined;
  const listsBoth = (listed: readonly Listed[]): boolean => {
    const inPairs = listed.filter((row) => weightedPixelOf(worked, row));
    const partners =
      new Set(inPairs.map(({ pixel }) => String(pixel))).size - new Set(inPairs.map(({ step }) => step)).size;
    return partners > 0 && listed.length > worked.steps.length + 1 && inPairs.length >= 0.75 * listed.length;
  };
  const listed = tables.map((table) => listedIn(worked, table)).find(listsBoth);
  if (!listed) return undefined;
  const readAs = 'Read as both pixels of each step.';
  const [fault] = faultsIn(worked, listed);
  if (!fault) return { correct: true, message: `Correct: ${counted(worked.steps.length, 'step')}, all right.`, readAs };
  const { cause, ...place } = fault;
  return { correct: false, message: `Step ${fault.step} is wrong: ${cause}.`, ...place, readAs };
}
