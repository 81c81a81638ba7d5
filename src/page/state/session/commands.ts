/** What the page can tell the machine to do. */
import type { Remote } from 'comlink';
import type { InputEvent } from '../../../../hardware/input/devices.ts';
import type { ExposedSession } from '../../../../workers/machine.worker.ts';
import type { StepTarget } from '../../../../workers/protocol/messages.ts';
import { viewState } from '../project.ts';
import { ask } from './connection.ts';
import { wake } from './frames.ts';
import { sessionState } from './state.ts';

/** Source lines at which the first machine stops. */
export const breakpoints = viewState<readonly number[]>(
  'breakpoints',
  [],
  (saved) => Array.isArray(saved) && saved.every(Number.isInteger),
);

export function command(call: (session: Remote<ExposedSession>) => Promise<unknown>): void {
  void ask(call);
  wake();
}

export const play = (): void => command((session) => session.play());
export const pause = (): void => command((session) => session.pause());
export const restart = (): void => command((session) => session.restart());
export const sendInput = (event: InputEvent): void => command((session) => session.input(event));

export function togglePlay(): void {
  if (sessionState.peek() === 'running' || sessionState.peek() === 'stepping') pause();
  else play();
}

let isGoing = false;
let nextGoal: StepTarget | null = null;

/** Pauses and runs the beam somewhere. Of the goals that come while the worker is busy, only the last is kept. */
export function goTo(goal: StepTarget): void {
  nextGoal = goal;
  if (isGoing) return;
  isGoing = true;
  nextGoal = null;
  wake();
  void ask((session) => session.goTo(goal)).then(() => {
    isGoing = false;
    if (nextGoal) goTo(nextGoal);
  });
}
