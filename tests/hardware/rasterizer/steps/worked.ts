import { DEFAULT_CONVENTIONS } from '../../../../hardware/rasterizer/steps/conventions.ts';
import { algorithmsOf } from '../../../../hardware/rasterizer/steps/exercise.ts';
import { trace } from '../../../../hardware/rasterizer/steps/trace.ts';

export function exercise(figure, numbers, { algorithm = algorithmsOf(figure)[0], ...conventions } = {}) {
  return { figure, numbers, algorithm, conventions: { ...DEFAULT_CONVENTIONS, ...conventions } };
}

export function worked(figure, numbers, options = {}) {
  return trace(exercise(figure, numbers, options));
}

export function sorted(pixels) {
  return pixels.map(String).sort();
}
