import { arithmeticFor } from '../steps/arithmetic.ts';
import { inFrame } from '../steps/line-frame.ts';
import { increment, type RealStep, slopeAndIntercept } from '../steps/real-line.ts';
import { samePoint } from '../steps/step.ts';
import type { RealLineTrace } from '../steps/trace.ts';
import { axisNames, gapNote, lineConstants, lineTitle } from './line-terms.ts';
import { counted, factor, number, point, sign, sum } from './notation.ts';
import {
  type Cell,
  type Column,
  describeConvention,
  type Explanation,
  MARK_WORDS,
  NOTE,
  PIXEL,
  STEP,
  type Worksheet,
} from './worksheet.ts';

/** A method is the part of the worksheet in which the direct equation differs from the two incremental algorithms. */
interface Method {
  readonly constants: string[];
  readonly setUp: string;
  readonly update: string;
  work(u: number, previousV: number): string;
}

function directMethod({ frame, exercise }: RealLineTrace): Method {
  const { precision } = exercise.conventions;
  const real = arithmeticFor(precision);
  const [m, b] = slopeAndIntercept(frame, real).map(real.toNumber);
  const [u, v] = axisNames(frame);
  const slope = number(m, precision);
  return {
    constants: [
      `m = Δ${v} / Δ${u} = ${number(frame.sv * frame.dv)} / ${factor(frame.su * frame.du)} = ${slope}`,
      `b = ${v}₀ − m·${u}₀ = ${number(frame.v0)} − ${factor(m, precision)} × ${factor(frame.u0)} = ${number(b, precision)}`,
    ],
    setUp: `m ← Δ${v} / Δ${u}; b ← ${v} − m·${u}`,
    update: `m·${u} + b`,
    work: (at) => `${slope} × ${factor(at)} ${sign(b)} ${number(Math.abs(b), precision)}`,
  };
}

function addingMethod({ frame, exercise }: RealLineTrace): Method {
  const { precision } = exercise.conventions;
  const real = arithmeticFor(precision);
  const m = real.toNumber(increment(frame, real));
  const [u, v] = axisNames(frame);
  return {
    constants: [
      `steps = |Δ${u}| = ${frame.du}`,
      `${u} increment = Δ${u} / steps = ${number(frame.su)}`,
      `${v} increment = Δ${v} / steps = ${number(frame.sv * frame.dv)} / ${frame.du} = ${number(m, precision)}`,
    ],
    setUp: `increment ← Δ${v} / |Δ${u}|`,
    update: `${v} + increment`,
    work: (_, previousV) => sum([previousV, m], precision),
  };
}

function roundingName({ exercise }: RealLineTrace): string {
  return exercise.conventions.rounding === 'truncate' ? 'trunc' : 'round';
}

function pseudocode(line: RealLineTrace, method: Method): string[] {
  const { frame, exercise } = line;
  const [u, v] = axisNames(frame);
  const at = (value: string): string => (u === 'x' ? `x, ${value}` : `${value}, y`);
  const plots =
    exercise.algorithm === 'wu'
      ? [`  i ← floor(${v}); f ← ${v} − i`, `  plot(${at('i')}) at 1 − f`, `  plot(${at('i + 1')}) at f`]
      : [`  plot(${at(`${roundingName(line)}(${v})`)})`];
  return [
    method.setUp,
    'plot(x, y)',
    `repeat |Δ${u}| times`,
    `  ${u} ← ${u} ${sign(frame.su)} 1`,
    `  ${v} ← ${method.update}`,
    ...plots,
  ];
}

function noteOn({ frame, exercise }: RealLineTrace, { mark }: RealStep, step: number): string | undefined {
  if (mark === 'gap') return gapNote(frame);
  if (mark === 'rounding') return `The rounding rule decides this step: ${describeConvention(exercise, 'rounding')}.`;
  const onPaper = number(frame.v0 + (step * frame.sv * frame.dv) / frame.du);
  return mark && `Drift: in exact arithmetic ${axisNames(frame)[1]} is ${onPaper}, which gives another pixel.`;
}

function explainStep(line: RealLineTrace, method: Method, step: number): Explanation {
  const { frame, steps } = line;
  const { precision } = line.exercise.conventions;
  const taken = steps[step - 1];
  const [u, v] = inFrame(frame, taken.exact);
  const previousV = step > 1 ? inFrame(frame, steps[step - 2].exact)[1] : frame.v0;
  const value = number(v, precision);
  const rounded = `${roundingName(line)}(${value}) = ${number(inFrame(frame, taken.pixel)[1])}, so plot ${point(taken.pixel)}`;
  const shaded = taken.shades?.map(({ pixel, intensity }) => `${point(pixel)} at ${number(intensity)}`).join(' and ');
  return {
    code: shaded ? [4, 5, 6, 7] : [4, 5],
    working: [
      `${axisNames(frame)[1]} = ${method.update} = ${method.work(u, previousV)} = ${value}`,
      shaded ? `Plot ${shaded}` : rounded,
    ],
    note: noteOn(line, taken, step),
  };
}

const WU_COLUMNS: Column[] = [{ heading: 'light' }, { heading: 'partner', isText: true }, { heading: 'its light' }];

function wuCells({ pixel, shades }: RealStep): Cell[] {
  if (!shades) return [1, '', ''];
  const [own, partner] = samePoint(shades[0].pixel, pixel) ? shades : shades.toReversed();
  return [own.intensity, point(partner.pixel), partner.intensity];
}

function conclusionOf({ frame, steps, pixels }: RealLineTrace): string | undefined {
  const drifted = steps.filter((step) => step.mark === 'precision').length;
  if (drifted === 0) return undefined;
  const first = steps.findIndex((step) => step.mark === 'precision') + 1;
  const last = pixels[pixels.length - 1];
  const miss = samePoint(last, frame.to) ? '' : ` The line ends at ${point(last)}, not ${point(frame.to)}.`;
  return `Drift moves ${counted(drifted, 'pixel')}, from step ${first}.${miss}`;
}

export function realLineSheet(line: RealLineTrace): Worksheet {
  const { frame, steps, exercise } = line;
  const method = exercise.algorithm === 'direct' ? directMethod(line) : addingMethod(line);
  const isWu = exercise.algorithm === 'wu';
  const constants = frame.du > 0 ? method.constants : [];
  const exactAt = frame.axis === 'x' ? 1 : 0;
  return {
    title: lineTitle(line),
    constants: [...lineConstants(line, 'signed'), ...constants],
    pseudocode: pseudocode(line, method),
    columns: [STEP, { heading: `exact ${axisNames(frame)[1]}` }, ...PIXEL, ...(isWu ? WU_COLUMNS : []), NOTE],
    firstRow: 0,
    row(step) {
      const taken: RealStep = steps[step - 1] ?? { pixel: frame.from, exact: frame.from };
      const note = taken.mark ? MARK_WORDS[taken.mark] : '';
      return [step, taken.exact[exactAt], ...taken.pixel, ...(isWu ? wuCells(taken) : []), note];
    },
    explain: (step) =>
      step > 0
        ? explainStep(line, method, step)
        : { code: [0, 1], working: [`Plot the first end, ${point(frame.from)}`, ...constants.slice(-1)] },
    conclusion: conclusionOf(line),
  };
}
