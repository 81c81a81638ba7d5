import { expect, it } from 'vitest';
import { FrameQueue } from '../../../src/page/state/session/frame-queue.ts';

const ANSWER = {};

/** Adds frames that are numbered from 0, and gives the number and the picture of each that comes out. */
function shownAfter(...frames) {
  const queue = new FrameQueue();
  for (const [nowNs, { picture = null, answer = ANSWER, ...rest }] of frames.entries()) {
    queue.add({ answer, count: 1, frame: { nowNs, state: 'running', nextInMs: 0, tubes: [{ picture }], ...rest } });
  }
  const shown = [];
  while (!queue.isEmpty) {
    const { nowNs, tubes } = queue.take().frame;
    shown.push([nowNs, tubes[0].picture]);
  }
  return shown;
}

it('shows both of two frames that arrive together in play', () => {
  expect(shownAfter({ picture: 'a' }, { picture: 'b' })).toEqual([
    [0, 'a'],
    [1, 'b'],
  ]);
});

it('keeps no more than two, and loses no picture that a later frame leaves out', () => {
  expect(shownAfter({ picture: 'a' }, {}, { picture: 'c' })).toEqual([
    [1, 'a'],
    [2, 'c'],
  ]);
});

it.each([{ state: 'paused', nextInMs: null }, { state: 'stepping' }, { nextInMs: 100 }, { answer: {} }])(
  'shows a frame with %j at once, with the latest picture',
  (last) => {
    expect(shownAfter({ picture: 'a' }, { picture: 'b' }, last)).toEqual([[2, 'b']]);
  },
);
