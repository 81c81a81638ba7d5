/** This file holds the current step, and advances it during playback. */
import { batch, computed, signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { clamp } from '../../../../hardware/common/units.ts';
import { MAX_STEPS } from '../../../exercises/steps/exercise.ts';
import { viewState } from '../../state/project.ts';
import { progress } from './practice-progress.ts';
import { isPractising, isWholeWithin, solution } from './question.ts';

export const SLOWEST_RATE = 0.2;
export const FASTEST_RATE = 5000;
/** After a stall, playing goes on from where it was. */
const LONGEST_FRAME_MS = 100;

/** Null stands for the last step, however many steps there are. */
const savedStep = viewState<number | null>('step', null, isWholeWithin(0, MAX_STEPS));
export const stepsPerSecond = viewState(
  'stepsPerSecond',
  1,
  (saved) => typeof saved === 'number' && saved >= SLOWEST_RATE && saved <= FASTEST_RATE,
);

export const isPlaying = signal(false);
export const lastStep = computed(() => solution.value?.worked.steps.length ?? 0);
export const step = computed(() =>
  isPractising.value ? progress.value.step : Math.min(savedStep.value ?? Infinity, lastStep.value),
);

function moveTo(wanted: number): void {
  savedStep.value = wanted >= lastStep.peek() ? null : Math.max(0, wanted);
}

export function goToStep(wanted: number): void {
  batch(() => {
    isPlaying.value = false;
    moveTo(wanted);
  });
}

export function togglePlaying(): void {
  if (!isPlaying.peek() && step.peek() === lastStep.peek()) moveTo(0);
  isPlaying.value = !isPlaying.peek() && lastStep.peek() > 0;
}

export function scaleRate(factor: number): void {
  stepsPerSecond.value = clamp(Number((stepsPerSecond.value * factor).toPrecision(2)), SLOWEST_RATE, FASTEST_RATE);
}

function play(): () => void {
  let [owed, beforeMs] = [0, performance.now()];
  let request = requestAnimationFrame(function advance(nowMs) {
    owed += (clamp(nowMs - beforeMs, 0, LONGEST_FRAME_MS) / 1000) * stepsPerSecond.value;
    beforeMs = nowMs;
    moveTo(step.peek() + Math.floor(owed));
    owed %= 1;
    if (step.peek() === lastStep.peek()) isPlaying.value = false;
    else request = requestAnimationFrame(advance);
  });
  return () => cancelAnimationFrame(request);
}

/** Plays for as long as the component that calls it is on the page. */
export function usePlayback(): void {
  useEffect(() => {
    let stop: (() => void) | undefined;
    const unsubscribe = isPlaying.subscribe((plays) => {
      stop?.();
      stop = plays ? play() : undefined;
    });
    return () => {
      isPlaying.value = false;
      unsubscribe();
    };
  }, []);
}
