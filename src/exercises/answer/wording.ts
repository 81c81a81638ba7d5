// This file puts the match between an answer and the right steps into words.
import type { Point } from '../steps/step.ts';
import { inPlace, pixelAfter, type WalkTrace } from '../steps/trace.ts';
import { counted, number, point } from '../worksheet/notation.ts';
import { quoted } from './lines.ts';
import type { Match, Mismatch } from './match.ts';
import type { Reading } from './readings.ts';
import { COMPASS } from './values.ts';
import type { Diagnosis, Verdict } from './verdict.ts';

function describeReading({ table, quantities, pixelColumns }: Reading): string {
  if (!pixelColumns) return `Read as ${counted(table.rows.length, 'decision value')}, with no pixels.`;
  const names = quantities.map((quantity, at) => {
    if (!quantity) return `${quoted(table.headings[at]?.text ?? '')} (not checked)`;
    if (quantity.kind !== 'decision') return quantity.name;
    return ['decision', 'next decision', 'next decision after its update'][quantity.ahead];
  });
  return `Read as ${counted(table.rows.length, 'row')} of ${names.join(', ')}.`;
}

function describeMismatch({ step, what, quantity, expected = 0, given = 0 }: Mismatch): string {
  const [wanted, written] = [expected, given].map((value) => {
    if (typeof value !== 'number') return point(value);
    return quantity?.kind === 'move' ? COMPASS[value] : number(value);
  });
  if (what === 'missing') return `Step ${step} is missing: the answer stops before ${wanted}.`;
  if (what === 'extra' || what === 'unplaced') return `Step ${step} is one too many: the table ends before ${written}.`;
  return `Step ${step} is wrong: the ${quantity?.name ?? 'pixel'} should be ${wanted}, not ${written}.`;
}

export function rightVerdict({ steps }: WalkTrace, { reading }: Match): Verdict {
  const count = counted(steps.length, reading.pixelColumns ? 'step' : 'decision');
  return { correct: true, message: `Correct: ${count}, all right.`, readAs: describeReading(reading) };
}

/** Returns a pixel of the answer in screen coordinates, even if it was written relative to the centre. */
function onScreen(worked: WalkTrace, { reading, stepAt }: Match, [x, y]: Point): Point {
  const [startX, startY] = inPlace(worked, pixelAfter(worked, 0));
  const [writtenX = 0, writtenY = 0] =
    reading.pixelColumns?.map((column) => reading.quantities[column]?.expected(stepAt, 0)[0]) ?? [];
  return [x + startX - writtenX, y + startY - writtenY];
}

export function wrongVerdict(worked: WalkTrace, match: Match, diagnosis?: Diagnosis): Verdict {
  const [first] = match.mismatches;
  const { step, line, given } = first;
  const wrongPixel = Array.isArray(given) ? onScreen(worked, match, given) : undefined;
  const readAs = describeReading(match.reading);
  return { correct: false, message: describeMismatch(first), step, line, wrongPixel, readAs, diagnosis };
}
