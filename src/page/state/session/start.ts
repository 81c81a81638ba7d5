/** Ties the project to the worker: each change goes to the machine, and a paused moment comes back to the project. */
import { batch, computed, effect, untracked } from '@preact/signals';
import type { Frame } from '../../../../workers/protocol/messages.ts';
import { experiment, opened, updateExperiment } from '../project.ts';
import { dial, isExamining, speed, typed } from '../view.ts';
import { breakpoints, command, sendInput } from './commands.ts';
import { connect, connection } from './connection.ts';
import { view, wake } from './frames.ts';
import { loadChanges } from './loading.ts';
import { throttledFrame } from './state.ts';

/** Runs an action when a value changes within one experiment. A new experiment's values go with its loading. */
function onChange<Value>(read: () => Value, act: (value: Value) => void): void {
  const watched = computed(read);
  let countBefore: number | undefined;
  effect(() => {
    const [value, count] = [watched.value, opened.value?.count];
    if (count !== undefined && count === countBefore) untracked(() => act(value));
    countBefore = count;
  });
}

/** The instant at which a machine that had this timing from power-on has its beam in the same place. */
function momentOf({ tubes: [{ status }], nowNs }: Frame): number {
  if (status.beam.kind === 'vector') return nowNs;
  const frames = Math.max(0, Math.round(nowNs / status.frameNs - status.shareOfFrame));
  return Math.round((frames + status.shareOfFrame) * status.frameNs);
}

function keepMoment(latest: Frame | null): void {
  if (!latest || latest.state === 'stepping') return;
  const pausedAtNs = latest.state === 'paused' ? momentOf(latest) : null;
  batch(() => {
    if (pausedAtNs !== experiment.peek().pausedAtNs) updateExperiment({ pausedAtNs });
    isExamining.value = latest.isExamining;
  });
}

export function startSession(): void {
  connect();
  const loadable = computed(() => [opened.value, experiment.value, connection.value]);
  loadable.subscribe(() => void loadChanges());
  view.subscribe(wake);
  throttledFrame.subscribe(keepMoment);
  onChange(
    () => speed.value,
    (value) => command((session) => session.setSpeed(value)),
  );
  onChange(
    () => breakpoints.value,
    (lines) => command((session) => session.setBreakpoints(lines)),
  );
  onChange(
    () => dial.value,
    (value) => sendInput({ device: 'valuator', value }),
  );
  onChange(
    () => typed.value,
    (text) => sendInput({ device: 'string', text }),
  );
}
