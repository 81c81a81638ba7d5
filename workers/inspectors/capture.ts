/** Pictures and clips to take away. */

import type { Picture } from '../../hardware/common/picture.ts';
import { snapshot } from '../../hardware/common/snapshot.ts';
import type { Nanoseconds } from '../../hardware/common/units.ts';
import { memoryPicture } from '../../hardware/instruments/measurements.ts';
import type { Machine } from '../../hardware/machine.ts';
import { type Clip, type Filming, filmClip } from '../viewing/clips/clip.ts';
import { FrameCapture, type Look } from '../viewing/frame-capture.ts';

const LARGEST_STILL = { width: 1280, height: 1280 };

export function screen(machines: readonly Machine[], look: Look): Picture {
  return new FrameCapture(look, { largest: LARGEST_STILL, rateHz: null, isLimited: false }).shoot(
    snapshot(machines),
    0,
  );
}

export const memory = (machines: readonly Machine[], index: number): Picture => memoryPicture(machines[index]);

let filming: Filming | null = null;

export function startClip(machines: readonly Machine[], look: Look, durationNs: Nanoseconds): void {
  filming = filmClip(snapshot(machines), look, durationNs);
}

/** Takes one more picture. */
export function continueClip(): ({ share: number } & Partial<Clip>) | undefined {
  const next = filming?.next();
  if (!next?.done) return next && { share: next.value };
  filming = null;
  return { share: 1, ...next.value };
}

export function abandonClip(): void {
  filming = null;
}
