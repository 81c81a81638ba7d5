import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkAnswer } from '../../../src/exercises/answer/check-answer.ts';
import { listedPixels } from '../../../src/exercises/answer/check-set.ts';
import { sequenceOfTrace } from '../../../src/exercises/answer/diagnose.ts';
import { lookupOf, quantitiesOf } from '../../../src/exercises/answer/quantities.ts';
import { readTokens, readValues } from '../../../src/exercises/answer/values.ts';
import { MAX_STEPS } from '../../../src/exercises/steps/exercise.ts';
import { worked } from '../steps/worked.ts';

const pixelRows = ({ steps }) => steps.map(({ pixel }) => `(${pixel})`);
const decisionRows = ({ steps }) => steps.map(({ decision, pixel }, at) => [at, decision, ...pixel].join(' '));

/** Wraps a list so that `reads.count` rises whenever one of its items is read. */
function counting(list, reads) {
  return new Proxy(list, {
    get(target, key) {
      if (typeof key === 'string' && /^\d+$/.test(key)) reads.count++;
      return target[key];
    },
  });
}

describe('a long answer', () => {
  test('of the longest trace has its one wrong row found', () => {
    const line = worked('line', [0, 0, MAX_STEPS, 37_001]);
    const rows = pixelRows(line).with(99_994, '(99995, 7)');
    expect(checkAnswer(line, rows.join('\n'))).toMatchObject({ correct: false, step: 99_995, line: 99_995 });
  }, 120_000);

  test('is explained by a convention that first matters far down', () => {
    // The only tie of this line is at step 1,500.
    const ends = [0, 0, 3000, 1];
    const other = worked('line', ends, { tie: 'straight' });
    for (const rows of [pixelRows(other), decisionRows(other)]) {
      const verdict = checkAnswer(worked('line', ends), rows.join('\n'));
      expect(verdict).toMatchObject({ correct: false, step: 1500, diagnosis: { name: 'tie' } });
    }
  });

  test('is explained even if its step counter could be read as its x', () => {
    const ends = [0, 1, 402, 6];
    const rows = decisionRows(worked('line', ends, { algorithm: 'dda', precision: 3 }));
    expect(checkAnswer(worked('line', ends, { algorithm: 'dda' }), rows.join('\n')).diagnosis.name).toBe('precision');
  });

  test('is explained by a convention that stops the loop early', () => {
    const circle = worked('circle', [0, 0, 1000], { algorithm: 'midpoint' });
    const ellipse = worked('ellipse', [0, 0, 900, 2]);
    const rows = pixelRows({ steps: ellipse.steps.filter(({ mark }) => !mark) });
    expect(checkAnswer(ellipse, rows.join('\n')).diagnosis.name).toBe('tip');
    expect(checkAnswer(circle, pixelRows(circle).slice(0, 300).join('\n'))).toMatchObject({
      step: 301,
      diagnosis: undefined,
    });
  });
});

test('the quick reader of plain rows agrees with the full one', () => {
  const piece = fc.constantFrom(
    '1',
    '-3',
    '20',
    '0.50',
    '-0',
    'E',
    'NE',
    'S',
    ' ',
    '  ',
    ' ',
    ',',
    ', ',
    '\t',
    '-',
    '.',
  );
  const agreeOn = (pieces) => {
    const line = { text: pieces.join(''), number: 3 };
    expect(readValues(line)).toEqual(readTokens(line));
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 8 }), agreeOn), { seed: 1, numRuns: 5000 });
});

describe('the work of checking grows no faster than the answer:', () => {
  test('a hypothesis that fails early is not calculated to its end', () => {
    const line = worked('line', [0, 0, 5000, 1851]);
    const reads = { count: 0 };
    const rows = decisionRows(line).with(100, '100 1 2 3');
    expect(checkAnswer({ ...line, steps: counting(line.steps, reads) }, rows.join('\n')).step).toBe(101);
    expect(reads.count).toBeLessThan(1.5 * line.steps.length);
  });

  test('a numbered list of pixels is read in one pass', () => {
    const lines = Array.from({ length: 1000 }, (_, at) => readValues({ text: `${at + 1}. (${at}, 7)` }));
    const reads = { count: 0 };
    expect(listedPixels(counting(lines, reads))).toHaveLength(1000);
    expect(reads.count).toBeLessThan(3 * lines.length);
  });

  test('a step counter finds the start of an ellipse’s second region in a few steps', () => {
    const ellipse = worked('ellipse', [0, 0, 1000, 4000]);
    const sequence = sequenceOfTrace(ellipse);
    const stepAt = lookupOf(sequence);
    const counter = quantitiesOf(sequence, stepAt).numbers.find(({ kind }) => kind === 'step');
    const regionStart = ellipse.steps.findIndex(({ region }) => region === 2) + 1;
    let reads = 0;
    const countedLookup = (step) => {
      reads++;
      return stepAt(step);
    };
    expect(counter.expected(countedLookup, 4000)).toEqual([4000, 4000 - regionStart, 4001 - regionStart]);
    expect(reads).toBeLessThan(20);
  });
});
