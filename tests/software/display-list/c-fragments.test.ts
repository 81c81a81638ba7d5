import { expect, test } from 'vitest';
import { assemble } from '../../../software/display-list/assembler.ts';

test.each([
  ['circle(getmaxx()/2,getmaxy()/2,50);', 'WIDTH - 1'],
  ['for(i=0;i<10;i++) putpixel(i,i,RED);', 'FOR i = 0 TO 9'],
  ['while (x < 9) {', 'JMP again'],
  ['if (1 > 0) line(0,0,9,9);', 'IF condition THEN'],
  ['x++;', 'x = x + 1'],
  ['x += 2', 'x = x + 1'],
  ['int x = 10, y;', 'no declaration'],
  ['delay(100);', 'WAIT'],
  ['floodfill(5, 5, WHITE);', 'FLOOD x, y'],
  ['getch();', 'not needed'],
  ['}', 'no braces'],
])('%s is answered with how to write it here', (source, advice) => {
  const { errors } = assemble(`POINT 0, 0\n${source}`);
  expect(errors).toMatchObject([{ line: 2, message: expect.stringContaining(advice) }]);
});

test.each(['IF (1 > 0) THEN PONT 1, 1', 'IF (nothing > 0)\nENDIF', 'TEXT 1, "x++ getmaxx"'])(
  'a mistake of the language’s own, as in %s, is not taken for C',
  (source) => {
    expect(assemble(source).errors[0].message).not.toContain('That is C');
  },
);
