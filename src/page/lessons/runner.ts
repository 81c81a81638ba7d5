/** Takes the step that the address names through its phases: set up, predict, try, and see the outcome. */
import { signal } from '@preact/signals';
import { lessonAddress } from '../state/lesson-address.ts';
import { showLessonExperiment } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';
import { BLANK_EXPERIMENT, experiment, opened, updateExperiment, workspace } from '../state/project.ts';
import { goTo, play, sendInput } from '../state/session/commands.ts';
import { inspect } from '../state/session/inspection.ts';
import { setSettings } from '../state/session/settings.ts';
import { isLoading, throttledFrame } from '../state/session/state.ts';
import { COURSE } from './course/course.ts';
import type { Facts } from './facts.ts';
import type { Action, Lesson, Step } from './lesson.ts';
import { readPageFacts } from './page-facts.ts';
import { factsOf, holds, isOvershot, type Readings } from './reading.ts';

export interface Progress {
  readonly lesson: Lesson;
  /** Steps count from 0 here. */
  readonly index: number;
  readonly phase: 'setting up' | 'predicting' | 'trying' | 'done';
  readonly prediction: number | null;
  readonly readings: Readings;
  readonly isTooFar?: boolean;
}

const POLL_MS = 200;
/** A vector display's rate is known only once a few passes have been timed, so a reading must last before it counts. */
const POLLS_TO_SETTLE = 3;

export const progress = signal<Progress | null>(null);
let attempt = 0;

const wait = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, POLL_MS));
const hasMachine = (): boolean => Boolean(opened.peek()?.module.displays.length);
const isAtRest = (): boolean =>
  !hasMachine() || (!isLoading.peek() && (throttledFrame.peek()?.state ?? 'stepping') !== 'stepping');

function advance(change: Partial<Progress>): void {
  const current = progress.peek();
  if (current) progress.value = { ...current, ...change };
}

function perform({ settings, view, goTo: goal, input, play: isPlayed }: Action): void {
  if (settings) setSettings(settings);
  if (view) updateExperiment({ view: { ...experiment.peek().view, ...view } });
  if (input) sendInput(input);
  if (goal) goTo(goal);
  if (isPlayed) play();
}

export const predict = (prediction: number): void => advance({ prediction, phase: 'trying' });

async function read(step: Step): Promise<Facts> {
  const names = [...factsOf(step), 'time'];
  return { ...(hasMachine() && (await inspect('lesson', 'readFacts', names))), ...readPageFacts(names) };
}

/** If a `prediction` has already been made, the step is demonstrated as soon as it is set up. */
async function run(lesson: Lesson, index: number, prediction: number | null = null): Promise<void> {
  const mine = ++attempt;
  const step = lesson.steps[index];
  /** Waits until `isSo` holds for `polls` polls in a row. Returns false if the student leaves the step first. */
  const until = async (isSo: () => boolean | Promise<boolean>, polls: number): Promise<boolean> => {
    for (let held = 0; held < polls && mine === attempt; held = mine === attempt && (await isSo()) ? held + 1 : 0)
      await wait();
    return mine === attempt;
  };
  progress.value = { lesson, index, phase: 'setting up', prediction: null, readings: { before: {}, now: {} } };
  const { program = '', settings = {}, view = {}, goTo: goal, input } = step.setUp;
  await showLessonExperiment({ ...BLANK_EXPERIMENT, program, settings, view }, step.workspace);
  if (!(await until(isAtRest, 1))) return;
  // The machine runs even for a viewer who prefers reduced motion, since they chose to open the lesson.
  if (hasMachine()) perform({ input, ...(goal ? { goTo: goal } : { play: true }) });
  if (!(await until(isAtRest, 2))) return;
  const before = await read(step);
  if (mine !== attempt) return;
  advance({ phase: 'predicting', readings: { before, now: before } });

  if (prediction !== null) {
    predict(prediction);
    perform(step.demonstration);
  }

  const readings = { before, now: before };
  const isDone = async (): Promise<boolean> => {
    if (progress.peek()?.phase !== 'trying' || !isAtRest()) return false;
    readings.now = await read(step);
    const isTooFar = step.until.some((condition) => isOvershot(condition, readings));
    if (mine === attempt && isTooFar !== progress.peek()?.isTooFar) advance({ isTooFar });
    return step.until.every((condition) => holds(condition, readings));
  };
  if (await until(isDone, POLLS_TO_SETTLE)) advance({ phase: 'done', readings });
}

/** A demonstration that steps the beam works only from the start, so the step is set up again if the beam has moved. */
export function demonstrate({ lesson, index, prediction, readings }: Progress): void {
  const { demonstration } = lesson.steps[index];
  if (demonstration.goTo && throttledFrame.peek()?.nowNs !== readings.before.time) void run(lesson, index, prediction);
  else perform(demonstration);
}

export function startAgain(): void {
  const current = progress.peek();
  if (current) void run(current.lesson, current.index);
}

lessonAddress.subscribe((address) => {
  attempt++;
  progress.value = null;
  if (!address) return;
  const lesson = COURSE.find(({ id }) => id === address.id);
  if (lesson?.steps[address.step - 1]) return void run(lesson, address.step - 1);
  notify(`There is no ${lesson ? `step ${address.step} in the lesson` : 'lesson'} “${address.id}”.`, { kind: 'error' });
  location.replace(`#${workspace.peek()}`);
});
