import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawFigure } from '../../../src/exercises/figure/draw.ts';
import { boundsOf, sceneOf } from '../../../src/exercises/figure/scene.ts';
import { fitView } from '../../../src/exercises/figure/view.ts';
import { programForFigure } from '../../../src/exercises/figure/write-program.ts';
import { algorithmsOf } from '../../../src/exercises/steps/exercise.ts';
import { trace } from '../../../src/exercises/steps/trace.ts';
import { worksheetOf } from '../../../src/exercises/worksheet/worksheet-of.ts';
import { handlesOf } from '../../../src/page/workspaces/algorithms/handles.ts';
import { practiceExercise } from '../../../src/page/workspaces/algorithms/practice.ts';
import { exercise, sorted, worked } from '../../exercises/steps/worked.ts';
import { machineFor, pixelsOf, seeded } from '../../support/machines.ts';

const numbers = (count, min = -9, max = 9) =>
  fc.array(fc.integer({ min, max }), { minLength: count, maxLength: count });
const joined = (...parts) => fc.tuple(...parts).map((lists) => lists.flat());
const NUMBERS = {
  line: numbers(4).map((ends) => ends.map((value) => value * 1.5)),
  circle: joined(numbers(2), numbers(1, 0)),
  ellipse: joined(numbers(2), numbers(2, 0)),
  polygon: numbers(8),
  flood: numbers(10),
  clip: joined(numbers(4), numbers(2, -5, 0), numbers(2, 0, 5)),
};

const exercisesOf = (figure, algorithms = algorithmsOf(figure)) =>
  fc
    .record({
      given: NUMBERS[figure],
      algorithm: fc.constantFrom(...algorithms),
      tie: fc.constantFrom('diagonal', 'straight'),
      rounding: fc.constantFrom('half-up', 'half-away', 'truncate'),
      precision: fc.constantFrom('exact', 1),
    })
    .map(({ given, ...options }) => exercise(figure, given, options));

test.each(Object.keys(NUMBERS))('every step of a %s has a row, an explanation and a picture', (figure) => {
  const palette = new Proxy({}, { get: () => 'black' });
  const property = fc.property(exercisesOf(figure), fc.nat(), (asked, anyStep) => {
    const solved = trace(asked);
    const sheet = worksheetOf(solved);
    const step = anyStep % (solved.steps.length + 1);
    const explanation = sheet.explain(step);
    const row = step < sheet.firstRow ? sheet.columns : sheet.row(step);
    const picture = drawFigure(sceneOf(solved, step, true), fitView(boundsOf(solved), 700, 500, 64), palette);
    expect(row).toHaveLength(sheet.columns.length);
    expect(Math.max(...explanation.code)).toBeLessThan(sheet.pseudocode.length);
    expect(JSON.stringify([sheet.constants, explanation, row, picture])).not.toMatch(/NaN|undefined|null|Infinity/);
  });
  fc.assert(property, seeded(150));
});

describe('run on the machine', () => {
  function expectSamePixels(solved) {
    const program = programForFigure(solved);
    const [dx, dy] = /Moved by \((.+), (.+)\)/.exec(program)?.slice(1).map(Number) ?? [0, 0];
    const due = [...(solved.outline ?? []), ...solved.pixels].map(([x, y]) => [x + dx, y + dy]);
    expect(pixelsOf(program, { pixelWriteNs: 20 }), program).toEqual(sorted(due));
  }

  test.each(['line', 'circle', 'ellipse', 'polygon', 'flood'])('a %s has the pixels of its table', (figure) => {
    const unshaded = algorithmsOf(figure).filter((algorithm) => algorithm !== 'wu');
    fc.assert(
      fc.property(exercisesOf(figure, unshaded), (asked) => expectSamePixels(trace(asked))),
      seeded(25),
    );
  });

  test('a forced axis keeps its gaps, and the usual line is one statement', () => {
    expectSamePixels(worked('line', [2, 2, 7, 5], { axis: 'y' }));
    expect(programForFigure(worked('line', [2, 2, 7, 5], { algorithm: 'dda' }))).toMatch(
      /ALGORITHM DDA\nLINE 2, 2, 7, 5\n$/,
    );
  });

  test('a figure larger than any screen shows its beginning, and says so', () => {
    const program = programForFigure(worked('line', [5000, 0, 9000, 0]));
    expect(program).toContain('Only a part');
    expect(pixelsOf(program, { pixelWriteNs: 20 })).toHaveLength(320);
  });

  test('a clip is drawn inside its window', () => {
    const program = programForFigure(worked('clip', [-5, 5, 15, 5, 0, 0, 10, 10]));
    const [window, , clipped] = [...program.matchAll(/(?:RECT|LINE) (.*)/g)].map(([, at]) => at.split(',').map(Number));
    expect(clipped).toEqual([window[0], 240, window[2], 240]);
  });

  test.each([
    ['BRESENHAM', 15],
    ['MIDPOINT', 15],
    ['DDA', 5],
    ['DIRECT', 3],
  ])('in fifteen refreshes of the race %s shows %i pictures', (algorithm, pictures) => {
    const race = readFileSync('src/examples/algorithms/race.dl', 'utf8');
    const machine = machineFor(race.replace('ALGORITHM BRESENHAM', `ALGORITHM ${algorithm}`));
    machine.advance(1e6);
    let [swaps, page] = [0, machine.frameBuffer.drawn];
    while (machine.display.refreshes < 15) {
      machine.advance(2e6);
      if (machine.frameBuffer.drawn !== page) swaps++;
      page = machine.frameBuffer.drawn;
    }
    expect(swaps).toBe(pictures);
  });
});

describe('practice', () => {
  test('a number always sets the same exercise, since lecturers hand numbers out', () => {
    expect(practiceExercise(exercise('line', []), 1).numbers).toEqual([4, -1, 2, -7]);
  });

  test('lines come in all eight octants, and never along a forced axis', () => {
    const frames = Array.from(
      { length: 60 },
      (_, seed) => trace(practiceExercise(exercise('line', [], { axis: 'x' }), seed + 1)).frame,
    );
    expect(new Set(frames.map(({ axis, su, sv }) => [axis, su, sv].join())).size).toBe(8);
    expect(frames.every(({ du, dv }) => du > dv)).toBe(true);
  });
});

test('no drag makes an exercise that is malformed', () => {
  const round = fc.oneof(...['circle', 'ellipse', 'clip'].map((figure) => exercisesOf(figure)));
  const property = fc.property(round, fc.nat(), numbers(2, -40, 40), (asked, which, to) => {
    const handles = handlesOf(asked);
    const moved = handles[which % handles.length].movedTo(to);
    expect(() => trace({ ...asked, numbers: moved })).not.toThrow();
  });
  fc.assert(property, seeded());
});
