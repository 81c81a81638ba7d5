import type { Movement } from '../bus/signal.ts';
import type { VideoMode } from '../bus/video-mode.ts';
import type { Nanoseconds, Rgb } from '../common/units.ts';
import { lengthwiseShare, PROFILE, SHORTEST_STROKE, SPOT_REACH, SPOT_SIGMA, STEPS_PER_SIGMA } from './spot.ts';

/** A lit movement on the glass, in screen widths from the top-left corner. */
export interface Stroke {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  /** When it begins, counted from the start of its pass. */
  readonly offsetNs: Nanoseconds;
  readonly durationNs: Nanoseconds;
  readonly colour: Rgb;
  /** The beam current times the duration. The unit is such that a stroke at full speed has a charge equal to its length. */
  readonly charge: number;
}

/** A pixel's centre on the glass. */
export function onGlass({ width, height, aspect }: VideoMode, x: number, y: number): [number, number] {
  return [(x + 0.5) / width, (height - 0.5 - y) / (height * aspect)];
}

export function strokeOf(
  mode: VideoMode,
  movement: Movement,
  colour: Rgb,
  chargePerNs: number,
  passStartNs: Nanoseconds,
): Stroke {
  const { width, height, aspect } = mode;
  const durationNs = movement.endNs - movement.startNs;
  return {
    x0: (movement.x0 + 0.5) / width,
    y0: (height - 0.5 - movement.y0) / (height * aspect),
    x1: (movement.x1 + 0.5) / width,
    y1: (height - 0.5 - movement.y1) / (height * aspect),
    offsetNs: movement.startNs - passStartNs,
    durationNs,
    colour,
    charge: durationNs * chargePerNs,
  };
}

/**
 * The dose is the drive d that a white stroke gives a point. It is 1 at the centre of a line that is drawn at full speed.
 * `afterNs` is the time from the start of the stroke until the spot is nearest to the point.
 */
export function doseAt(stroke: Stroke, x: number, y: number): { dose: number; afterNs: Nanoseconds } {
  const [dx, dy] = [(stroke.x1 - stroke.x0) / SPOT_SIGMA, (stroke.y1 - stroke.y0) / SPOT_SIGMA];
  const trueLength = Math.hypot(dx, dy);
  const length = Math.max(SHORTEST_STROKE, trueLength);
  const [cosine, sine] = trueLength > 0 ? [dx / trueLength, dy / trueLength] : [1, 0];
  const [right, below] = [(x - stroke.x0) / SPOT_SIGMA, (y - stroke.y0) / SPOT_SIGMA];
  const along = right * cosine + below * sine + (length - trueLength) / 2;
  const aside = Math.abs(below * cosine - right * sine);
  const profile = aside < SPOT_REACH ? PROFILE[Math.round(aside * STEPS_PER_SIGMA)] : 0;
  return {
    dose: (stroke.charge / SPOT_SIGMA / length) * profile * lengthwiseShare(along, length),
    afterNs: stroke.durationNs * Math.min(1, Math.max(0, along / length)),
  };
}
