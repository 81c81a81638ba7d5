/** Sends the worker what has changed of the experiment, one change at a time. */
import { batch } from '@preact/signals';
import { transfer } from 'comlink';
import type { InputEvent } from '../../../../hardware/input/devices.ts';
import type { Change, Loaded } from '../../../../workers/protocol/messages.ts';
import type { Experiment } from '../../../formats/project-schema.ts';
import { prefersStillness } from '../preferences.ts';
import { experiment, opened } from '../project.ts';
import { dial, isExamining, speed, typed } from '../view.ts';
import { breakpoints } from './commands.ts';
import { ask, connect, connection, startFollower, stopFollower } from './connection.ts';
import { describeNextFrames } from './frames.ts';
import { frame, isLoading, loaded, throttledFrame } from './state.ts';

/** Where a viewer who asks for less motion finds the beam. */
const STILL_SHARE_OF_FRAME = 0.62;

let sent: { experiment: Experiment; count: number; worker: Worker | undefined; displays: string } | null = null;

function changeSince(before: Experiment, now: Experiment): Change {
  const hasNewAssets = now.pictures !== before.pictures || now.meshes !== before.meshes;
  return {
    ...(now.program !== before.program && { program: now.program }),
    ...(now.settings !== before.settings && { settings: now.settings }),
    ...(hasNewAssets && { assets: { pictures: now.pictures, meshes: now.meshes } }),
  };
}

export async function loadChanges(): Promise<void> {
  const { module, count } = opened.peek() ?? {};
  if (!module || !count) return;
  const now = experiment.peek();
  const worker = connection.peek()?.worker;
  const before = sent?.count === count && (!worker || sent.worker === worker) ? sent.experiment : null;
  if (!before) forgetFrames(sent?.count !== count);
  const displays = JSON.stringify(module.displays);
  const change = before && {
    ...changeSince(before, now),
    ...(displays !== sent?.displays && { displays: module.displays }),
  };
  if (isLoading.peek() || (change && Object.keys(change).length === 0)) return;
  if (!worker) return connect();
  sent = { experiment: now, count, worker, displays };
  if (module.displays.length === 0) return;

  isLoading.value = true;
  const { program, settings, pictures, meshes } = now;
  const whole = { program, settings, assets: { pictures, meshes }, displays: module.displays, isNew: true };
  const answer = await (change ? load(change) : begin(whole, now));
  if (answer) describeNextFrames(answer, count);
  isLoading.value = false;
  await loadChanges();
}

/** The second worker runs for just as long as there is a second machine. */
async function load(change: Change, inputs: readonly InputEvent[] = []): Promise<Loaded | undefined> {
  const port = change.displays && change.displays.length > 1 ? startFollower() : null;
  const answer = await ask((session) =>
    port ? session.loadWithFollower(change, inputs, transfer(port, [port])) : session.load(change, inputs),
  );
  if (answer?.machines.length === 1) stopFollower();
  return answer;
}

function forgetFrames(isAnotherExperiment: boolean): void {
  batch(() => {
    frame.value = null;
    throttledFrame.value = null;
    const machineCount = opened.peek()?.module.displays.length;
    if (isAnotherExperiment && machineCount !== loaded.peek().machines.length) {
      loaded.value = { programErrors: [], refusal: null, machines: [] };
    }
  });
}

function begin(change: Change, { pausedAtNs }: Experiment): Promise<Loaded | undefined> {
  void ask((session) => session.setSpeed(speed.value));
  void ask((session) => session.setBreakpoints(breakpoints.value));
  const inputs = [
    { device: 'valuator', value: dial.value },
    { device: 'string', text: typed.value },
  ] as const;
  const answer = load(change, inputs);
  if (pausedAtNs !== null) void ask((session) => session.goTo({ timeNs: pausedAtNs, isExamining: isExamining.value }));
  else if (prefersStillness()) void ask((session) => session.goTo({ shareOfFrame: STILL_SHARE_OF_FRAME }));
  else void ask((session) => session.play());
  return answer;
}
