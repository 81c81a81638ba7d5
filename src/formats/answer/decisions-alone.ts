// An answer that gives only the decision values, as an exercise sometimes asks.
import type { WalkTrace } from '../../../hardware/rasterizer/steps/trace.ts';
import { counted, number } from '../worksheet/notation.ts';
import { linesOf, numbersIn, type Written } from './lines.ts';
import { agrees } from './match.ts';
import type { Verdict } from './verdict.ts';

/** Such as "p" or "step, decision": it names the decision, and no pixel. */
const HEADER = /^\W*(?:(?:steps?|[kin])\W+)?(?:[pd]k?|decision(?: values?| parameters?)?)\W*$/i;

interface Given {
  readonly line?: number;
  readonly written: Written;
}

function readValues(text: string): { values: Given[]; isHeaded: boolean } {
  const lines = linesOf(text);
  const rows = lines
    .map((line) => ({ line: line.number, numbers: numbersIn(line.text, line) }))
    .filter(({ numbers }) => numbers.length > 0);
  const firstStep = rows[0]?.numbers[0].value;
  const hasStepColumn = rows.every(({ numbers }, at) => numbers.length === 2 && numbers[0].value === firstStep + at);
  const values = rows.flatMap(({ line, numbers }) =>
    numbers.slice(Number(hasStepColumn)).map((written) => ({ line, written })),
  );
  return { values, isHeaded: lines.some((line) => line.text.length < 40 && HEADER.test(line.text)) };
}

/** Undefined unless a header says that these are decisions, or most of them are the right ones. */
export function checkDecisionsAlone({ steps }: WalkTrace, text: string): Verdict | undefined {
  const last = steps.at(-1);
  if (!last || !('decision' in last) || text.includes('(')) return undefined;
  // Some tables end with the value that the last step leaves.
  const due = [...steps.flatMap((step) => ('decision' in step ? [step.decision] : [])), last.nextDecision];
  const { values, isHeaded } = readValues(text);
  const isRight = values.map(({ written }, at) => at < due.length && agrees(written, due[at]));
  if (values.length === 0 || (!isHeaded && isRight.filter(Boolean).length < Math.max(2, values.length / 2)))
    return undefined;

  const readAs = `Read as ${counted(values.length, 'decision value')}, with no pixels.`;
  const at = isRight.includes(false) ? isRight.indexOf(false) : values.length;
  const wrong = (fault: string): Verdict => ({
    correct: false,
    message: `Step ${at + 1} is ${fault}.`,
    step: at + 1,
    line: values[at]?.line,
    readAs,
  });
  if (at < values.length && at >= due.length) return wrong('one too many');
  if (at < values.length)
    return wrong(`wrong: the decision should be ${number(due[at])}, not ${number(values[at].written.value)}`);
  if (at < steps.length) return wrong(`missing: the answer is right until then, and stops before ${number(due[at])}`);
  return { correct: true, message: `Correct: ${counted(steps.length, 'decision')}, all right.`, readAs };
}
