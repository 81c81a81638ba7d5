// Practice exercises are seeded, so the same number gives everyone in a class the same question.
import { randomAt } from '../../../../hardware/common/random.ts';
import type { Exercise, Figure } from '../../../exercises/steps/exercise.ts';

export const MAX_PRACTICE_NUMBER = 999_999;

/** These figures are solved one pixel at a time. */
export const PRACTICE_FIGURES: readonly Figure[] = ['line', 'circle', 'ellipse'];

function practiceNumbers(figure: Figure, seed: number): number[] {
  let draws = 0;
  const between = (lowest: number, highest: number): number =>
    lowest + Math.floor(randomAt(seed * 16 + draws++) * (highest - lowest + 1));
  const either = <Choice>(first: Choice, second: Choice): Choice => (between(0, 1) === 0 ? first : second);

  if (figure === 'circle') return [0, 0, between(6, 14)];
  if (figure === 'ellipse') return [0, 0, between(7, 11), between(3, 6)];
  const long = between(6, 10);
  const short = between(2, long - 1);
  const [dx, dy] = either([long, short], [short, long]).map((distance) => either(distance, -distance));
  const [x, y] = [between(-4, 8), between(-4, 8)];
  return [x, y, x + dx, y + dy];
}

/**
 * The exercise keeps the student's algorithm and conventions, but never a forced axis, so each pixel touches the last.
 */
export function practiceExercise(like: Exercise, seed: number): Exercise {
  const { figure, algorithm } = PRACTICE_FIGURES.includes(like.figure)
    ? like
    : ({ figure: 'line', algorithm: 'bresenham' } as const);
  return {
    figure,
    algorithm,
    numbers: practiceNumbers(figure, seed),
    conventions: { ...like.conventions, axis: 'auto' },
  };
}
