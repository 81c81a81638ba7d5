// Whole answers in the manner of homework, tutorials and program output. In each, {a|b} is a in the right answer
// and b in the wrong one.
const LINE = ['line', [2, 2, 7, 5]];
const DDA = [...LINE, { algorithm: 'dda' }];
const MIDPOINT = [...LINE, { algorithm: 'midpoint' }];
const CIRCLE = ['circle', [0, 0, 6], { algorithm: 'midpoint' }];
const ELLIPSE = ['ellipse', [0, 0, 4, 3]];
const CUT = ['clip', [0, 2, 10, 7, 2, 1, 8, 8]];
const OUTSIDE = ['clip', [0, 6, 1, 12, 2, 1, 8, 8]];

export const WRITTEN = {
  'a tutorial': [
    LINE,
    `Given: start (2, 2), end (7, 5)
Step-01: Calculate ΔX and ΔY
ΔX = 7 – 2 = 5
ΔY = 5 – 2 = 3
Step-02: Pk = 2ΔY – ΔX = 2 x 3 – 5 = 1
Pk\tPk+1\tXk+1\tYk+1
\t\t2\t2
1\t-3\t3\t3
-3\t3\t4\t3
3\t-1\t5\t{4|3}
-1\t5\t6\t4
5\t1\t7\t5`,
  ],
  'a test and an update on each line': [
    LINE,
    `p0 = 1 > 0, so plot (3,3) and p1 = 1 + 6 - 10 = -3
p1 = -3 < 0, so plot (4,3) and p2 = -3 + 6 = 3
p2 = 3 > 0, so plot (5,{4|3}) and p3 = 3 + 6 - 10 = -1
p3 = -1 < 0, so plot (6,4) and p4 = -1 + 6 = 5
p4 = 5 > 0, so plot (7,5). Stop.`,
  ],
  'calls of putpixel': [
    LINE,
    'putpixel(2,2);\nputpixel(3,3);\nputpixel(4,3);\nputpixel(5,{4|3});\nputpixel(6,4);\nputpixel(7,5);',
  ],
  'calls of putpixel with a colour': [
    LINE,
    'putpixel(2, 2, WHITE);\nputpixel(3, 3, WHITE);\nputpixel(4, 3, WHITE);\nputpixel(5, {4|3}, WHITE);\nputpixel(6, 4, WHITE);\nputpixel(7, 5, WHITE);',
  ],
  'two lists from Python': [LINE, 'xs = [2, 3, 4, 5, 6, 7]\nys = [2, 3, 3, {4|3}, 4, 5]'],
  'a data frame': [LINE, '   x  y  p\n0  2  2  1\n1  3  3 -3\n2  4  3  3\n3  5  {4|3} -1\n4  6  4  5\n5  7  5  1'],
  'a ruled box': [
    LINE,
    '┌───┬────┬───────┐\n│ k │ p  │ pixel │\n├───┼────┼───────┤\n│ 0 │ 1  │ (3,3) │\n│ 1 │ -3 │ (4,3) │\n│ 2 │ {3|2}  │ (5,4) │\n│ 3 │ -1 │ (6,4) │\n│ 4 │ 5  │ (7,5) │\n└───┴────┴───────┘',
  ],
  'a Spanish header': [LINE, 'Paso;Parámetro;Punto\n1;1;(3,3)\n2;-3;(4,3)\n3;{3|4};(5,4)\n4;-1;(6,4)\n5;5;(7,5)'],
  'a Chinese header': [
    LINE,
    '步骤 判别式 像素\n1 1 （3，3）\n2 -3 （4，3）\n3 3 （5，{4|3}）\n4 -1 （6，4）\n5 5 （7，5）',
  ],
  'a column of tests': [
    LINE,
    'k | pk | pk<0? | plot\n0 | 1 | no | (3,3)\n1 | -3 | yes | (4,3)\n2 | {3|2} | no | (5,4)\n3 | -1 | yes | (6,4)\n4 | 5 | no | (7,5)',
  ],
  'a table and then its list': [
    LINE,
    'k p x y\n0 1 3 3\n1 -3 4 3\n2 3 5 4\n3 -1 6 4\n4 5 7 5\nSo the points are: (2,2), (3,3), (4,3), (5,{4|3}), (6,4), (7,5)',
  ],
  'both candidates': [
    MIDPOINT,
    'd\tE\tNE\tchosen\n1\t(3,2)\t(3,3)\t(3,3)\n-3\t(4,3)\t(4,4)\t(4,3)\n3\t(5,3)\t(5,4)\t(5,{4|3})\n-1\t(6,4)\t(6,5)\t(6,4)\n5\t(7,4)\t(7,5)\t(7,5)',
  ],
  'from one pixel to the next': [
    MIDPOINT,
    '(2,2) d=1 NE -> (3,3)\n(3,3) d=-3 E -> (4,3)\n(4,3) d=3 NE -> (5,{4|3})\n(5,4) d=-1 E -> (6,4)\n(6,4) d=5 NE -> (7,5)',
  ],
  'a name and a date': [
    LINE,
    'Roll no 21045, 12/03/2026\nCS-302 Assignment 2\n\nQ1) (2,2) (3,3) (4,3) (5,{4|3}) (6,4) (7,5)',
  ],
  'rounding shown with ≈': [
    DDA,
    'm = 3/5 = 0.6\nx = 3, y = 2 + 0.6 = 2.6 ≈ 3\nx = 4, y = 2.6 + 0.6 = 3.2 ≈ 3\nx = 5, y = 3.2 + 0.6 = 3.8 ≈ {4|3}\nx = 6, y = 3.8 + 0.6 = 4.4 ≈ 4\nx = 7, y = 4.4 + 0.6 = 5 ≈ 5',
  ],
  'rounding shown in a cell': [DDA, 'x\ty\n2\t2\n3\t2.6 → 3\n4\t3.2 → 3\n5\t3.8 → {4|3}\n6\t4.4 → 4\n7\t5'],
  fractions: [DDA, 'x  y  pixel\n3  13/5  (3,3)\n4  16/5  (4,3)\n5  {19|18}/5  (5,4)\n6  22/5  (6,4)\n7  5  (7,5)'],
  'old and new values': [
    DDA,
    'Xp\tYp\tXp+1\tYp+1\tRound off (Xp+1, Yp+1)\n2\t2\t3\t2.6\t(3, 3)\n\t\t4\t3.2\t(4, 3)\n\t\t5\t3.8\t(5, {4|3})\n\t\t6\t4.4\t(6, 4)\n\t\t7\t5\t(7, 5)',
  ],
  'a line of text for each value': [
    CIRCLE,
    'Iteration 1\np = -5\nx = 1\ny = 6\n\nIteration 2\np = -2\nx = 2\ny = 6\n\nIteration 3\np = {3|4}\nx = 3\ny = 5\n\nIteration 4\np = 0\nx = 4\ny = 4',
  ],
  'plus or minus': [CIRCLE, '(0, ±6) (±1, ±6) (±2, ±6) (±3, ±{5|6}) (±4, ±4)'],
  'a closing remark': [
    CIRCLE,
    'k pk (x,y) 2x 2y\n0 -5 (1,6) 2 12\n1 -2 (2,6) 4 12\n2 {3|5} (3,5) 6 10\n3 0 (4,4) 8 8\nNow x is not less than y, so we stop. The other 7 octants follow by symmetry.',
  ],
  'a table for each region': [
    ELLIPSE,
    'Region 1\nk p1 (x,y)\n0 -35 (1,3)\n1 -8 (2,3)\n2 37 (3,2)\n3 36 (4,1)\nRegion 2\nk p2 (x,y)\n0 {38.25|37.25} (4,0)',
  ],
  'outcodes and then the ends': [
    CUT,
    'P1 = (0,2) code 0001, P2 = (10,7) code 0010\n0001 AND 0010 = 0000, so it cannot be trivially rejected.\nm = 0.5\nLeft edge: y = 2 + 0.5(2 - 0) = 3\nRight edge: y = 2 + 0.5(8 - 0) = 6\nThe clipped line runs from (2, 3) to (8, {6|7}).',
  ],
  'parameters and then the ends': [
    CUT,
    'u1 = max(0, 0.2, -0.2) = 0.2\nu2 = min(1, 0.8, 1.2) = 0.8\nu1 < u2\nx1 = 0 + 0.2*10 = 2, y1 = 2 + 0.2*5 = 3\nx2 = 0 + 0.8*10 = 8, y2 = 2 + 0.8*5 = {6|7}',
  ],
  'the parts that are cut off': [
    CUT,
    '(0,2) to (2,3) is discarded, (2,3) to (8,{6|7}) is kept, (8,6) to (10,7) is discarded.',
  ],
  'a reason for a rejection': [
    OUTSIDE,
    'Both endpoints are to the left of the window, therefore the line is {|not }rejected.',
  ],
  'a rejection after outcodes': [OUTSIDE, 'code(A) = 0001, code(B) = 1001\nAND = 0001 != 0 => trivial {reject|accept}'],
  'a polite rejection': [OUTSIDE, 'I think the line should {|not }be discarded since it never enters the window.'],
};

export const rightOf = (text) => text.replace(/\{([^{}|]*)\|[^{}|]*\}/g, '$1');
export const wrongOf = (text) => text.replace(/\{[^{}|]*\|([^{}|]*)\}/g, '$1');
