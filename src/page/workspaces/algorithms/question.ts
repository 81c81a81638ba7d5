/** The exercise on show is stored as entries of the experiment's view. Their keys are in saved files. */
import { batch, computed } from '@preact/signals';
import { InputError, orRefusal } from '../../../../hardware/common/input-error.ts';
import {
  CONVENTION_CHOICES,
  type Convention,
  type Conventions,
  DEFAULT_CONVENTIONS,
  MAX_DECIMAL_PLACES,
} from '../../../exercises/steps/conventions.ts';
import {
  algorithmsOf,
  type Exercise,
  FIGURES,
  type Figure,
  validateNumbers,
} from '../../../exercises/steps/exercise.ts';
import { type Trace, trace } from '../../../exercises/steps/trace.ts';
import type { Worksheet } from '../../../exercises/worksheet/worksheet.ts';
import { worksheetOf } from '../../../exercises/worksheet/worksheet-of.ts';
import type { Json } from '../../../formats/project-schema.ts';
import { type ViewState, viewChoice, viewState } from '../../state/project.ts';
import { MAX_PRACTICE_NUMBER, practiceExercise } from './practice.ts';

const FIRST_NUMBERS: Record<Figure, readonly number[]> = {
  line: [2, 2, 15, 10],
  circle: [0, 0, 10],
  ellipse: [0, 0, 8, 6],
  polygon: [2, 3, 7, 1, 13, 5, 13, 11, 7, 7, 2, 9],
  flood: [6, 5, 1, 4, 6, 1, 14, 3, 12, 10, 4, 9],
  clip: [1, 3, 14, 11, 4, 4, 11, 8],
};

export function isWholeWithin(lowest: number, highest: number): (saved: Json) => boolean {
  return (saved) => typeof saved === 'number' && Number.isInteger(saved) && saved >= lowest && saved <= highest;
}

export function refusalOf(of: Figure, numbers: readonly number[]): string | null {
  return orRefusal(() => validateNumbers(of, numbers))?.message ?? null;
}

function numbersEntry(of: Figure): ViewState<readonly number[]> {
  const isValid = (saved: Json): boolean =>
    Array.isArray(saved) && saved.every(Number.isFinite) && refusalOf(of, saved) === null;
  return viewState(of, FIRST_NUMBERS[of], isValid);
}

function conventionEntry(name: Convention): ViewState<string | number> {
  const choices: readonly Json[] = CONVENTION_CHOICES[name];
  const isPlaces = (saved: Json): boolean => name === 'precision' && isWholeWithin(0, MAX_DECIMAL_PLACES)(saved);
  return viewState(name, DEFAULT_CONVENTIONS[name], (saved) => choices.includes(saved) || isPlaces(saved));
}

export const tab = viewChoice('tab', ['steps', 'compare', 'check', 'practice']);
export const figure = viewChoice('figure', FIGURES);
export const algorithm = viewState('algorithm', '');
export const practiceNumber = viewState('practice', 1, isWholeWithin(1, MAX_PRACTICE_NUMBER));

/** Each figure keeps its own numbers. */
export const numbersOf = Object.fromEntries(FIGURES.map((of) => [of, numbersEntry(of)]));
const conventionEntries = Object.keys(CONVENTION_CHOICES).map(
  (name) => [name as Convention, conventionEntry(name as Convention)] as const,
);

export const isPractising = computed(() => tab.value === 'practice');

const ownExercise = computed((): Exercise => {
  const known = algorithmsOf(figure.value);
  return {
    figure: figure.value,
    numbers: numbersOf[figure.value].value,
    algorithm: known.includes(algorithm.value) ? algorithm.value : known[0],
    conventions: Object.fromEntries(conventionEntries.map(([name, entry]) => [name, entry.value])) as Conventions,
  };
});

/** A practice exercise is shown in place of the user's own, which comes back with the other tabs. */
export const exercise = computed(() =>
  isPractising.value ? practiceExercise(ownExercise.value, practiceNumber.value) : ownExercise.value,
);

export interface Solution {
  readonly worked: Trace;
  readonly sheet: Worksheet;
}

const outcome = computed(() => orRefusal(() => trace(exercise.value)));

/** This is null while the exercise is invalid. */
export const solution = computed((): Solution | null =>
  outcome.value instanceof InputError ? null : { worked: outcome.value, sheet: worksheetOf(outcome.value) },
);
export const refusal = computed(() => (outcome.value instanceof InputError ? outcome.value.message : null));

export function setConventions(change: Partial<Conventions>): void {
  batch(() => {
    for (const [name, entry] of conventionEntries) entry.value = change[name] ?? entry.value;
  });
}
