import type { Hertz } from '../../hardware/common/units.ts';
import { thresholdFor, twitterSceneOf } from '../../hardware/instruments/eye.ts';
import {
  assessFlicker,
  type FlickerAssessment,
  type FlickerScene,
  meanLuminanceOf,
  rippleAt,
  visibilityAt,
} from '../../hardware/instruments/flicker.ts';
import { flickerSceneOf, lightOf } from '../../hardware/instruments/observer.ts';
import type { Machine } from '../../hardware/machine.ts';
import type { Point } from '../protocol/messages.ts';
import { type ScopeCapture, ScopeRecorder } from './photodiode.ts';

export interface FlickerReading extends FlickerAssessment {
  /** All that the model was given, from which the page can work out the visibility at any other rate. */
  readonly scene: FlickerScene;
  /** In cd/m². */
  readonly meanLuminance: number;
  readonly ripple: number;
  /** The rate at which an interlaced picture's thin lines are seen to twitter, or null where they are not. */
  readonly twitterHz: Hertz | null;
}

/** The flicker of the picture that is on the tube now. Null for a storage tube, which is never refreshed. */
export function meter([machine]: readonly Machine[]): FlickerReading | null {
  if (!machine.display.isRefreshed) return null;
  const scene = flickerSceneOf(machine);
  const frameHz = scene.refreshHz / 2;
  const twitters = visibilityAt(twitterSceneOf(scene), frameHz) > thresholdFor(lightOf(machine).twitterShare());
  return {
    ...assessFlicker(scene),
    scene,
    meanLuminance: meanLuminanceOf(scene),
    ripple: rippleAt(scene, scene.refreshHz),
    twitterHz: twitters ? frameHz : null,
  };
}

/** The computer's time for each part of a sweep, so that a long one holds up neither the tube nor Pause. */
const TURN_MS = 6;

let recorder: ScopeRecorder | null = null;

/** Begins a sweep of the photodiode, in place of any that is under way. */
export function beginCapture(machines: readonly Machine[], point: Point, refreshes: number): ScopeCapture | null {
  recorder = new ScopeRecorder(machines[0], point, refreshes);
  return continueCapture();
}

/** Null if there is none under way. */
export function continueCapture(_machines?: readonly Machine[]): ScopeCapture | null {
  const endMs = performance.now() + TURN_MS;
  const sweep = recorder?.workUntil(() => performance.now() > endMs) ?? null;
  if (sweep?.isComplete) recorder = null;
  return sweep;
}
