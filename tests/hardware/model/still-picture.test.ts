/** The clock jumps over the frames of a still picture. It must first let the tube show the last change. */
import { expect, test } from 'vitest';
import { FRAME_NS, meanLightAt, ROUND_MODE } from './measures.ts';

test.each([
  ['its pixels', 'CLEAR'],
  ['its page', 'PAGE 1\nSWAP'],
  ['its table', 'LUT 1, 0, 0, 0'],
])('a picture that was long still fades at once, when the list ends by blanking %s', (_, ending) => {
  const program = `COLOR 1\nPOINT 10, 20\nFOR i = 1 TO 100\nWAIT\nNEXT\n${ending}`;
  const lightIn = (frame) => meanLightAt(program, ROUND_MODE, [10, 20], frame * FRAME_NS, (frame + 1) * FRAME_NS);
  expect(lightIn(90)).toBeGreaterThan(0);
  expect(lightIn(300)).toBe(0);
});
