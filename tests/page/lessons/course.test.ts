import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COURSE } from '../../../src/page/lessons/course/course.ts';
import { fill, holds, isOvershot } from '../../../src/page/lessons/reading.ts';

test('no lesson’s text holds a figure of its own', () => {
  const texts = COURSE.flatMap(({ steps }) =>
    steps.flatMap(({ intro, question, task, outcome, predictions }) => [
      intro,
      question,
      task,
      outcome,
      ...predictions.map(({ text }) => text),
    ]),
  );
  expect(texts.filter((text) => /\d/.test(text))).toEqual([]);
});

test('a lesson is plain data', () => {
  expect(JSON.parse(JSON.stringify(COURSE))).toEqual(COURSE);
});

const readings = { before: { refresh: 60, pen: 'dark' }, now: { refresh: 15, lineTime: 31_778, pen: null } };

test('texts are filled from both readings, each fact in its unit', () => {
  const text = '{before.refresh} to {refresh}: {change.refresh}, × {ratio.refresh}; {lineTime}; under {atMost}';
  expect(fill(text, readings, { fact: 'lineTime', atMost: 2e6 }).replaceAll('\u00a0', ' ')).toBe(
    '60 Hz to 15 Hz: −45 Hz, × 0.25; 31.8 µs; under 2 ms',
  );
});

test.each([
  [{ fact: 'ratio.refresh', near: 0.26 }, true],
  [{ fact: 'refresh', near: 'before.refresh' }, false],
  [{ fact: 'refresh', atLeast: 15, atMost: 15 }, true],
  [{ fact: 'change.refresh', atLeast: 0 }, false],
  [{ fact: 'before.pen', is: 'dark' }, true],
  [{ fact: 'pen', isNot: 'dark' }, false],
])('%j is %s', (condition, expected) => {
  expect(holds(condition, readings)).toBe(expected);
});

test('the manual lists every lesson by its address and title', () => {
  const manual = readFileSync('docs/using.md', 'utf8').replace(/ +/g, ' ');
  for (const { id, title } of COURSE) expect(manual).toContain(`| \`${id}\` | ${title} |`);
});

test.each([
  [{ fact: 'ratio.refresh', near: 0.5 }, true],
  [{ fact: 'refresh', is: 10 }, false],
  [{ fact: 'refresh', atMost: 30 }, false],
])('going from 60 Hz to 15 Hz overshoots %j: %s', (condition, expected) => {
  expect(isOvershot(condition, readings)).toBe(expected);
});
