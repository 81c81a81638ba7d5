/** This file tracks the student's progress in the practice exercise. Another exercise starts afresh. */
import { computed, signal } from '@preact/signals';
import { type Point, samePoint } from '../../../exercises/steps/step.ts';
import { inPlace, isWalk, pixelAfter } from '../../../exercises/steps/trace.ts';
import { exercise, solution } from './question.ts';

interface Progress {
  /** This counts the steps that have been taken. */
  readonly step: number;
  /** These steps were not right at the first try. */
  readonly missed: readonly number[];
  /** This is the last try, if it was wrong. */
  readonly wrongPixel?: Point;
}

const NO_PROGRESS: Progress = { step: 0, missed: [] };

const question = computed(() => JSON.stringify(exercise.value));
const latest = signal({ question: '', progress: NO_PROGRESS });

export const progress = computed(() =>
  latest.value.question === question.value ? latest.value.progress : NO_PROGRESS,
);

function record(next: Progress): void {
  latest.value = { question: question.peek(), progress: next };
}

/** This has the last pixel reached and the next one, in screen coordinates. It is null once the figure is finished. */
export const nextMove = computed((): { from: Point; to: Point } | null => {
  const { step } = progress.value;
  const worked = solution.value?.worked;
  if (!worked || !isWalk(worked) || step >= worked.steps.length) return null;
  return { from: inPlace(worked, pixelAfter(worked, step)), to: inPlace(worked, pixelAfter(worked, step + 1)) };
});

const withNextMissed = ({ step, missed }: Progress): number[] => [...new Set([...missed, step + 1])];

export function tryPixel(pixel: Point): void {
  const [move, now] = [nextMove.peek(), progress.peek()];
  // The second click of a double click lands on the pixel just reached, and is no mistake.
  if (!move || samePoint(pixel, move.from)) return;
  if (samePoint(pixel, move.to)) record({ step: now.step + 1, missed: now.missed });
  else record({ step: now.step, missed: withNextMissed(now), wrongPixel: pixel });
}

export function revealNext(): void {
  const now = progress.peek();
  if (nextMove.peek()) record({ step: now.step + 1, missed: withNextMissed(now) });
}

export const startAgain = (): void => record(NO_PROGRESS);
