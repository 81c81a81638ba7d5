import { expect, test } from 'vitest';
import { checkAnswer } from '../../../src/exercises/answer/check-answer.ts';
import { worked } from '../steps/worked.ts';

// The classic exercise, whose decisions are 6, 2, −2, 14, 10, 6, 2, −2, 14, 10.
const line = worked('line', [20, 10, 30, 18]);
const DECISIONS = [6, 2, -2, 14, 10, 6, 2, -2, 14, 10];

const FORMS = {
  'a list': (values) => values.join(', '),
  'a column': (values) => values.join('\n'),
  'a table with steps': (values) => `step p\n${values.map((value, at) => `${at + 1} ${value}`).join('\n')}`,
  'a table without a header': (values) => values.map((value, at) => `${at}\t${value}`).join('\n'),
  equations: (values) => values.map((value, at) => `p${at} = ${value}`).join('\n'),
};

test.each(Object.entries(FORMS))('decisions alone, as %s, are marked as decisions', (_name, write) => {
  expect(checkAnswer(line, write(DECISIONS))).toMatchObject({
    correct: true,
    message: 'Correct: 10 decisions, all right.',
  });
  expect(checkAnswer(line, write(DECISIONS.with(6, 3)))).toMatchObject({
    correct: false,
    message: 'Step 7 is wrong: the decision should be 2, not 3.',
  });
  expect(checkAnswer(line, write(DECISIONS.slice(0, 3))).message).toMatch(/^Step 4 is missing/);
  expect(checkAnswer(line, write([...DECISIONS, 6, 2])).correct).toBe(false);
});

test('a header makes even a wrong first value a decision', () => {
  expect(checkAnswer(line, 'p\n8\n4').message).toBe('Step 1 is wrong: the decision should be 6, not 8.');
});

test('wrong pixels are still marked as pixels, and a skipped one is blamed on no two conventions at once', () => {
  expect(checkAnswer(line, '21 11\n22 11\n23 12').message).toMatch(/^Step 2 is wrong: the pixel/);
  expect(checkAnswer(line, '(21,11) (22,12) (24,13) (25,14)')).toMatchObject({ step: 3, diagnosis: undefined });
});
