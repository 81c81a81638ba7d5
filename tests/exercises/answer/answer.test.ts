import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../hardware/common/input-error.ts';
import { checkAnswer } from '../../../src/exercises/answer/check-answer.ts';
import { MAX_ANSWER_LENGTH } from '../../../src/exercises/answer/read-answer.ts';
import { TRACE_WRITERS } from '../../../src/exercises/write-trace.ts';
import { worked } from '../steps/worked.ts';

// Pixels (2,2) (3,3) (4,3) (5,4) (6,4) (7,5), chosen by 1, −3, 3, −1, 5.
const line = worked('line', [2, 2, 7, 5]);
const dda = worked('line', [2, 2, 7, 5], { algorithm: 'dda' });
const circle = worked('circle', [0, 0, 10]);
const list = (pixels) => pixels.map((pixel) => `(${pixel})`).join(' ');

/** In each, @ stands for the y of the third step. */
const FORMS = {
  brackets: '(2,2) (3,3) (4,3) (5,@) (6,4) (7,5)',
  'no first pixel': '(3, 3), (4, 3), (5, @), (6, 4), (7, 5).',
  arrows: 'My answer: (2;2) -> (3;3) -> (4;3) → (5;@) - (6;4)-(7;5)',
  json: '[\n[2,2],[3,3],\n[4,\n3],[5,@],[6,4],[7,5]]',
  semicolons: '2,2; 3,3; 4,3; 5,@; 6,4; 7,5',
  flat: '2,2,3,3,4,3,5,@,6,4,7,5',
  'two columns': '2 2\n3 3\n\n4 3\n5 @\n6 4\n7 5\n',
  labelled: 'x=2, y=2\nx=3, y=3\nx=4, y=3\nx=5, y=@\nx=6, y=4\nx=7, y=5',
  numbered: '1. (3,3)\n2. (4,3)\n3. (5,@)\n4. (6,4)\n5. (7,5)',
  'step column': '0\t2\t2\n1\t3\t3\n2\t4\t3\n3\t5\t@\n4\t6\t4\n5\t7\t5',
  'decision first': '1 3 3\n-3 4 3\n3 5 @\n-1 6 4\n5 7 5',
  'decision last': '2,2\n3,3,1\n4,3,-3\n5,@,3\n6,4,-1\n7,5,5',
  'decision for the next pixel': 'x y p\n2 2 1\n3 3 -3\n4 3 3\n5 @ -1\n6 4 5\n7 5',
  textbook: 'k  pk  (xk+1, yk+1)\n0  1  (3, 3)\n1  −3  (4, 3)\n2  3  (5, @)\n3  −1  (6, 4)\n4  5  (7, 5)',
  'both decisions': 'Pk\tPk+1\tXk+1\tYk+1\n\t\t2\t2\n1\t-3\t3\t3\n-3\t3\t4\t3\n3\t-1\t5\t@\n-1\t5\t6\t4\n5\t1\t7\t5',
  'y before x': 'y;x\n2;2\n3;3\n3;4\n@;5\n4;6\n5;7',
  titled: 'Line from (2,2) to (7,5)\ndx = 5, dy = 3\np0 = 1\n\n2,2\n3,3\n4,3\n5,@\n6,4\n7,5\nDone in 5 steps',
  'a header unlike its rows': 'x y\n(2,2)\n(3,3)\n(4,3)\n(5,@)\n(6,4)\n(7,5)',
  quoted: '"step","p","pixel"\n"1","1","3,3"\n"2","-3","4,3"\n"3","3","5,@"\n"4","-1","6,4"\n"5","5","7,5"',
  working:
    'Step 1: p = 6 - 5 = 1, NE (3,3)\nStep 2: p = 1 - 4 = -3, E (4,3)\nStep 3: p = 3, NE (5,@)\nStep 4: p = -1, E (6,4)\nStep 5: p = 5, NE (7,5)',
  'a sentence': 'The pixels are (2,2), (3,3), (4,3), (5,@), (6,4) and (7,5).',
  letters: 'A(2,2)\nB(3,3)\nC(4,3)\nD(5,@)\nE(6,4)\nF(7,5)',
  'roman numerals': 'i. (3,3)\nii. (4,3)\niii. (5,@)\niv. (6,4)\nv. (7,5)',
  ordinals: '1st (3,3)\n2nd (4,3)\n3rd (5,@)\n4th (6,4)\n5th (7,5)',
  bullets: '- 2,2\n- 3,3\n- 4,3\n- 5,@\n- 6,4\n- 7,5',
  'any repeated word': 'Schritt 1: (3,3)\nSchritt 2: (4,3)\nSchritt 3: (5,@)\nSchritt 4: (6,4)\nSchritt 5: (7,5)',
  'sign tests': 'p0=1>0 so (3,3)\np1=-3<0 so (4,3)\np2 = 3 >= 0 so (5,@)\np3=-1<0 so (6,4)\np4=5≥0 so (7,5)',
  'minuses set apart': '1 3 3\n- 3 4 3\n3 5 @\n- 1 6 4\n5 7 5',
  'a cell to a line': 'k\npk\n(x,y)\n0\n1\n(3,3)\n1\n-3\n(4,3)\n2\n3\n(5,@)\n3\n-1\n(6,4)\n4\n5\n(7,5)',
  'rows on one line': '1,3,3; -3,4,3; 3,5,@; -1,6,4; 5,7,5',
  'two halves': 'k  pk  (x, y)  k  pk  (x, y)\n0  1  (3, 3)  3  -1  (6, 4)\n1  -3  (4, 3)  4  5  (7, 5)\n2  3  (5, @)',
  'constants first': 'x1=2, y1=2, x2=7, y2=5\n2dy=6, 2dy-2dx=-4\n(2,2)\n(3,3)\n(4,3)\n(5,@)\n(6,4)\n(7,5)',
  'an unclosed bracket': '(2,2) (3,3) (4,3) (5,@ (6,4) (7,5)',
  'two bare rows': '2 3 4 5 6 7\n2 3 3 @ 4 5',
  sideways: 'x | 2 | 3 | 4 | 5 | 6 | 7\ny | 2 | 3 | 3 | @ | 4 | 5\np | | 1 | -3 | 3 | -1 | 5',
};

describe.each(Object.entries(FORMS))('an answer with %s', (_, form) => {
  test('is read, and a wrong pixel in it is found', () => {
    expect(checkAnswer(line, form.replace('@', '4'))).toMatchObject({ correct: true });
    expect(checkAnswer(line, form.replace('@', '3'))).toMatchObject({
      correct: false,
      step: 3,
      message: 'Step 3 is wrong: the pixel should be (5, 4), not (5, 3).',
    });
  });
});

describe.each(['text', 'csv', 'markdown', 'latex', 'json'])('our own %s', (format) => {
  test.each([
    ...['bresenham', 'midpoint', 'dda', 'direct', 'wu'].map((algorithm) => ['line', [3, -2, -4, 10], { algorithm }]),
    ['line', [0, 0, 12, 10], { algorithm: 'dda', precision: 'float32' }],
    ['line', [3, 3, 3, 3], {}],
    ['circle', [4, -2, 9], {}],
    ['circle', [0, 0, 9], { algorithm: 'midpoint', decision: 'fractional' }],
    ['ellipse', [1, 1, 8, 6], {}],
    ['ellipse', [0, 0, 8, 1], {}],
    ['flood', [1, 1, 0, 0, 6, 0, 0, 6], {}],
    ['polygon', [-2, 3, 7, -1, 13, 5, 13, 11, 7, 7, 2, 9], {}],
  ])('is a right answer to %s %j %j', (figure, numbers, options) => {
    const trace = worked(figure, numbers, options);
    expect(checkAnswer(trace, TRACE_WRITERS[format](trace))).toMatchObject({ correct: true });
  });
});

describe('the first wrong step', () => {
  test.each([
    ['1 3 3\n-3 4 3\n2 5 4\n-1 6 4\n5 7 5', 'Step 3 is wrong: the decision should be 3, not 2.'],
    ['x,y,p\n2,2,1\n3,3,-3\n4,3,4\n5,4,0\n6,5,-4\n7,5,', 'Step 3 is wrong: the decision should be 3, not 4.'],
    ...[
      '1 (3,3); -3 (4,3); 9 (5,4); -1 (6,4); 5 (7,5)',
      '(3,3) 1 (4,3) -3 (5,4) 9 (6,4) -1 (7,5) 5',
      'p: 1, -3, 9, -1, 5\npixels: (2,2) (3,3) (4,3) (5,4) (6,4) (7,5)',
      'p0 = 1\n(3,3)\np1 = -3\n(4,3)\np2 = 9\n(5,4)\np3 = -1\n(6,4)\np4 = 5\n(7,5)',
      'x\ty\te\n3\t3\t1\n4\t3\t-3\n5\t4\t9\n6\t4\t-1\n7\t5\t5',
    ].map((answer) => [answer, 'Step 3 is wrong: the decision should be 3, not 9.']),
    ['(2,2) (3,3) (4,3)', 'Step 3 is missing: the answer stops before (5, 4).'],
    ['(2,2) (3,3) (5,4) (6,4) (7,5)', 'Step 2 is wrong: the pixel should be (4, 3), not (5, 4).'],
    [`${list(line.pixels)} (8,6)`, 'Step 6 is one too many: the table ends before (8, 6).'],
    ['(2,1) (3,3) (4,3) (5,4) (6,4) (7,5)', 'Step 0 is wrong: the pixel should be (2, 2), not (2, 1).'],
  ])('of %j', (answer, message) => {
    expect(checkAnswer(line, answer)).toMatchObject({ correct: false, message });
  });

  test('is the step of any one number that is changed in a table', () => {
    const ends = fc.array(fc.integer({ min: -12, max: 12 }), { minLength: 4, maxLength: 4 });
    const property = fc.property(ends, fc.nat(), fc.nat(2), fc.boolean(), (numbers, at, column, hasHeader) => {
      const trace = worked('line', numbers);
      fc.pre(trace.steps.length > 3);
      const rows = trace.steps.map(({ decision, pixel }) => [decision, ...pixel]);
      rows[at % rows.length][column] += 30;
      const table = rows.map((row, index) => [index, ...row].join(' ')).join('\n');
      expect(checkAnswer(trace, hasHeader ? `k p x y\n${table}` : table).step).toBe((at % rows.length) + 1);
    });
    fc.assert(property, { seed: 6, numRuns: 100 });
  });

  test('may be an unrounded value, with a decimal point or comma', () => {
    const table = 'x;y;round(y)\n3;2,6;3\n4;3,2;3\n5;@;4\n6;4,4;4\n7;5;5';
    expect(checkAnswer(dda, table.replace('@', '3,8')).correct).toBe(true);
    expect(checkAnswer(dda, table.replace('@', '3.9')).message).toBe(
      'Step 3 is wrong: the exact y should be 3.8, not 3.9.',
    );
  });

  test('is not a slope cut short that moves no pixel', () => {
    const answer = '1 0.33 0\n2 0.66 1\n3 0.99 1\n4 1.32 1\n5 1.65 2\n6 1.98 2';
    expect(checkAnswer(worked('line', [0, 0, 6, 2], { algorithm: 'dda' }), answer).correct).toBe(true);
  });

  test('is in a list of pixels that contradicts the steps beside it', () => {
    const data = JSON.parse(TRACE_WRITERS.json(line));
    data.pixels[2] = [4, 4];
    expect(checkAnswer(line, JSON.stringify(data)).correct).toBe(false);
  });
});

describe('a diagnosis', () => {
  const answerTo = (figure, numbers, options) => TRACE_WRITERS.csv(worked(figure, numbers, options));
  const asDda = { algorithm: 'dda' };
  test.each([
    ['tie', 'convention', ['line', [35, 40, 43, 45]], answerTo('line', [35, 40, 43, 45], { tie: 'straight' })],
    ['start', 'convention', ['line', [8, 3, 0, 0]], answerTo('line', [0, 0, 8, 3])],
    ['rounding', 'convention', ['line', [0, 0, 4, -2], asDda], '0 0, 1 -1, 2 -1, 3 -2, 4 -2'],
    [
      'precision',
      'convention',
      ['line', [0, 0, 12, 10], asDda],
      answerTo('line', [0, 0, 12, 10], { ...asDda, precision: 2 }),
    ],
    [
      'decision',
      'convention',
      ['line', [0, 0, 5, 3], { algorithm: 'midpoint' }],
      '.5 1 1\n-1.5 2 1\n1.5 3 2\n-.5 4 2\n2.5 5 3',
    ],
    ['tie+decision', 'convention', ['line', [0, 0, 2, 1], { algorithm: 'midpoint' }], 'd,x,y\n0,1,1\n-1,2,1'],
    ['sign', 'convention', ['line', [2, 2, 7, 5]], 'p x y\n-1 3 3\n3 4 3\n-3 5 4\n1 6 4\n-5 7 5'],
    ['halved', 'convention', ['line', [2, 2, 7, 5]], '.5 3 3\n-1.5 4 3\n1.5 5 4\n-.5 6 4\n2.5 7 5'],
    ['error-term', 'convention', ['line', [0, 0, 3, 1]], 'e x y\n-0.17 1 0\n0.17 2 1\n-0.5 3 1'],
    ['unrounded', 'slip', ['line', [2, 2, 7, 5], asDda], '(2,2) (3,2.6) (4,3.2) (5,3.8) (6,4.4) (7,5)'],
    [
      'unsquared',
      'slip',
      ['ellipse', [0, 0, 8, 6]],
      answerTo('ellipse', [0, 0, 8, 6]).replace(',-23,', ',-151,').replace(',361,', ',233,'),
    ],
    ['algorithm', 'convention', ['circle', [0, 0, 10]], answerTo('circle', [0, 0, 10], { algorithm: 'midpoint' })],
    ['octant', 'convention', ['circle', [0, 0, 10]], '(10,0) (10,1) (10,2) (10,3) (9,4) (9,5) (8,6) (7,7)'],
    ['diagonal', 'convention', ['circle', [0, 0, 5]], '(0,5) (1,5) (2,5) (3,4)'],
    ['tip', 'convention', ['ellipse', [0, 0, 8, 1]], '0 1, 1 1, 2 1, 3 1, 4 1, 5 1, 6 1, 7 0'],
    ['late-update', 'slip', ['circle', [0, 0, 10]], '(0,10) (1,10) (2,10) (3,9) (4,9) (5,8) (6,7)'],
    ['truncate', 'slip', ['line', [2, 2, 7, 5], asDda], '(2,2) (3,2) (4,3) (5,3) (6,4) (7,5)'],
    ['wrong-axis', 'slip', ['line', [2, 2, 7, 5], asDda], '(2,2) (4,3) (5,4) (7,5)'],
    ['wrong-axis', 'slip', ['line', [0, 0, 3, 7]], '(0,0) (1,1) (2,2) (3,3)'],
    ['swapped', 'slip', ['line', [0, 0, 2, 5]], '(0,0) (1,0) (2,1) (3,1) (4,2) (5,2)'],
    ['rounded-sum', 'slip', ['line', [2, 2, 7, 5], asDda], '(2,2) (3,3) (4,4) (5,5) (6,6) (7,7)'],
  ])('names %s', (name, kind, question, answer) => {
    expect(checkAnswer(worked(...question), answer)).toMatchObject({ correct: false, diagnosis: { name, kind } });
  });

  test('is not made up', () => {
    expect(checkAnswer(line, '(2,2) (3,3) (4,3) (5,9) (6,4) (7,5)').diagnosis).toBeUndefined();
    expect(checkAnswer(line, '1 3 3\n-3 4 3\n2 5 4\n-1 6 4\n5 7 5').diagnosis).toBeUndefined();
    expect(checkAnswer(line, '(2,2) (3,3) (4,3) (5,4)').diagnosis).toBeUndefined();
  });
});

describe('other figures', () => {
  test('a circle may be given in place, as a quadrant or whole', () => {
    const moved = worked('circle', [20, 30, 10]);
    expect(checkAnswer(moved, '(20,40) (21,40) (22,40) (23,40) (24,39) (25,39) (26,38) (27,37)').correct).toBe(true);
    expect(checkAnswer(moved, list(moved.pixels.toReversed())).correct).toBe(true);
    expect(checkAnswer(moved, list(circle.pixels.filter(([x, y]) => x >= 0 && y >= 0))).correct).toBe(true);
    const holed = circle.pixels.filter((pixel) => String(pixel) !== '-9,4');
    expect(checkAnswer(circle, list(holed)).message).toBe('Step 4 is wrong: (−9, 4) is missing.');
    expect(checkAnswer(circle, list([...circle.pixels, [1, 1]])).message).toBe('(1, 1) is not part of the figure.');
  });

  test("Wu's line may list both pixels of each pair, and their light is checked", () => {
    const wu = worked('line', [0, 0, 4, 1], { algorithm: 'wu' });
    const table = '0 0 1\n1 0 0.75\n1 1 0.25\n2 0 0.5\n2 1 0.5\n3 0 @\n3 1 0.75\n4 1 1';
    for (const answer of [table, `x y intensity\n${table}`]) {
      expect(checkAnswer(wu, answer.replace('@', '0.25')).correct).toBe(true);
      expect(checkAnswer(wu, answer.replace('@', '0.75')).message).toBe(
        'Step 3 is wrong: the light should be 0.25, not 0.75.',
      );
    }
  });

  test('a polygon may be given as spans', () => {
    const triangle = worked('polygon', [0, 0, 3, 0, 0, 3]);
    expect(checkAnswer(triangle, 'y = 0: 0 to 2\ny = 1: 0..1\n2: 0 to 0').correct).toBe(true);
    expect(checkAnswer(triangle, 'y=0: 0-2\ny=1: 0–1\ny=2: 0 - 0').correct).toBe(true);
    expect(checkAnswer(triangle, '0: 0 to 3\n1: 0 to 1\n2: 0 to 0')).toMatchObject({
      correct: false,
      wrongPixel: [3, 0],
    });
  });

  test.each(['cohen-sutherland', 'liang-barsky'])('a %s clip is checked by its ends', (algorithm) => {
    const clip = worked('clip', [7, 9, 11, 4, 4, 4, 10, 8], { algorithm });
    for (const answer of [
      '(7.8, 8) (10, 5.25)',
      '(7,8; 8) (10; 5,25)',
      'A is outside, so the ends are (7.8, 8) and (10, 5.25)',
      '10 21/4\n39/5 8',
      TRACE_WRITERS.text(clip),
      TRACE_WRITERS.json(clip),
    ]) {
      expect(checkAnswer(clip, answer).correct).toBe(true);
    }
    expect(checkAnswer(clip, '(7.8, 8) (10, 5)').message).toBe(
      'Step 2 is wrong: B should end at (10, 5.25), not (10, 5).',
    );
    expect(checkAnswer(clip, 'Rejected').correct).toBe(false);
    expect(checkAnswer(worked('clip', [0, 0, 1, 1, 4, 4, 10, 8], { algorithm }), 'rejected').correct).toBe(true);
  });
});

describe('an answer that cannot be read', () => {
  const faultOf = (answer) => {
    try {
      return checkAnswer(line, answer);
    } catch (fault) {
      return fault;
    }
  };

  test.each([
    ['2 2\n3 3\n4 3o\n', '"3o" is not a number.', { line: 3, column: 3 }],
    ['2 2\n3 3\n4\n5 4', '"4" has 1 number, and the other rows have 2.', { line: 3, column: 1 }],
    ['x,y\n2,2\n3,\n4,3', 'This row has no y.', { line: 3, column: 1 }],
    ['p,x,y\n1,3,3\n(3),4,3', expect.stringContaining('"(3)" may be a negative'), { line: 3, column: 1 }],
    ['(2,2) (3,3) (4.3) (5,4)', '"(4.3)" should hold an x and a y.', { line: 1, column: 13 }],
    ['hello', expect.stringContaining('has no pixels'), undefined],
    ['1'.repeat(MAX_ANSWER_LENGTH + 1), expect.stringContaining('too long'), undefined],
  ])('is refused with its cause and place, case %#', (answer, message, place) => {
    expect(faultOf(answer)).toMatchObject({ name: 'InputError', message, place });
  });

  test('never crashes the checker', () => {
    const pieces = [
      ...'0123456789()[]{},,;;  \t\n\n-.|"=:/xyp',
      'e9',
      ' to ',
      'step',
      'x,y\n',
      '"steps":',
      'null',
      '−',
    ];
    const noise = fc.array(fc.constantFrom(...pieces), { maxLength: 40 }).map((parts) => parts.join(''));
    const damaged = fc.tuple(fc.constantFrom(...Object.values(FORMS)), fc.nat(60), noise);
    const texts = fc.oneof(
      noise,
      damaged.map(([form, at, text]) => form.slice(0, at) + text.slice(0, 3) + form.slice(at)),
    );
    const traces = [
      line,
      dda,
      circle,
      worked('ellipse', [0, 0, 3, 2]),
      worked('polygon', [0, 0, 3, 0, 0, 3]),
      worked('clip', [0, 0, 9, 9, 1, 1, 5, 5]),
    ];
    const property = fc.property(fc.constantFrom(...traces), texts, (trace, text) => {
      try {
        return typeof checkAnswer(trace, text).correct === 'boolean';
      } catch (fault) {
        if (fault instanceof InputError) return true;
        throw fault;
      }
    });
    fc.assert(property, { seed: 6, numRuns: 600 });
  });
});
