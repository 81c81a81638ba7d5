import { computed } from '@preact/signals';
import { InputError, orRefusal } from '../../../../hardware/common/input-error.ts';
import { checkAnswer } from '../../../exercises/answer/check-answer.ts';
import { viewState } from '../../state/project.ts';
import { solution, tab } from './question.ts';

export const answer = viewState('answer', '');

/** This is an InputError for an answer that cannot be read, and null if there is nothing to check. */
export const verdict = computed(() => {
  if (tab.value !== 'check' || !solution.value || answer.value.trim() === '') return null;
  const { worked } = solution.value;
  return orRefusal(() => checkAnswer(worked, answer.value));
});

export const wrongPixel = computed(() => (verdict.value instanceof InputError ? undefined : verdict.value?.wrongPixel));
