import { splitSlope } from '../steps/decision-line.ts';
import { tieOf } from '../steps/exercise.ts';
import type { DecisionLineTrace } from '../steps/trace.ts';
import { axisNames, gapNote, lineConstants, lineTitle } from './line-terms.ts';
import { compass, number, point, sign, signTest, sum } from './notation.ts';
import { type Explanation, MARK_WORDS, MOVE, NOTE, PIXEL, STEP, type Worksheet } from './worksheet.ts';

/** A formula is given in letters, and as the numbers to add. */
type Formula = readonly [letters: string, terms: number[]];

interface Formulas {
  readonly name: string;
  readonly first: Formula;
  readonly straight: Formula;
  readonly diagonal: Formula;
}

function formulasOf({ exercise, frame }: DecisionLineTrace): Formulas {
  const [u, v] = axisNames(frame);
  const { stride, rest } = splitSlope(frame);
  const [du, dv] = [`Δ${u}`, stride > 0 ? 'r' : `Δ${v}`];
  const name = exercise.algorithm === 'bresenham' ? 'p' : 'd';
  if (name === 'd' && exercise.conventions.decision === 'fractional') {
    return {
      name,
      first: [`${dv} − ${du}/2`, [rest, -frame.du / 2]],
      straight: [dv, [rest]],
      diagonal: [`${dv} − ${du}`, [rest, -frame.du]],
    };
  }
  return {
    name,
    first: [`2${dv} − ${du}`, [2 * rest, -frame.du]],
    straight: [`2${dv}`, [2 * rest]],
    diagonal: [`2${dv} − 2${du}`, [2 * rest, -2 * frame.du]],
  };
}

function worked([letters, terms]: Formula): string {
  const total = number(terms.reduce((a, b) => a + b));
  return terms.length > 1 ? `${letters} = ${sum(terms)} = ${total}` : `${letters} = ${total}`;
}

function pseudocode(line: DecisionLineTrace, { name, first, straight, diagonal }: Formulas): string[] {
  const { frame } = line;
  const [u, v] = axisNames(frame);
  const { stride } = splitSlope(frame);
  const moveV = (by: number): string => (by > 0 ? `${v} ← ${v} ${sign(frame.sv)} ${by}; ` : '');
  return [
    `${name} ← ${first[0]}; plot(x, y)`,
    `repeat Δ${u} times`,
    `  ${u} ← ${u} ${sign(frame.su)} 1`,
    `  if ${name} ${tieOf(line.exercise) === 'diagonal' ? '<' : '≤'} 0`,
    `    ${moveV(stride)}${name} ← ${name} + ${straight[0]}`,
    '  else',
    `    ${moveV(stride + 1)}${name} ← ${name} + ${diagonal[0]}`,
    '  plot(x, y)',
  ];
}

function explainStep(line: DecisionLineTrace, formulas: Formulas, step: number): Explanation {
  const { name } = formulas;
  const { pixel, decision, nextDecision, diagonal, mark } = line.steps[step - 1];
  const [letters, terms] = diagonal ? formulas.diagonal : formulas.straight;
  const tie = `A tie: the line passes midway between the two. The tie rule steps ${diagonal ? 'diagonally' : 'straight'}.`;
  return {
    code: diagonal ? [5, 6] : [3, 4],
    working: [
      `${signTest(name, decision)}, so move ${compass(line.pixels[step - 1], pixel)} to ${point(pixel)}`,
      `next ${name} = ${name} + ${letters} = ${sum([decision, ...terms])} = ${number(nextDecision)}`,
    ],
    note: mark && (mark === 'tie' ? tie : gapNote(line.frame)),
  };
}

export function decisionLineSheet(line: DecisionLineTrace): Worksheet {
  const formulas = formulasOf(line);
  const { frame, steps, pixels } = line;
  const { stride, rest } = splitSlope(frame);
  const [u, v] = axisNames(frame);
  const firstDecision = `${formulas.name}₀ = ${worked(formulas.first)}`;
  return {
    title: lineTitle(line),
    constants: [
      ...lineConstants(line, 'absolute'),
      ...(stride > 0 ? [`Δ${v} = ${stride} × Δ${u} + r, with r = ${rest}`] : []),
      worked(formulas.straight),
      worked(formulas.diagonal),
      firstDecision,
    ],
    pseudocode: pseudocode(line, formulas),
    columns: [STEP, { heading: formulas.name, name: 'decision' }, MOVE, ...PIXEL, NOTE],
    firstRow: 0,
    row(step) {
      if (step === 0) return [0, '', '', ...frame.from, ''];
      const { decision, pixel, mark } = steps[step - 1];
      return [step, decision, compass(pixels[step - 1], pixel), ...pixel, mark ? MARK_WORDS[mark] : ''];
    },
    explain: (step) =>
      step > 0
        ? explainStep(line, formulas, step)
        : { code: [0], working: [`Plot the first end, ${point(frame.from)}`, firstDecision] },
  };
}
