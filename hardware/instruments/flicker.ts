/**
 * This file estimates whether a picture is seen to flicker, by comparing the ripple of its light with the eye's
 * sensitivity.
 */
import { type Hertz, SECOND } from '../common/units.ts';
import type { Viewing } from '../common/viewing-conditions.ts';
import type { Phosphor } from '../crt/phosphor.ts';
import { type Field, sensitivity } from './flicker-sensitivity.ts';

/** A scene is a picture on a tube, with the conditions in which it is viewed. */
export interface FlickerScene {
  readonly phosphor: Phosphor;
  readonly refreshHz: Hertz;
  readonly aspect: number;
  readonly viewing: Viewing;
  /** These are the picture's mean linear drives of each phosphor layer, from 0 to 1. */
  readonly layerLevels: readonly number[];
}

export interface FlickerAssessment {
  /** No flicker is seen above this rate. It is 0 if none is seen at any rate. */
  readonly fusionHz: Hertz;
  readonly verdict: 'steady' | 'marginal' | 'flickers';
  /** This is the ripple divided by the least ripple that can be seen, so flicker is seen above 1. */
  readonly visibility: number;
}

/** This gain is our own calibration, chosen to give the familiar advice of 70 to 85 Hz. */
const GAIN = 0.1;
/** A rate this close to fusion is within the model's error. */
export const MARGIN_HZ = 10;
const HIGHEST_FUSION_HZ = 256;
const SEARCH_STEP_HZ = 8;
const PRECISION_HZ = 0.001;
const CM_PER_INCH = 2.54;

export function assessFlicker(scene: FlickerScene): FlickerAssessment {
  const fusionHz = fusionOf(scene);
  const above = scene.refreshHz - fusionHz;
  const verdict = fusionHz === 0 || above > MARGIN_HZ ? 'steady' : above < -MARGIN_HZ ? 'flickers' : 'marginal';
  return { fusionHz, verdict, visibility: visibilityAt(scene, scene.refreshHz) };
}

/** Returns the visibility that the scene would have at another refresh rate. */
export function visibilityAt(scene: FlickerScene, rateHz: Hertz): number {
  const ripple = rippleAt(scene, rateHz);
  return ripple && ripple / leastVisibleRipple(scene, rateHz);
}

/** Returns the smallest ripple that is seen at this rate, at the scene's size and mean luminance. */
export function leastVisibleRipple(scene: FlickerScene, rateHz: Hertz): number {
  return 1 / (GAIN * sensitivity(rateHz, meanLuminanceOf(scene), fieldOf(scene)));
}

/** Returns the picture's mean luminance, in cd/m². */
export function meanLuminanceOf(scene: FlickerScene): number {
  return scene.viewing.luminance * meanLevelOf(scene);
}

/**
 * Returns the amplitude of the light's fundamental divided by its mean. That is 2 with no persistence, and 0 for black.
 */
export function rippleAt(scene: FlickerScene, rateHz: Hertz): number {
  let [inPhase, lagging] = [0, 0];
  for (const [index, layer] of scene.phosphor.layers.entries()) {
    for (const { tauNs, share } of layer.terms) {
      const lag = (2 * Math.PI * rateHz * tauNs) / SECOND;
      const amplitude = (scene.layerLevels[index] * layer.luminanceShare * share) / (1 + lag * lag);
      inPhase += amplitude;
      lagging += amplitude * lag;
    }
  }
  return inPhase && (2 * Math.hypot(inPhase, lagging)) / meanLevelOf(scene);
}

/** The width is the angle that the screen subtends, and the height keeps the screen's proportions. */
export function fieldOf({ aspect, viewing }: Pick<FlickerScene, 'aspect' | 'viewing'>): Field {
  const widthCm = (viewing.screenInches * CM_PER_INCH * aspect) / Math.hypot(aspect, 1);
  const longerCm = Math.max(widthCm, widthCm / aspect);
  const degreesPerCm = (2 * Math.atan(longerCm / 2 / viewing.viewingDistanceCm) * 180) / Math.PI / longerCm;
  const widthDegrees = widthCm * degreesPerCm;
  return { widthDegrees, heightDegrees: widthDegrees / aspect, asideDegrees: viewing.lookAsideDegrees };
}

function meanLevelOf({ phosphor, layerLevels }: FlickerScene): number {
  return phosphor.layers.reduce((sum, layer, index) => sum + layer.luminanceShare * layerLevels[index], 0);
}

/**
 * Returns the highest rate at which flicker is seen. Sensitivity also falls at the lowest rates, so it searches
 * downward.
 */
function fusionOf(scene: FlickerScene): Hertz {
  const seenAt = (rateHz: Hertz): boolean => visibilityAt(scene, rateHz) > 1;
  let seenHz = HIGHEST_FUSION_HZ;
  let unseenHz = HIGHEST_FUSION_HZ;
  while (!seenAt(seenHz)) {
    if (seenHz <= 1) return 0;
    unseenHz = seenHz;
    seenHz = Math.max(seenHz - SEARCH_STEP_HZ, seenHz / 2);
  }
  while (unseenHz - seenHz > PRECISION_HZ) {
    const middleHz = (seenHz + unseenHz) / 2;
    if (seenAt(middleHz)) seenHz = middleHz;
    else unseenHz = middleHz;
  }
  return (seenHz + unseenHz) / 2;
}
