/**
 * This file plans how to show what an eye would see of the tube, on a monitor with a refresh rate of its own. Sampling
 * the tube's light at the monitor's rate would show the beat between the two, which no eye sees.
 */
import { clamp, type Hertz, MILLISECOND, type Nanoseconds, SECOND } from '../common/units.ts';
import { type FlickerScene, leastVisibleRipple, rippleAt } from './flicker.ts';

interface EyeScene extends FlickerScene {
  /** The speed is in simulated seconds for each second of wall time. */
  readonly speed: number;
  readonly monitorHz: Hertz;
  /**
   * This share of the pixels differs strongly from the lines above and below. It is 0 unless the mode is interlaced.
   */
  readonly twitterShare: number;
}

/**
 * `steady` and `stand-in` show each pixel's light over one refresh. `depth`, 0 to 1, dims the whole picture in a cosine
 * at `standInHz` of wall time, and `twitterDepth` does so to the detail of the two fields, in opposite phase.
 * `trail` shows the beam where it is, each pixel fading with its phosphor's time constants plus the eye's.
 */
export type EyePlan =
  | { readonly kind: 'steady'; readonly twitterDepth: number; readonly standInHz: Hertz }
  | { readonly kind: 'stand-in'; readonly depth: number; readonly twitterDepth: number; readonly standInHz: Hertz }
  | { readonly kind: 'trail'; readonly eyeTauNs: Nanoseconds };

/** A rate with fewer of the monitor's frames than this in each cycle would show as a beat. */
const FRAMES_PER_CYCLE = 4;
/** Faster than this, an eye sees flicker and no longer follows the beam down the screen. */
const FASTEST_TRAIL_HZ = 20;
const PERSISTENCE_OF_VISION_NS = 40 * MILLISECOND;
/** From this speed down, the trail's length is set by the frame and not by the eye. */
const SLOW_MOTION_SPEED = 1 / 8;
/** A lit line and the dark one beside it have a mean of half of white. */
const TWITTER_LEVEL = 0.5;
/** Visibility grows with about this power of the area that flickers. */
const AREA_POWER = 1 / 3.8;

export function planEye(scene: EyeScene): EyePlan {
  const apparentHz = scene.refreshHz * scene.speed;
  const fastestShownHz = scene.monitorHz / FRAMES_PER_CYCLE;
  if (apparentHz < Math.min(fastestShownHz, FASTEST_TRAIL_HZ)) return { kind: 'trail', eyeTauNs: eyeTauOf(scene) };

  const standInHz = Math.min(apparentHz, fastestShownHz);
  const depth = standInDepth(scene, scene.refreshHz, standInHz, 1);
  if (depth > 0) return { kind: 'stand-in', depth, twitterDepth: twitterDepthOf(scene, standInHz), standInHz };
  const twitterHz = Math.min(apparentHz / 2, fastestShownHz);
  return { kind: 'steady', twitterDepth: twitterDepthOf(scene, twitterHz), standInHz: twitterHz };
}

/** Returns the scene as it is on the lines that twitter. */
export function twitterSceneOf<Scene extends FlickerScene>(scene: Scene): Scene {
  return { ...scene, layerLevels: scene.phosphor.layers.map(() => TWITTER_LEVEL) };
}

/** Returns the visibility that flicker must have over the whole screen, for it to be seen on only this share of it. */
export const thresholdFor = (areaShare: number): number => areaShare ** -AREA_POWER;

/** A line that lies in one field only is lit at half the refresh rate. */
function twitterDepthOf(scene: EyeScene, standInHz: Hertz): number {
  if (scene.twitterShare === 0) return 0;
  return standInDepth(twitterSceneOf(scene), scene.refreshHz / 2, standInHz, scene.twitterShare);
}

/**
 * Returns the depth at which a cosine at `standInHz` is as visible as the part of the true ripple that is above
 * threshold.
 */
function standInDepth(scene: EyeScene, rateHz: Hertz, standInHz: Hertz, areaShare: number): number {
  // Slow motion stretches the phosphor's decay with the period, so the ripple is that of the simulated rate.
  const visibility = rippleAt(scene, rateHz) / leastVisibleRipple(scene, rateHz * scene.speed);
  const excess = visibility - thresholdFor(areaShare);
  if (!(excess > 0)) return 0;
  const ripple = excess * leastVisibleRipple(scene, standInHz);
  return Math.min(1, (2 * ripple) / (1 + ripple));
}

function eyeTauOf({ refreshHz, speed }: EyeScene): Nanoseconds {
  const slowness = clamp(Math.log(speed) / Math.log(SLOW_MOTION_SPEED), 0, 1);
  const thirdOfPeriodNs = SECOND / refreshHz / 3;
  return (PERSISTENCE_OF_VISION_NS * speed) ** (1 - slowness) * thirdOfPeriodNs ** slowness;
}
