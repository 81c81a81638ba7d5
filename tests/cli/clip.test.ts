import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useFolder } from './command.ts';

const { flyback, pathOf } = useFolder();
const DRAWING = '<svg viewBox="0 0 4 3"><circle cx="2" cy="1.5" r="1"/></svg>';

/** Each picture's delay in hundredths of a second, from the graphic control blocks of GIF89a. */
const delaysOf = (gif) =>
  [...gif.toString('hex').matchAll(/21f904..(..)00..002c/g)].map(([, delay]) => Number.parseInt(delay, 16));

test('a clip has 25 pictures for each second that it plays, and tells its progress', async () => {
  const { status, errors } = await flyback('render - -o a.gif --mode 32x24 --duration 2ms --speed 1/200', DRAWING);
  expect([status, errors]).toEqual([0, expect.stringMatching(/50 %\n.*100 %\n$/s)]);
  expect(delaysOf(readFileSync(pathOf('a.gif')))).toEqual(Array(10).fill(4));
});

test.each([
  ['-o b.mp4', /ends in \.gif/],
  ['-o b.gif --speed 2', /--speed needs a ratio/],
  ['-o b.gif --duration 1s --speed 1/200', /would play for 200 s/],
  ['-o b.gif --view framebuffer', /takes no/],
])('render %s is refused, and writes nothing', async (flags, message) => {
  const { status, errors } = await flyback(`render - ${flags}`, 'POINT 1, 1');
  expect([status, errors, existsSync(pathOf(flags.split(' ')[1]))]).toEqual([1, expect.stringMatching(message), false]);
});
