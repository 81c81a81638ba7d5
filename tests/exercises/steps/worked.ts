import { DEFAULT_CONVENTIONS } from '../../../src/exercises/steps/conventions.ts';
import { algorithmsOf } from '../../../src/exercises/steps/exercise.ts';
import { trace } from '../../../src/exercises/steps/trace.ts';

export function exercise(figure, numbers, { algorithm = algorithmsOf(figure)[0], ...conventions } = {}) {
  return { figure, numbers, algorithm, conventions: { ...DEFAULT_CONVENTIONS, ...conventions } };
}

export function worked(figure, numbers, options = {}) {
  return trace(exercise(figure, numbers, options));
}

export function sorted(pixels) {
  return pixels.map(String).sort();
}
