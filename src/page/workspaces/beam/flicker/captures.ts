/**
 * Keeps the photodiode's sweep up to date. Like an oscilloscope, it triggers again once time has passed the sweep's
 * end.
 */
import { computed, signal } from '@preact/signals';
import type { ScopeCapture } from '../../../../../workers/inspectors/photodiode.ts';
import type { Point } from '../../../../../workers/protocol/messages.ts';
import { viewChoice } from '../../../state/project.ts';
import { inspect } from '../../../state/session/inspection.ts';
import { loaded, machines, status, throttledFrame } from '../../../state/session/state.ts';
import { photodiodePixel } from './photodiode.tsx';

/**
 * Sweeps are at least this far apart. Each costs as much as running the machine, and faster changes could not be read.
 */
const LEAST_GAP_MS = 350;

export const sweepRefreshes = viewChoice('photodiodeSweep', ['4', '1', '16', '128']);
export const sweep = signal<ScopeCapture | null>(null);

function isOutOfDate(shown: ScopeCapture | null): boolean {
  const { nowNs = 0, frameNs = 0 } = status.peek() ?? {};
  if (!shown || nowNs < shown.fromNs - 2 * frameNs) return true;
  return !shown.isStill && nowNs >= shown.fromNs + shown.lengthNs;
}

/** Returns the function that stops the sweeps. */
export function startSweeping(): () => void {
  const question = computed(() => {
    const [machine] = machines.value;
    return machine && JSON.stringify([photodiodePixel(machine.mode), sweepRefreshes.value]);
  });
  const asking = { isBusy: false, isChanged: true, isOver: false, lastMs: -Infinity };

  /** A slow sweep is drawn as it arrives, and is abandoned if the photodiode or the machine changes. */
  async function take(point: Point): Promise<void> {
    const showFromMs = performance.now() + LEAST_GAP_MS;
    let part = await inspect('flicker', 'beginCapture', point, Number(sweepRefreshes.value));
    while (part && !asking.isOver) {
      const isShown = part.isComplete || performance.now() > showFromMs;
      if (isShown) sweep.value = part;
      if (part.isComplete || (isShown && asking.isChanged)) return;
      part = await inspect('flicker', 'continueCapture');
    }
  }

  async function trigger(): Promise<void> {
    const [[machine], latest] = [machines.peek(), throttledFrame.peek()];
    if (asking.isBusy || asking.isOver || !machine || !latest) return;
    const hasRested = latest.state !== 'running' || performance.now() - asking.lastMs > LEAST_GAP_MS;
    if (!asking.isChanged && !(hasRested && isOutOfDate(sweep.peek()))) return;
    Object.assign(asking, { isBusy: true, isChanged: false });
    await take(photodiodePixel(machine.mode));
    Object.assign(asking, { isBusy: false, lastMs: performance.now() });
    if (asking.isChanged) await trigger();
  }

  const change = (): void => {
    asking.isChanged = true;
    void trigger();
  };
  const stops = [question.subscribe(change), loaded.subscribe(change), throttledFrame.subscribe(trigger)];
  return () => {
    asking.isOver = true;
    sweep.value = null;
    for (const stop of stops) stop();
  };
}
