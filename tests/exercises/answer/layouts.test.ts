import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { InputError, orRefusal } from '../../../hardware/common/input-error.ts';
import { checkAnswer } from '../../../src/exercises/answer/check-answer.ts';
import { worked } from '../steps/worked.ts';
import { answersFrom } from './layouts.ts';
import { rightOf, WRITTEN, wrongOf } from './written.ts';

function mark(trace, text) {
  const verdict = orRefusal(() => checkAnswer(trace, text));
  if (verdict instanceof InputError) return { outcome: 'unread', message: verdict.message };
  return { outcome: verdict.correct ? 'right' : 'wrong', ...verdict };
}

const LINE = ['line', [2, 2, 7, 5]];
const CUT = ['clip', [0, 2, 10, 7, 2, 1, 8, 8]];
const OUTSIDE = ['clip', [0, 6, 1, 12, 2, 1, 8, 8]];
const SEEDS = Number(process.env.ANSWER_SEEDS ?? 300);

test('of generated answers no right one is called wrong, no wrong one passes, and most are read', () => {
  const counts = { read: 0, found: 0, withStep: 0, named: 0 };
  for (let seed = 0; seed < SEEDS; seed++) {
    const { trace, right, wrong, wrongStep } = answersFrom(seed);
    const [ofRight, ofWrong] = [mark(trace, right), mark(trace, wrong)];
    expect(ofRight.outcome, `seed ${seed}:\n${right}`).not.toBe('wrong');
    expect(ofWrong.outcome, `seed ${seed}:\n${wrong}`).not.toBe('right');
    counts.read += Number(ofRight.outcome === 'right');
    counts.found += Number(ofWrong.outcome === 'wrong');
    counts.withStep += Number(wrongStep !== undefined);
    counts.named += Number(wrongStep !== undefined && ofWrong.step === wrongStep);
  }
  if (process.env.ANSWER_SEEDS) console.log({ answers: SEEDS, ...counts });
  expect(counts.read / SEEDS).toBeGreaterThan(0.93);
  expect(counts.named / counts.withStep).toBeGreaterThan(0.88);
}, 600_000);

test.each([
  ['a value that could be taken for a constant', 5185],
  ['a cell that rows cut in another place would hide', 10862],
  ['a subtraction that could be taken for a sign', 12250],
  ['a step that could be taken for a header', 12157],
])('a generated answer with %s is not misjudged', (_, seed) => {
  const { trace, right, wrong } = answersFrom(seed);
  expect(mark(trace, right).outcome).not.toBe('wrong');
  expect(mark(trace, wrong).outcome).not.toBe('right');
});

test.each(Object.entries(WRITTEN))(
  'an answer with %s is read, and a mistake in it does not pass',
  (name, [question, text]) => {
    const trace = worked(...question);
    expect(mark(trace, rightOf(text))).toMatchObject({ outcome: 'right' });
    // With "not" put in, that answer contradicts its own reason.
    expect(mark(trace, wrongOf(text))).toMatchObject({ outcome: name === 'a polite rejection' ? 'unread' : 'wrong' });
  },
);

test.each([
  ['clip-falsepass', OUTSIDE, 'wrong'],
  ['clip-discarded', OUTSIDE, 'right'],
  ['clip-outside', CUT, 'right'],
  ['clip-sentence', CUT, 'right'],
  ...['twoline', 'flat', 'ahead', 'ahead-working', 'working'].map((name) => [name, LINE, 'right']),
  ['threepairs', [...LINE, { algorithm: 'dda' }], 'right'],
  ['octants', ['circle', [0, 0, 6], { algorithm: 'midpoint' }], 'right'],
])('the sample %s', (name, question, outcome) => {
  const text = readFileSync(new URL(`samples/${name}.txt`, import.meta.url), 'utf8');
  expect(mark(worked(...question), text)).toMatchObject({ outcome });
});

describe('a denial', () => {
  test.each(['The line is not rejected.', "It isn't discarded", 'Rejected: no', 'No part of the line is outside.'])(
    '%j is wrong for a rejected line',
    (text) => expect(mark(worked(...OUTSIDE), text).outcome).toBe('wrong'),
  );

  test.each([
    [OUTSIDE, 'It is not true that the line is rejected.'],
    [OUTSIDE, 'The line is not not visible'],
    [OUTSIDE, 'nicht rejected'],
    [OUTSIDE, 'rejected = 0'],
    [OUTSIDE, '~~rejected~~'],
    [OUTSIDE, 'Nothing is left out.'],
    [OUTSIDE, 'The line is not trivially rejected.'],
    [OUTSIDE, 'Part of the line is visible. Rejected.'],
    [OUTSIDE, 'Accepted or rejected'],
    [CUT, 'The ends are not (2, 3) and (8, 6).'],
    [CUT, '(2, 3) to (8, 6) is not visible'],
    [CUT, '(2, 3) to (8, 6). This part is not visible.'],
    [CUT, '(2, 3) (8, 6)\nThe line is rejected.'],
    [LINE, '(2,2) (3,3) (4,3) not (5,4) (6,4) (7,5)'],
  ])('in %j %j is never passed', (question, text) => expect(mark(worked(...question), text).outcome).toBe('unread'));
});

test.each([
  ['y before x with no header', '2 2\n3 3\n3 4\n4 5\n4 6\n5 7', 'which column is x'],
  ['a column of something else', '3 3 17\n4 3 4\n5 4 29\n6 4 8\n7 5 11', 'the column that begins 17, 4, 29'],
  ["another book's decision", 'x y p\n3 3 30\n4 3 11\n5 4 40\n6 4 20\n7 5 50', 'the column "p"'],
  ['a correction below the table', '3 3\n4 3\n5 4\n6 4\n7 5\nSorry, the last one is 7, 6', 'belongs to the rest'],
  ['a first decision unlike its table', 'p0 = 2\nk p x y\n0 1 3 3\n1 -3 4 3\n2 3 5 4\n3 -1 6 4\n4 5 7 5', '"p0 = 2"'],
  ['a minus after its number', 'k,p,x,y\n1,1,3,3\n2,3-,4,3\n3,3,5,4\n4,1-,6,4\n5,5,7,5', 'may be a negative'],
  ["a spreadsheet's error", 'p,x,y\n#DIV/0!,3,3\n-3,4,3\n3,5,4\n-1,6,4\n5,7,5', '"#DIV/0!" is not a number'],
  ['a calculation with no result', 'x y p\n3 3 6-5\n4 3 1-4\n5 4 -3+6\n6 4 3-4\n7 5 -1+6', 'no result'],
])('an answer with %s gets no verdict, and the cause', (_, text, cause) => {
  expect(mark(worked(...LINE), text)).toMatchObject({ outcome: 'unread', message: expect.stringContaining(cause) });
});

test.each([
  [LINE, 'Start (2,2)\nEnd (7,5)\nIn between: (3,3) (4,3) (5,4) (6,4)', 'unread'],
  [LINE, 'y=2: x=2\ny=3: x=3,4\ny=4: x=5,6\ny=5: x=7', 'unread'],
  [LINE, '(y,x): (2,2) (3,3) (3,4) (4,5) (4,6) (5,7)', 'unread'],
  [LINE, 'x y p dx dy\n3 3 1 5 3\n4 3 -3\n5 4 3\n6 4 -1\n7 5 5', 'unread'],
  [LINE, 'x y d\n2 2 0\n3 3 1\n4 3 -3\n5 4 3\n6 4 -1\n7 5 5', 'right'],
  [[...LINE, { algorithm: 'dda' }], 'x y\n3 2.6\n4 3.2\n5 3.8\n6 4.4\n7 5\n(3,3) (4,3) (5,4) (6,4) (7,5)', 'right'],
  [['line', [0, 0, 4, 1], { algorithm: 'wu' }], '(0,0) (1,0) (2,0) (3,1) (4,1)', 'right'],
  [
    ['line', [2, 9, 8, 12], { algorithm: 'midpoint' }],
    '6;2;9;\n0;3;9;E\n6;4;10;NE\n0;5;10;E\n6;6;11;NE\n0;7;11;E\n;8;12;NE',
    'right',
  ],
  [CUT, 'Codes 0001 0010 0000 0000', 'unread'],
  [['polygon', [0, 0, 3, 0, 0, 3]], 'y = 0: 0 to 2\ny = 1: 0 to 1\ny = 2: x = 0', 'unread'],
])('an answer with no mistake in an unusual layout is not called wrong: %j %j', (question, text, outcome) => {
  expect(mark(worked(...question), text).outcome).toBe(outcome);
});
