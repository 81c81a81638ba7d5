import { computed } from '@preact/signals';
import { compareAlgorithms } from '../../../exercises/steps/compare.ts';
import { viewState } from '../../state/project.ts';
import { exercise, solution } from './question.ts';

export const comparisons = computed(() => (solution.value ? compareAlgorithms(exercise.value) : []));

export const against = viewState('against', '');

/** This algorithm is drawn over the exercise's own. It is the chosen one, or else the first whose pixels differ. */
export const comparedAlgorithm = computed(() => {
  const others = comparisons.value.filter(({ algorithm }) => algorithm !== exercise.value.algorithm);
  return (
    others.find(({ algorithm }) => algorithm === against.value) ??
    others.find(({ extra, missing }) => extra.length + missing.length > 0) ??
    others.at(0)
  );
});
