import { isUpright, type OutcodeStep, type ParameterStep } from '../steps/clip.ts';
import type { ClipTrace, OutcodeTrace, ParameterTrace } from '../steps/trace.ts';
import { factor, number, point } from './notation.ts';
import { algorithmName, type Column, type Explanation, STEP, type Worksheet } from './worksheet.ts';

export function outcodeBits(code: number): string {
  return code.toString(2).padStart(4, '0');
}

const textColumn = (heading: string): Column => ({ heading, isText: true });

function clipFrame({
  exercise,
  line,
  window,
  clipped,
}: ClipTrace): Pick<Worksheet, 'title' | 'firstRow' | 'conclusion'> {
  const corners = `${point([window.left, window.bottom])}–${point([window.right, window.top])}`;
  return {
    title: `${algorithmName(exercise.algorithm)} clip of ${line.map(point).join('–')} to the window ${corners}`,
    firstRow: 1,
    conclusion: clipped ? `Clipped: ${clipped.map(point).join(' to ')}` : 'Rejected: the line is outside the window.',
  };
}

const OUTCODE_CODE = [
  'find the outcodes of A and B',
  'loop',
  '  if code(A) OR code(B) = 0000: accept',
  '  if code(A) AND code(B) ≠ 0000: reject',
  '  take an end that is outside, and a side',
  '  move it along the line to that side',
  '  find its outcode again',
];

function explainOutcodes({ window }: OutcodeTrace, step: OutcodeStep): Explanation {
  const [a, b] = step.codes.map(outcodeBits);
  const both = `${a} AND ${b} = ${outcodeBits(step.codes[0] & step.codes[1])}`;
  if (step.action !== 'cut') {
    if (step.action === 'accept')
      return { code: [2], working: [`${a} OR ${b} = 0000: both ends are inside, so accept`] };
    return { code: [3], working: [`${both}: both ends are beyond one side, so reject`] };
  }
  const [along, across] = isUpright(step.side) ? [0, 1] : [1, 0];
  const [u, v] = ['xy'[along], 'xy'[across]];
  const [from, to] = step.ends;
  const ratio = `${factor(to[across] - from[across])} / ${factor(to[along] - from[along])}`;
  const terms = `${number(from[across])} + (${number(window[step.side])} − ${factor(from[along])}) × ${ratio}`;
  const end = 'AB'[step.end];
  return {
    code: [4, 5, 6],
    working: [
      `${both}, and ${end} is beyond the ${step.side} side, ${u} = ${number(window[step.side])}`,
      `${v} = ${v}A + (${u} − ${u}A) × Δ${v} / Δ${u} = ${terms} = ${number(step.point[across])}`,
      `${end} moves to ${point(step.point)}`,
    ],
  };
}

export function outcodeSheet(clip: OutcodeTrace): Worksheet {
  const { line, steps } = clip;
  const constants = line.map((end, at) => `${'AB'[at]} = ${point(end)} has outcode ${outcodeBits(steps[0].codes[at])}`);
  return {
    ...clipFrame(clip),
    constants: ['An outcode reads top, bottom, right, left', ...constants],
    pseudocode: OUTCODE_CODE,
    columns: [STEP, ...['A', 'code A', 'B', 'code B', 'action'].map(textColumn)],
    row(step) {
      const taken = steps[step - 1];
      const ends = taken.ends.flatMap((end, at) => [point(end), outcodeBits(taken.codes[at])]);
      return [step, ...ends, taken.action === 'cut' ? `${'AB'[taken.end]} to ${taken.side}` : taken.action];
    },
    explain: (step) => (step > 0 ? explainOutcodes(clip, steps[step - 1]) : { code: [0], working: constants }),
  };
}

const PARAMETER_CODE = [
  't₀ ← 0; t₁ ← 1',
  'for each side, with its p and q',
  '  if p = 0: reject if q < 0',
  '  if p < 0: t₀ ← max(t₀, q / p)',
  '  if p > 0: t₁ ← min(t₁, q / p)',
  'if t₀ > t₁: reject',
  'else accept A + t₀Δ to A + t₁Δ',
];

const SIDE_FORMULAS = {
  left: ['−Δx', 'xA − xmin'],
  right: ['Δx', 'xmax − xA'],
  bottom: ['−Δy', 'yA − ymin'],
  top: ['Δy', 'ymax − yA'],
};

function meetingSide({ p, q, t = 0, action, range }: ParameterStep, before: readonly number[]): [number, string] {
  if (action === 'inside') return [2, 'p = 0 and q ≥ 0: the line is parallel to this side, and inside it'];
  if (action === 'outside') return [2, 'p = 0 and q < 0: the line is parallel to this side, and outside it, so reject'];
  const [name, pick, at] = action === 'enters' ? (['t₀', 'max', 0] as const) : (['t₁', 'min', 1] as const);
  const update = `${name} = ${pick}(${number(before[at])}, ${number(t)}) = ${number(range[at])}`;
  return [3 + at, `It ${action} at t = ${number(q)} / ${factor(p)} = ${number(t)}, so ${update}`];
}

function explainParameter({ steps, clipped }: ParameterTrace, step: number): Explanation {
  const taken = steps[step - 1];
  const [pFormula, qFormula] = SIDE_FORMULAS[taken.side];
  const [line, meeting] = meetingSide(taken, steps[step - 2]?.range ?? [0, 1]);
  const working = [
    `The ${taken.side} side: p = ${pFormula} = ${number(taken.p)}, q = ${qFormula} = ${number(taken.q)}`,
    meeting,
  ];
  if (step < steps.length || taken.action === 'outside') return { code: [line], working };
  const verdict = clipped ? `t₀ ≤ t₁, so accept ${clipped.map(point).join(' to ')}` : 't₀ > t₁, so reject';
  return { code: [line, clipped ? 6 : 5], working: [...working, verdict] };
}

export function parameterSheet(clip: ParameterTrace): Worksheet {
  const [from, to] = clip.line;
  const constants = [0, 1].map(
    (at) => `Δ${'xy'[at]} = ${number(to[at])} − ${factor(from[at])} = ${number(to[at] - from[at])}`,
  );
  const range = [
    { heading: 't₀', name: 't0' },
    { heading: 't₁', name: 't1' },
  ];
  return {
    ...clipFrame(clip),
    constants,
    pseudocode: PARAMETER_CODE,
    columns: [STEP, textColumn('side'), { heading: 'p' }, { heading: 'q' }, { heading: 'q/p' }, ...range],
    row(step) {
      const taken = clip.steps[step - 1];
      return [step, taken.side, taken.p, taken.q, taken.t ?? '', ...taken.range];
    },
    explain: (step) => (step > 0 ? explainParameter(clip, step) : { code: [0], working: constants }),
  };
}
